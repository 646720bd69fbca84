package covering

import (
	"fmt"
	"math"
)

// A Problem asks for the cheapest columns that cover every row:
//
//	minimise  Σ Costs[j] z[j]
//	such that Σ z[j] ≥ Demands[i] over the columns j of each row i,
//	          Σ z[j] ≤ 1 over the columns j of each group.
//
// This package takes z in [0, 1], and package bnb takes it in {0, 1}.
type Problem struct {
	Matrix Matrix
	// Costs has a finite cost of at least 0 for each column. Nil means 1 each.
	Costs []float64
	// Demands says how often each row must be covered. Nil means once each.
	Demands []int
	// Groups lists sets of columns, each in rising order, of which at most one
	// may be chosen. No column may be in two groups.
	Groups [][]int32
}

// Cost returns the cost of column j.
func (p Problem) Cost(j int) float64 {
	if p.Costs == nil {
		return 1
	}
	return p.Costs[j]
}

// Demand returns the demand of row i.
func (p Problem) Demand(i int) int {
	if p.Demands == nil {
		return 1
	}
	return p.Demands[i]
}

// Validate returns an error that names the first malformed item, if there is one.
func (p Problem) Validate() error {
	if err := p.Matrix.Validate(); err != nil {
		return err
	}
	if p.Costs != nil && len(p.Costs) != p.Matrix.Columns {
		return fmt.Errorf("%d costs for %d columns", len(p.Costs), p.Matrix.Columns)
	}
	total := 0.0
	for j, cost := range p.Costs {
		if !(cost >= 0) || math.IsInf(cost, 0) {
			return fmt.Errorf("column %d: cost is %g, not a finite number of at least 0", j, cost)
		}
		total += cost
		if math.IsInf(total, 0) {
			return fmt.Errorf("column %d: the sum of the costs overflows", j)
		}
	}
	if p.Demands != nil && len(p.Demands) != len(p.Matrix.Rows) {
		return fmt.Errorf("%d demands for %d rows", len(p.Demands), len(p.Matrix.Rows))
	}
	for i, demand := range p.Demands {
		if demand < 0 {
			return fmt.Errorf("row %d: demand is %d, less than 0", i, demand)
		}
	}
	return p.validateGroups()
}

func (p Problem) validateGroups() error {
	grouped := make([]bool, p.Matrix.Columns)
	for g, group := range p.Groups {
		if err := checkColumns(group, p.Matrix.Columns); err != nil {
			return fmt.Errorf("group %d: %w", g, err)
		}
		for _, j := range group {
			if grouped[j] {
				return fmt.Errorf("group %d: column %d is in an earlier group too", g, j)
			}
			grouped[j] = true
		}
	}
	return nil
}
