package report

import (
	"cmp"
	"math"
	"slices"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"maxexposure/internal/decimal"
	"maxexposure/internal/incidence"
	"maxexposure/internal/output/cutoff"
	"maxexposure/internal/output/words"
	"maxexposure/internal/phrase"
	"maxexposure/internal/picture/chart"
	"maxexposure/internal/picture/scene"
	"maxexposure/solver"
)

// How many rows of each list are printed.
const mostRanges, mostTotals, mostPoints = 40, 15, 60

func (r *Report) words() words.Totals { return words.Total(r.problem.Instance()) }

func (r *Report) finding() g.Node {
	totals, worst := r.words(), r.worst()
	headline := totals.Headline(worst)
	class := "verdict"
	if worst.Optimal {
		class += " proved"
	}
	return h.Section(h.ID("finding"),
		h.P(h.Class("finding"), g.Text(headline.Before), h.Strong(g.Text(headline.Amount)), g.Text(headline.After)),
		h.P(g.Text(headline.Context+" "), h.Span(h.Class(class), g.Text(r.verdict()))),
		g.If(totals.WhatIf != "", note("What if: "+totals.WhatIf+".")))
}

// verdict is for a reader who has not met the word optimal.
func (r *Report) verdict() string {
	if r.worst().Optimal {
		return "Proved: no other " + r.failures() + " would be worse."
	}
	return words.Verdict(r.worst())
}

// failures names the budget: "10 failures", or "failures that cost up to 80".
func (r *Report) failures() string {
	if r.words().Priced {
		return "failures that cost up to " + decimal.Text(r.options.K)
	}
	return phrase.Noun{One: "single failure",
		Many: decimal.Text(math.Floor(r.options.K)) + " failures"}.For(math.Floor(r.options.K))
}

func (r *Report) whatFails() g.Node {
	in, cover, totals := r.problem.Instance(), incidence.Of(r.problem), r.words()
	statuses := cover.Statuses(r.worst().Removed)
	type share struct {
		r            int
		covers, lost decimal.Sum
	}
	shares := make([]*share, len(r.worst().Removed))
	for i, failed := range r.worst().Removed {
		shares[i] = &share{r: failed}
		for _, p := range cover.PointsIn.At(failed) {
			if shares[i].covers.Add(in.Points[p].Weight); statuses[p] == incidence.Exposed {
				shares[i].lost.Add(in.Points[p].Weight)
			}
		}
	}
	slices.SortStableFunc(shares, func(a, b *share) int { return cmp.Compare(b.lost.Value(), a.lost.Value()) })
	list := table{headings: []string{phrase.Capital(totals.Failing().One),
		totals.Measure() + " covered", "Of those, cut off"}}
	list.wordColumns = 1
	shares, list.more = first(shares, mostRanges)
	for _, s := range shares {
		list.rows = append(list.rows,
			[]string{words.RangeInFull(in, s.r), decimal.Text(s.covers.Value()), decimal.Text(s.lost.Value())})
	}
	return g.If(len(shares) > 0, section("What fails", list.node(),
		note("Their areas overlap, so the last column can add up to more than the loss.")))
}

func (r *Report) whoIsCutOff() g.Node {
	if len(r.cutOff) == 0 {
		return nil
	}
	in, totals := r.problem.Instance(), r.words()
	points, more := first(r.cutOff, mostPoints)
	name := func(p int) g.Node {
		weight := h.Span(h.Class("note"), g.Text(" "+decimal.Text(in.Points[p].Weight)))
		return h.Li(g.Text(words.PointName(in, p)), g.If(totals.Weighted, weight))
	}
	heading := "The " + totals.Nouns.Point.Count(float64(len(r.cutOff)))
	if totals.Weighted {
		heading += ", the largest first"
	}
	return section("Who is cut off",
		g.Iff(len(r.totals) > 0, r.totalsTable),
		h.H3(g.Text(heading)), h.Ul(h.Class("names"), g.Map(points, name)), andMore(more))
}

