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
	"maxexposure/internal/limit"
	"maxexposure/solver/instance"
)

const (
	// roundingError bounds, relative to the operands, both the distance from a
	// float to its decimal and the error of the few operations in a test.
	roundingError = 16 * 0x1p-53
	// underflow is where products start to lose relative precision.
	underflow = 1e-290
)

// What the slower tests add to the work, where a look at an edge adds 1.
const (
	sineWork     = 10
	scaledWork   = 10
	fractionWork = 150
)

// compareProducts compares a·b with c·d exactly, for whole numbers.
func compareProducts(a, b, c, d float64) int {
	left, right := float64(a*b), float64(c*d)
	if left != right || math.Abs(left) < 1<<53 {
		return cmp.Compare(left, right)
	}
	return cmp.Compare(math.FMA(a, b, -left), math.FMA(c, d, -right))
}

// exactDifference also adds to work, the more the longer the fraction is.
func exactDifference(a, b float64, work *int) *big.Rat {
	difference := decimal.Exact(a)
	difference.Sub(difference, decimal.Exact(b))
	*work += fractionWork + 2*difference.Denom().BitLen()
	return difference
}

func product(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// productError bounds the error of (a1-a0)·(b1-b0) as computed in floats.
func productError(a0, a1, b0, b1 float64) float64 {
	aError := roundingError * (math.Abs(a0) + math.Abs(a1))
	bError := roundingError * (math.Abs(b0) + math.Abs(b1))
	return aError*math.Abs(b1-b0) + bError*math.Abs(a1-a0) + aError*bError + underflow
}

func inPlaneDisk(d instance.Disk, x, y float64, work *int) bool {
	dx, dy := x-d.X, y-d.Y
	excess := dx*dx + dy*dy - d.R*d.R
	doubt := productError(d.X, x, d.X, x) + productError(d.Y, y, d.Y, y) + roundingError*d.R*d.R
	if math.Abs(excess) > doubt {
		return excess <= 0
	}
	*work += scaledWork
	if v := []float64{x, y, d.X, d.Y, d.R}; decimal.Scale(v) > 0 {
		dx, dy, r := v[0]-v[2], v[1]-v[3], v[4]
		return compareProducts(dx, dx, r-dy, r+dy) <= 0
	}
	ex, ey, r := exactDifference(x, d.X, work), exactDifference(y, d.Y, work), exactDifference(d.R, 0, work)
	distance := product(ex, ex)
	return distance.Add(distance, product(ey, ey)).Cmp(product(r, r)) <= 0
}

// side is 1 where (x, y) is left of the line from a to b, -1 right, 0 on it.
func side(a, b instance.Vertex, x, y float64, work *int) int {
	cross := (b.X-a.X)*(y-a.Y) - (b.Y-a.Y)*(x-a.X)
	doubt := productError(a.X, b.X, a.Y, y) + productError(a.Y, b.Y, a.X, x)
	if math.Abs(cross) > doubt {
		return cmp.Compare(cross, 0)
	}
	*work += scaledWork
	if v := []float64{a.X, a.Y, b.X, b.Y, x, y}; decimal.Scale(v) > 0 {
		return compareProducts(v[2]-v[0], v[5]-v[1], v[3]-v[1], v[4]-v[0])
	}
	if *work > limit.Tests {
		return 0 // the instance is refused, and one ring may have a million such edges
	}
	return product(exactDifference(b.X, a.X, work), exactDifference(y, a.Y, work)).
		Cmp(product(exactDifference(b.Y, a.Y, work), exactDifference(x, a.X, work)))
}
