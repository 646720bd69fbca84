package socp

import (
	"fmt"
	"time"
)

// Options adjusts [Solve]. The zero value is the best default.
type Options struct {
	// Tolerance is the largest [Result.Residual] of an optimal result.
	// Zero means 1e-8.
	Tolerance float64
	// MaxIterations limits the Newton steps. Zero means 200.
	MaxIterations int
	// Progress, if not nil, is called with each iterate.
	Progress func(Progress)
}

// Progress describes an iterate. The fields are as in [Result].
type Progress struct {
	Iterations               int
	Objective, DualObjective float64
	Residual                 float64
	Elapsed                  time.Duration
}

// A Status says how a solve ended.
type Status string

// The statuses.
const (
	// Optimal means that X and Dual meet the tolerance.
	Optimal Status = "optimal"
	// Inaccurate means that rounding ended progress with a Residual above the
	// tolerance but at most 1e-5.
	Inaccurate Status = "inaccurate"
	// Infeasible means that no x meets the constraints. Dual is the proof.
	Infeasible Status = "infeasible"
	// Unbounded means that X is feasible and the cost falls without end along Ray.
	Unbounded Status = "unbounded"
	// Stopped means that the context or the iteration limit ended the solve.
	Stopped Status = "stopped"
	// Stalled means that progress ended far from any verdict.
	Stalled Status = "stalled"
)

// A Result is the outcome of [Solve]. Unless the status is [Infeasible] or
// [Unbounded], it holds the best iterate, or zeros and an infinite Residual if
// there was none.
type Result struct {
	Status Status
	// X holds the variables. It is nil if the problem is infeasible.
	X []float64
	// Dual[k][i] is the multiplier y of row i of constraint k. Each Dual[k] lies
	// in its dual cone, and Aᵀy = c at an optimum: raising a row's constant by ε
	// lowers the objective by about ε·y. If the problem is infeasible, Aᵀy = 0
	// and bᵀy = −1 instead. If it is unbounded, Dual is nil.
	Dual [][]float64
	// Ray is nil unless the problem is unbounded. Then A·Ray lies in the cones,
	// and cᵀRay = −1.
	Ray []float64
	// Objective is cᵀX, and DualObjective is −bᵀy. Both are +Inf if the problem
	// is infeasible, and −Inf if it is unbounded. DualObjective is a lower bound
	// only as far as Aᵀy = c holds.
	Objective, DualObjective float64
	// Residual is the largest of the relative primal infeasibility, dual
	// infeasibility and duality gap, or the relative error of the certificate.
	Residual float64
	// Iterations counts the Newton steps.
	Iterations int
}

const (
	defaultTolerance  = 1e-8 // relative; about the square root of the rounding unit
	reducedTolerance  = 1e-5 // relative; the worst residual that is still an answer
	defaultIterations = 200  // several times what hard problems take
)

func (o Options) withDefaults() (Options, error) {
	if !(o.Tolerance >= 0 && o.Tolerance < 1) {
		return o, fmt.Errorf("tolerance is %g: it must be at least 0 and below 1", o.Tolerance)
	}
	if o.MaxIterations < 0 {
		return o, fmt.Errorf("iteration limit is %d: it must not be negative", o.MaxIterations)
	}
	if o.Tolerance == 0 {
		o.Tolerance = defaultTolerance
	}
	if o.MaxIterations == 0 {
		o.MaxIterations = defaultIterations
	}
	return o, nil
}
