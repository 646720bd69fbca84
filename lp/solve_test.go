package lp_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	gonumlp "gonum.org/v1/gonum/optimize/convex/lp"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
)

// A maker draws sparse problems of small whole numbers, which are full of ties.
type maker struct{ *rand.Rand }

func (m maker) whole() float64 { return float64(m.IntN(7) - 3) }

// around returns bounds of any kind that hold v, often tightly.
func (m maker) around(v float64) (lower, upper float64) {
	room := []float64{0, 0, 1, 2, inf, inf}
	return v - room[m.IntN(len(room))], v + room[m.IntN(len(room))]
}

func (m maker) row(x []float64) lp.Row {
	var row lp.Row
	activity := 0.0
	for range m.IntN(6) {
		j, v := m.IntN(len(x)), m.whole()
		row.Columns = append(row.Columns, j)
		row.Values = append(row.Values, v)
		activity += v * x[j]
	}
	if m.IntN(25) == 0 {
		activity += m.whole() // which may leave no solution
	}
	row.Lower, row.Upper = m.around(activity)
	return row
}

// problem returns a problem and a point that meets most of its rows.
func (m maker) problem() (lp.Problem, []float64) {
	p := lp.Problem{Maximize: m.IntN(2) == 0, Constant: m.whole()}
	x := make([]float64, 1+m.IntN([]int{4, 15, 60}[m.IntN(3)]))
	for j := range x {
		x[j] = m.whole()
		lower, upper := m.around(x[j])
		p.AddColumn("", m.whole(), lower, upper)
	}
	for range m.IntN(3 * len(x)) {
		p.Rows = append(p.Rows, m.row(x))
	}
	return p, x
}

// addSums appends sums of rows, which lower the rank.
func (m maker) addSums(p *lp.Problem) {
	for range len(p.Rows) {
		a, b := p.Rows[m.IntN(len(p.Rows))], p.Rows[m.IntN(len(p.Rows))]
		p.AddRow("", a.Lower+b.Lower, a.Upper+b.Upper, slices.Concat(a.Columns, b.Columns), slices.Concat(a.Values, b.Values))
	}
}

// rescale changes the unit of each row and column by up to a million either way.
func (m maker) rescale(p *lp.Problem) {
	factor := func() float64 { return math.Ldexp(1, m.IntN(41)-20) }
	units := make([]float64, len(p.Columns))
	for j := range p.Columns {
		c := &p.Columns[j]
		units[j] = factor()
		c.Cost, c.Lower, c.Upper = c.Cost*units[j], c.Lower/units[j], c.Upper/units[j]
	}
	for i := range p.Rows {
		row, unit := &p.Rows[i], factor()
		row.Lower, row.Upper = row.Lower*unit, row.Upper*unit
		for k, j := range row.Columns {
			row.Values[k] *= unit * units[j]
		}
	}
}

func solve(t require.TestingT, p lp.Problem) lp.Result {
	r, err := lp.Solve(context.Background(), p, lp.Options{})
	require.NoError(t, err)
	requireProved(t, p, r)
	return r
}

func requireSameOutcome(t require.TestingT, want, got lp.Result) {
	require.Equal(t, want.Status, got.Status)
	if want.Status == lp.Optimal {
		require.InDelta(t, want.Objective, got.Objective, slack*(1+math.Abs(want.Objective)))
	}
}

func TestVerdictsAreProvedAndSurviveRedundancyAndScaling(t *testing.T) {
	seen := map[lp.Status]int{}
	testkit.Check(t, 3000, func(t *rapid.T) {
		m := maker{testkit.Random(t)}
		p, _ := m.problem()
		plain := solve(t, p)
		seen[plain.Status]++
		m.addSums(&p)
		requireSameOutcome(t, plain, solve(t, p))
		m.rescale(&p)
		requireSameOutcome(t, plain, solve(t, p))
	})
	require.Len(t, seen, 3)
}

