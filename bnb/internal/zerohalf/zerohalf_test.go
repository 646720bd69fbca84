package zerohalf

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
)

func TestCutsBreakTheLPAndNoCover(t *testing.T) {
	found := 0
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, 5+random.IntN(7))
		var rows []coverlp.Row
		for i, row := range p.Matrix.Rows {
			rows = append(rows, coverlp.Row{Columns: row, Limit: int32(p.Demands[i])})
		}
		for _, group := range p.Groups {
			rows = append(rows, coverlp.Row{Columns: group, Limit: 1, AtMost: true})
		}
		costs, _ := coverlp.InUnits(p.Costs, coverlp.Needed(p.Costs, rows), 0)
		lp := new(coverlp.Workspace).New(costs, slices.Clone(rows))
		if lp.Solve(context.Background(), coverlp.Limits{Cutoff: math.Inf(1), Pivots: lp.Patience()}) != coverlp.Optimal {
			return
		}
		for _, cut := range new(Separator).Separate(lp, 20, 100, random) {
			found++
			sum := 0.0
			for _, j := range cut.Columns {
				sum += lp.Value(j)
			}
			require.Equal(t, cut.AtMost, sum > float64(cut.Limit))
			for subset := range uint32(1) << len(costs) {
				breaks := func(row coverlp.Row) bool {
					count := int32(testkit.Count(subset, row.Columns))
					return count != row.Limit && count > row.Limit == row.AtMost
				}
				require.True(t, !breaks(cut) || slices.ContainsFunc(rows, breaks))
			}
		}
	})
	require.Positive(t, found)
}
