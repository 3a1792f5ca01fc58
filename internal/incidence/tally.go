package incidence

import (
	"math/big"

	"maxexposure/internal/decimal"
	"maxexposure/solver/instance"
)

// Tally is what a removal does, counted point by point.
type Tally struct {
	// Exposed includes NeverCovered. Total is the weight of all points.
	Exposed, NeverCovered, Total float64
	Cost                         float64
	exactCost                    *big.Rat
}

// Fits reports whether the costs, as written, add up to at most k.
func (t Tally) Fits(k float64) bool { return t.exactCost.Cmp(decimal.Exact(k)) <= 0 }

// Tally counts a removal, which must name each range at most once.
func (c *Incidence) Tally(in *instance.Instance, removed []int) Tally {
	var exposed, never, total decimal.Sum
	for p, status := range c.Statuses(removed) {
		weight := in.Points[p].Weight
		total.Add(weight)
		if status != Covered {
			exposed.Add(weight)
		}
		if status == NeverCovered {
			never.Add(weight)
		}
	}
	tally := Tally{Exposed: exposed.Value(), NeverCovered: never.Value(), Total: total.Value(), exactCost: new(big.Rat)}
	for _, r := range removed {
		tally.exactCost.Add(tally.exactCost, decimal.Exact(in.Ranges[r].Cost))
	}
	tally.Cost, _ = tally.exactCost.Float64()
	return tally
}
