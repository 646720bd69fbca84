// Package tree is the branch-and-bound on the covering LP, with reduced-cost
// fixing, presolve at the nodes and zero-half cuts. It searches depth first, and
// can hand its shallowest nodes to others.
package tree

import (
	"math"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/bnb/internal/zerohalf"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// wholeTolerance is the distance from a whole number at which an LP's value
	// counts as that number. Covers are checked exactly, so nothing rests on it.
	wholeTolerance = 1e-4
	// roughTolerance is the violation that is left in the LP of a node that will be
	// branched on anyway. The pivots that would mend it hardly raise the bound.
	roughTolerance = 0.1
	// nearCutoff is the share of the cutoff within which they might close the node.
	nearCutoff = 0.002
)

// A Searcher is a worker with the scratch memory that its trees share.
type Searcher struct {
	*turn.Worker
	// Nodes counts the nodes of all its trees.
	Nodes int
	// AlwaysCut is for tests. It seeks cuts even where they do not pay.
	AlwaysCut bool

	x           []float64
	arena       []int32
	rowScratch  []coverlp.Row
	fromScratch []int32
	extraCosts  []float64
	pairs       pairFinder
	separator   zerohalf.Separator
}

// A Tree is one depth-first search of a model.
type Tree struct {
	*Searcher
	*Model
	Incumbent *instance.Incumbent
	// OnRoot, if set, is called each time that the root's LP has been solved.
	OnRoot func(*Node)
	// OnNode, if set, is called before each node. The search ends if it returns false.
	OnNode func() bool

	// open holds the nodes set aside, the shallowest first, and current the one in hand.
	open    []*Node
	current *Node
	cuts    cutPlan
	// rise is the mean gain in bound from a branch, over the last few.
	rise, rises float64
}

// NewTree returns a search for covers that beat the incumbent.
func (s *Searcher) NewTree(m *Model, incumbent *instance.Incumbent) *Tree {
	return &Tree{Searcher: s, Model: m, Incumbent: incumbent}
}

// Explore searches below a node, which it releases. It reports whether it got to the end.
func (t *Tree) Explore(start *Node) bool {
	for t.current = start; t.current != nil; {
		if !t.Proceed() || t.OnNode != nil && !t.OnNode() {
			return false
		}
		first, second := t.expand(t.current)
		t.current = first
		if second != nil {
			second.since = t.Space.Work
			t.open = append(t.open, second)
		}
		if last := len(t.open) - 1; first == nil && last >= 0 {
			t.current, t.open = t.open[last], t.open[:last]
		}
	}
	return true
}

// Abandon releases the nodes that are left.
func (t *Tree) Abandon() {
	for _, n := range append(t.open, t.current) {
		n.Release()
	}
	t.open = t.open[:0]
	t.current = nil
}

// Surrender gives up the nodes that are left, and the searcher's scratch memory.
func (t *Tree) Surrender() (nodes []*Stored) {
	for _, n := range append(t.open, t.current) {
		if n != nil {
			nodes = append(nodes, n.store())
		}
	}
	t.open, t.current, t.arena = nil, nil, nil
	t.Space = coverlp.Workspace{Work: t.Space.Work}
	return nodes
}

// Donate gives up the shallowest open node, if it has waited for so many times the
// work of restoring it, or the open nodes take too much memory. That returns nil if the cutoff has since passed the node.
func (t *Tree) Donate(patience int64) (node *Stored, ok bool) {
	if len(t.open) == 0 {
		return nil, false
	}
	n := t.open[0]
	k := int64(min(n.lp.Kernel(), 400))
	restoring := k*k*k/7 + k*int64(n.lp.Rows()+n.lp.Columns())*2 + turn.Millisecond/4
	const openBytes = 12 << 20
	if t.Space.Work-n.since < patience*restoring && len(t.open)*n.lp.Bytes() <= openBytes {
		return nil, false
	}
	t.open = t.open[1:]
	if n.Bound > t.Incumbent.Cutoff {
		n.Release()
		return nil, true
	}
	return n.store(), true
}

// Solution returns the duals of the model's rows and the values of its columns, at a
// root that has not been rebuilt.
func (t *Tree) Solution(n *Node) (duals, values []float64) {
	duals = make([]float64, len(t.constraints))
	rows, tight := n.lp.Tight()
	for q, i := range rows {
		duals[i] = max(0, tight[q])
	}
	return duals[:len(t.Rows)], n.lp.Values(nil)
}

// ReducedCosts returns those of a node's LP, by the model's column. One that is
// ruled out has +Inf, and the LP's values break ties.
func (t *Tree) ReducedCosts(n *Node) []float64 {
	const tieBreak = 1e-4 // of the LP's unit of cost, for a column that it takes whole
	_, reduced := n.lp.Bound()
	all := slice.Filled(len(t.costs), math.Inf(1))
	for at, column := range n.columns {
		all[column] = (reduced[at] - n.lp.Value(int32(at))*tieBreak) * t.Unit
	}
	for _, column := range n.ones {
		all[column] = -t.Unit
	}
	return all[:len(t.Costs)]
}

// Floor returns the least bound of the nodes that are left.
func (t *Tree) Floor() float64 {
	least := math.Inf(1)
	if t.current != nil {
		least = t.current.Bound
	}
	for _, n := range t.open {
		least = min(least, n.Bound)
	}
	return least
}

