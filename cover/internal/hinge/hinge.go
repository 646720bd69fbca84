// Package hinge solves a sparse least-squares problem in which only positive
// residuals count. Its unknowns are vectors x[k] of the plane:
//
//	minimise  Σ weight · max(0, value + a·x[i] + b·x[j])²  +  Σ x[k]ᵀ D[k] x[k].
//
// The method is the finite Newton method of Mangasarian (2002), with an exact line
// search, and conjugate gradients for each direction.
package hinge

import (
	"slices"

	"github.com/golang/geo/r2"

	"github.com/slscover/slscover/internal/slice"
)

const (
	// accuracy is the share of its preconditioned square to which a linear system's
	// residual is brought. A chain of n terms has a condition of about n², so it must be small.
	accuracy = 1e-8
	// maxWork keeps one step to a fraction of a second, however many unknowns there are.
	maxWork = 30_000_000
	// lineSteps limits the pieces that a line search visits.
	lineSteps = 30
)

// A Term is one residual. One on a single unknown has a second slope of zero.
type Term struct {
	Unknowns      [2]int32
	Slopes        [2]r2.Point
	Value, Weight float64
}

// change returns what x adds to the residual.
func (t *Term) change(x []r2.Point) float64 {
	return t.Slopes[0].Dot(x[t.Unknowns[0]]) + t.Slopes[1].Dot(x[t.Unknowns[1]])
}

// At returns the residual at x.
func (t *Term) At(x []r2.Point) float64 { return t.Value + t.change(x) }

// spread adds the slopes, times a factor, to y.
func (t *Term) spread(y []r2.Point, factor float64) {
	y[t.Unknowns[0]] = y[t.Unknowns[0]].Add(t.Slopes[0].Mul(factor))
	y[t.Unknowns[1]] = y[t.Unknowns[1]].Add(t.Slopes[1].Mul(factor))
}

// A Block is a symmetric 2 × 2 matrix.
type Block struct{ XX, XY, YY float64 }

// AddSquare adds factor · v vᵀ.
func (b *Block) AddSquare(v r2.Point, factor float64) {
	b.XX += factor * v.X * v.X
	b.XY += factor * v.X * v.Y
	b.YY += factor * v.Y * v.Y
}

func (b Block) times(v r2.Point) r2.Point {
	return r2.Point{X: b.XX*v.X + b.XY*v.Y, Y: b.XY*v.X + b.YY*v.Y}
}

// inverse keeps the block positive definite, however the determinant is rounded.
func (b Block) inverse() Block {
	const lift = 1e-13 // of the trace
	least := lift * (b.XX + b.YY)
	b.XX += least
	b.YY += least
	determinant := b.XX*b.YY - b.XY*b.XY
	return Block{b.YY / determinant, -b.XY / determinant, b.XX / determinant}
}

// A Problem is the terms, and the point reached. It reuses its memory.
type Problem struct {
	Terms []Term
	// Damping is D, which must be positive definite.
	Damping []Block
	X       []r2.Point
	// Work counts the terms and unknowns visited.
	Work int64

	active                               []Term
	inverses                             []Block
	direction, residual, search, product []r2.Point
	line                                 [][3]float64
}

// Reset starts a problem with no terms at x = 0, with D = damping · I.
func (p *Problem) Reset(unknowns int, damping float64) {
	p.Terms = p.Terms[:0]
	p.X = slice.Zeros(p.X, unknowns)
	p.Damping = slice.Resize(p.Damping, unknowns)
	for k := range p.Damping {
		p.Damping[k] = Block{XX: damping, YY: damping}
	}
}

// Loss returns the objective's first sum.
func (p *Problem) Loss() float64 {
	sum := 0.0
	for i := range p.Terms {
		if r := p.Terms[i].At(p.X); r > 0 {
			sum += p.Terms[i].Weight * r * r
		}
	}
	return sum
}

