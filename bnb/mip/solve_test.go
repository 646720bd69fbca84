package mip_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
)

func ExampleSolve() {
	knapsack := mip.Problem{Maximize: true}
	for _, value := range []float64{60, 100, 120} {
		knapsack.Columns = append(knapsack.Columns, lp.Column{Cost: value, Upper: 1, Integer: true})
	}
	knapsack.AddRow("weight", 0, 50, []int{0, 1, 2}, []float64{10, 20, 30})
	r, err := mip.Solve(context.Background(), knapsack, mip.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Objective, r.X)
	// Output: optimal 220 [0 1 1]
}

var inf = math.Inf(1)

// randomProblem has few enough integer points to list them all.
func randomProblem(random *rand.Rand) mip.Problem {
	p := mip.Problem{Maximize: random.IntN(2) == 0, Constant: float64(random.IntN(3))}
	unit := []float64{1, 1, 0.5, 0.37}[random.IntN(4)]
	number := func() float64 { return unit * float64(random.IntN(15)-7) }
	var x []float64
	for points := 1; points < 100; {
		lower, width := float64(random.IntN(3)-1), 1+random.IntN(2)*random.IntN(4)
		c := lp.Column{Cost: number(), Lower: lower, Upper: lower + float64(width), Integer: random.IntN(4) > 0}
		p.Columns = append(p.Columns, c)
		x = append(x, lower+float64(random.IntN(width+1)))
		if c.Integer {
			points *= width + 1
		}
	}
	for range 1 + random.IntN(8) {
		var row lp.Row
		for range 2 + random.IntN(5) {
			j, v := random.IntN(len(x)), number()
			row.Columns = append(row.Columns, j)
			row.Values = append(row.Values, v)
			row.Lower += v * x[j]
		}
		room := []float64{0, 0.5, 2, 3.5, inf, inf, inf}
		middle := row.Lower + float64(random.IntN(10)/9)
		row.Lower = middle - room[random.IntN(len(room))]
		row.Upper = middle + room[random.IntN(len(room))]
		p.Rows = append(p.Rows, row)
	}
	return p
}

// enumerate solves an LP for each choice of the integer columns.
func enumerate(t require.TestingT, p mip.Problem) (best float64, x []float64) {
	s, err := lp.NewSolver(p)
	require.NoError(t, err)
	var visit func(j int)
	visit = func(j int) {
		switch {
		case j == len(p.Columns):
			r, err := s.Solve(context.Background(), lp.Options{})
			require.NoError(t, err)
			if r.Status == lp.Optimal && (x == nil || (r.Objective > best) == p.Maximize) {
				best, x = r.Objective, r.X
			}
		case !p.Columns[j].Integer:
			visit(j + 1)
		default:
			for v := p.Columns[j].Lower; v <= p.Columns[j].Upper; v++ {
				require.NoError(t, s.SetColumnBounds(j, v, v))
				visit(j + 1)
			}
		}
	}
	visit(0)
	return best, x
}

func violates(row lp.Row, x []float64) bool {
	activity := 0.0
	for k, j := range row.Columns {
		activity += row.Values[k] * x[j]
	}
	return activity < row.Lower-1e-6 || activity > row.Upper+1e-6
}

func TestAgreesWithEnumeration(t *testing.T) {
	testkit.Check(t, 1500, func(t *rapid.T) {
		p := randomProblem(testkit.Random(t))
		best, x := enumerate(t, p)
		lazy := p
		lazy.Rows = p.Rows[:len(p.Rows)/2]
		hook := func(at mip.Point) []lp.Row {
			return slices.DeleteFunc(slices.Clone(p.Rows), func(row lp.Row) bool { return !violates(row, at.X) })
		}
		for k, options := range []mip.Options{{}, {Start: x}, {Start: make([]float64, len(p.Columns))}, {Cuts: hook}} {
			given := p
			if options.Cuts != nil {
				given = lazy
			}
			r, err := mip.Solve(context.Background(), given, options)
			require.NoError(t, err)
			if x == nil {
				require.Equal(t, mip.Infeasible, r.Status, "options %d", k)
				continue
			}
			require.Equal(t, mip.Optimal, r.Status, "options %d", k)
			require.InDelta(t, best, r.Objective, 1e-6, "options %d", k)
			require.Empty(t, hook(mip.Point{X: r.X}))
			for j, c := range p.Columns {
				require.True(t, !c.Integer || r.X[j] == math.Round(r.X[j]))
			}
		}
	})
}

func TestUnboundedIsToldFromInfeasible(t *testing.T) {
	for limit, want := range map[float64]mip.Status{2: mip.Unbounded, 1: mip.Infeasible} {
		p := mip.Problem{Columns: []lp.Column{{Cost: -1, Upper: inf}, {Upper: 5, Integer: true}}}
		p.AddRow("", limit, limit, []int{1}, []float64{2})
		r, err := mip.Solve(context.Background(), p, mip.Options{})
		require.NoError(t, err)
		require.Equal(t, want, r.Status)
	}
}

func TestLimitsKeepTheStartAndAValidBound(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	p := mip.Problem{Maximize: true}
	p.Rows = slices.Repeat([]lp.Row{{Upper: 700}}, 6)
	for j := range 30 {
		p.Columns = append(p.Columns, lp.Column{Cost: 50 + 10*random.Float64(), Upper: 1, Integer: true})
		for i := range p.Rows {
			p.Rows[i].Columns = append(p.Rows[i].Columns, j)
			p.Rows[i].Values = append(p.Rows[i].Values, 100*random.Float64())
		}
	}
	full, err := mip.Solve(context.Background(), p, mip.Options{})
	require.NoError(t, err)
	brief, err := mip.Solve(context.Background(), p, mip.Options{MaxNodes: 1, Start: full.X})
	require.NoError(t, err)
	require.Equal(t, mip.Feasible, brief.Status)
	require.Equal(t, full.X, brief.X)
	require.Greater(t, brief.Bound, full.Objective)
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	stopped, err := mip.Solve(ended, p, mip.Options{})
	require.NoError(t, err)
	require.Equal(t, mip.Stopped, stopped.Status)

	for want, options := range map[string]mip.Options{
		"[Gg]ap": {Gap: 2}, "[Ss]tart": {Start: []float64{1}}, "[Pp]riorit": {Priority: []int{1}},
		"99": {Cuts: func(mip.Point) []lp.Row { return []lp.Row{{Columns: []int{99}, Values: []float64{1}}} }},
	} {
		_, err := mip.Solve(context.Background(), p, options)
		require.Regexp(t, want, err)
	}
}
