package cover

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/tuning"
)

func (s *solver) solvePartial(ctx context.Context) (outcome, error) {
	if s.options.Method != "" {
		return outcome{}, fmt.Errorf("method %s does not take a budget or a share to cover", s.options.Method)
	}
	w, err := s.weigh(ctx)
	if err != nil {
		return outcome{}, err
	}
	if w.reachable < s.Share*w.total*(1-limitMargin*costTolerance) || s.Share == 1 && w.lacking {
		s.uncovered, err = s.leftOut(ctx, s.candidates())
		return outcome{status: Infeasible, weight: w.total, coveredBound: w.reachable}, err
	}
	ctx, cancel := s.leavingTimeToAudit(ctx)
	defer cancel()
	found, err := s.solveWeighed(ctx, w)
	return stoppedIfEnded(ctx, found, err)
}

// solveWeighed solves a partial problem that has a plan.
func (s *solver) solveWeighed(ctx context.Context, w *weighing) (outcome, error) {
	if s.Share == 1 {
		return s.solveFixedModel(ctx, s.wholeModel(ctx, w))
	}
	options := s.searchOptionsAbove(0)
	if options.Start = indices(s.from); s.Budget != nil {
		if all, err := s.affordAll(ctx, w); err != nil || all.status == Optimal {
			return all, err
		}
		if options.Progress != nil {
			options.Progress = func(p bnb.Progress) { s.report(coveringPhase, p.Cost, p.Bound, p.Nodes) }
		}
	}
	return s.searchPartial(ctx, s.partialModel(w), options)
}

// coveringPhase is the phase in which a Progress is about the weight covered.
const coveringPhase = "covering"

// affordAll looks for a plan that covers all of a weighing within the budget, which the
// search for whole covers does far better. Its status is Optimal if it finds one.
func (s *solver) affordAll(ctx context.Context, w *weighing) (outcome, error) {
	const share, patience = 0.4, 20 * time.Second // of the time, and in work
	const smallModel, thrift = 1_000_000, 2 * time.Second
	const hopeless = 0.65 // a share of the greedy cover's cost, which the optimum is seldom below
	brief, cancel := tuning.TimeShare(ctx, share)
	defer cancel()
	model, limit := s.wholeModel(brief, w), s.spendable()
	if w.greedy == 0 { // any cover meets this target
		first, err := s.search(brief, model, bnb.Options{Threads: 1, Target: new(math.MaxFloat64)})
		if err != nil {
			return outcome{}, err
		}
		w.greedy = s.costOf(first.sites)
	}
	if limit < hopeless*w.greedy {
		return outcome{}, nil
	}
	options := s.searchOptionsAbove(0)
	options.Gap, options.Target, options.MaxWork, options.Start = 0, &limit, patience, model.startFrom(s.from)
	found, err := s.search(brief, model, options)
	if err != nil || !found.hasPlan() || s.costOf(found.sites) > limit {
		return outcome{}, err
	}
	if sets.Size(model.Matrix.Rows) <= smallModel { // a short search may leave more of the budget unspent
		options.Target, options.MaxWork, options.Start = nil, thrift, indices(found.sites)
		found, err = s.search(brief, model, options)
	}
	found.status, found.bound, found.coveredBound = Optimal, 0, w.reachable
	return found, err
}

// searchPartial solves a model that has weights.
func (s *solver) searchPartial(ctx context.Context, model Model, options bnb.Options) (outcome, error) {
	problem := bnb.Partial{Problem: model.Problem, Weights: model.Weights, Items: model.Items, Need: model.Need * (1 - limitMargin*costTolerance)}
	if model.Budget != nil {
		problem.Budget = new(s.spendable())
	}
	result, err := bnb.SolvePartial(ctx, problem, options)
	found := model.outcome(result.Result)
	found.covered, found.coveredBound = result.Weight, result.WeightBound
	return found, err
}

// indices returns the sites of a plan as columns, or nil for none.
func indices(sites []placed) (columns []int) {
	for _, at := range sites {
		columns = append(columns, at.site)
	}
	return columns
}

func (p *Problem) costOf(sites []placed) (cost float64) {
	for _, at := range sites {
		cost += p.Sites[at.site].Cost
	}
	return cost
}

// settleCovered gives a plan under a budget its bound and its status, once it is measured.
func (plan *Plan) settleCovered(bound float64) {
	if plan.CoveredBound = bound; bound <= plan.Covered*(1+tuning.SumNoise) {
		plan.CoveredBound = plan.Covered
	}
	plan.Status = Feasible
	if plan.Covered >= plan.CoveredBound*(1-costTolerance) {
		plan.Status = Optimal
	}
}
