package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/slscover/slscover/cover/internal/audit"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/search"
	"github.com/slscover/slscover/cover/internal/siteid"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/internal/tuning"
)

// Verify checks a plan against the geometry alone, without building a model:
// that its sites are the problem's, stand where they may and cost what it says,
// and that they cover every point, or the weight, that the problem asks. A site is found by its ID
// or, if it has none, by its Index. It does not check the bound, as [VerifyProof] does.
func Verify(problem Problem, plan Plan) error {
	if err := problem.Validate(); err != nil {
		return err
	}
	return problem.job().verify(plan)
}

func (j job) verify(plan Plan) error {
	if plan.Status == Stopped || plan.Status == Infeasible {
		return fmt.Errorf("the plan's status is %s: it has no sites to check", plan.Status)
	}
	_, err := j.audit(&plan, tuning.Threads(0))
	return err
}

// audit verifies a plan, and measures it on the way.
func (j job) audit(plan *Plan, threads int) (audit.Report, error) {
	if j.Objective.Goal == task.LeastRadius {
		if err := j.checkFactor(plan); err != nil {
			return audit.Report{}, err
		}
		j.Task = j.Scaled(plan.RadiusFactor)
	}
	sites, err := j.locate(plan.Sites)
	if err != nil {
		return audit.Report{}, err
	}
	cost := j.Cost(sites)
	if err := j.checkCost(plan, cost); err != nil {
		return audit.Report{}, err
	}
	report, err := audit.Check(j.Task, sites, threads)
	if short, ok := errors.AsType[*audit.ShortError](err); ok && len(j.winds) > 0 {
		wind := j.winds[short.Scenario]
		short.Condition = fmt.Sprintf("in the wind of %g from %g°, ", wind.Speed, wind.From)
	}
	if err != nil {
		return audit.Report{}, err
	}
	return report, j.checkLimit(plan, cost, report)
}

func (j job) checkFactor(plan *Plan) error {
	_, most := search.FactorRange(j.Task)
	switch factor, bound := plan.RadiusFactor, plan.RadiusFactorBound; {
	case !(factor > 0 && factor <= most):
		return fmt.Errorf("the plan's factor on the radii is %v, not above 0 and at most %v", factor, most)
	case !(bound <= factor):
		return fmt.Errorf("the plan's bound %v is above its factor %v", bound, factor)
	case plan.Status == Optimal && bound != 0 && bound < factor*(1-task.CostTolerance):
		return fmt.Errorf("the plan is called optimal, but its bound %v is below its factor %v", bound, factor)
	}
	return nil
}

// checkCost checks what a plan states against the cost of its sites.
func (j job) checkCost(plan *Plan, cost float64) error {
	switch {
	case !(math.Abs(plan.Cost-cost) <= task.CostTolerance*cost):
		return fmt.Errorf("the plan states a cost of %v, but its sites cost %v", plan.Cost, cost)
	case !(plan.Bound <= cost*(1+task.CostTolerance)):
		return fmt.Errorf("the plan's bound %v is above its cost %v", plan.Bound, cost)
	case plan.Status == Optimal && !j.Objective.HasBudget() && plan.Bound < plan.Cost*(1-task.CostTolerance):
		return fmt.Errorf("the plan is called optimal, but its bound %v is below its cost %v", plan.Bound, cost)
	}
	return nil
}