func TestLargeCostsThatNearlyTieSolve(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Program(covertest.Random(random, 50))
		for j := range p.Columns {
			p.Columns[j].Cost = 1e9 + 100*random.Float64()
		}
		r, err := lp.Solve(context.Background(), p, lp.Options{})
		require.NoError(t, err)
		require.NotEqual(t, lp.Stalled, r.Status)
	})
}

func TestAgreesWithGonum(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		rows := 1 + random.IntN(8)
		columns := rows + 1 + random.IntN(10)
		A := mat.NewDense(rows, columns, nil)
		cost := make([]float64, columns)
		b := make([]float64, rows)
		for j := range cost {
			x := 0.5 + random.Float64()
			cost[j] = 0.1 + random.Float64()
			for i := range b {
				A.Set(i, j, random.NormFloat64())
				b[i] += A.At(i, j) * x
			}
		}
		want, _, err := gonumlp.Simplex(cost, A, b, 1e-10, nil)
		require.NoError(t, err)
		p, err := lp.FromMatrix(cost, A, b, b)
		require.NoError(t, err)
		require.InEpsilon(t, want, solve(t, p).Objective, 1e-7)
	})
}

func TestASolverFollowsItsChanges(t *testing.T) {
	warm, cold := 0, 0
	testkit.Check(t, 400, func(t *rapid.T) {
		m := maker{testkit.Random(t)}
		p, x := m.problem()
		s, err := lp.NewSolver(p)
		require.NoError(t, err)
		for step := range 8 {
			j := m.IntN(len(x))
			switch c := &p.Columns[j]; m.IntN(4) {
			case 0:
				c.Cost = m.whole()
				err = s.SetCost(j, c.Cost)
			case 1:
				c.Lower, c.Upper = m.around(x[j])
				err = s.SetColumnBounds(j, c.Lower, c.Upper)
			case 2:
				p.Rows = append(p.Rows, m.row(x))
				_, err = s.AddRow(p.Rows[len(p.Rows)-1])
			default:
				if j < len(p.Rows) {
					p.Rows[j].Lower, p.Rows[j].Upper = m.around(m.whole())
					err = s.SetRowBounds(j, p.Rows[j].Lower, p.Rows[j].Upper)
				}
			}
			require.NoError(t, err)
			r, err := s.Solve(context.Background(), lp.Options{})
			require.NoError(t, err)
			requireProved(t, p, r)
			fresh := solve(t, p)
			requireSameOutcome(t, fresh, r)
			if step > 0 {
				warm, cold = warm+r.Iterations, cold+fresh.Iterations
			}
		}
	})
	require.Less(t, warm, cold/3)
}

func TestAnyBasisCanStart(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		m := maker{testkit.Random(t)}
		p, _ := m.problem()
		want := solve(t, p)
		var arbitrary lp.Basis
		for range m.IntN(len(p.Columns) + 1) {
			arbitrary.Columns = append(arbitrary.Columns, lp.State(m.IntN(4)))
		}
		for range m.IntN(len(p.Rows) + 1) {
			arbitrary.Rows = append(arbitrary.Rows, lp.State(m.IntN(4)))
		}
		for k, basis := range []lp.Basis{want.Basis, arbitrary} {
			r, err := lp.Solve(context.Background(), p, lp.Options{Basis: basis})
			require.NoError(t, err)
			requireSameOutcome(t, want, r)
			if k == 0 && r.Status == lp.Optimal {
				require.Zero(t, r.Iterations)
			}
		}
	})
}

