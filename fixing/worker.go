package fixing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// A worker is one goroutine's chain of subproblems, each warm-started from the last.
type worker struct {
	relaxation Relaxation
	options    Options
	limit      float64
	known      *knowledge
	candidates []int // the variables that it may choose from
	order      chooser
	held       []Value
	solved     int // in this round
}

func newWorker(problem Problem, options Options) *worker {
	n := problem.Relaxation.Variables()
	w := &worker{relaxation: problem.Relaxation.Clone(), options: options, limit: problem.limit(), held: make([]Value, n),
		known: &knowledge{values: make([]Value, n), worth: make([]Value, n)}, order: newChooser(problem.Relaxation, options.Order)}
	variables := options.Variables
	for j := 0; options.Variables == nil && j < n; j++ {
		variables = append(variables, j)
	}
	for _, j := range variables {
		if w.known.worth[j] == 0 {
			w.known.worth[j] = cmp.Or(options.Only, Zero|One)
			w.candidates = append(w.candidates, j)
		}
	}
	return w
}

func (w *worker) clone() *worker {
	return &worker{relaxation: w.relaxation.Clone(), options: w.options, limit: w.limit, order: w.order.clone(), held: slices.Clone(w.held)}
}

// solveRoot does reduced-cost fixing, and returns the relaxation's bound.
func (w *worker) solveRoot(ctx context.Context) (float64, error) {
	s, err := w.solve(ctx, math.Inf(1))
	if err == nil {
		w.learn(s, s.Bound)
		w.order.note(-1, s)
	}
	return s.Bound, err
}

// run solves up to count subproblems.
func (w *worker) run(ctx context.Context, count int) error {
	for w.solved = 0; w.solved < count && !w.known.infeasible && ctx.Err() == nil; w.solved++ {
		g, found := w.order.next(w.candidates, w.known)
		if !found {
			break
		}
		s, err := w.probe(ctx, g)
		if err != nil {
			return err
		}
		w.known.giveUp(g)
		if s.Bound > w.limit {
			w.known.fix(g.variable, g.value)
		}
		w.learn(s, s.released(g))
		w.order.note(g.variable, s)
	}
	return nil
}

// probe solves the subproblem of a literal.
func (w *worker) probe(ctx context.Context, g literal) (Solution, error) {
	clear(w.held)
	if !w.options.Independent {
		copy(w.held, w.known.values)
	}
	w.held[g.variable] = opposite(g.value)
	if w.options.ToOptimum {
		return w.solve(ctx, math.Inf(1))
	}
	return w.solve(ctx, w.limit)
}

func (w *worker) solve(ctx context.Context, limit float64) (Solution, error) {
	s, err := w.relaxation.Solve(ctx, w.held, limit)
	if err != nil && ctx.Err() != nil {
		return Solution{Bound: math.Inf(-1)}, nil //nolint:nilerr // the end of the context is a status
	}
	if n := len(w.held); err == nil && (s.ReducedCosts != nil && len(s.ReducedCosts) != n || s.X != nil && len(s.X) != n) {
		err = fmt.Errorf("the relaxation gave %d reduced costs and %d values for %d variables", len(s.ReducedCosts), len(s.X), n)
	}
	return s, err
}

// releaseMargin is the relative error allowed for in a held variable's reduced cost,
// which may dwarf the bound that is left once it is taken off.
const releaseMargin = 1e-10

// released returns the bound that a literal's dual gives once its variable is no
// longer held. It is NaN if that is not known.
func (s Solution) released(g literal) float64 {
	if s.ReducedCosts == nil || math.IsInf(s.Bound, 0) {
		return math.NaN()
	}
	rise := max(g.gain(s.ReducedCosts), 0)
	return s.Bound - rise - releaseMargin*(math.Abs(s.Bound)+rise)
}

// gain returns the reduced cost of a move away from the literal's value.
func (g literal) gain(reducedCosts []float64) float64 {
	if g.value == One {
		return -reducedCosts[g.variable]
	}
	return reducedCosts[g.variable]
}

// wholeTolerance is how near to 0 or 1 a value must be to rule out a subproblem.
const wholeTolerance = 1e-9

// learn uses a solution on every variable that was not held. The bound is that of
// its dual with no more held than is known.
func (w *worker) learn(s Solution, bound float64) {
	if bound > w.limit {
		w.known.infeasible = true
		return
	}
	for j, d := range s.ReducedCosts {
		if w.held[j] == Free {
			w.known.fix(j, ByReducedCost(bound, d, w.limit))
		}
	}
	if s.Bound > w.limit {
		return
	}
	for j, x := range s.X {
		if x <= wholeTolerance {
			w.known.giveUp(literal{j, One})
		} else if x >= 1-wholeTolerance {
			w.known.giveUp(literal{j, Zero})
		}
	}
}
