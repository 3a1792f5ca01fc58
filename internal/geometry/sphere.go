package geometry

import (
	"math"

	"maxexposure/solver/instance"
)

const (
	radiansPerDegree = math.Pi / 180
	// MetresPerDegree is the length of a degree of latitude.
	MetresPerDegree = instance.EarthRadius * radiansPerDegree
	// rimMetres stands in for exact arithmetic, which sines rule out: a point
	// within a micrometre of a disk's rim is on it.
	rimMetres = 1e-6
)

// haversine returns sin²(θ/2) for the angle θ between two places.
func haversine(lon0, lat0, cosLat0, lon1, lat1 float64) float64 {
	north := math.Sin((lat1 - lat0) * radiansPerDegree / 2)
	east := math.Sin((lon1 - lon0) * radiansPerDegree / 2)
	return north*north + cosLat0*math.Cos(lat1*radiansPerDegree)*east*east
}

// Distance returns the distance from a to b: in metres along the sphere in LonLat.
func Distance(space instance.Space, a, b instance.Vertex) float64 {
	if space != instance.LonLat {
		return math.Hypot(b.X-a.X, b.Y-a.Y)
	}
	h := haversine(a.X, a.Y, math.Cos(a.Y*radiansPerDegree), b.X, b.Y)
	return 2 * instance.EarthRadius * math.Asin(min(1, math.Sqrt(h)))
}

func sphereDiskTest(d instance.Disk, work *int) func(x, y float64) bool {
	angle := (d.R + rimMetres) / instance.EarthRadius
	if angle >= math.Pi {
		return func(float64, float64) bool { return true }
	}
	sine, cosLat := math.Sin(angle/2), math.Cos(d.Y*radiansPerDegree)
	return func(x, y float64) bool {
		*work += sineWork
		return haversine(d.X, d.Y, cosLat, x, y) <= sine*sine
	}
}

// sphereDiskBox may reach past longitude ±180. Around a pole it spans 360°.
func sphereDiskBox(d instance.Disk) instance.Rect {
	tall := (d.R + 2*rimMetres) / MetresPerDegree * (1 + 1e-9)
	wide := 180.0
	if math.Abs(d.Y)+tall < 90 {
		wide = math.Asin(min(1, math.Sin(tall*radiansPerDegree)/math.Cos(d.Y*radiansPerDegree))) / radiansPerDegree
	}
	return instance.Rect{X0: d.X - wide, Y0: max(-90, d.Y-tall), X1: d.X + wide, Y1: min(90, d.Y+tall)}
}

// Rim returns the place on a LonLat disk's boundary at a bearing, in radians
// clockwise from north. Its longitude is within 180° of the centre's.
func Rim(d instance.Disk, bearing float64) instance.Vertex {
	sinAngle, cosAngle := math.Sincos(min(math.Pi, d.R/instance.EarthRadius))
	sinLat, cosLat := math.Sincos(d.Y * radiansPerDegree)
	sinBearing, cosBearing := math.Sincos(bearing)
	up := max(-1, min(1, sinLat*cosAngle+cosLat*sinAngle*cosBearing))
	east := math.Atan2(sinBearing*sinAngle, cosLat*cosAngle-sinLat*sinAngle*cosBearing)
	return instance.Vertex{X: d.X + east/radiansPerDegree, Y: math.Asin(up) / radiansPerDegree}
}
