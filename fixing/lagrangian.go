package fixing

import (
	"math"

	"github.com/slscover/slscover/lp"
)

const (
	// epsilon is twice the relative error of one rounding.
	epsilon = 0x1p-52
	// For a column that lacks a bound, a reduced cost is noise if it is within
	// ownNoise of the size of its own terms, or sharedNoise of the largest column's.
	ownNoise, sharedNoise = 1e-9, 1e-14
)

// lagrangian returns a lower bound on weight × the objective of a minimisation,
// from any row multipliers y, and the reduced costs d = weight c − Aᵀy:
//
//	Σ min y[i] r over each row's bounds + Σ min d[j] x over each column's.
func lagrangian(p *lp.Problem, y []float64, weight float64) (bound float64, d []float64) {
	n := len(p.Columns)
	d, sizes, terms := make([]float64, n), make([]float64, n), make([]float64, n)
	for j, c := range p.Columns {
		d[j] = weight * c.Cost
		sizes[j] = math.Abs(weight * c.Cost)
		terms[j] = 2
	}
	bound = weight * p.Constant
	size, largest := math.Abs(bound), 0.0
	for i, row := range p.Rows[:len(y)] {
		least := leastProduct(y[i], row.Lower, row.Upper)
		if y[i] == 0 || math.IsInf(least, 0) {
			continue
		}
		bound += least
		size += math.Abs(least)
		for k, j := range row.Columns {
			d[j] -= y[i] * row.Values[k]
			sizes[j] += math.Abs(y[i] * row.Values[k])
			terms[j]++
			largest = max(largest, sizes[j])
		}
	}
	for j, c := range p.Columns {
		margin := epsilon * terms[j] * sizes[j]
		least := min(leastProduct(d[j]-margin, c.Lower, c.Upper), leastProduct(d[j]+margin, c.Lower, c.Upper))
		if math.IsInf(least, 0) && math.Abs(d[j]) <= ownNoise*sizes[j]+sharedNoise*largest {
			least = 0
		}
		bound = bound + least - margin // this margin is for the use of d[j] in fixing
		size += math.Abs(least)
	}
	return bound - epsilon*float64(n+len(y)+1)*size, d
}

// leastProduct returns the least value of a x for x from lower to upper.
func leastProduct(a, lower, upper float64) float64 {
	switch {
	case a > 0:
		return a * lower
	case a < 0:
		return a * upper
	}
	return 0
}
