// Package plan answers the questions that follow the worst case: how it grows
// with the budget, how little is enough, which ranges matter, and what to
// protect.
//
// Each question is many solves under one time limit. They run in rounds of
// rising effort, so one hard solve cannot starve the others, and a question
// that is stopped still has a whole answer with true bounds. Being stopped is
// no error.
package plan

import (
	"context"
	"math"
	"time"

	"maxexposure/internal/engine"
	"maxexposure/internal/run"
)

// Options are the settings that every question takes.
type Options struct {
	// K is the adversary's budget. FindThreshold does not use it.
	K float64 `json:"k"`
	// TimeLimit covers the whole question. Zero means none.
	TimeLimit time.Duration `json:"timeLimit,omitempty"`
	Seed      uint64        `json:"seed,omitempty"`
	// Pause is passed to run.New.
	Pause func() `json:"-"`
}

// Status says how far an answer can be trusted.
type Status struct {
	// Proved says that every solve behind the answer was proved.
	Proved  bool       `json:"proved"`
	Stopped run.Reason `json:"stopped,omitempty"`
	Solves  int        `json:"solves"`
	Seconds float64    `json:"seconds"`
}

// efforts holds the work that a solve may do in each round, per entry of the
// incidence. Small instances count as leastSize larger, which is about 20 ms.
var efforts = []float64{50, 1000, 25_000, unlimited}

const unlimited, leastSize = 0, 80_000

// inquiry runs the solves of one question.
type inquiry struct {
	*engine.Prepared
	options Options
	control *run.Control
	effort  int64
	solves  int
	// err is the first failure, which ends the question.
	err error

	start, nextPartial time.Time
}

func newInquiry(ctx context.Context, p *engine.Prepared, options Options) *inquiry {
	return &inquiry{
		Prepared: p, options: options, control: run.New(ctx, options.TimeLimit, options.Pause),
		start: time.Now(), err: engine.CheckBudget(options.K),
	}
}

func (s *inquiry) over() bool { return s.err != nil || s.control.Stopped() }

// inRounds repeats a round with more effort until it reports that all is proved.
func (s *inquiry) inRounds(round func() bool) bool {
	for _, effort := range efforts {
		s.effort = int64(math.Ceil(effort * float64(leastSize+len(s.Incidence.RangesOf.Items))))
		if proved := round(); proved || s.over() {
			return proved && s.err == nil
		}
		s.options.Seed++
	}
	return false
}

// ask solves for budget k with the round's effort.
func (s *inquiry) ask(k float64, query engine.Query) engine.Result {
	query.K, query.Seed, query.Effort = k, s.options.Seed, s.effort
	s.solves++
	result, err := s.Ask(query, s.control)
	if s.err == nil {
		s.err = err
	}
	return result
}

func (s *inquiry) status(proved bool) Status {
	status := Status{Proved: proved, Solves: s.solves, Seconds: time.Since(s.start).Seconds()}
	if !proved {
		status.Stopped = s.control.Reason()
	}
	return status
}

// tell passes on the answer so far, but spends at most a tenth of the time on that.
func tell[Answer Curve | Threshold | Ranking | Fortification](s *inquiry, partial func(Answer), answer func() Answer) {
	now := time.Now()
	if partial == nil || s.err != nil || now.Before(s.nextPartial) {
		return
	}
	partial(answer())
	s.nextPartial = now.Add(max(40*time.Millisecond, 10*time.Since(now)))
}

// adopt gives a result another's removal, which it must allow, if that exposes more.
func adopt(result *engine.Result, other engine.Result) {
	if other.Exposed > result.Exposed {
		result.Removed, result.Cost, result.Exposed = other.Removed, other.Cost, other.Exposed
	}
	limit(result, result.UpperBound)
}

// limit gives a result a proved bound.
func limit(result *engine.Result, bound float64) {
	if result.UpperBound = min(result.UpperBound, bound); result.UpperBound <= result.Exposed {
		result.UpperBound, result.Optimal, result.Stopped = result.Exposed, true, run.Finished
	}
}
