package mip_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

// The problem is to find the whole point of [−2, 2]³, within a ball, at which
// a linear cost plus a norm is least.
func TestConicAgreesWithEnumeration(t *testing.T) {
	const n, norm = 3, 3
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := mip.ConicProblem{Problem: socp.Problem{Cost: []float64{norm: 1}}, Integer: []int{0, 1, 2}}
		ball := []socp.Row{{Constant: 0.3 + 2*random.Float64()}}
		distance := []socp.Row{{Index: []int{norm}, Value: []float64{1}}}
		for j := range n {
			p.Cost[j] = random.NormFloat64()
			p.Add(socp.NonNegative, socp.Row{Index: []int{j}, Value: []float64{1}, Constant: 2}, socp.Row{Index: []int{j}, Value: []float64{-1}, Constant: 2})
			ball = append(ball, socp.Row{Index: []int{j}, Value: []float64{1}, Constant: random.NormFloat64()})
			distance = append(distance, socp.Row{Index: []int{j, random.IntN(n)}, Value: []float64{2, random.NormFloat64()}, Constant: random.NormFloat64()})
		}
		p.Add(socp.SecondOrder, ball...)
		p.Add(socp.SecondOrder, distance...)
		best := inf
		for k := range 125 {
			x := []float64{float64(k%5 - 2), float64(k/5%5 - 2), float64(k/25 - 2)}
			minActivity, length, cost := 0.0, 0.0, 0.0
			for j := range n {
				minActivity = math.Hypot(minActivity, ball[j+1].At(x))
				length = math.Hypot(length, distance[j+1].At(x))
				cost += p.Cost[j] * x[j]
			}
			if minActivity <= ball[0].Constant {
				best = min(best, cost+length)
			}
		}
		r, err := mip.SolveConic(context.Background(), p, mip.Options{})
		require.NoError(t, err)
		if best == inf {
			require.Equal(t, mip.Infeasible, r.Status)
			return
		}
		require.Equal(t, mip.Optimal, r.Status)
		require.InDelta(t, best, r.Objective, 1e-5)
	})
}

func TestCBLIB(t *testing.T) {
	for _, want := range testkit.Optima(t, "socp") {
		if name := want["name"]; strings.HasPrefix(name, "estein") || strings.HasPrefix(name, "pp") {
			t.Run(name, func(t *testing.T) {
				model, err := cbf.ReadFile(testkit.Data(t, "socp", name+".cbf.gz"))
				require.NoError(t, err)
				r, err := mip.SolveConic(context.Background(), mip.ConicProblem{Problem: model.Problem, Integer: model.Integer}, mip.Options{})
				require.NoError(t, err)
				require.Equal(t, mip.Optimal, r.Status)
				require.InEpsilon(t, want.Float(t, "optimum"), model.Objective(r.Objective), 1e-4)
			})
		}
	}
}

// asConic states a hostile problem's rows as cones: a row with two sides is the
// distance of its activity from their middle.
func asConic(p mip.Problem) (c mip.ConicProblem) {
	add := func(columns []int, values []float64, lower, upper float64) {
		negated := slices.Clone(values)
		floats.Scale(-1, negated)
		switch {
		case lower > -inf && upper < inf && len(columns) > 1:
			c.Add(socp.SecondOrder, socp.Row{Constant: (upper - lower) / 2}, socp.Row{Index: columns, Value: values, Constant: -(upper + lower) / 2})
			return
		case lower > -inf:
			c.Add(socp.NonNegative, socp.Row{Index: columns, Value: values, Constant: -lower})
		}
		if upper < inf {
			c.Add(socp.NonNegative, socp.Row{Index: columns, Value: negated, Constant: upper})
		}
	}
	for j, column := range p.Columns {
		c.Cost = append(c.Cost, sense(p)*column.Cost)
		if column.Integer {
			c.Integer = append(c.Integer, j)
		}
		add([]int{j}, []float64{1}, column.Lower, column.Upper)
	}
	for _, r := range p.Rows {
		add(r.Columns, r.Values, r.Lower, r.Upper)
	}
	return c
}

// A point within the tolerance may be cheaper than the optimum. None may be lost.
func TestConicBoundHoldsOnHostileNumbers(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		p, _, whole := hostileProblem(testkit.Random(t))
		want := solveExactly(p)
		if !whole || want.status != mip.Optimal {
			return
		}
		r, err := mip.SolveConic(context.Background(), asConic(p), mip.Options{MaxNodes: 1000})
		require.NoError(t, err)
		cost, _ := want.cost.Float64()
		require.NotContains(t, []mip.Status{mip.Infeasible, mip.Unbounded}, r.Status)
		require.LessOrEqual(t, r.Bound, cost+1e-6*max(1, math.Abs(cost)))
	})
}
