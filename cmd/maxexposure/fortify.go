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
	register(command{"fortify", "--protect Q [flags] FILE", "Find the ranges whose protection makes the worst case least", defineFortify})
}

func defineFortify(flags *flag.FlagSet) action {
	count := flags.Int("protect", 0, "the `number` of ranges to protect")
	act := definePlanning(flags, func(ctx context.Context, job job, options plan.Options) (plan.Fortification, error) {
		answer, err := plan.Fortify(ctx, job.Prepared, options, *count, nil)
		answer.PrepareSeconds = job.prepareSeconds
		return answer, err
	}, func(w io.Writer, in *instance.Instance, answer plan.Fortification) {
		fmt.Fprintln(w, answer.Sentence())
		describeRanges(w, in, "Protect:", answer.Protect)
		describeRanges(w, in, "The worst removal is then:", answer.Removed)
		describeStop(w, answer.Stopped)
	})
	return func(ctx context.Context, c console, operands []string) error {
		if !flagGiven(flags, "protect") {
			return errors.New("say how many ranges to protect, with --protect")
		}
		return act(ctx, c, operands)
	}
}
