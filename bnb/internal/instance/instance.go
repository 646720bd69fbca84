// Package instance holds a set cover in the search's own form, and the best cover
// known of one.
package instance

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/lp/covering"
)

// None stands for no column, row or group.
const None = -1

// An Instance is a set cover. Once built it is only read.
type Instance struct {
	Costs   []float64
	Rows    [][]int32
	Demands []int   // each at least 1
	Groups  []int32 // by column: its group, or None
	Origin  []int32 // by column: its number in the instance that this one came from
	Items   []int32 // by row, if the cover is partial: its item, or None if it must be met
	// Sources is set only for a search that is to be proved. It has each row's number in the origin.
	Sources []int32
	Terms
}

// IsProved reports whether the instance's search is to be proved.
func (in *Instance) IsProved() bool { return in.Sources != nil }

// AdoptRow gives the last row what row i of another instance has, unless it has that already.
func (in *Instance) AdoptRow(from *Instance, i int) {
	if from.IsPartial() && len(in.Items) < len(in.Rows) {
		in.Items = append(in.Items, from.Items[i])
	}
	if from.IsProved() && len(in.Sources) < len(in.Rows) {
		in.Sources = append(in.Sources, from.Sources[i])
	}
}

// New returns the instance of a valid problem, as its own origin.
func New(p covering.Problem) *Instance {
	n := p.Matrix.Columns
	in := &Instance{Costs: make([]float64, n), Groups: slice.Filled[int32](n, None), Origin: slice.Sequence(n)}
	for j := range in.Costs {
		in.Costs[j] = p.Cost(j)
	}
	in.Rows = slices.Grow(in.Rows, len(p.Matrix.Rows))
	in.Demands = slices.Grow(in.Demands, len(p.Matrix.Rows))
	for i, row := range p.Matrix.Rows {
		if demand := p.Demand(i); demand > 0 {
			in.Rows = append(in.Rows, row)
			in.Demands = append(in.Demands, min(demand, len(row)+1))
		}
	}
	for g, group := range p.Groups {
		for _, j := range group {
			in.Groups[j] = int32(g)
		}
	}
	return in
}

// AsOrigin returns the instance as its own origin, for a search that is not proved.
func (in *Instance) AsOrigin() *Instance {
	same := *in
	same.Origin = slice.Sequence(len(in.Costs))
	same.Sources = nil
	return &same
}

// An Indexed instance also lists the rows of each column.
type Indexed struct {
	*Instance
	Columns [][]int32
}

// Index lists the rows of each column.
func (in *Instance) Index() *Indexed { return &Indexed{in, sets.Transpose(in.Rows, len(in.Costs))} }

// Adopt appends column j of another instance.
func (in *Instance) Adopt(from *Instance, j int32) (at int32) {
	in.Costs = append(in.Costs, from.Costs[j])
	in.Groups = append(in.Groups, from.Groups[j])
	in.Origin = append(in.Origin, from.Origin[j])
	return int32(len(in.Costs) - 1)
}

// Restrict returns what is left to solve once some columns are settled.
func (in *Instance) Restrict(uses []coverlp.Use) *Instance {
	out := &Instance{Terms: in.Terms}
	columnMap := make([]int32, len(uses))
	for j, use := range uses {
		switch use {
		case coverlp.Free:
			columnMap[j] = out.Adopt(in, int32(j))
		case coverlp.Zero:
			columnMap[j] = Dropped
		case coverlp.One:
			columnMap[j] = Taken
			if in.Budgeted {
				out.Limit -= in.Costs[j]
			}
		}
	}
	var arena Arena
	for i, row := range in.Rows {
		out.AddRow(&arena, row, in.Demands[i], columnMap)
		out.AdoptRow(in, i)
	}
	return out
}

// An Arena is the memory of new rows. It grows in blocks, so that a small part of a
// large instance stays small. The zero value is ready for use.
type Arena struct {
	free  []int32
	block int
}

// AddRow appends a row of another instance, renumbered, unless its taken columns meet its demand.
func (in *Instance) AddRow(a *Arena, row []int32, demand int, columnMap []int32) {
	const largestBlock = 1 << 16
	if len(a.free) < len(row) {
		a.block = max(min(2*a.block, largestBlock), 16*len(row))
		a.free = make([]int32, a.block)
	}
	kept, ones := Translate(a.free, row, columnMap)
	if ones < demand {
		in.Rows = append(in.Rows, kept)
		in.Demands = append(in.Demands, demand-ones)
		a.free = a.free[len(kept):]
	}
}

// The entries of a column map for columns that are fixed at 0 and at 1.
const (
	Dropped = -1
	Taken   = -2
)

// Translate renumbers a row into the start of dst, which has room for all of it.
// It also returns the number of its columns that are taken.
func Translate(dst, row, columnMap []int32) (kept []int32, ones int) {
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

// Members lists the columns of each group that has more than one.
func (in *Instance) Members() [][]int32 {
	var all [][]int32
	place := map[int32]int{}
	for j, g := range in.Groups {
		if g == None {
			continue
		}
		at, seen := place[g]
		if !seen {
			at = len(all)
			place[g] = at
			all = append(all, nil)
		}
		all[at] = append(all[at], int32(j))
	}
	return slices.DeleteFunc(all, func(group []int32) bool { return len(group) < 2 })
}

// Cost returns the sum of the columns' costs.
func (in *Instance) Cost(columns []int32) (sum float64) {
	for _, j := range columns {
		sum += in.Costs[j]
	}
	return sum
}

// Lift returns the numbers that the columns had in the instance's origin.
func (in *Instance) Lift(columns []int32) []int32 { return slice.Pick(in.Origin, columns) }

// Project returns the instance's columns that stand for those of a rising list in its origin.
func (in *Instance) Project(list []int32) (columns []int32) {
	for j, origin := range in.Origin {
		if _, found := slices.BinarySearch(list, origin); found {
			columns = append(columns, int32(j))
		}
	}
	return columns
}

// Trim drops the columns that a cover can spare, the dearest first, and returns
// the rest in rising order. It reports false if they are no cover. The limit of a
// partial one is not checked.
func (in *Instance) Trim(columns []int32) ([]int32, bool) {
	columns = slices.Clone(columns)
	slices.SortFunc(columns, func(a, b int32) int { return cmp.Or(cmp.Compare(in.Costs[b], in.Costs[a]), cmp.Compare(a, b)) })
	columns = slices.Compact(columns)

	place := slice.Filled[int32](len(in.Costs), None)
	used := map[int32]bool{}
	for at, j := range columns {
		if g := in.Groups[j]; g != None {
			if used[g] {
				return nil, false
			}
			used[g] = true
		}
		place[j] = int32(at)
	}

	// Count by how much each row exceeds its demand.
	tally := in.NewTally()
	spare, rowsOf := make([]int, len(in.Rows)), make([][]int32, len(columns))
	for i, row := range in.Rows {
		for _, j := range row {
			if at := place[j]; at != None {
				spare[i]++
				rowsOf[at] = append(rowsOf[at], int32(i))
			}
		}
		spare[i] -= in.Demands[i]
		if spare[i] < 0 {
			tally.Add(int32(i), 1)
		}
	}
	if tally.Broken > 0 {
		return nil, false
	}

	kept := columns[:0]
	for at, j := range columns {
		needing := slices.DeleteFunc(slices.Clone(rowsOf[at]), func(i int32) bool { return spare[i] != 0 })
		if !tally.spares(needing) {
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
