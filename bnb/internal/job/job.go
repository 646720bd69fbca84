// Package job is what the scheduler and the methods of the search know of each other.
//
// A [Method] is one way to work on a component: the tree, a heuristic or a bound.
// Its jobs run in turns, on any thread, and see only their own [Job]. Between turns
// the scheduler copies news both ways, between each job and the component's [State].
package job

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/tree"
)

// A Method is one way to work on a component. The scheduler calls it from one goroutine.
type Method interface {
	// Share returns its claim on the work. The tree's is 1, and 0 is none.
	Share(*State) float64
	// Next returns a job that has work and is not in a turn, or nil.
	Next(*State) *Job
	// Merge takes in a job's turn, once the state has its cover and duals.
	Merge(*State, *Job)
}

// A Job is a worker with what it knows of a component. It may improve the last two.
type Job struct {
	tree.Searcher
	Model     *tree.Model
	Incumbent instance.Incumbent
	Duals     *Duals
	// Busy says that it is in a turn, and Improved that its last one found the best cover.
	Busy, Improved bool
	// LastTurn is the component's count of work when it last began one.
	LastTurn int64
}

// Duals are a dual solution of a component, which tells the heuristics where to look.
// Once built they are only read.
type Duals struct {
	Rank         int
	Bound        float64   // proved, for covers within the cutoff
	ReducedCosts []float64 // by column; +Inf if it is ruled out
}

// FromLP is the rank of the LP's duals. A first-order method's rise from 0 as it converges.
const FromLP = 100

// State is the search of a component, as the merged turns have left it.
type State struct {
	Model     *tree.Model
	Incumbent instance.Incumbent
	Duals     *Duals // nil at first
	// Open is the least cost of a cover that is not yet ruled out. A method may raise it.
	Open float64
	// Spent counts the work of all methods, and Nodes the nodes of the tree.
	Spent   int64
	Nodes   int
	Threads int
	// Hire returns a new job with the given routine.
	Hire func(routine func(*Job)) *Job
}

// IsHuge reports whether the component's LP would take long, and much memory.
func (s *State) IsHuge() bool {
	const rows, entries = 20_000, 8_000_000
	return len(s.Model.Rows) > rows && s.Model.Entries > entries
}

// A Crew is the jobs of a method in which each runs the same routine without end.
// With a Share it makes a [Method].
type Crew struct {
	Routine func(*Job)
	// Most limits the jobs, as do the threads.
	Most int
	// Improved is the component's count of work when one of them last found the best cover.
	Improved int64
	jobs     []*Job
}

// Next returns the job that has waited longest, or a new one.
func (c *Crew) Next(s *State) *Job {
	next := LongestWaiting(c.jobs)
	if next == nil && len(c.jobs) < min(c.Most, s.Threads) {
		next = s.Hire(c.Routine)
		c.jobs = append(c.jobs, next)
	}
	return next
}

// Merge notes a better cover.
func (c *Crew) Merge(s *State, j *Job) {
	if j.Improved {
		c.Improved = s.Spent
	}
}

// LongestWaiting returns the job that is not in a turn and had one least lately, or nil.
func LongestWaiting(jobs []*Job) (next *Job) {
	for _, j := range jobs {
		if !j.Busy && (next == nil || j.LastTurn < next.LastTurn) {
			next = j
		}
	}
	return next
}
