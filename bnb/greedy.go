package bnb

import (
	"container/heap"
	"context"
	"slices"
)

// greedy adds the column with the least cost for each short row, until all rows
// are covered. It reports false if the groups or the end of ctx prevent that.
func (in *indexed) greedy(ctx context.Context) ([]int32, bool) {
	// It looks at ctx only after this many entries, so that a search that runs
	// out of time early still has a cover.
	const graceEntries = 20_000_000
	short, gain := slices.Clone(in.demands), make([]int32, len(in.costs))
	queue := &minHeap[ratedColumn]{less: func(a, b ratedColumn) bool { return a.price < b.price }}
	for j, rows := range in.columns {
		if gain[j] = int32(len(rows)); gain[j] > 0 {
			queue.items = append(queue.items, ratedColumn{int32(j), gain[j], in.costs[j] / float64(gain[j])})
		}
	}
	heap.Init(queue)
	var chosen []int32
	used := map[int32]bool{}
	for read := 0; queue.Len() > 0 && (read < graceEntries || ctx.Err() == nil); {
		top := &queue.items[0]
		j := top.column
		if gain[j] == 0 || used[in.groups[j]] {
			queue.pop()
			continue
		}
		if top.gain != gain[j] {
			top.gain, top.price = gain[j], in.costs[j]/float64(gain[j])
			heap.Fix(queue, 0)
			continue
		}
		queue.pop()
		chosen, used[in.groups[j]] = append(chosen, j), in.groups[j] != none
		for _, i := range in.columns[j] {
			if short[i]--; short[i] == 0 {
				for _, k := range in.rows[i] {
					gain[k]--
				}
				read += len(in.rows[i])
			}
		}
	}
	return in.trim(chosen)
}

// A ratedColumn has its price for each row, as of when it had that gain.
type ratedColumn struct {
	column, gain int32
	price        float64
}
