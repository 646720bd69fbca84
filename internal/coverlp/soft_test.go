package coverlp

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

// randomPartial returns an LP most of whose rows are soft, with weights that are tied,
// alike or far apart.
func randomPartial(random *rand.Rand, rows, columns int, density float64) *LP {
	plain := randomLP(random, &Workspace{}, rows, columns, density)
	list, losses := []Row{}, make([]float64, columns)
	spread, total := []float64{0, 1, 4}[random.IntN(3)], 0.0
	for i := range rows {
		row := *plain.Row(i)
		if !row.AtMost && random.IntN(8) > 0 {
			row.Weight = 0.25 * math.Pow(10, -spread*random.Float64())
		}
		list = append(list, row)
		total += row.Weight
		if i == rows/2 {
			list = append(list, Row{Total: true})
		}
	}
	for j := range losses {
		if random.IntN(10) == 0 {
			losses[j] = 0.1 * random.Float64()
		}
	}
	lp := plain.w.NewPartial(plain.Costs(), losses, list)
	lp.Allow(total * random.Float64() * random.Float64())
	return lp
}

// requirePartialSolved is requireSolved where rows are soft. It returns the optimum, or −1.
func requirePartialSolved(t require.TestingT, lp *LP) float64 {
	status := lp.Solve(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: lp.Patience(), Exact: true})
	if status == Infeasible {
		return -1
	}
	require.Equal(t, Optimal, status)
	var cost, loss float64
	for j, x := range lp.Values(nil) {
		require.True(t, x > float64(lowerOf[lp.use[j]])-1e-7 && x < float64(upperOf[lp.use[j]])+1e-7, "column %d is %g", j, x)
		cost, loss = cost+x*lp.costs[j], loss+x*lp.losses[j]
	}
	for i := range lp.Rows() {
		slack := lp.slackOf(lp.Row(i))
		require.True(t, slack > -1e-7 || lp.Row(i).Weight > 0, "row %d has slack %g", i, slack)
		loss -= lp.Row(i).Weight * min(0, slack)
	}
	require.Less(t, loss, lp.allowance+1e-7)
	bound, _ := lp.Bound()
	require.InDelta(t, cost, bound, 1e-6*(1+cost))
	return bound
}

func TestSoftRowsAgreeOnBothEnginesThroughChanges(t *testing.T) {
	priced := 0
	testkit.Check(t, 600, func(t *rapid.T) {
		seed := rapid.Uint64().Draw(t, "seed")
		rows := rapid.IntRange(1, 80).Draw(t, "rows")
		columns := rapid.IntRange(1, 50).Draw(t, "columns")
		density := rapid.Float64Range(0.1, 0.5).Draw(t, "density")
		var optima [2][]float64
		for kind := range optima {
			random := rand.New(rand.NewPCG(seed, 0))
			lp := randomPartial(random, rows, columns, density)
			lp.sparse = kind == 1
			for range 10 {
				optima[kind] = append(optima[kind], requirePartialSolved(t, lp))
				if lp.Price() > 0 {
					priced++
				}
				switch random.IntN(5) {
				case 0:
					lp.AddRow(randomRow(random, columns, density))
				case 1:
					lp = lp.Clone()
					lp.Allow(lp.allowance * 2 * random.Float64())
				case 2:
					lp.SetBasis(lp.Basis())
				default:
					lp.Set(random.Int32N(int32(columns)), Use(random.IntN(3)))
				}
			}
		}
		require.InDeltaSlice(t, optima[0], optima[1], 1e-5)
	})
	require.Positive(t, priced)
}

// The sparse engine finishes what the dense one cannot, and so would hide its faults.
func TestTheDenseEngineSettlesSoftRowsItself(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 40 {
		lp := randomPartial(random, 200, 60, 0.1)
		require.Contains(t, []Status{Optimal, Infeasible}, lp.solveDense(context.Background(), Limits{Cutoff: math.Inf(1), Pivots: lp.Patience()}))
	}
}

func TestTheAscentApproachesAPartialOptimumFromBelow(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 10 {
		lp := randomPartial(random, 150, 60, 0.15)
		ascent := NewAscent(lp.Clone())
		for range 3000 {
			ascent.Step()
		}
		bound, _, _ := ascent.Bound()
		if optimum := requirePartialSolved(t, lp); optimum >= 0 {
			require.LessOrEqual(t, bound, optimum+1e-6)
			require.InDelta(t, optimum, bound, 0.01*optimum)
		}
	}
}
