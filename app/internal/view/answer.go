package view

import (
	"cmp"
	"slices"
	"strings"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"maxexposure/app/internal/panel"
	"maxexposure/internal/decimal"
	"maxexposure/internal/output/words"
	"maxexposure/internal/picture/scene"
)

// mostListed keeps lists short; the table has the rest.
const mostListed = 40

func (u *ui) answerView() g.Node {
	in, nouns := u.Work.Instance, u.Work.Totals.Nouns
	if len(in.Points) == 0 || len(in.Ranges) == 0 {
		return u.invitation()
	}
	reading := "The crossed-out " + nouns.Range.Many + " fail, and the red diamonds are the " +
		nouns.Point.Many + " that they leave uncovered."
	if !u.WhatIf.Active() {
		// A description may name a radius or a region that the what-if has changed.
		reading = cmp.Or(in.Description, reading)
	}
	size := nouns.Point.Count(float64(len(in.Points))) + " and " + u.Work.Totals.Failing().Count(float64(len(in.Ranges)))
	readBack := u.Picture.ReadBack()
	return g.Group{
		h.P(g.Text(reading)),
		g.If(readBack != "", h.P(h.Class("callout"), testID("read-back"), g.Text(readBack))),
		g.Iff(!u.Work.IsAuto(), func() g.Node {
			return g.Group{u.guarantee(), row(u.linkButton("Use the exact solver instead", u.useExactSolver))}
		}),
		u.failing(),
		note(size + ". " + in.Credit),
		u.nounFields(),
	}
}

func (u *ui) useExactSolver() { u.Work.SetAlgorithm("", 0, 0) }

func (u *ui) invitation() g.Node {
	return g.Group{
		h.P(g.Text("Draw some ranges, and some points for them to cover, with the tools at the top. " +
			"The answer follows each change.")),
		row(u.button("Pick an example", func() { u.Panel.OpenDialog(panel.GalleryDialog) }),
			u.button("Import your data", func() { u.Panel.OpenDialog(panel.ImportDialog) })),
	}
}

// failing lists the ranges that fail, and offers what a planner asks next.
func (u *ui) failing() g.Node {
	shown, _ := u.Picture.Scene()
	if len(shown.Removed) == 0 {
		return nil
	}
	zoom := func() { u.Viewport.Frame(scene.Items{Ranges: shown.Removed}) }
	return g.Group{
		row(u.button("What to protect", func() { u.Panel.Show(panel.Fortify) }), u.reportButton("Make a report")),
		h.Div(h.Class("heading"), h.H2(g.Text("What fails")), u.linkButton("Zoom to them", zoom)),
		u.rangeChips(shown.Removed, u.Selection.PickRange),
	}
}

func (u *ui) reportButton(label string) g.Node {
	return u.button(label, u.Export.Report, testID("report"), disabledUnless(u.Export.CanReport()))
}

func (u *ui) rangeChips(ranges []int, choose func(r int)) g.Node {
	listed := ranges[:min(len(ranges), mostListed)]
	chip := func(r int) g.Node {
		chosen := g.If(slices.Equal(u.Selection.Ranges, []int{r}), h.Class("chosen"))
		return h.Li(u.button(words.RangeName(u.Work.Instance, r), func() { choose(r) }, chosen))
	}
	rest := decimal.Text(float64(len(ranges) - len(listed)))
	return h.Ul(h.Class("chips"),
		g.Map(listed, chip),
		g.If(len(listed) < len(ranges), h.Li(h.Class("note"), g.Text("and "+rest+" more"))))
}

// nounFields let the visitor have the page speak of stores and people.
func (u *ui) nounFields() g.Node {
	nouns := u.Work.Base.Nouns
	noun := func(label, example string, word *string) g.Node {
		set := func(text string) {
			*word = strings.TrimSpace(text)
			u.Work.SetNouns(nouns)
		}
		return field(label, u.nameInput(*word, set, h.Placeholder(example)))
	}
	return h.Details(h.Summary(g.Text("Use your own words")),
		h.Div(h.Class("fields pairs"),
			noun("The ranges are", "stores", &nouns.Ranges),
			noun("The points are", "towns", &nouns.Points),
			g.If(u.Work.Totals.Weighted, noun("The weights count", "people", &nouns.Weight))))
}
