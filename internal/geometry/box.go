package geometry

import (
	"math"

	"maxexposure/solver/instance"
)

// EmptyBox returns the box that contains nothing and grows to fit anything.
func EmptyBox() instance.Rect {
	return instance.Rect{X0: math.Inf(1), Y0: math.Inf(1), X1: math.Inf(-1), Y1: math.Inf(-1)}
}

// Union returns the least box around a and b.
func Union(a, b instance.Rect) instance.Rect {
	return instance.Rect{X0: min(a.X0, b.X0), Y0: min(a.Y0, b.Y0), X1: max(a.X1, b.X1), Y1: max(a.Y1, b.Y1)}
}

// Grow returns the least box around a box and a place.
func Grow(box instance.Rect, x, y float64) instance.Rect {
	if InBox(box, x, y) {
		return box
	}
	return Union(box, instance.Rect{X0: x, Y0: y, X1: x, Y1: y})
}

// Span returns the box with two given opposite corners.
func Span(a, b instance.Vertex) instance.Rect { return RingBox(instance.Polygon{a, b}) }

// InBox reports whether the closed box contains (x, y).
func InBox(box instance.Rect, x, y float64) bool {
	return box.X0 <= x && x <= box.X1 && box.Y0 <= y && y <= box.Y1
}

// Overlap reports whether two closed boxes meet.
func Overlap(a, b instance.Rect) bool {
	return a.X0 <= b.X1 && b.X0 <= a.X1 && a.Y0 <= b.Y1 && b.Y0 <= a.Y1
}

// RingBox returns the least box around the vertices.
func RingBox(vertices instance.Polygon) instance.Rect {
	box := EmptyBox()
	for _, v := range vertices {
		box = Grow(box, v.X, v.Y)
	}
	return box
}

// Box returns a box around a shape of the instance.
func Box(in *instance.Instance, shape instance.Shape) instance.Rect {
	box := EmptyBox()
	switch s := shape.(type) {
	case instance.Rect:
		return s
	case instance.Disk:
		if in.Space == instance.LonLat {
			return sphereDiskBox(s)
		}
		reach := s.R + roundingError*(s.R+math.Abs(s.X)+math.Abs(s.Y))
		return instance.Rect{X0: s.X - reach, Y0: s.Y - reach, X1: s.X + reach, Y1: s.Y + reach}
	case instance.Polygon:
		return RingBox(s)
	case instance.MultiPolygon:
		for _, rings := range s {
			box = Union(box, RingBox(rings[0]))
		}
	case instance.Members:
		for _, p := range s {
			box = Grow(box, in.Points[p].X, in.Points[p].Y)
		}
	}
	return box
}
