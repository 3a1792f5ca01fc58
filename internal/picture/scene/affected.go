package scene

// The places that lose their cover are named whether or not they belong at the
// map's scale. Each newly exposed point gives its weight to the town that it lies
// in, and the towns with the most come first.

import (
	"cmp"
	"math"
	"slices"

	"maxexposure/internal/geometry"
	"maxexposure/internal/picture/place"
	"maxexposure/solver/instance"
)

// NameAffected has the scene name up to so many of the towns that its removal
// hits hardest. It is worked out once, so the statuses and places must be set.
func (s *Scene) NameAffected(most int) {
	s.affectedTowns, s.mostAffected = nil, most
	if !s.showsPlaces() {
		return
	}
	points, _ := s.scanStatuses()
	finder := townFinder{places: s.Places, nearby: map[instance.Vertex][]place.Town{}}
	weights := map[place.Town]float64{}
	samples, total := 30*most, 0.0
	for i := 0; i < len(points); i += 1 + len(points)/samples {
		town, found := finder.townOf(s.Model.Points[points[i]])
		if !found {
			continue
		}
		if _, known := weights[town]; !known {
			s.affectedTowns = append(s.affectedTowns, town)
		}
		weights[town] += s.Model.Points[points[i]].Weight
		total += s.Model.Points[points[i]].Weight
	}
	isSlight := func(town place.Town) bool { return weights[town] < total/float64(10*most) }
	s.affectedTowns = slices.DeleteFunc(s.affectedTowns, isSlight)
	slices.SortStableFunc(s.affectedTowns, func(a, b place.Town) int {
		return cmp.Or(cmp.Compare(weights[b], weights[a]), largestFirst(a, b))
	})
	s.affectedTowns = withoutTwinsAbroad(s.affectedTowns)
}

// withoutTwinsAbroad drops a town that lies just across a border from one before
// it. The points that it got are almost always the edge of that other town.
func withoutTwinsAbroad(towns []place.Town) (kept []place.Town) {
	const adjoining = 30_000 // metres
	for _, town := range towns {
		isTwin := func(other place.Town) bool {
			return other.Country() != town.Country() &&
				geometry.Distance(instance.LonLat, other.At, town.At) < adjoining
		}
		if !slices.ContainsFunc(kept, isTwin) {
			kept = append(kept, town)
		}
	}
	return kept
}

func (m *Model) placeOf(point int32) instance.Vertex {
	return instance.Vertex{X: m.Points[point].X, Y: m.Points[point].Y}
}

// townFinder keeps the towns around each cell of a coarse grid, since exposed points come in clusters.
type townFinder struct {
	places place.Gazetteer
	nearby map[instance.Vertex][]place.Town
}

// townOf returns the town nearby that the point's own row names. Failing that it
// returns the nearest, allowing for a larger one's reaching farther.
func (f townFinder) townOf(point instance.Point) (best place.Town, found bool) {
	const cell, within = 4, 0.25 // degrees
	at, mentioned := instance.Vertex{X: point.X, Y: point.Y}, textsOf(point)
	centre := instance.Vertex{X: cell * math.Round(at.X/cell), Y: cell * math.Round(at.Y/cell)}
	towns, known := f.nearby[centre]
	if !known {
		towns = f.places.Towns(boxAt(centre, cell/2+within), math.Inf(1))
		f.nearby[centre] = towns
	}
	least := math.Inf(1)
	for i := range towns {
		town := &towns[i]
		north := town.At.Y - at.Y
		if math.Abs(north) > within {
			continue
		}
		east := town.At.X + turnTowards(at.X, town.At.X) - at.X
		if math.Abs(east) > within {
			continue
		}
		if slices.Contains(mentioned, place.Fold(town.Name)) {
			return *town, true
		}
		// A point far out in the country is in no town, and must not put a city's name in red.
		const degreesPerSize, leastReach = 0.0025, 0.06
		distance, size := math.Hypot(north, east*math.Cos(at.Y*math.Pi/180)), math.Cbrt(town.Population)
		if distance <= max(leastReach, degreesPerSize*size) && distance/size < least {
			best, least, found = *town, distance/size, true
		}
	}
	return best, found
}

// textsOf returns a point's name and its columns' values, folded.
func textsOf(point instance.Point) []string {
	texts := []string{place.Fold(point.Name)}
	for _, value := range point.Properties.All() {
		texts = append(texts, place.Fold(value))
	}
	return texts
}

// affectedNames keeps each name off its town, where it would hide the exposed points.
func (p *painter) affectedNames() {
	left := p.mostAffected
	for _, town := range p.affectedTowns {
		if label, isNew := p.townLabel(town); left > 0 && isNew && p.camera.Shows(town.At) {
			label.Ink, label.Light = p.Theme.Affected, false
			distances := []float64{13, 22}
			if isHardestHit := left == p.mostAffected; isHardestHit {
				distances = append(distances, 32, 48)
			}
			for _, distance := range distances {
				if p.fitAround(label, distance, 1) {
					break
				}
			}
			left--
		}
	}
	if p.NamePoints && left == p.mostAffected {
		p.exposedNames()
	}
}

// exposedNames names the heaviest of the newly exposed points in view.
func (p *painter) exposedNames() {
	all := p.Model.Points
	points, _ := p.scanStatuses()
	points = slices.DeleteFunc(points, func(point int32) bool { return !p.camera.Shows(p.Model.placeOf(point)) })
	slices.SortStableFunc(points, func(a, b int32) int { return cmp.Compare(all[b].Weight, all[a].Weight) })
	for _, point := range points[:min(len(points), p.mostAffected)] {
		p.label(shorten(all[point].Name), p.camera.Pixel(p.Model.placeOf(point)), 11, p.Theme.Affected)
	}
}
