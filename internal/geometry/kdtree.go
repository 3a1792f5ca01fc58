package geometry

import "maxexposure/solver/instance"

const leafSize = 32

// Tree is a k-d tree over points, stored as one array: each run is split at
// its median, by x and y in turn. Building takes O(n log n), and a box query
// O(√n) plus its answers, however the points cluster.
type Tree struct{ entries []entry }

type entry struct {
	at    [2]float64
	index int32
}

// NewTree indexes the points.
func NewTree(points []instance.Point) *Tree {
	entries := make([]entry, len(points))
	for i, p := range points {
		entries[i] = entry{[2]float64{p.X, p.Y}, int32(i)}
	}
	seed := uint64(1)
	split(entries, 0, &seed)
	return &Tree{entries}
}

func split(entries []entry, axis int, seed *uint64) {
	if len(entries) <= leafSize {
		return
	}
	middle := len(entries) / 2
	selectNth(entries, middle, axis&1, seed)
	split(entries[:middle], axis^1, seed)
	split(entries[middle+1:], axis^1, seed)
}

// selectNth is Hoare's selection, with scattered pivots so that sorted and
// gridded input stay fast.
func selectNth(entries []entry, n, axis int, seed *uint64) {
	for low, high := 0, len(entries)-1; low < high; {
		*seed = *seed*6364136223846793005 + 1442695040888963407
		pivot := entries[low+int(*seed>>33)%(high-low+1)].at[axis]
		i, j := low, high
		for i <= j {
			for entries[i].at[axis] < pivot {
				i++
			}
			for entries[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				entries[i], entries[j] = entries[j], entries[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
}

// Search calls visit for each point in the closed box, in no fixed order. It
// returns how many points it looked at.
func (t *Tree) Search(box instance.Rect, visit func(index int32, x, y float64)) (looks int) {
	return search(t.entries, 0, &[2][2]float64{{box.X0, box.X1}, {box.Y0, box.Y1}}, visit)
}

func search(entries []entry, axis int, box *[2][2]float64, visit func(int32, float64, float64)) (looks int) {
	here := entries
	if len(entries) > leafSize {
		middle := len(entries) / 2
		here = entries[middle : middle+1]
		if box[axis][0] <= here[0].at[axis] {
			looks += search(entries[:middle], axis^1, box, visit)
		}
		if box[axis][1] >= here[0].at[axis] {
			looks += search(entries[middle+1:], axis^1, box, visit)
		}
	}
	for i := range here {
		if x, y := here[i].at[0], here[i].at[1]; box[0][0] <= x && x <= box[0][1] && box[1][0] <= y && y <= box[1][1] {
			visit(here[i].index, x, y)
		}
	}
	return looks + len(here)
}
