package cover

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/internal/tuning"
)

// Solve returns the cheapest plan, after checking it as [Verify] does. If ctx
// ends first, it returns the best plan and bound so far, and no error. If only the
// writing of Options.Proof fails, it returns the plan as well as the error.
func Solve(ctx context.Context, problem Problem, options Options) (Plan, error) {
	s := &solver{Problem: &problem, options: options, start: time.Now()}
	if err := errors.Join(options.validate(), problem.Validate(), s.checkReplacements(), s.checkProof()); err != nil {
		return Plan{}, err
	}
	s.options.Threads = tuning.Threads(options.Threads)
	problem.zoneMap = problem.zones()
	search := ctx
	if options.Replacements {
		var cancel context.CancelFunc
		search, cancel = tuning.TimeShare(ctx, 0.5)
		defer cancel()
	}
	found, err := s.solve(search)
	if err != nil {
		return Plan{}, err
	}
	plan, err := s.plan(ctx, found)
	if err == nil && options.Replacements && len(plan.Sites) > 0 {
		err = s.replace(ctx, &plan)
		plan.Elapsed = time.Since(s.start)
	}
	return plan, cmp.Or(err, s.proofErr)
}

// solve runs the method that suits the problem.
func (s *solver) solve(ctx context.Context) (found outcome, err error) {
	s.report("model", math.Inf(1), 0, 0)
	switch {
	case s.FitRadius:
		found, err = s.solveFit(ctx)
	case s.isPartial():
		found, err = s.solvePartial(ctx)
	case !s.anyMoves():
		found, err = s.solveFixed(ctx)
	case s.continuous():
		found, err = s.solveContinuous(ctx)
	default:
		found, err = s.solveMovable(ctx)
	}
	return stoppedIfEnded(ctx, found, err)
}

// stoppedIfEnded turns an error that only says that the context has ended into an outcome.
func stoppedIfEnded(ctx context.Context, found outcome, err error) (outcome, error) {
	if err != nil && errors.Is(err, ctx.Err()) {
		return outcome{status: Stopped}, nil
	}
	return found, err
}

// A solver is one call of Solve.
type solver struct {
	*Problem
	options   Options
	start     time.Time
	uncovered []Stretch
	from      []placed // the plan of a problem much like this one, if there is one
	proofErr  error    // from writing the proof, which does not cost the caller the plan
}

// An outcome is what a method found.
type outcome struct {
	status  Status
	sites   []placed
	bound   float64
	nodes   int
	methods []Method
	stages  []Stage
	reason  string
	// These are as in a Plan.
	covered, coveredBound, weight float64
	factor, factorBound           float64
}

func (o *outcome) hasPlan() bool { return o.status == Optimal || o.status == Feasible }

func (s *solver) report(phase string, cost, bound float64, nodes int) {
	if s.options.Progress != nil {
		s.options.Progress(Progress{phase, cost, bound, nodes, time.Since(s.start)})
	}
}

func (s *solver) solveFixed(ctx context.Context) (outcome, error) {
	survey, err := s.survey(ctx, s.options.Threads)
	if err != nil {
		return outcome{}, err
	}
	if s.uncovered, err = s.diagnose(ctx, survey.gaps, s.options.Threads); err != nil {
		return outcome{}, err
	}
	if len(s.uncovered) > 0 && !s.SkipUncoverable {
		return outcome{status: Infeasible}, nil
	}
	ctx, cancel := s.leavingTimeToAudit(ctx)
	defer cancel()
	if s.options.Proof != nil {
		return s.solveWithProof(ctx, s.fixedModel(survey.rows))
	}
	found, err := s.solveFixedModel(ctx, s.fixedModel(survey.rows))
	return stoppedIfEnded(ctx, found, err)
}

// leavingTimeToAudit returns the context of a search whose model has just been built. The audit of its
// plan walks the same network with fewer sites, in a fraction of that time.
func (s *solver) leavingTimeToAudit(ctx context.Context) (context.Context, context.CancelFunc) {
	const fraction = 6
	return tuning.Ahead(ctx, time.Since(s.start)/fraction)
}

// search solves a model by branch-and-bound.
func (s *solver) search(ctx context.Context, model Model, options bnb.Options) (outcome, error) {
	result, err := bnb.Solve(ctx, model.Problem, options)
	return model.outcome(result), err
}

// plan writes an outcome out in full, and verifies it.
func (s *solver) plan(ctx context.Context, found outcome) (Plan, error) {
	plan := Plan{Status: found.status, Bound: found.bound, Reason: found.reason, Earth: s.earth(), Uncovered: s.uncovered, Enclosed: s.enclosures(),
		Methods: found.methods, Stages: found.stages, Nodes: found.nodes,
		Weight: found.weight, CoveredBound: found.coveredBound, RadiusFactor: found.factor, RadiusFactorBound: min(found.factorBound, found.factor)}
	for e := range s.Network.Edges {
		path := s.edgePath(e)
		plan.Length += path.length()
	}
	if found.hasPlan() {
		if err := s.choose(ctx, &plan, found.sites); err != nil {
			return Plan{}, fmt.Errorf("internal error: the plan found fails its check: %w", err)
		}
	}
	for _, stretch := range plan.Uncovered {
		plan.UncoveredLength += stretch.Length
	}
	plan.Elapsed = time.Since(s.start)
	return plan, nil
}

func (s *solver) choose(ctx context.Context, plan *Plan, sites []placed) error {
	slices.SortFunc(sites, func(a, b placed) int { return cmp.Or(a.site-b.site, slices.Compare(a.center, b.center)) })
	for _, at := range sites {
		site := &s.Sites[at.site]
		plan.Sites = append(plan.Sites, Choice{Index: at.site, ID: site.ID, Center: slices.Clone(at.center), Radius: site.Radius * cmp.Or(plan.RadiusFactor, 1), Cost: site.Cost})
		plan.Cost += site.Cost
	}
	if s.Anywhere {
		s.nameCopies(plan.Sites)
	}
	used, err := s.audit(plan, s.options.Threads)
	if err != nil {
		return err
	}
	for k := range sites {
		plan.Sites[k].setCovers(used.covers[k], used.alone[k])
	}
	if s.isPartial() {
		plan.Covered, plan.Weight = used.covered, used.weight
		plan.Uncovered = s.describeLeftOut(ctx, sites, used.short)
	}
	switch {
	case s.FitRadius && plan.RadiusFactorBound >= plan.RadiusFactor*(1-costTolerance):
		plan.Status = Optimal
	case s.weighs():
		plan.settleCovered(plan.CoveredBound)
	case s.Budget == nil:
		plan.settleCost()
	}
	return nil
}

// settleCost calls a plan optimal if its bound allows.
func (plan *Plan) settleCost() {
	if plan.Bound >= plan.Cost*(1-costTolerance) {
		plan.Status, plan.Reason = Optimal, ""
	}
	if plan.Bound >= plan.Cost*(1-tuning.SumNoise) {
		plan.Bound = plan.Cost
	}
}

// nameCopies numbers the sites that may repeat, and passes over ids that are taken.
func (p *Problem) nameCopies(choices []Choice) {
	byID, last := p.sitesByID(), map[string]int{}
	for k, c := range choices {
		for taken := p.repeats(c.Index); taken; {
			last[c.ID]++
			choices[k].ID = siteid.Copy(c.ID, last[c.ID])
			_, taken = byID[choices[k].ID]
		}
	}
}
