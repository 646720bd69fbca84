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
	found, err := newScheduler(ctx, options, solveLP, methods).find(instance.New(problem))
	if err != nil {
		return Result{}, err
	}
	return found.result()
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

// A finding is what the search of a whole instance ends with, before it is checked.
type finding struct {
	in      *instance.Instance
	columns []int32
	// value is what the search minimises: the cost or, under a budget, the loss. It is +Inf
	// if no cover was found. bound is a lower limit on it.
	value, bound float64
	nodes        int
}

func (f finding) hasCover() bool { return !math.IsInf(f.value, 1) }

// find checks the starting cover, and searches from it.
func (s *scheduler) find(in *instance.Instance) (finding, error) {
	start, err := checkStart(in, s.Start)
	if err != nil {
		return finding{}, err
	}
	f := finding{in: in, value: math.Inf(1)}

	// With no time left, the start is the answer. But the start of a partial cover has yet
	// to be extended, and a proof needs what presolve records.
	if s.ctx.Err() != nil && !in.IsPartial() && !in.IsProved() {
		if s.Start != nil {
			f.columns = start
			f.value = in.Cost(start)
		}
		return f, nil
	}

	f.columns, f.value, f.bound = s.search(in, start)
	f.nodes = s.nodes
	return f, nil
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

// result checks the cover, if one was found, against the whole instance.
func (f finding) result() (Result, error) {
	switch {
	case !f.hasCover() && math.IsInf(f.bound, 1):
		return Result{Status: Infeasible, Bound: f.bound, Nodes: f.nodes}, nil
	case !f.hasCover():
		return Result{Status: Stopped, Bound: f.bound, Nodes: f.nodes}, nil
	}
	columns, ok := f.in.Trim(f.columns)
	if !ok {
		return Result{}, errors.New("internal error: the columns found are no cover")
	}
	r := Result{Cost: f.in.Cost(columns), Bound: f.bound, Columns: asInts(columns), Nodes: f.nodes}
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
