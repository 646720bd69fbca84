package fixing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/slscover/slscover/internal/tuning"
)

// ReducedCost fixes what the relaxation's optimal dual can.
func ReducedCost(ctx context.Context, problem Problem) (Result, error) {
	return Solve(ctx, problem, Options{Variables: []int{}})
}

// Solve is strong fixing. After reduced-cost fixing, it solves the relaxation with
// one variable held at 1, and fixes that at 0 if the bound passes the upper bound;
// and likewise the other way round.
//
// Each subproblem starts from the last one's solution, and stops once its bound has
// passed. Its dual is used on every variable, and its primal solution rules out the
// subproblems that it is feasible for.
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	if err := problem.validate(); err != nil {
		return Result{}, err
	}
	if err := options.validate(problem.Relaxation); err != nil {
		return Result{}, err
	}

	first := newWorker(problem, options)
	bound, err := first.solveRoot(ctx)
	if err != nil {
		return Result{}, err
	}

	workers := []*worker{first}
	known := first.known.clone()
	threads := tuning.Threads(options.Threads)
	result := Result{Status: Complete, Bound: bound}
	for open := known.stillOpen(first.candidates); len(open) > 0 && !known.infeasible; open = known.stillOpen(open) {
		budget := cmp.Or(options.Budget, math.MaxInt) - result.Subproblems
		if budget == 0 || ctx.Err() != nil {
			result.Status = Stopped
			break
		}
		busy := min(threads, len(open), budget)
		for len(workers) < busy {
			workers = append(workers, first.clone())
		}
		solved, err := round(ctx, workers[:busy], known, open, budget)
		if err != nil {
			return Result{}, err
		}
		result.Subproblems += solved
	}

	result.Values = known.values
	switch {
	case known.infeasible:
		result.Status = Infeasible
		clear(result.Values)
	case ctx.Err() != nil:
		result.Status = Stopped
	}
	return result, nil
}

// roundLength is how many subproblems a worker solves before the workers pool what
// they know. Longer rounds even out their times; shorter ones repeat less work.
const roundLength = 16

// round deals the open variables and the budget out to the workers, runs them, and
// adds what they learn to known. No worker hears of another's work until then, so the
// outcome does not depend on timing.
func round(ctx context.Context, workers []*worker, known *knowledge, open []int, budget int) (solved int, err error) {
	var group errgroup.Group
	budget = min(budget, roundLength*len(workers))
	for k, w := range workers {
		w.known = known.clone()
		w.candidates = nil
		for at := k; at < len(open); at += len(workers) {
			w.candidates = append(w.candidates, open[at])
		}
		group.Go(func() error { return w.run(ctx, (budget+k)/len(workers)) })
	}
	err = group.Wait()
	for _, w := range workers {
		known.merge(w.known)
		solved += w.solved
	}
	return solved, err
}

// A literal is a variable, and the value at which a subproblem might fix it.
type literal struct {
	variable int
	value    Value
}

func opposite(v Value) Value { return Zero + One - v }

// knowledge is what the solves so far have shown.
type knowledge struct {
	values     []Value
	worth      []Value // for each variable, the bits Zero and One of the literals worth a subproblem
	infeasible bool
}

func (k *knowledge) clone() *knowledge {
	return &knowledge{slices.Clone(k.values), slices.Clone(k.worth), k.infeasible}
}

func (k *knowledge) isOpen(g literal) bool { return k.worth[g.variable]&g.value != 0 }
func (k *knowledge) giveUp(g literal)      { k.worth[g.variable] &^= g.value }

func (k *knowledge) stillOpen(variables []int) []int {
	return slices.DeleteFunc(slices.Clone(variables), func(j int) bool { return k.worth[j] == 0 })
}

func (k *knowledge) fix(j int, value Value) {
	if value != Free {
		k.infeasible = k.infeasible || k.values[j] == opposite(value)
		k.values[j], k.worth[j] = value, 0
	}
}

func (k *knowledge) merge(other *knowledge) {
	k.infeasible = k.infeasible || other.infeasible
	for j, value := range other.values {
		k.worth[j] &= other.worth[j]
		k.fix(j, value)
	}
}
