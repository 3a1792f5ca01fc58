// Package geometry decides whether a shape contains a point, and finds the
// points near a shape.
//
// The boundary rule: ranges are closed, and coordinates count as the decimals
// that were written. Each test runs in floating point first and, where the
// answer is within the rounding error, again in exact arithmetic. So the disk
// of radius 0.5 about (0.1, 0.1) contains (0.4, 0.5), and nothing beyond it.
package geometry

import (
	"cmp"
	"math"
	"math/big"

	"maxexposure/internal/decimal"
	"maxexposure/solver/instance"
)

const (
	// roundingError bounds, relative to the operands, both the distance from a
	// float to its decimal and the error of the few operations in a test.
	roundingError = 16 * 0x1p-53
	// underflow is where products start to lose relative precision.
	underflow = 1e-290
)

// smallWholes reports whether sums of products of the values are exact as floats.
func smallWholes(values ...float64) bool {
	for _, v := range values {
		if v != math.Trunc(v) || math.Abs(v) > 1<<24 {
			return false
		}
	}
	return true
}

func exactDifference(a, b float64) *big.Rat {
	difference := decimal.Exact(a)
	return difference.Sub(difference, decimal.Exact(b))
}

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// productError bounds the error of (a1-a0)·(b1-b0) as computed in floats.
func productError(a0, a1, b0, b1 float64) float64 {
	aError := roundingError * (math.Abs(a0) + math.Abs(a1))
	bError := roundingError * (math.Abs(b0) + math.Abs(b1))
	return aError*math.Abs(b1-b0) + bError*math.Abs(a1-a0) + aError*bError + underflow
}

func inPlaneDisk(d instance.Disk, x, y float64) bool {
	dx, dy := x-d.X, y-d.Y
	excess := dx*dx + dy*dy - d.R*d.R
	doubt := productError(d.X, x, d.X, x) + productError(d.Y, y, d.Y, y) + roundingError*d.R*d.R
	if math.Abs(excess) > doubt || smallWholes(x, y, d.X, d.Y, d.R) {
		return excess <= 0
	}
	ex, ey, r := exactDifference(x, d.X), exactDifference(y, d.Y), decimal.Exact(d.R)
	distance := product(ex, ex)
	return distance.Add(distance, product(ey, ey)).Cmp(product(r, r)) <= 0
}

// side is 1 where (x, y) is left of the line from a to b, -1 right, 0 on it.
func side(a, b instance.Vertex, x, y float64) int {
	cross := (b.X-a.X)*(y-a.Y) - (b.Y-a.Y)*(x-a.X)
	doubt := productError(a.X, b.X, a.Y, y) + productError(a.Y, b.Y, a.X, x)
	if math.Abs(cross) > doubt || smallWholes(a.X, a.Y, b.X, b.Y, x, y) {
		return cmp.Compare(cross, 0)
	}
	return product(exactDifference(b.X, a.X), exactDifference(y, a.Y)).
		Cmp(product(exactDifference(b.Y, a.Y), exactDifference(x, a.X)))
}
