// Package solver solves the maximum exposure problem: given points and the
// ranges that cover them, which ranges within a budget, if they fail, leave the
// most weight uncovered?
//
// [Solve] finds that worst case and proves it. [Curve], [Threshold], [Rank]
// and [Fortify] answer the questions that follow from it. The input is an
// [instance.Instance], whose K is the budget. Ranges are named by their indices.
//
// The problem is NP-hard, so a proof can take any time. Every function stops
// when its context ends or its time limit is reached. That is no error: the
// answer is then the best so far, with true bounds, and says that it was stopped.
//
// The functions do not change the instance, and may run at the same time.
package solver

import (
	"context"
	"errors"
	"time"

	"maxexposure/internal/engine"
	"maxexposure/internal/run"
	"maxexposure/solver/instance"
)

// Options are the settings of [Solve]. The zero value searches until the
// optimum is proved.
type Options struct {
	// Algorithm is one of [Algorithms]. Empty means "auto", the exact method.
	Algorithm string
	// TimeLimit starts once it is known which ranges contain which points.
	// Zero means none.
	TimeLimit time.Duration
	// Seed fixes the random choices. A run that is not stopped repeats exactly.
	Seed uint64
	// Alpha is α of the paper's greedy algorithms, and Epsilon is ε of its
	// approximation schemes. Zero means the default.
	Alpha   int
	Epsilon float64
	// Improved, if not nil, receives the best result so far now and then while
	// "auto" runs, on the calling goroutine.
	Improved func(Result)
}

// Result is a removal, with what it exposes counted point by point.
type Result struct {
	// Removed is ascending, and Cost the sum of its ranges' costs.
	Removed []int
	Cost    float64
	// Exposed is the weight of the points in no remaining range. It includes
	// NeverCovered, the weight of those in no range at all.
	Exposed, NeverCovered float64
	// UpperBound is proved: no removal within budget exposes more.
	UpperBound float64
	// Optimal says that the removal is within budget and meets the bound. With
	// weights of many digits, such as 1/3, that holds to a relative 1e-11.
	Optimal bool
	// OverBudget says that Cost exceeds the budget, as some of the paper's
	// algorithms allow.
	OverBudget bool
	// Guarantee is what one of the paper's algorithms promises, in a sentence.
	Guarantee string
	// Stopped says that the context or the time limit ended the search before a proof.
	Stopped bool
}

// Algorithms returns the names that [Options] takes: "auto", and then those of
// The Maximum Exposure Problem by Kumar, Sintos and Suri.
func Algorithms() []string {
	var names []string
	for _, algorithm := range engine.Algorithms() {
		names = append(names, algorithm.Name)
	}
	return names
}

// Solve looks for the removal within budget that exposes the most. It fails if
// the instance is invalid, or if the algorithm cannot take it.
func Solve(ctx context.Context, in *instance.Instance, options Options) (Result, error) {
	prepared, err := prepare(in)
	if err != nil {
		return Result{}, err
	}
	settings := engine.Options{
		K: in.K, Algorithm: options.Algorithm, TimeLimit: options.TimeLimit, Seed: options.Seed,
		Alpha: options.Alpha, Epsilon: options.Epsilon,
	}
	if options.Improved != nil {
		settings.Improved = func(result engine.Result) { options.Improved(publish(result)) }
	}
	result, err := prepared.Solve(ctx, settings)
	return publish(result), err
}

func prepare(in *instance.Instance) (*engine.Prepared, error) {
	if in == nil {
		return nil, errors.New("the instance is nil")
	}
	return engine.Prepare(in)
}

func publish(r engine.Result) Result {
	return Result{
		Removed: r.Removed, Cost: r.Cost, Exposed: r.Exposed, NeverCovered: r.NeverCovered, UpperBound: r.UpperBound,
		Optimal: r.Optimal, OverBudget: r.OverBudget, Guarantee: r.Guarantee, Stopped: r.Stopped != run.Finished,
	}
}
