// Package engine runs an algorithm on a prepared instance and recounts what
// it returns. The library, the command line and the page's workers share it.
package engine

import (
	"time"

	"maxexposure/internal/incidence"
	"maxexposure/internal/reduce"
	"maxexposure/internal/run"
	"maxexposure/internal/trace"
	"maxexposure/solver/instance"
)

// Prepared is a valid instance with its incidence. It keeps what one solve
// learns for the next, so it serves one goroutine, and its instance must not
// change.
type Prepared struct {
	Instance  *instance.Instance
	Incidence *incidence.Incidence

	groups *reduce.Groups
	memory memory
}

// Prepare validates an instance and finds which ranges contain which points.
func Prepare(in *instance.Instance) (*Prepared, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	cover, err := incidence.Build(in)
	if err != nil {
		return nil, err
	}
	return &Prepared{Instance: in, Incidence: cover}, nil
}

// Options are the settings of one solve.
type Options struct {
	// K is the budget. The instance's own K is not consulted.
	K float64 `json:"k"`
	// Algorithm is a name from Algorithms; empty means Auto.
	Algorithm string `json:"algorithm,omitempty"`
	// TimeLimit of zero means none.
	TimeLimit time.Duration `json:"timeLimit,omitempty"`
	Seed      uint64        `json:"seed,omitempty"`
	// Alpha and Epsilon of zero mean the algorithm's default.
	Alpha   int     `json:"alpha,omitempty"`
	Epsilon float64 `json:"epsilon,omitempty"`
	// Explain asks for the steps of the run in Result.Steps.
	Explain bool `json:"explain,omitempty"`
	// Assist makes Auto look for good removals only, for another worker that
	// does the proving. It ends when stopped, or if its bound happens to meet
	// the best removal.
	Assist bool `json:"assist,omitempty"`

	// Improved receives each better removal, and now and then a tighter bound.
	Improved func(Result) `json:"-"`
	// Progress receives the share of the work done, where that is known.
	Progress func(done float64) `json:"-"`
	// Pause is passed to run.New.
	Pause func() `json:"-"`
	// Offers returns the removals found elsewhere since it was last called.
	// They may be over budget or poor: Auto checks them.
	Offers func() [][]int `json:"-"`
}

// Result is a recounted removal.
type Result struct {
	Algorithm string  `json:"algorithm"`
	K         float64 `json:"k"`
	// Removed is ascending and never nil.
	Removed []int   `json:"removed"`
	Cost    float64 `json:"cost"`
	// Exposed includes NeverCovered.
	Exposed      float64 `json:"exposed"`
	NeverCovered float64 `json:"neverCovered"`
	// UpperBound is proved for budget K.
	UpperBound float64 `json:"upperBound"`
	Optimal    bool    `json:"optimal"`
	OverBudget bool    `json:"overBudget"`
	// Guarantee is the algorithm's promise, with this instance's numbers.
	Guarantee      string       `json:"guarantee,omitempty"`
	Stopped        run.Reason   `json:"stopped,omitempty"`
	PrepareSeconds float64      `json:"prepareSeconds"`
	SolveSeconds   float64      `json:"solveSeconds"`
	Steps          []trace.Step `json:"steps,omitempty"`
}
