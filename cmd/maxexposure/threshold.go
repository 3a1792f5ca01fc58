package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"maxexposure/internal/plan"
	"maxexposure/solver/instance"
)

func init() {
	register(command{"threshold", "--weight W | --percent P [flags] FILE", "Find the least budget that exposes a given weight", defineThreshold})
}

func defineThreshold(flags *flag.FlagSet) action {
	weight := flags.Float64("weight", 0, "the `weight` to expose, or the number of points where they have no weights")
	percent := flags.Float64("percent", 0, "the `percentage` of the total weight to expose")
	act := definePlanning(flags, func(ctx context.Context, job job, options plan.Options) (plan.Threshold, error) {
		goal := plan.Goal{Amount: *weight}
		if flagGiven(flags, "percent") {
			goal = plan.Goal{Amount: *percent, Percent: true}
		}
		return plan.FindThreshold(ctx, job.Prepared, options, goal, nil)
	}, func(w io.Writer, in *instance.Instance, answer plan.Threshold) {
		fmt.Fprintln(w, answer.Sentence())
		describeRanges(w, in, "Remove:", answer.Removed)
		describeStop(w, answer.Stopped)
	})
	flags.Lookup("k").Usage = "not taken here, as the `budget` is the answer"
	return func(ctx context.Context, c console, operands []string) error {
		if flagGiven(flags, "weight") == flagGiven(flags, "percent") {
			return errors.New("say how much to expose, with either --weight or --percent")
		}
		if flagGiven(flags, "k") {
			return errors.New("leave out --k: the budget is what this command finds")
		}
		return act(ctx, c, operands)
	}
}
