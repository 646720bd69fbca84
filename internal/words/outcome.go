package words

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover"
)

// Outcome returns one line on a plan's status, size and cost. It names every
// condition on which the proof rests, so it is true with nothing beside it.
func Outcome(problem cover.Problem, plan cover.Plan) string {
	sites := fmt.Sprintf("%s of %s, cost %s", Number(float64(len(plan.Sites)), 1), Count(len(problem.Sites), "site"), Number(plan.Cost, 9))
	scope, finer := "", ""
	if Moves(problem) {
		scope, finer = " for these pieces", " Finer pieces may allow a cheaper plan."
	}
	switch plan.Status {
	case cover.Optimal:
		if scope != "" {
			return fmt.Sprintf("Optimal%s: %s, the least for a %s.%s", scope, sites, rivals(problem, plan), finer)
		}
		return fmt.Sprintf("Optimal: %s. No %s is cheaper.", sites, rivals(problem, plan))
	case cover.Feasible:
		return fmt.Sprintf("Feasible%s: %s. No %s costs less than %s (gap %s).%s", scope, sites, rivals(problem, plan), Bound(plan.Bound), Gap(plan.Cost, plan.Bound), finer)
	case cover.Infeasible:
		return infeasible(problem)
	case cover.Stopped:
		return "Stopped before any plan was found."
	}
	return ""
}

// Moves reports whether some site may move, so that a proof holds only for the
// pieces into which the edges were cut.
func Moves(problem cover.Problem) bool {
	return problem.Movable && slices.ContainsFunc(problem.Sites, func(site cover.Site) bool { return site.Region != nil && site.Use != cover.Exclude })
}

// rivals describes the plans that a bound holds for.
func rivals(problem cover.Problem, plan cover.Plan) string {
	var conditions []string
	switch skips := len(plan.Uncovered) > 0; {
	case skips && problem.Times > 1:
		conditions = append(conditions, "covers as much as often")
	case skips:
		conditions = append(conditions, "covers as much")
	case problem.Times > 1 && !Moves(problem):
		conditions = append(conditions, "covers each point "+Count(problem.Times, "time"))
	}
	if Moves(problem) {
		conditions = append(conditions, "covers each piece of an edge whole from "+wholeFrom(problem, plan))
	}
	if n := used(problem, cover.Keep); n > 0 {
		conditions = append(conditions, "has the "+Count(n, "kept site"))
	}
	if n := used(problem, cover.Exclude); n > 0 {
		conditions = append(conditions, "lacks the "+Count(n, "excluded site"))
	}
	switch last := len(conditions) - 1; {
	case last < 0:
		return "plan"
	case last == 0:
		return "plan that " + conditions[0]
	default:
		return "plan that " + strings.Join(conditions[:last], ", ") + " and " + conditions[last]
	}
}

// wholeFrom says how many sites must each cover a piece.
func wholeFrom(problem cover.Problem, plan cover.Plan) string {
	switch {
	case problem.Times <= 1:
		return "one site"
	case problem.SkipUncoverable && len(plan.Uncovered) > 0:
		return "as many sites"
	}
	return Count(problem.Times, "site")
}

func infeasible(problem cover.Problem) string {
	plan := "plan"
	if n := used(problem, cover.Exclude); n > 0 {
		plan += " without the " + Count(n, "excluded site")
	}
	switch {
	case Moves(problem):
		return fmt.Sprintf("Infeasible for these pieces: no %s covers each piece of an edge whole from %s. Finer pieces may allow one.", plan, wholeFrom(problem, cover.Plan{}))
	case problem.Times > 1:
		return fmt.Sprintf("Infeasible: no %s covers the whole network %s.", plan, Count(problem.Times, "time"))
	}
	return fmt.Sprintf("Infeasible: no %s covers the whole network.", plan)
}

func used(problem cover.Problem, use cover.Use) (count int) {
	for _, site := range problem.Sites {
		if site.Use == use {
			count++
		}
	}
	return count
}

// Bound returns a lower limit to six digits, rounded down so that it still is one.
func Bound(x float64) string { return rounded(x, 6, -1) }

// Gap returns the distance from a bound to a cost, as a percentage of the cost,
// rounded up.
func Gap(cost, bound float64) string {
	if !(bound < cost) {
		return "0%"
	}
	const noise = 1e-12 // relative: the division's rounding must not turn 30% into 31%
	return rounded(100*(cost-bound)/cost*(1-noise), 2, 1) + "%"
}

// rounded is [Number] for x ≥ 0, but rounds down or up as the sign says.
func rounded(x float64, digits int, sign float64) string {
	text := Number(x, digits)
	shown, err := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
	if err != nil || !(sign*(shown-x) < 0) {
		return text
	}
	step := math.Pow10(int(math.Floor(math.Log10(x))) + 1 - digits)
	if !strings.Contains(text, "e") {
		step = min(step, 1) // all digits before the point are shown
	}
	return Number(shown+sign*step, digits)
}
