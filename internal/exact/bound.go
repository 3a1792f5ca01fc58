package exact

// The bound. However each group's weight is split among its ranges, a removal
// exposes at most the loads of its ranges, so at most their fractional
// knapsack. A sweep moves each group's weight from its high ranges to its low
// ones, which tends to the linear relaxation. It costs one step per entry.

// stride overshoots each move, which speeds up the levelling as it does in
// successive over-relaxation.
const stride = 1.15

// sweep levels every group once.
func (s *search) sweep(n *node) {
	for from := 0; from < len(n.groups); from += batch {
		groups := n.groups[from:min(from+batch, len(n.groups))]
		level(groups, n.entries, n.slots)
		if s.meter.Spend(2 * int(groups[len(groups)-1].end-groups[0].start)) {
			return
		}
	}
}

func level(groups []group, all []entry, slots []slot) {
	var buffer [64]float64
	wanted := buffer[:]
	for _, g := range groups {
		entries := all[g.start:g.end]
		mean := 0.0
		for _, e := range entries {
			mean += e.share * slots[e.slot].level
		}
		mean /= g.weight
		if len(wanted) < len(entries) {
			wanted = make([]float64, 2*len(entries))
		}
		wanted := wanted[:len(entries)]
		sum := 0.0
		for i, e := range entries {
			s := &slots[e.slot]
			share := positive(e.share + stride*s.cost*(mean-s.level))
			wanted[i] = share
			sum += share
		}
		scale := g.weight / sum
		if !(scale > 0 && scale < 1e100) {
			continue
		}
		for i := range entries {
			e := &entries[i]
			s, share := &slots[e.slot], wanted[i]*scale
			s.level += (share - e.share) * s.perCost
			e.share = share
		}
	}
}

// item is a range as the knapsack sees it.
type item struct{ level, cost float64 }

// measure sets the node's edge and ceiling. The ceiling is a true bound for
// any edge from zero up, and least at the one that fills the knapsack.
func (s *search) measure(n *node) {
	items := s.items[:len(n.slots)]
	for i := range n.slots {
		items[i] = item{n.slots[i].level, n.slots[i].cost}
	}
	n.edge = positive(fillLevel(items, n.budget))
	ceiling := n.edge * n.budget
	for _, it := range items {
		ceiling += positive(it.level-n.edge) * it.cost
	}
	n.ceiling = ceiling
	s.meter.Spend(4*len(items) + 20)
}

// fillLevel returns the level of the first item, from the top, that does not
// fit whole, or zero if all do. It is a weighted quickselect.
func fillLevel(items []item, room float64) float64 {
	for len(items) > 0 {
		pivot := items[len(items)/2].level
		above, below := 0, len(items)
		var costAbove, costAt float64
		for i := 0; i < below; {
			switch it := items[i]; {
			case it.level > pivot:
				items[i], items[above] = items[above], it
				costAbove += it.cost
				above++
				i++
			case it.level < pivot:
				below--
				items[i], items[below] = items[below], it
			default:
				costAt += it.cost
				i++
			}
		}
		switch {
		case costAbove > room:
			items = items[:above]
		case costAbove+costAt > room:
			return pivot
		default:
			items, room = items[below:], room-costAbove-costAt
		}
	}
	return 0
}
