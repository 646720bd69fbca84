package mip

import (
	"context"
	"math"
	"slices"
)

// Solve solves the problem. It leaves it unchanged, and is safe to call
// concurrently. An error means bad input, or a bad answer from a hook; every
// other outcome is a [Status].
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	return solve(ctx, problem, options, nil)
}

func solve(ctx context.Context, problem Problem, options Options, w *witness) (Result, error) {
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	if err := options.validate(len(problem.Columns)); err != nil {
		return Result{}, err
	}
	s := newSearch(ctx, newModel(problem), options)
	s.witness = w
	s.run()
	switch {
	case s.err != nil:
		return Result{}, s.err
	case !s.unbounded:
		return s.result(), nil
	case options.Cuts != nil:
		return Result{}, errUnboundedWithCuts
	}
	problem.Columns = slices.Clone(problem.Columns)
	for j := range problem.Columns {
		problem.Columns[j].Cost = 0
	}
	options.Progress = nil
	found, err := Solve(ctx, problem, options)
	return unboundedIfFeasible(found, s.sense), err
}

// unboundedIfFeasible returns the result of a problem whose relaxation is
// unbounded, given that of the search for any solution.
func unboundedIfFeasible(r Result, sense float64) Result {
	if r.Status != Infeasible {
		r.Bound = sense * math.Inf(-1)
	}
	if r.X != nil {
		r.Status, r.Objective = Unbounded, r.Bound
	}
	return r
}
