package engine

import (
	"context"
	"fmt"
	"math"
	"strings"
	"time"

	"maxexposure/internal/run"
	"maxexposure/internal/trace"
)

// Auto names the default algorithm.
const Auto = "auto"

// Algorithm is a row of the table behind the menu, the command line, the
// comparison and the tests.
type Algorithm struct {
	Name string `json:"name"`
	// Title is the name in a menu, and Idea one sentence on how it works.
	Title       string `json:"title"`
	Idea        string `json:"idea"`
	UsesAlpha   bool   `json:"usesAlpha"`
	UsesEpsilon bool   `json:"usesEpsilon"`

	// applies says why the algorithm cannot take the instance, or returns nil.
	applies func(*Prepared) error
	solve   func(*Prepared, Options, *run.Control) (finding, error)
}

// finding is an algorithm's claim, before the recount.
type finding struct {
	removed []int
	// bound is proved for budget K, and counts the never-covered points.
	bound float64
	// proved says that no removal within budget exposes more than this one.
	proved    bool
	guarantee string
	steps     []trace.Step
}

// Algorithms returns the table, Auto first.
func Algorithms() []Algorithm {
	return append([]Algorithm{autoAlgorithm()}, paperAlgorithms()...)
}

// Choice is an algorithm as one instance sees it.
type Choice struct {
	Algorithm
	// WhyNot is empty where the algorithm applies.
	WhyNot string `json:"whyNot,omitempty"`
}

// Choices returns every algorithm, with the reason where it does not apply.
func (p *Prepared) Choices() []Choice {
	var choices []Choice
	for _, algorithm := range Algorithms() {
		choice := Choice{Algorithm: algorithm}
		if err := algorithm.applies(p); err != nil {
			choice.WhyNot = err.Error()
		}
		choices = append(choices, choice)
	}
	return choices
}

func lookUp(name string) (Algorithm, error) {
	var names []string
	for _, algorithm := range Algorithms() {
		if algorithm.Name == name {
			return algorithm, nil
		}
		names = append(names, algorithm.Name)
	}
	return Algorithm{}, fmt.Errorf("there is no algorithm %q; choose from %s", name, strings.Join(names, ", "))
}

// CheckBudget says why k is no budget, or returns nil.
func CheckBudget(k float64) error {
	if !(k >= 0) || math.IsInf(k, 0) {
		return fmt.Errorf("the budget k is %v, and must be a number from 0 up", k)
	}
	return nil
}

// Solve runs one algorithm. Being stopped is no error: the result is then the
// best so far, and its Stopped field says why.
func (p *Prepared) Solve(ctx context.Context, options Options) (Result, error) {
	start := time.Now()
	control := run.New(ctx, options.TimeLimit, options.Pause)
	if options.Algorithm == "" {
		options.Algorithm = Auto
	}
	if err := CheckBudget(options.K); err != nil {
		return Result{}, err
	}
	algorithm, err := lookUp(options.Algorithm)
	if err != nil {
		return Result{}, err
	}
	if err := algorithm.applies(p); err != nil {
		return Result{}, fmt.Errorf("%s does not apply: %w", algorithm.Name, err)
	}
	found, err := algorithm.solve(p, options, control)
	if err != nil {
		return Result{}, fmt.Errorf("%s: %w", algorithm.Name, err)
	}
	result, err := p.recount(options, found)
	if !result.Optimal {
		result.Stopped = control.Reason()
	}
	result.SolveSeconds = time.Since(start).Seconds()
	return result, err
}
