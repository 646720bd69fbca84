package simplex

import (
	"context"
	"math"
)

// A Status says why a solve ended.
type Status string

// The statuses of a solve.
const (
	Optimal        Status = "optimal"
	Infeasible     Status = "infeasible"
	Unbounded      Status = "unbounded"
	Cutoff         Status = "cutoff"          // the duals prove that the optimum is above the cutoff
	IterationLimit Status = "iteration limit" // the pivots allowed are spent
	Stopped        Status = "stopped"         // the context ended
	Stalled        Status = "stalled"         // rounding error prevents a verdict

	running Status = ""
)

// Limits bound one solve. The zero value sets none.
type Limits struct {
	Iterations int // the most pivots, if positive
	Cutoff     float64
	HasCutoff  bool
	// Resumable says that the caller goes on after IterationLimit. If not, a solve
	// that spends its pivots on the last digits of an optimum does without those.
	Resumable bool
}

const (
	// workingTolerance is the violation allowed of a scaled bound or of the
	// sign of a scaled reduced cost. It gives the ratio tests room to choose.
	workingTolerance = 1e-7
	// finalTolerance is what Solve then tries to reach.
	finalTolerance = 1e-9
	// maxRounds bounds the alternations between the dual and the primal
	// simplex, each of which removes the other's perturbation.
	maxRounds = 12
	// pollWork is the work between two looks at the context.
	pollWork = 1 << 17
)

// Dual runs the dual simplex from the present state, and leaves the costs
// perturbed. See the package comment.
func (e *Engine) Dual(ctx context.Context, limits Limits) Status {
	status := e.begin(ctx, limits)
	if status == running {
		var faithful bool
		status, faithful = e.dual(true)
		if status == Optimal && !faithful {
			status = e.finish(maxRounds)
		}
	}
	return e.end(status)
}

// Solve solves the true problem from the present state, as exactly as it can.
func (e *Engine) Solve(ctx context.Context, limits Limits) Status {
	newCosts := e.costsChanged && e.started
	status := e.begin(ctx, limits)
	if status != running {
		return e.end(status)
	}
	if newCosts {
		e.seat(false)
	}
	if !newCosts || e.primalViolation() > e.primalTolerance {
		status, _ = e.dual(true)
		if status != Optimal {
			return e.end(status)
		}
	}
	status = e.finish(maxRounds)
	if status == Optimal {
		status = e.polish()
	}
	return e.end(status)
}

// begin sets the limits, and brings the factors and the solution up to date.
func (e *Engine) begin(ctx context.Context, limits Limits) Status {
	// No sound run comes near this many pivots for each variable.
	const pivotsPerVariable, pivotsAnyway = 200, 10000
	e.ctx, e.limits = ctx, limits
	e.lastIteration = e.iterations + pivotsPerVariable*int64(e.n+e.m) + pivotsAnyway
	if limits.Iterations > 0 {
		e.limits.Iterations = int(min(int64(limits.Iterations), math.MaxInt32))
		e.lastIteration = e.iterations + int64(e.limits.Iterations)
	}
	e.primalTolerance, e.dualTolerance = workingTolerance, workingTolerance
	e.degenerate = 0
	e.banned = e.banned[:0]
	e.ray = e.ray[:0]
	e.fitPivotRow()
	if e.costsChanged {
		e.scaleCosts()
		e.costsChanged, e.costsShifted = false, true
		e.restoreCosts()
	}
	if ctx.Err() != nil || !e.refresh() {
		return Stopped
	}
	return running
}

// end leaves the true bounds in force, whatever the status.
func (e *Engine) end(status Status) Status {
	if e.restoreBounds() && e.factored {
		e.seat(false)
	}
	e.ctx = nil
	return status
}

// interrupted returns the limit that forbids another pivot, if there is one.
func (e *Engine) interrupted() Status {
	if e.iterations >= e.lastIteration {
		if e.limits.Iterations > 0 {
			return IterationLimit
		}
		return Stalled
	}
	if work := e.Work(); work-e.polled > pollWork {
		e.polled = work
		if e.ctx.Err() != nil {
			return Stopped
		}
	}
	return running
}

// finish removes all perturbation, and alternates the two methods until values
// recomputed from the data are optimal.
func (e *Engine) finish(rounds int) Status {
	for round := range rounds {
		e.restoreCosts()
		e.restoreBounds()
		if !e.recompute() {
			return Stopped
		}
		var status Status
		switch primal, dual := e.primalViolation(), e.dualViolation(); {
		case math.IsNaN(primal + dual):
			return Stalled
		case primal > e.primalTolerance:
			status, _ = e.dual(false)
		case dual > e.dualTolerance:
			status = e.primal()
		default:
			return Optimal
		}
		if status != Optimal {
			return status
		}
		if round >= maxRounds/2 { // rounding error is as large as the tolerances
			e.primalTolerance *= 2
			e.dualTolerance *= 2
			e.factor.Tighten()
			e.factored = false
		}
	}
	return Stalled
}

// polish tries to reach the final tolerance from an optimum, to which it
// returns if that fails.
func (e *Engine) polish() Status {
	const rounds, pivotsAnyway = 4, 100
	if max(e.primalViolation(), e.dualViolation()) <= finalTolerance {
		e.polishPivots = 0
		return Optimal
	}
	e.Save(&e.unpolished)
	e.primalTolerance = finalTolerance
	e.dualTolerance = finalTolerance
	e.limits.HasCutoff = false
	began, last := e.iterations, e.iterations+int64(e.m+pivotsAnyway)-e.polishPivots
	mayPause := e.limits.Resumable && e.lastIteration < last
	e.lastIteration = min(e.lastIteration, last)
	status := e.finish(rounds)
	if status == IterationLimit && mayPause {
		e.polishPivots += e.iterations - began
		return IterationLimit
	}
	e.polishPivots = 0
	switch status {
	case Optimal:
	case Unbounded:
		return Unbounded
	default:
		e.Restore(&e.unpolished)
	}
	return Optimal
}
