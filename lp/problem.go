package lp

import (
	"errors"
	"fmt"
	"math"
)

// A Problem is a linear program. The zero value is the empty one.
//
// An absent bound is math.Inf(-1) or math.Inf(1); a lower bound of −1e20 or
// less, or an upper one of 1e20 or more, counts as absent too. Names are
// optional, and serve only in errors and files.
type Problem struct {
	Name     string
	Maximize bool    // false minimises
	Constant float64 // added to the objective
	Columns  []Column
	Rows     []Row
}

// A Column is a variable x with Lower ≤ x ≤ Upper, which adds Cost·x to the
// objective. Both bounds count as written: left at zero, they fix x at 0.
type Column struct {
	Name         string
	Cost         float64
	Lower, Upper float64
	// Integer is for package mip and for files. This package ignores it, and
	// so solves the relaxation.
	Integer bool
}

// A Row is the constraint Lower ≤ Σₖ Values[k]·x[Columns[k]] ≤ Upper.
// Columns may be in any order, and the values of a repeated column add up.
type Row struct {
	Name         string
	Lower, Upper float64
	Columns      []int
	Values       []float64
}

// AddColumn appends a continuous column and returns its index.
func (p *Problem) AddColumn(name string, cost, lower, upper float64) int {
	p.Columns = append(p.Columns, Column{Name: name, Cost: cost, Lower: lower, Upper: upper})
	return len(p.Columns) - 1
}

// AddRow appends a row, which keeps the two slices, and returns its index.
func (p *Problem) AddRow(name string, lower, upper float64, columns []int, values []float64) int {
	p.Rows = append(p.Rows, Row{Name: name, Lower: lower, Upper: upper, Columns: columns, Values: values})
	return len(p.Rows) - 1
}

// A Matrix is anything with rows and columns, such as a gonum mat.Matrix. One
// that has the method of mat.NonZeroDoer is read in time proportional to its
// nonzeros.
type Matrix interface {
	Dims() (rows, columns int)
	At(i, j int) float64
}

// FromMatrix returns the problem of minimising costᵀx subject to
// lower ≤ A·x ≤ upper and x ≥ 0. A nil lower or upper is infinite throughout.
// Other bounds on x can be set in the result's Columns.
func FromMatrix(cost []float64, A Matrix, lower, upper []float64) (Problem, error) {
	if A == nil {
		return Problem{}, errors.New("the matrix is nil")
	}
	m, n := A.Dims()
	switch {
	case len(cost) != n:
		return Problem{}, fmt.Errorf("%d costs for a matrix of %d columns", len(cost), n)
	case lower != nil && len(lower) != m:
		return Problem{}, fmt.Errorf("%d lower bounds for a matrix of %d rows", len(lower), m)
	case upper != nil && len(upper) != m:
		return Problem{}, fmt.Errorf("%d upper bounds for a matrix of %d rows", len(upper), m)
	}
	p := Problem{Rows: make([]Row, m)}
	for _, c := range cost {
		p.AddColumn("", c, 0, math.Inf(1))
	}
	for i := range p.Rows {
		p.Rows[i].Lower, p.Rows[i].Upper = math.Inf(-1), math.Inf(1)
		if lower != nil {
			p.Rows[i].Lower = lower[i]
		}
		if upper != nil {
			p.Rows[i].Upper = upper[i]
		}
	}
	eachNonzero(A, func(i, j int, v float64) {
		row := &p.Rows[i]
		row.Columns = append(row.Columns, j)
		row.Values = append(row.Values, v)
	})
	if err := p.Validate(); err != nil {
		return Problem{}, err
	}
	return p, nil
}

func eachNonzero(A Matrix, visit func(i, j int, v float64)) {
	if sparse, ok := A.(interface {
		DoNonZero(func(i, j int, v float64))
	}); ok {
		sparse.DoNonZero(visit)
		return
	}
	m, n := A.Dims()
	for i := range m {
		for j := range n {
			if v := A.At(i, j); v != 0 {
				visit(i, j, v)
			}
		}
	}
}
