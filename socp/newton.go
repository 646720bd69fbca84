package socp

import (
	"context"
	"errors"

	"gonum.org/v1/gonum/floats"
)

// newton is the workspace of a Newton step. A step that removes the share η of
// the residuals rₚ and r_d, and has W⁻¹Δs + WΔz = d and τΔκ + κΔτ = d_κ, is written
//
//	Δτ = t·τ,  Δx = u + t·x,  Δz = v + t·z.
//
// Then b and c drop out, and no large terms cancel however the data are offset:
//
//	Aᵀv = (η+t)·r_d,  A·u + W²v = W·d − 2t·s − (η+t)·rₚ,
//	t·(sᵀz + τκ) = η·(sᵀz + τκ) + λᵀd + d_κ + r_dᵀu + rₚᵀv.
type newton struct {
	step  direction
	rhs   rhs
	d, ds []float64
	want  precision
}

func newNewton(store *arena, n, m int) newton {
	return newton{step: newDirection(store, n, m), rhs: newSide(store, n, m), d: store.take(m), ds: store.take(m)}
}

const (
	// stepShare is the share of the way to the cones' border that a step goes.
	stepShare = 0.99
	// solveShare is the error allowed in a Newton step, as a share of the residuals.
	solveShare = 1e-3
	// predictorSlack is how much more is allowed in the predictor, which only sets the centring.
	predictorSlack = 100
	// minStep is the step that counts as no progress.
	minStep = 1e-6
)

var errStalled = errors.New("no further progress")

// advance takes one predictor-corrector step. It fails with errStalled or the context's error.
func (e *embedding) advance(ctx context.Context) error {
	if !e.cones.update(e.s, e.z) {
		return errStalled
	}
	if err := e.kkt.factorize(ctx, e.unit); err != nil {
		return err
	}
	e.setBorder()
	sigma, dKappa := e.predict(ctx)
	return e.correct(ctx, 1-sigma, dKappa)
}

func (e *embedding) setBorder() {
	floor := min(e.gap/float64(e.degree()+1)/e.unit, 1e-9*e.tau)
	e.want = precision{
		f: solveShare * max(largest(e.dual), floor),
		g: solveShare * max(largest(e.primal), floor*e.unit),
		h: solveShare * e.gap,
	}
	for i, s := range e.s {
		e.kkt.q[i] = -2*s - e.primal[i]
	}
	e.kkt.gap = e.gap
	e.kkt.takeBorder(e.tau * e.kappa)
}

// predict takes the measure of the step that aims straight at a solution. It sets
// d for the corrector, and returns the centring weight σ and d_κ.
func (e *embedding) predict(ctx context.Context) (sigma, dKappa float64) {
	copy(e.rhs.f, e.dual)
	floats.AddTo(e.rhs.g, e.kkt.q, e.s)
	*e.rhs.h() = 0
	e.kkt.solve(ctx, &e.step, &e.rhs, precision{predictorSlack * e.want.f, predictorSlack * e.want.g, predictorSlack * e.want.h})
	t := e.step.t()

	lambda, scaledZ, scaledS := e.cones.lambda, e.step.v, e.ds
	e.cones.times(scaledZ, scaledZ)
	for i := e.linear; i < e.rows; i++ {
		scaledZ[i] += t * lambda[i]
		scaledS[i] = -lambda[i] - scaledZ[i]
	}
	short := 1 - 1/max(1, -t, 1+t, e.cones.loss(lambda, scaledZ), e.cones.loss(lambda, scaledS))
	sigma = short * short * short
	target := sigma * e.gap / float64(e.degree()+1)
	e.cones.corrector(e.d, scaledS, scaledZ, target)
	floats.Sub(e.d, lambda)
	return sigma, target + e.tau*e.kappa*(t*(1+t)-1)
}

// correct finds the step for d and d_κ, and goes as far along it as the cones allow.
func (e *embedding) correct(ctx context.Context, eta, dKappa float64) error {
	*e.rhs.h() = eta*e.gap + floats.Dot(e.cones.lambda, e.d) + dKappa
	wd := e.d
	e.cones.times(wd, e.d)
	floats.ScaleTo(e.rhs.f, eta, e.dual)
	floats.AddScaledTo(e.rhs.g, wd, -eta, e.primal)
	e.kkt.solve(ctx, &e.step, &e.rhs, e.want)
	if err := ctx.Err(); err != nil {
		return err
	}
	t := e.step.t()

	// Either equation gives Δs. Each row takes the one that its solve met better.
	e.cones.squareLong(e.ds, e.step.v)
	for i := e.linear; i < e.rows; i++ {
		if i >= e.short && i < e.long {
			e.ds[i] = e.step.au[i] + (eta+t)*e.primal[i] + t*e.s[i]
		} else {
			e.ds[i] = wd[i] - e.ds[i] - t*e.s[i]
		}
	}
	dx, dz := e.step.u, e.step.v
	floats.AddScaled(dx, t, e.x)
	floats.AddScaled(dz, t, e.z)
	kappaRate := dKappa/(e.tau*e.kappa) - t

	alpha := stepShare / max(stepShare, -t, -kappaRate, e.cones.loss(e.s, e.ds), e.cones.loss(e.z, dz))
	if !(alpha > minStep) {
		return errStalled
	}
	floats.AddScaled(e.x, alpha, dx)
	floats.AddScaled(e.s, alpha, e.ds)
	floats.AddScaled(e.z, alpha, dz)
	e.tau *= 1 + alpha*t
	e.kappa *= 1 + alpha*kappaRate
	return nil
}
