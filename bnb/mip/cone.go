package mip

import (
	"math"

	"github.com/slscover/slscover/socp"
)

const (
	// maxDirectTerms is the most terms that a cone's row may have before it gets
	// a column of its own, which keeps the cuts sparse.
	maxDirectTerms = 2
	// planeScale multiplies each plane, so that the tolerance on rows is a finer
	// one on the cone.
	planeScale = 64
)

// A cone is t ≥ ‖z‖, where t and each zᵢ are affine in the columns.
//
// With more than two zᵢ it is split, after Vielma, Dunning, Huchette and Lubin (2017),
// into t ≥ Σ wᵢ and zᵢ² ≤ wᵢ·t. A few planes for each of these small cones do the work
// of exponentially many for the whole.
type cone struct {
	constraint int
	t          socp.Row
	z          []socp.Row
	w          []int32 // nil unless it is split
}

// A definition says that a column of the relaxation equals a row of the problem.
type definition struct {
	column int32
	row    socp.Row
}

// linearize returns the problem's linear rows, and a first few planes of each cone.
func (o *outer) linearize(integer []int) model {
	m := model{sense: 1}
	isInteger := make([]bool, len(o.problem.Cost))
	for _, j := range integer {
		isInteger[j] = true
	}
	for j, c := range o.problem.Cost {
		m.addColumn(c, math.Inf(-1), math.Inf(1), isInteger[j])
	}
	for k, c := range o.problem.Constraints {
		if c.Cone == socp.SecondOrder && len(c.Rows) > 1 {
			o.addCone(&m, k)
			continue
		}
		for _, r := range c.Rows {
			o.begin(len(m.cost))
			o.add(r, 1)
			m.rows = append(m.rows, o.end(c.Cone == socp.Zero))
		}
	}
	return m
}

func (o *outer) addCone(m *model, constraint int) {
	var rows []socp.Row
	for _, r := range o.problem.Constraints[constraint].Rows {
		if len(r.Index) > maxDirectTerms {
			j := m.addColumn(0, math.Inf(-1), math.Inf(1), false)
			o.definitions = append(o.definitions, definition{j, r})
			o.begin(len(m.cost))
			o.add(r, 1)
			o.sum.add(j, -1)
			m.rows = append(m.rows, o.end(true))
			r = socp.Row{Index: []int{int(j)}, Value: []float64{1}}
		}
		rows = append(rows, r)
	}
	c := cone{constraint: constraint, t: rows[0], z: rows[1:]}
	if len(c.z) > 2 {
		for range c.z {
			c.w = append(c.w, m.addColumn(0, 0, math.Inf(1), false))
		}
		o.begin(len(m.cost))
		o.add(c.t, 1)
		for _, j := range c.w {
			o.sum.add(j, -1)
		}
		m.rows = append(m.rows, o.end(false))
	}
	for i, z := range c.z {
		for _, sign := range [2]float64{1, -1} {
			o.begin(len(m.cost))
			if c.w != nil {
				o.addSplitPlane(&c, i, sign/math.Sqrt(float64(len(c.z))), 1)
			} else {
				o.add(c.t, 1)
				o.add(z, sign)
			}
			m.rows = append(m.rows, o.endPlane(2))
		}
	}
	o.cones = append(o.cones, c)
}

// begin starts an affine function of the given number of columns.
func (o *outer) begin(columns int) {
	o.sum.reset(columns)
	o.constant, o.constantSize = 0, 0
}

func (o *outer) add(r socp.Row, multiple float64) {
	for k, j := range r.Index {
		o.sum.add(int32(j), multiple*r.Value[k])
	}
	o.constant += multiple * r.Constant
	o.constantSize += math.Abs(multiple * r.Constant)
}

// endPlane is end for a plane that is summed from so many rows of a cone. It
// leaves room for the rounding of their constants, which may nearly cancel.
func (o *outer) endPlane(rows int) row {
	r := o.end(false)
	r.lower -= roundoff(rows) * o.constantSize
	return r
}

// end returns the row that holds the function at 0, or at 0 or above.
func (o *outer) end(equation bool) row {
	if equation {
		return o.sum.row(-o.constant, -o.constant)
	}
	return o.sum.row(-o.constant, math.Inf(1))
}

// addSplitPlane adds a multiple of wᵢ − 2ρzᵢ + ρ²t, which touches zᵢ² ≤ wᵢ·t where
// zᵢ = ρt. Rounding ρ² up keeps it outside.
func (o *outer) addSplitPlane(c *cone, i int, rho, multiple float64) {
	o.sum.add(c.w[i], multiple)
	o.add(c.z[i], -2*rho*multiple)
	o.add(c.t, rho*rho*multiple*(1+roundoff(4)))
}

// planes returns the rows that imply t ≥ ρᵀz, where ρ is the given direction
// made a unit vector, or by rounding a shorter one.
func (o *outer) planes(c *cone, direction []float64) []*cut {
	const slight = 1e-7 // a component of ρ whose square is lost beside 1
	length := norm(direction) * (1 + roundoff(len(direction)+4))
	if !(length > 0 && length < math.MaxFloat64) {
		return nil
	}
	var cuts []*cut
	columns := len(o.search.cost)
	o.begin(columns)
	for i, v := range direction {
		switch rho := v / length; {
		case math.Abs(rho) < slight:
		case c.w == nil:
			o.add(c.z[i], -rho*planeScale)
		default:
			o.addSplitPlane(c, i, rho, planeScale)
			cuts = append(cuts, newCut(o.endPlane(2)))
			o.begin(columns)
		}
	}
	if c.w == nil {
		o.add(c.t, planeScale)
		cuts = append(cuts, newCut(o.endPlane(1+len(c.z))))
	}
	return cuts
}

func norm(v []float64) float64 {
	squares := 0.0
	for _, x := range v {
		squares += x * x
	}
	return math.Sqrt(squares)
}

// lift extends values of the problem's variables to all columns.
func (o *outer) lift(variables []float64) []float64 {
	columns := len(variables) + len(o.definitions)
	for _, c := range o.cones {
		columns += len(c.w)
	}
	x := append(make([]float64, 0, columns), variables...)[:columns]
	for _, d := range o.definitions {
		x[d.column] = d.row.At(x)
	}
	for _, c := range o.cones {
		t := c.t.At(x)
		for i, j := range c.w {
			if z := c.z[i].At(x); t > 0 {
				x[j] = z * z / t
			}
		}
	}
	return x
}
