package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/tuning"
)

const (
	// leastFactor is the least factor on the radii that is tried. Sites that stand on all
	// the points of a network would cover it with any.
	leastFactor = 1e-9
	// factorAccuracy is the share to which the factor that some sites need is found.
	factorAccuracy = 1e-12
)

// scaled returns the problem with every radius times a factor.
func (p *Problem) scaled(factor float64) *Problem {
	own := *p
	own.Sites = slices.Clone(p.Sites)
	for j := range own.Sites {
		own.Sites[j].Radius *= factor
	}
	return &own
}

// factorRange returns the least and the greatest factor that leave the radii valid.
func (p *Problem) factorRange() (least, most float64) {
	longest := p.longestRadius()
	if _, reach := p.reachRange(); p.Geographic {
		longest /= max(1, reach)
	}
	least, most = leastFactor, maxMagnitude
	for _, site := range p.Sites {
		least, most = max(least, 2/maxMagnitude/site.Radius), min(most, longest/site.Radius*(1-factorAccuracy))
	}
	return least, most
}

// neededFactor returns the least factor on their radii at which some sites cover
// everything, with no tolerance, or +Inf. If ctx ends it returns a greater one, which may be +Inf.
func (p *Problem) neededFactor(ctx context.Context, sites []placed) (factor, tooSmall float64) {
	least, most := p.factorRange()
	own, edges := p.standingAt(sites), slice.Sequence(len(p.Network.Edges))
	lo, hi := 0.0, math.Inf(1)
	for trial := min(max(1, least), most); hi > least && lo < most && lo < hi*(1-factorAccuracy); {
		// An edge that is covered at too small a factor need not be looked at again. Until some
		// factor is enough, one short edge tells all that is wanted.
		doubtful, err := own.scaled(trial).shortEdges(ctx, edges, math.IsInf(hi, 1))
		if err != nil {
			break
		}
		if len(doubtful) > 0 {
			lo, edges = trial, doubtful
		} else {
			hi = trial
		}
		trial = min(max(between(lo, hi, 8), least), most)
	}
	return hi, lo
}

// between returns the next factor to try between two, which may be 0 and +Inf. It is
// at most so many times the lower.
func between(lo, hi, growth float64) float64 {
	if lo == 0 {
		return hi / growth
	}
	return min(growth*lo, math.Sqrt(lo)*math.Sqrt(hi))
}

// shortEdges returns those of some edges that the candidates leave short, with no tolerance. With
// firstOnly, it stops at the first, and returns that with all those after it.
func (p *Problem) shortEdges(ctx context.Context, edges []int32, firstOnly bool) (short []int32, err error) {
	var (
		byWind = rangesByWind(p, p.candidates(), 0)
		spans  []siteSpan
		marks  []mark
	)
	for k, e := range edges {
		path := p.edgePath(int(e))
		for _, r := range byWind {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			spans = r.spans(spans[:0], &path)
			marks = markChosen(marks[:0], spans)
			if isShort(marks, p.timesOn(int(e))) {
				short = append(short, e)
				break
			}
		}
		if firstOnly && short != nil {
			return edges[k:], nil
		}
	}
	return short, nil
}

// cheapestSites returns the kept sites, and the cheapest others that bring them to Times.
func (p *Problem) cheapestSites() (sites []placed) {
	all, times := p.candidates(), p.mostTimes()
	rank := func(at placed) float64 {
		if p.Sites[at.site].Use == Keep {
			return -1
		}
		return p.Sites[at.site].Cost
	}
	slices.SortStableFunc(all, func(a, b placed) int { return cmp.Compare(rank(a), rank(b)) })
	for _, at := range all {
		if rank(at) < 0 || len(sites) < times {
			sites = append(sites, at)
		}
	}
	return sites
}

// A fitter bisects the factor on the radii. Each trial asks whether the budget buys a
// cover, and each cover is worth the least factor at which it still is one.
type fitter struct {
	*solver
	best outcome // with its factor, and the bound on that
	// Trials between these two have run out of time. The first is +Inf while none has.
	doubtFrom, doubtTo float64
}

