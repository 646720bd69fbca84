// Package covertest gives the tests random set covers, and their optima by
// other means than the search.
package covertest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/covering"
)

// Costs returns n costs of one of several kinds, most of them full of ties.
func Costs(random *rand.Rand, n int) []float64 {
	draw := []func() float64{
		func() float64 { return 1 },
		func() float64 { return float64(random.IntN(4)) },
		func() float64 { return float64(10+random.IntN(3)) / 10 },
		func() float64 { return 1 + random.Float64() },
		func() float64 { return 1 + 1e-7*random.Float64() },
		func() float64 { return math.Pow(10, 6*random.Float64()-3) },
	}[random.IntN(6)]
	costs := make([]float64, n)
	unit := []float64{1, 1, 1e-9, 1e9}[random.IntN(4)]
	for j := range costs {
		costs[j] = unit * draw()
	}
	return costs
}

// Random returns a problem with short rows, and sometimes demands and groups.
func Random(random *rand.Rand, columns int) covering.Problem {
	p := covering.Problem{Matrix: covering.Matrix{Columns: columns}, Costs: Costs(random, columns)}
	most, length := 1+random.IntN(3)*random.IntN(2), 2+random.IntN(4)
	for range random.IntN(4*columns + 1) {
		demand := 1 + random.IntN(most)
		var row []int32
		for _, j := range random.Perm(columns)[:min(columns, demand-1+length+random.IntN(2))] {
			row = append(row, int32(j))
		}
		slices.Sort(row)
		p.Matrix.Rows = append(p.Matrix.Rows, row)
		p.Demands = append(p.Demands, demand)
	}
	if random.IntN(3) == 0 {
		for j := int32(0); int(j)+1 < columns; j += 2 + random.Int32N(4) {
			p.Groups = append(p.Groups, []int32{j, j + 1})
		}
	}
	return p
}

// Optima returns the least cost, or +Inf, and every optimum as a bit mask.
func Optima(p covering.Problem) (float64, []uint32) {
	return testkit.Cheapest(p.Costs, func(subset uint32) bool {
		for i, row := range p.Matrix.Rows {
			if testkit.Count(subset, row) < p.Demand(i) {
				return false
			}
		}
		return !slices.ContainsFunc(p.Groups, func(group []int32) bool { return testkit.Count(subset, group) > 1 })
	})
}

// Program returns a problem as a 0/1 program.
func Program(p covering.Problem) lp.Problem {
	var program lp.Problem
	for j := range p.Matrix.Columns {
		program.Columns = append(program.Columns, lp.Column{Cost: p.Cost(j), Upper: 1, Integer: true})
	}
	add := func(set []int32, lower, upper float64) {
		columns := make([]int, len(set))
		for k, j := range set {
			columns[k] = int(j)
		}
		program.AddRow("", lower, upper, columns, slices.Repeat([]float64{1}, len(set)))
	}
	for i, row := range p.Matrix.Rows {
		add(row, float64(p.Demand(i)), math.Inf(1))
	}
	for _, group := range p.Groups {
		add(group, math.Inf(-1), 1)
	}
	return program
}
