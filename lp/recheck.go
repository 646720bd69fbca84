package lp

import "math"

// recheckTolerance is the most by which an optimum may miss a condition on the
// untouched data, relative to a floor plus the magnitudes of the condition's terms.
const recheckTolerance = 1e-7

// floors returns what counts among the terms of every primal and every dual
// condition: 1, or a share of the largest value or cost, whose rounding error reaches
// them all. The least cost that is not 0 counts too, since the objective has no unit.
func (p *Problem) floors(x []float64) (primal, dual float64) {
	const spill = 1e-6
	var leastCost float64
	primal, dual = 1, 1
	for j, c := range p.Columns {
		cost := math.Abs(c.Cost)
		primal, dual = max(primal, spill*math.Abs(x[j])), max(dual, spill*cost)
		if leastCost == 0 || cost > 0 && cost < leastCost {
			leastCost = cost
		}
	}
	return primal, max(dual, leastCost)
}

// derive completes a result from the engine's X and Duals, using the untouched
// data alone. It reports whether they bear out an Optimal or Unbounded status.
func (p *Problem) derive(r *Result) bool {
	n := len(p.Columns)
	sense := p.sense()
	r.Activities, r.ReducedCosts = make([]float64, len(p.Rows)), make([]float64, n)
	magnitudes := make([]float64, n) // of the terms of each reduced cost
	var primal, dual float64         // the largest relative violations
	primalFloor, dualFloor := p.floors(r.X)

	r.Objective = p.Constant
	for j, c := range p.Columns {
		r.X[j] = positiveZero(r.X[j])
		r.Objective += c.Cost * r.X[j]
		r.ReducedCosts[j] = c.Cost
		magnitudes[j] = math.Abs(c.Cost)
		primal = max(primal, excess(r.X[j], c.Lower, c.Upper)/(primalFloor+math.Abs(r.X[j])))
	}

	for i, row := range p.Rows {
		y := positiveZero(sense * r.Duals[i])
		activity, magnitude := 0.0, 0.0
		for k, j := range row.Columns {
			a := row.Values[k]
			activity += a * r.X[j]
			magnitude += math.Abs(a * r.X[j])
			r.ReducedCosts[j] -= a * y
			magnitudes[j] += math.Abs(a * y)
		}
		r.Duals[i], r.Activities[i] = y, activity
		primal = max(primal, excess(activity, row.Lower, row.Upper)/(primalFloor+magnitude))
		if row.Lower < row.Upper {
			dual = max(dual, wrongSign(sense*y, r.Basis.Rows[i])/dualFloor)
		}
	}

	for j, c := range p.Columns {
		if c.Lower < c.Upper {
			dual = max(dual, wrongSign(sense*r.ReducedCosts[j], r.Basis.Columns[j])/(dualFloor+magnitudes[j]))
		}
		if r.Status == Optimal && r.Basis.Columns[j] == Basic {
			r.ReducedCosts[j] = 0 // rather than rounding noise
		}
	}

	switch r.Status {
	case Optimal:
		return max(primal, dual) <= recheckTolerance && finite(r.Objective)
	case Unbounded:
		return primal <= recheckTolerance
	}
	return true
}

// excess returns how far x is outside its bounds; it is negative inside.
func excess(x, lower, upper float64) float64 { return max(lower-x, x-upper) }

// wrongSign returns how much a minimisation gains for each unit that a
// variable of reduced cost d moves away from the given state.
func wrongSign(d float64, state State) float64 {
	switch state {
	case AtLower:
		return -d
	case AtUpper:
		return d
	}
	return math.Abs(d)
}
