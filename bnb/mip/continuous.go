package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/socp"
)

// A continuousPart is a cone program with its integer variables put in as
// numbers. Its constraints keep their places.
type continuousPart struct {
	problem  socp.Problem
	constant float64   // the cost of the integers
	place    []int     // of each variable of the whole problem, or −1
	whole    []float64 // a point of the whole problem
	entries  int
}

// fixIntegers returns the continuous part at a point that meets the linear rows.
func fixIntegers(p socp.Problem, integer []bool, x []float64) continuousPart {
	f := continuousPart{place: make([]int, len(p.Cost)), whole: slices.Clone(x[:len(p.Cost)])}
	for j, c := range p.Cost {
		if integer[j] {
			f.place[j] = -1
			f.constant += c * x[j]
		} else {
			f.place[j] = len(f.problem.Cost)
			f.problem.Cost = append(f.problem.Cost, c)
		}
	}
	for _, c := range p.Constraints {
		var rows []socp.Row
		for _, r := range c.Rows {
			r = f.restrict(r)
			if len(r.Index) > 0 || c.Cone == socp.SecondOrder {
				rows = append(rows, r)
				f.entries += 1 + len(r.Index)
			}
		}
		f.problem.Add(c.Cone, rows...)
	}
	return f
}

func (f *continuousPart) restrict(r socp.Row) socp.Row {
	inner := socp.Row{Constant: r.Constant}
	for k, j := range r.Index {
		if f.place[j] < 0 {
			inner.Constant += r.Value[k] * f.whole[j]
		} else {
			inner.Index = append(inner.Index, f.place[j])
			inner.Value = append(inner.Value, r.Value[k])
		}
	}
	return inner
}

// expand returns the point of the whole problem.
func (f *continuousPart) expand(x []float64) []float64 {
	for j, k := range f.place {
		if k >= 0 {
			f.whole[j] = x[k]
		}
	}
	return f.whole
}

// meets reports whether x meets every constraint within interiorTolerance.
func meets(p socp.Problem, x []float64) bool {
	for _, c := range p.Constraints {
		values, allowed := make([]float64, len(c.Rows)), make([]float64, len(c.Rows))
		for i, r := range c.Rows {
			magnitude := 1.0
			for k, j := range r.Index {
				magnitude += math.Abs(r.Value[k] * x[j])
			}
			values[i] = r.At(x)
			allowed[i] = interiorTolerance * magnitude
			if c.Cone == socp.Zero && !(values[i] <= allowed[i]) || c.Cone != socp.SecondOrder && !(-values[i] <= allowed[i]) {
				return false
			}
		}
		if c.Cone == socp.SecondOrder && len(values) > 0 && !(norm(values[1:])-values[0] <= slices.Max(allowed)) {
			return false
		}
	}
	return true
}
