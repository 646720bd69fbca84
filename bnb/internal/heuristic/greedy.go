package heuristic

import (
	"context"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/slice"
)

// Greedy adds the column with the least cost for each short row, until all rows are
// covered (Chvátal, 1979). It reports false if the groups or the end of ctx prevent that.
func Greedy(ctx context.Context, in *instance.Indexed) ([]int32, bool) {
	// It looks at ctx only after this many entries, so that a search that runs
	// out of time early still has a cover.
	const graceEntries = 20_000_000
	short, gain := slices.Clone(in.Demands), make([]int32, len(in.Costs))
	var queue slice.Heap[int32] // by price, as of when it was last looked at
	for j, rows := range in.Columns {
		if gain[j] = int32(len(rows)); gain[j] > 0 {
			queue.Push(int32(j), in.Costs[j]/float64(gain[j]))
		}
	}
	var chosen []int32
	used := map[int32]bool{}
	for read := 0; queue.Len() > 0 && (read < graceEntries || ctx.Err() == nil); {
		j, price := queue.Least()
		if gain[j] == 0 || used[in.Groups[j]] {
			queue.Pop()
			continue
		}
		if now := in.Costs[j] / float64(gain[j]); now > price {
			queue.Raise(now)
			continue
		}
		queue.Pop()
		chosen, used[in.Groups[j]] = append(chosen, j), in.Groups[j] != instance.None
		for _, i := range in.Columns[j] {
			if short[i]--; short[i] == 0 {
				for _, k := range in.Rows[i] {
					gain[k]--
				}
				read += len(in.Rows[i])
			}
		}
	}
	return in.Trim(chosen)
}
