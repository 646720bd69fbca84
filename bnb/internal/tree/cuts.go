package tree

import "github.com/slscover/slscover/internal/coverlp"

const (
	// sparseRow is the mean number of columns in a row up to which cuts are sought.
	// The cuts of longer rows slow the LP by more than they shrink the tree.
	sparseRow = 50
	// largeCover is the size of cover from which they are sought. A round of cuts mends
	// every region at once, and a branch only one. But on a small problem cuts draw the
	// duals away from the rows that guide the branching, and slow the search severalfold.
	largeCover = 75
	// longestCut is the most entries that a cut may have.
	longestCut = 200
)

// A cutPlan backs off from cuts below the root for as long as they gain little.
type cutPlan struct {
	wait, skip int // in nodes
}

// A cutLoop is the rounds of cuts at one node.
type cutLoop struct {
	rounds int       // the most to make
	bounds []float64 // before each round
}

func (t *Tree) newLoop(n *Node) cutLoop {
	const rootRounds, nodeRounds = 50, 3
	switch p := &t.cuts; {
	case t.IsPartial() || !t.AlwaysCut && (!t.IsSparse() || len(t.Incumbent.Columns) < largeCover):
	case n.depth == 0:
		return cutLoop{rounds: rootRounds}
	case p.skip == 0:
		return cutLoop{rounds: nodeRounds}
	default:
		p.skip--
	}
	return cutLoop{}
}

// review judges the cuts of a node that stays open against the usual gain of a branch.
func (p *cutPlan) review(c cutLoop, n *Node, rise float64) {
	const enough, longestWait = 0.3, 32
	switch {
	case len(c.bounds) == 0:
	case n.Bound-c.bounds[0] > enough*rise:
		p.wait = 0
	default:
		p.wait = min(2*p.wait+1, longestWait)
		p.skip = p.wait
	}
}

// separate returns the cuts of the next round, or none if the last ones did not pay.
func (t *Tree) separate(c *cutLoop, n *Node) []coverlp.Row {
	// The rounds go on while so many of them close this share of the gap.
	look, share := 3, 0.03
	if n.depth > 0 {
		look, share = 1, 0.1
	}
	done, gap := len(c.bounds), min(t.Incumbent.Cutoff-n.Bound, n.Bound/50)
	if done >= c.rounds || done >= look && n.Bound-c.bounds[done-look] < share*gap {
		return nil
	}
	c.bounds = append(c.bounds, n.Bound)
	t.separator.Work = 0
	t.separator.Plain = n.step != nil
	cuts := t.separator.Separate(n.lp, 5+n.lp.Kernel()/5, longestCut, t.Random)
	t.Space.Work += t.separator.Work
	return cuts
}
