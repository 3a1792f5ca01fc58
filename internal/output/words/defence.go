package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/phrase"
	"maxexposure/solver"
	"maxexposure/solver/instance"
)

// Defence is a plan to protect or to build, in plain words.
type Defence struct {
	// Finding says what the plan does, and Verdict how far that can be trusted.
	Finding, Verdict string
}

func (d Defence) String() string { return d.Finding + " " + d.Verdict }

// Protection words what to protect.
func Protection(in *instance.Instance, p solver.Protection) Defence {
	noun := Total(in).Failing()
	return defence{
		deed:    "Protecting " + noun.Count(float64(len(p.Protect))),
		nothing: "No protection of " + noun.Count(float64(p.Count)),
		rivals:  decimal.Count(p.Count, "protection"),
		size:    len(p.Protect), before: p.Before, after: p.After, lowerBound: p.LowerBound, proved: p.Proved,
	}.words(in)
}

// Expansion words what to build.
func Expansion(in *instance.Instance, e solver.Expansion) Defence {
	noun := phrase.NounsOf(in).Range
	rivals := noun
	rivals.One, rivals.Many = "new "+noun.One, "new "+noun.Many
	return defence{
		deed:    "Adding " + noun.Count(float64(len(e.Add))),
		nothing: "No choice of " + decimal.Count(e.Count, "candidate"),
		rivals:  rivals.Count(float64(e.Count)),
		size:    len(e.Add), before: e.Before, after: e.After, lowerBound: e.LowerBound, proved: e.Proved,
	}.words(in)
}

// defence is what the two questions have in common.
type defence struct {
	// deed is the plan, nothing its absence, and rivals what it is measured against.
	deed, nothing, rivals string
	size                  int
	before, after         solver.Result
	lowerBound            float64
	proved                bool
}

func (d defence) words(in *instance.Instance) Defence {
	before, after := decimal.Text(d.before.Exposed), decimal.Text(d.after.Exposed)
	unit := ""
	if in.Nouns.Weight != "" {
		unit = " " + phrase.OneLine(in.Nouns.Weight)
	}
	switch {
	case d.size == 0 && d.proved:
		return Defence{fmt.Sprintf("%s lowers the worst case of %s%s.", d.nothing, before, unit), "Proved."}
	case d.size == 0:
		return Defence{fmt.Sprintf("No plan found so far lowers the worst case of %s%s.", before, unit), "Not proved."}
	}
	finding := fmt.Sprintf("%s lowers the worst case from %s to %s%s.", d.deed, before, after, unit)
	return Defence{finding, d.verdict()}
}

func (d defence) verdict() string {
	if d.proved {
		return "Proved best."
	}
	var sentences []string
	if d.after.UpperBound > d.after.Exposed {
		most := decimal.Text(d.after.UpperBound)
		sentences = append(sentences, "Not proved: with this plan the worst case is at most "+most+".")
	} else {
		sentences = append(sentences, "Not proved best.")
	}
	if percent := PercentSaved(d.before, d.after, d.lowerBound); percent > 0 {
		const promise = "This plan gets at least %d%% of what any %s could save: none gets below %s."
		sentences = append(sentences, fmt.Sprintf(promise, percent, d.rivals, AtLeast(d.lowerBound)))
	}
	return strings.Join(sentences, " ")
}

// PercentSaved returns how much a plan is proved to save, of the most that any
// could. It is rounded down, and below 100.
func PercentSaved(before, after solver.Result, lowerBound float64) int {
	// The share only grows if the worst case before is greater than was found.
	saved, most := before.Exposed-after.UpperBound, before.Exposed-lowerBound
	if saved <= 0 || most <= 0 {
		return 0
	}
	return min(int(100*saved/most), 99)
}

// AtLeast writes a lower bound so that rounding does not raise it.
func AtLeast(x float64) string {
	scale := 100.0
	if 0 < x && x < 1 {
		scale = math.Pow10(2 - int(math.Floor(math.Log10(x))))
	}
	if math.Round(x*scale)/scale > x {
		x = math.Floor(x*scale) / scale
	}
	return decimal.Text(x)
}

// WorstCase writes the worst case under a step's protection, as a span where it is not exact.
func WorstCase(step solver.ProtectionStep) string {
	if step.UpperBound > step.Exposed {
		return decimal.Text(step.Exposed) + " to " + decimal.Text(step.UpperBound)
	}
	return decimal.Text(step.Exposed)
}

// ProtectionCurve says where more protection stops paying, and how many steps are proved.
func ProtectionCurve(curve solver.ProtectionCurve) string {
	steps, proved := curve.Steps, 0
	for i, step := range curve.Steps {
		if step.Pending {
			steps = steps[:i]
			break
		}
		if step.Proved {
			proved++
		}
	}
	verdict := fmt.Sprintf("%d of %s proved best.", proved, decimal.Count(len(curve.Steps), "step"))
	if curve.Proved {
		verdict = "Every step is proved best."
	}
	if len(steps) < 3 {
		return verdict
	}
	first, last := steps[0], steps[len(steps)-1]
	whole := first.Exposed - last.Exposed
	for _, step := range steps[1 : len(steps)-1] {
		const most = .8
		if saved := first.Exposed - step.Exposed; whole > 0 && saved >= most*whole {
			const finding = "With the plans found, protecting %d saves %d%% of what protecting %d does. %s"
			return fmt.Sprintf(finding, step.Count, int(100*saved/whole), last.Count, verdict)
		}
	}
	return verdict
}

// CandidateName returns a candidate's name, or else its index.
func CandidateName(in *instance.Instance, i int) string {
	if name := in.Candidates[i].Name; name != "" {
		return phrase.OneLine(name)
	}
	return "candidate " + strconv.Itoa(i)
}

// RemovedName names a range of a result's removal, which may be an added candidate.
func RemovedName(in *instance.Instance, r int) string {
	if r < len(in.Ranges) {
		return RangeName(in, r)
	}
	return CandidateName(in, r-len(in.Ranges)) + " (new)"
}
