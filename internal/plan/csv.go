package plan

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/export"
	"maxexposure/internal/report"
	"maxexposure/solver/instance"
)

// WriteCSV writes a row for each step.
func (c Curve) WriteCSV(w io.Writer, in *instance.Instance) error {
	rows := [][]string{{"k", "exposed", "upper_bound", "proved", "random_average", "cost", "removed_ranges"}}
	for _, step := range c.Steps {
		rows = append(rows, []string{decimal.Plain(step.K), decimal.Plain(step.Exposed), decimal.Plain(step.UpperBound),
			strconv.FormatBool(step.Optimal), decimal.Plain(step.Random), decimal.Plain(step.Cost), namesCell(in, step.Removed)})
	}
	return writeRows(w, rows)
}

// WriteCSV writes the answer in one row.
func (t Threshold) WriteCSV(w io.Writer, in *instance.Instance) error {
	row := []string{decimal.Plain(t.Target), strconv.FormatBool(t.Reachable), decimal.Plain(t.Most), strconv.FormatBool(t.Proved), "", "", "", ""}
	if t.Reachable {
		row = append(row[:4], decimal.Plain(t.K), decimal.Plain(t.LowerBound), decimal.Plain(t.Exposed), namesCell(in, t.Removed))
	}
	return writeRows(w, [][]string{{"target", "reachable", "most_exposed", "proved", "k", "lower_bound", "exposed", "removed_ranges"}, row})
}

// WriteCSV writes a row for each range, in the ranking's order.
func (k Ranking) WriteCSV(w io.Writer, in *instance.Instance) error {
	rows := [][]string{{"index", "name", "cost", "protected", "exposes_alone", "in_worst_case", "worst_case_if_protected", "drop", "proved"}}
	for _, rank := range k.Ranges {
		row := append(rangeCells(in, rank.Range), strconv.FormatBool(in.Ranges[rank.Range].Protected), decimal.Plain(rank.Alone), strconv.FormatBool(rank.InWorst))
		if relief := rank.IfProtected; relief != nil {
			row = append(row, decimal.Plain(relief.Exposed), decimal.Plain(relief.Drop), strconv.FormatBool(relief.Proved))
		} else {
			row = append(row, "", "", "")
		}
		rows = append(rows, row)
	}
	return writeRows(w, rows)
}

// WriteCSV writes a row for each range that is protected, or removed before or after.
func (f Fortification) WriteCSV(w io.Writer, in *instance.Instance) error {
	rows := [][]string{{"index", "name", "cost", "protect", "removed_before", "removed_after", "exposed_before", "exposed_after", "proved"}}
	listed := map[int]bool{}
	for _, r := range slices.Concat(f.Protect, f.Before.Removed, f.Removed) {
		if listed[r] {
			continue
		}
		listed[r] = true
		among := func(ranges []int) string { return strconv.FormatBool(slices.Contains(ranges, r)) }
		rows = append(rows, append(rangeCells(in, r), among(f.Protect), among(f.Before.Removed), among(f.Removed),
			decimal.Plain(f.Before.Exposed), decimal.Plain(f.Exposed), strconv.FormatBool(f.Proved)))
	}
	return writeRows(w, rows)
}

func rangeCells(in *instance.Instance, r int) []string {
	return []string{strconv.Itoa(r), export.SpreadsheetText(in.Ranges[r].Name), decimal.Plain(in.Ranges[r].Cost)}
}

func namesCell(in *instance.Instance, ranges []int) string {
	names := make([]string, len(ranges))
	for i, r := range ranges {
		names[i] = report.RangeName(in, r)
	}
	return export.SpreadsheetText(strings.Join(names, "; "))
}

// writeRows starts with the byte-order mark that Excel needs to read UTF-8.
func writeRows(w io.Writer, rows [][]string) error {
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	table := csv.NewWriter(w)
	table.UseCRLF = true
	return table.WriteAll(rows)
}
