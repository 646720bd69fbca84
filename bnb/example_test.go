package bnb_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/lp/covering"
)

func ExampleSolve() {
	problem := bnb.Problem{
		// Each row lists the columns that cover it.
		Matrix: covering.Matrix{Columns: 4, Rows: [][]int32{{0, 1}, {1, 2}, {0, 2, 3}}},
		Costs:  []float64{2, 3, 4, 1},
	}
	r, err := bnb.Solve(context.Background(), problem, bnb.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Columns, r.Cost)
	// Output: optimal [1 3] 4
}

func ExampleSolvePartial() {
	problem := bnb.Partial{Weights: []float64{5, 1, 3}, Budget: new(1.0)}
	problem.Matrix.Columns, problem.Matrix.Rows = 2, [][]int32{{0}, {0, 1}, {1}}
	result, _ := bnb.SolvePartial(context.Background(), problem, bnb.Options{})
	fmt.Println(result.Status, result.Columns, result.Weight)
	// Output: optimal [0] 6
}

func ExampleSolveWithProof() {
	// The LP of a triangle costs 1.5, so no cover costs 1.
	triangle := bnb.Problem{Matrix: covering.Matrix{Columns: 3, Rows: [][]int32{{0, 1}, {1, 2}, {0, 2}}}}
	result, proof, err := bnb.SolveWithProof(context.Background(), triangle, bnb.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var text strings.Builder
	if err := proof.WriteVIPR(&text); err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, proof.Rows, strings.Contains(text.String(), "RTP range 2 2"))
	// Output: optimal [0 1 2] true
}
