package slice_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/testkit"
)

func TestHeapAndTopAgreeWithSorting(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		keys := rapid.SliceOfN(rapid.SampledFrom([]float64{-1e300, -1, 0, 1e-300, 1, 2, 1e300}), 1, 30).Draw(t, "keys")
		size, order := rapid.IntRange(1, len(keys)).Draw(t, "size"), slice.Sequence(len(keys))
		var heap slice.Heap[int32]
		var top slice.Top[int32]
		top.Reset(size)
		for _, k := range order {
			heap.Push(k, keys[k])
			top.Offer(k, -keys[k])
		}
		slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(keys[a], keys[b]) })
		require.Equal(t, order[:size], top.Items)
		for _, k := range order {
			require.Equal(t, keys[k], keys[heap.Pop()])
		}
	})
}
