package main

import (
	"fmt"
	"testing"
)

func TestTwoCountriesGiveOneCoastAndOneBorder(t *testing.T) {
	world, err := convert([]byte(`{"transform": {"scale": [2, 1], "translate": [10, 0]},
		"arcs": [[[1,1],[0,-1]], [[1,0],[-1,0],[1,1]], [[1,1],[1,-1],[-1,0]]],
		"objects": {
			"countries": {"geometries": [{"type": "Polygon", "arcs": [[0, 1]]}, {"type": "MultiPolygon", "arcs": [[[-1, 2]]]}]},
			"land": {"geometries": [{"type": "MultiPolygon", "arcs": [[[1, 2]]]}]}}}`))
	if err != nil || len(world.Land) != 1 || len(world.Borders) != 1 {
		t.Fatalf("got %v, %v", world, err)
	}
	got := fmt.Sprint(world.Land[0].Vertices, world.Borders[0].Vertices)
	if want := "[{10 0} {12 1} {14 0} {12 0} {10 0}] [{12 1} {12 0}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
