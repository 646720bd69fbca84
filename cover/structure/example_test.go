package structure_test

import (
	"context"
	"fmt"
	"log"

	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/lp/covering"
)

func ExampleSolve() {
	square := covering.Problem{
		Matrix: covering.Matrix{Columns: 4, Rows: [][]int32{{0, 1}, {1, 2}, {2, 3}, {0, 3}}},
		Costs:  []float64{3, 1, 2, 3},
	}
	result, err := structure.Solve(context.Background(), structure.Problem{Problem: square}, structure.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Status, result.Case, result.Columns, result.Cost)
	// Output: optimal bipartite [1 3] 4
}

func ExampleIdeal() {
	triangle := covering.Matrix{Columns: 3, Rows: [][]int32{{0, 1}, {1, 2}, {0, 2}}}
	fmt.Println(structure.Ideal(triangle))
	// Output: false [0.5 0.5 0.5] <nil>
}
