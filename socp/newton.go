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
//
// (u, v) is linear in t, so two solves and one division give the step.
type newton struct {
	step, perT kktVector // (u, v), and its derivative in t
	slope      float64   // the coefficient of t in the last equation
	f, g       []float64
	d, ds      []float64

	fTolerance, gTolerance float64
}

func newNewton(store *arena, n, m int) newton {
	return newton{
		step: newKKTVector(store, n, m), perT: newKKTVector(store, n, m),
		f: store.take(n), g: store.take(m), d: store.take(m), ds: store.take(m),
	}
}

const (
	stepShare  = 0.99
	solveShare = 1e-3
)

const minStep = 1e-6

var errStalled = errors.New("no further progress")

// advance takes one predictor-corrector step. It fails with errStalled or the context's error.
func (e *embedding) advance(ctx context.Context) error {
	if !e.cones.update(e.s, e.z) {
		return errStalled
	}
	if err := e.kkt.factorize(ctx, e.unit); err != nil {
		return err
	}
	e.solvePerT()
	sigma, dKappa := e.predict()
	if err := ctx.Err(); err != nil {
		return err
	}
	return e.correct(1-sigma, dKappa)
}

func (e *embedding) solvePerT() {
	floor := min(e.gap/float64(e.degree()+1)/e.unit, 1e-9*e.tau)
	e.fTolerance = solveShare * max(largest(e.dual), floor)
	e.gTolerance = solveShare * max(largest(e.primal), floor*e.unit)
	for i, s := range e.s {
		e.g[i] = -2*s - e.primal[i]
	}
	e.kkt.solveRefined(e.perT, e.dual, e.g, e.fTolerance, e.gTolerance)
	e.slope = max(e.gap-e.residualProduct(e.perT), e.tau*e.kappa)
}

func (e *embedding) residualProduct(k kktVector) float64 {
	return floats.Dot(e.dual, k.u) + floats.Dot(e.primal, k.v)
}

// predict takes the measure of the step that aims straight at a solution. It sets
// d for the corrector, and returns the centring weight σ and d_κ.
func (e *embedding) predict() (sigma, dKappa float64) {
	for i, s := range e.s {
		e.g[i] = -s - e.primal[i]
	}
	e.kkt.solveRefined(e.step, e.dual, e.g, 100*e.fTolerance, 100*e.gTolerance)
	t := e.residualProduct(e.step) / e.slope
	floats.AddScaled(e.step.v, t, e.perT.v)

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
func (e *embedding) correct(eta, dKappa float64) error {
	known := eta*e.gap + floats.Dot(e.cones.lambda, e.d) + dKappa
	wd := e.d
	e.cones.times(wd, e.d)
	floats.ScaleTo(e.f, eta, e.dual)
	floats.AddScaledTo(e.g, wd, -eta, e.primal)
	e.kkt.solveRefined(e.step, e.f, e.g, e.fTolerance, e.gTolerance)
	t := (known + e.residualProduct(e.step)) / e.slope
	e.step.addScaled(t, e.perT)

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
