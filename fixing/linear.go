package fixing

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/slscover/slscover/lp"
)

// FromLP returns the relaxation of a mixed-integer linear program. Its variable j
// is columns[j]: these are the Integer columns that can be only 0 or 1. The cost of a
// maximisation is its objective negated, and so is the upper bound to give. The
// problem must not change while the relaxation is in use.
//
// Bounds are recomputed from the duals, with a margin for rounding. They rest on a
// tolerance only for a column that lacks a bound: its reduced cost counts as 0 if
// it is within 1e-9 of its terms' size.
func FromLP(problem lp.Problem) (relaxation Relaxation, columns []int, err error) {
	if err := problem.Validate(); err != nil {
		return nil, nil, err
	}
	problem.Columns = slices.Clone(problem.Columns)
	for j := range problem.Columns {
		c := &problem.Columns[j]
		if c.Integer && math.Ceil(c.Lower) == 0 && math.Floor(c.Upper) == 1 {
			c.Lower = 0
			c.Upper = 1
			columns = append(columns, j)
		}
		if problem.Maximize {
			c.Cost = -c.Cost
		}
	}
	if problem.Maximize {
		problem.Maximize = false
		problem.Constant = -problem.Constant
	}
	supports := sync.OnceValue(func() [][]int32 { return supportsOf(problem.Rows, len(problem.Columns)) })
	return &linear{problem: problem, binaries: slices.Clone(columns), supports: supports}, columns, nil
}

type linear struct {
	problem  lp.Problem // a minimisation, whose columns' bounds follow what is held
	binaries []int
	supports func() [][]int32
	solver   *lp.Solver // nil until the first solve
	basis    lp.Basis
}

func supportsOf(rows []lp.Row, columns int) [][]int32 {
	supports := make([][]int32, columns)
	for i, row := range rows {
		for _, j := range row.Columns {
			supports[j] = append(supports[j], int32(i))
		}
	}
	for j := range supports {
		supports[j] = slices.Compact(supports[j])
	}
	return supports
}

func (r *linear) Variables() int        { return len(r.binaries) }
func (r *linear) Support(j int) []int32 { return r.supports()[r.binaries[j]] }

func (r *linear) Clone() Relaxation {
	clone := *r
	clone.problem.Columns = slices.Clone(r.problem.Columns)
	clone.solver = nil
	return &clone
}

func (r *linear) Solve(ctx context.Context, held []Value, limit float64) (Solution, error) {
	var options lp.Options
	if r.solver == nil {
		solver, err := lp.NewSolver(r.problem)
		if err != nil {
			return Solution{}, err
		}
		r.solver, options.Basis = solver, r.basis
	}
	if err := r.hold(held); err != nil {
		return Solution{}, err
	}
	if limit < math.MaxFloat64 {
		options.Cutoff = &limit
	}
	for {
		result, err := r.solver.Solve(ctx, options)
		if err != nil {
			return Solution{}, err
		}
		r.basis = result.Basis
		if s := r.solution(result); result.Status != lp.Cutoff || s.Bound > limit {
			return s, nil
		}
		options = lp.Options{} // the stop came within the margin of the limit
	}
}

func (r *linear) hold(held []Value) error {
	if len(held) != len(r.binaries) {
		return fmt.Errorf("%d values for %d variables", len(held), len(r.binaries))
	}
	for k, j := range r.binaries {
		lower, upper := 0.0, 1.0
		switch held[k] {
		case Zero:
			upper = 0
		case One:
			lower = 1
		}
		if c := &r.problem.Columns[j]; c.Lower != lower || c.Upper != upper {
			c.Lower, c.Upper = lower, upper
			if err := r.solver.SetColumnBounds(j, lower, upper); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *linear) solution(result lp.Result) Solution {
	if result.Status == lp.Infeasible {
		if bound, _ := lagrangian(&r.problem, result.Ray, 0); bound > 0 {
			return Solution{Bound: math.Inf(1)}
		}
	}
	bound, reduced := lagrangian(&r.problem, result.Duals, 1)
	s := Solution{Bound: bound}
	for _, j := range r.binaries {
		s.ReducedCosts = append(s.ReducedCosts, reduced[j])
		if result.Status == lp.Optimal {
			s.X = append(s.X, result.X[j])
		}
	}
	return s
}
