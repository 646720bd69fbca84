package movable

import (
	"context"
	"errors"
	"time"
)

// finishTime is what the last move to most slack may take once the context has ended.
const finishTime = 100 * time.Millisecond

// A search solves a problem.
type search struct {
	*Problem
	method     Method
	options    Options
	demands    []int // of the whole problem, by piece
	best       Result
	allocation *allocation
	buffer     []float64
}

func newSearch(p *Problem, method Method, from Result, options Options) *search {
	demands := p.Demands()
	return &search{Problem: p, method: method, options: options, demands: demands, best: from, allocation: newAllocation(demands)}
}

// Solve improves on a result until it is within the gap, ctx ends, or the model
// outgrows its limit. The last is an error only if there is no plan. Each site
// ends up where it has the most slack. No piece may be [Unreachable].
func Solve(ctx context.Context, p *Problem, method Method, from Result, options Options) (Result, error) {
	s := newSearch(p, method, from, options)
	if err := s.run(ctx); err != nil && ctx.Err() == nil && (!errors.Is(err, ErrTooLarge) || !s.best.HasPlan()) {
		return Result{}, err
	}
	if ctx.Err() != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(context.WithoutCancel(ctx), finishTime)
		defer cancel()
	}
	s.best.Plan = s.settle(ctx, s.best.Plan)
	return s.best, nil
}

func (s *search) run(ctx context.Context) error {
	if s.best.within(s.options.Gap) {
		return nil
	}
	if s.method.Small() {
		found, err := s.relax(ctx, s.demands, Options{Gap: s.options.Gap}, true)
		if found.HasPlan() {
			s.offer(found.Plan)
		}
		if !errors.Is(err, ErrTooLarge) {
			return err
		}
	}
	return s.generateRows(ctx)
}

// offer takes a plan that covers everything, if it is the best so far.
func (s *search) offer(plan []Position) {
	if cost := s.Cost(plan); cost < s.best.Cost {
		s.best.Plan, s.best.Cost = plan, cost
		s.options.Report("repair", s.best)
	}
}

// relax solves the part with the given demands, and raises the bound. If they are
// the whole, the costs that it finds on the way are those of plans.
func (s *search) relax(ctx context.Context, demands []int, options Options, whole bool) (Result, error) {
	s.options.Report("model", s.best)
	options.Threads = s.options.Threads
	if s.options.Progress != nil {
		options.Progress = func(phase string, cost, bound float64, nodes int) {
			now := s.best
			if now.Bound, now.Nodes = max(now.Bound, bound), now.Nodes+nodes; whole {
				now.Cost = min(now.Cost, cost)
			}
			s.options.Report(phase, now)
		}
	}
	found, err := s.method.Solve(ctx, Part{demands, s.best.Plan}, options)
	if err != nil {
		return NoPlan(), err
	}
	s.best.Bound, s.best.Nodes = max(s.best.Bound, found.Bound), s.best.Nodes+found.Nodes
	return found, nil
}

func (s *search) covered(at Position) []int32 { return s.Covered(s.method, at) }
