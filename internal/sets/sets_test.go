package sets

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

func TestDominanceAgreesWithEveryPair(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		columns := 1 + random.IntN(14)
		rows := make([][]int32, random.IntN(200))
		demands := make([]int, len(rows))
		for i := range rows {
			rows[i] = testkit.Subset(random, columns, 0.5)
			demands[i] = 1 + random.IntN(2)
		}
		got := DominatedRows(context.Background(), rows, demands, columns)
		for b := range rows {
			want := false
			for a, row := range rows {
				within := !slices.ContainsFunc(row, func(j int32) bool { return !slices.Contains(rows[b], j) })
				require.True(t, within == Subset(row, rows[b]) && within == slices.Equal(row, Intersect(nil, row, rows[b])))
				equal := len(row) == len(rows[b]) && demands[a] == demands[b]
				want = want || len(row) > 0 && within && demands[a] >= demands[b] && (!equal || a < b)
			}
			require.Equal(t, want, got[b], "row %d", b)
		}
	})
}

func TestComponentsAndTranspose(t *testing.T) {
	family := [][]int32{{3, 5}, {0, 4}, {}, {1, 5}}
	count, group := Components(family, 6)
	require.Equal(t, 2, count)
	require.Equal(t, []int32{0, 1, -1, 1, 0, 1}, group)
	require.True(t, slices.EqualFunc([][]int32{{1}, {3}, {}, {0}, {1}, {0, 3}}, Transpose(family, 6), slices.Equal))
}
