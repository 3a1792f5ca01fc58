// Package words puts results into the words that the page, the figures and
// the command line share.
package words

import (
	"fmt"
	"strconv"

	"maxexposure/internal/decimal"
	"maxexposure/internal/phrase"
	"maxexposure/internal/whatif"
	"maxexposure/solver"
	"maxexposure/solver/instance"
)

// RangeName returns a range's name, or else its index.
func RangeName(in *instance.Instance, r int) string {
	if name := in.Ranges[r].Name; name != "" {
		return phrase.OneLine(name)
	}
	return "range " + strconv.Itoa(r)
}

// RangeInFull is RangeName, followed by the members of a group that fails together.
func RangeInFull(in *instance.Instance, r int) string {
	if members := in.Ranges[r].Properties.Get(whatif.MembersColumn); members != "" {
		return RangeName(in, r) + ": " + phrase.OneLine(members)
	}
	return RangeName(in, r)
}

// PointName returns a point's name, or else its index.
func PointName(in *instance.Instance, p int) string {
	if name := in.Points[p].Name; name != "" {
		return phrase.OneLine(name)
	}
	return "point " + strconv.Itoa(p)
}

// Verdict says how far a finished result can be trusted.
func Verdict(result solver.Result) string {
	switch {
	case result.OverBudget:
		return fmt.Sprintf("Over budget: it spends %s where k is %s.",
			decimal.Text(result.Cost), decimal.Text(result.K))
	case result.Algorithm == "":
		return "This removal was given, not searched for."
	case len(result.Protected) > 0 && result.UpperBound <= result.Exposed:
		return "Proved the worst case under that protection."
	case len(result.Added) > 0 && result.UpperBound <= result.Exposed:
		return "Proved the worst case for that plan."
	case result.Optimal:
		return "Proved optimal."
	}
	return fmt.Sprintf("Not proved optimal: the worst case is at most %s.", decimal.Text(result.UpperBound))
}
