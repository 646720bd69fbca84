package structure_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

func covers(p structure.Problem, chosen uint) bool {
	for i, row := range p.Matrix.Rows {
		if p.Demand(i) > 0 && !slices.ContainsFunc(row, func(j int32) bool { return chosen>>j&1 == 1 }) {
			return false
		}
	}
	return true
}

func bruteForce(p structure.Problem) float64 {
	best := math.Inf(1)
	for chosen := range uint(1) << p.Matrix.Columns {
		cost := 0.0
		for j := range p.Matrix.Columns {
			cost += float64(chosen>>j&1) * p.Cost(j)
		}
		if cost < best && covers(p, chosen) {
			best = cost
		}
	}
	return best
}

// withCosts adds costs that often tie. Empty rows, and a few others, get no demand.
func withCosts(t *rapid.T, m covering.Matrix) structure.Problem {
	var p structure.Problem
	p.Matrix = m
	p.Costs = rapid.SliceOfN(rapid.SampledFrom([]float64{1, 2, 3, 0.1, 0.7, 1.3, 0}), m.Columns, m.Columns).Draw(t, "costs")
	for _, row := range m.Rows {
		p.Demands = append(p.Demands, min(len(row), rapid.SampledFrom([]int{1, 1, 1, 1, 1, 0}).Draw(t, "demand")))
	}
	return p
}

func requireOptimal(t *rapid.T, p structure.Problem, only structure.Case) {
	result, err := structure.Solve(context.Background(), p, structure.Options{Only: only})
	require.NoError(t, err)
	require.Equal(t, structure.Optimal, result.Status)
	require.Equal(t, only, result.Case)
	require.InDelta(t, bruteForce(p), result.Cost, 1e-12)
	var chosen uint
	for _, j := range result.Columns {
		chosen |= 1 << j
	}
	require.True(t, covers(p, chosen))
	for _, j := range result.Columns {
		require.False(t, covers(p, chosen&^(1<<j)), "column %d can be spared", j)
	}
}

func TestConsecutiveOnesAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		m := covering.Matrix{Columns: rapid.IntRange(0, 10).Draw(t, "columns"), Rows: make([][]int32, 12)}
		for j := range int32(m.Columns) {
			first := rapid.IntRange(0, 11).Draw(t, "first")
			for i := range rapid.IntRange(0, 12-first).Draw(t, "length") {
				m.Rows[first+i] = append(m.Rows[first+i], j)
			}
		}
		requireOptimal(t, withCosts(t, m), structure.ConsecutiveOnes)
	})
}

func TestBipartiteAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		m := covering.Matrix{Columns: 11}
		name := rapid.Permutation([]int32{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}).Draw(t, "names")
		for range rapid.IntRange(0, 24).Draw(t, "rows") {
			row := []int32{rapid.SampledFrom(name[:5]).Draw(t, "left"), rapid.SampledFrom(name[5:]).Draw(t, "right")}
			slices.Sort(row)
			if rapid.IntRange(0, 19).Draw(t, "kind") == 7 {
				row = row[:1]
			}
			m.Rows = append(m.Rows, row)
		}
		requireOptimal(t, withCosts(t, m), structure.Bipartite)
	})
}

func TestSolveStatuses(t *testing.T) {
	path := covering.Matrix{Columns: 3, Rows: [][]int32{{0, 1}, {1, 2}}}
	for name, test := range map[string]struct {
		problem covering.Problem
		only    structure.Case
		want    structure.Status
	}{
		"no rows":             {covering.Problem{}, "", structure.Optimal},
		"an empty row":        {covering.Problem{Matrix: covering.Matrix{Rows: [][]int32{nil}}}, "", structure.Infeasible},
		"an odd cycle":        {covering.Problem{Matrix: circulant(2, 7)}, "", structure.Declined},
		"an even cycle":       {covering.Problem{Matrix: circulant(2, 8)}, "", structure.Optimal},
		"runs that wrap":      {covering.Problem{Matrix: circulant(2, 8)}, structure.ConsecutiveOnes, structure.Declined},
		"three in a row":      {covering.Problem{Matrix: circulant(3, 3)}, structure.Bipartite, structure.Declined},
		"subtrees of no tree": {covering.Problem{Matrix: path}, structure.ForkFree, structure.Declined},
		"a demand of two":     {covering.Problem{Matrix: path, Demands: []int{2, 1}}, "", structure.Declined},
		"a group":             {covering.Problem{Matrix: path, Groups: [][]int32{{0, 2}}}, "", structure.Declined},
	} {
		result, err := structure.Solve(t.Context(), structure.Problem{Problem: test.problem}, structure.Options{Only: test.only})
		require.NoError(t, err, name)
		require.Equal(t, test.want, result.Status, name)
	}
}

func TestSolveStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	result, err := structure.Solve(ctx, structure.Problem{Problem: covering.Problem{Matrix: circulant(2, 8)}}, structure.Options{})
	require.NoError(t, err)
	require.Equal(t, structure.Stopped, result.Status)
}

func TestSolveRefusesBadInput(t *testing.T) {
	good := covering.Problem{Matrix: circulant(2, 3)}
	for message, p := range map[string]structure.Problem{
		"1 parents for 3 rows": {Problem: good, Parents: []int{-1}},
		"row 1: parent is 2":   {Problem: good, Parents: []int{-1, 2, 0}},
		"column 1: cost":       {Problem: covering.Problem{Matrix: good.Matrix, Costs: []float64{1, -1, 1}}},
	} {
		_, err := structure.Solve(t.Context(), p, structure.Options{})
		require.ErrorContains(t, err, message)
	}
	_, err := structure.Solve(t.Context(), structure.Problem{}, structure.Options{Only: "planar"})
	require.ErrorContains(t, err, `case "planar"`)
}
