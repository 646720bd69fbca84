package main

import (
	"context"
	"math"

	"gonum.org/v1/gonum/mat"
	gonumlp "gonum.org/v1/gonum/optimize/convex/lp"

	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

// gonumEntries is the most rows × columns of a problem given to gonum, whose
// simplex is dense and solves three systems afresh at each pivot.
const gonumEntries = 50_000

// A standardForm is the problem of minimising cᵀx + constant with A·x = b, x ≥ 0.
type standardForm struct {
	c, b     []float64
	entries  []entry
	constant float64
}

type entry struct {
	row, column int
	value       float64
}

// addVariable appends one with the given bounds, as its distance from a bound.
func (f *standardForm) addVariable(cost, lower, upper float64, entries []entry) {
	from, signs := 0.0, []float64{1, -1}
	switch {
	case lower == upper:
		from, signs = lower, nil
	case !math.IsInf(lower, 0):
		from, signs = lower, signs[:1]
	case !math.IsInf(upper, 0):
		from, signs = upper, signs[1:]
	}
	f.constant += cost * from
	for _, e := range entries {
		f.b[e.row] -= e.value * from
	}
	for _, sign := range signs {
		for _, e := range entries {
			f.entries = append(f.entries, entry{e.row, len(f.c), sign * e.value})
		}
		f.c = append(f.c, sign*cost)
	}
	if width := upper - lower; width > 0 && !math.IsInf(width, 0) {
		f.entries = append(f.entries, entry{len(f.b), len(f.c) - 1, 1}, entry{len(f.b), len(f.c), 1})
		f.b = append(f.b, width)
		f.c = append(f.c, 0)
	}
}

func standardise(p lp.Problem, sense float64) standardForm {
	f := standardForm{b: make([]float64, len(p.Rows))}
	columns := make([][]entry, len(p.Columns))
	for i, row := range p.Rows {
		f.addVariable(0, row.Lower, row.Upper, []entry{{row: i, value: -1}})
		for k, j := range row.Columns {
			columns[j] = append(columns[j], entry{row: i, value: row.Values[k]})
		}
	}
	for j, c := range p.Columns {
		f.addVariable(sense*c.Cost, c.Lower, c.Upper, columns[j])
	}
	return f
}

func (o order) loadForGonum() (loaded, error) {
	p, err := mps.ReadFile(o.Path)
	sense := 1.0
	if p.Maximize {
		sense = -1
	}
	if size := len(p.Rows) * len(p.Columns); size == 0 || size > gonumEntries {
		return loaded{solve: func(context.Context) (outcome, error) { return outcome{Status: declined}, nil }}, err
	}
	f := standardise(p, sense)
	A := mat.NewDense(len(f.b), len(f.c), nil)
	for _, e := range f.entries {
		A.Set(e.row, e.column, A.At(e.row, e.column)+e.value)
	}
	return loaded{solve: func(ctx context.Context) (outcome, error) {
		done := make(chan outcome, 1)
		go func() { // it cannot be stopped, but ends with the process
			value, _, err := gonumlp.Simplex(f.c, A, f.b, 1e-9, nil)
			if err != nil {
				done <- outcome{Status: failed, Note: err.Error()}
				return
			}
			done <- outcome{Status: optimal, Objective: finite(sense*(value+f.constant) + p.Constant)}
		}()
		select {
		case result := <-done:
			return result, nil
		case <-ctx.Done():
			return outcome{Status: limited}, nil
		}
	}}, err
}
