// Package caption has the wording that a summary and a map's page share.
package caption

import (
	"fmt"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// Without returns the name and the value of what a plan comes to without one of its sites:
// the replacement's cost or, under a budget, the share that it covers.
func Without(problem cover.Problem, plan cover.Plan, r cover.Replacement) (name, value string) {
	name = "cost without it"
	value = words.Number(r.Cost, 9)
	limit := "at least " + words.Bound(r.Bound)
	if problem.Budget != nil {
		share, shareBound := r.Covered/plan.Weight, r.CoveredBound/plan.Weight
		name = "covered without it"
		value = words.Percent(share, 1, 6)
		limit = "at most " + words.Ceiling(100*shareBound, 6) + "%"
	}
	switch r.Status {
	case cover.Optimal:
		return name, value
	case cover.Feasible:
		return name, fmt.Sprintf("%s (%s)", value, limit)
	case cover.Infeasible:
		return name, "no plan exists"
	}
	return name, "not known in time"
}
