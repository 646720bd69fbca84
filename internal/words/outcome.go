package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// An Outcome is what a summary needs to know of a problem and its plan.
type Outcome struct {
	Status      string // as a cover.Status
	Cost, Bound float64
	// These count sites.
	Sites, Chosen, Kept, Excluded int
	Times                         int
	// These are the problem's options.
	Movable, Continuous, Anywhere, Skips bool
	// Earth is the problem's cover.Earth, if it is Geographic.
	Earth      string
	Geographic bool
	// Uncovered says that the plan leaves stretches out.
	Uncovered bool
	Limits
	Flight

	confined, free bool // some site moves in a region, or anywhere at all
}

// AddSite counts a site of the problem, given its cover.Use.
func (o *Outcome) AddSite(use string, hasRegion bool) {
	switch o.Sites++; use {
	case "exclude":
		o.Excluded++
		return
	case "keep":
		o.Kept++
	default:
		o.free = o.free || o.Anywhere && !hasRegion
	}
	o.confined = o.confined || hasRegion && (o.Movable || o.Continuous || o.Anywhere)
}

// byPieces reports whether a proof holds only for the pieces into which the edges were cut.
func (o Outcome) byPieces() bool { return o.confined && !o.Continuous && !o.Anywhere }

// wherever says for which positions a proof holds, if not only for given ones or for pieces.
func (o Outcome) wherever() string {
	switch {
	case o.free:
		return ", wherever its sites stand"
	case o.confined && !o.byPieces():
		return ", wherever its sites stand in their regions"
	}
	return ""
}

// String returns one line on a plan's status, size and cost. It names every
// condition on which the proof rests, so it is true with nothing beside it.
func (o Outcome) String() string {
	if o.Geographic && o.Status != "stopped" {
		return fmt.Sprintf("%s Ranges are measured on %s.", o.verdict(), Earth(o.Earth))
	}
	return o.verdict()
}

// Earth names a cover.Earth.
func Earth[Name ~string](name Name) string {
	if name == "wgs84" {
		return "the WGS 84 ellipsoid"
	}
	return "a sphere"
}

func (o Outcome) verdict() string {
	sites := fmt.Sprintf("%s of %s, cost %s", Number(float64(o.Chosen), 1), Count(o.Sites, "site"), Number(o.Cost, 9))
	if o.Anywhere {
		sites = fmt.Sprintf("%s, cost %s", Count(o.Chosen, "site"), Number(o.Cost, 9))
	}
	if o.Budget != nil && o.Status != "stopped" {
		return o.limited(sites)
	}
	scope, finer := "", ""
	if o.byPieces() {
		scope, finer = " for these pieces", " Finer pieces may allow a cheaper plan."
	}
	switch o.Status {
	case "optimal":
		if scope != "" {
			return fmt.Sprintf("Optimal%s: %s, the least for a %s.%s", scope, sites, o.rivals(), finer)
		}
		return fmt.Sprintf("Optimal: %s. No %s is cheaper%s.", sites, o.rivals(), o.wherever())
	case "feasible":
		return fmt.Sprintf("Feasible%s: %s. No %s costs less than %s (gap %s)%s.%s", scope, sites, o.rivals(), Bound(o.Bound), Gap(o.Cost, o.Bound), o.wherever(), finer)
	case "infeasible":
		return o.infeasible()
	case "stopped":
		return "Stopped before any plan was found."
	}
	return ""
}

// rivals describes the plans that a bound holds for.
func (o Outcome) rivals() string {
	var conditions []string
	switch {
	case o.Share > 0:
		conditions = append(conditions, fmt.Sprintf("covers %s%% of %s", Number(100*o.Share, 9), o.measure()))
	case o.Uncovered && o.Times > 1:
		conditions = append(conditions, "covers as much as often")
	case o.Uncovered:
		conditions = append(conditions, "covers as much")
	case o.Times > 1 && !o.byPieces():
		conditions = append(conditions, "covers each point "+Count(o.Times, "time"))
	}
	if o.byPieces() {
		conditions = append(conditions, "covers each piece of an edge whole from "+o.wholeFrom())
	}
	return o.rivalsThat(conditions...)
}

// rivalsThat describes the plans that meet some conditions, and those on the sites.
func (o Outcome) rivalsThat(conditions ...string) string {
	conditions = append(conditions, o.conditions()...)
	if o.Kept > 0 {
		conditions = append(conditions, "has the "+Count(o.Kept, "kept site"))
	}
	if o.Excluded > 0 {
		conditions = append(conditions, "lacks the "+Count(o.Excluded, "excluded site"))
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
func (o Outcome) wholeFrom() string {
	switch {
	case o.Times <= 1:
		return "one site"
	case o.Skips && o.Uncovered:
		return "as many sites"
	}
	return Count(o.Times, "site")
}

func (o Outcome) infeasible() string {
	plan := Outcome{Flight: o.Flight, Excluded: o.Excluded}.rivalsThat()
	if o.Excluded > 0 && o.Flight == (Flight{}) {
		plan = "plan without the " + Count(o.Excluded, "excluded site")
	}
	switch {
	case o.Share > 0:
		return fmt.Sprintf("Infeasible: no %s covers %s%% of %s. The most that one covers is %s.", plan, Number(100*o.Share, 9), o.measure(), Percent(o.CoveredBound, o.Weight, 6))
	case o.byPieces():
		return fmt.Sprintf("Infeasible for these pieces: no %s covers each piece of an edge whole from %s. Finer pieces may allow one.", plan, Outcome{Times: o.Times}.wholeFrom())
	case o.Times > 1:
		return fmt.Sprintf("Infeasible: no %s covers the whole network %s%s.", plan, Count(o.Times, "time"), o.wherever())
	}
	return fmt.Sprintf("Infeasible: no %s covers the whole network%s.", plan, o.wherever())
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
