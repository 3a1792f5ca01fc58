package exact

import "math"

// Scouting. Shrinking needs a strong incumbent, and a strong incumbent is
// cheap to find in a shrunken node. So before the proof, the root is shrunk as
// if the gap were small, searched briefly, and then shrunk in earnest with
// what that found. The pretended gap widens until it meets the true one.

const (
	// firstSweeps come before anything is dropped.
	firstSweeps = 3
	// The window starts at firstWidth typical loads and widens scoutings times.
	firstWidth, widening, scoutings = .1, 4, 3
	// A scouting may cost scoutEffort times the root's size.
	scoutEffort = 20
	// taper narrows the window with each removal, so that a dive soon ends.
	taper = .6
)

// scout reports whether the root is still open.
func (s *search) scout(root *node) bool {
	if len(root.slots) == 0 || s.meter.Stopped() {
		return false
	}
	for range firstSweeps {
		s.sweep(root)
	}
	s.measure(root)
	s.round(root)
	width := firstWidth
	for range scoutings {
		window := width * root.typicalLoad()
		if s.meter.Stopped() || window > s.gap(root) {
			break
		}
		s.trial(root, window, scoutEffort*root.size()+50_000)
		if !s.shrink(root, root, s.gap(root), s.window) || !s.tighten(root, 0) {
			return false
		}
		width *= widening
	}
	return true
}

func (n *node) size() int64 { return int64(len(n.entries) + 3*len(n.slots)) }

// typicalLoad returns the load of a range of average cost at the edge.
func (n *node) typicalLoad() float64 {
	cost := 0.0
	for i := range n.slots {
		cost += n.slots[i].cost
	}
	return n.edge * cost / float64(len(n.slots))
}

// round offers the ranges above the edge, and those at it that still fit.
func (s *search) round(n *node) {
	removal, left := append([]int32{}, s.removed...), n.budget
	for _, atEdge := range []bool{false, true} {
		for i := range n.slots {
			if r := &n.slots[i]; r.level >= n.edge && (r.level == n.edge) == atEdge && r.cost <= left {
				removal, left = append(removal, r.id), left-r.cost
			}
		}
	}
	s.best.Offer(removal)
}

// trial searches a copy of the root with its verdicts, which it clears, within
// a window and an effort. It reports whether the effort was enough.
func (s *search) trial(root *node, window float64, effort int64) bool {
	removals, keeps, child := len(s.removed), len(s.kept), s.childAt(0)
	s.window, s.until = window, s.meter.Work+effort
	if s.shrink(child, root, s.gap(root), window) {
		s.explore(child, 1)
	}
	finished := s.meter.Work <= s.until
	s.window, s.until = math.Inf(1), math.MaxInt64
	s.removed, s.kept = s.removed[:removals], s.kept[:keeps]
	for i := range root.slots {
		root.slots[i].verdict = undecided
	}
	return finished
}
