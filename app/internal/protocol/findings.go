package protocol

import (
	"maxexposure/internal/engine"
	"maxexposure/internal/plan"
)

// Findings is the answer, so far, to a question beyond the worst case. Only the
// fields of the task that was asked are set.
type Findings struct {
	// Class says in a sentence what kind of instance it is.
	Class         string              `json:",omitempty"`
	Choices       []engine.Choice     `json:",omitempty"`
	Comparison    []engine.Comparison `json:",omitempty"`
	Curve         *plan.Curve         `json:",omitempty"`
	Threshold     *plan.Threshold     `json:",omitempty"`
	Ranking       *plan.Ranking       `json:",omitempty"`
	Fortification *plan.Fortification `json:",omitempty"`
}
