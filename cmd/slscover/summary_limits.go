package main

import (
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// limits gives the figures of a plan under a budget or a share.
func (s *summary) limits() {
	plan := &s.plan
	switch {
	case s.Problem.FitRadius && len(plan.Sites) > 0 && hasOneRadius(s.Problem):
		s.line("That is a radius of %s.", s.radius(plan.Sites[0].Radius))
	case isPartial(s.Problem):
		s.line("Covered: %s of %s (%s).", s.weight(plan.Covered), s.weight(plan.Weight), words.Percent(plan.Covered, plan.Weight, 4))
	}
}

// leftOut says what a partial plan does not cover.
func (s *summary) leftOut() {
	if len(s.plan.Uncovered) > 0 {
		s.line("\nLeft out: %s. The farthest:", s.gaps(s.length(s.plan.UncoveredLength)))
		s.worst("nearest chosen site")
	}
}

// withReplacements adds a column to the table of sites, if the plan has replacements.
func (s *summary) withReplacements(rows [][]string) [][]string {
	if s.plan.Sites[0].Without == nil {
		return rows
	}
	var name, value string
	for k, c := range s.plan.Sites[:len(rows)-1] {
		r := c.Without
		name, value = words.Without(string(r.Status), s.Problem.Budget != nil, r.Cost, r.Bound, r.Covered/s.plan.Weight, r.CoveredBound/s.plan.Weight)
		rows[k+1] = append(rows[k+1], value)
	}
	rows[0] = append(rows[0], name)
	return rows
}

// hasOneRadius reports whether there are sites, and all have the same radius.
func hasOneRadius(p cover.Problem) bool {
	return len(p.Sites) > 0 && !slices.ContainsFunc(p.Sites, func(site cover.Site) bool { return site.Radius != p.Sites[0].Radius })
}
