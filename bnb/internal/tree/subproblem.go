package tree

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/presolve"
	"github.com/slscover/slscover/internal/coverlp"
)

// Improve returns a cover that is no dearer than start, and whether it is proved
// optimal within the budget. Both are lists in the instance's origin, start a rising one.
func (s *Searcher) Improve(in *instance.Instance, start []int32, budget int64) (columns []int32, solved bool) {
	end := s.Space.Work + budget
	reduced := presolve.Run(s.Ctx, in, start, presolve.Quick)
	s.Space.Work += reduced.Work
	columns, solved = reduced.Chosen, true
	for _, component := range reduced.Components {
		known := component.Project(start)
		best := component.NewIncumbent(0)
		if component.IsPartial() {
			component.Index().Offer(&best, known)
		} else {
			best.Offer(known, component.Cost(known))
		}
		m := NewModel(component, &best)
		t := s.NewTree(m, &best)
		t.OnNode = func() bool { return s.Space.Work < end }
		solved = t.Explore(m.Root(&s.Space)) && solved
		t.Abandon()
		columns = append(columns, component.Lift(best.Columns)...)
	}
	return columns, solved
}

// Relax solves a node's LP.
func (t *Tree) Relax(n *Node) { t.solve(n, 0) }

// Dive rounds the LP of a node to a cover, fixing columns at random with a
// strong bias to high values. It releases the node.
func (t *Tree) Dive(n *Node) {
	defer n.Release()
	for t.Proceed() && t.solve(n, 0) == coverlp.Optimal {
		t.round(n)
		if t.Incumbent.Found() {
			return
		}
		pickOne, best := int32(instance.None), 0.0
		for j, x := range t.x {
			if n.lp.Uses()[j] != coverlp.Free || x < wholeTolerance {
				continue
			}
			if x > 1-wholeTolerance {
				n.lp.Set(int32(j), coverlp.One)
			} else if score := x * (1 + t.Random.Float64()); score > best {
				pickOne, best = int32(j), score
			}
		}
		if pickOne == instance.None {
			return
		}
		n.lp.Set(pickOne, coverlp.One)
		if t.isBloated(n) {
			t.rebuild(n, nil, true)
		}
	}
}
