package construct

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/incidence"
	"maxexposure/internal/phrase"
	"maxexposure/solver/instance"
)

// Subgraph is a removal in the terms of the graph behind an instance.
type Subgraph struct {
	Vertices []string `json:"vertices"`
	// Edges counts the graph's edges among the vertices, and Weight adds them up.
	Edges  int     `json:"edges"`
	Weight float64 `json:"weight"`
}

// SubgraphOf needs nothing but the instance, whose ranges are named after the
// vertices. It returns false if the instance was not made from a graph.
func SubgraphOf(in *instance.Instance, removed []int) (Subgraph, bool) {
	if !slices.Contains([]string{checkerboard, bipartiteDouble, convexPolygons}, in.Construction) {
		return Subgraph{}, false
	}
	cover, err := incidence.Build(context.Background(), in)
	if err != nil || slices.ContainsFunc(removed, func(r int) bool { return r < 0 || r >= len(in.Ranges) }) {
		return Subgraph{}, false
	}
	sub, chosen := Subgraph{Vertices: []string{}}, map[string]bool{}
	for _, r := range removed {
		if name := vertexOf(in, r); !chosen[name] {
			chosen[name], sub.Vertices = true, append(sub.Vertices, name)
		}
	}
	var weight decimal.Sum
	counted := map[[2]string]bool{}
	for i, point := range in.Points {
		ends := cover.RangesOf.At(i)
		if len(ends) == 0 || slices.ContainsFunc(ends, func(r int32) bool { return !chosen[vertexOf(in, int(r))] }) {
			continue
		}
		// The double has two points for an edge.
		if in.Construction == bipartiteDouble {
			u, v := vertexOf(in, int(ends[0])), vertexOf(in, int(ends[len(ends)-1]))
			if counted[[2]string{v, u}] {
				continue
			}
			counted[[2]string{u, v}] = true
		}
		sub.Edges++
		weight.Add(point.Weight)
	}
	sub.Weight = weight.Value()
	return sub, true
}

func vertexOf(in *instance.Instance, r int) string {
	name := in.Ranges[r].Name
	if name == "" {
		return fmt.Sprintf("range %d", r)
	}
	for _, suffix := range copySuffixes {
		if vertex, isCopy := strings.CutSuffix(name, suffix); isCopy && in.Construction == bipartiteDouble {
			return vertex
		}
	}
	return name
}

// ReadBack says in a sentence which subgraph a removal stands for. It returns
// false if the instance was not made from a graph.
func ReadBack(in *instance.Instance, removed []int) (sentence string, ok bool) {
	sub, ok := SubgraphOf(in, removed)
	if !ok {
		return "", false
	}
	if len(sub.Vertices) == 0 {
		return "In the graph, this picks no vertices.", true
	}
	edges := decimal.Count(sub.Edges, "edge")
	if sub.Weight != float64(sub.Edges) {
		edges += " of total weight " + decimal.Text(sub.Weight)
	}
	lead := "In the graph, this is"
	if in.Construction == bipartiteDouble {
		lead = "In the graph before doubling, these columns and rows are"
	}
	vertices := vertexCount(len(sub.Vertices))
	return fmt.Sprintf("%s a subgraph of %s and %s: %s.", lead, vertices, edges, listed(sub.Vertices)), true
}

func vertexCount(n int) string {
	if n == 1 {
		return "1 vertex"
	}
	return decimal.Text(float64(n)) + " vertices"
}

// listed joins names for a sentence, and counts the rest of a long list.
func listed(names []string) string {
	const mostListed = 40
	if len(names) > mostListed {
		return phrase.Some(names[:mostListed], len(names))
	}
	if last := len(names) - 1; last > 0 {
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
