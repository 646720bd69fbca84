package cover

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/slscover/slscover/internal/tuning"
)

// maxCurvePoints limits the plans of a curve, each of which lists what it leaves out.
const maxCurvePoints = 1000

// A Sweep says which plans make up a curve. It has budgets, factors on the radii, or
// neither, and then so many budgets are chosen.
type Sweep struct {
	// Budgets asks for the most weight that each covers.
	Budgets []float64
	// RadiusFactors asks for the problem's best plan with every radius times each.
	RadiusFactors []float64
	// Points is the number of budgets to choose, in even steps up to the cost of covering
	// everything. Zero means 20. There are fewer if costs are whole and that one is small.
	Points int
}

// A CurvePoint is one plan of a curve, with the problem that it solves. That shares
// memory with the one given.
type CurvePoint struct {
	// RadiusFactor is 1 on a curve of budgets.
	RadiusFactor float64
	Problem      Problem
	Plan         Plan
}

// Curve returns the trade-off between cost and coverage, or between radius and cost, in
// rising order. Each point starts from its neighbour, and has its own bound. All are
// brought near their bounds before any is proved, so a deadline leaves none far off.
// A larger budget covers at least as much as a smaller one, even if no time is left for it.
// The phase of a [Progress] ends in the point's number, as in "search 3/20".
func Curve(ctx context.Context, problem Problem, sweep Sweep, options Options) ([]CurvePoint, error) {
	if err := errors.Join(options.validate(), problem.Validate(), sweep.validate(&problem, options)); err != nil {
		return nil, err
	}
	options.Threads = tuning.Threads(options.Threads)
	problem.zoneMap = problem.zones()
	c := curve{solver: solver{Problem: &problem, options: options, start: time.Now()}}
	if err := c.layOut(ctx, sweep); err != nil {
		return nil, err
	}
	const roughGap = 0.008 // a little within the 1% that a chart can show
	for _, gap := range slices.Compact([]float64{max(options.Gap, roughGap), options.Gap}) {
		if err := c.pass(ctx, gap); err != nil {
			return nil, err
		}
	}
	if err := c.sharePlans(ctx); err != nil {
		return nil, err
	}
	c.shareBounds()
	for k := range c.points {
		c.points[k].Problem.zoneMap = nil // the caller may change the zones
	}
	return c.points, nil
}

func (w Sweep) validate(p *Problem, options Options) error {
	switch {
	case w.Budgets != nil && w.RadiusFactors != nil:
		return errors.New("a curve has budgets or radii, but not both")
	case w.Points < 0 || max(w.Points, len(w.Budgets), len(w.RadiusFactors)) > maxCurvePoints:
		return fmt.Errorf("a curve has from 1 to %d points", maxCurvePoints)
	case p.FitRadius || options.Replacements || options.Proof != nil:
		return errors.New("a curve does not go with a fitted radius, replacements or a proof")
	case w.RadiusFactors == nil && p.isPartial():
		return errors.New("a curve of budgets takes no budget or share of its own")
	case w.RadiusFactors == nil && p.anyMoves():
		return errMovingLimit
	case w.RadiusFactors == nil && options.Method != "":
		return fmt.Errorf("method %s does not take a budget", options.Method)
	}
	return nil
}

type curve struct {
	solver
	weighing *weighing // of a curve of budgets
	points   []CurvePoint
	whole    []placed // a plan that covers everything, if one was sought
}

// layOut gives each point its problem, and no plan.
func (c *curve) layOut(ctx context.Context, sweep Sweep) error {
	for _, factor := range slices.Compact(slices.Sorted(slices.Values(sweep.RadiusFactors))) {
		c.points = append(c.points, CurvePoint{RadiusFactor: factor, Problem: *c.scaled(factor)})
	}
	if sweep.RadiusFactors == nil {
		budgets, err := c.budgets(ctx, sweep)
		if err != nil {
			return err
		}
		for _, budget := range budgets {
			c.points = append(c.points, CurvePoint{RadiusFactor: 1, Problem: *c.Problem})
			c.points[len(c.points)-1].Problem.Budget = &budget
		}
	}
	for k := range c.points {
		c.points[k].Plan.Status = Stopped
		if err := c.points[k].Problem.Validate(); err != nil {
			return err
		}
	}
	return nil
}

// budgets weighs the network, and returns the sweep's budgets or chooses them.
func (c *curve) budgets(ctx context.Context, sweep Sweep) ([]float64, error) {
	const usualPoints, share, closeEnough = 20, 0.15, 0.002
	w, err := c.weigh(ctx)
	if c.weighing = w; err != nil || sweep.Budgets != nil {
		return slices.Compact(slices.Sorted(slices.Values(sweep.Budgets))), ignoreEnd(ctx, err)
	}
	brief, cancel := tuning.TimeShare(ctx, share)
	defer cancel()
	options := c.searchOptionsAbove(0)
	options.Gap = max(options.Gap, closeEnough)
	found, err := c.search(brief, c.wholeModel(ctx, w), options)
	if err != nil || !found.hasPlan() {
		return nil, err
	}
	c.whole = found.sites
	points, kept, top := sweep.Points, c.keptCost(), c.costOf(found.sites)
	if points == 0 {
		points = usualPoints
	}
	isWhole := !slices.ContainsFunc(c.Sites, func(site Site) bool { return site.Cost != math.Round(site.Cost) })
	budgets := slices.Repeat([]float64{top}, points)
	for k := range points - 1 {
		if budgets[k] = kept + (top-kept)*float64(k+1)/float64(points); isWhole {
			budgets[k] = math.Ceil(budgets[k] * (1 - tuning.SumNoise))
		}
	}
	return slices.Compact(budgets), nil
}