func TestLimitsHold(t *testing.T) {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	testkit.Check(t, 500, func(t *rapid.T) {
		p, _ := maker{testkit.Random(t)}.problem()
		full := solve(t, p)
		limited := func(ctx context.Context, options lp.Options) lp.Result {
			r, err := lp.Solve(ctx, p, options)
			require.NoError(t, err)
			return r
		}
		if full.Iterations > 2 {
			r := limited(context.Background(), lp.Options{MaxIterations: 2})
			require.Equal(t, lp.Stopped, r.Status)
			require.LessOrEqual(t, r.Iterations, 2)
			require.Equal(t, lp.Stopped, limited(ended, lp.Options{}).Status)
		}
		if full.Status == lp.Optimal {
			easy, hard := full.Objective+sense(p)/2, full.Objective-sense(p)/2
			requireSameOutcome(t, full, limited(context.Background(), lp.Options{Cutoff: &easy}))
			r := limited(context.Background(), lp.Options{Cutoff: &hard})
			require.Equal(t, lp.Cutoff, r.Status)
			bound, _ := dualValue(p, r.Duals)
			require.Greater(t, sense(p)*bound, sense(p)*hard)
		}
	})
}

func TestEmptyRowsColumnsAndModelsSolve(t *testing.T) {
	require.Equal(t, 3.0, solve(t, lp.Problem{Constant: 3}).Objective)
	require.Equal(t, lp.Optimal, solve(t, lp.Problem{Rows: []lp.Row{{Lower: -1, Upper: 0}}}).Status)
	require.Equal(t, lp.Infeasible, solve(t, lp.Problem{Rows: []lp.Row{{Lower: 1, Upper: 2}}}).Status)
	require.Equal(t, -4.0, solve(t, lp.Problem{Columns: []lp.Column{{Cost: -2, Upper: 2}}}).Objective)
	require.Equal(t, lp.Unbounded, solve(t, lp.Problem{Columns: []lp.Column{{Cost: -2, Upper: inf}}}).Status)
}

func TestBadInputIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*lp.Column, *lp.Row){
		`"oats".*NaN`:   func(c *lp.Column, _ *lp.Row) { c.Cost = math.NaN() },
		`"oats".*above`: func(c *lp.Column, _ *lp.Row) { c.Lower = 2 },
		`"iron".*above`: func(_ *lp.Column, r *lp.Row) { r.Upper = -1 },
		`"iron".*NaN`:   func(_ *lp.Column, r *lp.Row) { r.Values[0] = math.NaN() },
		`"iron".*Inf`:   func(_ *lp.Column, r *lp.Row) { r.Values[0] = inf },
		`"iron".*value`: func(_ *lp.Column, r *lp.Row) { r.Values = nil },
		`"iron".*7`:     func(_ *lp.Column, r *lp.Row) { r.Columns[0] = 7 },
	} {
		var p lp.Problem
		p.AddRow("iron", 0, 1, []int{p.AddColumn("oats", 1, 0, 1)}, []float64{1})
		spoil(&p.Columns[0], &p.Rows[0])
		_, err := lp.Solve(context.Background(), p, lp.Options{})
		require.Regexp(t, want, err)
	}
	_, err := lp.FromMatrix([]float64{1}, mat.NewDense(2, 2, nil), nil, nil)
	require.ErrorContains(t, err, "cost")
	var s lp.Solver
	require.Error(t, s.SetCost(0, 1))
	require.Error(t, s.SetRowBounds(-1, 0, 1))
}

func TestTheSizeOfCostsAndBoundsDoesNotMatter(t *testing.T) {
	testkit.Check(t, 1500, func(t *rapid.T) {
		m := maker{testkit.Random(t)}
		p, _ := m.problem()
		p.Constant = 0
		want := solve(t, p)
		cost, length := math.Pow10(m.IntN(25)-12), math.Ldexp(1, m.IntN(71)-35)
		for j := range p.Columns {
			c := &p.Columns[j]
			c.Cost, c.Lower, c.Upper = c.Cost*cost, c.Lower*length, c.Upper*length
		}
		for i := range p.Rows {
			p.Rows[i].Lower, p.Rows[i].Upper = p.Rows[i].Lower*length, p.Rows[i].Upper*length
		}
		got, err := lp.Solve(context.Background(), p, lp.Options{})
		require.NoError(t, err)
		got.Objective /= cost * length
		requireSameOutcome(t, want, got)
	})
}
