package plan

import (
	"cmp"
	"context"
	"slices"

	"maxexposure/internal/decimal"
	"maxexposure/internal/engine"
)

// Ranking says how much each range matters.
type Ranking struct {
	// Worst is the worst case with nothing more protected.
	Worst engine.Result `json:"worst"`
	// Ranges holds every range: those of the worst case first, by Drop, and then the others, by Alone.
	Ranges []Rank `json:"ranges"`
	Status
}

// Rank is one range's row.
type Rank struct {
	Range int `json:"range"`
	// Alone is the weight that no other range covers.
	Alone   float64 `json:"alone"`
	InWorst bool    `json:"inWorst"`
	// IfProtected is set for a range of the worst case, once it has been solved.
	IfProtected *Relief `json:"ifProtected,omitempty"`
}

// Relief is the worst case with one more range protected.
type Relief struct {
	Exposed    float64 `json:"exposed"`
	UpperBound float64 `json:"upperBound"`
	// Drop is how far that lies below the worst case.
	Drop float64 `json:"drop"`
	// Proved says that both worst cases are.
	Proved bool `json:"proved"`
}

// FindRanking solves the worst case, and again with each of its ranges
// protected. Protecting any other range leaves the worst case as it is.
// Partial, if not nil, receives the ranking as it fills in.
func FindRanking(ctx context.Context, p *engine.Prepared, options Options, partial func(Ranking)) (Ranking, error) {
	k := &ranker{inquiry: newInquiry(ctx, p, options), partial: partial, without: map[int]engine.Result{}}
	if k.err != nil {
		return Ranking{}, k.err
	}
	alone := make([]decimal.Sum, len(p.Instance.Ranges))
	for i, point := range p.Instance.Points {
		if ranges := p.Incidence.RangesOf.At(i); len(ranges) == 1 {
			alone[ranges[0]].Add(point.Weight)
		}
	}
	k.byAlone = make([]Rank, len(alone))
	for r := range alone {
		k.byAlone[r] = Rank{Range: r, Alone: alone[r].Value()}
	}
	slices.SortFunc(k.byAlone, func(a, b Rank) int { return cmp.Or(cmp.Compare(b.Alone, a.Alone), a.Range-b.Range) })
	return k.snapshot(k.inRounds(k.round)), k.err
}

type ranker struct {
	*inquiry
	partial func(Ranking)
	byAlone []Rank
	worst   engine.Result
	// without holds the worst case with a range protected.
	without map[int]engine.Result
}

func (k *ranker) round() bool {
	if !k.worst.Optimal {
		k.worst = k.ask(k.options.K, engine.Query{Hints: [][]int{k.worst.Removed}})
	}
	// A solve may find a worse case than an unproved one, which changes the ranges to try.
	for tried := map[int]bool{}; !k.over(); {
		tell(k.inquiry, k.partial, func() Ranking { return k.snapshot(false) })
		at := slices.IndexFunc(k.worst.Removed, func(r int) bool { return !tried[r] && !k.without[r].Optimal })
		if at < 0 {
			break
		}
		r := k.worst.Removed[at]
		tried[r] = true
		k.without[r] = k.ask(k.options.K, engine.Query{Shielded: []int{r}, Hints: [][]int{k.worst.Removed, k.without[r].Removed}})
		adopt(&k.worst, k.without[r])
	}
	return k.worst.Optimal && !slices.ContainsFunc(k.worst.Removed, func(r int) bool { return !k.without[r].Optimal })
}

func (k *ranker) snapshot(proved bool) Ranking {
	first, rest := make([]Rank, 0, len(k.byAlone)), []Rank(nil)
	for _, row := range k.byAlone {
		if _, row.InWorst = slices.BinarySearch(k.worst.Removed, row.Range); !row.InWorst {
			rest = append(rest, row)
			continue
		}
		if after, solved := k.without[row.Range]; solved {
			row.IfProtected = &Relief{after.Exposed, after.UpperBound, decimal.Add(k.worst.Exposed, -after.Exposed), after.Optimal && k.worst.Optimal}
		}
		first = append(first, row)
	}
	drop := func(row Rank) float64 {
		if row.IfProtected == nil {
			return -1
		}
		return row.IfProtected.Drop
	}
	slices.SortStableFunc(first, func(a, b Rank) int { return cmp.Compare(drop(b), drop(a)) })
	return Ranking{k.worst, append(first, rest...), k.status(proved)}
}
