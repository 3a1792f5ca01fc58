package engine

import (
	"math"
	"slices"
	"time"

	"maxexposure/internal/exact"
	"maxexposure/internal/reduce"
	"maxexposure/internal/run"
)

func autoAlgorithm() Algorithm {
	return Algorithm{
		Name: Auto, Title: "Exact (automatic)",
		Idea:    "Finds a good removal quickly, then proves the best one by branch and bound.",
		applies: func(*Prepared) error { return nil },
		solve: func(p *Prepared, options Options, control *run.Control) (finding, error) {
			return p.auto(Query{Options: options}, control), nil
		},
	}
}

// Query is one of the many solves behind a planning question.
type Query struct {
	// Of the Options, the algorithm is Auto, and TimeLimit and Pause are the Control's business.
	Options
	// Shielded ranges count as protected.
	Shielded []int
	// Hints are removals to start from. They may be poor or not allowed.
	Hints [][]int
	// Enough, if above zero, ends the search at the first removal that exposes as much.
	Enough float64
	// Decide, with Enough, also ends the search once nothing can expose as much.
	Decide bool
	// Effort, if above zero, ends the search after about that much of run.Meter's work.
	Effort int64
}

// Ask answers a query under a Control that may serve many.
func (p *Prepared) Ask(query Query, control *run.Control) (Result, error) {
	start := time.Now()
	if err := CheckBudget(query.K); err != nil {
		return Result{}, err
	}
	query.Algorithm = Auto
	result, err := p.recount(query.Options, p.auto(query, control))
	if !result.Optimal {
		result.Stopped = control.Reason()
	}
	result.SolveSeconds = time.Since(start).Seconds()
	return result, err
}

// Reduced returns the problem that Auto solves for budget k, or nil if stopped.
func (p *Prepared) Reduced(k float64, shielded []int, meter *run.Meter) *reduce.Problem {
	if p.groups == nil {
		p.groups = reduce.NewGroups(p.Instance, p.Incidence)
	}
	return p.groups.Within(k, shielded, meter)
}

// autoRun is one run of Auto.
type autoRun struct {
	Query
	prepared *Prepared
	problem  *reduce.Problem
	best     *reduce.Incumbent
	meter    *run.Meter
	// bound is in the problem's units.
	bound float64

	tabu, parts helper
	// credit is the work owed to the helpers for the proof's work up to paidFor.
	credit  float64
	paidFor int64

	start, nextReport time.Time
	// reported is what Improved last heard.
	reported struct{ value, bound float64 }
}

func (p *Prepared) auto(query Query, control *run.Control) finding {
	a := &autoRun{Query: query, prepared: p, meter: run.NewMeter(control), start: time.Now()}
	if a.problem = p.Reduced(query.K, query.Shielded, a.meter); a.problem == nil {
		return finding{bound: math.Inf(1)}
	}
	a.best = reduce.NewIncumbent(a.problem, a.meter)
	a.bound = min(a.problem.Total(), p.memory.bound(query.K))
	a.best.Improved = a.stopIfSettled
	for _, hint := range slices.Concat(p.memory.near(query.K), query.Hints) {
		a.best.Offer(a.problem.Lower(hint))
	}
	a.meter.Watch(a.poll, query.Effort)
	a.stopIfSettled()
	if !a.meter.Stopped() {
		a.search()
	}
	found := a.finding()
	if len(query.Shielded) == 0 {
		p.memory.add(answer{query.K, found.removed, a.bound})
	}
	return found
}

func (a *autoRun) search() {
	if a.Assist {
		a.assist()
		return
	}
	exact.Prove(a.problem, a.best, a.meter, exact.Settings{Seed: a.Seed, Bounded: a.tighten, Floor: a.floor(), Between: a.between})
}

// floor returns a value at or below which no removal is of interest.
func (a *autoRun) floor() float64 {
	if !a.Decide {
		return 0
	}
	return a.problem.ValueBelow(a.Enough)
}

// tighten takes a proved bound.
func (a *autoRun) tighten(bound float64) {
	if a.problem.Scale.Whole {
		bound = math.Floor(bound)
	}
	a.bound = min(a.bound, bound)
	a.stopIfSettled()
}

func (a *autoRun) proved() bool {
	return a.bound <= a.best.Value || a.bound < a.best.Value+a.best.Step()
}

func (a *autoRun) stopIfSettled() {
	if a.proved() || a.hasEnough() || a.Decide && a.bound <= a.floor() {
		a.meter.Stop()
	}
}

// hasEnough goes by the recount, as the caller will.
func (a *autoRun) hasEnough() bool {
	p := a.prepared
	return a.Enough > 0 && a.best.Value > a.problem.ValueBelow(a.Enough) &&
		(a.problem.Scale.Whole || p.Incidence.Tally(p.Instance, a.problem.Lift(a.best.Removed)).Exposed >= a.Enough)
}

func (a *autoRun) finding() finding {
	found := finding{removed: a.problem.Lift(a.best.Removed), bound: a.problem.Bound(a.bound), proved: a.proved()}
	if found.proved {
		found.bound = a.problem.Exposed(a.best.Value)
	}
	return found
}

func (a *autoRun) poll() {
	if a.Offers != nil {
		for _, offer := range a.Offers() {
			a.best.Offer(a.problem.Lower(offer))
		}
	}
	if a.Improved != nil && a.best.Value > 0 {
		a.report()
	}
}

// report passes on what is new, but spends at most a tenth of the time on that.
func (a *autoRun) report() {
	const afterRemoval, afterBound = 15 * time.Millisecond, 100 * time.Millisecond
	due := a.nextReport
	if a.best.Value == a.reported.value {
		if a.bound == a.reported.bound {
			return
		}
		due = due.Add(afterBound)
	}
	now := time.Now()
	if now.Before(due) {
		return
	}
	a.reported.value, a.reported.bound = a.best.Value, a.bound
	// A claim that fails its recount fails again at the end, where it is reported.
	if result, err := a.prepared.recount(a.Options, a.finding()); err == nil {
		result.SolveSeconds = now.Sub(a.start).Seconds()
		a.Improved(result)
	}
	a.nextReport = now.Add(max(afterRemoval, 10*time.Since(now)))
}
