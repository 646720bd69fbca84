package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// limitMargin is the share of costTolerance that the search may use of a budget or a
// share. The rest is for the rounding of Verify's own sums.
const limitMargin = 0.99

var errMovingLimit = errors.New("a budget or a share to cover needs fixed sites, not movable, continuous or anywhere")

// isPartial reports whether a plan may leave out what the candidates could cover.
func (p *Problem) isPartial() bool { return p.Share > 0 || p.weighs() }

// weighs reports whether a plan's sites are chosen for the weight that they cover.
func (p *Problem) weighs() bool { return p.Budget != nil && !p.FitRadius }

// spendable returns the most that the search may spend of the budget.
func (p *Problem) spendable() float64 {
	return min(*p.Budget*(1+limitMargin*costTolerance), math.MaxFloat64)
}

// edgeWeight returns the weight of a whole edge of the given length.
func (p *Problem) edgeWeight(e int, length float64) float64 {
	if length == 0 {
		length = 1
	}
	if p.Weights == nil {
		return length
	}
	return p.Weights[e] * length
}

// keptCost returns what the kept sites cost.
func (p *Problem) keptCost() (cost float64) {
	for _, site := range p.Sites {
		if site.Use == Keep {
			cost += site.Cost
		}
	}
	return cost
}

// validateLimits checks the weights, the budget and the share, once the sites are known to be valid.
func (p *Problem) validateLimits() error {
	if p.Weights != nil && len(p.Weights) != len(p.Network.Edges) {
		return fmt.Errorf("%d weights for %d edges", len(p.Weights), len(p.Network.Edges))
	}
	for e, weight := range p.Weights {
		if !(weight >= 0 && weight <= maxMagnitude) {
			return fmt.Errorf("edge %d: weight is %g, not from 0 to %g", e, weight, maxMagnitude)
		}
	}
	switch kept := p.keptCost(); {
	case !(p.Share >= 0 && p.Share <= 1):
		return fmt.Errorf("the share to cover is %g%%, not from 0 to 100%%", 100*p.Share)
	case p.Budget == nil && p.FitRadius:
		return errors.New("fitting the radius needs a budget")
	case p.Budget == nil && p.Share == 0:
	case p.Budget != nil && p.Share > 0:
		return errors.New("a budget and a share to cover do not go together: give one of them")
	case p.anyMoves():
		return errMovingLimit
	case p.Budget == nil:
	case !(*p.Budget >= 0 && *p.Budget <= math.MaxFloat64):
		return fmt.Errorf("the budget is %g, not a finite number of at least %v", *p.Budget, kept)
	case kept > p.spendable():
		return fmt.Errorf("the kept sites alone exceed the budget of %v: it must be at least %v", *p.Budget, kept)
	case p.FitRadius && p.SkipUncoverable:
		return errors.New("fitting the radius does not go with skipping what is uncoverable, which changes with the radius")
	}
	return nil
}

// checkLimits checks a plan's cost and the weight that it covers against the problem's
// limit, and against what the plan states.
func (p *Problem) checkLimits(plan *Plan, cost float64, used usage) error {
	switch {
	case p.Budget != nil && cost > *p.Budget*(1+costTolerance):
		return fmt.Errorf("the plan costs %v, more than the budget of %v", cost, *p.Budget)
	case used.covered < p.Share*used.weight*(1-costTolerance):
		return fmt.Errorf("the plan covers %.9g%% of the weight, less than the %.9g%% asked", 100*used.covered/used.weight, 100*p.Share)
	case !p.isPartial():
	case !(math.Abs(cmp.Or(plan.Covered, used.covered)-used.covered) <= costTolerance*used.covered):
		return fmt.Errorf("the plan states that it covers %v, but its sites cover %v", plan.Covered, used.covered)
	case !p.weighs():
	case plan.CoveredBound != 0 && !(plan.CoveredBound >= used.covered*(1-costTolerance)):
		return fmt.Errorf("the plan's bound %v is below the %v that it covers", plan.CoveredBound, used.covered)
	case plan.Status == Optimal && used.covered < plan.CoveredBound*(1-costTolerance):
		return fmt.Errorf("the plan is called optimal, but its bound %v is above the %v that it covers", plan.CoveredBound, used.covered)
	}
	return nil
}
