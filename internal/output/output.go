// Package output is the table of data formats in which an answer can be taken
// away. The page and the command line both offer it.
package output

import (
	"io"

	"maxexposure/internal/engine"
	"maxexposure/internal/export"
	"maxexposure/internal/incidence"
	"maxexposure/internal/lp"
	"maxexposure/solver/instance"
)

// Format is a kind of file.
type Format struct {
	// Name is the command line's, and Ending ends a file's name.
	Name, Ending, Title, Summary string
	// NeedsAnswer is false for a format that states only the question.
	NeedsAnswer bool
	Write       func(w io.Writer, p *engine.Prepared, k float64, removed []int) error
}

func ofRemoval(write func(io.Writer, *instance.Instance, *incidence.Incidence, []int) error) func(io.Writer, *engine.Prepared, float64, []int) error {
	return func(w io.Writer, p *engine.Prepared, _ float64, removed []int) error {
		return write(w, p.Instance, p.Incidence, removed)
	}
}

// Formats returns every format.
func Formats() []Format {
	return []Format{
		{"csv", "-points.csv", "Points (CSV)", "Each point's status, and the removed ranges that covered it", true, ofRemoval(export.PointsCSV)},
		{"ranges-csv", "-ranges.csv", "Ranges (CSV)", "Each range by name, the removed ones first", true, ofRemoval(export.RangesCSV)},
		{"geojson", ".geojson", "GeoJSON", "Points and ranges with their status, for a mapping program", true, ofRemoval(export.GeoJSON)},
		{"lp", ".lp", "Model (LP)", "The reduced integer program, for HiGHS, CBC and the like", false,
			func(w io.Writer, p *engine.Prepared, k float64, _ []int) error { return lp.Write(w, p, k) }},
	}
}

// Find returns the format with a name.
func Find(name string) (Format, bool) {
	for _, format := range Formats() {
		if format.Name == name {
			return format, true
		}
	}
	return Format{}, false
}