func (s *solver) solveFit(ctx context.Context) (outcome, error) {
	if s.options.Method != "" {
		return outcome{}, fmt.Errorf("method %s does not take a budget", s.options.Method)
	}
	f := fitter{solver: s, best: outcome{status: Feasible, sites: s.cheapestSites(), methods: []Method{BranchAndBound}}, doubtFrom: math.Inf(1)}
	if cost := s.costOf(f.best.sites); cost > f.spendable() {
		return outcome{}, fmt.Errorf("the budget of %v does not buy the sites that any plan needs: it must be at least %v", *s.Budget, cost)
	}
	least, most := s.factorRange()
	all, tooSmall := s.neededFactor(ctx, s.candidates())
	if math.IsInf(all, 1) {
		return outcome{status: Infeasible}, ctx.Err()
	}
	f.best.factor, _ = s.neededFactor(ctx, f.best.sites)
	f.best.factorBound = max(tooSmall, least)
	// The sparsest model comes first. A budget that is ample ends the search there.
	const aboveRounding = 1 + costTolerance/10
	trial := all * aboveRounding
	for goal := 1 - max(s.options.Gap, costTolerance); f.best.factorBound < min(f.best.factor*goal, most) && ctx.Err() == nil; trial = f.next() {
		s.report(fittingPhase, f.best.factor, f.best.factorBound, f.best.nodes)
		if err := f.try(ctx, min(trial, most)); err != nil && !errors.Is(err, ctx.Err()) {
			return outcome{}, err
		}
	}
	if math.IsInf(f.best.factor, 1) {
		return outcome{status: Infeasible}, ctx.Err()
	}
	return f.best, nil
}

// fittingPhase is the phase in which a Progress is about the factor on the radii.
const fittingPhase = "fitting"

// next returns the factor to try. Few covers differ within a narrow interval, so there it
// tries just below the best. Where trials have run out of time, it works on either side of them.
func (f *fitter) next() float64 {
	const growth, narrow = 2, 1.002
	lo, hi := f.best.factorBound, f.best.factor
	if from, to := max(f.doubtFrom, lo), min(f.doubtTo, hi); from <= to {
		switch {
		case hi > narrow*to && hi/to >= from/lo:
			return between(to, hi, growth)
		case from > narrow*lo:
			return between(lo, from, growth)
		}
		f.doubtFrom, f.doubtTo = math.Inf(1), 0
	}
	if lo < 1 && 1 < hi && hi > growth*lo { // the given radii are a good guess
		return 1
	}
	if hi < 1 && hi > growth*growth*lo {
		return hi / growth
	}
	if hi > narrow*lo {
		return between(lo, hi, growth)
	}
	return hi * (1 - limitMargin*costTolerance)
}

// try asks whether the budget buys a cover at a factor, with no tolerance.
func (f *fitter) try(ctx context.Context, factor float64) error {
	const share = 0.15 // of the time that is left
	p := f.scaled(factor / (1 + Tolerance))
	survey, err := p.survey(ctx, f.options.Threads)
	if err != nil {
		return err
	}
	found, brief, cancel := outcome{}, ctx, func() {}
	if factor < f.best.factor*(1-costTolerance) {
		brief, cancel = tuning.TimeShare(ctx, share)
	}
	defer cancel()
	if len(survey.gaps) == 0 {
		if found, err = f.search(brief, p.fixedModel(survey.rows), bnb.Options{Threads: f.options.Threads, Target: new(f.spendable())}); err != nil {
			return err
		}
	}
	switch f.best.nodes += found.nodes; {
	case found.hasPlan() && f.costOf(found.sites) <= f.spendable():
		needed, _ := f.neededFactor(ctx, found.sites)
		f.best.sites, f.best.factor = found.sites, min(needed, factor)
	case brief.Err() == nil || found.bound > f.spendable():
		f.best.factorBound = factor
	default:
		f.doubtFrom, f.doubtTo = min(f.doubtFrom, factor), max(f.doubtTo, factor)
	}
	return nil
}

// checkFactor returns the problem at a plan's factor on the radii, if it is to fit them.
func (p *Problem) checkFactor(plan *Plan) (*Problem, error) {
	_, most := p.factorRange()
	switch factor, bound := plan.RadiusFactor, plan.RadiusFactorBound; {
	case !p.FitRadius:
		return p, nil
	case !(factor > 0 && factor <= most):
		return nil, fmt.Errorf("the plan's factor on the radii is %v, not above 0 and at most %v", factor, most)
	case !(bound <= factor):
		return nil, fmt.Errorf("the plan's bound %v is above its factor %v", bound, factor)
	case plan.Status == Optimal && bound != 0 && bound < factor*(1-costTolerance):
		return nil, fmt.Errorf("the plan is called optimal, but its bound %v is below its factor %v", bound, factor)
	}
	return p.scaled(plan.RadiusFactor), nil
}