func (r *Report) totalsTable() g.Node {
	list := table{headings: []string{phrase.Capital(r.options.By), "Lose cover", "Out of", "Share"}, wordColumns: 1}
	var totals []cutoff.Total
	totals, list.more = first(r.totals, mostTotals)
	for _, total := range totals {
		share := words.Share(total.Lost, total.Of)
		list.rows = append(list.rows, []string{total.Value, decimal.Text(total.Lost), decimal.Text(total.Of), share})
	}
	return list.node()
}

func (r *Report) elsewhere() g.Node {
	if len(r.cases) < 2 {
		return nil
	}
	in := r.problem.Instance()
	list := table{headings: []string{"Where", "What fails", "Lose cover"}, wordColumns: 2}
	for i, place := range cutoff.Places(in, incidence.Of(r.problem), r.cases)[1:] {
		next := r.cases[i+1]
		list.rows = append(list.rows, []string{place, words.SomeRanges(in, next.Removed, 3), words.LossText(next)})
	}
	if list.rows[0][0] == words.SomeRanges(in, r.cases[1].Removed, 2) {
		// No column says where, so the first would only repeat the second.
		list.headings, list.wordColumns = list.headings[1:], 1
		for i := range list.rows {
			list.rows[i] = list.rows[i][1:]
		}
	}
	ranges := r.words().Nouns.Range.Many
	return section("The next-worst cases elsewhere",
		paragraph("Each is the worst that is left if the "+ranges+" of the cases before it hold."), list.node())
}

func (r *Report) howItGrows() g.Node {
	totals := r.words()
	axes := chart.Axes{
		Theme: scene.Light(), Width: 620, Height: 230, Top: 26,
		XTitle: totals.Failing().Title() + " that fail", YTitle: totals.Measure() + " exposed",
	}
	if totals.Priced {
		axes.XTitle = "Budget for failures"
	}
	comparison := ""
	if at := slices.IndexFunc(r.curve.Steps, func(step solver.Step) bool { return step.K == r.options.K }); at >= 0 {
		random := max(0, r.curve.Steps[at].Random-r.worst().NeverCovered)
		if random >= 10 {
			random = math.Round(random)
		}
		comparison = "Chosen at random, " + r.failures() + " would take cover from about " +
			totals.Amount(random) + " on average. "
	}
	return h.Section(h.Class("whole"), h.H2(g.Text("How it grows with more failures")),
		h.Figure(chart.Curve{Axes: axes, Steps: r.curve.Steps, Marked: r.options.K}.Node()),
		paragraph(comparison+given(r.worst().NeverCovered > 0, "The chart counts the never covered too.")))
}

func (r *Report) whatToProtect() g.Node {
	if r.protection == nil {
		return nil
	}
	in := r.problem.Instance()
	var names []string
	for _, protected := range r.protection.Protect {
		names = append(names, words.RangeInFull(in, protected))
	}
	return r.plan("What to protect", words.Protection(in, *r.protection), names, r.protection.After)
}

func (r *Report) whatToAdd() (g.Node, error) {
	if r.expansion == nil {
		return nil, nil
	}
	in := r.problem.Instance()
	var names []string
	for _, added := range r.expansion.Add {
		names = append(names, words.CandidateName(in, added))
	}
	after, err := r.mapOf(r.expansion.After)
	plan := r.plan("Where to build", words.Expansion(in, *r.expansion), names, r.expansion.After)
	return g.Group{plan, g.If(len(names) > 0, after)}, err
}

func (r *Report) plan(title string, sentences words.Defence, names []string, after solver.Result) g.Node {
	then := ""
	if len(names) > 0 {
		then = r.words().HeadlineFor("In the worst case that is left", after).Finding()
	}
	names, more := first(names, mostPoints)
	return h.Section(h.Class("whole"), h.H2(g.Text(title)),
		h.P(h.Strong(g.Text(sentences.Finding)), g.Text(" "+sentences.Verdict)),
		h.Ul(h.Class("names plan"), g.Map(names, func(name string) g.Node { return h.Li(g.Text(name)) })),
		andMore(more), paragraph(then))
}
