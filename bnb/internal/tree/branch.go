package tree

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/internal/coverlp"
)

// A candidate for branching is a set of free columns whose sum in the LP is fractional. One branch
// holds the sum to at most floor, and the other to more.
type candidate struct {
	columns []int32
	floor   int32
}

// split turns two copies of a node into its branches, the lower first. It returns their steps.
func (c candidate) split(sides [2]*Node) [2]*proof.Step {
	steps := sides[0].sides(c)
	for k, n := range sides {
		rows := n.lp.Rows()
		c.apply(n, k == 1)
		if n.step != nil && n.lp.Rows() > rows {
			n.added = append(slices.Clip(n.added), steps[k].Given)
		}
		n.step = steps[k]
	}
	return steps
}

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
	n.exact = false
}

// A trial is the two sides of a candidate, part of the way through their LPs.
type trial struct {
	sides [2]*Node // nil once cut off
	steps [2]*proof.Step
	gains [2]float64
	score float64
}

// branch returns the two sides of the best candidate, the lower first, or just one
// if the other is cut off. This is strong branching by successive halving: each side gets some
// pivots, and the half whose bounds rise most go on to a round that doubles their pivots.
func (t *Tree) branch(n *Node, candidates []candidate, pivots int) (first, second *Node) {
	least := 1e-6 * max(min(t.limit()-n.cost, n.cost), 1e-3*t.Unit)
	trials := make([]trial, len(candidates))
	objective := n.lp.Objective()
	step := n.step
	for round := 0; round == 0 || len(trials) > 1; round++ {
		waiting, keep := trials, (len(trials)+1)/2
		trials = nil
		for k, r := range waiting {
			if round == 0 {
				r.sides = [2]*Node{n.Clone(), n}
				if k == len(waiting)-1 {
					n = nil // the last trial takes it over
				} else {
					r.sides[1] = n.Clone()
				}
				r.steps = candidates[k].split(r.sides)
			}
			if !t.advance(objective, &r, pivots<<max(0, round-1)) {
				releaseAll(slices.Concat(trials, waiting[k+1:]))
				trials = []trial{r}
				break
			}
			r.score = (r.gains[0] + least) * (r.gains[1] + least)
			trials = admit(trials, r, keep)
		}
	}
	best := trials[0]
	t.attach(step, best.steps)
	first, second = best.sides[0], best.sides[1]
	if first == nil || second != nil && best.gains[1] < best.gains[0] {
		first, second = second, first
	}
	n.Release()
	if second != nil {
		t.raise(second) // it may wait long, and holds down the search's bound
	}
	return first, second
}

// admit adds a trial to a list of the best so many, and releases the one that falls out.
func admit(best []trial, r trial, keep int) []trial {
	at := len(best)
	for at > 0 && best[at-1].score < r.score {
		at--
	}
	best = slices.Insert(best, at, r)
	keep = min(keep, len(best))
	releaseAll(best[keep:])
	return best[:keep]
}

func releaseAll(trials []trial) {
	for _, r := range trials {
		r.sides[0].Release()
		r.sides[1].Release()
	}
}

// advance gives each side of a trial more pivots, given its parent's objective. It reports false if that ends
// the contest: a side is cut off, or the worker halts.
func (t *Tree) advance(parent float64, r *trial, pivots int) bool {
	for side, n := range r.sides {
		status := t.solveLP(n, coverlp.Limits{Pivots: pivots, Tolerance: roughTolerance, Brief: true})
		if status == coverlp.Cutoff {
			t.raise(n)
		}
		if status == coverlp.Infeasible || n.Bound > t.Incumbent.Cutoff {
			n.Release()
			r.sides[side] = nil
			return false
		}
		if gain := (n.lp.Objective() - parent) * t.Unit; gain > 0 {
			r.gains[side] = gain
		}
	}
	return t.Proceed()
}

// effort returns how many candidates to try at a node, and for how many pivots at
// first. It rises with the depth that the tree below is likely to have.
func (t *Tree) effort(n *Node) (candidates, pivots int) {
	const fewest, more, shallow, deep = 4, 12, 3, 9
	const fewPivots, pivotsPerRow, mostRows = 8, 0.08, 500
	const trialBytes = 16 << 20 // for the copies of the LP: two for each of the better half
	share := 0.0
	if t.rise > 0 && !math.IsInf(t.limit(), 1) {
		share = min(max(0, (t.limit()-n.cost)/t.rise-shallow)/(deep-shallow), 1)
	}
	affordable := max(2, trialBytes/n.lp.Bytes())
	return min(fewest+int(more*share), affordable), fewPivots + int(pivotsPerRow*share*float64(min(n.lp.Kernel(), mostRows)))
}

// branchBlindly needs nothing from the LP, so the search ends even if every solve
// fails. It branches on a column of a row that the chosen columns leave short.
func (t *Tree) branchBlindly(n *Node) (first, second *Node) {
	uses := n.lp.Uses()
	broken := t.offer(n, func(j int32) bool { return uses[j] == coverlp.One })
	if broken != nil && !broken.AtMost {
		if at := n.firstFree(broken); at >= 0 {
			step := n.step
			down := n.Clone()
			t.attach(step, candidate{columns: broken.Columns[at : at+1]}.split([2]*Node{down, n}))
			return n, down
		}
	}
	if n.step != nil {
		t.recordDeadEnd(n, broken)
	}
	n.Release() // it has no cover, or none cheaper than its chosen columns
	return nil, nil
}
