package socp_test

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/socp"
)

// A disguise restates a problem in other units: x = column·x′ − offset, with
// each constraint and the cost multiplied by a factor.
type disguise struct {
	offset, column, constraint []float64
	cost                       float64
}

// A style says how far a disguise goes. Zero means no change.
type style struct {
	name                        string
	offset                      float64
	cost, length, rows, columns float64 // powers of ten; the last two at random, up or down
}

var styles = []style{
	{name: "plain"},
	{name: "offset by 1e6", offset: 1e6},
	{name: "costs times 1e6", cost: 6},
	{name: "costs times 1e-6", cost: -6},
	{name: "lengths times 1e6", length: 6},
	{name: "lengths times 1e-6", length: -6},
	{name: "rows times 1e±6", rows: 6},
	{name: "columns times 1e±2", columns: 2},
}

func (m maker) disguise(p socp.Problem, s style) disguise {
	d := disguise{cost: math.Pow(10, s.cost)}
	for range p.Cost {
		d.offset = append(d.offset, s.offset*float64(1+m.IntN(3)))
		d.column = append(d.column, math.Pow(10, s.columns*(2*m.Float64()-1)-s.length))
	}
	for range p.Constraints {
		d.constraint = append(d.constraint, math.Pow(10, s.rows*(2*m.Float64()-1)+s.length))
	}
	d.cost *= math.Pow(10, s.length)
	return d
}

func (d disguise) apply(p socp.Problem) socp.Problem {
	p = clone(p)
	floats.Mul(p.Cost, d.column)
	floats.Scale(d.cost, p.Cost)
	for k, c := range p.Constraints {
		for i := range c.Rows {
			row, shift := &c.Rows[i], 0.0
			for e, j := range row.Index {
				shift += row.Value[e] * d.offset[j]
				row.Value[e] *= d.column[j] * d.constraint[k]
			}
			row.Constant = (row.Constant - shift) * d.constraint[k]
		}
	}
	return p
}

// undo turns the vectors of a result into those for the original problem.
func (d disguise) undo(r socp.Result) {
	for j := range r.X {
		r.X[j] = r.X[j]*d.column[j] - d.offset[j]
	}
	for j := range r.Ray {
		r.Ray[j] *= d.column[j] * d.cost
	}
	for k, y := range r.Dual {
		floats.Scale(d.constraint[k], y)
		if r.Status != socp.Infeasible {
			floats.Scale(1/d.cost, y)
		}
	}
}
