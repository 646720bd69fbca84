package bnb

import (
	"context"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/bnb/orlib"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/internal/tuning"
)

// requireSound checks a result of any status against the optimum.
func requireSound(t require.TestingT, p Problem, r Result, optimum float64) {
	require.LessOrEqual(t, r.Bound, optimum*(1+2*tuning.SumNoise))
	if r.Status != Optimal && r.Status != Feasible {
		require.Empty(t, r.Columns)
		require.True(t, r.Status == Stopped || math.IsInf(optimum, 1))
		return
	}
	chosen, cost := make([]int, p.Matrix.Columns), 0.0
	for _, j := range r.Columns {
		chosen[j] = 1
		cost += p.Cost(j)
	}
	count := func(set []int32) (sum int) {
		for _, j := range set {
			sum += chosen[j]
		}
		return sum
	}
	for i, row := range p.Matrix.Rows {
		require.GreaterOrEqual(t, count(row), p.Demand(i), "row %d", i)
	}
	for _, group := range p.Groups {
		require.LessOrEqual(t, count(group), 1)
	}
	require.InDelta(t, cost, r.Cost, 1e-12*cost)
	if r.Status == Optimal {
		require.InDelta(t, optimum, cost, optimalGap*optimum)
	}
}

func requireProved(t require.TestingT, p Problem, options Options, optimum float64) Result {
	r, err := Solve(context.Background(), p, options)
	require.NoError(t, err)
	require.Contains(t, []Status{Optimal, Infeasible}, r.Status)
	requireSound(t, p, r, optimum)
	return r
}

// optimumByMIP solves with the general search, which shares no logic with this one.
func optimumByMIP(t require.TestingT, p Problem) float64 {
	r, err := mip.Solve(context.Background(), covertest.Program(p), mip.Options{})
	require.NoError(t, err)
	require.Contains(t, []mip.Status{mip.Optimal, mip.Infeasible}, r.Status)
	return r.Objective
}

func TestAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, random.IntN(15))
		optimum, _ := covertest.Optima(p)
		// The limit turns a search that takes one branch again and again into a failure.
		requireProved(t, p, Options{Threads: 1 + random.IntN(3), MaxNodes: 1000}, optimum)
	})
}

func TestAgreesWithTheGeneralSearchWhereATreeIsNeeded(t *testing.T) {
	nodes := 0
	testkit.Check(t, 70, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 22+random.IntN(20))
		optimum := optimumByMIP(t, p)
		nodes += requireProved(t, p, Options{Threads: 1 + random.IntN(3)}, optimum).Nodes
		for _, options := range []Options{{Gap: 0.1}, {MaxNodes: 1}} {
			r, err := Solve(context.Background(), p, options)
			require.NoError(t, err)
			requireSound(t, p, r, optimum)
			if options.Gap > 0 {
				require.GreaterOrEqual(t, r.Bound, r.Cost*0.9*(1-optimalGap))
			}
		}
	})
	require.Positive(t, nodes)
}

// disks returns the problem of covering points of a square by disks, and a poor cover.
func disks(random *rand.Rand, columns int, radius float64) (p Problem, start []int32) {
	p.Matrix.Columns = columns
	p.Costs = covertest.Costs(random, columns)
	centers := make([]complex128, columns)
	most := 1 + random.IntN(2)
	grouped := random.IntN(2) == 0
	for j := range int32(columns) {
		centers[j] = complex(random.Float64(), random.Float64())
		if !grouped || j%2 == 0 {
			start = append(start, j)
		} else {
			p.Groups = append(p.Groups, []int32{j - 1, j})
		}
	}
	for range 2 * columns {
		point, spare := complex(random.Float64(), random.Float64()), 0
		var row []int32
		for j, center := range centers {
			if cmplx.Abs(center-point) < radius {
				row = append(row, int32(j))
				if !grouped || j%2 == 0 {
					spare++
				}
			}
		}
		if spare > most {
			p.Matrix.Rows = append(p.Matrix.Rows, row)
			p.Demands = append(p.Demands, 1+random.IntN(most))
		}
	}
	return p, start
}

// In a whole search, the heuristics would hide a node that is wrongly dropped.
func TestTheTreeAloneFindsTheOptimum(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		random := testkit.Random(t)
		p, start := disks(random, 60+random.IntN(100), 0.2)
		in := instance.New(p).AsOrigin()
		w := tree.Searcher{Worker: turn.New(context.Background(), (*coverlp.LP).Solve, random.Uint64()), AlwaysCut: random.IntN(2) == 0}
		columns, solved := w.Improve(in, start, math.MaxInt64)
		require.True(t, solved)
		requireProved(t, p, Options{}, in.Cost(columns))
	})
}

