package socp

import "math"

// A verdict is one reading of an iterate: as an optimum or as a certificate.
type verdict struct {
	status Status
	// residual is relative to the size of the iterate. Rounding seldom keeps it
	// above the tolerance, but an offset in the data can make it flatter.
	residual float64
	// strict is at least residual, and does not change under an offset. The
	// solver aims for it, and settles for residual when progress ends.
	strict float64
}

const (
	// roundoff is the relative error that rounding alone leaves in a sum.
	roundoff = 1e-15
	// significant is the share of its terms that a certificate's objective must
	// keep, so that its sign is not an accident of rounding.
	significant = 1e-13
	// cancellation is the share of its terms below which an objective counts as 0.
	cancellation = 1e-4
)

// judge returns the best reading of the current iterate.
func (e *embedding) judge() verdict {
	v := e.asOptimum()
	if e.kappa > e.tau*e.unit*cancellation {
		if r := e.asInfeasible(); r < v.residual {
			v = verdict{Infeasible, r, r}
		}
		if r := e.asUnbounded(); r < v.residual {
			v = verdict{Unbounded, r, r}
		}
	}
	return v
}

func (e *embedding) asOptimum() verdict {
	primal, strictPrimal := e.primalError()
	dual, strictDual := e.dualError()
	gap, strictGap := e.gapError()
	residual := max(primal, dual, gap)
	return verdict{Optimal, residual, max(residual, strictPrimal, strictDual, strictGap)}
}

func (e *embedding) primalError() (relative, strict float64) {
	size, unit := max(largest(e.x), e.unit*e.tau), min(1, e.unit)*e.tau
	for i, r := range e.primal {
		r, s := math.Abs(r), math.Abs(e.s[i])
		terms := size + s + math.Abs(e.b[i])*e.tau
		relative = larger(relative, r/terms)
		strict = larger(strict, (r-roundoff*terms)/(s+unit))
	}
	return relative, strict
}

func (e *embedding) dualError() (relative, strict float64) {
	r, size := largest(e.dual), largest(e.z)
	return r / max(size, e.tau), (r - roundoff*size) / e.tau
}

// gapError bounds cᵀx + bᵀz = sᵀz + xᵀr_d + zᵀrₚ term by term, so that
// infeasibility cannot hide a gap.
func (e *embedding) gapError() (relative, strict float64) {
	complementarity := math.Abs(dot(e.s, e.z)) / e.tau
	gap := complementarity + (math.Abs(dot(e.x, e.dual))+math.Abs(dot(e.z, e.primal)))/e.tau
	cost := dot(e.c, e.x)
	floor := min(e.cost, e.unit, 1) * e.tau
	terms := max(e.unit*e.tau, absDot(e.c, e.x))
	gain := math.Abs(cost - dot(e.c, e.origin)*e.tau)
	return gap / max(math.Abs(cost), floor, cancellation*terms), complementarity / max(min(math.Abs(cost), gain), floor)
}

// asInfeasible returns the error of z as a solution of Aᵀz = 0, bᵀz < 0.
// A feasible x would have to be larger than b by the reciprocal of that error.
func (e *embedding) asInfeasible() float64 {
	depth := -dot(e.b, e.z)
	if !(depth > significant*absDot(e.b, e.z)) {
		return math.Inf(1)
	}
	return max(0, largest(e.atz)-roundoff*largest(e.z)) * largest(e.b) / depth
}

// asUnbounded returns the error of x as a solution of Ax ∈ K, cᵀx < 0.
func (e *embedding) asUnbounded() float64 {
	depth := -dot(e.c, e.x)
	if !(depth > significant*absDot(e.c, e.x)) {
		return math.Inf(1)
	}
	worst := 0.0
	for i, v := range e.ax {
		worst = larger(worst, math.Abs(v-e.s[i]))
	}
	return max(0, worst-roundoff*largest(e.x)) / depth
}

// A record keeps the best iterate, and decides when to stop.
type record struct {
	verdict
	x, z []float64
	tau  float64

	tolerance float64
	mark      float64 // the residual, or strict one, at the last clear gain
	idle      int     // iterations since then
}

func newRecord(p *standard, tolerance float64) *record {
	inf := math.Inf(1)
	return &record{
		verdict: verdict{Optimal, inf, inf}, x: make([]float64, len(p.c)), z: make([]float64, p.rows), tau: 1,
		tolerance: tolerance, mark: inf,
	}
}

// rank orders verdicts: by residual until that meets the tolerance, and then by strict.
func (r *record) rank(v verdict) float64 {
	if v.residual <= r.tolerance {
		return r.tolerance * min(1, v.strict)
	}
	return v.residual
}

// observe takes note of an iterate, and reports whether to stop.
func (r *record) observe(p *point, v verdict) (stop bool) {
	// Iterations without a clear gain are allowed, fewer the better the answer is.
	const clearGain, patienceWhenOptimal, patienceWhenClose = 0.5, 2, 10
	rank := r.rank(v)
	if rank < r.rank(r.verdict) {
		r.verdict, r.tau = v, p.tau
		copy(r.x, p.x)
		copy(r.z, p.z)
	}
	if r.idle++; rank < clearGain*r.mark {
		r.mark, r.idle = rank, 0
	}
	return math.IsNaN(rank) || r.strict <= r.tolerance ||
		r.residual <= r.tolerance && r.idle >= patienceWhenOptimal ||
		r.residual <= reducedTolerance && r.idle >= patienceWhenClose
}

// conclude returns the status that the best iterate has earned.
func (r *record) conclude(interrupted bool) Status {
	switch {
	case r.residual <= r.tolerance:
		return r.status
	case interrupted:
		return Stopped
	case r.residual > reducedTolerance:
		return Stalled
	case r.status == Optimal:
		return Inaccurate
	}
	return r.status
}
