package bnb

import (
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
)

// The sources of an LP's rows that are not among the model's constraints.
const (
	branchRow = -1 // part of what defines the node
	cutRow    = -2 // implied by the others, for whole numbers
)

// A view says what an LP stands for in the model. Nodes share it, and only read it.
type view struct {
	columns []int32 // the model's column for each of the LP's
	rows    []int32 // the model's constraint, branchRow or cutRow
	ones    []int32 // the model's columns that are chosen and have left the LP
	offset  float64 // a lower limit on their cost
}

// source returns what row i of the LP stands for. Rows past the view's are branches.
func (v *view) source(i int) int32 {
	if i < len(v.rows) {
		return v.rows[i]
	}
	return branchRow
}

// A node is a subproblem with its LP.
type node struct {
	*view
	lp     *coverlp.LP
	bound  float64 // proved, in the model's true costs
	parent float64 // its parent's bound
	depth  int
	since  int64 // the worker's count of work when the node was set aside
}

func (n *node) clone() *node {
	twin := *n
	twin.lp = n.lp.Clone()
	return &twin
}

// release gives up the node's memory. A nil node has none.
func (n *node) release() {
	if n != nil {
		n.lp.Release()
	}
}

// A frozen node takes little memory, and any worker can take it up. Its view is
// enough to rebuild the rows that come from the model.
type frozen struct {
	*view
	uses    []coverlp.Use
	derived []coverlp.Row // the branches and cuts, in the LP's order
	basis   coverlp.Basis
	bound   float64
	depth   int
}

// freeze returns the frozen form of n, which it releases.
func (n *node) freeze() *frozen {
	f := &frozen{view: n.view, uses: slices.Clone(n.lp.Uses()), basis: n.lp.Basis(), bound: n.bound, depth: n.depth}
	for i := range n.lp.Rows() {
		if n.source(i) < 0 {
			row := *n.lp.Row(i)
			row.Columns = slices.Clone(row.Columns) // to let go of the matrix
			f.derived = append(f.derived, row)
		}
	}
	n.release()
	return f
}

// thaw rebuilds a frozen node.
func (t *tree) thaw(f *frozen) *node {
	columnMap := filled[int32](len(t.costs), dropped)
	for at, j := range f.columns {
		columnMap[j] = int32(at)
	}
	for _, j := range f.ones {
		columnMap[j] = taken
	}
	var rows []coverlp.Row
	derived, size := f.derived, 0
	for _, source := range f.rows {
		if source >= 0 {
			size += len(t.constraints[source].Columns)
		}
	}
	t.arena = sized(t.arena, size)
	arena := t.arena
	for _, source := range f.rows {
		if source < 0 {
			rows, derived = append(rows, derived[0]), derived[1:]
			continue
		}
		row := t.constraints[source]
		kept, ones := translate(arena, row.Columns, columnMap)
		rows, arena = append(rows, coverlp.Row{Columns: kept, Limit: row.Limit - int32(ones), AtMost: row.AtMost}), arena[len(kept):]
	}
	t.space.Work += int64(size)
	lp := t.space.New(pick(t.working, f.columns), compacted(append(rows, derived...)))
	for j, use := range f.uses {
		lp.Set(int32(j), use)
	}
	lp.SetBasis(f.basis)
	return &node{view: f.view, lp: lp, bound: f.bound, parent: f.bound, depth: f.depth}
}

// compacted moves the rows' columns into one new array.
func compacted(rows []coverlp.Row) []coverlp.Row {
	size := 0
	for _, row := range rows {
		size += len(row.Columns)
	}
	all := make([]int32, size)
	for i := range rows {
		count := copy(all, rows[i].Columns)
		rows[i].Columns, all = all[:count:count], all[count:]
	}
	return rows
}