// pass brings each point within a gap, as far as its share of the time allows.
func (c *curve) pass(ctx context.Context, gap float64) error {
	var open []int
	for k := range c.points {
		if !c.points[k].isWithin(gap) {
			open = append(open, k)
		}
	}
	for done := 0; done < len(open) && ctx.Err() == nil; done++ {
		brief, cancel := tuning.TimeShare(ctx, min(1, curveEagerness/float64(len(open)-done)))
		err := c.improve(ctx, brief, open[done], gap)
		if cancel(); err != nil {
			return err
		}
	}
	return nil
}

// curveEagerness is as eagerness. The later points are the harder, so it is low.
const curveEagerness = 1.1

func (p *CurvePoint) isWithin(gap float64) bool {
	switch plan := &p.Plan; {
	case plan.Status != Feasible:
		return plan.Status != Stopped
	case p.Problem.weighs():
		return plan.Covered >= plan.CoveredBound*(1-gap)
	default:
		return plan.Bound >= plan.Cost*(1-gap)
	}
}

// improve searches for point k's plan until brief ends, and keeps the better plan and bound.
func (c *curve) improve(ctx, brief context.Context, k int, gap float64) error {
	point := &c.points[k]
	s := &solver{Problem: &point.Problem, options: c.options, start: time.Now(), from: c.startFor(k)}
	if s.options.Gap = gap; c.options.Progress != nil {
		s.options.Progress = func(p Progress) {
			c.report(fmt.Sprintf("%s %d/%d", p.Phase, k+1, len(c.points)), p.Cost, p.Bound, p.Nodes)
		}
	}
	solve := s.solve
	if c.weighing != nil {
		solve = func(ctx context.Context) (outcome, error) { return s.solveWeighed(ctx, c.weighing) }
	}
	found, err := solve(brief)
	if err != nil || found.status == Stopped {
		return ignoreEnd(brief, err)
	}
	old := point.Plan
	if old.Status == Feasible {
		found.bound, found.coveredBound = max(found.bound, old.Bound), min(found.coveredBound, old.CoveredBound)
		if !s.weighs() && s.costOf(found.sites) > old.Cost {
			found.sites = placedOf(old.Sites)
		}
	}
	found.nodes += old.Nodes
	point.Plan, err = s.plan(ctx, found)
	point.Plan.Elapsed += old.Elapsed
	return err
}

// startFor returns the best plan that is known to suit point k. What a smaller budget
// buys, so does this one, and what covers at a smaller radius mostly covers at this one.
func (c *curve) startFor(k int) []placed {
	point := &c.points[k]
	if c.affordsWhole(point) {
		return c.whole
	}
	best := &point.Plan
	if k > 0 {
		if before := &c.points[k-1].Plan; best.Sites == nil || before.Sites != nil && (before.Covered > best.Covered || !point.Problem.weighs() && before.Cost < best.Cost) {
			best = before
		}
	}
	return placedOf(best.Sites)
}

// affordsWhole reports whether a point's budget pays for the plan that covers everything.
func (c *curve) affordsWhole(point *CurvePoint) bool {
	return c.whole != nil && c.costOf(c.whole) <= *point.Problem.Budget
}

func placedOf(choices []Choice) (sites []placed) {
	for _, c := range choices {
		sites = append(sites, placed{c.Index, c.Center})
	}
	return sites
}

// sharePlans gives each budget that the search has left behind the best plan that is known to
// suit it: the one that covers everything, or that of the budget before.
func (c *curve) sharePlans(ctx context.Context) error {
	for k := 0; k < len(c.points) && c.weighing != nil; k++ {
		point := &c.points[k]
		switch {
		case point.Plan.Status == Stopped && c.affordsWhole(point):
			s := &solver{Problem: &point.Problem, options: c.options, start: time.Now()}
			plan, err := s.plan(ctx, outcome{status: Optimal, sites: c.whole, coveredBound: c.weighing.reachable, methods: []Method{BranchAndBound}})
			if err != nil {
				return err
			}
			point.Plan = plan
		case k > 0:
			point.Plan.inherit(c.points[k-1].Plan, c.weighing.reachable)
		}
	}
	return nil
}

// inherit takes the sites of a plan for a smaller budget, if they cover more. The plan keeps its
// own bound, or else takes the weight that is in reach.
func (plan *Plan) inherit(from Plan, reachable float64) {
	if from.Status == Stopped || plan.Status != Stopped && plan.Covered >= from.Covered {
		return
	}
	bound := plan.CoveredBound
	if plan.Status == Stopped {
		bound = reachable
	}
	from.Sites, from.Uncovered = slices.Clone(from.Sites), slices.Clone(from.Uncovered)
	from.Nodes, from.Elapsed = plan.Nodes, plan.Elapsed
	*plan = from
	plan.settleCovered(bound)
}

// shareBounds passes each budget's bound down to the one before it.
func (c *curve) shareBounds() {
	for k := len(c.points) - 2; k >= 0 && c.weighing != nil; k-- {
		if plan, next := &c.points[k].Plan, &c.points[k+1].Plan; plan.Status == Feasible && next.Status != Stopped {
			plan.settleCovered(min(plan.CoveredBound, next.CoveredBound))
		}
	}
}
