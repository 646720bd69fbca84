package bnb

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/tuning"
)

// optimalGap is the relative distance of cost and bound that counts as a proof.
const optimalGap = 1e-9

// Solve returns the cheapest cover. If ctx ends first, it returns the best cover
// and bound so far, and no error.
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	return solve(ctx, problem, options, (*coverlp.LP).Solve, methods)
}

// solve lets tests replace the simplex and the methods.
func solve(ctx context.Context, problem Problem, options Options, solveLP turn.LPSolver, methods func(*instance.Instance) []job.Method) (Result, error) {
	if err := errors.Join(options.validate(), problem.Validate()); err != nil {
		return Result{}, err
	}
	s := newScheduler(ctx, options, solveLP, methods)
	in := instance.New(problem)
	start, err := checkStart(in, options.Start)
	if err != nil {
		return Result{}, err
	}
	if ctx.Err() != nil {
		return newResult(in, start, options.Start != nil, 0)
	}
	columns, cost, bound := s.search(in, start)
	result, err := newResult(in, columns, !math.IsInf(cost, 1), bound)
	result.Nodes = s.nodes
	return result, err
}

func (o Options) validate() error {
	if err := tuning.CheckGap(o.Gap); err != nil {
		return err
	}
	if o.Target != nil && !(*o.Target >= 0) {
		return fmt.Errorf("the target is %g, not a number of at least 0", *o.Target)
	}
	if o.MaxNodes < 0 {
		return fmt.Errorf("max nodes is %d, less than 0", o.MaxNodes)
	}
	if o.MaxWork < 0 {
		return fmt.Errorf("max work is %v, less than 0", o.MaxWork)
	}
	return tuning.CheckThreads(o.Threads)
}

// checkStart returns the columns of a starting cover that it cannot spare.
func checkStart(in *instance.Instance, start []int) ([]int32, error) {
	if start == nil {
		return nil, nil
	}
	columns := make([]int32, len(start))
	for k, j := range start {
		if j < 0 || j >= len(in.Costs) {
			return nil, fmt.Errorf("start: column %d is not among the matrix's %d", j, len(in.Costs))
		}
		columns[k] = int32(j)
	}
	columns, ok := in.Trim(columns)
	if !ok {
		return nil, errors.New("start: the columns leave a row short, or two are in one group")
	}
	return columns, nil
}

// newResult checks a cover, if one was found, against the whole instance.
func newResult(in *instance.Instance, columns []int32, found bool, bound float64) (Result, error) {
	switch {
	case !found && math.IsInf(bound, 1):
		return Result{Status: Infeasible, Bound: bound}, nil
	case !found:
		return Result{Status: Stopped, Bound: bound}, nil
	}
	columns, ok := in.Trim(columns)
	if !ok {
		return Result{}, errors.New("internal error: the columns found are no cover")
	}
	r := Result{Cost: in.Cost(columns), Bound: bound, Columns: asInts(columns)}
	r.settle()
	return r, nil
}

// settle gives a result with a cover the status that its bound allows.
func (r *Result) settle() {
	r.Status = Feasible
	if r.Bound >= r.Cost*(1-optimalGap) {
		r.Status = Optimal
	}
	if r.Bound >= r.Cost*(1-tuning.SumNoise) {
		r.Bound = r.Cost
	}
}

func (r *Result) hasCover() bool { return r.Status == Optimal || r.Status == Feasible }

func asInts(columns []int32) []int {
	all := make([]int, len(columns))
	for k, j := range columns {
		all[k] = int(j)
	}
	return all
}
