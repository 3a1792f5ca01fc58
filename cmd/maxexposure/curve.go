package main

import (
	"context"
	"flag"
	"fmt"
	"io"

	"maxexposure/internal/decimal"
	"maxexposure/internal/plan"
	"maxexposure/solver/instance"
)

func init() {
	register(command{"curve", "[flags] FILE", "Find the worst case for each budget up to k", defineCurve})
}

func defineCurve(flags *flag.FlagSet) action {
	steps := flags.Int("steps", 0, "take this `number` of evenly spaced budgets, whole or not (default: the whole budgets)")
	return definePlanning(flags, func(ctx context.Context, job job, options plan.Options) (plan.Curve, error) {
		curve, err := plan.FindCurve(ctx, job.Prepared, options, *steps, nil)
		for i := range curve.Steps {
			curve.Steps[i].PrepareSeconds = job.prepareSeconds
		}
		return curve, err
	}, describeCurve)
}

func describeCurve(w io.Writer, _ *instance.Instance, curve plan.Curve) {
	fmt.Fprint(w, "Budget\tWorst case\tRandom failures\t\n")
	for _, step := range curve.Steps {
		worst := decimal.Text(step.Exposed)
		if !step.Optimal {
			worst += " to " + decimal.Text(step.UpperBound)
		}
		fmt.Fprintf(w, "%s\t%s\t%s\t\n", decimal.Text(step.K), worst, decimal.Text(step.Random))
	}
	if curve.RandomSampled {
		fmt.Fprintln(w, "The averages for random failures are estimates, as the costs differ.")
	}
	if curve.Proved {
		fmt.Fprintln(w, "Every step is proved optimal.")
	} else {
		fmt.Fprintln(w, "A step with two numbers is not proved: its worst case lies between them.")
	}
	describeStop(w, curve.Stopped)
}
