// Package bound holds the methods that prove lower limits on a component's cost.
package bound

import (
	"math"

	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
)

// Branching returns the method that searches the tree. Its jobs go depth first, and
// share their shallowest nodes through a pool that is served best bound first.
func Branching() job.Method { return &branching{} }

type branching struct {
	pool      pool
	branchers []*brancher
	work      int64 // of them all
}

// A brancher is the state of one job.
type brancher struct {
	*job.Job
	tree     *tree.Tree
	task     *tree.Stored // the node to take up next, or nil for the root
	donated  []*tree.Stored
	hungry   bool    // other jobs may lack nodes
	retiring bool    // it is to give up its nodes and its memory
	backlog  int     // the nodes in the pool
	merged   int64   // its count of work at the last merge
	floor    float64 // the least bound of its nodes, as of the last merge
}

// Share holds back the LP of a huge model, which would only take time and memory from
// the heuristics. Its work grows with the square of its kernel, and so of a cover's size.
func (m *branching) Share(s *job.State) float64 {
	const leastDelay = 3000 // for each entry
	size := float64(len(s.Incumbent.Columns))
	if s.IsHuge() && s.Incumbent.Found() && float64(s.Spent) < float64(s.Model.Entries)*max(leastDelay, size*size) {
		return 0
	}
	if m.room(s) == 0 && m.active() == 0 {
		return 0
	}
	const yielded = 0.85
	return 1 - yielded*s.Lead()
}

// room returns how many jobs may hold nodes. Each has its own copies of the LP, so a tree
// that is slow and far from its end gets one, and none while another method is well ahead.
func (m *branching) room(s *job.State) int {
	const largeCover, slowNode = 60, 50 * turn.Millisecond
	switch {
	case len(s.Incumbent.Columns) <= largeCover:
		return math.MaxInt // a job more than the threads keeps them busier
	case m.work <= slowNode*int64(s.Nodes) || !s.IsFarFrom(s.TreeBound):
		return s.Threads
	case s.Lead() < 1 || s.Nodes == 0:
		return 1
	}
	return 0
}

// active counts the jobs that hold nodes.
func (m *branching) active() (count int) {
	for _, b := range m.branchers {
		if b.Busy || !b.Idle {
			count++
		}
	}
	return count
}

func (m *branching) Next(s *job.State) *job.Job {
	next, idle := job.Waiting(m.branchers)
	if next == nil {
		rooted := len(m.branchers) > 0
		if rooted && m.pool.len() == 0 || m.active() >= m.room(s) {
			return nil
		}
		next = idle
		if next == nil {
			next = &brancher{}
			next.Job = s.Hire(next.run)
			m.branchers = append(m.branchers, next)
		}
		next.Idle = false
		if rooted {
			next.task = m.pool.pop()
			next.floor = next.task.Bound
		}
	}
	next.hungry = m.room(s) > 1 && s.Threads > 1 && m.pool.len() < s.Threads
	next.backlog = m.pool.len()
	next.retiring = m.active() > m.room(s)
	return next.Job
}

func (m *branching) Merge(s *job.State, j *job.Job) {
	b := job.Find(m.branchers, j)
	for _, n := range b.donated {
		m.pool.push(n)
	}
	s.Nodes += b.Nodes
	m.work += b.Space.Work - b.merged
	b.merged = b.Space.Work
	b.donated = nil
	b.Nodes = 0
	b.floor = b.tree.Floor()
	open := m.pool.floor(s.Incumbent.Cutoff)
	for _, b := range m.branchers {
		open = min(open, b.floor)
	}
	s.TreeBound = max(s.TreeBound, open)
	s.Open = max(s.Open, open)
}

// run searches below each node that the job is given.
func (b *brancher) run(*job.Job) {
	t := b.NewTree(b.Model, &b.Incumbent)
	b.tree, t.OnNode = t, b.donate
	var rows, values []float64
	t.OnRoot = func(n *tree.Node) {
		if rows == nil {
			rows, values = t.Solution(n)
		}
		b.Duals = &job.Duals{Rank: job.FromLP, Bound: n.Bound, ReducedCosts: t.ReducedCosts(n), Rows: rows, Values: values}
	}
	for {
		var start *tree.Node
		if b.task == nil {
			start = t.Recorded(t.Root(&b.Space))
		} else {
			start = t.Restore(b.task)
		}
		if !t.Explore(start) && b.Halted {
			return
		}
		if b.retiring {
			b.donated = append(b.donated, t.Surrender()...)
		}
		b.Idle = true
		if !b.Pause() {
			return
		}
	}
}

// donate gives the pool the shallowest open node once it has waited long. Its
// sibling took that long, so it is likely to be worth the cost of restoring it.
// It reports whether to go on.
func (b *brancher) donate() bool {
	// Patience grows with the pool, which so fills ever more slowly.
	const usual, poolScale = 25, 2000
	for {
		patience := usual * int64(1+b.backlog/poolScale)
		if b.hungry && len(b.donated) == 0 {
			patience = 1
		}
		n, ok := b.tree.Donate(patience)
		if !ok {
			return !b.retiring
		}
		if n != nil {
			b.donated = append(b.donated, n)
		}
	}
}
