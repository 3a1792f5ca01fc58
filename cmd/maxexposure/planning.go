package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"maxexposure/internal/plan"
	"maxexposure/internal/report"
	"maxexposure/internal/run"
	"maxexposure/solver/instance"
)

// planAnswer is the answer to a planning question.
type planAnswer interface {
	WriteCSV(io.Writer, *instance.Instance) error
}

// definePlanning adds the flags that the planning commands share, and returns
// the action that asks the question and prints its answer. In the text for
// people, tabs make columns.
func definePlanning[Answer planAnswer](
	flags *flag.FlagSet,
	ask func(context.Context, job, plan.Options) (Answer, error),
	describe func(io.Writer, *instance.Instance, Answer),
) action {
	jobFlags := defineJobFlags(flags)
	asJSON := flags.Bool("json", false, "print JSON")
	asCSV := flags.Bool("csv", false, "print CSV")
	return func(ctx context.Context, c console, operands []string) error {
		if *asJSON && *asCSV {
			return errors.New("choose --json or --csv, not both")
		}
		job, err := jobFlags.load(c, operands)
		if err != nil {
			return err
		}
		answer, err := ask(ctx, job, plan.Options{K: job.options.K, TimeLimit: job.options.TimeLimit, Seed: job.options.Seed})
		switch {
		case err != nil:
			return err
		case *asJSON:
			return writeJSON(c.out, answer)
		case *asCSV:
			return answer.WriteCSV(c.out, job.Instance)
		}
		var text strings.Builder
		columns := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
		describe(columns, job.Instance, answer)
		if err := columns.Flush(); err != nil {
			return err
		}
		_, err = io.WriteString(c.out, text.String())
		return err
	}
}

// flagGiven reports whether the command line sets a flag.
func flagGiven(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

func describeRanges(w io.Writer, in *instance.Instance, heading string, ranges []int) {
	if len(ranges) > 0 {
		fmt.Fprintln(w, heading)
	}
	for _, r := range ranges {
		fmt.Fprintf(w, "  %s\n", report.RangeName(in, r))
	}
}

func describeStop(w io.Writer, reason run.Reason) {
	switch reason {
	case run.TimeLimit:
		fmt.Fprintln(w, "The time limit was reached.")
	case run.Cancelled:
		fmt.Fprintln(w, "The search was interrupted.")
	}
}
