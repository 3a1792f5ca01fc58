package plan

import (
	"cmp"
	"slices"

	"maxexposure/internal/reduce"
)

// removals holds the removals that fortification has met. What is left of one
// under a protection is still a removal, so it bounds the worst case from below.
type removals struct {
	problem *reduce.Problem
	list    []removal
	// The rest is indexed by the problem's ranges. Barred ones may not be
	// protected; marked and loss are scratch, and clear between calls.
	barred, marked []bool
	loss           []float64
}

type removal struct {
	// groups are those that the ranges expose.
	ranges, groups []int32
}

func newRemovals(p *reduce.Problem) *removals {
	n := len(p.Cost)
	return &removals{problem: p, barred: make([]bool, n), marked: make([]bool, n), loss: make([]float64, n)}
}

func (k *removals) mark(ranges []int32, to bool) {
	for _, r := range ranges {
		k.marked[r] = to
	}
}

func (k *removals) bar(r int, to bool) { k.barred[k.problem.Lower([]int{r})[0]] = to }

// reaches reports whether a value is as great as another, rounding aside.
func (k *removals) reaches(value, other float64) bool {
	return value >= other || !k.problem.Scale.Whole && value >= other*(1-reduce.Tolerance)
}

// add keeps a removal and returns its value.
func (k *removals) add(removed []int) float64 {
	added := removal{ranges: k.problem.Lower(removed)}
	k.mark(added.ranges, true)
	for g := range k.problem.Weight {
		if !slices.ContainsFunc(k.problem.Members.At(g), func(r int32) bool { return !k.marked[r] }) {
			added.groups = append(added.groups, int32(g))
		}
	}
	k.mark(added.ranges, false)
	k.list = append(k.list, added)
	return k.value(added, false)
}

// value returns what a removal exposes without the marked ranges. With losses,
// it also adds up how much of that depends on each range.
func (k *removals) value(of removal, losses bool) (value float64) {
groups:
	for _, g := range of.groups {
		members, weight := k.problem.Members.At(int(g)), k.problem.Weight[g]
		for _, r := range members {
			if k.marked[r] {
				continue groups
			}
		}
		value += weight
		if losses {
			for _, r := range members {
				k.loss[r] += weight
			}
		}
	}
	return value
}

// strongest returns the removal that keeps the most value under a protection.
func (k *removals) strongest(protect []int) (most float64, removed []int) {
	shielded := k.problem.Lower(protect)
	k.mark(shielded, true)
	defer k.mark(shielded, false)
	var best []int32
	for _, known := range k.list {
		if value := k.value(known, false); value > most {
			most, best = value, known.ranges
		}
	}
	return most, k.problem.Lift(best)
}

// next returns the range to protect next: the one that most weakens the removal
// that is hardest to bring below the bar. It finds none if left more
// protections cannot bring some removal below it.
func (k *removals) next(protect []int, left int, bar float64) (pick int, found bool) {
	shielded := k.problem.Lower(protect)
	k.mark(shielded, true)
	defer k.mark(shielded, false)
	var hardest float64
	var open []int32
	for _, known := range k.list {
		if !k.reaches(k.value(known, false), bar) {
			continue
		}
		rest := k.value(known, true)
		open = slices.DeleteFunc(append(open[:0], known.ranges...), func(r int32) bool { return k.barred[r] || k.loss[r] == 0 })
		slices.SortFunc(open, func(a, b int32) int { return cmp.Or(cmp.Compare(k.loss[b], k.loss[a]), int(a-b)) })
		for _, r := range open[:min(left, len(open))] {
			rest -= k.loss[r]
		}
		for _, r := range known.ranges {
			k.loss[r] = 0
		}
		if k.reaches(max(rest, 0), bar) {
			return 0, false
		}
		if !found || rest > hardest {
			pick, found, hardest = int(k.problem.Original[open[0]]), true, rest
		}
	}
	return pick, found
}
