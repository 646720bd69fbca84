package mip

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/socp"
)

// A ConicProblem is a second-order cone program, always a minimisation, in
// which some variables must take whole values.
type ConicProblem struct {
	socp.Problem
	// Integer lists those variables.
	Integer []int
}

// conicPrecision is a hundred times the interior-point method's own.
var conicPrecision = precision{gap: 1e-6, floor: 0.02, least: 0.02, dualNoise: 1e-7}

// SolveConic solves the problem by outer approximation: one branch-and-cut on
// a linear relaxation, in which tangent planes stand for the cones. Each new
// integer point is completed by package socp, whose duals give the planes that
// keep the search from coming back to it (Quesada and Grossmann, 1992; Coey, Lubin and
// Vielma, 2020).
//
// Columns in the options and the result are the problem's variables. The
// solution meets each constraint to 1e-6 of 1 plus the magnitude of its terms.
// The points that the hooks are shown need not lie in the cones, unless they
// are integer ones shown to Cuts. Otherwise it behaves as [Solve].
func SolveConic(ctx context.Context, problem ConicProblem, options Options) (Result, error) {
	if err := problem.validate(); err != nil {
		return Result{}, err
	}
	n := len(problem.Cost)
	if err := options.validate(n); err != nil {
		return Result{}, err
	}
	relaxed, err := socp.Solve(ctx, problem.Problem, socp.Options{})
	switch {
	case err != nil:
		return Result{}, err
	case relaxed.Status == socp.Infeasible:
		return Result{Status: Infeasible, Objective: math.Inf(1), Bound: math.Inf(1)}, nil
	case relaxed.Status == socp.Unbounded && options.Cuts != nil:
		return Result{}, errUnboundedWithCuts
	case relaxed.Status == socp.Unbounded:
		problem.Cost = make([]float64, n)
		options.Progress = nil
		found, err := SolveConic(ctx, problem, options)
		return unboundedIfFeasible(found, 1), err
	}
	s := newOuterSearch(ctx, problem, options)
	s.cones.startFrom(relaxed)
	if s.current.bound <= s.cutoff {
		s.run()
	}
	if s.err != nil {
		return Result{}, s.err
	}
	result := s.result()
	if result.X != nil {
		result.X = slices.Clone(result.X[:n])
	}
	return result, nil
}

func (p *ConicProblem) validate() error {
	for _, j := range p.Integer {
		if j < 0 || j >= len(p.Cost) {
			return fmt.Errorf("integer variable %d is not among the problem's %d", j, len(p.Cost))
		}
	}
	return p.Validate()
}

// newOuterSearch returns the search of the linear relaxation, with hooks that
// hide its further columns from the caller.
func newOuterSearch(ctx context.Context, problem ConicProblem, given Options) *search {
	o := &outer{problem: problem.Problem, seen: map[string]float64{}}
	m := o.linearize(problem.Integer)
	n := len(problem.Cost)
	options := given
	if given.Start != nil {
		options.Start = o.lift(given.Start)
	}
	if given.Priority != nil {
		options.Priority = slices.Concat(given.Priority, make([]int, len(m.cost)-n))
	}
	if given.Cuts != nil {
		options.Cuts = func(p Point) []lp.Row {
			p.X = p.X[:n:n]
			rows := given.Cuts(p)
			o.search.err = validateRows(rows, n)
			if o.search.err != nil {
				return nil
			}
			return rows
		}
	}
	if given.Heuristic != nil {
		options.Heuristic = func(p Point) []float64 {
			p.X = p.X[:n:n]
			x := given.Heuristic(p)
			if x == nil {
				return nil
			}
			o.search.err = validateProposal(proposalName, x, n)
			if o.search.err != nil {
				return nil
			}
			return o.lift(x)
		}
	}
	o.search = newSearch(ctx, m, options)
	o.search.cones = o
	o.search.precision = conicPrecision
	o.search.exact = false
	return o.search
}
