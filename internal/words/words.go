// Package words puts numbers, lengths and users' text in a form that people can
// read, for the command's summary and for maps.
package words

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/slscover/slscover/cover"
)

// Number returns x to at most the given significant digits, with commas between
// thousands. The digits before the point are never rounded away.
func Number(x float64, digits int) string {
	size := math.Abs(x)
	if x == 0 || !(size >= 1e-4 && size < 1e15) {
		return strconv.FormatFloat(x, 'g', digits, 64)
	}
	decimals := max(0, digits-1-int(math.Floor(math.Log10(size))))
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(size, 'f', decimals, 64), ".")
	for at := len(whole) - 3; at > 0; at -= 3 {
		whole = whole[:at] + "," + whole[at:]
	}
	if x < 0 {
		whole = "-" + whole
	}
	return strings.TrimSuffix(whole+"."+strings.TrimRight(fraction, "0"), ".")
}

// Count returns a number with its noun, which is given in the singular.
func Count(n int, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(float64(n), 1) + " " + noun
}

// Length returns a length to four digits, with its unit if that is known.
func Length(x float64, unit string) string {
	if unit == "m" && x >= 1000 {
		x, unit = x/1000, "km"
	}
	return strings.TrimSpace(Number(x, 4) + " " + Printable(unit, 12))
}

// Printable returns text on one line of at most the given length, with nothing
// that could steer a terminal or break XML.
func Printable(text string, longest int) string {
	runes := []rune(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case !unicode.IsPrint(r):
			return unicode.ReplacementChar
		}
		return r
	}, text))
	if len(runes) > longest {
		runes = append(runes[:longest-1], '…')
	}
	return string(runes)
}

// Outcome returns one sentence on a plan's status, size and cost.
func Outcome(plan cover.Plan, candidates int) string {
	sites := fmt.Sprintf("%s of %s, cost %s", Number(float64(len(plan.Sites)), 1), Count(candidates, "site"), Number(plan.Cost, 9))
	switch plan.Status {
	case cover.Optimal:
		return "Optimal: " + sites + ". No plan is cheaper."
	case cover.Feasible:
		return fmt.Sprintf("Feasible: %s. No plan costs less than %s (gap %s).", sites, Number(plan.Bound, 6), Gap(plan.Cost, plan.Bound))
	case cover.Infeasible:
		return "Infeasible: no plan covers the whole network."
	case cover.Stopped:
		return "Stopped before any plan was found."
	}
	return ""
}

// Gap returns the distance from a bound to a cost, as a percentage of the cost.
func Gap(cost, bound float64) string {
	if !(bound < cost) {
		return "0%"
	}
	return Number(100*(cost-bound)/cost, 2) + "%"
}
