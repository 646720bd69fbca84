package socp

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

const (
	// certificateTolerance is the relative error allowed in a certificate. It
	// ignores the options: a loose one would prove false things.
	certificateTolerance = 1e-8
	// roughCertificate is the error that is settled for after roughPatience
	// iterates have come within it, since rounding then allows no better.
	roughCertificate, roughPatience = 1e-6, 10
	// significant is the share of its terms that a certificate's objective must
	// keep, so that its sign is not an accident of rounding.
	significant = 1e-13
)

// certify reports whether the iterate proves that there is no optimum, and if so records it.
func (e *embedding) certify(r *record) bool {
	if e.kappa <= cancellation*e.tau*e.unit {
		return false
	}
	if z, flaw := e.cleaned(e.z, e.infeasibilityError(), e.termwiseInfeasibilityError); r.accepts(flaw) {
		r.proved, r.residual = Infeasible, flaw
		copy(r.z, z)
		return true
	}
	ray := floats.AddScaledTo(e.step.u, e.x, -e.tau, e.origin)
	if ray, flaw := e.cleaned(ray, e.rayError(ray), e.termwiseRayError); r.accepts(flaw) {
		r.proved, r.residual = Unbounded, flaw
		copy(r.x, ray)
		return true
	}
	return false
}

// cleaned returns a certificate without its noise, and its error: the worse of the
// given one and its termwise one. The given error may be all noise, though. So once
// τ has vanished, a termwise error that is small beside the margin is enough.
func (e *embedding) cleaned(v []float64, flaw float64, measure termwiseMeasure) ([]float64, float64) {
	const vanished = 1e-6 // τ starts at 1, and stays near it if there is an optimum
	if !(flaw <= roughCertificate) && e.tau > vanished {
		return nil, flaw
	}
	return denoised(v, func(clean []float64) float64 {
		miss, margin := measure(clean)
		switch {
		case !(margin > significant):
			return math.Inf(1)
		case miss <= certificateTolerance*margin:
			return miss / margin
		}
		return max(flaw, miss)
	})
}

// accepts reports whether a certificate with the given error ends the solve.
func (r *record) accepts(flaw float64) bool {
	if !(flaw <= roughCertificate) {
		return false
	}
	r.rough++
	return flaw <= certificateTolerance || r.rough > roughPatience
}

// infeasibilityError returns the error of z as a solution of Aᵀz = 0, bᵀz < 0.
// A feasible x would have to be farther from the starting point, in units of
// the slacks there, than the reciprocal of that error.
func (e *embedding) infeasibilityError() float64 {
	depth := -max(dot(e.b, e.z), dot(e.originSlack, e.z))
	if !(depth > significant*absDot(e.b, e.z)) {
		return math.Inf(1)
	}
	size := largest(e.z)
	length := max(e.unit, absDot(e.originSlack, e.z)/size, cancellation*e.originSize)
	return max(largest(e.atz), roundoff*size) * length / depth
}

// rayError returns the error of d = x − τ·origin as a solution of Ad ∈ K, cᵀd < 0.
func (e *embedding) rayError(d []float64) float64 {
	depth := -dot(e.c, d)
	if !(depth > significant*absDot(e.c, d)) {
		return math.Inf(1)
	}
	e.a.times(e.ds, d)
	return max(e.cones.violation(e.ds), roundoff*largest(d)) / depth
}
