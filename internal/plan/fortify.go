package plan

import (
	"context"
	"fmt"
	"math"
	"slices"

	"maxexposure/internal/engine"
	"maxexposure/internal/run"
)

// Fortification is the best protection, with the adversary's reply to it. The
// reply is Optimal only where the protection is proved best too.
type Fortification struct {
	engine.Result
	// Protect is ascending. It has fewer ranges than allowed where more would not help.
	Protect []int `json:"protect"`
	// Before is the worst case with nothing more protected.
	Before engine.Result `json:"before"`
	// Proved says that no protection does better, and that both worst cases are exact.
	Proved bool `json:"proved"`
	Solves int  `json:"solves"`
}

// Fortify finds the count ranges whose protection makes the worst case least.
// Partial, if not nil, receives each better protection, and progress now and then.
//
// A protection that beats the best so far must weaken every removal that exposes
// as much. So it looks for one that does so for the removals met (defence.go),
// and solves for the adversary's reply. That is either a new removal to meet, or
// shows a better protection. When no protection meets them all, the best is proved.
func Fortify(ctx context.Context, p *engine.Prepared, options Options, count int, partial func(Fortification)) (Fortification, error) {
	f := &fortifier{inquiry: newInquiry(ctx, p, options), partial: partial}
	if f.err != nil {
		return Fortification{}, f.err
	}
	if count < 0 {
		return Fortification{}, fmt.Errorf("the number of ranges to protect is %d, and must be from 0 up", count)
	}
	proved := f.inRounds(func() bool { return f.round(count) })
	return f.snapshot(proved), f.err
}

type fortifier struct {
	*inquiry
	partial       func(Fortification)
	before, after engine.Result
	protect       []int

	known *removals
}

// round searches all protections. What it rules out rests on real removals, so
// only the reply to the best protection needs a proof.
func (f *fortifier) round(count int) bool {
	if !f.before.Optimal {
		f.before = f.ask(f.options.K, engine.Query{Hints: [][]int{f.before.Removed}})
	}
	if len(f.protect) == 0 {
		f.after = f.before
	}
	if f.known == nil {
		problem := f.Reduced(f.options.K, nil, run.NewMeter(f.control))
		if problem == nil {
			return false
		}
		f.known = &removals{problem: problem}
	}
	f.known.add(f.before.Removed)
	if !f.after.Optimal && len(f.protect) > 0 {
		f.after = f.reply(f.protect, 0)
	}
	f.search(f.known.add(f.after.Removed), count)
	complete := !f.over()
	f.trim()
	return complete && f.before.Optimal && f.after.Optimal
}

// reply solves with a protection, until a removal exposes enough.
func (f *fortifier) reply(protect []int, enough float64) engine.Result {
	hint := f.known.problem.Lift(f.known.strongest(f.known.problem.Lower(protect)).ranges)
	result := f.ask(f.options.K, engine.Query{Shielded: protect, Hints: [][]int{hint}, Enough: enough})
	adopt(&f.before, result)
	return result
}

// search lowers the bar, the value of the reply to the best protection, until no protection passes.
func (f *fortifier) search(bar float64, count int) {
	progress := func() { tell(f.inquiry, f.partial, func() Fortification { return f.snapshot(false) }) }
	meter := run.NewMeter(f.control)
	meter.Watch(progress, 0)
	defence := newDefence(f.known, meter)
	for progress(); !f.over(); progress() {
		lowered, found := defence.find(bar, count)
		if !found {
			return
		}
		protect := f.known.problem.Lift(lowered)
		result := f.reply(protect, f.after.Exposed)
		// A solve that was cut short may have missed the real reply by far.
		if value := f.known.add(result.Removed); !f.known.reaches(value, bar) && (result.Optimal || !f.over()) {
			f.protect, f.after, bar = protect, result, value
		}
	}
}

// trim leaves out the ranges whose protection adds nothing.
func (f *fortifier) trim() {
	for i := len(f.protect) - 1; i >= 0 && f.after.Optimal && !f.over(); i-- {
		fewer := slices.Delete(slices.Clone(f.protect), i, i+1)
		if result := f.reply(fewer, math.Nextafter(f.after.Exposed, math.Inf(1))); result.Optimal && result.Exposed <= f.after.Exposed {
			f.protect, f.after = fewer, result
		}
	}
}

func (f *fortifier) snapshot(proved bool) Fortification {
	status := f.status(proved)
	answer := Fortification{f.after, append([]int{}, f.protect...), f.before, proved, status.Solves}
	slices.Sort(answer.Protect)
	answer.Optimal, answer.Stopped, answer.SolveSeconds = proved, status.Stopped, status.Seconds
	return answer
}
