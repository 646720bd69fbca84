package bnb

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/testkit"
)

func TestHostileCostsAgreeWithExactEnumeration(t *testing.T) {
	branched := 0
	testkit.Check(t, 600, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Hostile(random, 4+random.IntN(24))
		optimum := covertest.ExactOptimum(p)
		if requireProved(t, p, Options{Threads: 1 + random.IntN(2), MaxNodes: 10_000}, optimum).Nodes > 1 {
			branched++
		}
		r, err := Solve(context.Background(), p, []Options{{Gap: 0.1}, {Gap: 1e-7}, {MaxNodes: 1}}[random.IntN(3)])
		require.NoError(t, err)
		requireSound(t, p, r, optimum)
	})
	require.Positive(t, branched)
}

// These are too large to enumerate, but large enough for nodes to be rebuilt. Two
// searches that start from different covers must agree.
func TestHostileCostsInTheTreeAlone(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		random := testkit.Random(t)
		p, start := disks(random, 60+random.IntN(60), 0.2)
		p.Costs = covertest.HostileCosts(random, len(p.Costs))
		in := instance.New(p).AsOrigin()
		w := tree.Searcher{Worker: turn.New(context.Background(), (*coverlp.LP).Solve, random.Uint64())}
		solved := false
		for try := 0; try < 40 && !solved; try++ { // each try scales its LP to the cover so far
			start, solved = w.Improve(in, slice.Sorted(start), 20*turn.Millisecond)
		}
		require.True(t, solved)
		requireProved(t, p, Options{Threads: 1, MaxNodes: 10_000}, in.Cost(start))
	})
}

func TestTheBoundAllowsForACoverThatWasPassedOver(t *testing.T) {
	p := Problem{Costs: []float64{1e10 + 3, 1e10, 1e10}}
	p.Matrix.Columns, p.Matrix.Rows = 3, [][]int32{{0, 1}, {1, 2}, {0, 2}}
	r := requireProved(t, p, Options{Start: []int{0, 1}}, 2e10)
	require.LessOrEqual(t, r.Bound, 2e10)
}

// The groups leave no cover among the cheap columns, though each row has some.
func TestGroupsThatForceAFarDearerColumn(t *testing.T) {
	const cheap = 40
	p := ring(cheap)
	p.Matrix.Columns = cheap + 4
	p.Costs = append(slices.Repeat([]float64{1e-60}, cheap+2), 1e60, 2e60)
	p.Matrix.Rows = append(p.Matrix.Rows, []int32{cheap, cheap + 2}, []int32{cheap + 1, cheap + 3}, []int32{0, cheap, cheap + 3})
	p.Groups = [][]int32{{cheap, cheap + 1}}
	requireProved(t, p, Options{Threads: 1, MaxNodes: 100}, 1e60)
}

// Single precision cannot tell these costs apart, so each proof needs the exact simplex.
func TestCostsThatDifferInTheEighthDigit(t *testing.T) {
	for seed := range uint64(6) {
		random := rand.New(rand.NewPCG(seed, 1))
		p, _ := disks(random, 230, 0.14)
		for j := range p.Costs {
			p.Costs[j] = 1 + 1e-7*random.Float64()
		}
		r, err := Solve(context.Background(), p, Options{Threads: 1, MaxNodes: 500})
		require.NoError(t, err)
		require.Equal(t, Optimal, r.Status)
	}
}
