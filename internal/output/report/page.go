package report

import (
	"cmp"
	_ "embed"
	"io"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"maxexposure/internal/decimal"
	"maxexposure/internal/output"
	"maxexposure/internal/phrase"
	"maxexposure/internal/picture/figure"
	"maxexposure/solver"
)

//go:embed style.css
var style string

// policy lets the page load nothing and run nothing, whatever a name in it says.
const policy = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

// Write writes the page. All of the owner's text goes through gomponents, which escapes it.
func (r *Report) Write(w io.Writer) error {
	in := r.problem.Instance()
	title := cmp.Or(strings.TrimSpace(phrase.OneLine(in.Name)), "Untitled")
	worstMap, err := r.mapOf(r.worst())
	if err != nil {
		return err
	}
	build, err := r.whatToAdd()
	if err != nil {
		return err
	}
	reopen, err := r.reopen()
	if err != nil {
		return err
	}
	return h.Doctype(h.HTML(h.Lang("en"),
		h.Head(
			h.Meta(h.Charset("utf-8")),
			h.Meta(g.Attr("http-equiv", "Content-Security-Policy"), h.Content(policy)),
			h.Meta(h.Name("viewport"), h.Content("width=device-width, initial-scale=1")),
			h.TitleEl(g.Text(title+": the worst case")),
			h.StyleEl(g.Raw(style))),
		h.Body(h.Main(
			h.Header(
				note("Max Exposure report · "+r.options.Date.Format("2 January 2006")),
				h.H1(g.Text(title))),
			r.finding(), worstMap,
			r.whatFails(), r.whoIsCutOff(), r.elsewhere(), r.howItGrows(),
			r.whatToProtect(), build,
			r.assumptions(), r.proofs(), reopen)),
	)).Render(w)
}

func (r *Report) mapOf(result solver.Result) (g.Node, error) {
	drawing := figure.Of(output.Answer{Problem: r.problem, Result: result}, r.world)
	// The report's own sentences stand beside it, and the map must share a page with them.
	drawing.Caption, drawing.Tallest = "", 0.62
	if r.options.WholeMap {
		drawing.Window = nil
	}
	svg, err := drawing.SVG()
	return h.Figure(h.Class("map"), h.Role("img"),
		h.Aria("label", "Map of what fails and who is cut off"), g.Raw(svg)), err
}

func section(title string, content ...g.Node) g.Node {
	return h.Section(h.H2(g.Text(title)), g.Group(content))
}

func paragraph(text string) g.Node { return g.If(text != "", h.P(g.Text(text))) }

func note(text string) g.Node { return g.If(text != "", h.P(h.Class("note"), g.Text(text))) }

func given(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// bullets leaves out the empty texts.
func bullets(texts ...string) g.Node {
	return h.Ul(g.Map(texts, func(text string) g.Node { return g.If(text != "", h.Li(g.Text(text))) }))
}

// table has words in its first columns, and numbers in the rest.
type table struct {
	headings    []string
	wordColumns int
	rows        [][]string
	// more is how many rows were left out.
	more int
}

func (t table) node() g.Node {
	line := func(cell func(...g.Node) g.Node, texts []string) g.Node {
		var cells g.Group
		for i, text := range texts {
			cells = append(cells, cell(g.If(i >= t.wordColumns, h.Class("number")), g.Text(text)))
		}
		return h.Tr(cells)
	}
	return g.Group{
		h.Table(h.THead(line(h.Th, t.headings)), h.TBody(g.Map(t.rows, func(row []string) g.Node {
			return line(h.Td, row)
		}))),
		andMore(t.more),
	}
}

func andMore(count int) g.Node {
	return g.If(count > 0, note("And "+decimal.Text(float64(count))+" more, which the app lists and exports."))
}

// first returns the start of a long list, and how many follow.
func first[T any](all []T, most int) ([]T, int) {
	return all[:min(len(all), most)], max(0, len(all)-most)
}
