package socp

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/internal/ldl"
)

// A kktVector is a solution (u, v) with its product A·u.
type kktVector struct{ u, v, au []float64 }

func newKKTVector(store *arena, n, m int) kktVector {
	return kktVector{store.take(n), store.take(m), store.take(m)}
}

func (k kktVector) addScaled(t float64, other kktVector) {
	floats.AddScaled(k.u, t, other.u)
	floats.AddScaled(k.v, t, other.v)
	floats.AddScaled(k.au, t, other.au)
}

// A kktSystem solves
//
//	Aᵀv = f,  A·u + W²v = g
//
// by factorising a regularised matrix and refining against the true one.
type kktSystem struct {
	assembly
	factor     *ldl.Factor
	reduced    []float64
	correction kktVector
	f, g       []float64 // what a solution leaves of each side
}

const (
	regularization = 1e-9
	maxRefinements = 8
)

func newKKTSystem(ctx context.Context, p *standard, c *cones) (*kktSystem, error) {
	k := &kktSystem{assembly: assembly{problem: p, cones: c}}
	k.declarePattern()
	n, m := len(p.c), p.rows
	store := make(arena, len(k.sign)+2*n+3*m)
	k.reduced, k.f, k.g = store.take(len(k.sign)), store.take(n), store.take(m)
	k.correction = newKKTVector(&store, n, m)
	var err error
	k.factor, err = ldl.Analyze(ctx, k.sign, k.entries)
	k.entries = nil
	return k, err
}

// factorize takes up the current scaling. balance is the typical ratio of a
// primal to a dual value.
func (k *kktSystem) factorize(ctx context.Context, balance float64) error {
	variableDelta, rowDelta := regularization/balance, regularization*balance
	k.fill(variableDelta, rowDelta)
	return k.factor.Factorize(ctx, k.values, min(variableDelta, rowDelta))
}

// solve makes one pass with the factors.
func (k *kktSystem) solve(out kktVector, f, g []float64) {
	p, n := k.problem, len(f)
	x, low, high := k.reduced[:n], k.reduced[n:k.node(p.long)], k.reduced[k.node(p.long):k.node(p.rows)]
	// The reduced system is solved for the negative of the solution.
	copy(x, f)
	k.cones.inverseSquareShort(out.v, g)
	p.a.subtractTransposed(x, out.v, p.short, p.long)
	copy(low, g)
	copy(high, g[p.long:])
	clear(k.reduced[k.node(p.rows):])
	k.factor.Solve(k.reduced)
	floats.ScaleTo(out.u, -1, x)
	floats.ScaleTo(out.v[:p.short], -1, low)
	floats.ScaleTo(out.v[p.long:], -1, high)
	p.a.times(out.au, out.u)
	short := block{p.short, p.long}
	floats.SubTo(short.of(out.v), short.of(g), short.of(out.au))
	k.cones.inverseSquareShort(out.v, out.v)
}

// residual sets k.f and k.g, and returns the larger as a multiple of its tolerance.
// The short rows hold by construction.
func (k *kktSystem) residual(x kktVector, f, g []float64, fTolerance, gTolerance float64) float64 {
	p := k.problem
	copy(k.f, f)
	p.a.subtractTransposed(k.f, x.v, 0, p.rows)
	k.cones.squareLong(k.g, x.v)
	worst := 0.0
	for _, rows := range [...]block{{0, p.short}, {p.long, p.rows}} {
		for i := rows.from; i < rows.to; i++ {
			k.g[i] = g[i] - x.au[i] - k.g[i]
			worst = larger(worst, math.Abs(k.g[i]))
		}
	}
	return max(largest(k.f)/fTolerance, worst/gTolerance)
}

// solveRefined solves to the given absolute tolerances, or as near as refinement gets.
func (k *kktSystem) solveRefined(out kktVector, f, g []float64, fTolerance, gTolerance float64) {
	k.solve(out, f, g)
	excess := k.residual(out, f, g, fTolerance, gTolerance)
	for range maxRefinements {
		if !(excess > 1) {
			return
		}
		k.solve(k.correction, k.f, k.g)
		out.addScaled(1, k.correction)
		before := excess
		if excess = k.residual(out, f, g, fTolerance, gTolerance); excess > before {
			out.addScaled(-1, k.correction)
		}
		if excess > before/2 {
			return
		}
	}
}
