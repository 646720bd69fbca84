package simplex

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
)

// replay returns a function that solves a covering LP by the dual simplex from
// its first basis, and then with other costs by the primal.
func replay(tb testing.TB) (*Engine, func()) {
	const n = 200
	random, costs := rand.New(rand.NewPCG(1, 1)), make([]float64, n)
	for j := range costs {
		costs[j] = 1 + random.Float64()
	}
	e := New(costs, make([]float64, n), slices.Repeat([]float64{1}, n))
	for i := range int32(n) {
		e.AddRow(append(testkit.Subset(random, int(i), 0.04), i), nil, 1, math.Inf(1))
	}
	var start Snapshot
	e.Dual(context.Background(), Limits{Iterations: 1})
	e.Save(&start)
	return e, func() {
		e.Restore(&start)
		for range 2 {
			if e.Solve(context.Background(), Limits{}) != Optimal {
				tb.Fatal("not optimal")
			}
			for j := range costs {
				e.SetCost(j, costs[n-1-j])
			}
		}
	}
}

func TestPivotsAllocateNothing(t *testing.T) {
	e, solve := replay(t)
	solve()
	before := e.Iterations()
	require.Zero(t, testing.AllocsPerRun(3, solve))
	require.Greater(t, e.Iterations()-before, int64(100))
}

func BenchmarkPivot(b *testing.B) {
	e, solve := replay(b)
	for b.Loop() {
		solve()
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(e.Iterations()), "ns/pivot")
}
