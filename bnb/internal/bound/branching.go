// Package bound holds the methods that prove lower limits on a component's cost.
package bound

import (
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/tree"
)

// Branching returns the method that searches the tree. Its jobs go depth first, and
// share their shallowest nodes through a pool that is served best bound first.
func Branching() job.Method { return &branching{} }

type branching struct {
	pool      pool
	branchers []*brancher
}

// A brancher is the state of one job.
type brancher struct {
	*job.Job
	tree    *tree.Tree
	task    *tree.Stored // the node to take up next, or nil for the root
	donated []*tree.Stored
	hungry  bool    // other jobs may lack nodes
	backlog int     // the nodes in the pool
	floor   float64 // the least bound of its nodes, as of the last merge
}

// Share holds back the LP of a huge model, which would only take time and memory from
// the heuristics. Its work grows with the square of its kernel, and so of a cover's size.
func (*branching) Share(s *job.State) float64 {
	const leastDelay = 3000 // for each entry
	size := float64(len(s.Incumbent.Columns))
	if s.IsHuge() && s.Incumbent.Found() && float64(s.Spent) < float64(s.Model.Entries)*max(leastDelay, size*size) {
		return 0
	}
	const yielded = 0.85
	return 1 - yielded*s.Lead()
}

func (m *branching) Next(s *job.State) *job.Job {
	next, idle := job.Waiting(m.branchers)
	if next == nil {
		rooted := len(m.branchers) > 0
		// A job more than the threads keeps them busier, but holds its own copies of the LP.
		const largeCover = 60
		full := idle == nil && len(m.branchers) >= s.Threads && len(s.Incumbent.Columns) > largeCover
		if rooted && m.pool.len() == 0 || full {
			return nil
		}
		if next = idle; next == nil {
			next = &brancher{}
			next.Job, m.branchers = s.Hire(next.run), append(m.branchers, next)
		}
		if next.Idle = false; rooted {
			next.task = m.pool.pop()
			next.floor = next.task.Bound
		}
	}
	next.hungry, next.backlog = s.Threads > 1 && m.pool.len() < s.Threads, m.pool.len()
	return next.Job
}

func (m *branching) Merge(s *job.State, j *job.Job) {
	b := job.Find(m.branchers, j)
	for _, n := range b.donated {
		m.pool.push(n)
	}
	s.Nodes += b.Nodes
	b.donated, b.Nodes, b.floor = nil, 0, b.tree.Floor()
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
			start = t.Root(&b.Space)
		} else {
			start = t.Restore(b.task)
		}
		if !t.Explore(start) {
			return
		}
		if b.Idle = true; !b.Pause() {
			return
		}
	}
}

// donate gives the pool the shallowest open node once it has waited long. Its
// sibling took that long, so it is likely to be worth the cost of restoring it.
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
			return true
		}
		if n != nil {
			b.donated = append(b.donated, n)
		}
	}
}
