// Package turn runs a routine as a coroutine, in turns that are measured in
// operations and not by the clock. That makes a parallel search reproducible.
package turn

import (
	"context"
	"iter"
	"math"
	"math/rand/v2"

	"github.com/slscover/slscover/internal/coverlp"
)

// Millisecond is about that long in work, which is counted in nanoseconds.
const Millisecond = 1_000_000

// An LPSolver is [coverlp.LP.Solve], or a faulty stand-in for it in a test.
type LPSolver func(*coverlp.LP, context.Context, coverlp.Limits) coverlp.Status

// A Worker is one line of work. Between its turns, and only then, others may read
// and write its fields.
type Worker struct {
	Ctx     context.Context
	SolveLP LPSolver
	Space   coverlp.Workspace // its Work counts everything that the worker does
	Random  *rand.Rand
	Halted  bool // the context or the search has ended

	until  int64 // the count of work at which the turn ends
	yield  func(struct{}) bool
	resume func() (struct{}, bool)
	stop   func()
}

// New returns a worker whose first turn has no end, until it is given a routine.
func New(ctx context.Context, solveLP LPSolver, seed uint64) *Worker {
	return &Worker{Ctx: ctx, SolveLP: solveLP, Random: rand.New(rand.NewPCG(seed, 1)), until: math.MaxInt64}
}

// Employ gives a worker the routine to run in its turns.
func (w *Worker) Employ(routine func()) {
	w.resume, w.stop = iter.Pull(func(yield func(struct{}) bool) {
		w.yield = yield
		routine()
	})
}

// Take runs the routine for about so much work.
func (w *Worker) Take(work int64) {
	w.until = w.Space.Work + work
	w.resume()
}

// Stop makes the routine return.
func (w *Worker) Stop() { w.stop() }

// Proceed ends the turn if it is used up, and reports whether to go on.
func (w *Worker) Proceed() bool {
	if w.Space.Work >= w.until {
		return w.Pause()
	}
	return !w.Halted
}

// Pause ends the turn, and reports whether to go on.
func (w *Worker) Pause() bool {
	w.Halted = w.Halted || !w.yield(struct{}{}) || w.Ctx.Err() != nil
	return !w.Halted
}

// Draw returns one of the items at random.
func (w *Worker) Draw(items []int32) int32 { return items[w.Random.IntN(len(items))] }
