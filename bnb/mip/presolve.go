package mip

import (
	"math"
	"slices"
)

// presolve returns a model with the same columns and solutions, and a tighter
// relaxation, or false if there are no solutions. It never reasons from the
// costs, so lazy rows cannot undo it.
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
	for _, r := range m.rows {
		r = d.withoutFixed(r)
		if d.roundSides(&r); r.lower > r.upper {
			return m, false
		}
		if len(r.columns) > 0 && d.dropSlackSides(&r) {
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
		j, a, b := r.columns[0], r.lower/r.values[0], r.upper/r.values[0]
		lower, upper := engineBounds(max(m.lower[j], min(a, b)), min(m.upper[j], max(a, b)))
		if lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1) {
			m.lower[j], m.upper[j] = lower, upper
		}
	}
}

// withoutFixed returns a copy of r in which fixed columns have moved to the sides.
func (d *domain) withoutFixed(r row) row {
	free := row{make([]int32, 0, len(r.columns)), make([]float64, 0, len(r.columns)), r.lower, r.upper}
	for k, j := range r.columns {
		if a := r.values[k]; d.fixed(j) {
			free.lower, free.upper = free.lower-a*d.lower[j], free.upper-a*d.lower[j]
		} else {
			free.add(j, a)
		}
	}
	return free
}

// roundSides moves the sides of a row of integer columns inwards to multiples
// of the divisor of its coefficients.
func (d *domain) roundSides(r *row) {
	if slices.ContainsFunc(r.columns, func(j int32) bool { return !d.integer[j] }) {
		return
	}
	if g := commonDivisor(r.values); g > 0 {
		margin := func(side float64) float64 { return integerTolerance + 1e3*integerNoise*math.Abs(side) }
		lower, upper := r.lower/g, r.upper/g
		r.lower, r.upper = g*math.Ceil(lower-min(0.5, margin(lower))), g*math.Floor(upper+min(0.5, margin(upper)))
	}
}

// dropSlackSides removes the sides that the bounds imply, and reports whether
// one is left. An equation stays one.
func (d *domain) dropSlackSides(r *row) bool {
	low, high := d.reachOf(r, 1), d.reachOf(r, -1)
	lowerSlack, upperSlack := low.unbounded == 0 && low.least >= r.lower, high.unbounded == 0 && -high.least <= r.upper
	if lowerSlack && r.lower < r.upper {
		r.lower = math.Inf(-1)
	}
	if upperSlack && r.lower < r.upper {
		r.upper = math.Inf(1)
	}
	return !math.IsInf(r.lower, -1) || !math.IsInf(r.upper, 1)
}

// tightenCoefficients shrinks the "big M"s of an inequality aᵀx ≤ b. If aᵀx can
// exceed b by at most e, one step of an integer column with |aⱼ| > e makes the
// row slack, and |aⱼ| = e does the same.
func (d *domain) tightenCoefficients(r *row) {
	sign, side := 1.0, &r.upper
	switch {
	case math.IsInf(r.upper, 1):
		sign, side = -1, &r.lower
	case !math.IsInf(r.lower, -1):
		return
	}
	h := d.reachOf(r, -sign)
	excess := -h.least - sign**side
	if h.unbounded > 0 || excess <= 1e-8*h.magnitude { // or the excess has too few digits
		return
	}
	for k, j := range r.columns {
		if a := r.values[k]; d.integer[j] && math.Abs(a) > excess*(1+integerTolerance) {
			worst := d.lower[j]
			if sign*a > 0 {
				worst = d.upper[j]
			}
			r.values[k] = math.Copysign(excess, a)
			*side += (r.values[k] - a) * worst
		}
	}
}
