package tree

import (
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
)

// The sources of an LP's rows that are not among the model's constraints.
const (
	branchRow = -1 // part of what defines the node
	cutRow    = -2 // implied by the others, for whole numbers
)

// A view says what an LP stands for in the model. Nodes share it, and only read it.
type view struct {
	columns []int32       // the model's column for each of the LP's
	rows    []int32       // the model's constraint, branchRow or cutRow
	ones    []int32       // the model's columns that are chosen and have left the LP
	offset  float64       // a lower limit on their cost
	lost    float64       // in the LP's unit, by the rows and waivers that have left it
	facts   []*proof.Fact // by row, if a record is kept: its branch or cut
}

// source returns what row i of the LP stands for. Rows past the view's are branches.
func (v *view) source(i int) int32 {
	if i < len(v.rows) {
		return v.rows[i]
	}
	return branchRow
}

// A Node is a subproblem with its LP.
type Node struct {
	*view
	lp *coverlp.LP
	// Bound is proved for the objective, and cost for the model's true costs. They differ only
	// under a budget. Both hold for the covers within the cutoff.
	Bound, cost float64
	parent      float64 // its parent's cost
	depth       int
	// exact says that its LP is solved with no violation left, or is to be.
	exact bool
	since int64 // the worker's count of work when the node was set aside
	trail
}

// Clone returns a copy with an LP of its own.
func (n *Node) Clone() *Node {
	twin := *n
	twin.lp = n.lp.Clone()
	return &twin
}

// Choose fixes columns of the node's LP at 1.
func (n *Node) Choose(columns []int32) { setFree(n.lp, columns, coverlp.One) }

// Release gives up the node's memory. A nil node has none.
func (n *Node) Release() {
	if n != nil {
		n.lp.Release()
	}
}

// A Stored node takes little memory, and any worker can take it up. Its view is
// enough to rebuild the rows that come from the model.
type Stored struct {
	*view
	uses        []coverlp.Use
	derived     []coverlp.Row // the branches and cuts, in the LP's order
	basis       coverlp.Basis
	weights     []float64 // by row, if the cover is partial
	Bound, cost float64
	depth       int
	trail
}

// Bytes returns about how much memory the node takes.
func (f *Stored) Bytes() int {
	size := 200 + 5*len(f.columns) + 4*(len(f.rows)+len(f.ones)) + 12*len(f.basis.Rows) + 9*len(f.weights) + 8*len(f.facts)
	for _, row := range f.derived {
		size += 40 + 4*len(row.Columns)
	}
	return size
}

// store returns the stored form of n, which it releases.
func (n *Node) store() *Stored {
	f := &Stored{view: n.view, uses: slices.Clone(n.lp.Uses()), basis: n.lp.Basis(), Bound: n.Bound, cost: n.cost, depth: n.depth, trail: n.trail}
	for i := range n.lp.Rows() {
		if i < len(f.basis.Waived) {
			f.weights = append(f.weights, n.lp.Row(i).Weight)
		}
		if n.source(i) < 0 {
			row := *n.lp.Row(i)
			row.Columns = slices.Clone(row.Columns) // to let go of the matrix
			f.derived = append(f.derived, row)
		}
	}
	n.Release()
	return f
}

// Restore rebuilds a stored node.
func (t *Tree) Restore(f *Stored) *Node {
	columnMap := slice.Filled[int32](len(t.costs), instance.Dropped)
	for at, j := range f.columns {
		columnMap[j] = int32(at)
	}
	for _, j := range f.ones {
		columnMap[j] = instance.Taken
	}
	var rows []coverlp.Row
	derived, size := f.derived, 0
	for _, source := range f.rows {
		if source >= 0 {
			size += len(t.constraints[source].Columns)
		}
	}
	t.arena = slice.Resize(t.arena, size)
	arena := t.arena
	for i, source := range f.rows {
		if source < 0 {
			rows = append(rows, derived[0])
			derived = derived[1:]
			continue
		}
		row := t.constraints[source]
		kept, ones := instance.Translate(arena, row.Columns, columnMap)
		row.Columns = kept
		row.Limit -= int32(ones)
		if t.IsPartial() {
			row.Weight = f.weights[i]
		}
		rows = append(rows, row)
		arena = arena[len(kept):]
	}
	t.Space.Work += int64(size)
	lp := t.newLP(&t.Space, f.columns, append(rows, derived...))
	for j, use := range f.uses {
		lp.Set(int32(j), use)
	}
	lp.SetBasis(f.basis)
	return &Node{view: f.view, lp: lp, Bound: f.Bound, cost: f.cost, parent: f.cost, depth: f.depth, trail: f.trail}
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
