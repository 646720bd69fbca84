package fixing_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/covering"
)

func ExampleSolve() {
	relaxation, err := fixing.FromCovering(covering.Problem{
		Matrix: covering.Matrix{Columns: 5, Rows: [][]int32{{0, 1, 3}, {1, 2, 3}, {0, 2, 3}, {4}}},
		Costs:  []float64{1, 1, 1, 3, 1},
	})
	if err != nil {
		log.Fatal(err)
	}
	// Columns 0, 1 and 4 are a cover of cost 3.
	r, err := fixing.Solve(context.Background(), fixing.Problem{Relaxation: relaxation, UpperBound: 3}, fixing.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Values[0] == fixing.Free, r.Values[3] == fixing.Zero, r.Values[4] == fixing.One)
	// Output: true true true
}

// relaxations returns one problem through both adapters.
func relaxations(t require.TestingT, p covering.Problem) []fixing.Relaxation {
	special, err := fixing.FromCovering(p)
	require.NoError(t, err)
	general, _, err := fixing.FromLP(covertest.Program(p))
	require.NoError(t, err)
	return []fixing.Relaxation{special, general}
}

func TestNoOptimumIsEverLost(t *testing.T) {
	fixed := 0
	testkit.Check(t, 2000, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 1+random.IntN(13))
		optimum, optima := covertest.Optima(p)
		if optima == nil {
			return
		}
		options := fixing.Options{Only: fixing.Value(random.IntN(3)), Budget: random.IntN(2) * random.IntN(6), Threads: 1 + random.IntN(3),
			Order: []fixing.Order{fixing.BestZ, fixing.Jaccard}[random.IntN(2)], Independent: random.IntN(2) == 0, ToOptimum: random.IntN(2) == 0}
		for _, relaxation := range relaxations(t, p) {
			r, err := fixing.Solve(context.Background(), fixing.Problem{Relaxation: relaxation, UpperBound: optimum}, options)
			require.NoError(t, err)
			require.NotEqual(t, fixing.Infeasible, r.Status)
			require.True(t, options.Budget == 0 || r.Subproblems <= options.Budget)
			for j, value := range r.Values {
				if value != fixing.Free {
					fixed++
					require.False(t, slices.ContainsFunc(optima, func(subset uint32) bool { return subset>>j&1 == 1 != (value == fixing.One) }), "column %d", j)
				}
			}
		}
	})
	require.Positive(t, fixed)
}

// coldBound solves the relaxation from the start, with column j held at a value.
func coldBound(t require.TestingT, program lp.Problem, j int, value float64) float64 {
	program.Columns = slices.Clone(program.Columns)
	program.Columns[j].Lower, program.Columns[j].Upper = value, value
	r, err := lp.Solve(context.Background(), program, lp.Options{})
	require.NoError(t, err)
	return r.Objective
}

func TestAllThatOneLPForEachColumnFixesIsFixed(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 1+random.IntN(13))
		optimum, optima := covertest.Optima(p)
		if optima == nil {
			return
		}
		for _, relaxation := range relaxations(t, p) {
			r, err := fixing.Solve(context.Background(), fixing.Problem{Relaxation: relaxation, UpperBound: optimum}, fixing.Options{Independent: random.IntN(2) == 0})
			require.NoError(t, err)
			for j, got := range r.Values {
				for held, want := range []fixing.Value{fixing.One, fixing.Zero} {
					if coldBound(t, covertest.Program(p), j, float64(held)) > optimum+1e-5*slices.Max(p.Costs) {
						require.Equal(t, want, got, "column %d", j)
					}
				}
			}
		}
	})
}

func TestTiesAreKept(t *testing.T) {
	require.Equal(t, fixing.Free, fixing.ByReducedCost(3, 2, 5))
	require.Equal(t, fixing.Free, fixing.ByReducedCost(3, -2, 5))
	require.Equal(t, fixing.Zero, fixing.ByReducedCost(3, 2.5, 5))
	require.Equal(t, fixing.One, fixing.ByReducedCost(3, -2.5, 5))
}

func TestBestKFindsTheLargestUnion(t *testing.T) {
	yields := [][]int{{0, 1, 3, 4}, {0, 1, 2}, {}, {3, 4, 5}, {}, {}}
	for k, want := range []float64{0, 4, 6, 6} {
		program, err := fixing.BestK(yields, k)
		require.NoError(t, err)
		r, err := mip.Solve(context.Background(), program, mip.Options{})
		require.NoError(t, err)
		require.InDelta(t, want, r.Objective, 1e-9)
	}
}

func TestStatusesAndBadInput(t *testing.T) {
	relaxation := relaxations(t, covering.Problem{Matrix: covering.Matrix{Columns: 2, Rows: [][]int32{{0, 1}}}})[0]
	r, err := fixing.ReducedCost(context.Background(), fixing.Problem{Relaxation: relaxation, UpperBound: 0.5})
	require.NoError(t, err)
	require.Equal(t, fixing.Infeasible, r.Status)
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	good := fixing.Problem{Relaxation: relaxation, UpperBound: 1}
	r, err = fixing.Solve(ended, good, fixing.Options{})
	require.NoError(t, err)
	require.Equal(t, fixing.Stopped, r.Status)
	for _, p := range []fixing.Problem{{}, {Relaxation: relaxation, UpperBound: math.NaN()}} {
		_, err = fixing.Solve(context.Background(), p, fixing.Options{})
		require.Error(t, err)
	}
	for want, options := range map[string]fixing.Options{"7": {Variables: []int{7}}, "budget": {Budget: -1}, "random": {Order: "random"}} {
		_, err = fixing.Solve(context.Background(), good, options)
		require.ErrorContains(t, err, want)
	}
}
