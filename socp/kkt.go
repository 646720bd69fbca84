package socp

import (
	"context"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/socp/internal/ldl"
)

// A direction is a solution (u, v, t) of a kktSystem, with its product A·u.
type direction struct {
	u, v, au []float64
	all      []float64 // the three above, and then t
}

func newDirection(store *arena, n, m int) direction {
	all := store.take(n + 2*m + 1)
	return direction{u: all[:n], v: all[n : n+m], au: all[n+m : n+2*m], all: all}
}

func (d *direction) t() float64 { return d.all[len(d.all)-1] }

// An rhs is a right-hand side (f, g, h) of a kktSystem.
type rhs struct {
	f, g []float64
	all  []float64 // the two above, and then h
}

func newSide(store *arena, n, m int) rhs {
	all := store.take(n + m + 1)
	return rhs{f: all[:n], g: all[n : n+m], all: all}
}

func (s *rhs) h() *float64 { return &s.all[len(s.all)-1] }

// A kktSystem solves the bordered system
//
//	Aᵀv = f + t·r_d,  A·u + W²v = g + t·q,  t·gap − r_dᵀu − rₚᵀv = h
//
// with the factors of a regularised matrix. Its first two equations alone have
// no solution if rows or columns of A are dependent, but the three together do.
type kktSystem struct {
	assembly
	factor  *ldl.Factor
	reduced []float64

	primal, dual, q []float64 // rₚ, r_d and q
	gap             float64
	perT            direction // the solution of the first two equations for t = 1 alone
	slope           float64   // the left side of the third, at perT

	refinement
}

// regularization is δ where primal and dual values are of one size. A smaller
// one lets rounding spoil the factors, and a larger one slows refinement.
const regularization = 1e-9

func (k *kktSystem) init(ctx context.Context, p *standard, c *cones) error {
	k.problem, k.cones = p, c
	k.declarePattern()
	n, m := len(p.c), p.rows
	store := make(arena, len(k.sign)+3*n+5*m+2)
	k.reduced = store.take(len(k.sign))
	k.primal = store.take(m)
	k.dual = store.take(n)
	k.q = store.take(m)
	k.perT = newDirection(&store, n, m)
	k.left = newSide(&store, n, m)
	k.gap = 1
	k.slope = 1
	k.perT.all[n+2*m] = 1
	var err error
	k.factor, err = ldl.Analyze(ctx, k.sign, k.entries)
	k.entries = nil
	return err
}

// factorize takes up the current scaling. balance is the typical ratio of a
// primal to a dual value.
func (k *kktSystem) factorize(ctx context.Context, balance float64) error {
	variableDelta, rowDelta := regularization/balance, regularization*balance
	k.fill(variableDelta, rowDelta)
	return k.factor.Factorize(ctx, k.values, variableDelta, rowDelta)
}

// takeBorder takes up new values of rₚ, r_d, q and gap. The slope is known to be at least floor.
func (k *kktSystem) takeBorder(floor float64) {
	k.solveUnbordered(&k.perT, k.dual, k.q)
	k.slope = max(k.gap-k.residualProduct(&k.perT), floor)
}

func (k *kktSystem) residualProduct(d *direction) float64 {
	return floats.Dot(k.dual, d.u) + floats.Dot(k.primal, d.v)
}

// solveOnce makes one pass with the factors.
func (k *kktSystem) solveOnce(out *direction, rhs *rhs) {
	k.solveUnbordered(out, rhs.f, rhs.g)
	out.all[len(out.all)-1] = 0
	floats.AddScaled(out.all, (*rhs.h()+k.residualProduct(out))/k.slope, k.perT.all)
}

// solveUnbordered solves the first two equations for t = 0.
func (k *kktSystem) solveUnbordered(out *direction, f, g []float64) {
	p, n := k.problem, len(f)
	x := k.reduced[:n]
	low := k.reduced[n:k.node(p.long)]
	high := k.reduced[k.node(p.long):k.node(p.rows)]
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

// residual sets out to rhs less the left side at d. A nil rhs means zeros.
// The short rows hold by construction, and are left alone.
func (k *kktSystem) residual(out *rhs, d *direction, rhs *rhs) {
	p := k.problem
	t := d.t()
	floats.ScaleTo(out.f, t, k.dual)
	p.a.subtractTransposed(out.f, d.v, 0, p.rows)
	k.cones.squareLong(out.g, d.v)
	for _, rows := range [...]block{{0, p.short}, {p.long, p.rows}} {
		for i := rows.from; i < rows.to; i++ {
			out.g[i] = t*k.q[i] - d.au[i] - out.g[i]
		}
	}
	*out.h() = k.residualProduct(d) - t*k.gap
	if rhs != nil {
		floats.Add(out.all, rhs.all)
		clear(out.g[p.short:p.long])
	}
}
