package simplex

import "math"

const (
	// perturbation is the least relative change that breaks ties between costs,
	// or between bounds. It is a few times the tolerance, or it would be lost.
	perturbation = 5e-7
	// patience is how many degenerate pivots in a row bring on the perturbation.
	patience = 3
	// stallPivots is how many suggest a cycle, and bring on a fresh one.
	stallPivots = 300
)

// shiftCost changes the working cost of a nonbasic variable.
func (e *Engine) shiftCost(j int, by float64) {
	e.cost[j] += by
	e.d[j] += by
	e.objective += by * e.x[j]
	e.costsShifted = true
}

// perturbCost makes a nonbasic variable slightly keener on its bound.
func (e *Engine) perturbCost(j int) {
	size := perturbation * (1 + math.Abs(e.trueCost[j])) * (1 + e.uniform())
	if sign := direction[e.state[j]&7]; sign != 0 {
		e.shiftCost(j, sign*size*e.dualTolerance/workingTolerance)
	}
}

// perturbCosts perturbs the nonbasic variables below the given number, which
// keeps the duals feasible. The other columns follow as they leave the basis.
func (e *Engine) perturbCosts(variables int) {
	for j := range variables {
		e.perturbCost(j)
	}
	e.perturbed = true
	e.work += int64(4 * variables)
}

// shiftWrongSigns shifts costs until the basis is dual feasible.
func (e *Engine) shiftWrongSigns() {
	for j := range e.state {
		if e.wrongSign(j) > e.dualTolerance {
			e.shiftCost(j, direction[e.state[j]&7]*e.dualTolerance*(1+e.uniform())-e.d[j])
		}
	}
}

func (e *Engine) restoreCosts() {
	if e.costsShifted {
		copy(e.cost, e.trueCost)
		e.costsShifted, e.dualKnown = false, false
	}
	e.perturbed = false
}

// widen makes the working bounds of the basic variable at row i extend at least
// margin beyond its value.
func (e *Engine) widen(i int, margin float64) {
	s, j := &e.slots[i], e.basic[i]
	s.lower = min(s.lower, s.x-margin)
	s.upper = max(s.upper, s.x+margin)
	e.lower[j] = s.lower
	e.upper[j] = s.upper
	e.boundsShifted = true
}

// perturbBounds moves the bounds away from the basic variables that touch them.
func (e *Engine) perturbBounds() {
	for i := range e.slots {
		e.widen(i, perturbation*(1+e.uniform())*e.primalTolerance/workingTolerance)
	}
}

// restoreBounds reports whether it changed anything, in which case seat must follow.
func (e *Engine) restoreBounds() bool {
	if !e.boundsShifted {
		return false
	}
	copy(e.lower, e.trueLower)
	copy(e.upper, e.trueUpper)
	e.boundsShifted = false
	return true
}
