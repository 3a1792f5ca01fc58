package engine

import (
	"errors"

	"maxexposure/internal/run"
)

func autoAlgorithm() Algorithm {
	return Algorithm{
		Name: Auto, Title: "Exact (automatic)",
		Idea:    "Finds a good removal quickly, then proves the best one by branch and bound.",
		applies: func(*Prepared) error { return nil },
		solve: func(*Prepared, Options, *run.Control) (finding, error) {
			return finding{}, errors.ErrUnsupported
		},
	}
}
