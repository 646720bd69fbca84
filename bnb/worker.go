package bnb

import (
	"context"
	"iter"
	"math/rand/v2"

	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/zerohalf"
)

// Work is counted in units of about a nanosecond.
const millisecond = 1_000_000

// An lpSolver is [coverlp.LP.Solve], or a faulty stand-in for it in a test.
type lpSolver func(*coverlp.LP, context.Context, coverlp.Limits) coverlp.Status

// A worker is the state and scratch memory of one line of work. It runs as a
// coroutine, one turn at a time. Between turns, and only then, the search reads
// and writes its fields.
type worker struct {
	ctx      context.Context
	solveLP  lpSolver
	space    coverlp.Workspace // its Work counts everything that the worker does
	random   *rand.Rand
	nodes    int
	holeCuts bool // whether cuts are sought in the small searches of a heuristic

	until  int64 // the count of work at which the turn ends
	yield  func(struct{}) bool
	resume func() (struct{}, bool)
	stop   func()
	halted bool // the context or the search has ended

	x           []float64
	arena       []int32
	rowScratch  []coverlp.Row
	fromScratch []int32
	pairs       pairFinder
	separator   zerohalf.Separator
}

// employ gives a worker the routine to run in its turns.
func (w *worker) employ(routine func()) {
	w.resume, w.stop = iter.Pull(func(yield func(struct{}) bool) {
		w.yield = yield
		routine()
	})
}

// proceed ends the turn if it is used up, and reports whether to go on.
func (w *worker) proceed() bool {
	if w.space.Work >= w.until {
		return w.pause()
	}
	return !w.halted
}

// pause ends the turn, and reports whether to go on.
func (w *worker) pause() bool {
	w.halted = w.halted || !w.yield(struct{}{}) || w.ctx.Err() != nil
	return !w.halted
}