func TestSurrenderedNodesHoldTheRestOfTheSearch(t *testing.T) {
	surrendered := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		random := testkit.Random(t)
		p, start := disks(random, 40+random.IntN(60), 0.2)
		in := instance.New(p)
		best := instance.NewIncumbent(in.Granularity(), 0)
		best.Offer(start, in.Cost(start))
		w := tree.Searcher{Worker: turn.New(context.Background(), (*coverlp.LP).Solve, 1)}
		search := w.NewTree(tree.NewModel(in, &best), &best)
		search.OnNode = func() bool { return random.IntN(4) > 0 }
		search.Explore(search.Root(&w.Space))
		for nodes := search.Surrender(); len(nodes) > 0; surrendered++ {
			search.Explore(search.Restore(nodes[len(nodes)-1]))
			nodes = append(nodes[:len(nodes)-1], search.Surrender()...)
		}
		requireProved(t, p, Options{}, best.Cost)
	})
	require.Positive(t, surrendered)
}

// faulty returns a solver of LPs that, one time in so many, gives up early or
// claims a verdict that it has not reached.
func faulty(period uint64) turn.LPSolver {
	var calls atomic.Uint64
	return func(lp *coverlp.LP, ctx context.Context, limits coverlp.Limits) coverlp.Status {
		random := rand.New(rand.NewPCG(calls.Add(1), period))
		if random.Uint64N(period) > 0 {
			return lp.Solve(ctx, limits)
		}
		limits.Pivots = random.IntN(4)
		lp.Solve(ctx, limits)
		return []coverlp.Status{coverlp.Failed, coverlp.Paused, coverlp.Optimal, coverlp.Cutoff}[random.IntN(4)]
	}
}

func TestFailedLPsNeverGiveAWrongOptimum(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 12+random.IntN(14))
		r, err := solve(context.Background(), p, Options{Threads: 1, MaxNodes: 100_000}, faulty(1+random.Uint64N(4)), methods)
		require.NoError(t, err)
		requireSound(t, p, r, optimumByMIP(t, p))
	})
}

// ring returns a problem that takes many turns of every job.
func ring(columns int) Problem {
	random := rand.New(rand.NewPCG(7, 7))
	p := Problem{}
	p.Matrix.Columns = columns
	for range 5 * columns {
		var row []int32
		for at := random.IntN(columns); len(row) < 4; at += 1 + random.IntN(columns/8) {
			row = append(row, int32(at%columns))
		}
		slices.Sort(row)
		p.Matrix.Rows = append(p.Matrix.Rows, row)
	}
	return p
}

func TestTheSameThreadsGiveTheSameSearch(t *testing.T) {
	for threads := 1; threads <= 3; threads++ {
		options := Options{Threads: threads, MaxNodes: 50}
		first, err := Solve(context.Background(), ring(70), options)
		require.NoError(t, err)
		require.GreaterOrEqual(t, first.Nodes, 50)
		again, err := Solve(context.Background(), ring(70), options)
		require.NoError(t, err)
		require.Equal(t, first, again)
	}
}

func TestALimitOnWorkEndsAHardSearchAtTheSamePoint(t *testing.T) {
	for threads := 1; threads <= 3; threads++ {
		options := Options{Threads: threads, MaxWork: 30 * time.Millisecond}
		first, err := Solve(t.Context(), ring(400), options)
		require.NoError(t, err)
		require.Equal(t, Feasible, first.Status)
		again, err := Solve(t.Context(), ring(400), options)
		require.NoError(t, err)
		require.Equal(t, first, again)
	}
}

func TestAnEndedContextGivesTheBestSoFar(t *testing.T) {
	p := ring(600)
	ctx, cancel := context.WithCancel(context.Background())
	r, err := Solve(ctx, p, Options{Progress: func(at Progress) {
		if at.Bound > 0 {
			cancel()
		}
	}})
	require.NoError(t, err)
	require.Equal(t, Feasible, r.Status)
	requireSound(t, p, r, r.Cost)

	started, err := Solve(ctx, p, Options{Start: r.Columns})
	require.NoError(t, err)
	require.Equal(t, r.Columns, started.Columns)
	stopped, err := Solve(ctx, p, Options{})
	require.NoError(t, err)
	require.Equal(t, Stopped, stopped.Status)
}

func TestBadOptionsAreNamed(t *testing.T) {
	for want, options := range map[string]Options{
		"gap": {Gap: math.NaN()}, "threads": {Threads: -1}, "nodes": {MaxNodes: -1}, "work": {MaxWork: -1}, "column 99": {Start: []int{99}}, "short": {Start: []int{0}},
	} {
		_, err := Solve(context.Background(), ring(40), options)
		require.ErrorContains(t, err, want)
	}
}

func TestORLibrary(t *testing.T) {
	for _, want := range testkit.Optima(t, "orlib") {
		name := want["name"]
		if strings.HasPrefix(name, "rail") || strings.HasPrefix(name, "scpnr") {
			continue // the benchmark runs these to a time limit
		}
		t.Run(name, func(t *testing.T) {
			if name == "stein45" {
				testkit.SkipUnlessLong(t)
			}
			p, err := orlib.ReadFile(testkit.Data(t, "orlib", name+".txt.gz"))
			require.NoError(t, err)
			requireProved(t, p, Options{}, want.Float(t, "optimum"))
		})
	}
}
