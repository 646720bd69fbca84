package heuristic

import (
	"context"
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
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

func newJob(random *rand.Rand) *job.Job {
	return &job.Job{Searcher: tree.Searcher{Worker: turn.New(context.Background(), (*coverlp.LP).Solve, random.Uint64())}}
}

// shortWeight returns the weight of the short rows, from scratch.
func shortWeight(s *swapState, columns []int32) (weight float32) {
	for i, row := range s.Rows {
		weight += s.weight[i] * float32(max(0, s.Demands[i]-len(sets.Intersect(nil, row, slice.Sorted(columns)))))
	}
	return weight
}

func TestScoresPredictEverySwap(t *testing.T) {
	testkit.Check(t, 60, func(t *rapid.T) {
		random := testkit.Random(t)
		in := instance.New(covertest.Random(random, 5+random.IntN(30))).Index()
		s := newTabuSearch(newJob(random), in, nil, false)
		s.price = 1
		s.seek(in.Cost(slice.Sequence(len(in.Costs)))*random.Float64()/3, int64(random.IntN(turn.Millisecond/4)))
		cover := s.cover()
		now := shortWeight(s.swapState, cover)
		require.Equal(t, now == 0, len(s.wanting.items) == 0)
		for k, at := range s.taken[:s.size] {
			seat, rest := &s.seats[at], slices.Delete(slices.Clone(cover), k, k+1)
			require.Equal(t, now+seat.loss, shortWeight(s.swapState, rest))
			for j := range int32(len(in.Costs)) {
				if !s.chosen[j] && random.IntN(4) == 0 {
					require.Equal(t, now+seat.loss-s.gain[j]-seat.relief[j], shortWeight(s.swapState, append(rest, j)))
				}
			}
		}
	})
}

func TestSwapsAndCrossoverKeepCovers(t *testing.T) {
	improved := 0
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 5+random.IntN(40))
		if random.IntN(3) == 0 {
			p.Costs = covertest.HostileCosts(random, p.Matrix.Columns)
		}
		in := instance.New(p).Index()
		first, ok := Greedy(context.Background(), in)
		if !ok {
			return
		}
		requireCover := func(columns []int32, most float64) {
			_, covers := in.Trim(columns)
			require.True(t, covers)
			require.LessOrEqual(t, in.Cost(columns), most*(1+instance.CostNoise))
		}
		second := improveBySwaps(newJob(random), in, first, turn.Millisecond/4, random.IntN(2) == 0, func(columns []int32) {
			requireCover(columns, in.Cost(first))
			improved++
		})
		requireCover(second, in.Cost(first))
		requireCover(crossover(in, first, second), in.Cost(second))
	})
	require.Positive(t, improved)
}

func TestCrossoverTakesTheBetterHalfOfEach(t *testing.T) {
	p := covering.Problem{Costs: []float64{1, 2, 2, 1}}
	p.Matrix.Columns, p.Matrix.Rows = 4, [][]int32{{0, 1}, {2, 3}}
	require.ElementsMatch(t, []int32{0, 3}, crossover(instance.New(p).Index(), []int32{0, 2}, []int32{1, 3}))
	p.Groups = [][]int32{{0, 3}}
	require.ElementsMatch(t, []int32{0, 2}, crossover(instance.New(p).Index(), []int32{0, 2}, []int32{1, 3}))
}
