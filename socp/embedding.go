package socp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A point is an iterate of the homogeneous self-dual embedding
//
//	Ax + bτ = s,  Aᵀz = cτ,  κ = −cᵀx − bᵀz,  s ∈ K,  z ∈ K*,  τ, κ ≥ 0.
//
// At a solution with τ > 0, (x, z)/τ is optimal. With κ > 0, x or z is a certificate.
type point struct {
	x, s, z    []float64
	tau, kappa float64
}

// An embedding is the state of one run of the method.
type embedding struct {
	*standard
	cones cones
	kkt   kktSystem
	point

	atz          []float64 // −Aᵀz
	primal, dual []float64 // the residuals Ax + bτ − s and cτ − Aᵀz
	gap          float64   // sᵀz + τκ

	origin      []float64 // the starting x
	originSize  float64   // its largest magnitude
	originSlack []float64 // A·origin + b
	unit        float64   // the typical size of a slack
	newton
}

func newEmbedding(ctx context.Context, p *standard) (*embedding, error) {
	n, m := len(p.c), p.rows
	store := make(arena, 5*n+10*m+2)
	e := &embedding{
		standard:    p,
		cones:       cones{layout: &p.layout, w: store.take(m), lambda: store.take(m), lorentz: make([]lorentzScale, len(p.blocks))},
		point:       point{x: store.take(n), s: store.take(m), z: store.take(m), tau: 1},
		originSlack: store.take(m),
		atz:         store.take(n),
		origin:      store.take(n),
		newton:      newNewton(&store, n, m),
	}
	if err := e.kkt.init(ctx, p, &e.cones); err != nil {
		return nil, err
	}
	e.primal, e.dual = e.kkt.primal, e.kkt.dual
	return e, e.start(ctx)
}

// start takes the x and z that minimise ‖s‖ and ‖z‖ under the linear equations,
// and moves s and z inside the cones.
func (e *embedding) start(ctx context.Context) error {
	const tolerance = 1e-7 // relative; enough to see past a large offset in b
	e.cones.identity(e.s)
	e.cones.update(e.s, e.s)
	if err := e.kkt.factorize(ctx, 1); err != nil {
		return err
	}
	size := e.typicalConstant()
	floats.ScaleTo(e.rhs.g, -1, e.b)
	e.kkt.solve(ctx, &e.step, &e.rhs, precision{1e-13 * size, 1e-13 * size, 1})
	copy(e.x, e.step.u)
	copy(e.origin, e.x)
	floats.AddTo(e.s, e.step.au, e.b)
	if spread := largest(e.s); spread > 1e-11*size {
		e.unit = min(size, spread)
	} else {
		e.unit = min(size, 1)
	}
	copy(e.originSlack, e.s)
	e.originSize = largest(e.origin)
	clear(e.s[:e.linear])

	clear(e.rhs.g)
	copy(e.rhs.f, e.c)
	e.kkt.solve(ctx, &e.step, &e.rhs, precision{tolerance, 1, 1})
	copy(e.z, e.step.v)

	e.moveInside(e.s, e.unit)
	e.moveInside(e.z, 1)
	e.kappa = e.unit
	if d := e.degree(); d > 0 {
		e.kappa = dot(e.s, e.z) / float64(d)
	}
	return nil
}

// typicalConstant returns about the median magnitude of the nonzeros of b, or 1.
func (e *embedding) typicalConstant() float64 {
	const sample = 32
	sizes := e.ds[:0]
	for _, b := range e.b {
		if b != 0 {
			sizes = append(sizes, math.Abs(b))
		}
	}
	defer clear(sizes)
	if len(sizes) == 0 {
		return 1
	}
	few := sizes[:0]
	for i := 0; i < len(sizes); i += 1 + len(sizes)/sample {
		few = append(few, sizes[i])
	}
	slices.Sort(few)
	return max(few[(len(few)-1)/2], minEntry)
}

// moveInside adds to u a multiple of e that leaves it well inside the cones.
func (e *embedding) moveInside(u []float64, unit float64) {
	least, mean := e.cones.margins(u)
	if margin := max(0.1*unit, 0.1*mean, -0.5*least); least < margin {
		e.cones.addIdentity(u, margin-least)
	}
}

func (e *embedding) updateResiduals() {
	e.a.times(e.primal, e.x)
	for i, v := range e.primal {
		e.primal[i] = v + e.b[i]*e.tau - e.s[i]
	}
	clear(e.atz)
	e.a.subtractTransposed(e.atz, e.z, 0, e.rows)
	floats.AddScaledTo(e.dual, e.atz, e.tau, e.c)
	e.gap = dot(e.s, e.z) + e.tau*e.kappa
}
