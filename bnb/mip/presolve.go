package mip

import (
	"math"
	"slices"
)

// presolve returns a model with the same columns and solutions, and a tighter
// relaxation, or false if there are no solutions. It never reasons from the
// costs, so lazy rows cannot undo it. Every number that it derives is rounded
// outwards.
func presolve(m model) (model, bool) {
	d := newDomain(&m)
	if !d.propagate() {
		return m, false
	}
	// Derived bounds of continuous columns carry a tolerance, and would only
	// make the relaxation degenerate.
	m.lower, m.upper = slices.Clone(m.lower), slices.Clone(m.upper)
	for j, integer := range m.integer {
		if integer {
			m.lower[j], m.upper[j] = d.lower[j], d.upper[j]
		}
	}
	m.boundsFromSingletons()
	d.lower, d.upper = m.lower, m.upper

	rows := make([]row, 0, len(m.rows))
	for _, given := range m.rows {
		r := d.withoutFixed(given)
		if len(r.columns) == 0 {
			if !given.holds(d.lower, d.integer) {
				return m, false
			}
			continue
		}
		d.divide(&r)
		if r.lower > r.upper {
			return m, false
		}
		if d.dropSlackSides(&r) {
			d.tightenCoefficients(&r)
			rows = append(rows, r)
		}
	}
	m.rows = rows
	return m, true
}

// boundsFromSingletons turns each row of one continuous column into its bounds.
func (m *model) boundsFromSingletons() {
	for _, r := range m.rows {
		if len(r.columns) != 1 || m.integer[r.columns[0]] {
			continue
		}
		j, a := r.columns[0], r.values[0]
		least := min(quotientBelow(r.lower, a), quotientBelow(r.upper, a))
		most := -min(quotientBelow(r.lower, -a), quotientBelow(r.upper, -a))
		lower, upper := engineBounds(max(m.lower[j], least), min(m.upper[j], most))
		if lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1) {
			m.lower[j], m.upper[j] = lower+0, upper+0
		}
	}
}

// withoutFixed returns a copy of r in which fixed columns have moved to the sides.
func (d *domain) withoutFixed(r row) row {
	free := row{make([]int32, 0, len(r.columns)), make([]float64, 0, len(r.columns)), r.lower, r.upper}
	var shift sum
	noise := 0.0
	for k, j := range r.columns {
		if a, x := r.values[k], d.lower[j]; d.fixed(j) {
			shift.add(-a, x)
			noise += noiseOf(a)*math.Abs(x) + math.Abs(a)*noiseOf(x)
		} else {
			free.add(j, a)
		}
	}
	if shift != (sum{}) || noise > 0 {
		free.lower = -shiftedSide(-r.lower, shift, -1, noise)
		free.upper = shiftedSide(r.upper, shift, 1, noise)
	}
	return free
}

// shiftedSide returns the upper side + sign × shift, rounded up and widened by the
// noise of the data: a side that nearly cancels keeps the error of what it was.
func shiftedSide(side float64, shift sum, sign, noise float64) float64 {
	if math.IsInf(side, 0) {
		return side
	}
	shift.head, shift.tail = sign*shift.head, sign*shift.tail
	shift.add(side, 1)
	shift.add(noise+noiseOf(side), 1)
	return shift.above()
}

// divide divides a row of integer columns by the divisor of its coefficients, and
// rounds its sides inwards: Chvátal's rounding.
func (d *domain) divide(r *row) {
	if !r.allInteger(d.integer) {
		return
	}
	g := commonDivisor(r.values)
	if g == 0 {
		return
	}
	// What holds allows, and what rounding the coefficients can move the activity by.
	margin := rowTolerance
	if !allWhole(r.values) {
		for k, j := range r.columns {
			margin += 2 * dataNoise * math.Abs(r.values[k]) * min(d.size(j), hugeBound)
		}
	}
	if !(margin+noiseOf(r.lower)+noiseOf(r.upper) < g/2) {
		return
	}
	for k, a := range r.values {
		r.values[k] = math.Round(a / g)
	}
	r.lower = math.Ceil(quotientBelow(r.lower-margin-noiseOf(r.lower), g)) + 0
	r.upper = math.Floor(-quotientBelow(r.upper+margin+noiseOf(r.upper), -g)) + 0
}

// dropSlackSides removes the sides that the bounds imply, and reports whether
// one is left. An equation stays one. Rounding here can only relax the model.
func (d *domain) dropSlackSides(r *row) bool {
	low, high := d.minActivityOf(r, 1), d.minActivityOf(r, -1)
	lowerSlack := low.unbounded == 0 && low.least >= r.lower
	upperSlack := high.unbounded == 0 && -high.least <= r.upper
	if lowerSlack && r.lower < r.upper {
		r.lower = math.Inf(-1)
	}
	if upperSlack && r.lower < r.upper {
		r.upper = math.Inf(1)
	}
	return !math.IsInf(r.lower, -1) || !math.IsInf(r.upper, 1)
}

// tightenCoefficients shrinks the "big M"s of an inequality aᵀx ≤ b (Savelsbergh,
// 1994). If aᵀx can exceed b by at most e, one step of an integer column with
// |aⱼ| > e makes the row slack, and |aⱼ| = e does the same.
func (d *domain) tightenCoefficients(r *row) {
	sign, side := 1.0, &r.upper
	switch {
	case math.IsInf(r.upper, 1):
		sign, side = -1, &r.lower
	case !math.IsInf(r.lower, -1):
		return
	}
	var over, shift sum
	over.add(-sign, *side)
	noise := 0.0
	for k, j := range r.columns {
		a := sign * r.values[k]
		worst := d.argmin(j, -a)
		if math.IsInf(worst, 0) {
			return
		}
		over.add(a, worst)
		noise += noiseOf(a)*math.Abs(worst) + math.Abs(a)*noiseOf(worst)
	}
	const leastDigits, leastGain = 1e6, 1e-6 // of the excess above the noise; relative
	excess := over.above()
	changed := false
	if !(excess > leastDigits*(noise+noiseOf(*side))) {
		return
	}
	for k, j := range r.columns {
		if a := r.values[k]; d.integer[j] && math.Abs(a) > excess*(1+leastGain) {
			worst := d.argmin(j, -sign*a)
			r.values[k] = math.Copysign(excess, a)
			changed = true
			shift.add(r.values[k], worst)
			shift.add(-a, worst)
		}
	}
	if changed {
		*side = sign * shiftedSide(sign**side, shift, sign, noise)
	}
}
