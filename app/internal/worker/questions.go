package worker

import (
	"fmt"

	"maxexposure/app/internal/protocol"
	"maxexposure/internal/engine"
	"maxexposure/internal/plan"
)

// answer does the tasks that search, sending news as they go.
func answer(job *Job, prepared *engine.Prepared) (protocol.Reply, error) {
	options := job.Options
	options.Pause = job.worker.pause
	planning := plan.Options{K: options.K, Pause: options.Pause}
	var found protocol.Findings
	var err error
	switch job.Task {
	case protocol.Solve:
		options.Offers = job.takeOffers
		options.Improved = func(result engine.Result) { job.send(protocol.Reply{Result: &result}) }
		options.Progress = func(done float64) { job.report(protocol.Reply{Progress: done}) }
		result, err := prepared.Solve(job.ctx, options)
		return protocol.Reply{Result: &result}, err
	case protocol.Classify:
		found.Class, found.Choices = prepared.Class().Summary(), prepared.Choices()
	case protocol.Compare:
		found.Comparison, err = prepared.Compare(job.ctx, options, func(rows []engine.Comparison) {
			job.send(protocol.Reply{Findings: protocol.Findings{Comparison: rows}})
		})
	case protocol.Curve:
		found.Curve, err = whole(plan.FindCurve(job.ctx, prepared, planning, job.Steps, news(job, &found, &found.Curve)))
	case protocol.Threshold:
		found.Threshold, err = whole(plan.FindThreshold(job.ctx, prepared, planning, job.Goal, news(job, &found, &found.Threshold)))
	case protocol.Rank:
		found.Ranking, err = whole(plan.FindRanking(job.ctx, prepared, planning, news(job, &found, &found.Ranking)))
	case protocol.Fortify:
		found.Fortification, err = whole(plan.Fortify(job.ctx, prepared, planning, job.Protect, news(job, &found, &found.Fortification)))
	default:
		err = fmt.Errorf("there is no task %q", job.Task)
	}
	return protocol.Reply{Findings: found}, err
}

// news returns a callback that puts a partial answer in its field of the
// findings, and reports them.
func news[T any](job *Job, found *protocol.Findings, field **T) func(T) {
	return func(partial T) {
		*field = &partial
		job.report(protocol.Reply{Findings: *found})
	}
}

func whole[T any](answer T, err error) (*T, error) { return &answer, err }
