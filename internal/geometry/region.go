package geometry

import "maxexposure/solver/instance"

// Test returns the containment test of a shape, which adds its effort to work,
// in the unit of limit.Tests. Members have no area, so their test always says no.
func Test(space instance.Space, shape instance.Shape, work *int) func(x, y float64) bool {
	switch s := shape.(type) {
	case instance.Rect:
		return func(x, y float64) bool { return InBox(s, x, y) }
	case instance.Disk:
		if space == instance.LonLat {
			return sphereDiskTest(s, work)
		}
		return func(x, y float64) bool { return inPlaneDisk(s, x, y, work) }
	case instance.Polygon:
		return partsTest(instance.MultiPolygon{{s}}, work)
	case instance.MultiPolygon:
		return partsTest(s, work)
	}
	return func(float64, float64) bool { return false }
}

func partsTest(shape instance.MultiPolygon, work *int) func(x, y float64) bool {
	parts := make([][]ring, len(shape))
	for i, rings := range shape {
		for _, vertices := range rings {
			parts[i] = append(parts[i], newRing(vertices))
		}
	}
	return func(x, y float64) bool {
		for _, rings := range parts {
			covered := rings[0].locate(x, y, work) != outside
			for hole := 1; covered && hole < len(rings); hole++ {
				covered = rings[hole].locate(x, y, work) != inside
			}
			if covered {
				return true
			}
		}
		return false
	}
}
