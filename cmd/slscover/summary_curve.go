package main

import (
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/words"
)

// summarizeCurve returns a curve as a table.
func summarizeCurve(title string, in files.Input, points []cover.CurvePoint, byRadius bool) string {
	s := newSummary(title, in, cover.Plan{})
	s.whatCounts(!byRadius || isPartial(in.Problem))
	if len(points) == 0 {
		s.line("\nStopped before any plan was found.")
		return s.String()
	}
	heading := []string{"budget", "status", "sites", "cost", "covered", "share", "bound", "gap"}
	if byRadius {
		heading[0] = "radius"
	}
	rows := [][]string{heading}
	for _, p := range points {
		row := []string{words.Number(p.RadiusFactor, 6) + "x", string(p.Plan.Status)}
		if !byRadius {
			row[0] = words.Number(*p.Problem.Budget, 6)
		} else if hasOneRadius(p.Problem) {
			row[0] = s.length(p.Problem.Sites[0].Radius)
		}
		if hasPlan(p.Plan) {
			row = append(row, s.figures(p)...)
		}
		rows = append(rows, row)
	}
	s.table(rows)
	s.line("\nEach plan is verified. The bound is a proved limit on %s of any plan.", map[bool]string{true: "the share", false: "the cost"}[points[0].Problem.Budget != nil])
	if earth := earthOf(in.Problem); earth != "" {
		s.line("Ranges are measured on %s.", words.Earth(earth))
	}
	return s.String()
}

// figures returns a point's cells, from the number of sites on.
func (s *summary) figures(p cover.CurvePoint) []string {
	plan := &p.Plan
	covered, whole, amount := plan.Covered, plan.Weight, s.weight(plan.Covered)
	if !isPartial(p.Problem) {
		// As under a budget, a lone point counts as one unit of length.
		length, points := plan.Length-plan.UncoveredLength, s.points-plan.UncoveredPoints()
		covered, whole, amount = length+float64(points), plan.Length+float64(s.points), s.extent(length, points)
	}
	cells := []string{strconv.Itoa(len(plan.Sites)), words.Number(plan.Cost, 6), amount, words.Percent(covered, whole, 4)}
	switch {
	case plan.Status == cover.Optimal:
		return append(cells, "", "0%")
	case p.Problem.Budget != nil:
		return append(cells, words.Ceiling(min(100, 100*plan.CoveredBound/whole), 4)+"%", words.Gap(plan.CoveredBound, covered))
	}
	return append(cells, words.Bound(plan.Bound), words.Gap(plan.Cost, plan.Bound))
}
