package socp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
)

// A refinement is the workspace of the generalised conjugate residual method
// (Eisenstat, Elman and Schultz, 1983), which removes the error that regularisation
// and rounding leave in a solution. Unlike plain iterative refinement, it converges
// where δ outweighs a pivot.
type refinement struct {
	left        rhs // what the solution leaves of the right-hand side
	corrections []correction
}

// A correction is a direction with its effect on the residual. The effects of
// those in use are orthogonal.
type correction struct {
	direction
	effect rhs
	square float64 // of the effect
}

// A precision holds the error allowed in each part of a right-hand side.
type precision struct{ f, g, h float64 }

// product is the inner product in which each part counts in units of its allowed error.
func (p precision) product(a, b *rhs) float64 {
	return floats.Dot(a.f, b.f)/(p.f*p.f) + floats.Dot(a.g, b.g)/(p.g*p.g) + *a.h()**b.h()/(p.h*p.h)
}

func (p precision) allows(s *rhs) bool {
	return largest(s.f) <= p.f && largest(s.g) <= p.g && math.Abs(*s.h()) <= p.h
}

const (
	// maxCorrections bounds the time and memory of a solve.
	maxCorrections = 8
	// minGain is the share of the squared residual below which a correction is
	// taken for noise.
	minGain = 1e-2
)

// solve solves to the given precision, or as near as refinement gets.
// If the context ends it leaves off early.
func (k *kktSystem) solve(ctx context.Context, out *direction, rhs *rhs, want precision) {
	k.solveOnce(out, rhs)
	k.residual(&k.left, out, rhs)
	for i := 0; i < maxCorrections && !want.allows(&k.left) && ctx.Err() == nil; i++ {
		c := k.correct(i, want)
		overlap := want.product(&c.effect, &k.left)
		if !(overlap*overlap > minGain*c.square*want.product(&k.left, &k.left)) {
			return
		}
		floats.AddScaled(out.all, -overlap/c.square, c.all)
		floats.AddScaled(k.left.all, -overlap/c.square, c.effect.all)
	}
}

// correct computes the i-th correction.
func (k *kktSystem) correct(i int, want precision) *correction {
	if i == len(k.corrections) {
		n, m := len(k.dual), len(k.primal)
		store := make(arena, 2*n+3*m+2)
		k.corrections = append(k.corrections, correction{direction: newDirection(&store, n, m), effect: newSide(&store, n, m)})
	}
	c := &k.corrections[i]
	k.solveOnce(&c.direction, &k.left)
	k.residual(&c.effect, &c.direction, nil)
	for j := range i {
		earlier := &k.corrections[j]
		share := want.product(&c.effect, &earlier.effect) / earlier.square
		floats.AddScaled(c.all, -share, earlier.all)
		floats.AddScaled(c.effect.all, -share, earlier.effect.all)
	}
	c.square = want.product(&c.effect, &c.effect)
	return c
}
