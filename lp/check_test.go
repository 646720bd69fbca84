package lp_test

import (
	"math"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/lp"
)

// slack is the error allowed in a condition, relative to 1 plus its terms.
const slack = 1e-7

// rounding is the share of its terms below which a sum is 0, whatever bound it meets.
const rounding = 1e-13

func denoised(sum, terms float64) float64 {
	if math.Abs(sum) <= rounding*terms {
		return 0
	}
	return sum
}

var inf = math.Inf(1)

// products returns A·x and Aᵀy, each with the sums of its terms' magnitudes.
func products(p lp.Problem, x, y []float64) (ax, axSize, ay, aySize []float64) {
	m, n := len(p.Rows), len(p.Columns)
	ax = make([]float64, m)
	axSize = make([]float64, m)
	ay = make([]float64, n)
	aySize = make([]float64, n)
	for i, row := range p.Rows {
		for k, j := range row.Columns {
			if x != nil {
				ax[i], axSize[i] = ax[i]+row.Values[k]*x[j], axSize[i]+math.Abs(row.Values[k]*x[j])
			}
			if y != nil {
				ay[j], aySize[j] = ay[j]+row.Values[k]*y[i], aySize[j]+math.Abs(row.Values[k]*y[i])
			}
		}
	}
	return ax, axSize, ay, aySize
}

// least returns the minimum of rate·v over lower ≤ v ≤ upper. A rate within noise
// of 0 counts as 0 where it points to an absent bound.
func least(rate, noise, lower, upper float64) float64 {
	end := upper
	if rate > 0 {
		end = lower
	}
	if rate == 0 || math.IsInf(end, 0) && math.Abs(rate) <= noise {
		return 0
	}
	return rate * end
}

func requireFeasible(t require.TestingT, p lp.Problem, x []float64) {
	ax, size, _, _ := products(p, x, nil)
	for j, c := range p.Columns {
		require.LessOrEqual(t, max(c.Lower-x[j], x[j]-c.Upper), slack*(1+math.Abs(x[j])), "column %d", j)
	}
	for i, row := range p.Rows {
		require.LessOrEqual(t, max(row.Lower-ax[i], ax[i]-row.Upper), slack*(1+size[i]), "row %d", i)
	}
}

func sense(p lp.Problem) float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// dualValue returns the bound that the duals prove, and the size of its terms.
func dualValue(p lp.Problem, y []float64) (value, size float64) {
	_, _, ay, terms := products(p, nil, y)
	add := func(term float64) { value, size = value+term, size+math.Abs(term) }
	for i, row := range p.Rows {
		add(least(sense(p)*y[i], slack, row.Lower, row.Upper))
	}
	for j, c := range p.Columns {
		add(least(sense(p)*denoised(c.Cost-ay[j], terms[j]), slack*(1+terms[j]), c.Lower, c.Upper))
	}
	return sense(p)*value + p.Constant, size
}

// requireProved checks a verdict from the result's vectors and the problem alone.
func requireProved(t require.TestingT, p lp.Problem, r lp.Result) {
	switch r.Status {
	case lp.Optimal:
		requireOptimal(t, p, r)
	case lp.Infeasible:
		_, _, ay, terms := products(p, nil, r.Ray)
		gap := 0.0
		for i, row := range p.Rows {
			gap += least(r.Ray[i], 0, row.Lower, row.Upper)
		}
		for j, c := range p.Columns {
			gap += least(-denoised(ay[j], terms[j]), 1e-9*terms[j], c.Lower, c.Upper)
		}
		require.Positive(t, gap, "the ray proves nothing")
	case lp.Unbounded:
		requireFeasible(t, p, r.X)
		ax, size, _, _ := products(p, r.Ray, nil)
		rate := 0.0
		for j, c := range p.Columns {
			rate += sense(p) * c.Cost * r.Ray[j]
			require.True(t, math.Abs(r.Ray[j]) < 1e-9 || math.IsInf(least(-r.Ray[j], 0, c.Lower, c.Upper), 0), "the ray meets a bound of column %d", j)
		}
		for i, row := range p.Rows {
			require.True(t, math.Abs(ax[i]) < 1e-9*(1+size[i]) || math.IsInf(least(-ax[i], 0, row.Lower, row.Upper), 0), "the ray meets row %d", i)
		}
		require.Negative(t, rate)
	default:
		require.Fail(t, "no verdict", "status %s", r.Status)
	}
}

func requireOptimal(t require.TestingT, p lp.Problem, r lp.Result) {
	requireFeasible(t, p, r.X)
	ax, axSize, ay, aySize := products(p, r.X, r.Duals)
	objective := p.Constant
	for j, c := range p.Columns {
		objective += c.Cost * r.X[j]
		require.InDelta(t, c.Cost-ay[j], r.ReducedCosts[j], slack*(1+aySize[j]))
	}
	for i := range p.Rows {
		require.InDelta(t, ax[i], r.Activities[i], slack*(1+axSize[i]))
	}
	bound, size := dualValue(p, r.Duals)
	require.False(t, math.IsInf(bound, 0), "the duals are infeasible")
	require.InDelta(t, objective, r.Objective, slack*(1+size))
	require.InDelta(t, objective, bound, slack*(1+size))
}
