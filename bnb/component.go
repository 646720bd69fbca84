package bnb

import (
	"cmp"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/bound"
	"github.com/slscover/slscover/bnb/internal/heuristic"
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/proof"
	"github.com/slscover/slscover/bnb/internal/tiles"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/slice"
)

// methods returns the ways in which a component is searched.
func methods(in *instance.Instance) []job.Method {
	if in.IsPartial() {
		return []job.Method{bound.Branching(), heuristic.Annealing(), bound.Lagrangian()}
	}
	all := []job.Method{
		bound.Branching(),
		heuristic.RowWeighting(),
		heuristic.LNS(),
		bound.Lagrangian(),
	}
	if in.IsProved() {
		return all
	}
	return append(all, tiles.Method())
}

// A component is the search of one independent instance.
type component struct {
	job.State // its Model is nil if time ran out before that was built
	in        *instance.Instance
	bound     float64
	accounts  []*account
	jobs      []*job.Job
	finished  bool
}

// An account is a method with the work that it has had, over its share. The one
// that is most behind goes next, as in stride scheduling.
type account struct {
	job.Method
	pass float64
}

// A slot is one turn of a job.
type slot struct {
	*job.Job
	component      *component
	account        *account
	began, allowed int64
	done           chan struct{}
}

// newComponent finds a first cover of an instance, and prepares its search. The
// starting cover is a rising list in the instance's origin.
func (s *scheduler) newComponent(in *instance.Instance, start []int32) *component {
	indexed := in.Index()
	best := in.NewIncumbent(s.Gap)
	if columns, ok := heuristic.Greedy(s.ctx, indexed); ok {
		indexed.Offer(&best, columns)
	}
	if start != nil {
		columns := in.Project(start)
		ok := true
		if in.IsPartial() {
			columns, ok = heuristic.Extend(s.ctx, indexed, columns)
		}
		if ok {
			indexed.Offer(&best, columns)
		}
	}
	if s.ctx.Err() != nil {
		return &component{State: job.State{Incumbent: best}, in: in}
	}
	in, place := indexed.Clustered()
	best.Columns = slice.Pick(place, best.Columns)
	if s.ctx.Err() != nil {
		return &component{State: job.State{Incumbent: best}, in: in}
	}
	return s.begin(in, best)
}

// begin returns the search of an instance, on a model that suits its incumbent.
func (s *scheduler) begin(in *instance.Instance, best instance.Incumbent) *component {
	c := &component{State: job.State{Model: tree.NewModel(in, &best), Incumbent: best, Threads: s.Threads}, in: in}
	if in.IsProved() {
		c.Model.Record = proof.NewRecord(in)
	}
	if s.host == nil {
		c.Solve = s.solveNested
	}
	for _, m := range s.methods(in) {
		c.accounts = append(c.accounts, &account{Method: m})
	}
	c.Hire = func(routine func(*job.Job)) *job.Job {
		j := &job.Job{Model: c.Model, Incumbent: c.Incumbent}
		j.Worker = turn.New(s.ctx, s.solveLP, uint64(len(c.jobs)))
		c.jobs = append(c.jobs, j)
		j.Employ(func() { routine(j) })
		return j
	}
	return c
}

// nextSlot prepares a turn for the method that is most behind its share. If none
// of its jobs can run and spare is true, it tries the others.
func (c *component) nextSlot(spare bool) *slot {
	for _, a := range c.inLine() {
		j := a.Next(&c.State)
		if j != nil {
			return c.prepare(a, j)
		}
		if !spare {
			break
		}
	}
	return nil
}

// inLine returns the methods that have a claim, the most behind first.
func (c *component) inLine() []*account {
	line := slices.DeleteFunc(slices.Clone(c.accounts), func(a *account) bool { return a.Share(&c.State) == 0 })
	slices.SortStableFunc(line, func(a, b *account) int { return cmp.Compare(a.pass, b.pass) })
	for _, a := range c.accounts {
		if !slices.Contains(line, a) {
			a.pass = line[0].pass // it saves nothing up
		}
	}
	return line
}

func (c *component) charge(a *account, work int64) {
	const leastShare = 0.01
	c.Spent += work
	a.pass += float64(work) / max(a.Share(&c.State), leastShare)
}

// prepare tells a job what the component knows, and sets the length of its turn.
func (c *component) prepare(a *account, j *job.Job) *slot {
	// A job cannot pause within a pass over the matrix, and the others would wait for it.
	const shortestTurn, usualTurn, perEntry = turn.Millisecond, 10 * turn.Millisecond, 4
	longestTurn := min(max(usualTurn, perEntry*int64(c.Model.Entries)), 8*usualTurn)
	if c.Incumbent.Cost < j.Incumbent.Cost {
		j.Incumbent = c.Incumbent
	}
	j.Duals = c.Duals
	j.Busy = true
	j.LastTurn = c.Spent
	t := &slot{j, c, a, j.Space.Work, min(max(c.Spent/50, shortestTurn), longestTurn), make(chan struct{})}
	c.charge(a, t.allowed)
	return t
}

func (t *slot) run() {
	t.Take(t.allowed)
	close(t.done)
}

// merge takes in what a turn has found, and ends the search if nothing is left.
func (c *component) merge(t *slot) {
	t.Busy = false
	if c.finished {
		c.finish()
		return
	}
	c.charge(t.account, t.Space.Work-t.began-t.allowed)
	t.Improved = c.Incumbent.Offer(t.Incumbent.Columns, t.Incumbent.Cost)
	if d := t.Duals; d != nil && (c.Duals == nil || d.Rank > c.Duals.Rank || d.Rank == c.Duals.Rank && d.Bound > c.Duals.Bound) {
		c.Duals = d
		c.Open = max(c.Open, d.Bound)
	}
	t.account.Merge(&c.State, t.Job)
	c.bound = max(c.bound, c.Incumbent.Proved(c.Open))
	if c.Open > c.Incumbent.Cutoff || math.IsInf(c.Open, 1) {
		c.finish()
	}
}

// finish ends the search, and the jobs that are not in a turn.
func (c *component) finish() {
	c.jobs = slices.DeleteFunc(c.jobs, func(j *job.Job) bool {
		if !j.Busy {
			j.Stop()
		}
		return !j.Busy
	})
	c.finished, c.accounts, c.Duals = true, nil, nil
}
