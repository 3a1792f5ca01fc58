// Package cutoff says who loses their cover: point by point, and in totals by a column.
package cutoff

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/incidence"
	"maxexposure/internal/output/words"
	"maxexposure/internal/phrase"
	"maxexposure/internal/whatif"
	"maxexposure/solver"
	"maxexposure/solver/instance"
)

// Points returns the points that had cover and lose it, the heaviest first.
func Points(in *instance.Instance, statuses []incidence.Status) (points []int) {
	for p, status := range statuses {
		if status == incidence.Exposed {
			points = append(points, p)
		}
	}
	slices.SortStableFunc(points, func(a, b int) int { return cmp.Compare(in.Points[b].Weight, in.Points[a].Weight) })
	return points
}

// Total is the loss among the points that share a value.
type Total struct {
	// Value is as the first of them writes it, or "(blank)".
	Value string
	// Lost is the weight that loses its cover, out of the weight Of all that share the value.
	Lost, Of float64
	Points   []int
}

// Totals adds up the points that are cut off by a column, the greatest loss first.
func Totals(in *instance.Instance, points []int, column string) ([]Total, error) {
	cell, err := whatif.PointRows(in).Column(column)
	if err != nil {
		return nil, err
	}
	var totals []Total
	rowOf := map[string]int{}
	for _, p := range points {
		key := whatif.Key(cell(p))
		if _, known := rowOf[key]; !known {
			rowOf[key] = len(totals)
			totals = append(totals, Total{Value: cmp.Or(strings.TrimSpace(cell(p)), "(blank)")})
		}
		totals[rowOf[key]].Points = append(totals[rowOf[key]].Points, p)
	}
	all := make([]decimal.Sum, len(totals))
	for p := range in.Points {
		if row, known := rowOf[whatif.Key(cell(p))]; known {
			all[row].Add(in.Points[p].Weight)
		}
	}
	for row := range totals {
		totals[row].Lost, totals[row].Of = Weight(in, totals[row].Points), all[row].Value()
	}
	slices.SortStableFunc(totals, func(a, b Total) int { return cmp.Compare(b.Lost, a.Lost) })
	return totals, nil
}

// Weight adds up some points.
func Weight(in *instance.Instance, points []int) float64 {
	var sum decimal.Sum
	for _, p := range points {
		sum.Add(in.Points[p].Weight)
	}
	return sum.Value()
}

// LikelyColumn returns the column of text that sorts some points into the
// fewest groups, but more than one. It is "" if none gathers them.
func LikelyColumn(in *instance.Instance, points []int) (likely string) {
	const sampleSize = 2000
	sample := points[:min(len(points), sampleSize)]
	values := map[string]map[string]bool{}
	var columns []string
	for _, p := range sample {
		for column, value := range in.Points[p].Properties.All() {
			if _, err := strconv.ParseFloat(value, 64); err == nil {
				continue
			}
			if values[column] == nil {
				values[column], columns = map[string]bool{}, append(columns, column)
			}
			values[column][value] = true
		}
	}
	fewest := len(sample)
	for _, column := range columns {
		if groups := len(values[column]); groups > 1 && groups < fewest {
			likely, fewest = column, groups
		}
	}
	return likely
}

// Places says for each removal where its loss lies: by the likeliest column of
// the points, or else by the ranges that fail.
func Places(in *instance.Instance, cover *incidence.Incidence, cases []solver.Result) (places []string) {
	column := ""
	for i, worst := range cases {
		points := Points(in, cover.Statuses(worst.Removed))
		if i == 0 {
			column = LikelyColumn(in, points)
		}
		places = append(places, cmp.Or(place(in, points, column), words.SomeRanges(in, worst.Removed, 2), "Nowhere"))
	}
	return places
}

// place names where most of some points' weight lies, by a column: "Kern and Tulare".
func place(in *instance.Instance, points []int, column string) string {
	totals, err := Totals(in, points, column)
	if err != nil || len(totals) == 0 {
		return ""
	}
	const most = 2
	var names []string
	for _, total := range totals[:min(most, len(totals))] {
		names = append(names, total.Value)
	}
	if len(totals) > most {
		return phrase.Some(names, len(totals))
	}
	return strings.Join(names, " and ")
}
