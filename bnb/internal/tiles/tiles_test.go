package tiles

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

// randomJob returns a job on a problem with a cover, whose duals and values are random.
func randomJob(random *rand.Rand, p covering.Problem, cover []int32) *job.Job {
	in := instance.New(p)
	j := &job.Job{Model: tree.NewModel(in, &instance.Incumbent{Cost: in.Cost(cover)}), Incumbent: instance.NewIncumbent(0, 0)}
	j.Worker = turn.New(context.Background(), (*coverlp.LP).Solve, random.Uint64())
	j.Incumbent.Offer(cover, in.Cost(cover))
	vector := func(n int) []float64 {
		v, scale := make([]float64, n), []float64{0, 1e-200, 1, 1, 1e100}[random.IntN(5)]
		for k := range v {
			v[k] = scale * []float64{0, 1, random.Float64()}[random.IntN(3)]
		}
		return v
	}
	j.Duals = &job.Duals{ReducedCosts: vector(len(in.Costs)), Rows: vector(len(in.Rows)), Values: vector(len(in.Costs))}
	return j
}

// cheapest tries every set of an instance's columns.
func cheapest(in *instance.Instance) (cost float64, cover []int32) {
	groups := in.Members()
	cost, optima := testkit.Cheapest(in.Costs, func(subset uint32) bool {
		for i, row := range in.Rows {
			if testkit.Count(subset, row) < in.Demands[i] {
				return false
			}
		}
		return !slices.ContainsFunc(groups, func(group []int32) bool { return testkit.Count(subset, group) > 1 })
	})
	for j := range int32(len(in.Costs)) {
		if len(optima) > 0 && optima[0]>>j&1 == 1 {
			cover = append(cover, j)
		}
	}
	return cost, cover
}

// Whatever the duals, the tiles' optima add up to no more than the whole's.
func TestTilesNeverExceedBruteForce(t *testing.T) {
	shared, demanding, grouped := 0, 0, 0
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 4+random.IntN(9))
		if random.IntN(2) == 0 {
			p.Costs = covertest.HostileCosts(random, p.Matrix.Columns)
		}
		in := instance.New(p)
		optimum, cover := cheapest(in)
		if len(cover) == 0 {
			return
		}
		tiles := prepare(randomJob(random, p, cover), order{count: 2 + random.IntN(3)})
		sum, stakes := 0.0, make([]big.Rat, len(in.Costs))
		var rows []int32
		for _, tile := range tiles {
			least, _ := cheapest(tile.Instance)
			sum += least
			rows = append(rows, tile.rows...)
			_, covers := tile.Trim(tile.cover)
			require.True(t, covers)
			for at, j := range tile.Origin {
				require.GreaterOrEqual(t, tile.Costs[at], 0.0)
				stakes[j].Add(&stakes[j], new(big.Rat).SetFloat64(tile.Costs[at]))
				if tile.Costs[at] < in.Costs[j] {
					shared++
				}
			}
		}
		require.LessOrEqual(t, sum*(1-instance.CostNoise), optimum)
		require.Equal(t, slice.Sequence(len(in.Rows)), slice.Sorted(rows))
		for j, cost := range in.Costs {
			require.LessOrEqual(t, stakes[j].Cmp(new(big.Rat).SetFloat64(cost)), 0, "column %d", j)
		}
		demanding += slices.Max(in.Demands) - 1
		grouped += len(in.Members())
	})
	require.True(t, shared > 0 && demanding > 0 && grouped > 0)
}

// Odd cycles in a chain have an LP bound of half their columns, and each needs half a column more.
func TestTilesFindTheWeakLinks(t *testing.T) {
	const cycles, length = 4, 7
	var p covering.Problem
	p.Matrix.Columns = cycles * length
	for j := range int32(p.Matrix.Columns) {
		row := slice.Sorted([]int32{j, j/length*length + (j+1)%length})
		if j%length == 0 && j > 0 {
			p.Matrix.Rows = append(p.Matrix.Rows, []int32{j - 2, j - 1, j, j + 1})
		}
		p.Matrix.Rows = append(p.Matrix.Rows, row)
	}
	j := randomJob(rand.New(rand.NewPCG(1, 1)), p, slice.Sequence(p.Matrix.Columns))
	j.Duals.Values = slice.Filled(p.Matrix.Columns, 0.5)
	j.Duals.Rows = nil
	for _, row := range p.Matrix.Rows {
		j.Duals.Rows = append(j.Duals.Rows, []float64{2: 0.5, 4: 0.05}[len(row)])
	}
	sum := 0.0
	for _, tile := range prepare(j, order{count: cycles, tuning: 20 * turn.Millisecond}) {
		least, _ := cheapest(tile.Instance)
		sum += least
	}
	require.Greater(t, sum, cycles*(length+1)/2-1.0)
}
