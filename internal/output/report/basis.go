package report

import (
	"cmp"

	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"

	"maxexposure/internal/decimal"
	"maxexposure/internal/output/words"
	"maxexposure/internal/phrase"
	"maxexposure/internal/whatif"
	"maxexposure/solver/instance"
)

// assumptions says what the findings rest on.
func (r *Report) assumptions() g.Node {
	in, totals := r.problem.Instance(), r.words()
	nouns := totals.Nouns
	size := "The data has " + nouns.Point.Count(float64(len(in.Points)))
	if totals.Weighted {
		size += ", with " + totals.Amount(totals.Weight) + " in all,"
	}
	size += " and " + totals.Failing().Count(float64(len(in.Ranges))) + "."
	protected := 0
	for _, site := range in.Ranges {
		if site.Protected {
			protected++
		}
	}
	return section("Assumptions and sources", bullets(
		given(totals.WhatIf == "", in.Description),
		size,
		given(totals.WhatIf != "", "It was varied for this report: "+totals.WhatIf+"."),
		r.reach(),
		"One "+nouns.Range.One+" in reach is enough to cover. Capacity is not modelled.",
		"The report asks about the worst "+r.failures()+". It does not say how likely that is.",
		given(protected > 0, "Protected already, and taken never to fail: "+nouns.Range.Count(float64(protected))+"."),
		given(in.SourceCRS != "", "Coordinates were converted from "+in.SourceCRS+"."),
		"Source: "+cmp.Or(in.Credit, "the author's own data, with no credit given."),
	))
}

// reach says how far a range covers.
func (r *Report) reach() string {
	in := r.problem.Instance()
	nouns, levers := phrase.NounsOf(in), whatif.LeversOf(in)
	straight := ""
	if in.Space == instance.LonLat {
		straight = ", as the crow flies"
	}
	switch {
	case in.ReachLimit > 0:
		return "Each " + nouns.Range.One + " covers what lies within " + whatif.ReachText(in, in.ReachLimit) + " of it."
	case levers.Radius > 0 && !levers.Mixed:
		return "A disk covers what lies within " + whatif.RadiusText(in.Space, levers.Radius) + straight + "."
	}
	return "Each " + nouns.Range.One + " covers what lies in its own area, the boundary included."
}

// proofs says of each finding whether it is proved.
func (r *Report) proofs() g.Node {
	list := table{headings: []string{"Finding", "Standing"}, wordColumns: 2}
	add := func(finding string, proved bool, ifProved, ifNot string) {
		standing := ifNot
		if proved {
			standing = "Proved. " + ifProved
		}
		list.rows = append(list.rows, []string{finding, standing})
	}
	const ranOut = "Not proved in the time given. "
	worst := r.worst()
	add("The worst case", worst.Optimal, "Other choices may be as bad, but none is worse.",
		ranOut+"It exposes from "+decimal.Text(worst.Exposed)+" to "+decimal.Text(worst.UpperBound)+".")
	if last := r.cases[len(r.cases)-1]; len(r.cases) > 1 {
		add("The cases elsewhere", last.Optimal, "", "The last is not proved: its loss lies between its two figures.")
	}
	add("The curve", r.curve.Proved, "", ranOut+"Only its solid dots are.")
	if r.curve.RandomSampled {
		add("Random failures", false, "", "An estimate from sampled orders of failure, since costs differ.")
	}
	if plan := r.protection; plan != nil {
		add("What to protect", plan.Proved, "No plan of that size does better.",
			ranOut+"No plan of that size brings the worst case below "+words.AtLeast(plan.LowerBound)+".")
	}
	if plan := r.expansion; plan != nil {
		add("Where to build", plan.Proved, "No choice of that many candidates does better.",
			ranOut+"No choice of that many brings the worst case below "+words.AtLeast(plan.LowerBound)+".")
	}
	return h.Section(h.Class("whole"), h.H2(g.Text("What is proved, and what is not")), list.node(),
		note("A proof is about the data and the assumptions above. It cannot show that they are right."))
}