// checkLimit checks a plan's cost and the weight that it covers against the budget or the share,
// and against what the plan states.
func (j job) checkLimit(plan *Plan, cost float64, report audit.Report) error {
	const tolerance = task.CostTolerance
	switch o, covered := j.Objective, report.Covered; {
	case o.HasBudget() && cost > o.Budget*(1+tolerance):
		return fmt.Errorf("the plan costs %v, more than the budget of %v", cost, o.Budget)
	case covered < o.Share*report.Weight*(1-tolerance):
		return fmt.Errorf("the plan covers %.9g%% of the weight, less than the %.9g%% asked", 100*covered/report.Weight, 100*o.Share)
	case !o.IsPartial():
	case !(math.Abs(cmp.Or(plan.Covered, covered)-covered) <= tolerance*covered):
		return fmt.Errorf("the plan states that it covers %v, but its sites cover %v", plan.Covered, covered)
	case o.Goal != task.MostWeight:
	case plan.CoveredBound != 0 && !(plan.CoveredBound >= covered*(1-tolerance)):
		return fmt.Errorf("the plan's bound %v is below the %v that it covers", plan.CoveredBound, covered)
	case plan.Status == Optimal && covered < plan.CoveredBound*(1-tolerance):
		return fmt.Errorf("the plan is called optimal, but its bound %v is above the %v that it covers", plan.CoveredBound, covered)
	}
	return nil
}

// locate finds the chosen sites in the problem, and checks each on its own.
func (j job) locate(choices []Choice) ([]reach.Placed, error) {
	byID := j.sitesNamedBy(choices)
	sites, taken := make([]reach.Placed, len(choices)), make([]bool, len(j.Sites))
	for k, choice := range choices {
		site, err := j.find(choice, byID)
		if err != nil {
			return nil, err
		}
		if taken[site] && !j.Repeats(site) {
			return nil, fmt.Errorf("%s is in the plan twice", j.Name(site))
		}
		choice.Center = j.InTurnOf(site, choice.Center)
		if err := j.checkChoice(site, choice); err != nil {
			return nil, fmt.Errorf("%s %w", j.Name(site), err)
		}
		sites[k] = reach.Placed{Site: site, Center: choice.Center}
		taken[site] = true
	}
	for site := range j.Sites {
		if j.Sites[site].Kept && !taken[site] {
			return nil, fmt.Errorf("%s must be kept, but is not in the plan", j.Name(site))
		}
	}
	return sites, nil
}

// sitesNamedBy returns the index of each site whose id some choice has, or is a copy of.
func (j job) sitesNamedBy(choices []Choice) map[string]int {
	isNamed := make(map[string]bool, len(choices))
	for _, c := range choices {
		original, _ := siteid.Original(c.ID)
		isNamed[c.ID], isNamed[original] = true, true
	}
	byID := make(map[string]int, len(choices))
	for site := range j.Sites {
		if id := j.Sites[site].ID; isNamed[id] {
			byID[id] = site
		}
	}
	return byID
}

// find returns the index of the site that a choice is, or is a copy of.
func (j job) find(choice Choice, byID map[string]int) (int, error) {
	id := choice.ID
	if _, known := byID[id]; !known && j.Mobility.Repeats {
		if original, isCopy := siteid.Original(id); isCopy {
			id = original
		}
	}
	site, known := byID[id]
	switch {
	case id == "" && (choice.Index < 0 || choice.Index >= len(j.Sites)):
		return 0, fmt.Errorf("site %d is not among the problem's %d", choice.Index, len(j.Sites))
	case id == "":
		return choice.Index, nil
	case !known:
		return 0, fmt.Errorf("site %q is not in the problem", choice.ID)
	}
	return site, nil
}

// checkChoice returns an error that reads on from the site's name.
func (j job) checkChoice(site int, choice Choice) error {
	home, radius := j.Sites[site].Center, j.Radius(site)
	if err := j.Demand.Surface.CheckPoint(choice.Center, len(home)); err != nil {
		return fmt.Errorf("has a centre in the plan that %w", err)
	}
	switch {
	case j.Sites[site].Excluded:
		return fmt.Errorf("is in the plan, but its use is %q", Exclude)
	case !(math.Abs(choice.Radius-radius) <= Tolerance*radius):
		return fmt.Errorf("has radius %v in the plan, but %v in the problem", choice.Radius, radius)
	case j.MayStand(site, choice.Center):
		return nil
	case j.Moves(site):
		return fmt.Errorf("stands at %v, outside its region", choice.Center)
	}
	return fmt.Errorf("stands at %v, but is fixed at %v", choice.Center, home)
}
