package coverlp

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

func randomRow(random *rand.Rand, columns int, density float64) Row {
	row := Row{Limit: 1}
	for j := range int32(columns) {
		if random.Float64() < density {
			row.Columns = append(row.Columns, j)
		}
	}
	switch random.IntN(20) {
	case 0:
		row.AtMost = true
	case 1:
		row.Limit = 2
	case 2:
		row.Limit = 3
		row.Columns = append(row.Columns, row.Columns[:len(row.Columns)/2]...)
		slices.Sort(row.Columns)
	}
	return row
}

func randomLP(random *rand.Rand, w *Workspace, rows, columns int, density float64) *LP {
	costs, list := make([]float64, columns), make([]Row, rows)
	levels := 1 + random.IntN(4)*random.IntN(4)
	for j := range costs {
		costs[j] = float64(1 + random.IntN(levels))
	}
	for i := range list {
		list[i] = randomRow(random, columns, density)
	}
	costs, _ = InUnits(costs, Needed(costs, list), 0)
	return w.New(costs, list)
}

// requireSolved solves, and checks the verdict: a feasible point whose cost meets
// the bound is optimal, and infeasibility is proved inside.
func requireSolved(t require.TestingT, lp *LP) Status {
	status := lp.Solve(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: lp.Patience(), Exact: true})
	if status == Infeasible {
		return status
	}
	require.Equal(t, Optimal, status)
	cost := 0.0
	for j, x := range lp.Values(nil) {
		require.True(t, x > float64(lowerOf[lp.use[j]])-1e-7 && x < float64(upperOf[lp.use[j]])+1e-7, "column %d is %g", j, x)
		cost += x * lp.costs[j]
	}
	for i := range lp.Rows() {
		slack := lp.slackOf(lp.Row(i))
		require.True(t, slack > -1e-7 && math.Abs(slack-lp.Slack(i)) < 1e-7*(1+slack), "row %d has slack %g, not %g", i, slack, lp.Slack(i))
	}
	bound, _ := lp.Bound()
	require.InDelta(t, cost, bound, 2e-8*(1+cost)) // the sparse engine may leave each dual 1e-9 off
	require.InDelta(t, cost, lp.Objective(), 1e-8*(1+cost))
	return status
}

// change makes one of the moves of a search, and returns the LP to go on with.
func change(random *rand.Rand, lp *LP, density float64) *LP {
	switch random.IntN(6) {
	case 0:
		lp.AddRow(randomRow(random, lp.Columns(), density))
	case 1:
		return lp.Clone()
	case 2:
		lp.SetBasis(lp.Basis())
	case 3:
		return withoutSlackRows(lp)
	default:
		lp.Set(random.Int32N(int32(lp.Columns())), Use(random.IntN(3)))
	}
	return lp
}

func withoutSlackRows(lp *LP) *LP {
	var rows []Row
	rowMap, columnMap := make([]int32, lp.Rows()), make([]int32, lp.Columns())
	for i := range rowMap {
		rowMap[i] = none
		if lp.IsTight(i) || i%4 != 0 {
			rowMap[i] = int32(len(rows))
			rows = append(rows, *lp.Row(i))
		}
	}
	heir := lp.w.New(lp.Costs(), rows)
	for j, use := range lp.Uses() {
		columnMap[j] = int32(j)
		heir.Set(int32(j), use)
	}
	heir.Inherit(lp, columnMap, rowMap)
	return heir
}

func TestDenseAndSparseAgreeThroughChanges(t *testing.T) {
	testkit.Check(t, 600, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		rows := rapid.IntRange(0, 60).Draw(t, "rows")
		columns := rapid.IntRange(1, 50).Draw(t, "columns")
		density := rapid.Float64Range(0.15, 0.5).Draw(t, "density")
		var bounds [2][]float64
		for kind := range bounds {
			random := rand.New(rand.NewPCG(seed, 0))
			lp := randomLP(random, &Workspace{}, rows, columns, density)
			lp.sparse = kind == 1
			for range 12 {
				bound := -1.0
				if requireSolved(t, lp) == Optimal {
					bound, _ = lp.Bound()
				}
				bounds[kind] = append(bounds[kind], bound)
				rowCount := lp.Rows()
				lp = change(random, lp, density)
				if lp.Rows() < rowCount {
					requireSolved(t, lp) // which rows went depends on the basis
					break
				}
			}
		}
		steps := min(len(bounds[0]), len(bounds[1]))
		require.InDeltaSlice(t, bounds[0][:steps], bounds[1][:steps], 1e-7)
	})
}

func TestLargeKernelMovesToSparseFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const size = 1500
	costs, rows := make([]float64, size), make([]Row, size)
	for i := range rows {
		costs[i] = 1 + random.Float64()
		j := int32(min(i, size-9))
		rows[i] = Row{Columns: []int32{j, j + 1 + random.Int32N(4), j + 5 + random.Int32N(4)}, Limit: 1}
	}
	lp := new(Workspace).New(costs, rows)
	require.Equal(t, Optimal, requireSolved(t, lp))
	require.True(t, lp.sparse)
	for _, j := range lp.Basis().Columns[:10] {
		child := lp.Clone()
		child.Set(j, Zero)
		require.Equal(t, Optimal, requireSolved(t, child))
		require.GreaterOrEqual(t, child.Objective(), lp.Objective()-1e-7)
		child.Release()
	}
}

func TestBoundHoldsWhateverTheInverse(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		lp := randomLP(random, &Workspace{}, 40, 30, 0.3)
		sound := lp.Clone()
		if requireSolved(t, sound) != Optimal {
			return
		}
		lp.Solve(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: 6})
		damage := rapid.SampledFrom([]float64{1e-6, 0.5, 1e9, math.NaN()}).Draw(t, "damage")
		lp.inverse[0] += float32(damage)
		status := lp.Solve(context.Background(), Limits{Cutoff: sound.Objective() * 1.001, Pivots: 500})
		require.NotContains(t, []Status{Infeasible, Cutoff}, status)
		bound, _ := lp.Bound()
		require.LessOrEqual(t, bound, sound.Objective()*(1+1e-9))
	})
}

func TestPivotsAllocateNothing(t *testing.T) {
	start := randomLP(rand.New(rand.NewPCG(3, 4)), &Workspace{}, 200, 150, 0.1)
	lp := start.Clone()
	require.Zero(t, testing.AllocsPerRun(3, func() {
		lp.CopyFrom(start)
		lp.Solve(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: 50})
	}))
}

func TestAscentNearsTheOptimumFromBelow(t *testing.T) {
	testkit.Check(t, 50, func(t *rapid.T) {
		lp := randomLP(testkit.Random(t), &Workspace{}, 40, 60, 0.2)
		solved := lp.Clone()
		if requireSolved(t, solved) != Optimal {
			return
		}
		ascent, bound := NewAscent(lp), 0.0
		for range 1000 {
			ascent.Step()
			now, _, _ := ascent.Bound()
			bound = max(bound, now)
		}
		require.True(t, bound <= solved.Objective()+1e-7 && bound > 0.98*solved.Objective(), "%g against %g", bound, solved.Objective())
	})
}

func BenchmarkPivot(b *testing.B) {
	var w Workspace
	start, lp := randomLP(rand.New(rand.NewPCG(1, 1)), &w, 1500, 1000, 0.05), w.Blank()
	for b.Loop() {
		lp.CopyFrom(start)
		lp.Solve(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: 500})
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(w.Pivots), "ns/pivot")
}

// A basis that single precision cannot invert, or costs that it cannot tell apart, send the
// solve to the sparse engine. There it must pause as often as before, and still get to the end.
func TestASolvePausesOnADetour(t *testing.T) {
	const stride = 3
	for name, way := range map[string]detour{"short": {5, 5}, "to the verdict": {endless, endless}} {
		t.Run(name, func(t *testing.T) {
			lp := randomLP(rand.New(rand.NewPCG(5, 6)), &Workspace{}, 150, 200, 0.15)
			sound := lp.Clone()
			require.Equal(t, Optimal, requireSolved(t, sound))
			lp.detour = way
			status, pauses := Paused, 0
			for ; status == Paused && pauses < lp.Patience(); pauses++ {
				before := lp.w.Pivots
				status = lp.Solve(t.Context(), Limits{Cutoff: math.Inf(1), Pivots: stride})
				require.LessOrEqual(t, lp.w.Pivots-before, int64(2*stride))
			}
			require.Equal(t, Optimal, status)
			require.Greater(t, pauses, 10)
			require.InEpsilon(t, sound.Objective(), lp.Objective(), 1e-6)
			require.Zero(t, lp.detour)
		})
	}
}

func TestAFailureOfSinglePrecisionKeepsToThePivotsAllowed(t *testing.T) {
	const stride = 4
	lp := randomLP(rand.New(rand.NewPCG(5, 6)), &Workspace{}, 150, 200, 0.15)
	require.Equal(t, Paused, lp.Solve(t.Context(), Limits{Cutoff: math.Inf(1), Pivots: stride}))
	lp.stalled = 2 * (longestStall + lp.Rows())
	clear(lp.dual) // so that the next pivot is one more without a gain
	before := lp.w.Pivots
	require.Equal(t, Paused, lp.Solve(t.Context(), Limits{Cutoff: math.Inf(1), Pivots: stride}))
	require.LessOrEqual(t, lp.w.Pivots-before, int64(stride))
	require.Positive(t, lp.detour.left)
	require.Equal(t, Optimal, requireSolved(t, lp))
}
