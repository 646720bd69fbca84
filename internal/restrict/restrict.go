// Package restrict gives what is left of a set cover once some columns are settled.
package restrict

import (
	"context"

	"github.com/slscover/slscover/internal/sets"
)

// A Part is a set cover over some of the columns of a larger one. Its first four
// fields are those of a covering.Problem, but none is left nil to stand for ones.
type Part struct {
	Rows, Groups [][]int32
	Costs        []float64
	Demands      []int
	// Columns has, in rising order, the larger problem's number for each column.
	Columns []int
}

// Whole returns all of a problem, given the cost of each column and the demand of each row.
func Whole(columns int, rows, groups [][]int32, cost func(j int) float64, demand func(i int) int) Part {
	part := Part{rows, groups, make([]float64, columns), make([]int, len(rows)), make([]int, columns)}
	for j := range columns {
		part.Columns[j] = j
		part.Costs[j] = cost(j)
	}
	for i := range rows {
		part.Demands[i] = demand(i)
	}
	return part
}

// Without returns the part less its settled columns, and less the rows that are then
// met or implied. Of the settled columns the chosen ones, which are in no group, count
// towards the demands. Both functions take the part's own numbers.
func (p Part) Without(ctx context.Context, settled, chosen func(j int) bool) Part {
	const dropped, taken = -1, -2
	rest := Part{Costs: []float64{}, Demands: []int{}}
	place := make([]int32, len(p.Columns))
	for j, column := range p.Columns {
		switch {
		case !settled(j):
			place[j] = int32(len(rest.Columns))
			rest.Columns = append(rest.Columns, column)
			rest.Costs = append(rest.Costs, p.Costs[j])
		case chosen(j):
			place[j] = taken
		default:
			place[j] = dropped
		}
	}

	renumber := func(list []int32) (left []int32, met int) {
		left = make([]int32, 0, len(list))
		for _, j := range list {
			if place[j] >= 0 {
				left = append(left, place[j])
			} else if place[j] == taken {
				met++
			}
		}
		return left, met
	}

	var rows [][]int32
	for i, row := range p.Rows {
		if left, met := renumber(row); met < p.Demands[i] {
			rows = append(rows, left)
			rest.Demands = append(rest.Demands, p.Demands[i]-met)
		}
	}
	for _, group := range p.Groups {
		if left, _ := renumber(group); len(left) > 1 {
			rest.Groups = append(rest.Groups, left)
		}
	}

	implied := sets.DominatedRows(ctx, rows, rest.Demands, len(rest.Columns))
	rest.Rows = sets.Without(rows, implied)
	rest.Demands = sets.Without(rest.Demands, implied)
	return rest
}
