package engine

import (
	"maxexposure/internal/paper"
	"maxexposure/internal/run"
)

// Class says what kind of instance this is, in the paper's terms.
func (p *Prepared) Class() *paper.Class { return paper.Classify(p.Instance, p.Incidence) }

// paperAlgorithms returns the paper's rows of the table. They share the
// classification of the instance that they last saw.
func paperAlgorithms() []Algorithm {
	var classified *Prepared
	var class *paper.Class
	classOf := func(p *Prepared) *paper.Class {
		if p != classified {
			classified, class = p, p.Class()
		}
		return class
	}
	var rows []Algorithm
	for _, method := range paper.Methods() {
		rows = append(rows, Algorithm{
			Name: method.Name, Title: method.Title, Idea: method.Idea, UsesAlpha: method.UsesAlpha, UsesEpsilon: method.UsesEpsilon(),
			applies: func(p *Prepared) error { return method.WhyNot(classOf(p)) },
			solve: func(p *Prepared, options Options, control *run.Control) (finding, error) {
				answer, err := method.Solve(p.Instance, p.Incidence, classOf(p), paper.Settings{
					K: options.K, Alpha: options.Alpha, Epsilon: options.Epsilon, Explain: options.Explain, Control: control, Progress: options.Progress,
				})
				return finding{removed: answer.Removed, bound: answer.Bound, proved: answer.Proved, guarantee: answer.Guarantee, steps: answer.Steps}, err
			},
		})
	}
	return rows
}
