package bnb

import "github.com/slscover/slscover/internal/coverlp"

// This file holds the small searches that the heuristics make.

// improve returns a cover that is no dearer than start, and whether it is proved
// optimal within the budget. Both are lists in the instance's origin, start a rising one.
func (w *worker) improve(in *instance, start []int32, budget int64) (columns []int32, solved bool) {
	end := w.space.Work + budget
	reduced := presolve(w.ctx, in, start, quick)
	w.space.Work += reduced.work
	columns, solved = reduced.chosen, true
	for _, part := range reduced.parts {
		known := part.lower(start)
		m := newModel(part, part.cost(known))
		g := newGoal(m.grain, 0)
		g.offer(known, part.cost(known))
		t := tree{worker: w, model: m, goal: &g, cuts: cutPlan{enabled: w.holeCuts}, onNode: func() bool { return w.space.Work < end }}
		solved = t.explore(m.root(&w.space)) && solved
		t.abandon()
		columns = append(columns, part.lift(g.columns)...)
	}
	return columns, solved
}

// plunge rounds the LP of a node to a cover, fixing columns at random with a
// strong bias to high values. It releases the node.
func (t *tree) plunge(n *node) {
	defer n.release()
	for t.proceed() && t.solve(n, 0) == coverlp.Optimal {
		if t.round(n); t.goal.found() {
			return
		}
		pickOne, best := int32(none), 0.0
		for j, x := range t.x {
			if n.lp.Uses()[j] != coverlp.Free || x < wholeTolerance {
				continue
			}
			if x > 1-wholeTolerance {
				n.lp.Set(int32(j), coverlp.One)
			} else if score := x * (1 + t.random.Float64()); score > best {
				pickOne, best = int32(j), score
			}
		}
		if pickOne == none {
			return
		}
		if n.lp.Set(pickOne, coverlp.One); t.isBloated(n) {
			t.rebuild(n, nil, true)
		}
	}
}
