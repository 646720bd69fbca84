package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
)

// A candidate for branching is a set of free columns whose sum in the LP is fractional. One branch
// holds the sum to at most floor, and the other to more.
type candidate struct {
	columns []int32
	floor   int32
}

// apply turns a node into one of its branches.
func (c candidate) apply(n *Node, up bool) {
	switch {
	case up && int(c.floor)+1 == len(c.columns):
		setFree(n.lp, c.columns, coverlp.One)
	case up:
		n.lp.AddRow(coverlp.Row{Columns: c.columns, Limit: c.floor + 1})
	case c.floor == 0:
		setFree(n.lp, c.columns, coverlp.Zero)
	default:
		n.lp.AddRow(coverlp.Row{Columns: c.columns, Limit: c.floor, AtMost: true})
	}
	n.depth++
}

// A trial is the two sides of a candidate, part of the way through their LPs.
type trial struct {
	sides [2]*Node // nil once cut off
	gains [2]float64
	score float64
}

// branch returns the two sides of the best candidate, the lower first, or just one
// if the other is cut off. This is strong branching by successive halving: each side gets some
// pivots, and the half whose bounds rise most go on to a round that doubles their pivots.
func (t *Tree) branch(n *Node, candidates []candidate, pivots int) (first, second *Node) {
	trials := make([]trial, len(candidates))
	least := 1e-6 * max(min(t.Incumbent.Cutoff-n.Bound, n.Bound), 1e-3*t.Unit)
	for round := 0; round == 0 || len(trials) > 1; round++ {
		keep := (len(trials) + 1) / 2
		for k := range trials {
			r := &trials[k]
			if round == 0 {
				r.sides = [2]*Node{n.Clone(), n.Clone()}
				candidates[k].apply(r.sides[0], false)
				candidates[k].apply(r.sides[1], true)
			}
			if !t.advance(n, r, pivots<<max(0, round-1)) {
				r.score, keep = math.Inf(1), 1
				break
			}
			r.score = (r.gains[0] + least) * (r.gains[1] + least)
		}
		slices.SortStableFunc(trials, func(a, b trial) int { return cmp.Compare(b.score, a.score) })
		for _, r := range trials[keep:] {
			r.sides[0].Release()
			r.sides[1].Release()
		}
		trials = trials[:keep]
	}
	best := trials[0]
	if first, second = best.sides[0], best.sides[1]; first == nil || second != nil && best.gains[1] < best.gains[0] {
		first, second = second, first
	}
	if n.Release(); second != nil {
		t.raise(second) // it may wait long, and holds down the search's bound
	}
	return first, second
}

// advance gives each side of a trial more pivots. It reports false if that ends
// the contest: a side is cut off, or the worker halts.
func (t *Tree) advance(parent *Node, r *trial, pivots int) bool {
	for side, n := range r.sides {
		status := t.SolveLP(n.lp, t.Ctx, coverlp.Limits{Cutoff: t.cutoff(n), Pivots: pivots, Tolerance: roughTolerance})
		if status == coverlp.Cutoff {
			t.raise(n)
		}
		if status == coverlp.Infeasible || n.Bound > t.Incumbent.Cutoff {
			n.Release()
			r.sides[side] = nil
			return false
		}
		if gain := (n.lp.Objective() - parent.lp.Objective()) * t.Unit; gain > 0 {
			r.gains[side] = gain
		}
	}
	return t.Proceed()
}

// effort returns how many candidates to try at a node, and for how many pivots at
// first. It rises with the depth that the tree below is likely to have.
func (t *Tree) effort(n *Node) (candidates, pivots int) {
	const fewest, more, shallow, deep = 4, 12, 3, 9
	const pivotsPerRow, mostRows = 0.08, 500
	share := 0.0
	if t.rise > 0 && !math.IsInf(t.Incumbent.Cutoff, 1) {
		share = min(max(0, (t.Incumbent.Cutoff-n.Bound)/t.rise-shallow)/(deep-shallow), 1)
	}
	tight, _ := n.lp.Tight()
	return fewest + int(more*share), fewest + int(pivotsPerRow*share*float64(min(len(tight), mostRows)))
}

// branchBlindly needs nothing from the LP, so the search ends even if every solve
// fails. It branches on a column of a row that the chosen columns leave short.
func (t *Tree) branchBlindly(n *Node) (first, second *Node) {
	uses := n.lp.Uses()
	broken := t.offer(n, func(j int32) bool { return uses[j] == coverlp.One })
	if broken != nil && !broken.AtMost {
		if at := slices.IndexFunc(broken.Columns, func(j int32) bool { return uses[j] == coverlp.Free }); at >= 0 {
			c, down := candidate{columns: broken.Columns[at : at+1]}, n.Clone()
			c.apply(n, true)
			c.apply(down, false)
			return n, down
		}
	}
	n.Release() // it has no cover, or none cheaper than its chosen columns
	return nil, nil
}
