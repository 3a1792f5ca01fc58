package scene

import (
	"slices"
	"testing"

	"maxexposure/internal/geometry"
	"maxexposure/internal/incidence"
	"maxexposure/internal/picture/place"
	"maxexposure/solver/instance"
)

func (r *record) texts() (texts []string) {
	for _, label := range r.labels {
		texts = append(texts, label.Text)
	}
	slices.Sort(texts)
	return texts
}

// twoClusters has 60 points about (10, 50) and 60 about (14, 50).
func twoClusters() (in *instance.Instance, all instance.Members) {
	in = &instance.Instance{Space: instance.LonLat}
	for i := range 120 {
		x, y := 10+4*float64(i/60)+0.02*float64(i%6), 50+0.02*float64(i%60/6)
		in.Points, all = append(in.Points, instance.Point{X: x, Y: y, Weight: 1}), append(all, i)
	}
	return in, all
}

func TestTownsAreNamedByZoomOrBecauseTheyAreAffected(t *testing.T) {
	in, _ := twoClusters()
	model, camera := fitted(in)
	file, err := place.Decode(place.Encode(nil, []place.Town{
		{Name: "City", At: instance.Vertex{X: 12, Y: 50}, Population: 1e6, FromScale: 4},
		{Name: "Its suburb", At: instance.Vertex{X: 12.02, Y: 50}, Population: 1e4, FromScale: 4},
		{Name: "Village", At: instance.Vertex{X: 10.05, Y: 50.03}, Population: 1e3, FromScale: 1000},
		{Name: "Spared", At: instance.Vertex{X: 13.9, Y: 50.1}, Population: 1e3, FromScale: 1000},
	}))
	if err != nil {
		t.Fatal(err)
	}
	plain := Scene{Model: model, Theme: Light(), Places: place.Gazetteer{file}}
	plain.Statuses = []incidence.Status{incidence.Exposed}
	closeUp := camera.Fit(model.PointBox(9), camera.frame(0)).Zoom(8, Middle(camera.frame(0)))
	figure, overStreets := plain, plain
	figure.NameAffected(3)
	overStreets.OverStreets = true
	for name, c := range map[string]struct {
		scene  Scene
		camera Camera
		want   []string
	}{
		"from afar":    {plain, camera, []string{"City"}},
		"close up":     {plain, closeUp, []string{"Village"}},
		"in a figure":  {figure, camera, []string{"City", "Village"}},
		"over streets": {overStreets, camera, nil},
	} {
		var drawn record
		if c.scene.Draw(&drawn, c.camera); !slices.Equal(drawn.texts(), c.want) {
			t.Errorf("%s: the labels are %q", name, drawn.texts())
		}
		if slices.ContainsFunc(drawn.labels, func(label Label) bool { return label.Ink.A == 0 }) {
			t.Errorf("%s: a label has no ink", name)
		}
	}
}

func TestAListOfPointsIsDrawnAtItsSite(t *testing.T) {
	in, all := twoClusters()
	site := instance.Vertex{X: 9, Y: 49}
	for _, members := range []instance.Members{all, nil} {
		in.Ranges = []instance.Range{{Shape: members, Cost: 1, Reach: &instance.Reach{Site: &site}}}
		model, camera := fitted(in)
		if !camera.Shows(site) || model.RangeAt(camera, camera.Pixel(site), 3) != 0 {
			t.Errorf("with %d members, the range is not at its site", len(members))
		}
	}
}

func TestRangesThatFailTogetherAreDrawnWhereTheyAre(t *testing.T) {
	in, all := twoClusters()
	square := func(x float64) []instance.Polygon {
		return []instance.Polygon{{{X: x, Y: 50}, {X: x + 0.1, Y: 50}, {X: x + 0.1, Y: 50.2}, {X: x, Y: 50.2}}}
	}
	parts := func(radius float64) *instance.Reach {
		west, east := instance.Disk{X: 10.05, Y: 50.1, R: radius}, instance.Disk{X: 14.05, Y: 50.1, R: radius}
		return &instance.Reach{Parts: []instance.Shape{west, east}}
	}
	for name, merged := range map[string]instance.Range{
		"a list":   {Shape: all},
		"polygons": {Shape: instance.MultiPolygon{square(10), square(14)}},
		"disks":    {Shape: all, Reach: parts(2e4)},
		"sites":    {Shape: all, Reach: parts(0)},
	} {
		in.Ranges = []instance.Range{merged}
		model, camera := fitted(in)
		for x, want := range map[float64]int{10.05: 0, 12.05: -1, 14.05: 0} {
			if got := model.RangeAt(camera, camera.Pixel(instance.Vertex{X: x, Y: 50.1}), 20); got != want {
				t.Errorf("%s: at longitude %v is range %d", name, x, got)
			}
		}
		var before, after record
		Scene{Model: model}.Draw(&before, camera)
		Scene{Model: model, Removed: []int{0}}.Draw(&after, camera)
		if crosses := after.stamps - before.stamps; crosses != 2 {
			t.Errorf("%s: there are %d crosses", name, crosses)
		}
	}
}

