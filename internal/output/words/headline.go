package words

import (
	"cmp"
	"math"
	"strings"

	"maxexposure/internal/decimal"
	"maxexposure/internal/phrase"
	"maxexposure/internal/whatif"
	"maxexposure/solver"
	"maxexposure/solver/instance"
)

// Totals is what a sentence needs to know of the whole instance.
type Totals struct {
	Weight           float64
	Weighted, Priced bool
	Nouns            phrase.Nouns
	// Merged says that some ranges stand for several that fail together.
	Merged bool
	// WhatIf says how the instance was varied, if it was.
	WhatIf string
}

// Total sums up an instance.
func Total(in *instance.Instance) Totals {
	totals := Totals{Nouns: phrase.NounsOf(in), WhatIf: phrase.OneLine(in.WhatIf)}
	var weight decimal.Sum
	for i := range in.Points {
		weight.Add(in.Points[i].Weight)
		totals.Weighted = totals.Weighted || in.Points[i].Weight != 1
	}
	for i := range in.Ranges {
		totals.Priced = totals.Priced || in.Ranges[i].Cost != 1
		totals.Merged = totals.Merged || whatif.IsMerged(in.Ranges[i])
	}
	totals.Weight = weight.Value()
	return totals
}

// Failing is the word for what counts as one failure.
func (t Totals) Failing() phrase.Noun {
	if t.Merged {
		return phrase.Noun{One: t.Nouns.Range.One + " or group", Many: t.Nouns.Range.Many + " or groups"}
	}
	return t.Nouns.Range
}

// Counted is the word for what the weights count. It is empty for a plain weight.
func (t Totals) Counted() phrase.Noun {
	if t.Weighted {
		return t.Nouns.Weight
	}
	return t.Nouns.Point
}

// Measure names what the weights count, for an axis or a heading.
func (t Totals) Measure() string { return cmp.Or(t.Counted().Title(), "Weight") }

// Amount writes a weight in the owner's words: "676 people", or "a weight of 676".
func (t Totals) Amount(weight float64) string {
	if noun := t.Counted(); noun.Many != "" {
		return noun.Count(weight)
	}
	return "a weight of " + decimal.Text(weight)
}

// agreeing returns the word that agrees with an amount of weight.
func (t Totals) agreeing(weight float64, singular, plural string) string {
	if weight == 1 || t.Counted().Many == "" {
		return singular
	}
	return plural
}

// Loss is the weight that had cover, and that a removal takes it from.
func Loss(result solver.Result) float64 { return decimal.Add(result.Exposed, -result.NeverCovered) }

// LossText writes a worst case's loss for a table: as a span, where it is not proved.
func LossText(result solver.Result) string {
	if result.Optimal {
		return decimal.Text(Loss(result))
	}
	return decimal.Text(Loss(result)) + " to " + decimal.Text(decimal.Add(result.UpperBound, -result.NeverCovered))
}

// Headline is the answer in one sentence, split so that Amount can stand out.
// It leads with the new loss. Context then sets that beside the whole.
type Headline struct{ Before, Amount, After, Context string }

func (h Headline) String() string { return h.Finding() + " " + h.Context }

// Finding is the sentence without its context.
func (h Headline) Finding() string { return h.Before + h.Amount + h.After }

// Headline says what a result's removal does.
func (t Totals) Headline(result solver.Result) Headline {
	noun, cost := t.Failing(), ""
	if t.Priced {
		cost = " (cost " + decimal.Text(result.Cost) + ")"
	}
	failure := "if these " + noun.Count(float64(len(result.Removed))) + cost + " fail"
	switch len(result.Removed) {
	case 0:
		failure = "if no " + noun.One + " fails"
	case 1:
		failure = "if this " + noun.One + cost + " fails"
	}
	if premise := t.premise(result); premise != "" {
		failure = premise + ", " + failure
	}
	return t.HeadlineFor(phrase.Capital(failure), result)
}

// premise says what the result's question changes, if anything.
func (t Totals) premise(result solver.Result) string {
	var changes []string
	if count := len(result.Protected); count > 0 {
		changes = append(changes, t.Failing().Count(float64(count))+" protected")
	}
	if count := len(result.Added); count > 0 {
		changes = append(changes, t.Nouns.Range.Count(float64(count))+" added")
	}
	if changes == nil {
		return ""
	}
	return "with " + strings.Join(changes, " and ")
}

// HeadlineFor is Headline with the caller's words for the failure.
func (t Totals) HeadlineFor(failure string, result solver.Result) Headline {
	loss := Loss(result)
	h := Headline{
		Before:  failure + ", ",
		Amount:  t.Amount(loss),
		After:   t.agreeing(loss, " loses", " lose") + " cover.",
		Context: "That is " + Share(loss, t.Weight) + " of " + t.wholeText() + ".",
	}
	if never := result.NeverCovered; never > 0 {
		h.Context = "With " + decimal.Text(never) + " never covered, " + decimal.Text(result.Exposed) +
			" of " + decimal.Text(t.Weight) + t.agreeing(result.Exposed, " is", " are") + " exposed."
	}
	return h
}

func (t Totals) wholeText() string {
	if t.Counted().Many == "" {
		return "the whole " + decimal.Text(t.Weight)
	}
	return t.Amount(t.Weight)
}

// Share writes a part of a whole as a percentage, and never rounds it to none or all.
func Share(part, whole float64) string {
	switch share := 100 * part / whole; {
	case part == 0:
		return "0%"
	case share < 0.1:
		return "under 0.1%"
	case share > 99.9 && part < whole:
		return "over 99.9%"
	default:
		return decimal.Text(math.Round(10*share)/10) + "%"
	}
}

// Summary is the headline, the verdict and the what-if together.
func (t Totals) Summary(result solver.Result) string {
	summary := t.Headline(result).String() + " " + Verdict(result)
	if t.WhatIf != "" {
		summary += " What if: " + t.WhatIf + "."
	}
	return summary
}

// SomeRanges names the first few of some ranges, and counts the rest.
func SomeRanges[Index int | int32](in *instance.Instance, ranges []Index, most int) string {
	var names []string
	for _, r := range ranges[:min(len(ranges), most)] {
		names = append(names, RangeName(in, int(r)))
	}
	return phrase.Some(names, len(ranges))
}
