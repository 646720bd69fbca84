package bnb

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
)

const none = -1

// An instance is a problem in the solver's own form. Once built it is only read.
type instance struct {
	costs   []float64
	rows    [][]int32
	demands []int   // each at least 1
	groups  []int32 // by column: its group, or none
	origin  []int32 // by column: its number in the instance that this one came from
}

func newInstance(p Problem) *instance {
	n := p.Matrix.Columns
	in := &instance{costs: make([]float64, n), groups: filled[int32](n, none), origin: sequence(n)}
	for j := range in.costs {
		in.costs[j] = p.Cost(j)
	}
	for i, row := range p.Matrix.Rows {
		if demand := p.Demand(i); demand > 0 {
			in.rows, in.demands = append(in.rows, row), append(in.demands, min(demand, len(row)+1))
		}
	}
	for g, group := range p.Groups {
		for _, j := range group {
			in.groups[j] = int32(g)
		}
	}
	return in
}

// An indexed instance also lists the rows of each column.
type indexed struct {
	*instance
	columns [][]int32
}

func (in *instance) index() *indexed { return &indexed{in, sets.Transpose(in.rows, len(in.costs))} }

// adopt appends column j of another instance.
func (in *instance) adopt(from *instance, j int32) (at int32) {
	in.costs, in.groups, in.origin = append(in.costs, from.costs[j]), append(in.groups, from.groups[j]), append(in.origin, from.origin[j])
	return int32(len(in.costs) - 1)
}

// restrict returns what is left to solve once some columns are settled.
func (in *instance) restrict(uses []coverlp.Use) *instance {
	out, columnMap := &instance{}, make([]int32, len(uses))
	for j, use := range uses {
		switch use {
		case coverlp.Free:
			columnMap[j] = out.adopt(in, int32(j))
		case coverlp.Zero:
			columnMap[j] = dropped
		case coverlp.One:
			columnMap[j] = taken
		}
	}
	arena := make([]int32, sets.Size(in.rows))
	for i, row := range in.rows {
		kept, ones := translate(arena, row, columnMap)
		if demand := in.demands[i] - ones; demand > 0 {
			out.rows, out.demands, arena = append(out.rows, kept), append(out.demands, demand), arena[len(kept):]
		}
	}
	return out
}

// The entries of a column map for columns that are fixed at 0 and at 1.
const dropped, taken = -1, -2

// translate renumbers a row into the start of dst, which has room for all of it.
// It also returns the number of its columns that are taken.
func translate(dst, row, columnMap []int32) (kept []int32, ones int) {
	// Written without branches, which would be mispredicted.
	dst, count := dst[:len(row)], 0
	for _, j := range row {
		at := columnMap[j]
		dst[count] = at
		count += int(^uint32(at) >> 31)
		ones += int(uint32(at+1) >> 31)
	}
	return dst[:count:count], ones
}

// members lists the columns of each group that has more than one.
func (in *instance) members() [][]int32 {
	var all [][]int32
	place := map[int32]int{}
	for j, g := range in.groups {
		if g == none {
			continue
		}
		at, seen := place[g]
		if !seen {
			at, place[g], all = len(all), len(all), append(all, nil)
		}
		all[at] = append(all[at], int32(j))
	}
	return slices.DeleteFunc(all, func(group []int32) bool { return len(group) < 2 })
}

func (in *instance) cost(columns []int32) (sum float64) {
	for _, j := range columns {
		sum += in.costs[j]
	}
	return sum
}

// lift returns the numbers that the columns had in the instance's origin.
func (in *instance) lift(columns []int32) []int32 { return pick(in.origin, columns) }

// lower returns the instance's columns that stand for those of a rising list in its origin.
func (in *instance) lower(list []int32) (columns []int32) {
	for j, origin := range in.origin {
		if _, found := slices.BinarySearch(list, origin); found {
			columns = append(columns, int32(j))
		}
	}
	return columns
}

// trim drops the columns that a cover can spare, the dearest first, and returns
// the rest in rising order. It reports false if they are no cover.
func (in *instance) trim(columns []int32) ([]int32, bool) {
	columns = slices.Clone(columns)
	slices.SortFunc(columns, func(a, b int32) int { return cmp.Or(cmp.Compare(in.costs[b], in.costs[a]), cmp.Compare(a, b)) })
	columns = slices.Compact(columns)
	place, used := filled[int32](len(in.costs), none), map[int32]bool{}
	for at, j := range columns {
		if g := in.groups[j]; g != none {
			if used[g] {
				return nil, false
			}
			used[g] = true
		}
		place[j] = int32(at)
	}
	spare, rowsOf := make([]int, len(in.rows)), make([][]int32, len(columns))
	for i, row := range in.rows {
		for _, j := range row {
			if at := place[j]; at != none {
				spare[i]++
				rowsOf[at] = append(rowsOf[at], int32(i))
			}
		}
		if spare[i] -= in.demands[i]; spare[i] < 0 {
			return nil, false
		}
	}
	kept := columns[:0]
	for at, j := range columns {
		if slices.ContainsFunc(rowsOf[at], func(i int32) bool { return spare[i] == 0 }) {
			kept = append(kept, j)
			continue
		}
		for _, i := range rowsOf[at] {
			spare[i]--
		}
	}
	slices.Sort(kept)
	return kept, true
}
