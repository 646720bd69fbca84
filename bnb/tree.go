package bnb

import (
	"math"
	"slices"

	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/coverlp"
)

const (
	// wholeTolerance is the distance from a whole number at which an LP's value
	// counts as that number. Covers are checked exactly, so nothing rests on it.
	wholeTolerance = 1e-6
	// roughTolerance is the violation that is left in the LP of a node that will be
	// branched on anyway. The pivots that would mend it hardly raise the bound.
	roughTolerance = 0.1
	// nearLimit is the share of the limit within which they might close the node.
	nearLimit = 0.002
)

// A tree is one worker's depth-first search of a model.
type tree struct {
	*worker
	*model
	goal *goal
	// open holds the nodes set aside, the shallowest first, and current the one in hand.
	open    []*node
	current *node
	cuts    cutPlan
	// rise is the mean gain in bound from a branch, over the last few.
	rise, rises float64
	// onRoot, if set, is called each time that the root's LP has been solved.
	onRoot func(*node)
	// onNode, if set, is called before each node. The search ends if it returns false.
	onNode func() bool
}

// explore searches below a node, which it releases. It reports whether it got to the end.
func (t *tree) explore(start *node) bool {
	for t.current = start; t.current != nil; {
		if !t.proceed() || t.onNode != nil && !t.onNode() {
			return false
		}
		first, second := t.expand(t.current)
		if t.current = first; second != nil {
			second.since = t.space.Work
			t.open = append(t.open, second)
		}
		if last := len(t.open) - 1; first == nil && last >= 0 {
			t.current, t.open = t.open[last], t.open[:last]
		}
	}
	return true
}

// abandon releases the nodes that are left.
func (t *tree) abandon() {
	for _, n := range append(t.open, t.current) {
		n.release()
	}
	t.open, t.current = t.open[:0], nil
}

// floor returns the least bound of the nodes that are left.
func (t *tree) floor() float64 {
	least := math.Inf(1)
	if t.current != nil {
		least = t.current.bound
	}
	for _, n := range t.open {
		least = min(least, n.bound)
	}
	return least
}

// expand replaces a node by up to two that hold every cover in it worth having,
// or an equal of each.
func (t *tree) expand(n *node) (first, second *node) {
	t.nodes++
	status := t.tighten(n)
	switch {
	case t.halted:
		return n, nil
	case n.bound > t.goal.limit || math.IsInf(n.bound, 1):
		n.release()
		return nil, nil
	case status == coverlp.Optimal:
		if n.depth > 0 {
			const memory = 50
			t.rises = min(t.rises+1, memory)
			t.rise += (n.bound - n.parent - t.rise) / t.rises
		}
		n.parent = n.bound
		count, pivots := t.effort(n)
		if choices := t.choices(n, count); len(choices) > 0 {
			return t.branch(n, choices, pivots)
		}
	}
	return t.branchBlindly(n)
}

// tighten solves a node's LP, with fixing, shrinking and cuts.
func (t *tree) tighten(n *node) coverlp.Status {
	loop := t.cuts.newLoop(n)
	for {
		status := t.solve(n, roughTolerance)
		if status == coverlp.Optimal && (n.depth == 0 || loop.rounds > 0 || t.goal.limit-n.bound < nearLimit*t.goal.limit) {
			status = t.solve(n, 0)
		}
		if status != coverlp.Optimal {
			return status
		}
		if n.depth == 0 && t.onRoot != nil {
			t.onRoot(n)
		}
		t.round(n)
		if t.fix(n); n.bound > t.goal.limit {
			return coverlp.Cutoff
		}
		if t.isBloated(n) {
			t.rebuild(n, nil, true)
		} else if cuts := t.separate(&loop, n); len(cuts) > 0 {
			t.rebuild(n, cuts, false)
		} else {
			t.cuts.review(loop, n, t.rise)
			return status
		}
	}
}

// solve runs the LP until no violation is above the tolerance, pausing now and
// then, and raises the node's bound.
func (t *tree) solve(n *node, tolerance float64) coverlp.Status {
	// A stride of pivots should take about this long, and far longer than its start and end.
	const firstStride = 32
	length := int64(2*millisecond + 500*(n.lp.Rows()+n.lp.Columns()))
	status := coverlp.Cutoff
	for left, stride := n.lp.Patience(), firstStride; n.bound <= t.goal.limit; {
		before := t.space.Work
		if status = t.pivot(n, stride, tolerance); status != coverlp.Paused || left <= 0 || !t.proceed() {
			break
		}
		if left -= stride; t.space.Work-before < length {
			stride = min(2*stride, n.lp.Patience())
		} else {
			stride = max(stride/2, 1)
		}
	}
	return status
}

// pivot makes at most the given number of pivots. It raises the node's bound,
// to +Inf if it has no cover.
func (t *tree) pivot(n *node, pivots int, tolerance float64) coverlp.Status {
	status := t.solveLP(n.lp, t.ctx, coverlp.Limits{Cutoff: t.cutoff(n), Pivots: pivots, Tolerance: tolerance})
	switch status {
	case coverlp.Infeasible:
		n.bound = math.Inf(1)
	case coverlp.Stopped:
		t.halted = true
	default:
		t.raise(n)
	}
	return status
}

// cutoff returns the goal's limit in the terms of a node's LP.
func (t *tree) cutoff(n *node) float64 { return (t.goal.limit - n.offset) / t.unit }

// raise gives a node the bound of its LP's present duals, if that is higher.
func (t *tree) raise(n *node) {
	if bound, _ := n.lp.Bound(); n.offset+bound*t.unit > n.bound {
		n.bound = n.offset + bound*t.unit
	}
}

// fix settles the columns whose other value would cost more than the limit.
func (t *tree) fix(n *node) {
	bound, reduced := n.lp.Bound()
	limit := t.cutoff(n)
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
		}
	}
}

// round offers the LP's solution, if it is whole.
func (t *tree) round(n *node) {
	t.x = n.lp.Values(t.x)
	if !slices.ContainsFunc(t.x, isFractional) {
		t.offer(n, func(j int32) bool { return t.x[j] > 0.5 })
	}
}

func isFractional(x float64) bool { return math.Abs(x-math.Round(x)) > wholeTolerance }

// offer gives the goal the chosen columns, if they meet the node's rows. If not,
// it returns a row that they break.
func (t *tree) offer(n *node, chosen func(j int32) bool) (broken *coverlp.Row) {
	for i := range n.lp.Rows() {
		row, sum := n.lp.Row(i), int32(0)
		for _, j := range row.Columns {
			if chosen(j) {
				sum++
			}
		}
		t.space.Work += int64(2 * len(row.Columns))
		if row.AtMost && sum > row.Limit {
			return row
		}
		if !row.AtMost && sum < row.Limit && broken == nil && n.source(i) != cutRow {
			broken = row
		}
	}
	if broken == nil {
		columns := slices.Clone(n.ones)
		for j, column := range n.columns {
			if chosen(int32(j)) {
				columns = append(columns, column)
			}
		}
		t.goal.offer(columns, t.cost(columns))
	}
	return broken
}
