package structure

import (
	"context"
	"math"
)

// solveIntervals solves the case of consecutive ones. If column j starts at row
// first[j], the cheapest cover of the rows before i + 1 costs
//
//	best[i+1] = min over the columns j of row i of cost[j] + best[first[j]].
func solveIntervals(_ context.Context, p *Problem) []bool {
	rows := p.neededRows()
	// So far, column j covers the rows from first[j] to before end[j].
	first, end := make([]int, p.Matrix.Columns), make([]int, p.Matrix.Columns)
	best, last := make([]float64, len(rows)+1), make([]int32, len(rows)+1)
	for i, row := range rows {
		best[i+1] = math.Inf(1)
		for _, j := range row {
			if end[j] == 0 {
				first[j] = i
			} else if end[j] != i {
				return nil
			}
			end[j] = i + 1
			if cost := p.Cost(int(j)) + best[first[j]]; cost < best[i+1] {
				best[i+1], last[i+1] = cost, j
			}
		}
	}
	chosen := make([]bool, p.Matrix.Columns)
	for i := len(rows); i > 0; i = first[last[i]] {
		chosen[last[i]] = true
	}
	return chosen
}
