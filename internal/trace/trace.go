// Package trace is the record of an algorithm's run, as pictures with a
// sentence each. The scene draws a Step without knowing the algorithm.
package trace

// Step is one picture. It stands alone, so a viewer can jump to any step.
type Step struct {
	// Phase is a heading of a few words, shared by neighbouring steps.
	Phase string `json:"phase"`
	// Text says what happens, in one plain sentence.
	Text string `json:"text"`
	// Removed holds the ranges removed so far, and Exposed the points counted so far.
	Removed []int  `json:"removed,omitempty"`
	Exposed []int  `json:"exposed,omitempty"`
	Marks   []Mark `json:"marks,omitempty"`
	// Layout, if set, is drawn in place of the instance.
	Layout *Layout `json:"layout,omitempty"`
}

// Layout is the instance rearranged, as the flattening does it. Point and
// range indices elsewhere in the step refer to these lists.
type Layout struct {
	Points [][2]float64 `json:"points"`
	Rects  [][4]float64 `json:"rects"`
}

// Mark is an annotation in the instance's coordinates. Its shapes share a
// tone, and the label stands by the first of them.
type Mark struct {
	Tone   Tone         `json:"tone"`
	Label  string       `json:"label,omitempty"`
	Points []int        `json:"points,omitempty"`
	Ranges []int        `json:"ranges,omitempty"`
	Lines  [][4]float64 `json:"lines,omitempty"` // x0, y0, x1, y1
	Boxes  [][4]float64 `json:"boxes,omitempty"` // x0, y0, x1, y1
}

// Tone is what a mark means. The scene picks its look and its legend entry.
type Tone string

// The tones.
const (
	Grid       Tone = "grid"       // faint cell borders
	Anchor     Tone = "anchor"     // anchor lines
	Sweep      Tone = "sweep"      // the sweep line
	Focus      Tone = "focus"      // what this step is about
	Type0      Tone = "type0"      // Type-0 ranges
	Type1      Tone = "type1"      // Type-1 ranges
	Remembered Tone = "remembered" // q and Q
	Forbidden  Tone = "forbidden"  // points that cannot be exposed, or are discarded
	Share      Tone = "share"      // a tinted cell with its share of the budget
	Link       Tone = "link"       // thin lines, from a point to its square
)
