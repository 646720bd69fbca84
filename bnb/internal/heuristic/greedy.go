package heuristic

import (
	"context"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/slice"
)

// GraceEntries is how many entries a greedy method reads before it looks at its context,
// so that a search that runs out of time early still has a cover.
const GraceEntries = 20_000_000

// Greedy adds the column with the least cost for each short row, until all rows are
// covered (Chvátal, 1979). It reports false if the groups or the end of ctx prevent that.
func Greedy(ctx context.Context, in *instance.Indexed) ([]int32, bool) {
	if in.IsPartial() {
		return Extend(ctx, in, nil)
	}
	short := slices.Clone(in.Demands)
	gain := make([]int32, len(in.Costs))
	var queue slice.Heap[int32] // by price, as of when it was last looked at
	for j, rows := range in.Columns {
		gain[j] = int32(len(rows))
		if gain[j] > 0 {
			queue.Push(int32(j), in.Costs[j]/float64(gain[j]))
		}
	}
	var chosen []int32
	used := map[int32]bool{}
	for read := 0; queue.Len() > 0 && (read < GraceEntries || ctx.Err() == nil); {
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
		chosen = append(chosen, j)
		used[in.Groups[j]] = in.Groups[j] != instance.None
		for _, i := range in.Columns[j] {
			short[i]--
			if short[i] == 0 {
				for _, k := range in.Rows[i] {
					gain[k]--
				}
				read += len(in.Rows[i])
			}
		}
	}
	return in.Trim(chosen)
}

// Extend adds to a partial cover the column with the least cost for the weight that it
// gains, while the budget lasts or the loss is too great. Rows that must be met come first.
// The end of ctx may leave some of the budget unspent, or the loss too great.
func Extend(ctx context.Context, in *instance.Indexed, start []int32) ([]int32, bool) {
	short := slices.Clone(in.Demands)
	tally := in.Tally(nil)
	weights := in.RowWeights(2*tally.Loss + 1)
	var queue slice.Heap[int32]
	var chosen []int32
	used, cost := map[int32]bool{}, 0.0

	add := func(j int32) {
		chosen = append(chosen, j)
		used[in.Groups[j]] = in.Groups[j] != instance.None
		cost += in.Costs[j]
		for _, i := range in.Columns[j] {
			short[i]--
			if short[i] == 0 {
				tally.Add(i, -1)
			}
		}
	}

	for j := range int32(len(in.Columns)) {
		if _, given := slices.BinarySearch(start, j); given {
			add(j)
		} else {
			queue.Push(j, 0)
		}
	}

	// A price in the queue may be out of date. Prices only rise, so the least is checked before it is taken.
	for read := 0; queue.Len() > 0 && (in.Budgeted || tally.Broken > 0 || tally.Loss > in.Limit); {
		if read >= GraceEntries && tally.Broken == 0 && ctx.Err() != nil {
			break
		}
		j, price := queue.Least()
		read += len(in.Columns[j])
		gain := 0.0
		for _, i := range in.Columns[j] {
			if short[i] > 0 {
				gain += weights[i]
			}
		}
		if gain == 0 || used[in.Groups[j]] || in.Budgeted && cost+in.Costs[j] > in.Limit {
			queue.Pop()
			continue
		}
		if now := in.Costs[j] / gain; now > price {
			queue.Raise(now)
			continue
		}
		queue.Pop()
		add(j)
	}
	return in.Trim(chosen)
}
