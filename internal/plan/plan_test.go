package plan

import (
	"context"
	"encoding/json"
	"math"
	"math/bits"
	"slices"
	"strings"
	"testing"

	"maxexposure/internal/engine"
	"maxexposure/internal/run"
	"maxexposure/internal/testkit"
	"maxexposure/solver/instance"
)

// forSmall checks small instances, half of them with first rounds too short to prove anything.
func forSmall(t *testing.T, seeds uint64, check func(seed uint64, p *engine.Prepared, options Options)) {
	t.Helper()
	for seed := range seeds {
		for _, in := range []*instance.Instance{testkit.Tiny(seed), testkit.Sets(seed, 9)} {
			usual := efforts
			if seed%2 == 1 {
				efforts = []float64{1e-9, .01, unlimited}
			}
			check(seed, prepare(t, in), Options{K: in.K, Seed: seed})
			efforts = usual
		}
	}
}

func prepare(t *testing.T, in *instance.Instance) *engine.Prepared {
	t.Helper()
	p, err := engine.Prepare(in)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func worstWith(p *engine.Prepared, k float64, protect ...int) float64 {
	in := *p.Instance
	in.Ranges = slices.Clone(in.Ranges)
	for _, r := range protect {
		in.Ranges[r].Protected = true
	}
	return testkit.Optimum(&in, p.Incidence, k)
}

// subsets returns the sets of unprotected ranges with at most the given size.
func subsets(in *instance.Instance, most int) (sets [][]int) {
	for mask := range uint(1) << len(in.Ranges) {
		var set []int
		for r, shape := range in.Ranges {
			if mask>>r&1 == 1 && !shape.Protected {
				set = append(set, r)
			}
		}
		if len(set) == bits.OnesCount(mask) && len(set) <= most {
			sets = append(sets, set)
		}
	}
	return sets
}

func TestCurveMatchesBruteForce(t *testing.T) {
	forSmall(t, 150, func(seed uint64, p *engine.Prepared, options Options) {
		steps, want := 0, int(options.K)+1
		if seed%3 == 0 && options.K > 0 {
			steps, want = 8, 8
		}
		curve, err := FindCurve(t.Context(), p, options, steps, nil)
		if err != nil || !curve.Proved || len(curve.Steps) != want {
			t.Fatalf("seed %d: got %+v and %v, want %d proved steps", seed, curve, err, want)
		}
		for _, step := range curve.Steps {
			tally := p.Incidence.Tally(p.Instance, step.Removed)
			if want := worstWith(p, step.K); !testkit.Close(step.Exposed, want) || tally.Exposed != step.Exposed || !tally.Fits(step.K) || step.Pending {
				t.Fatalf("seed %d: got %+v, want %v", seed, step, want)
			}
		}
	})
}

func TestLongCurveHasEvenWholeSteps(t *testing.T) {
	for k, want := range map[float64]int{0: 1, 2.5: 3, 200: 201, 201: 200, 1e15: 200} {
		ks := budgets(k, 0)
		if len(ks) != want || ks[len(ks)-1] != math.Floor(k) || slices.ContainsFunc(ks, func(k float64) bool { return k != math.Floor(k) }) {
			t.Errorf("k = %v: got %v, want %d whole steps", k, ks, want)
		}
	}
}

// averageFailure averages over every order of failure that goes on from the given one.
func averageFailure(p *engine.Prepared, k float64, failed []int) float64 {
	sum, choices := 0.0, 0.0
	here := p.Incidence.Tally(p.Instance, failed).Exposed
	for r, shape := range p.Instance.Ranges {
		if shape.Protected || slices.Contains(failed, r) {
			continue
		}
		choices++
		if next := append(failed, r); p.Incidence.Tally(p.Instance, next).Fits(k) {
			sum += averageFailure(p, k, next)
		} else {
			sum += here
		}
	}
	if choices == 0 {
		return here
	}
	return sum / choices
}

func TestRandomFailuresMatchEveryOrder(t *testing.T) {
	for seed := range uint64(120) {
		p := prepare(t, testkit.Tiny(seed))
		if len(p.Instance.Ranges) > 6 {
			continue
		}
		curve, err := FindCurve(t.Context(), p, Options{K: 4}, 0, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, step := range curve.Steps {
			allowed := 1e-9
			if curve.RandomSampled {
				allowed += .03 * (step.Exposed - step.NeverCovered)
			}
			if want := averageFailure(p, step.K, nil); math.Abs(step.Random-want) > allowed {
				t.Errorf("seed %d, k = %v: got %v, want %v", seed, step.K, step.Random, want)
			}
		}
	}
}

func TestThresholdMatchesBruteForce(t *testing.T) {
	forSmall(t, 100, func(seed uint64, p *engine.Prepared, options Options) {
		sets := subsets(p.Instance, math.MaxInt)
		met := p.Incidence.Tally(p.Instance, sets[len(sets)/3]).Exposed
		for _, goal := range []Goal{{Amount: met}, {Amount: float64(seed), Percent: true}, {Amount: 100, Percent: true}} {
			got, err := FindThreshold(t.Context(), p, options, goal, nil)
			if err != nil || !got.Proved {
				t.Fatalf("seed %d: got %+v and %v", seed, got, err)
			}
			reachable := false
			for _, set := range sets {
				tally := p.Incidence.Tally(p.Instance, set)
				reachable = reachable || tally.Exposed >= got.Target
				if tally.Exposed >= got.Target && got.K > 0 && tally.Fits(math.Nextafter(got.K, 0)) {
					t.Fatalf("seed %d: got %+v, but %v is enough for %v", seed, got, set, tally.Cost)
				}
			}
			tally := p.Incidence.Tally(p.Instance, got.Removed)
			if got.Reachable != reachable || reachable && (tally.Exposed < got.Target || !tally.Fits(got.K)) {
				t.Fatalf("seed %d: got %+v, where reachable is %v", seed, got, reachable)
			}
		}
	})
}

func TestRankingMatchesBruteForce(t *testing.T) {
	forSmall(t, 150, func(seed uint64, p *engine.Prepared, options Options) {
		got, err := FindRanking(t.Context(), p, options, nil)
		if err != nil || !got.Proved || len(got.Ranges) != len(p.Instance.Ranges) || !testkit.Close(got.Worst.Exposed, worstWith(p, options.K)) {
			t.Fatalf("seed %d: got %+v and %v", seed, got, err)
		}
		for i, row := range got.Ranges {
			alone := p.Incidence.Tally(p.Instance, []int{row.Range})
			if !testkit.Close(row.Alone+alone.NeverCovered, alone.Exposed) || row.InWorst != (i < len(got.Worst.Removed)) {
				t.Fatalf("seed %d: row %d is %+v, and its range exposes %+v", seed, i, row, alone)
			}
			if !row.InWorst {
				continue
			}
			if want := worstWith(p, options.K, row.Range); !testkit.Close(row.IfProtected.Exposed, want) || i > 0 && row.IfProtected.Drop > got.Ranges[i-1].IfProtected.Drop {
				t.Fatalf("seed %d: row %d has %+v, want %v and in order", seed, i, row.IfProtected, want)
			}
		}
	})
}

func TestFortifyMatchesBruteForce(t *testing.T) {
	forSmall(t, 120, func(seed uint64, p *engine.Prepared, options Options) {
		count, want := int(seed/2%4), math.Inf(1)
		for _, protect := range subsets(p.Instance, count) {
			want = min(want, worstWith(p, options.K, protect...))
		}
		got, err := Fortify(t.Context(), p, options, count, nil)
		if err != nil || !got.Proved || len(got.Protect) > count || !testkit.Close(got.Exposed, want) ||
			!testkit.Close(worstWith(p, options.K, got.Protect...), want) || !testkit.Close(got.Before.Exposed, worstWith(p, options.K)) {
			t.Fatalf("seed %d: got %+v and %v, want %v", seed, got, err, want)
		}
		for i, r := range got.Protect {
			if slices.Contains(got.Removed, r) || worstWith(p, options.K, slices.Delete(slices.Clone(got.Protect), i, i+1)...) == got.Exposed {
				t.Fatalf("seed %d: range %d is removed or needless in %+v", seed, r, got)
			}
		}
	})
}

// Each question is cancelled before it starts, and at its first partial answer.
func TestStoppedQuestionsClaimNoProof(t *testing.T) {
	in := testkit.Sets(3, 30)
	options := Options{K: 10}
	questions := map[string]func(context.Context, func()) (Status, any, error){
		"curve": func(ctx context.Context, stop func()) (Status, any, error) {
			got, err := FindCurve(ctx, prepare(t, in), options, 0, func(Curve) { stop() })
			return got.Status, got, err
		},
		"threshold": func(ctx context.Context, stop func()) (Status, any, error) {
			got, err := FindThreshold(ctx, prepare(t, in), options, Goal{Amount: 30, Percent: true}, func(Threshold) { stop() })
			return got.Status, got, err
		},
		"rank": func(ctx context.Context, stop func()) (Status, any, error) {
			got, err := FindRanking(ctx, prepare(t, in), options, func(Ranking) { stop() })
			return got.Status, got, err
		},
		"fortify": func(ctx context.Context, stop func()) (Status, any, error) {
			got, err := Fortify(ctx, prepare(t, in), options, 2, func(Fortification) { stop() })
			return Status{Proved: got.Proved || got.Optimal, Stopped: got.Stopped}, got, err
		},
	}
	for name, ask := range questions {
		for _, early := range []bool{true, false} {
			ctx, cancel := context.WithCancel(t.Context())
			if early {
				cancel()
			}
			status, answer, err := ask(ctx, cancel)
			cancel()
			if err != nil || status.Proved || status.Stopped != run.Cancelled {
				t.Errorf("%s: got %+v and %v", name, status, err)
			}
			if text, err := json.Marshal(answer); err != nil || strings.Contains(string(text), "null") {
				t.Errorf("%s: the JSON is %s, with error %v", name, text, err)
			}
		}
	}
}
