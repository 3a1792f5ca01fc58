package solver

import (
	"context"
	"time"

	"maxexposure/internal/plan"
	"maxexposure/solver/instance"
)

// PlanOptions are the settings of the planning questions, which all use the
// exact method. An answer is unproved only if it was stopped.
type PlanOptions struct {
	// TimeLimit covers all the solves behind the answer. Zero means none.
	TimeLimit time.Duration
	// Seed fixes the random choices.
	Seed uint64
}

func (o PlanOptions) with(in *instance.Instance) plan.Options {
	return plan.Options{K: in.K, TimeLimit: o.TimeLimit, Seed: o.Seed}
}

// Step is the worst case for one budget.
type Step struct {
	K     float64
	Worst Result
	// Random is the weight exposed on average when the unprotected ranges fail
	// in random order, until the next one would pass the budget. It is exact
	// where their costs are equal, and otherwise an estimate.
	Random float64
}

// Curve returns the worst case for each whole budget from 0 to the instance's,
// or for 200 evenly spaced ones where that is above 200.
func Curve(ctx context.Context, in *instance.Instance, options PlanOptions) ([]Step, error) {
	prepared, err := prepare(in)
	if err != nil {
		return nil, err
	}
	curve, err := plan.FindCurve(ctx, prepared, options.with(in), 0, nil)
	if err != nil {
		return nil, err
	}
	steps := make([]Step, len(curve.Steps))
	for i, step := range curve.Steps {
		steps[i] = Step{step.K, publish(step.Result), step.Random}
	}
	return steps, nil
}

// LeastBudget is the answer of [Threshold].
type LeastBudget struct {
	// Reachable is false if removing every unprotected range is not enough.
	// Nothing is then removed.
	Reachable bool
	// K is the least budget found. Removed fits in it and exposes Exposed.
	K       float64
	Removed []int
	Exposed float64
	// LowerBound is proved: no smaller budget is enough.
	LowerBound float64
	// Proved says that K is least, or that the weight cannot be reached.
	Proved bool
}

// Threshold returns the least budget that exposes at least the given weight,
// the never-covered points included. The instance's own budget plays no part.
func Threshold(ctx context.Context, in *instance.Instance, weight float64, options PlanOptions) (LeastBudget, error) {
	prepared, err := prepare(in)
	if err != nil {
		return LeastBudget{}, err
	}
	t, err := plan.FindThreshold(ctx, prepared, options.with(in), plan.Goal{Amount: weight}, nil)
	if err != nil {
		return LeastBudget{}, err
	}
	return LeastBudget{t.Reachable, t.K, t.Removed, t.Exposed, t.LowerBound, t.Proved}, nil
}

// Ranking is the answer of [Rank].
type Ranking struct {
	Worst Result
	// Ranges holds every range: those of Worst first, by Drop, and then the others, by Alone.
	Ranges []RankedRange
	// Proved says that Worst and every Drop are.
	Proved bool
}

// RankedRange says how much one range matters.
type RankedRange struct {
	Range int
	// Alone is the weight that no other range covers.
	Alone float64
	// Drop is how far the worst case falls if this range is protected. It is
	// zero outside the worst removal, and where the ranking stopped too early.
	Drop float64
}

// Rank says what each range exposes alone, and what protecting it would save.
func Rank(ctx context.Context, in *instance.Instance, options PlanOptions) (Ranking, error) {
	prepared, err := prepare(in)
	if err != nil {
		return Ranking{}, err
	}
	found, err := plan.FindRanking(ctx, prepared, options.with(in), nil)
	if err != nil {
		return Ranking{}, err
	}
	ranking := Ranking{publish(found.Worst), make([]RankedRange, len(found.Ranges)), found.Proved}
	for i, row := range found.Ranges {
		ranking.Ranges[i] = RankedRange{Range: row.Range, Alone: row.Alone}
		if row.IfProtected != nil {
			ranking.Ranges[i].Drop = row.IfProtected.Drop
		}
	}
	return ranking, nil
}

// Protection is the answer of [Fortify].
type Protection struct {
	// Protect is ascending. It has fewer ranges than allowed where more would not help.
	Protect []int
	// Before and After are the worst cases without and with the protection.
	// After is Optimal only where the whole answer is Proved.
	Before, After Result
	// Proved says that no protection does better, and that both worst cases are exact.
	Proved bool
}

// Fortify returns the ranges, at most count of them, whose protection makes the
// worst case least. Ranges that are already protected do not count.
func Fortify(ctx context.Context, in *instance.Instance, count int, options PlanOptions) (Protection, error) {
	prepared, err := prepare(in)
	if err != nil {
		return Protection{}, err
	}
	f, err := plan.Fortify(ctx, prepared, options.with(in), count, nil)
	if err != nil {
		return Protection{}, err
	}
	return Protection{f.Protect, publish(f.Before), publish(f.Result), f.Proved}, nil
}
