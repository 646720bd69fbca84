package exactlp_test

import (
	"context"
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip/internal/exactlp"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
)

// The numbers are small and full of ties, which is where a simplex cycles.
func TestAgreesWithTheFloatingPointSimplex(t *testing.T) {
	statuses := map[lp.Status]exactlp.Status{lp.Optimal: exactlp.Optimal, lp.Infeasible: exactlp.Infeasible, lp.Unbounded: exactlp.Unbounded}
	rational := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	testkit.Check(t, 1000, func(t *rapid.T) {
		random := testkit.Random(t)
		number := func() float64 { return float64(random.IntN(5) - 2) }
		bounds := func() (lower, upper float64) {
			room, middle := []float64{0, 1, 3, math.Inf(1)}, number()
			return middle - room[random.IntN(4)], middle + room[random.IntN(4)]
		}
		var p lp.Problem
		var exact exactlp.Problem
		var all []int
		for j := range 1 + random.IntN(8) {
			lower, upper := bounds()
			all = append(all, p.AddColumn("", number(), lower, upper))
			exact.Cost, exact.Columns = append(exact.Cost, rational(p.Columns[j].Cost)), append(exact.Columns, exactlp.Interval{Lower: rational(lower), Upper: rational(upper)})
		}
		for range random.IntN(8) {
			values, row := make([]float64, len(all)), make([]*big.Rat, len(all))
			for j := range all {
				values[j] = number()
				row[j] = rational(values[j])
			}
			lower, upper := bounds()
			p.AddRow("", lower, upper, all, values)
			exact.A, exact.Rows = append(exact.A, row), append(exact.Rows, exactlp.Interval{Lower: rational(lower), Upper: rational(upper)})
		}
		want, err := lp.Solve(context.Background(), p, lp.Options{})
		require.NoError(t, err)
		status, _, objective := exactlp.Solve(context.Background(), exact)
		if require.Equal(t, statuses[want.Status], status); status == exactlp.Optimal {
			value, _ := objective.Float64()
			require.InDelta(t, want.Objective, value, 1e-7)
		}
	})
}
