package socp

import (
	"math"
	"slices"
)

// scales relates a standard to its Problem:
//
//	A = R·A₀·C,  b = R·b₀,  c = cost·C·c₀,  so  x₀ = C·x  and  y₀ = R·z / cost.
//
// All are powers of two, so scaling loses nothing.
type scales struct {
	row, column []float64
	cost        float64
}

const (
	// equilibrationPasses is enough: each halves the logarithm of the imbalance.
	equilibrationPasses = 8
	// minEntry is the magnitude below which a row or column is not worth scaling up.
	minEntry = 1e-50
)

// equilibrate brings the largest entry of each row and column, and of the cost,
// near 1 by Ruiz's method (2001). The rows of a second-order cone share one factor.
func (s *standard) equilibrate() {
	n := len(s.c)
	store := make(arena, s.rows+2*n)
	s.row, s.column = store.take(s.rows), store.take(n)
	for i := range s.row {
		s.row[i] = 1
	}
	for j := range s.column {
		s.column[j] = 1
	}
	// Rows go first and in full, so that how each was scaled makes no difference.
	s.scaleRows(1)
	factor := store.take(n)
	for range equilibrationPasses {
		columnsChanged := s.scaleColumns(factor)
		rowsChanged := s.scaleRows(2)
		if !columnsChanged && !rowsChanged {
			break
		}
	}
	for i := range s.b {
		s.b[i] *= s.row[i]
	}
	for j := range s.c {
		s.c[j] *= s.column[j]
	}
	s.cost = reciprocalRoot(largest(s.c), 1)
	for j := range s.c {
		s.c[j] *= s.cost
	}
}

// reciprocalRoot returns a power of two near v^(−1/n), or 1 if v is 0.
func reciprocalRoot(v float64, n int) float64 {
	if v == 0 {
		return 1
	}
	const bias, shift = 1023, 52
	exponent := int(math.Float64bits(larger(v, minEntry)*math.Sqrt2)>>shift) - bias
	return math.Float64frombits(uint64(bias-exponent/n) << shift)
}

// scaleRows divides rows by the n-th root of their size, and reports any change.
func (s *standard) scaleRows(n int) (changed bool) {
	scale := func(from, to int) {
		_, values := s.a.span(from, to)
		factor := reciprocalRoot(largest(values), n)
		if factor == 1 {
			return
		}
		changed = true
		for k := range values {
			values[k] *= factor
		}
		for i := from; i < to; i++ {
			s.row[i] *= factor
		}
	}
	for i := range s.conic {
		scale(i, i+1)
	}
	for _, b := range s.blocks {
		scale(b.from, b.to)
	}
	return changed
}

// scaleColumns divides columns by the square root of their size, and reports any change.
func (s *standard) scaleColumns(factor []float64) (changed bool) {
	clear(factor)
	for k, j := range s.a.column {
		factor[j] = larger(factor[j], math.Abs(s.a.value[k]))
	}
	for j, size := range factor {
		factor[j] = reciprocalRoot(size, 2)
		s.column[j] *= factor[j]
	}
	if !slices.ContainsFunc(factor, func(f float64) bool { return f != 1 }) {
		return false
	}
	for k, j := range s.a.column {
		s.a.value[k] *= factor[j]
	}
	return true
}
