package plan

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"maxexposure/internal/decimal"
	"maxexposure/internal/engine"
)

// MostSteps bounds the steps of a curve, but for the one more that k = 200 has.
const MostSteps = 200

// Curve is the worst case for each budget, beside the average accident.
type Curve struct {
	Steps []Step `json:"steps"`
	// Total is the weight of all points.
	Total float64 `json:"total"`
	// RandomSampled says that the steps' Random are estimates, as costs differ.
	RandomSampled bool `json:"randomSampled"`
	Status
}

// Step is the worst case for one budget.
type Step struct {
	engine.Result
	// Random is the weight exposed on average when the unprotected ranges fail
	// in random order, until the next one would pass the budget.
	Random float64 `json:"random"`
	// Pending says that this budget has not been solved yet. The removal is then that of an earlier step.
	Pending bool `json:"pending,omitempty"`
}

// FindCurve solves for budgets from 0 to K. With steps of zero these are the
// whole budgets, or MostSteps of them evenly spaced; otherwise that many evenly
// spaced budgets, whole or not. Each solve starts from its neighbours' removals
// and bounds. Partial, if not nil, receives the curve as it fills in.
func FindCurve(ctx context.Context, p *engine.Prepared, options Options, steps int, partial func(Curve)) (Curve, error) {
	s := newInquiry(ctx, p, options)
	if s.err != nil {
		return Curve{}, s.err
	}
	if steps != 0 && (steps < 2 || steps > MostSteps) {
		return Curve{}, fmt.Errorf("a curve has from 2 to %d steps, not %d", MostSteps, steps)
	}
	ks := budgets(options.K, steps)
	nothing := p.Incidence.Tally(p.Instance, nil)
	curve := Curve{Total: nothing.Total}
	var random []float64
	random, curve.RandomSampled = s.randomFailures(ks)
	for i, k := range ks {
		curve.Steps = append(curve.Steps, Step{Random: nothing.Exposed + random[i], Pending: true, Result: engine.Result{
			Algorithm: engine.Auto, K: k, Removed: []int{},
			Exposed: nothing.Exposed, NeverCovered: nothing.NeverCovered, UpperBound: nothing.Total,
		}})
	}
	snapshot := func(proved bool) Curve {
		return Curve{slices.Clone(curve.Steps), curve.Total, curve.RandomSampled, s.status(proved)}
	}
	proved := s.inRounds(func() bool {
		for i := range curve.Steps {
			if step := &curve.Steps[i]; !step.Optimal && !s.over() {
				step.Result, step.Pending = s.ask(step.K, engine.Query{Hints: [][]int{step.Removed}}), false
				curve.share()
				tell(s, partial, func() Curve { return snapshot(false) })
			}
		}
		return !slices.ContainsFunc(curve.Steps, func(step Step) bool { return !step.Optimal })
	})
	return snapshot(proved), s.err
}

// share passes removals on to larger budgets, and bounds to smaller ones.
func (c *Curve) share() {
	for i := 1; i < len(c.Steps); i++ {
		adopt(&c.Steps[i].Result, c.Steps[i-1].Result)
	}
	bound := c.Total
	for i := range slices.Backward(c.Steps) {
		step := &c.Steps[i]
		limit(&step.Result, bound)
		bound, step.Pending = step.UpperBound, step.Pending && !step.Optimal
	}
}

func budgets(k float64, steps int) (ks []float64) {
	whole := steps == 0
	if whole {
		k, steps = math.Floor(k), MostSteps
		if k <= MostSteps {
			steps = int(k) + 1
		}
	}
	ks = append(ks, 0)
	for i := 1; i < steps; i++ {
		exact := decimal.Exact(k)
		budget, _ := exact.Mul(exact, big.NewRat(int64(i), int64(steps-1))).Float64()
		if whole {
			budget = math.Round(budget)
		}
		ks = append(ks, budget)
	}
	return slices.Compact(ks)
}
