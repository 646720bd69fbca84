package lp

import (
	"errors"
	"fmt"
	"math"
)

// Options adjust one solve. The zero value solves to the end. A deadline comes
// through the context.
type Options struct {
	// MaxIterations limits the pivots of this solve. Zero means no limit.
	MaxIterations int
	// Cutoff, if set, ends the solve once the optimum is proved to be worse.
	Cutoff *float64
	// Basis, if not empty, is where the solve starts.
	Basis Basis
}

// A Status says how a solve ended.
type Status string

// The statuses.
const (
	// Optimal means that X and Duals meet the optimality conditions.
	Optimal Status = "optimal"
	// Infeasible means that no x meets the constraints. Ray is the proof.
	Infeasible Status = "infeasible"
	// Unbounded means that X is feasible, and improves without end along Ray.
	Unbounded Status = "unbounded"
	// Cutoff means that no feasible x is as good as [Options.Cutoff]. Duals is
	// the proof.
	Cutoff Status = "cutoff"
	// Stopped means that the context or the iteration limit ended the solve.
	Stopped Status = "stopped"
	// Stalled means that rounding error prevents a verdict.
	Stalled Status = "stalled"
)

// A Result is the outcome of a solve. It shares no memory with the solver.
// Whatever the status, its numbers are those of the last basis; X need be
// feasible only if the status is [Optimal] or [Unbounded].
type Result struct {
	Status Status
	// Objective is cᵀX plus the constant. It is infinite, with the sign that
	// fits, if the status is Infeasible or Unbounded.
	Objective float64
	// X has the value of each column, and Activities that of each row.
	X, Activities []float64
	// Duals has the shadow price y of each row: the rate at which the optimum
	// changes as the row's active bound rises, in a minimisation and in a
	// maximisation alike.
	Duals []float64
	// ReducedCosts is c − Aᵀy: the same rate for each column's active bound.
	ReducedCosts []float64
	// Ray is nil except for two statuses. If Infeasible, it is a y, by row, such
	// that yᵀr for every r within the rows' bounds is above (Aᵀy)ᵀx for every x
	// within the columns' bounds. If Unbounded, it is a direction, by column.
	// Its largest magnitude is 1. An entry of Aᵀy or A·Ray counts as 0 if it is
	// within 1e-9 of the magnitudes of its terms.
	Ray []float64
	// Basis can start another solve.
	Basis Basis
	// Iterations counts the pivots of this solve.
	Iterations int
}

// A Basis says where each column, and the activity of each row, stands.
//
// Any basis can start a solve. Missing columns are taken as AtLower and missing
// rows as Basic, and one that is singular or of the wrong size is repaired.
type Basis struct {
	Columns, Rows []State
}

// A State says where a column or a row stands in a [Basis].
type State uint8

// The states.
const (
	Basic   State = iota // determined by the others
	AtLower              // at its lower bound
	AtUpper              // at its upper bound
	AtZero               // at 0, with no bound
)

// String returns the state in words.
func (s State) String() string {
	if s > AtZero {
		return fmt.Sprintf("State(%d)", s)
	}
	return [...]string{"basic", "at lower", "at upper", "at zero"}[s]
}

func (o Options) validate(columns, rows int) error {
	switch {
	case o.MaxIterations < 0:
		return fmt.Errorf("iteration limit is %d: it must not be negative", o.MaxIterations)
	case o.Cutoff != nil && math.IsNaN(*o.Cutoff):
		return errors.New("cutoff is NaN")
	}
	return errors.Join(validateStates("column", o.Basis.Columns, columns), validateStates("row", o.Basis.Rows, rows))
}

func validateStates(kind string, states []State, size int) error {
	if len(states) > size {
		return fmt.Errorf("the basis has %d %ss, but the problem has %d", len(states), kind, size)
	}
	for k, s := range states {
		if s > AtZero {
			return fmt.Errorf("the basis gives %s %d the unknown state %d", kind, k, s)
		}
	}
	return nil
}
