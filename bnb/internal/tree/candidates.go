package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// A pair is two rows of the kernel, by their places in pairFinder.rows.
type pair struct{ a, b int }

// A pairFinder is the memory in which candidates are ranked.
type pairFinder struct {
	rows    []weightedRow
	holders [][]int32 // by column: the rows so far that hold it
	mass    []float64
	met     []int32
	best    slice.Top[pair]
}

type weightedRow struct {
	columns []int32
	weight  float64 // the root of its dual
}

// candidates returns the most promising ways to branch, the best first.
//
// For tight rows a and b, let f be the LP's sum over the columns in both. Either
// one column serves both rows or none does, which moves the bound far more than
// settling one column (Ryan and Foster, 1981). Pairs are ranked by f (1 − f) √(u[a] u[b]). The most
// fractional columns fill the list.
func (t *Tree) candidates(n *Node, count int) []candidate {
	t.x = n.lp.Values(t.x)
	var all []candidate
	for _, p := range t.bestPairs(n, 3*count) {
		columns := sets.Intersect(nil, t.pairs.rows[p.a].columns, t.pairs.rows[p.b].columns)
		columns = slices.DeleteFunc(columns, func(j int32) bool { return n.lp.Uses()[j] != coverlp.Free })
		sum := 0.0
		for _, j := range columns {
			sum += t.x[j]
		}
		if n.canSplit(sum) && sum > 0 && sum < float64(len(columns)) && !t.isRepeat(all, columns) {
			all = append(all, candidate{columns, int32(sum)})
			if len(all) == count {
				return all
			}
		}
	}
	return append(all, t.singles(n, count-len(all))...)
}

// canSplit reports whether a sum is further from a whole number than the node's LP may
// violate a row. If not, the node may have that very branch already, and would take it
// again without end.
func (n *Node) canSplit(sum float64) bool {
	return isFractional(sum) && (n.exact || math.Abs(sum-math.Round(sum)) > roughTolerance+wholeTolerance)
}

// isRepeat reports whether an earlier candidate shares most of its sum with the columns.
func (t *Tree) isRepeat(earlier []candidate, columns []int32) bool {
	const most = 0.6
	return slices.ContainsFunc(earlier, func(c candidate) bool {
		var own, other, both float64
		for _, j := range c.columns {
			other += t.x[j]
		}
		for _, j := range columns {
			if t.x[j] > 0 {
				own += t.x[j]
				if _, found := slices.BinarySearch(c.columns, j); found {
					both += t.x[j]
				}
			}
		}
		return both > most*max(own, other)
	})
}

// singles returns the columns that are most fractional, weighed by their costs.
func (t *Tree) singles(n *Node, count int) []candidate {
	var columns []int32
	for j, x := range t.x {
		if n.canSplit(x) && n.lp.Uses()[j] == coverlp.Free {
			columns = append(columns, int32(j))
		}
	}
	costs := n.lp.Costs()
	score := func(j int32) float64 { return t.x[j] * (1 - t.x[j]) * costs[j] }
	slices.SortStableFunc(columns, func(a, b int32) int { return cmp.Compare(score(b), score(a)) })
	all := make([]candidate, min(count, len(columns)))
	for k := range all {
		all[k].columns = columns[k : k+1]
	}
	return all
}

// bestPairs returns the pairs with the highest scores, the best first.
func (t *Tree) bestPairs(n *Node, count int) []pair {
	f := &t.pairs
	t.loadPairs(n)
	f.best.Reset(count)
	work := 0
	for a, row := range f.rows {
		// Rows come by falling weight, and f (1 − f) is at most a quarter.
		if row.weight*f.rows[0].weight/4 <= f.best.Least() {
			break
		}
		f.met = f.met[:0]
		for _, j := range row.columns {
			x := t.x[j]
			if x < wholeTolerance || x > 1-wholeTolerance {
				continue
			}
			for _, b := range f.holders[j] {
				if f.mass[b] == 0 {
					f.met = append(f.met, b)
				}
				f.mass[b] += x
			}
			work += len(f.holders[j])
			f.holders[j] = append(f.holders[j], int32(a))
		}
		for _, b := range f.met {
			part := f.mass[b] - math.Floor(f.mass[b])
			f.mass[b] = 0
			f.best.Offer(pair{a, int(b)}, part*(1-part)*row.weight*f.rows[b].weight)
		}
		work += len(row.columns) + 2*len(f.met)
	}
	t.Space.Work += int64(2*work + 60*len(f.rows))
	return f.best.Items
}

func (t *Tree) loadPairs(n *Node) {
	f := &t.pairs
	tight, duals := n.lp.Tight()
	f.rows = f.rows[:0]
	for q, i := range tight {
		if duals[q] > 0 && n.source(int(i)) != cutRow && !n.lp.Row(int(i)).Total {
			f.rows = append(f.rows, weightedRow{t.sitesOf(n, n.lp.Row(int(i)).Columns), math.Sqrt(duals[q])})
		}
	}
	slices.SortFunc(f.rows, func(a, b weightedRow) int { return cmp.Compare(b.weight, a.weight) })
	f.mass = slice.Zeros(f.mass, len(f.rows))
	f.holders = slice.Resize(f.holders, n.lp.Columns())
	for j := range f.holders {
		f.holders[j] = f.holders[j][:0]
	}
}
