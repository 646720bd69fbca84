package socp

import "math"

const (
	// roundoff is the relative error that rounding alone leaves in a sum.
	roundoff = 1e-15
	// cancellation is the share of its terms below which a sum counts as 0. It
	// lets data with a large offset keep four more digits than plain relative
	// errors would.
	cancellation = 1e-4
	// maxGrowth bounds how far an iterate's size, as a multiple of the data's, may
	// excuse its error. Without a bound, a diverging iterate would pass for feasible.
	maxGrowth = 1e6
)

// An accuracy says how near an iterate is to an optimum.
type accuracy struct {
	// residual allows for the size of the iterate, so that rounding seldom keeps
	// it above the tolerance.
	residual float64
	// strict is at least residual, and does not change under an offset. The
	// solver aims for it, and settles for residual when progress ends.
	strict float64
}

func (a accuracy) worse(b accuracy) accuracy {
	return accuracy{max(a.residual, b.residual), max(a.strict, b.strict, b.residual)}
}

func (e *embedding) accuracy() accuracy {
	var a accuracy
	if !e.homogeneous {
		a = a.worse(e.primalError())
	}
	if !e.costless {
		a = a.worse(e.dualError())
	}
	if !e.homogeneous && !e.costless {
		a = a.worse(e.gapError())
	}
	return a
}

func (e *embedding) primalError() (a accuracy) {
	size := min(largest(e.x), maxGrowth*max(e.unit, e.originSize)*e.tau)
	loose, strict := e.unit*e.tau+cancellation*size, min(1, e.unit)*e.tau
	for i, r := range e.primal {
		r, s := math.Abs(r), math.Abs(e.s[i])
		if r > a.residual*(s+loose) {
			a.residual = r / (s + loose)
		}
		r -= roundoff * size
		if r > a.strict*(s+strict) {
			a.strict = r / (s + strict)
		}
	}
	return a
}

func (e *embedding) dualError() accuracy {
	r := largest(e.dual)
	size := min(largest(e.z), maxGrowth*e.tau)
	return accuracy{r / (e.tau + cancellation*size), (r - roundoff*size) / e.tau}
}

// gapError bounds cᵀx + bᵀz = sᵀz + xᵀr_d + zᵀrₚ term by term, so that
// infeasibility cannot hide a gap.
func (e *embedding) gapError() accuracy {
	complementarity := math.Abs(dot(e.s, e.z)) / e.tau
	gap := complementarity + (math.Abs(dot(e.x, e.dual))+math.Abs(dot(e.z, e.primal)))/e.tau
	cost := dot(e.c, e.x)
	floor := min(e.cost, e.unit, 1) * e.tau
	terms := max(e.unit*e.tau, absDot(e.c, e.x))
	gain := math.Abs(cost - dot(e.c, e.origin)*e.tau)
	return accuracy{
		gap / max(math.Abs(cost), floor, cancellation*terms),
		complementarity / max(min(math.Abs(cost), gain), floor),
	}
}

// A record keeps the best iterate, and decides when to stop.
type record struct {
	accuracy
	x, z []float64
	tau  float64
	// proved is Infeasible if z is a certificate, Unbounded if x is, or else empty.
	proved Status
	rough  int // iterates that were nearly certificates

	tolerance float64
	mark      float64 // the rank at the last clear gain
	idle      int     // iterations since then
}

func newRecord(p *standard, tolerance float64) *record {
	inf := math.Inf(1)
	return &record{
		accuracy: accuracy{inf, inf}, x: make([]float64, len(p.c)), z: make([]float64, p.rows), tau: 1,
		tolerance: tolerance, mark: inf,
	}
}

// rank orders iterates: by residual until that meets the tolerance, and then by strict.
func (r *record) rank(a accuracy) float64 {
	if a.residual <= r.tolerance {
		return r.tolerance * a.strict / (1 + a.strict)
	}
	return a.residual
}

// observe takes note of an iterate, and reports whether to stop.
func (r *record) observe(p *point, a accuracy) (stop bool) {
	// Iterations without a clear gain are allowed, fewer the better the answer is.
	const clearGain, patienceWhenOptimal, patienceWhenClose = 0.5, 2, 10
	rank := r.rank(a)
	if rank < r.rank(r.accuracy) {
		r.accuracy, r.tau = a, p.tau
		copy(r.x, p.x)
		copy(r.z, p.z)
	}
	r.idle++
	if rank < clearGain*r.mark {
		r.mark, r.idle = rank, 0
	}
	return math.IsNaN(rank) || r.strict <= r.tolerance ||
		r.residual <= r.tolerance && r.idle >= patienceWhenOptimal ||
		r.residual <= reducedTolerance && r.idle >= patienceWhenClose
}

// conclude returns the status that the best iterate has earned.
func (r *record) conclude(interrupted bool) Status {
	switch {
	case r.proved != "":
		return r.proved
	case r.residual <= r.tolerance:
		return Optimal
	case interrupted:
		return Stopped
	case r.residual <= reducedTolerance:
		return Inaccurate
	}
	return Stalled
}
