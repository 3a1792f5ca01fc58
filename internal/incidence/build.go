package incidence

import (
	"fmt"

	"maxexposure/internal/decimal"
	"maxexposure/internal/geometry"
	"maxexposure/internal/limit"
	"maxexposure/solver/instance"
)

// Build finds the incidence of a valid instance. It fails only past a limit.
func Build(in *instance.Instance) (*Incidence, error) {
	f := finder{in: in, tree: geometry.NewTree(in.Points), seenBy: make([]int32, len(in.Points)), extent: geometry.EmptyBox()}
	for _, p := range in.Points {
		f.extent = geometry.Grow(f.extent, p.X, p.Y)
	}
	// One slice per range wastes no memory on growth, so an instance past the
	// limit is refused while it is still small.
	found := make([][]int32, len(in.Ranges))
	start := make([]int32, len(in.Ranges)+1)
	for r := range in.Ranges {
		found[r] = append([]int32(nil), f.pointsIn(r)...)
		start[r+1] = start[r] + int32(len(found[r]))
		if start[r+1] > limit.Pairs {
			return nil, fmt.Errorf("the ranges cover points more often than the limit of %s point-range pairs; use smaller ranges, or fewer", decimal.Text(limit.Pairs))
		}
		if f.work > limit.Tests {
			return nil, fmt.Errorf("finding what the ranges cover takes more than the limit of %s tests; simplify the polygons", decimal.Text(limit.Tests))
		}
	}
	items := make([]int32, 0, start[len(in.Ranges)])
	for r := range found {
		items, found[r] = append(items, found[r]...), nil
	}
	// Transposing sorts, so twice sorts both directions.
	rangesOf := Lists{Start: start, Items: items}.Transpose(len(in.Points))
	return &Incidence{RangesOf: rangesOf, PointsIn: rangesOf.Transpose(len(in.Ranges))}, nil
}

type finder struct {
	in     *instance.Instance
	tree   *geometry.Tree
	extent instance.Rect
	// seenBy holds, plus one, the last range that took each point.
	seenBy []int32
	found  []int32
	work   int
}

// pointsIn returns a slice that the next call overwrites.
func (f *finder) pointsIn(r int) []int32 {
	f.found = f.found[:0]
	take := func(p int32) {
		if f.seenBy[p] != int32(r+1) {
			f.seenBy[p] = int32(r + 1)
			f.found = append(f.found, p)
		}
	}
	shape := f.in.Ranges[r].Shape
	if members, ok := shape.(instance.Members); ok {
		for _, p := range members {
			take(int32(p))
		}
		return f.found
	}
	box, contains := geometry.Box(f.in, shape), geometry.Test(f.in.Space, shape, &f.work)
	f.tree.Search(box, func(p int32, x, y float64) {
		if f.work++; f.work <= limit.Tests && contains(x, y) {
			take(p)
		}
	})
	if f.in.Space == instance.LonLat {
		f.searchAroundTheWorld(box, contains, take)
	}
	return f.found
}

// searchAroundTheWorld finds the points whose longitudes are written a whole
// turn or two away from the shape's.
func (f *finder) searchAroundTheWorld(box instance.Rect, contains func(x, y float64) bool, take func(int32)) {
	const slack = 1e-9
	for _, turn := range [...]float64{-720, -360, 360, 720} {
		turned := instance.Rect{X0: box.X0 + turn - slack, Y0: box.Y0, X1: box.X1 + turn + slack, Y1: box.Y1}
		if !geometry.Overlap(turned, f.extent) {
			continue
		}
		f.tree.Search(turned, func(p int32, x, y float64) {
			f.work++
			x0 := x - turn
			if contains(x0-slack, y) != contains(x0+slack, y) || x0-box.X0 < slack || box.X1-x0 < slack {
				x0 = decimal.Add(x, -turn)
			}
			if contains(x0, y) {
				take(p)
			}
		})
	}
}
