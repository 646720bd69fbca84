package structure

import (
	"context"
	"fmt"
	"slices"

	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/lp/covering"
)

// A Fork is two subtrees that cross. Each has two nodes that the other lacks,
// and the path between the one pair meets the path between the other.
type Fork struct {
	// Columns are the two subtrees.
	Columns [2]int
	// Ends are, for each, the rows at the ends of its path.
	Ends [2][2]int
	// Row is a node on both paths.
	Row int
}

// FindFork looks for a fork among the columns of a matrix whose rows are the nodes
// of a forest, given as in [Problem]. A column that is not a subtree is an error,
// and so is the end of ctx.
func FindFork(ctx context.Context, matrix covering.Matrix, parents []int) (fork Fork, found bool, err error) {
	if err := matrix.Validate(); err != nil {
		return Fork{}, false, err
	}
	if err := validateParents(parents, len(matrix.Rows)); err != nil {
		return Fork{}, false, err
	}
	f := newFamily(matrix, parents)
	if j := f.broken(); j >= 0 {
		return Fork{}, false, fmt.Errorf("column %d: its rows are not connected in the forest", j)
	}
	fork, found = f.findFork(ctx)
	if found {
		return fork, true, nil
	}
	return Fork{}, false, ctx.Err()
}

func validateParents(parents []int, rows int) error {
	if len(parents) != rows {
		return fmt.Errorf("%d parents for %d rows", len(parents), rows)
	}
	for i, parent := range parents {
		if parent < -1 || parent >= i {
			return fmt.Errorf("row %d: parent is %d, neither an earlier row nor -1", i, parent)
		}
	}
	return nil
}

// A family is sets of nodes of a forest.
type family struct {
	parents    []int
	neighbours [][]int32
	at         [][]int32 // the sets at each node
	nodes      [][]int32 // each set's nodes; a subtree's top comes first
	inside     []int32   // for a node, the last set marked that holds it, plus one
}

func newFamily(matrix covering.Matrix, parents []int) *family {
	f := &family{parents: parents, neighbours: make([][]int32, len(parents)), at: matrix.Rows,
		nodes: sets.Transpose(matrix.Rows, matrix.Columns), inside: make([]int32, len(parents))}
	for v, parent := range parents {
		if parent >= 0 {
			f.neighbours[v] = append(f.neighbours[v], int32(parent))
			f.neighbours[parent] = append(f.neighbours[parent], int32(v))
		}
	}
	return f
}

func (f *family) mark(s int32) {
	for _, v := range f.nodes[s] {
		f.inside[v] = s + 1
	}
}

// broken returns a set that is not connected, or −1.
func (f *family) broken() int {
	for s, nodes := range f.nodes {
		f.mark(int32(s))
		for k, v := range nodes {
			if parent := f.parents[v]; k > 0 && (parent < 0 || int(f.inside[parent]) != s+1) {
				return s
			}
		}
	}
	return -1
}

// findFork tests in full only the pairs S, T of which each leaves the other by two
// edges or more. The edges by which T leaves S are counted on S's border. Those by
// which S leaves T number 2 + Σ (degree in S − 2) over the nodes of both, to which
// only S's leaves and branchings add. It finds nothing if ctx ends.
func (f *family) findFork(ctx context.Context) (Fork, bool) {
	leaves, excess := make([]int, len(f.nodes)), make([]int, len(f.nodes))
	var shared, twice []int32
	for s := int32(0); int(s) < len(f.nodes) && ctx.Err() == nil; s++ {
		f.mark(s)
		twice = twice[:0]
		for _, v := range f.nodes[s] {
			degree := 0
			for _, w := range f.neighbours[v] {
				if f.inside[w] == s+1 {
					degree++
					continue
				}
				shared = sets.Intersect(shared[:0], f.at[v], f.at[w])
				for _, t := range shared {
					leaves[t]++
					if leaves[t] == 2 && t > s {
						twice = append(twice, t)
					}
				}
			}
			for k := 0; degree != 2 && k < len(f.at[v]); k++ {
				excess[f.at[v][k]] += degree - 2
			}
		}
		for _, t := range twice {
			if excess[t] >= 0 {
				if fork, found := f.forkOf(s, t); found {
					return fork, true
				}
			}
		}
		f.forget(s, leaves, excess)
	}
	return Fork{}, false
}

// forget clears the counts made for S, all at its border, leaves and branchings.
func (f *family) forget(s int32, leaves, excess []int) {
	for _, v := range f.nodes[s] {
		if near := f.neighbours[v]; len(near) == 2 && f.inside[near[0]] == s+1 && f.inside[near[1]] == s+1 {
			continue
		}
		for _, t := range f.at[v] {
			leaves[t], excess[t] = 0, 0
		}
	}
}

// forkOf looks for a shared node from which each of two subtrees leads to nodes
// of its own in two directions.
func (f *family) forkOf(s, t int32) (Fork, bool) {
	shared := sets.Intersect(nil, f.nodes[s], f.nodes[t])
	ofS, ofT := f.ownEnds(s, shared), f.ownEnds(t, shared)
	for k, v := range shared {
		if ofS[k][1] != none && ofT[k][1] != none {
			return Fork{[2]int{int(s), int(t)}, [2][2]int{ofS[k], ofT[k]}, int(v)}, true
		}
	}
	return Fork{}, false
}

// ends holds up to two nodes, then none.
type ends = [2]int

func addEnd(e *ends, node int) {
	if e[0] == none {
		e[0] = node
	} else if e[1] == none {
		e[1] = node
	}
}

// ownEnds returns, for each of the shared nodes, up to two nodes of S that are
// not shared and that lie in different directions from it.
func (f *family) ownEnds(s int32, shared []int32) []ends {
	found := slices.Repeat([]ends{{none, none}}, len(shared))
	place := func(v int) (int, bool) { return slices.BinarySearch(shared, int32(v)) }
	for _, v := range f.nodes[s] {
		if _, isShared := place(int(v)); !isShared {
			if k, hangs := place(f.parents[v]); hangs {
				addEnd(&found[k], int(v))
			}
		}
	}
	if top := f.nodes[s][0]; top != shared[0] {
		addEnd(&found[0], int(top))
	}
	for k := len(shared) - 1; k > 0; k-- {
		up, _ := place(f.parents[shared[k]])
		addEnd(&found[up], found[k][0])
	}
	// Now the direction of the parent. It matters only to a node with just one end
	// below it, and any other end of the parent's lies that way.
	for k := 1; k < len(shared); k++ {
		up, _ := place(f.parents[shared[k]])
		if below, other := found[k][0], found[up][0]; below != none {
			if other == below {
				other = found[up][1]
			}
			addEnd(&found[k], other)
		}
	}
	return found
}
