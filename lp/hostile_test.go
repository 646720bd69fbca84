package lp_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/lptest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
)

// requireTrue holds a verdict to exact arithmetic. It may differ only by taking a
// point that is feasible within the tolerance.
func requireTrue(t require.TestingT, p lp.Problem, r lp.Result) {
	status, optimum := lptest.Exact(t, p)
	if status != lp.Infeasible {
		require.Equal(t, status, r.Status)
	}
	if r.Status != lp.Optimal {
		requireProved(t, p, r)
		return
	}
	requireFeasible(t, p, r.X)
	terms := 1.0
	for j, c := range p.Columns {
		terms += math.Abs(c.Cost * r.X[j])
	}
	require.LessOrEqual(t, sense(p)*(r.Objective-optimum), slack*terms)
}

// changeAtRandom makes the same change to a problem and its solver.
func changeAtRandom(random *rand.Rand, m *lptest.Maker, p *lp.Problem, s *lp.Solver) error {
	j := random.IntN(len(p.Columns))
	switch c := &p.Columns[j]; random.IntN(3) {
	case 0:
		c.Cost = m.Cost()
		return s.SetCost(j, c.Cost)
	case 1:
		c.Lower, c.Upper = m.Bounds(j)
		return s.SetColumnBounds(j, c.Lower, c.Upper)
	}
	p.Rows = append(p.Rows, m.Row())
	_, err := s.AddRow(p.Rows[len(p.Rows)-1])
	return err
}

func TestHostileNumbersAgreeWithExactArithmeticColdAndWarm(t *testing.T) {
	solves, stalled := 0, 0
	testkit.Check(t, 1200, func(t *rapid.T) {
		random := testkit.Random(t)
		m := lptest.NewMaker(random, 6)
		p := m.Problem()
		s, err := lp.NewSolver(p)
		require.NoError(t, err)
		for range 3 {
			r, err := s.Solve(context.Background(), lp.Options{})
			require.NoError(t, err)
			solves++
			if r.Status == lp.Stalled {
				stalled++
			} else {
				requireTrue(t, p, r)
			}
			require.NoError(t, changeAtRandom(random, m, &p, s))
		}
	})
	require.LessOrEqual(t, stalled, solves/1000)
}

func TestVerdictsThatTheTolerancesAloneWouldGetWrong(t *testing.T) {
	t.Run("a slope of 2e-9 without end", func(t *testing.T) {
		p := lp.Problem{Columns: []lp.Column{{Cost: 2, Upper: inf}, {Cost: 2, Lower: -inf, Upper: inf}}}
		p.AddRow("", 1e9, inf, []int{0, 1}, []float64{1e9, 1e9 - 1})
		require.Equal(t, lp.Unbounded, solve(t, p).Status)
	})
	t.Run("rows that meet far away", func(t *testing.T) {
		p := lp.Problem{Columns: []lp.Column{{Cost: 1, Upper: inf}, {Upper: inf}}}
		p.AddRow("", 1, inf, []int{0, 1}, []float64{1, -1})
		p.AddRow("", -inf, 0, []int{0, 1}, []float64{1e10, -1e10 - 1})
		r, err := lp.Solve(context.Background(), p, lp.Options{})
		require.NoError(t, err)
		require.Equal(t, lp.Optimal, r.Status)
		require.InEpsilon(t, 1e10+1, r.Objective, 1e-12)
	})
	t.Run("rounded data stay feasible", func(t *testing.T) {
		p := lp.Problem{Columns: []lp.Column{{Cost: 1, Lower: 1, Upper: 1}}}
		p.AddRow("", 1, 1, []int{0, 0, 0}, []float64{0.3333333333, 0.3333333333, 0.3333333333})
		require.Equal(t, lp.Optimal, solve(t, p).Status)
	})
}
