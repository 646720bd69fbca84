package simplex

import (
	"math"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

// residualTolerance is the error in A·x − r, or in a basic reduced cost, above
// which updated factors are not trusted with a final answer.
const residualTolerance = 1e-10

// wear reaches 1 when the factors are due for renewal.
func (e *Engine) wear() float64 { return e.factor.Wear(2*len(e.rows) + 10*(e.n+e.m)) }

// refresh computes whichever of the factors, x and d is out of date. Like the
// other steps that factorise, it reports false if the context ended.
func (e *Engine) refresh() bool {
	if !e.factored && !e.factorize() {
		return false
	}
	if !e.dualKnown {
		e.computeDuals()
	}
	if !e.primalKnown {
		e.seat(false)
	}
	return true
}

// rebuild computes the factors, x and d afresh.
func (e *Engine) rebuild() bool {
	e.factored = false
	return e.refresh()
}

// recompute computes x and d afresh, and the factors too if they prove inexact.
func (e *Engine) recompute() bool {
	if !e.factored {
		return e.refresh()
	}
	residual := e.computeDuals()
	e.seat(false)
	if max(residual, e.refinePrimal()) > residualTolerance && e.factor.Updates() > 0 {
		if !e.rebuild() {
			return false
		}
		e.refinePrimal()
	}
	return true
}

// factorize factorises the basis, and follows its reordering and repair.
func (e *Engine) factorize() bool {
	e.scratch = slice.Resize(e.scratch, e.n+e.m)
	weights := e.scratch
	for i, j := range e.basic {
		weights[j] = e.slots[i].weight
	}
	e.touched = lu.Copy(e.touched, e.basic)
	old := e.touched
	var err error
	e.basic, err = e.factor.Factorize(e.ctx, e.m, e.columns, e.basic)
	if err != nil {
		return false
	}
	for _, j := range e.basic {
		if e.state[j] != Basic {
			weights[j] = 1
		}
	}
	for _, j := range old {
		e.state[j] = AtLower
	}
	e.slots = slice.Resize(e.slots, e.m)
	for i, j := range e.basic {
		e.state[j], e.x[j] = Basic, 0
		e.slots[i] = slot{weight: weights[j]}
	}
	e.factored, e.primalKnown, e.dualKnown = true, false, false
	return true
}

// addColumn adds a multiple of variable j's column of [A | −I] to v.
func (e *Engine) addColumn(v *lu.Vector, j int32, multiple float64) {
	if int(j) >= e.n {
		v.Add(j-int32(e.n), -multiple)
		return
	}
	for _, a := range e.columns[j] {
		v.Add(a.Index, multiple*a.Value)
	}
	e.work += int64(2 * len(e.columns[j]))
}

// refinePrimal corrects the basic values by the residual of A·x − r = 0, and
// returns how large that was. From basic values of 0 it computes them outright.
func (e *Engine) refinePrimal() (residual float64) {
	v := &e.full
	v.Reset(e.m)
	for i, j := range e.basic {
		e.x[j] = e.slots[i].x
	}
	values := v.Values
	copy(values, e.x[e.n:])
	for j, x := range e.x[:e.n] {
		if x != 0 {
			for _, a := range e.columns[j] {
				values[a.Index] -= x * a.Value
			}
			e.work += int64(len(e.columns[j]))
		}
	}
	v.Gather()
	for _, i := range v.Nonzero {
		if x := math.Abs(values[i]); x > residual {
			residual = x
		}
	}
	e.factor.Solve(v)
	for i, j := range e.basic {
		e.slots[i].x += values[i]
		e.x[j] = 0
	}
	e.work += int64(e.n + 4*e.m)
	return residual
}

// computeDuals computes d from the working costs, and returns the residual.
func (e *Engine) computeDuals() (residual float64) {
	e.dualKnown = true
	return e.reducedCostsOf(e.cost, e.d)
}

// reducedCostsOf sets d to the reduced costs of the given costs. It returns
// the largest that it found on a basic variable, where it should be 0.
func (e *Engine) reducedCostsOf(cost, d []float64) (residual float64) {
	y := &e.full
	y.Reset(e.m)
	for i, j := range e.basic {
		y.Values[i] = cost[j]
	}
	y.Gather()
	e.factor.SolveTransposed(y)
	copy(d, cost)
	for _, i := range y.Nonzero {
		row := e.row(int(i))
		yi := y.Values[i]
		for _, a := range row {
			d[a.Index] -= yi * a.Value
		}
		d[e.n+int(i)] += yi
		e.work += int64(len(row))
	}
	for _, j := range e.basic {
		if x := math.Abs(d[j]); x > residual {
			residual = x
		}
		d[j] = 0
	}
	e.work += int64(e.n + 4*e.m)
	return residual
}

// seat puts every nonbasic variable on a working bound, and brings the basic
// ones into line. With flip set, a variable with two bounds takes the one that
// its reduced cost asks for.
func (e *Engine) seat(flip bool) {
	e.moves.Reset(e.m)
	for j, state := range e.state {
		if state == Basic {
			continue
		}
		state, x := e.seatOf(j, flip)
		if x != e.x[j] && e.primalKnown {
			e.addColumn(&e.moves, int32(j), x-e.x[j])
		}
		e.state[j], e.x[j] = state, x
	}
	for i, j := range e.basic {
		e.slots[i].lower, e.slots[i].upper = e.lower[j], e.upper[j]
	}
	e.work += int64(3 * (e.n + e.m))
	if !e.primalKnown {
		for i := range e.slots {
			e.slots[i].x = 0
		}
		e.refinePrimal()
		e.primalKnown = true
	} else if len(e.moves.Nonzero) > 0 {
		e.factor.Solve(&e.moves)
		for _, i := range e.moves.Nonzero {
			e.slots[i].x -= e.moves.Values[i]
		}
	}
}

func (e *Engine) seatOf(j int, flip bool) (State, float64) {
	lower, upper := e.lower[j], e.upper[j]
	switch {
	case lower == upper:
		return fixed, lower
	case upper > math.MaxFloat64:
		if lower < -math.MaxFloat64 {
			return AtZero, 0
		}
		return AtLower, lower
	case lower < -math.MaxFloat64:
		return AtUpper, upper
	}
	high := e.state[j] == AtUpper
	if d := e.d[j]; flip && math.Abs(d) > e.dualTolerance {
		high = d < 0
	} else if e.state[j] == fixed || e.state[j] == AtZero {
		high = upper-e.x[j] < e.x[j]-lower
	}
	if high {
		return AtUpper, upper
	}
	return AtLower, lower
}

// primalViolation returns the most by which a basic variable is out of bounds,
// or NaN if one is not a number.
func (e *Engine) primalViolation() float64 {
	worst := 0.0
	for i := range e.slots {
		if s := &e.slots[i]; !(s.x >= s.lower && s.x <= s.upper) {
			worst = max(worst, s.lower-s.x, s.x-s.upper)
		}
	}
	return worst
}

// wrongSign returns how far the reduced cost of variable j favours moving it.
func (e *Engine) wrongSign(j int) float64 {
	if e.state[j] == AtZero {
		return math.Abs(e.d[j])
	}
	return -direction[e.state[j]&7] * e.d[j]
}

func (e *Engine) dualViolation() float64 {
	worst := 0.0
	for j := range e.state {
		if v := e.wrongSign(j); !(v <= worst) {
			worst = max(worst, v)
		}
	}
	e.work += int64(len(e.state))
	return worst
}
