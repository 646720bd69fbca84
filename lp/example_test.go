package lp_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/slscover/slscover/lp"
)

// A workshop makes tables and chairs. The duals say what one more unit of each
// resource would earn.
func Example_shadowPrices() {
	inf := math.Inf(1)
	p := lp.Problem{Maximize: true}
	tables := p.AddColumn("tables", 70, 0, inf)
	chairs := p.AddColumn("chairs", 50, 0, inf)
	p.AddRow("carpentry", -inf, 240, []int{tables, chairs}, []float64{4, 3})
	p.AddRow("painting", -inf, 100, []int{tables, chairs}, []float64{2, 1})
	p.AddRow("storage", -inf, 90, []int{tables, chairs}, []float64{1, 1})

	r, err := lp.Solve(context.Background(), p, lp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %.0f from %.0f tables and %.0f chairs\n", r.Status, r.Objective, r.X[tables], r.X[chairs])
	for i, row := range p.Rows {
		fmt.Printf("%s: %.0f used, price %.0f\n", row.Name, r.Activities[i], r.Duals[i])
	}
	// Output:
	// optimal: 4100 from 30 tables and 40 chairs
	// carpentry: 240 used, price 15
	// painting: 100 used, price 5
	// storage: 70 used, price 0
}

func ExampleSolver() {
	A := mat.NewDense(2, 2, []float64{1, 2, 3, 1})
	p, err := lp.FromMatrix([]float64{1, 1}, A, []float64{4, 7}, nil)
	if err != nil {
		log.Fatal(err)
	}
	s, err := lp.NewSolver(p)
	if err != nil {
		log.Fatal(err)
	}
	for _, limit := range []float64{5, 1} {
		if err := s.SetColumnBounds(0, 0, limit); err != nil {
			log.Fatal(err)
		}
		r, err := s.Solve(context.Background(), lp.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%.1f\n", r.X)
	}
	// Output:
	// [2.0 1.0]
	// [1.0 4.0]
}
