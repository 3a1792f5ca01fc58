package solver_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"maxexposure/solver"
	"maxexposure/solver/instance"
)

// coast has a town under two radars, and two villages under one each.
func coast() *instance.Instance {
	return &instance.Instance{
		K: 2,
		Points: []instance.Point{
			{Name: "Town", X: 2, Y: 0, Weight: 90},
			{Name: "East village", X: 10, Y: 0, Weight: 30},
			{Name: "Far village", X: 20, Y: 0, Weight: 20},
		},
		Ranges: []instance.Range{
			{Shape: instance.Disk{X: 0, Y: 0, R: 3}, Cost: 1},
			{Shape: instance.Disk{X: 4, Y: 0, R: 3}, Cost: 1},
			{Shape: instance.Disk{X: 10, Y: 1, R: 3}, Cost: 1},
			{Shape: instance.Disk{X: 20, Y: 1, R: 3}, Cost: 1},
		},
	}
}

func ExampleSolve() {
	result, err := solver.Solve(context.Background(), coast(), solver.Options{TimeLimit: time.Minute})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Removed, "exposes", result.Exposed, "optimal:", result.Optimal)
	// Output: [0 1] exposes 90 optimal: true
}

// The paper's greedy algorithm may spend more than the budget.
func ExampleSolve_paper() {
	result, err := solver.Solve(context.Background(), coast(), solver.Options{Algorithm: "greedy-bicriteria", Alpha: 2})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Removed, "exposes", result.Exposed, "over budget:", result.OverBudget)
	// Output: [0 1 2] exposes 120 over budget: true
}

func ExampleAlgorithms() {
	fmt.Println(solver.Algorithms()[:2])
	// Output: [auto greedy-bicriteria]
}

func ExampleCurve() {
	steps, err := solver.Curve(context.Background(), coast(), solver.PlanOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, step := range steps {
		fmt.Printf("k = %v: at worst %v, by accident %.1f\n", step.K, step.Worst.Exposed, step.Random)
	}
	// Output:
	// k = 0: at worst 0, by accident 0.0
	// k = 1: at worst 30, by accident 12.5
	// k = 2: at worst 90, by accident 40.0
}

func ExampleThreshold() {
	least, err := solver.Threshold(context.Background(), coast(), 100, solver.PlanOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("exposing 100 takes a budget of", least.K, "proved:", least.Proved)
	// Output: exposing 100 takes a budget of 3 proved: true
}

func ExampleRank() {
	ranking, err := solver.Rank(context.Background(), coast(), solver.PlanOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, row := range ranking.Ranges {
		fmt.Printf("range %d exposes %v alone; protecting it saves %v\n", row.Range, row.Alone, row.Drop)
	}
	// Output:
	// range 0 exposes 0 alone; protecting it saves 40
	// range 1 exposes 0 alone; protecting it saves 40
	// range 2 exposes 30 alone; protecting it saves 0
	// range 3 exposes 20 alone; protecting it saves 0
}

func ExampleFortify() {
	best, err := solver.Fortify(context.Background(), coast(), 2, solver.PlanOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("protecting", best.Protect, "lowers the worst case from", best.Before.Exposed, "to", best.After.Exposed)
	// Output: protecting [0 2] lowers the worst case from 90 to 20
}