func TestTheAffectedAreaHoldsTheRemovedRangesAcrossTheDateline(t *testing.T) {
	in := &instance.Instance{Space: instance.LonLat}
	for _, x := range []float64{150, 179, -179, -150} {
		in.Ranges = append(in.Ranges, instance.Range{Shape: instance.Disk{X: x, R: 5e4}, Cost: 1})
	}
	model, camera := fitted(in)
	if got := (Scene{Model: model}).Affected(); got != model.Extent {
		t.Errorf("with nothing removed, the area is %v", got)
	}
	affected := Scene{Model: model, Removed: []int{1, 2}}.Affected()
	camera = camera.Fit(affected, camera.frame(0))
	for r, want := range []bool{false, true, true, false} {
		box := camera.nearestBox(model.boxes[r])
		if encloses(camera.frame(0), box) != want || geometry.Overlap(camera.frame(0), box) != want {
			t.Errorf("range %d is drawn at %v", r, box)
		}
	}
}

func TestATownIsNotCalledAffectedForPointsThatAreNotItsOwn(t *testing.T) {
	in := &instance.Instance{Space: instance.LonLat}
	for _, y := range []float64{0.06, 0.05, 0.04, -0.01, 5.2} {
		in.Points = append(in.Points, instance.Point{Y: y, Weight: 1})
	}
	file, err := place.Decode(place.Encode(nil, []place.Town{
		{Name: "Home", Within: "State, Here", At: instance.Vertex{Y: 0.05}, Population: 5e5, FromScale: 1},
		{Name: "Over the river", Within: "There", At: instance.Vertex{Y: -0.03}, Population: 1e6, FromScale: 1},
		{Name: "Far from the farm", Within: "Here", At: instance.Vertex{Y: 5}, Population: 1e5, FromScale: 1},
	}))
	if err != nil {
		t.Fatal(err)
	}
	scene := Scene{Model: NewModel(in), Places: place.Gazetteer{file}}
	scene.Statuses = slices.Repeat([]incidence.Status{incidence.Exposed}, len(in.Points))
	if scene.NameAffected(3); len(scene.affectedTowns) != 1 || scene.affectedTowns[0].Name != "Home" {
		t.Errorf("the affected towns are %v", scene.affectedTowns)
	}
}

func TestAPointBelongsToTheTownThatItsRowNames(t *testing.T) {
	file, err := place.Decode(place.Encode(nil, []place.Town{
		{Name: "El Paso", At: instance.Vertex{X: -106.49, Y: 31.76}, Population: 7e5, FromScale: 1},
		{Name: "Juárez", At: instance.Vertex{X: -106.46, Y: 31.72}, Population: 15e5, FromScale: 1},
		{Name: "Austin", At: instance.Vertex{X: -97.74, Y: 30.27}, Population: 9e5, FromScale: 1},
	}))
	if err != nil {
		t.Fatal(err)
	}
	for city, want := range map[string]string{"EL PASO": "El Paso", "Austin": "Juárez", "": "Juárez"} {
		point := instance.Point{X: -106.3, Y: 31.69, Weight: 1, Properties: instance.Properties{}.With("city", city)}
		in := &instance.Instance{Space: instance.LonLat, Points: []instance.Point{point}}
		scene := Scene{Model: NewModel(in), Places: place.Gazetteer{file}}
		scene.Statuses = []incidence.Status{incidence.Exposed}
		if scene.NameAffected(3); len(scene.affectedTowns) != 1 || scene.affectedTowns[0].Name != want {
			t.Errorf("a point of %q affects %v, want %s", city, scene.affectedTowns, want)
		}
	}
}

func TestTheLegendUsesTheOwnersNoun(t *testing.T) {
	for nouns, want := range map[string]string{"": "Range, Removed range", "airports": "Airport, Failed airport"} {
		keys := Scene{Model: NewModel(&instance.Instance{Nouns: instance.Nouns{Ranges: nouns}})}.Legend()
		if got := keys[0].Name + ", " + keys[1].Name; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
