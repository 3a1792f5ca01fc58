package whatif

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/phrase"
	"maxexposure/solver/instance"
)

// Rows are an instance's points or ranges, seen as a table.
type Rows struct {
	Len int
	// Noun names the rows in messages.
	Noun       phrase.Noun
	properties func(row int) instance.Properties
	// own are the columns that every instance has.
	own []ownColumn
}

type ownColumn struct {
	name string
	cell func(row int) string
}

// PointRows returns the points as a table.
func PointRows(in *instance.Instance) Rows {
	return Rows{
		Len:        len(in.Points),
		Noun:       phrase.NounsOf(in).Point,
		properties: func(p int) instance.Properties { return in.Points[p].Properties },
		own: []ownColumn{
			{"name", func(p int) string { return in.Points[p].Name }},
			{"weight", func(p int) string { return decimal.Plain(in.Points[p].Weight) }},
		},
	}
}

// RangeRows returns the ranges as a table.
func RangeRows(in *instance.Instance) Rows {
	return Rows{
		Len:        len(in.Ranges),
		Noun:       phrase.NounsOf(in).Range,
		properties: func(r int) instance.Properties { return in.Ranges[r].Properties },
		own: []ownColumn{
			{"name", func(r int) string { return in.Ranges[r].Name }},
			{"cost", func(r int) string { return decimal.Plain(in.Ranges[r].Cost) }},
		},
	}
}

// Properties returns the columns that came from the owner's file, in the order first met.
func (rows Rows) Properties() (columns []string) {
	seen := map[string]bool{}
	for row := range rows.Len {
		at := 0
		for column := range rows.properties(row).All() {
			// Most rows repeat the first one's columns, which spares the lookup.
			if at >= len(columns) || columns[at] != column {
				if !seen[column] {
					seen[column], columns = true, append(columns, column)
				}
			}
			at++
		}
	}
	return columns
}

// Columns returns the properties, and then the rows' own columns that none of them hides.
func (rows Rows) Columns() []string {
	columns := rows.Properties()
	for _, own := range rows.own {
		if !slices.Contains(columns, own.name) {
			columns = append(columns, own.name)
		}
	}
	return columns
}

// Column returns a column's cells. Its name may differ in case, unless that fits two.
func (rows Rows) Column(name string) (cell func(row int) string, err error) {
	// Most columns are in the first row, which spares a look at all the others.
	if rows.Len > 0 && rows.properties(0).Get(name) != "" {
		return func(row int) string { return rows.properties(row).Get(name) }, nil
	}
	properties := rows.Properties()
	at := slices.Index(properties, name)
	if at < 0 {
		at = slices.IndexFunc(properties, func(column string) bool { return Key(column) == Key(name) })
	}
	if at >= 0 {
		return func(row int) string { return rows.properties(row).Get(properties[at]) }, nil
	}
	for _, own := range rows.own {
		if own.name == Key(name) {
			return own.cell, nil
		}
	}
	return nil, fmt.Errorf("the %s have no column %.40q; they have %s", rows.Noun.Many, name, listSome(rows.Columns()))
}

// Key is the form in which values are compared: whatever their case and spacing.
func Key(value string) string {
	if strings.Contains(value, "  ") {
		value = strings.Join(strings.Fields(value), " ")
	}
	return strings.ToLower(strings.TrimSpace(value))
}

// Values returns a column's different values, in order, as first written.
func (rows Rows) Values(column string) (values []string) {
	cell, err := rows.Column(column)
	if err != nil {
		return nil
	}
	seen := map[string]bool{"": true}
	for row := range rows.Len {
		if value := cell(row); !seen[Key(value)] {
			seen[Key(value)], values = true, append(values, strings.TrimSpace(value))
		}
	}
	slices.Sort(values)
	return values
}

func listSome(texts []string) string {
	const most = 12
	var quoted []string
	for _, text := range texts[:min(most, len(texts))] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text))
	}
	return phrase.Some(quoted, len(texts))
}

// numberIn reads a cell as a finite number.
func numberIn(text string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}
