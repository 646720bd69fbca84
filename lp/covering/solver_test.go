package covering_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/covering"
)

func ExampleSolve() {
	// Each of five rows is covered by two neighbours in a ring of five columns.
	ring := covering.Matrix{Columns: 5, Rows: [][]int32{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {0, 4}}}
	r, err := covering.Solve(context.Background(), covering.Problem{Matrix: ring}, covering.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.2f %.1f\n", r.Status, r.Bound, r.X)
	// Output: optimal 2.50 [0.5 0.5 0.5 0.5 0.5]
}

func TestAgreesWithTheGeneralSimplexAsColumnsAreFixedAndFreed(t *testing.T) {
	ctx := context.Background()
	testkit.Check(t, 400, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 1+random.IntN(50))
		program, noise := covertest.Program(p), 1e-8*slices.Max(p.Costs)
		s, err := covering.NewSolver(p)
		require.NoError(t, err)
		for range 6 {
			want, err := lp.Solve(ctx, program, lp.Options{})
			require.NoError(t, err)
			var brief covering.Solver
			brief.CopyFrom(s)
			early, err := brief.Solve(ctx, covering.Options{MaxPivots: 2})
			require.NoError(t, err)
			require.LessOrEqual(t, early.Bound, want.Objective+noise)
			got, err := s.Solve(ctx, covering.Options{})
			require.NoError(t, err)
			require.Equal(t, string(want.Status), string(got.Status))
			if got.Status == covering.Optimal {
				require.InDelta(t, want.Objective, got.Bound, noise+1e-8*want.Objective)
			}
			j, value := random.IntN(len(p.Costs)), random.IntN(3)
			if c := &program.Columns[j]; value == 2 {
				c.Lower = 0
				c.Upper = 1
				err = s.Free(j)
			} else {
				c.Lower = float64(value)
				c.Upper = float64(value)
				err = s.Fix(j, value == 1)
			}
			require.NoError(t, err)
		}
	})
}

func TestGonumMatricesConvert(t *testing.T) {
	dense := mat.NewDense(2, 3, []float64{1, 0, 1, 0, 1, 0})
	m, err := covering.FromMat(dense)
	require.NoError(t, err)
	require.Equal(t, [][]int32{{0, 2}, {1}}, m.Rows)
	require.True(t, mat.Equal(dense.T(), m.T()))
	dense.Set(1, 2, 0.5)
	_, err = covering.FromMat(dense)
	require.ErrorContains(t, err, "0.5")
}

func TestBadInputIsNamed(t *testing.T) {
	one := covering.Matrix{Columns: 2, Rows: [][]int32{{0, 1}}}
	for want, p := range map[string]covering.Problem{
		"row 0":    {Matrix: covering.Matrix{Columns: 2, Rows: [][]int32{{1, 0}}}},
		"row 1":    {Matrix: covering.Matrix{Columns: 2, Rows: [][]int32{{0}, {2}}}},
		"column 1": {Matrix: one, Costs: []float64{1, math.NaN()}},
		"cost":     {Matrix: one, Costs: []float64{1}},
		"demand":   {Matrix: one, Demands: []int{-1}},
		"group":    {Matrix: one, Groups: [][]int32{{0}, {0, 1}}},
	} {
		_, err := covering.Solve(context.Background(), p, covering.Options{})
		require.ErrorContains(t, err, want)
	}
}
