package mip

import (
	"container/heap"
	"math"
)

// maxBasisBytes bounds the memory of the bases that open nodes hold.
const maxBasisBytes = 1 << 28

// A node is a part of the problem: its parent's, with further bounds.
type node struct {
	parent  *node
	depth   int
	bound   float64
	split   boundChange   // the branch that made it
	changes []boundChange // once it is processed, that and all it implied
	mark    int           // the length of the trail after those, while it is on the path
	start   *basis        // its parent's

	// For the pseudo-costs: the signed distance from the parent's point to the
	// branch, or 0, and the parent's objective.
	distance, parentValue float64
}

// tree holds the open nodes, and the way to the node at hand.
type tree struct {
	current     *node
	path        []*node // from the root to the last node that was split
	plunge      []*node // open nodes near the path, the next one last
	queue       queue   // the other open nodes
	backtracks  int     // in this plunge
	closedBound float64 // the least bound of the parts that were closed

	// The root's bound and reduced costs, and the bounds that these pointed to.
	rootBound              float64
	rootCosts, rootArgmins []float64
	rootStale              bool // the cutoff has fallen since they were used
}

// A queue is a heap with the least bound first, and then the greatest depth.
type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)   { *q = append(*q, n.(*node)) }

func (q queue) Less(i, j int) bool {
	return q[i].bound < q[j].bound || q[i].bound == q[j].bound && q[i].depth > q[j].depth
}

func (q *queue) Pop() any { return pop((*[]*node)(q)) }

func pop(nodes *[]*node) *node {
	last := len(*nodes) - 1
	n := (*nodes)[last]
	(*nodes)[last] = nil
	*nodes = (*nodes)[:last]
	return n
}

func (t *tree) depth() int {
	if t.current == nil {
		return 0
	}
	return t.current.depth
}

// openBound returns the least bound of an open node.
func (t *tree) openBound() float64 {
	bound := math.Inf(1)
	if t.current != nil {
		bound = t.current.bound
	}
	if len(t.queue) > 0 {
		bound = min(bound, t.queue[0].bound)
	}
	for _, n := range t.plunge {
		bound = min(bound, n.bound)
	}
	return bound
}

// close gives up a part of the problem in which no solution is below bound.
func (t *tree) close(bound float64) { t.closedBound = min(t.closedBound, bound) }

// next returns the node to process, or nil. It goes on with the plunge while
// that is promising, and otherwise takes the best bound.
func (s *search) next() *node {
	last := s.current
	s.current = nil
	for len(s.plunge) > 0 {
		n := pop(&s.plunge)
		if n.parent != last {
			s.backtracks++
		}
		switch {
		case n.bound > s.cutoff:
			s.close(n.bound)
		case s.promising(n):
			if n.parent == last {
				n.start = nil // the relaxation is there already
			}
			return n
		default:
			heap.Push(&s.queue, n)
		}
	}
	s.backtracks = 0
	for len(s.queue) > 0 {
		n := heap.Pop(&s.queue).(*node)
		if n.bound <= s.cutoff {
			return n
		}
		s.close(n.bound)
	}
	return nil
}

// promising reports whether a node is worth taking out of the order of bounds.
func (s *search) promising(n *node) bool {
	const gapShare, backtracks, blindBacktracks = 0.4, 4, 100
	if math.IsInf(s.cutoff, 1) {
		// An integer column with no bounds could draw a plunge on for ever.
		return s.backtracks <= blindBacktracks && (n.depth <= 2*len(s.integers) || n.depth%4 != 0)
	}
	if len(s.queue) == 0 {
		return s.backtracks <= backtracks
	}
	least := s.queue[0].bound
	return s.backtracks <= backtracks && n.bound <= least+gapShare*max(0, s.cutoff-least)
}

// enter gives the domain the bounds of n's parent. It reports false if bounds
// found since then leave nothing of it.
func (s *search) enter(n *node) bool {
	if n.parent == nil {
		return true
	}
	var missing []*node
	shared := n.parent
	for shared.depth >= len(s.path) || s.path[shared.depth] != shared || s.rootStale && shared.depth > 0 {
		missing = append(missing, shared)
		shared = shared.parent
	}
	s.path = s.path[:shared.depth+1]
	s.domain.undo(shared.mark)
	if s.rootStale && !s.tightenRoot() {
		return false
	}
	for len(missing) > 0 {
		ancestor := pop(&missing)
		for _, c := range ancestor.changes {
			if !s.domain.narrow(c) {
				return false
			}
		}
		ancestor.mark = len(s.domain.trail)
		s.path = append(s.path, ancestor)
	}
	return true
}

// tightenRoot applies the root's reduced costs to a new cutoff.
func (s *search) tightenRoot() bool {
	if s.rootCosts != nil && !(s.fixByReducedCosts(s.rootBound, s.rootCosts, s.rootArgmins) && s.propagate()) {
		return false
	}
	s.rootStale = false
	s.path[0].mark = len(s.domain.trail)
	return true
}

// open adds the two children of n, which is split as b says.
func (s *search) open(n *node, mark int, b branch) {
	if n.parent != nil {
		n.changes = s.domain.since(mark)
	}
	n.mark = len(s.domain.trail)
	s.path = append(s.path, n)
	var start *basis
	if len(s.queue)*(s.lp.Columns()+s.lp.Rows()) < maxBasisBytes {
		start = s.lp.basis()
	}
	value := s.lp.Objective()
	for _, up := range [2]bool{!b.upFirst, b.upFirst} {
		child := &node{parent: n, depth: n.depth + 1, bound: n.bound, split: b.side(up), start: start, parentValue: value}
		if b.learn {
			child.distance = b.distance(up)
		}
		s.plunge = append(s.plunge, child)
	}
}
