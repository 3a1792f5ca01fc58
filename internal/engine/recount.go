package engine

import (
	"fmt"
	"slices"
)

// recount turns a claim into a result by counting from the incidence. No
// number that an algorithm computed for its own removal is passed on.
func (p *Prepared) recount(options Options, found finding) (Result, error) {
	removed := append([]int{}, found.removed...)
	slices.Sort(removed)
	removed = slices.Compact(removed)
	for _, r := range removed {
		if r < 0 || r >= len(p.Instance.Ranges) || p.Instance.Ranges[r].Protected {
			return Result{}, fmt.Errorf("internal error: %s removed range %d, which cannot be removed", options.Algorithm, r)
		}
	}
	tally := p.Incidence.Tally(p.Instance, removed)
	result := Result{
		Algorithm: options.Algorithm, K: options.K, Removed: removed, Cost: tally.Cost,
		Exposed: tally.Exposed, NeverCovered: tally.NeverCovered, UpperBound: min(found.bound, tally.Total),
		OverBudget: !tally.Fits(options.K), Guarantee: found.guarantee, Steps: found.steps,
	}
	if result.OverBudget {
		return result, nil
	}
	// The bound and the recount add the same weights in different orders.
	slack := 1e-9 * tally.Exposed
	if gap := result.UpperBound - tally.Exposed; gap < -slack || found.proved && gap > slack {
		return Result{}, fmt.Errorf("internal error: %s claims the bound %v, but its removal exposes %v", options.Algorithm, found.bound, tally.Exposed)
	}
	if found.proved || result.UpperBound <= tally.Exposed {
		result.UpperBound, result.Optimal = tally.Exposed, true
	}
	return result, nil
}
