package fixing

import "context"

// A Relaxation bounds from below the cost of a minimisation problem in which
// some variables are 0 or 1. Only those variables are seen here, numbered from 0.
type Relaxation interface {
	// Variables returns the number of 0/1 variables.
	Variables() int
	// Solve solves the relaxation with variable j held at held[j], or in [0, 1]
	// where that is Free. It may stop as soon as its bound is above limit, or ctx
	// ends. Successive calls differ in few variables, so a warm start pays. It
	// must not keep or change held.
	Solve(ctx context.Context, held []Value, limit float64) (Solution, error)
	// Clone returns a copy, warm start included, for another goroutine to use.
	Clone() Relaxation
}

// A Solution is what one solve of a [Relaxation] proved. Its slices need last
// only until the next solve.
type Solution struct {
	// Bound is at most the cost of any solution that has the held values, rounding
	// allowed for. It is +Inf if there is none, and −Inf if the solve failed.
	Bound float64
	// ReducedCosts, unless nil, has a d[j] for each variable, held ones too, such
	// that every solution x, whether or not it has the held values, costs at least
	//
	//	Bound + Σ d[j] (x[j] − h[j]),
	//
	// where h[j] is the held value, or else 0 if d[j] > 0 and 1 if not. For a held
	// variable, NaN stands for a multiplier that is not known.
	ReducedCosts []float64
	// X, unless nil, has the variables' values at an optimum of the relaxation. It
	// serves only to skip subproblems that cannot fix anything.
	X []float64
}