// expand replaces a node by up to two that hold every cover in it worth having,
// or an equal of each.
func (t *Tree) expand(n *Node) (first, second *Node) {
	t.Nodes++
	status := t.tighten(n)
	switch {
	case t.Halted:
		return n, nil
	case n.Bound > t.Incumbent.Cutoff || math.IsInf(n.Bound, 1):
		n.Release()
		return nil, nil
	case status == coverlp.Optimal:
		if n.depth > 0 {
			const memory = 50
			t.rises = min(t.rises+1, memory)
			t.rise += (n.cost - n.parent - t.rise) / t.rises
		}
		n.parent = n.cost
		count, pivots := t.effort(n)
		if candidates := t.candidates(n, count); len(candidates) > 0 {
			return t.branch(n, candidates, pivots)
		}
		if !n.exact {
			n.exact = true
			return n, nil
		}
	}
	return t.branchBlindly(n)
}

// tighten solves a node's LP, with fixing, shrinking and cuts.
func (t *Tree) tighten(n *Node) coverlp.Status {
	loop := t.newLoop(n)
	for first := true; first || t.Proceed(); first = false {
		status := t.solve(n, roughTolerance)
		n.exact = n.exact || n.depth == 0 || loop.rounds > 0 || t.limit()-n.cost < nearCutoff*t.limit()
		if status == coverlp.Optimal && n.exact {
			status = t.solve(n, 0)
		}
		if status != coverlp.Optimal {
			return status
		}

		if n.depth == 0 && t.OnRoot != nil {
			t.OnRoot(n)
		}
		if t.round(n) { // the cutoff has fallen, perhaps to this node
			continue
		}
		t.fix(n)
		if n.Bound > t.Incumbent.Cutoff {
			return coverlp.Cutoff
		}
		if t.waiveUnaffordable(n) {
			continue
		}

		if t.isBloated(n) {
			t.rebuild(n, nil, true)
			continue
		}
		cuts := t.separate(&loop, n)
		if len(cuts) == 0 {
			t.cuts.review(loop, n, t.rise)
			return status
		}
		t.rebuild(n, cuts, false)
	}
	return coverlp.Stopped
}

// solve runs the LP until no violation is above the tolerance, pausing now and
// then, and raises the node's bound.
func (t *Tree) solve(n *Node, tolerance float64) coverlp.Status {
	// A stride of pivots should take about this long, and far longer than its start and end.
	const firstStride = 32
	length := int64(2*turn.Millisecond + 500*(n.lp.Rows()+n.lp.Columns()))
	status := coverlp.Cutoff
	for left, stride := n.lp.Patience(), firstStride; n.Bound <= t.Incumbent.Cutoff; {
		before := t.Space.Work
		status = t.pivot(n, stride, tolerance)
		if status != coverlp.Paused || left <= 0 || !t.Proceed() {
			break
		}
		left -= stride
		if t.Space.Work-before < length {
			stride = min(2*stride, n.lp.Patience())
		} else {
			stride = max(stride/2, 1)
		}
	}
	return status
}

// pivot makes at most the given number of pivots. It raises the node's bound,
// to +Inf if it has no cover.
func (t *Tree) pivot(n *Node, pivots int, tolerance float64) coverlp.Status {
	status := t.solveLP(n, coverlp.Limits{Pivots: pivots, Tolerance: tolerance})
	switch status {
	case coverlp.Infeasible:
		n.Bound = math.Inf(1)
	case coverlp.Stopped:
		t.Halted = true
	default:
		t.raise(n)
	}
	return status
}

// solveLP runs a node's LP under the incumbent's cutoff.
func (t *Tree) solveLP(n *Node, limits coverlp.Limits) coverlp.Status {
	limits.Cutoff = t.cutoff(n)
	t.allow(n)
	status := t.SolveLP(n.lp, t.Ctx, limits)
	if status == coverlp.Infeasible && n.step != nil {
		n.step.Refute(n.terms(1))
	}
	return status
}

// limit returns the most that a cover within the cutoff costs.
func (t *Tree) limit() float64 {
	cost, _ := t.Limits(t.Incumbent.Cutoff)
	return cost
}

// cutoff returns that limit in the terms of a node's LP.
func (t *Tree) cutoff(n *Node) float64 { return (t.limit() - n.offset) / t.Unit }

// allow gives a node's LP what is left of the allowance, with room for the rounding of that.
func (t *Tree) allow(n *Node) {
	const room = 1e-13
	if t.IsPartial() {
		n.lp.Allow(t.Allowance(t.Incumbent) - n.lost*(1-room))
	}
}

// raise gives a node the bounds of its LP's present duals, if they are higher.
func (t *Tree) raise(n *Node) {
	t.allow(n)
	if bound, _ := n.lp.Bound(); !math.IsNaN(bound) {
		cost := n.offset + bound*t.Unit
		if n.step != nil && cost > n.Bound {
			n.step.Evidence = &proof.Evidence{Terms: n.terms(t.Unit), Bound: cost}
		}
		n.cost = max(n.cost, cost)
		n.Bound = max(n.Bound, t.Implied(cost, n.lp.Price(), t.Incumbent))
	}
}

// fix settles the columns whose other value would cost more than the cutoff.
func (t *Tree) fix(n *Node) {
	bound, reduced := n.lp.Bound()
	limit := t.cutoff(n)
	fixed := fixings{}
	for j, use := range n.lp.Uses() {
		if use != coverlp.Free {
			continue
		}
		switch fixing.ByReducedCost(bound, reduced[j], limit) {
		case fixing.Zero:
			n.lp.Set(int32(j), coverlp.Zero)
		case fixing.One:
			n.lp.Set(int32(j), coverlp.One)
		case fixing.Free:
			continue
		}
		if n.step != nil {
			fixed.add(n.columns[j], reduced[j])
		}
	}
	t.recordFixings(n, fixed, bound)
}