// Step improves X by one Newton step, and reports whether the same terms are
// positive after it. X is then the minimum.
func (p *Problem) Step() (settled bool) {
	p.linearise()
	p.solve()
	length, settled := p.lineSearch()
	for k, d := range p.direction {
		p.X[k] = p.X[k].Add(d.Mul(length))
	}
	return settled
}

// linearise finds the positive terms, the negative gradient and the preconditioner.
func (p *Problem) linearise() {
	p.active = p.active[:0]
	p.residual = slice.Resize(p.residual, len(p.X))
	p.inverses = append(p.inverses[:0], p.Damping...)
	for k, x := range p.X {
		p.residual[k] = p.Damping[k].times(x).Mul(-1)
	}
	for i := range p.Terms {
		t := &p.Terms[i]
		if r := t.At(p.X); r > 0 {
			p.active = append(p.active, *t)
			t.spread(p.residual, -t.Weight*r)
			p.inverses[t.Unknowns[0]].AddSquare(t.Slopes[0], t.Weight)
			p.inverses[t.Unknowns[1]].AddSquare(t.Slopes[1], t.Weight)
		}
	}
	for k, b := range p.inverses {
		p.inverses[k] = b.inverse()
	}
	p.Work += int64(2*len(p.Terms) + len(p.X))
}

// solve finds the Newton direction by conjugate gradients.
func (p *Problem) solve() {
	n := len(p.X)
	p.direction = slice.Zeros(p.direction, n)
	p.search = slice.Zeros(p.search, n)
	p.product = slice.Resize(p.product, n)
	var first, last float64
	for round := range min(2*n+10, max(maxWork/(len(p.active)+2*n+1), 10)) {
		size := 0.0
		for k, r := range p.residual {
			p.product[k] = p.inverses[k].times(r)
			size += r.Dot(p.product[k])
		}
		if round == 0 {
			first, last = size, size
		}
		if !(size > accuracy*first) {
			return
		}
		for k, z := range p.product {
			p.search[k] = z.Add(p.search[k].Mul(size / last))
			p.product[k] = p.Damping[k].times(p.search[k])
		}
		for i := range p.active {
			t := &p.active[i]
			t.spread(p.product, t.Weight*t.change(p.search))
		}
		curvature := 0.0
		for k, s := range p.search {
			curvature += s.Dot(p.product[k])
		}
		if !(curvature > 0) {
			return
		}
		for k, s := range p.search {
			p.direction[k] = p.direction[k].Add(s.Mul(size / curvature))
			p.residual[k] = p.residual[k].Sub(p.product[k].Mul(size / curvature))
		}
		last = size
		p.Work += int64(len(p.active) + 2*n)
	}
}

// lineSearch returns the best multiple of the direction, and whether no residual
// changes its sign within a whole step. The slope is piecewise linear and rising,
// so Newton's method finds its root, with bisection as a safeguard.
func (p *Problem) lineSearch() (length float64, smooth bool) {
	var base, rise float64 // of the slope, from the damping
	for k, d := range p.direction {
		push := p.Damping[k].times(d)
		base += push.Dot(p.X[k])
		rise += push.Dot(d)
	}
	p.line = p.line[:0]
	for i := range p.Terms {
		t := &p.Terms[i]
		if r, change := t.At(p.X), t.change(p.direction); r > 0 || r+change > 0 {
			p.line = append(p.line, [3]float64{r, change, t.Weight})
		}
	}
	if !(rise > 0) || !slices.ContainsFunc(p.line, func(t [3]float64) bool { return (t[0] > 0) != (t[0]+t[1] > 0) }) {
		return 1, true
	}
	lo, hi := 0.0, 1.0
	length = 1
	for range lineSteps {
		constant, factor := base, rise
		for _, t := range p.line {
			if t[0]+length*t[1] > 0 {
				constant += t[2] * t[0] * t[1]
				factor += t[2] * t[1] * t[1]
			}
		}
		root := -constant / factor
		if root > length {
			lo = length
		} else {
			hi = length
		}
		if root == length || lo == hi {
			break
		}
		length = root
		if !(root > lo && root < hi) {
			length = (lo + hi) / 2
		}
	}
	return length, false
}
