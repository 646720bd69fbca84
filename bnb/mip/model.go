package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/divisor"
)

// integerTolerance is the distance from a whole number within which a value is
// first tried as that number.
const integerTolerance = 1e-6

// A model is a problem to minimise. The caller's objective is sense × (cᵀx + constant).
type model struct {
	cost, lower, upper []float64
	integer            []bool
	rows               []row
	sense, constant    float64
}

func newModel(p Problem) model {
	m := model{sense: 1, rows: make([]row, len(p.Rows))}
	if p.Maximize {
		m.sense = -1
	}
	m.constant = m.sense * p.Constant
	for _, c := range p.Columns {
		lower, upper := engineBounds(c.Lower, c.Upper)
		m.addColumn(m.sense*c.Cost, lower, upper, c.Integer)
	}
	var merger accumulator
	for i, r := range p.Rows {
		m.rows[i] = merger.merged(r, len(p.Columns))
	}
	return m
}

// addColumn returns the new column's index. An integer's bounds are rounded
// inwards, and so may cross.
func (m *model) addColumn(cost, lower, upper float64, integer bool) int32 {
	if integer {
		lower, upper = math.Ceil(lower-continuousNoise), math.Floor(upper+continuousNoise)
	}
	m.cost = append(m.cost, cost)
	m.integer = append(m.integer, integer)
	// Adding 0 turns −0 into 0.
	m.lower = append(m.lower, lower+0)
	m.upper = append(m.upper, upper+0)
	return int32(len(m.cost) - 1)
}

func (m *model) objective(x []float64) float64 {
	var total sum
	for j, c := range m.cost {
		total.add(c, x[j])
	}
	return total.value()
}

// rounded returns x within the bounds and whole where it must be, in the memory of dst.
func (m *model) rounded(dst, x []float64) []float64 {
	dst = dst[:0]
	for j, v := range x {
		if m.integer[j] {
			v = math.Round(v)
		}
		dst = append(dst, min(max(v, m.lower[j]), m.upper[j])+0)
	}
	return dst
}

func (m *model) meetsRows(x []float64) bool {
	for i := range m.rows {
		if !m.rows[i].holds(x, m.integer) {
			return false
		}
	}
	return true
}

// isWhole reports whether every number of the rows and bounds is whole, and so exact.
func (m *model) isWhole() bool {
	return allWhole(m.lower) && allWhole(m.upper) && !slices.ContainsFunc(m.rows, func(r row) bool { return !r.isWhole() })
}

// extents returns the largest magnitude of each column within the bounds. For a
// column with no bound it is an estimate: a multiple of the value at which the
// column would balance all else in one of its rows.
func (m *model) extents() []float64 {
	const spare = 100
	bounded, extent := make([]float64, len(m.cost)), make([]float64, len(m.cost))
	finite := func(x float64) float64 {
		if math.IsInf(x, 0) {
			return 0
		}
		return math.Abs(x)
	}
	for j := range bounded {
		bounded[j] = max(finite(m.lower[j]), finite(m.upper[j]))
	}
	for _, r := range m.rows {
		rest := max(finite(r.lower), finite(r.upper)) + r.magnitude(bounded)
		for k, j := range r.columns {
			extent[j] = max(extent[j], rest/math.Abs(r.values[k]))
		}
	}
	for j := range extent {
		extent[j] = spare * max(extent[j], bounded[j], 1)
		if !math.IsInf(m.upper[j]-m.lower[j], 1) {
			extent[j] = bounded[j]
		}
	}
	return extent
}

// objectiveGranularity returns a number of which cᵀx is always a multiple, to within
// granularityNoise of it, or 0.
func (m *model) objectiveGranularity(extent []float64) float64 {
	noise := 0.0
	for j, c := range m.cost {
		if c != 0 && !m.integer[j] {
			return 0
		}
		if !isWhole(c) {
			noise += decimalNoise * math.Abs(c) * extent[j]
		}
	}
	if granularity := commonDivisor(m.cost); noise <= granularityNoise*granularity {
		return granularity
	}
	return 0
}

// leastCost returns the least magnitude of a cost that is not 0, or 1 if all are.
func (m *model) leastCost() float64 {
	least := math.Inf(1)
	for _, c := range m.cost {
		if c != 0 {
			least = min(least, math.Abs(c))
		}
	}
	if math.IsInf(least, 1) {
		return 1
	}
	return least
}

// decimalNoise is the relative distance within which a number counts as a short
// decimal: a few units in the last place.
const decimalNoise = 1e-15

// commonDivisor returns the greatest number of which each value is a multiple, or 0.
func commonDivisor(values []float64) float64 {
	const maxMultiple = 1e11 // beyond it, decimalNoise would take any number for whole
	return divisor.Common(values, decimalNoise, maxMultiple)
}

// fraction returns the distance from x to the nearest whole number.
func fraction(x float64) float64 { return math.Abs(x - math.RoundToEven(x)) }

// An occurrence is a coefficient as its column sees it.
type occurrence struct {
	row   int32
	value float64
}

// byColumn returns the coefficients of each column.
func (m *model) byColumn() [][]occurrence {
	counts := make([]int, len(m.cost))
	total := 0
	for _, r := range m.rows {
		for _, j := range r.columns {
			counts[j]++
		}
		total += len(r.columns)
	}
	columns, block := make([][]occurrence, len(counts)), make([]occurrence, total)
	for j, n := range counts {
		columns[j], block = block[:0:n], block[n:]
	}
	for i, r := range m.rows {
		for k, j := range r.columns {
			columns[j] = append(columns[j], occurrence{int32(i), r.values[k]})
		}
	}
	return columns
}
