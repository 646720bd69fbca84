package placement

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/internal/movable"
)

const (
	// wholePairs and wholeEntries are the sizes up to which the model holds every
	// piece from the start. They take a few seconds and a gigabyte at most.
	wholePairs   = 2e8
	wholeEntries = 40_000_000
	// finishTime is what the last move to most slack may take once the context has ended.
	finishTime = 100 * time.Millisecond
)

// A search is one call of Solve.
type search struct {
	*Layout
	options movable.Options
	best    movable.Result
	sharing *sharing
}

// Solve improves on a result until it is within the gap, or ctx ends. No piece
// may be [Layout.Unreachable].
func (l *Layout) Solve(ctx context.Context, from movable.Result, options movable.Options) (movable.Result, error) {
	return l.solve(ctx, from, options, wholePairs)
}

func (l *Layout) solve(ctx context.Context, from movable.Result, options movable.Options, wholePairs float64) (movable.Result, error) {
	s := &search{Layout: l, options: options, best: from, sharing: l.newSharing()}
	err := movable.ErrTooLarge
	if from.Within(options.Gap) {
		err = nil
	} else if l.pairs(l.allPieces()) <= wholePairs {
		err = s.solveWhole(ctx)
	}
	if errors.Is(err, movable.ErrTooLarge) {
		err = s.solveByRounds(ctx)
	}
	if err != nil && ctx.Err() == nil && !(errors.Is(err, movable.ErrTooLarge) && s.best.HasPlan()) {
		return movable.Result{}, err
	}
	finish := context.WithoutCancel(ctx)
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		finish, cancel = context.WithTimeout(finish, finishTime)
		defer cancel()
	}
	s.best.Plan = l.settle(finish, s.sharing, s.best.Plan, settleRounds)
	return s.best, nil
}

func (s *search) solveWhole(ctx context.Context) error {
	plan, found, err := s.solveFor(ctx, s.allPieces(), s.options.Gap, wholeEntries, true)
	if found {
		s.offer(plan)
	}
	return err
}

// offer takes a plan that covers everything, if it is the best so far.
func (s *search) offer(plan []movable.Position) {
	if cost := s.problem.Cost(plan); cost < s.best.Cost {
		s.best.Plan, s.best.Cost = plan, cost
	}
}

// solveFor solves the model of the wanted pieces, which may be all, and raises the bound.
func (s *search) solveFor(ctx context.Context, wanted []bool, gap float64, limit int, whole bool) (plan []movable.Position, found bool, err error) {
	s.options.Report("placements", s.best)
	d, err := s.newDraft(ctx, wanted, s.best.Plan, s.options.Threads, limit)
	if err != nil {
		return nil, false, err
	}
	d.reduce(ctx)
	m := d.model(ctx)
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	options := bnb.Options{Gap: gap, Threads: s.options.Threads, Start: d.columnsFor(m, s.best.Plan)}
	if s.options.Progress != nil {
		options.Progress = func(p bnb.Progress) {
			now := s.best
			if now.Bound, now.Nodes = max(now.Bound, p.Bound), now.Nodes+p.Nodes; whole {
				now.Cost = min(now.Cost, p.Cost)
			}
			s.options.Report(p.Phase, now)
		}
	}
	result, err := bnb.Solve(ctx, m.Problem, options)
	if err != nil {
		return nil, false, err
	}
	s.best.Bound, s.best.Nodes = max(s.best.Bound, result.Bound), s.best.Nodes+result.Nodes
	if result.Status == bnb.Infeasible {
		s.best.Bound = math.Inf(1)
	}
	return m.plan(result), result.Status == bnb.Optimal || result.Status == bnb.Feasible, nil
}

func (m Model) plan(result bnb.Result) []movable.Position {
	plan := make([]movable.Position, len(result.Columns))
	for k, column := range result.Columns {
		plan[k] = m.Columns[column]
	}
	return plan
}
