package fixing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
)

// A lane is one goroutine's chain of subproblems, each warm-started from the last.
type lane struct {
	relaxation Relaxation
	options    Options
	limit      float64
	known      *knowledge
	candidates []int // the variables that it may choose from
	order      chooser
	held       []Value
	solved     int // in this round
}

func newLane(problem Problem, options Options) *lane {
	n := problem.Relaxation.Variables()
	l := &lane{relaxation: problem.Relaxation.Clone(), options: options, limit: problem.limit(), held: make([]Value, n),
		known: &knowledge{values: make([]Value, n), worth: make([]Value, n)}, order: newChooser(problem.Relaxation, options.Order)}
	variables := options.Variables
	for j := 0; options.Variables == nil && j < n; j++ {
		variables = append(variables, j)
	}
	for _, j := range variables {
		if l.known.worth[j] == 0 {
			l.known.worth[j], l.candidates = cmp.Or(options.Only, Zero|One), append(l.candidates, j)
		}
	}
	return l
}

func (l *lane) clone() *lane {
	return &lane{relaxation: l.relaxation.Clone(), options: l.options, limit: l.limit, order: l.order.clone(), held: slices.Clone(l.held)}
}

// solveRoot does reduced-cost fixing, and returns the relaxation's bound.
func (l *lane) solveRoot(ctx context.Context) (float64, error) {
	s, err := l.solve(ctx, math.Inf(1))
	if err == nil {
		l.learn(s, s.Bound)
		l.order.note(-1, s)
	}
	return s.Bound, err
}

// run solves up to count subproblems.
func (l *lane) run(ctx context.Context, count int) error {
	for l.solved = 0; l.solved < count && !l.known.infeasible && ctx.Err() == nil; l.solved++ {
		g, found := l.order.next(l.candidates, l.known)
		if !found {
			break
		}
		s, err := l.probe(ctx, g)
		if err != nil {
			return err
		}
		l.known.giveUp(g)
		if s.Bound > l.limit {
			l.known.fix(g.variable, g.value)
		}
		l.learn(s, s.released(g))
		l.order.note(g.variable, s)
	}
	return nil
}

// probe solves the subproblem of a goal.
func (l *lane) probe(ctx context.Context, g goal) (Solution, error) {
	if clear(l.held); !l.options.Independent {
		copy(l.held, l.known.values)
	}
	l.held[g.variable] = opposite(g.value)
	if l.options.ToOptimum {
		return l.solve(ctx, math.Inf(1))
	}
	return l.solve(ctx, l.limit)
}

func (l *lane) solve(ctx context.Context, limit float64) (Solution, error) {
	s, err := l.relaxation.Solve(ctx, l.held, limit)
	if err != nil && ctx.Err() != nil {
		return Solution{Bound: math.Inf(-1)}, nil //nolint:nilerr // the end of the context is a status
	}
	if n := len(l.held); err == nil && (s.ReducedCosts != nil && len(s.ReducedCosts) != n || s.X != nil && len(s.X) != n) {
		err = fmt.Errorf("the relaxation gave %d reduced costs and %d values for %d variables", len(s.ReducedCosts), len(s.X), n)
	}
	return s, err
}

// releaseMargin is the relative error allowed for in a held variable's reduced cost,
// which may dwarf the bound that is left once it is taken off.
const releaseMargin = 1e-10

// released returns the bound that a goal's dual gives once its variable is no
// longer held. It is NaN if that is not known.
func (s Solution) released(g goal) float64 {
	if s.ReducedCosts == nil || math.IsInf(s.Bound, 0) {
		return math.NaN()
	}
	rise := max(g.gain(s.ReducedCosts), 0)
	return s.Bound - rise - releaseMargin*(math.Abs(s.Bound)+rise)
}

// gain returns the reduced cost of a move away from the goal's value.
func (g goal) gain(reducedCosts []float64) float64 {
	if g.value == One {
		return -reducedCosts[g.variable]
	}
	return reducedCosts[g.variable]
}

// wholeTolerance is how near to 0 or 1 a value must be to rule out a subproblem.
const wholeTolerance = 1e-9

// learn uses a solution on every variable that was not held. The bound is that of
// its dual with no more held than is known.
func (l *lane) learn(s Solution, bound float64) {
	if bound > l.limit {
		l.known.infeasible = true
		return
	}
	for j, d := range s.ReducedCosts {
		if l.held[j] == Free {
			l.known.fix(j, ByReducedCost(bound, d, l.limit))
		}
	}
	if s.Bound > l.limit {
		return
	}
	for j, x := range s.X {
		if x <= wholeTolerance {
			l.known.giveUp(goal{j, One})
		} else if x >= 1-wholeTolerance {
			l.known.giveUp(goal{j, Zero})
		}
	}
}
