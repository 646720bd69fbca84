package lptest

import (
	"context"
	"math"
	"math/big"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/exactlp"
	"github.com/slscover/slscover/internal/simplex"
	"github.com/slscover/slscover/lp"
)

// Exact returns the status and objective of a small program. Package lp may call
// the same rational solver, so its answer is not trusted: its proof is checked
// here, with no tolerance.
func Exact(t require.TestingT, p lp.Problem) (lp.Status, float64) {
	sense := 1.0
	if p.Maximize {
		sense = -1
	}
	d := dense(p, sense)
	r := exactlp.Solve(context.Background(), d, nil, math.MaxInt)
	if r.Status == simplex.Infeasible {
		require.Positive(t, dualBound(t, d, make([]float64, len(d.Cost)), r.Ray).Sign())
		return lp.Infeasible, sense * math.Inf(1)
	}
	for j, x := range variables(d, r.X) {
		require.False(t, !math.IsInf(d.Lower[j], 0) && x.Cmp(rational(d.Lower[j])) < 0 || !math.IsInf(d.Upper[j], 0) && x.Cmp(rational(d.Upper[j])) > 0)
	}
	if r.Status == simplex.Unbounded {
		for j, rate := range variables(d, r.Ray) {
			require.True(t, rate.Sign() == 0 || math.IsInf(end(d, j, rate.Sign()), 0))
		}
		require.Negative(t, dot(d.Cost, r.Ray).Sign())
		return lp.Unbounded, sense * math.Inf(-1)
	}
	require.Zero(t, dot(d.Cost, r.X).Cmp(dualBound(t, d, d.Cost, r.Duals)))
	objective, _ := dot(d.Cost, r.X).Float64()
	return lp.Optimal, sense*objective + p.Constant
}

// dense converts a problem whose rows name no column twice.
func dense(p lp.Problem, sense float64) (d exactlp.Problem) {
	for _, c := range p.Columns {
		d.Cost = append(d.Cost, sense*c.Cost)
		d.Lower = append(d.Lower, c.Lower)
		d.Upper = append(d.Upper, c.Upper)
	}
	for i, row := range p.Rows {
		d.Rows = append(d.Rows, make([]float64, len(d.Cost)))
		d.Lower = append(d.Lower, row.Lower)
		d.Upper = append(d.Upper, row.Upper)
		for k, j := range row.Columns {
			d.Rows[i][j] = row.Values[k]
		}
	}
	return d
}

func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

func dot(a []float64, x []big.Rat) *big.Rat {
	var sum, term big.Rat
	for j := range a {
		sum.Add(&sum, term.Mul(rational(a[j]), &x[j]))
	}
	return &sum
}

// variables returns x and then A·x.
func variables(p exactlp.Problem, x []big.Rat) (all []*big.Rat) {
	for j := range x {
		all = append(all, &x[j])
	}
	for _, row := range p.Rows {
		all = append(all, dot(row, x))
	}
	return all
}

func end(p exactlp.Problem, j, side int) float64 {
	if side > 0 {
		return p.Upper[j]
	}
	return p.Lower[j]
}

// dualBound returns the least value of (c − Aᵀy)ᵀx + yᵀr, which must have one.
func dualBound(t require.TestingT, p exactlp.Problem, cost []float64, y []big.Rat) *big.Rat {
	var sum, term big.Rat
	add := func(j int, rate *big.Rat) {
		if rate.Sign() != 0 {
			bound := rational(end(p, j, -rate.Sign()))
			require.NotNil(t, bound)
			sum.Add(&sum, term.Mul(rate, bound))
		}
	}
	for j, c := range cost {
		reduced := rational(c)
		for i, row := range p.Rows {
			reduced.Sub(reduced, term.Mul(rational(row[j]), &y[i]))
		}
		add(j, reduced)
	}
	for i := range y {
		add(len(cost)+i, &y[i])
	}
	return &sum
}
