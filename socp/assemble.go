package socp

import (
	"math"
	"slices"

	"github.com/slscover/slscover/socp/internal/ldl"
)

// An assembly builds the quasi-definite matrix of the Newton system,
//
//	⎡ AₛᵀW⁻²Aₛ + δ    −Aₗᵀ   ⎤
//	⎣     −Aₗ       −W² − δ ⎦,
//
// where Aₛ holds the short rows, and Aₗ the equations and the long rows. For a
// long cone, W² = η²(I + ppᵀ − qqᵀ) stays sparse: p and q each get an extra row.
//
// The entries come in this order: Aₗ, the diagonal, the cliques of short rows and
// cones, and p and q of each long cone.
type assembly struct {
	problem *standard
	cones   *cones
	sign    []float64
	entries []ldl.Entry
	values  []float64
	fixed   int // the number of entries of Aₗ

	// dense holds the columns of each short cone's rows, and width their number.
	dense  []float64
	width  []uint8
	scaled []float64 // W⁻¹ times one cone's columns
}

// node returns the row of the matrix for a row of Aₗ.
func (a *assembly) node(i int) int {
	p := a.problem
	if i >= p.long {
		i -= p.long - p.short
	}
	return len(p.c) + i
}

func (a *assembly) declare(i, j int) {
	a.entries = append(a.entries, ldl.Entry{Row: int32(i), Col: int32(j)})
}

func (a *assembly) declareClique(columns []int32) {
	for k, i := range columns {
		for _, j := range columns[:k+1] {
			a.declare(int(i), int(j))
		}
	}
}

// declarePattern lists the entries, and sets the values that never change.
func (a *assembly) declarePattern() {
	p := a.problem
	extra := a.node(p.rows)
	long := p.blocks[p.shortBlocks:]
	a.sign = make([]float64, extra+2*len(long))
	a.entries = make([]ldl.Entry, 0, len(a.sign)+2*len(p.a.column))
	for _, rows := range [...]block{{0, p.short}, {p.long, p.rows}} {
		for i := rows.from; i < rows.to; i++ {
			columns, values := p.a.row(i)
			for k, j := range columns {
				a.declare(a.node(i), int(j))
				a.values = append(a.values, -values[k])
			}
		}
	}
	a.fixed = len(a.entries)
	for i := range a.sign {
		a.sign[i] = -1
		if i < len(p.c) || i >= extra && (i-extra)%2 == 0 {
			a.sign[i] = 1
		}
		a.declare(i, i)
	}
	for i := p.short; i < p.conic; i++ {
		columns, _ := p.a.row(i)
		a.declareClique(columns)
	}
	a.declareShortCones()
	for k, b := range long {
		for i := b.from; i < b.to; i++ {
			a.declare(extra+2*k, a.node(i))
			a.declare(extra+2*k+1, a.node(i))
		}
	}
	a.values = append(a.values, make([]float64, len(a.entries)-a.fixed)...)
}

func (a *assembly) declareShortCones() {
	p := a.problem
	a.width = make([]uint8, p.shortBlocks)
	a.dense = make([]float64, 0, 3*(p.long-p.conic))
	support := make([]int32, 0, shortCone)
	longest := 0
	for k, b := range p.blocks[:p.shortBlocks] {
		support = support[:0]
		size, start := b.to-b.from, len(a.dense)
		for i := range size {
			columns, values := p.a.row(b.from + i)
			for e, j := range columns {
				place := slices.Index(support, j)
				if place < 0 {
					place = len(support)
					support = append(support, j)
					a.dense = append(a.dense, make([]float64, size)...)
				}
				a.dense[start+place*size+i] = values[e]
			}
		}
		a.width[k] = uint8(len(support))
		longest = max(longest, len(a.dense)-start)
		a.declareClique(support)
	}
	a.scaled = make([]float64, longest)
}

// fill sets the values for the current scaling, with δ for variables and for rows.
func (a *assembly) fill(variableDelta, rowDelta float64) {
	p, c := a.problem, a.cones
	diagonal, rest := a.values[a.fixed:][:len(a.sign)], a.values[a.fixed+len(a.sign):]
	copy(diagonal, a.sign)
	for j := range p.c {
		diagonal[j] = variableDelta
	}
	for i, w := range c.w[:p.short] {
		diagonal[a.node(i)] = -w*w - rowDelta
	}
	rest = a.fillShortCones(a.fillShortRows(rest))
	for k := p.shortBlocks; k < len(p.blocks); k++ {
		b, eta := p.blocks[k], c.lorentz[k].eta
		for i := b.from; i < b.to; i++ {
			diagonal[a.node(i)] = -eta*eta - rowDelta
		}
		rest = fillLongCone(rest, b.of(c.w), eta)
	}
}

func (a *assembly) fillShortRows(out []float64) (rest []float64) {
	p, at := a.problem, 0
	for i := p.short; i < p.conic; i++ {
		_, values := p.a.row(i)
		weight := 1 / (a.cones.w[i] * a.cones.w[i])
		for k, u := range values {
			for _, v := range values[:k+1] {
				out[at] = weight * u * v
				at++
			}
		}
	}
	return out[at:]
}

func (a *assembly) fillShortCones(out []float64) (rest []float64) {
	dense, at := a.dense, 0
	for k, width := range a.width {
		w := a.problem.blocks[k].of(a.cones.w)
		size := len(w)
		for i := range int(width) {
			column := a.scaled[i*size:][:size]
			a.cones.lorentz[k].divide(column, w, dense[:size])
			dense = dense[size:]
			for j := range i + 1 {
				out[at] = dot(column, a.scaled[j*size:])
				at++
			}
		}
	}
	return out[at:]
}

// fillLongCone writes η·p and η·q, interleaved. W²/η² has the eigenvalues ρ and
// 1/ρ along (1, ±w₁/‖w₁‖), where ρ = (w₀ + ‖w₁‖)², and 1 elsewhere.
func fillLongCone(out, w []float64, eta float64) (rest []float64) {
	tail := tailNorm(w)
	root := w[0] + tail
	p, q := eta*math.Sqrt(tail*root), eta*math.Sqrt(tail/root)
	out[0], out[1] = p, q
	if tail > 0 {
		p /= tail
		q /= tail
	}
	for i := 1; i < len(w); i++ {
		out[2*i], out[2*i+1] = p*w[i], -q*w[i]
	}
	return out[2*len(w):]
}
