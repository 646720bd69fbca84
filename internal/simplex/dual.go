package simplex

import "math"

const (
	// smallWrongSign is the dual violation up to which shifting a cost is
	// cheaper than a first phase.
	smallWrongSign = 1e-4
	// freeBound is the artificial bound of a free variable in the first phase.
	// It is large so that such variables enter the basis early.
	freeBound = 1000
)

// dual runs the dual simplex, after a first phase if one is needed and allowed.
// It reports whether the working problem is still close to the true one.
func (e *Engine) dual(firstPhase bool) (status Status, faithful bool) {
	e.seat(true)
	if !e.started {
		e.started = true
		e.perturbCosts(e.n)
	}
	violation := e.dualViolation()
	if firstPhase && violation > smallWrongSign {
		status := e.dualFirstPhase()
		if status != Optimal && status != Infeasible {
			return status, false
		}
		violation = e.dualViolation()
	}
	if violation > e.dualTolerance {
		e.shiftWrongSigns()
	}
	status = e.dualLoop(e.limits.HasCutoff)
	return status, violation <= smallWrongSign && !e.boundsShifted
}

// dualFirstPhase minimises the sum of the dual violations. That is the same
// problem with other bounds, all finite, so that any basis can start it.
func (e *Engine) dualFirstPhase() Status {
	for j := range e.lower {
		lower, upper := 0.0, 0.0
		if math.IsInf(e.trueLower[j], -1) {
			lower = -1
		}
		if math.IsInf(e.trueUpper[j], 1) {
			upper = 1
		}
		if upper-lower == 2 {
			lower, upper = -freeBound, freeBound
		}
		e.lower[j], e.upper[j] = lower, upper
	}
	e.boundsShifted, e.primalKnown = true, false
	e.seat(true)
	status := e.dualLoop(false)
	e.restoreBounds()
	e.primalKnown = false
	if e.factored {
		e.seat(true)
	}
	return status
}

// dualLoop pivots from a dual feasible basis until no row is violated.
func (e *Engine) dualLoop(cutoff bool) Status {
	e.objective = e.objectiveOf(e.cost)
	e.repriceAll()
	nextCheck, wait := e.iterations, int64(1)
	for {
		if (!e.factored || e.worn()) && !e.rebuildDual() {
			return Stopped
		}
		if cutoff && e.objective*e.costUnit > e.limits.Cutoff && e.iterations >= nextCheck {
			if e.provesCutoff() {
				return Cutoff
			}
			nextCheck, wait = e.iterations+wait, wait+1+wait/2
		}
		r := e.chooseRow()
		if r < 0 {
			return Optimal
		}
		if status := e.interrupted(); status != running {
			return status
		}
		status := e.dualPivot(r)
		if status != running {
			return status
		}
	}
}

// worn reports whether to renew the factors now. A short run puts that off,
// since a Restore may be about to discard them.
func (e *Engine) worn() bool {
	const shortRun, overdue = 25, 2
	if 0 < e.limits.Iterations && e.limits.Iterations <= shortRun {
		return e.wear() >= overdue
	}
	return e.wear() >= 1
}

func (e *Engine) rebuildDual() bool {
	e.factored = false
	if !e.factorize() {
		return false
	}
	e.computeDuals()
	e.seat(true)
	e.shiftWrongSigns()
	e.objective = e.objectiveOf(e.cost)
	e.repriceAll()
	return true
}

// dualPivot takes the variable of row r out of the basis, if it can.
func (e *Engine) dualPivot(r int32) Status {
	s := &e.slots[r]
	side, bound := -1.0, s.lower
	if s.x > s.upper {
		side, bound = 1, s.upper
	}
	violation := side * (s.x - bound)
	e.computePivotRow()
	e.listBreakpoints(side, e.leastPivot())
	if e.boundFlippingRatio(violation) > e.primalTolerance && e.provesInfeasible(side) {
		return Infeasible
	}
	if len(e.groups) == 0 && !e.lastResort(r, side, violation) {
		return running
	}
	entering := e.chooseEntering()
	q := entering.variable
	e.computeColumn(q)
	alpha := e.column.Values[r]
	if !e.trustPivot(q, float64(entering.sign)*entering.alpha, alpha) {
		return running
	}
	if entering.slack < 0 { // the step would go backwards
		e.shiftCost(int(q), -e.d[q])
	}
	e.applyFlips()
	leaving, step := int(e.basic[r]), (s.x-bound)/alpha
	e.objective += e.d[q] * step
	e.exchange(r, q, step, side > 0)
	for _, i := range e.column.Nonzero {
		e.reprice(i)
	}
	e.breakTies(leaving, entering.slack)
	return running
}

// lastResort deals with a violated row that has no pivot and proves nothing.
// It reports whether it found breakpoints after all.
func (e *Engine) lastResort(r int32, side, violation float64) bool {
	const slight = 100 // tolerances
	if e.factor.Updates() > 0 {
		e.factored = false
		return false
	}
	if violation > slight*e.primalTolerance {
		e.listBreakpoints(side, desperatePivot)
		e.boundFlippingRatio(violation)
		if len(e.groups) > 0 {
			return true
		}
	}
	e.widen(int(r), 0)
	e.reprice(r)
	e.banned = e.banned[:0]
	return false
}

// applyFlips moves the variables that the ratio test passed to their other bounds.
func (e *Engine) applyFlips() {
	if len(e.flips) == 0 {
		return
	}
	e.moves.Reset(e.m)
	for _, c := range e.flips {
		j, old := c.variable, e.x[c.variable]
		if e.state[j] == AtLower {
			e.state[j], e.x[j] = AtUpper, e.upper[j]
		} else {
			e.state[j], e.x[j] = AtLower, e.lower[j]
		}
		e.objective += e.d[j] * (e.x[j] - old)
		e.addColumn(&e.moves, j, e.x[j]-old)
	}
	e.factor.Solve(&e.moves)
	for _, i := range e.moves.Nonzero {
		e.slots[i].x -= e.moves.Values[i]
		e.reprice(i)
	}
	e.work += int64(4 * len(e.moves.Nonzero))
}

// breakTies perturbs costs as needed after a pivot whose entering variable had
// the given reduced cost.
func (e *Engine) breakTies(leaving int, slack float64) {
	if e.perturbed && leaving < e.n && e.cost[leaving] == e.trueCost[leaving] {
		e.perturbCost(leaving)
	}
	if slack > e.dualTolerance/100 {
		e.degenerate = 0
		return
	}
	e.degenerate++
	switch {
	case e.degenerate >= stallPivots:
		e.perturbCosts(e.n + e.m)
		e.degenerate = 0
	case e.degenerate >= patience && !e.perturbed:
		e.perturbCosts(e.n)
	}
}
