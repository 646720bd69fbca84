package structure

import (
	"context"
	"slices"
)

// solveSubtrees solves a fork-free family of subtrees. Without forks, some
// cheapest cover splits the forest into connected parts, one within each chosen
// subtree. So with S given at node v, the rest below v costs
//
//	rest(v, S) = Σ over the children c of min(best(c), rest(c, S)),
//	best(v)    = min over the S at v of cost(S) + rest(v, S),
//
// where rest(c, S) is a choice only if S holds c. A node without demand may also
// take no subtree, at the sum of its children's best.
func solveSubtrees(ctx context.Context, p *Problem) []bool {
	if p.Parents == nil {
		return nil
	}
	f := newFamily(p.Matrix, p.Parents)
	if f.broken() >= 0 {
		return nil
	}
	if _, found := f.findFork(ctx); found {
		return nil
	}
	table := newTable(p.Matrix.Rows)
	for v := len(table) - 1; v >= 0; v-- {
		if ctx.Err() != nil {
			return nil
		}
		table[v].settle(p, p.Demand(v) > 0)
		if parent := p.Parents[v]; parent >= 0 {
			table[parent].addChild(&table[v])
		}
	}
	chosen := make([]bool, p.Matrix.Columns)
	for v := range table {
		if parent := p.Parents[v]; parent >= 0 {
			table[v].inherit(table[parent].taken)
		}
		if j := table[v].taken; j != none {
			chosen[j] = true
		}
	}
	return chosen
}

const none = -1

// An entry is one node's part of the dynamic programme.
type entry struct {
	subtrees []int32
	rest     []float64 // for each of them
	best     float64   // until settle, the sum of the children's
	taken    int32     // the subtree that gives best, or none
}

func newTable(rows [][]int32) []entry {
	table := make([]entry, len(rows))
	for v, row := range rows {
		table[v] = entry{subtrees: row, rest: make([]float64, len(row)), taken: none}
	}
	return table
}

// settle finds the node's best, once all its children are added.
func (e *entry) settle(p *Problem, needed bool) {
	for k, j := range e.subtrees {
		if cost := p.Cost(int(j)) + e.rest[k]; cost < e.best || needed && k == 0 {
			e.best, e.taken = cost, j
		}
	}
}

func (e *entry) addChild(child *entry) {
	e.best += child.best
	at := 0
	for k, j := range e.subtrees {
		for at < len(child.subtrees) && child.subtrees[at] < j {
			at++
		}
		if at < len(child.subtrees) && child.subtrees[at] == j {
			e.rest[k] += min(child.best, child.rest[at])
		} else {
			e.rest[k] += child.best
		}
	}
}

// inherit takes the parent's subtree, which is paid for, if that is no dearer.
func (e *entry) inherit(j int32) {
	if k, holds := slices.BinarySearch(e.subtrees, j); holds && e.rest[k] <= e.best {
		e.taken = j
	}
}
