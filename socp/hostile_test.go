package socp_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/lptest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/socp"
)

// conic states a minimisation as a cone program.
func conic(p lp.Problem) (q socp.Problem) {
	limit := func(index []int, value []float64, lower, upper float64) {
		if lower == upper {
			q.Add(socp.Zero, socp.Row{Index: index, Value: value, Constant: -lower})
			return
		}
		if !math.IsInf(lower, 0) {
			q.Add(socp.NonNegative, socp.Row{Index: index, Value: value, Constant: -lower})
		}
		if !math.IsInf(upper, 0) {
			negated := make([]float64, len(value))
			for k, a := range value {
				negated[k] = -a
			}
			q.Add(socp.NonNegative, socp.Row{Index: index, Value: negated, Constant: upper})
		}
	}
	for j, c := range p.Columns {
		q.Cost = append(q.Cost, c.Cost)
		limit([]int{j}, []float64{1}, c.Lower, c.Upper)
	}
	for _, row := range p.Rows {
		limit(row.Columns, row.Values, row.Lower, row.Upper)
	}
	return q
}

// A tally counts how verdicts compare with the truth. The tolerance is coarser than
// one unit in 1e9, so a few must differ.
type tally struct{ all, different, none int }

func (c *tally) add(t require.TestingT, p socp.Problem, status socp.Status, optimum float64) {
	const agreement = 1e-5 // of the objective's terms
	r := solve(t, p)
	terms := 1 + largest(p.Cost)
	for j, x := range r.X {
		terms += math.Abs(p.Cost[j] * x)
	}
	c.all++
	switch r.Status {
	case socp.Stopped, socp.Stalled:
		c.none++
	case socp.Inaccurate:
	case socp.Infeasible:
		requireRefuted(t, p, r.Dual)
		fallthrough
	default:
		// A problem that is infeasible by less than the tolerance may get any verdict.
		if status != socp.Infeasible && (r.Status != status || status == socp.Optimal && math.Abs(r.Objective-optimum) > agreement*terms) {
			c.different++
		}
	}
}

// requireRefuted checks that each entry of Aᵀy vanishes beside its own terms.
func requireRefuted(t require.TestingT, p socp.Problem, y [][]float64) {
	sum, constant := combine(p, y)
	terms := make([]float64, len(sum))
	for k, c := range p.Constraints {
		for i, row := range c.Rows {
			for e, j := range row.Index {
				terms[j] += math.Abs(y[k][i] * row.Value[e])
			}
		}
	}
	for j := range sum {
		require.LessOrEqual(t, math.Abs(sum[j]), 1e-6*terms[j], "variable %d", j)
	}
	require.Negative(t, constant)
	require.Less(t, dualViolation(p, y), 1e-9)
}

func TestHostileLinearProgramsAgainstExactArithmetic(t *testing.T) {
	var c tally
	testkit.Check(t, 2000, func(t *rapid.T) {
		p := lptest.NewMaker(testkit.Random(t), 6).Problem()
		p.Maximize = false
		status, optimum := lptest.Exact(t, p)
		c.add(t, conic(p), socp.Status(status), optimum)
	})
	require.LessOrEqual(t, c.different, 2+c.all/300)
	require.LessOrEqual(t, c.none, 2+c.all/50)
}

func TestHostileConesWithAKnownAnswer(t *testing.T) {
	var c tally
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		m := maker{random, lptest.Numbers(random)}
		p, optimum := m.solvable(true)
		c.add(t, p, socp.Optimal, optimum)
		c.add(t, m.infeasible(), socp.Infeasible, 0)
		c.add(t, m.unbounded(), socp.Unbounded, 0)
	})
	require.LessOrEqual(t, c.different, c.all/1000)
	require.LessOrEqual(t, c.none, 2+c.all/20)
}

func TestASmallCoefficientBesideAHugeOneCounts(t *testing.T) {
	p := lp.Problem{Columns: []lp.Column{{Upper: math.Inf(1)}, {Cost: 50, Upper: 1e9}}}
	p.AddRow("", 3, math.Inf(1), []int{0, 1}, []float64{3, -6e8})
	require.NotEqual(t, socp.Infeasible, solve(t, conic(p)).Status)
}

func TestAShallowRayBesideALargeCostIsFound(t *testing.T) {
	p := lp.Problem{Columns: []lp.Column{{Cost: 5e-4, Lower: math.Inf(-1), Upper: 3}, {Cost: -1e-3, Lower: 2, Upper: 3}, {Cost: 1024, Upper: 1}}}
	p.AddRow("", math.Inf(-1), 24, []int{0, 1}, []float64{5, 4})
	require.Equal(t, socp.Unbounded, solve(t, conic(p)).Status)
}
