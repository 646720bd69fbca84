package bnb

import (
	"math"
	"math/rand/v2"
)

// A job is a worker with a role in a part's search.
type job struct {
	worker
	part *part // in a turn, only its instance and model may be read
	role role

	// What the job knows. Either side may improve it.
	goal  goal
	guide *guide

	// The state of a branching job.
	tree    tree
	task    *frozen // the node to take up next, or nil for the root
	donated []*frozen
	idle    bool // it has no node
	hungry  bool // other jobs may lack nodes
	backlog int  // the nodes in the part's pool

	// The search's own record.
	busy                 bool
	done                 chan struct{}
	began, allowed, turn int64
	floor                float64 // the least bound of its nodes, as of the last merge
}

func (p *part) newJob(s *search, r role) *job {
	j := &job{part: p, role: r, goal: p.goal, done: make(chan struct{}, 1)}
	j.ctx, j.solveLP, j.random = s.ctx, s.solveLP, rand.New(rand.NewPCG(uint64(len(p.jobs)), 1))
	j.holeCuts = p.model.isSparse()
	j.employ([roles]func(){branching: j.branch, refilling: j.refill, weighting: j.weigh, relaxing: j.relax}[r])
	p.jobs = append(p.jobs, j)
	return j
}

func (j *job) takeTurn() {
	j.resume()
	j.done <- struct{}{}
}

// branch is the routine of a branching job: it searches below each node that it is given.
func (j *job) branch() {
	t := &j.tree
	*t = tree{worker: &j.worker, model: j.part.model, goal: &j.goal, onRoot: j.publish, onNode: j.donate, cuts: cutPlan{enabled: j.part.model.isSparse()}}
	for {
		var start *node
		if j.task == nil {
			start = t.root(&j.space)
		} else {
			start = t.thaw(j.task)
		}
		if !t.explore(start) {
			return
		}
		if j.idle = true; !j.pause() {
			return
		}
	}
}

// donate gives the pool the shallowest open node once it has waited long. Its
// sibling took that long, so it is likely to be worth the cost of a thaw. This
// makes the search best-first at the top of the tree and depth-first below.
func (j *job) donate() bool {
	// Patience grows with the pool, which bounds its memory.
	const thaws, poolScale = 25, 2000
	t := &j.tree
	for len(t.open) > 0 {
		n := t.open[0]
		tight, _ := n.lp.Tight()
		k := int64(min(len(tight), 400))
		patience := k*k*k/7 + k*int64(n.lp.Rows()+n.lp.Columns())*2 + millisecond/4 // about one thaw
		if !j.hungry || len(j.donated) > 0 {
			patience *= thaws * int64(1+j.backlog/poolScale)
		}
		if j.space.Work-n.since < patience {
			break
		}
		if t.open = t.open[1:]; n.bound > j.goal.limit {
			n.release()
		} else {
			j.donated = append(j.donated, n.freeze())
		}
	}
	return true
}

// publish makes the root's LP the guide of the heuristics.
func (j *job) publish(n *node) {
	t := &j.tree
	_, reduced := n.lp.Bound()
	g := &guide{rank: fromLP, bound: n.bound, reduced: filled(len(t.costs), math.Inf(1))}
	for at, column := range n.columns {
		g.reduced[column] = (reduced[at] - n.lp.Value(int32(at))*tieBreak) * t.unit
	}
	for _, column := range n.ones {
		g.reduced[column] = -t.unit
	}
	j.guide = g
}
