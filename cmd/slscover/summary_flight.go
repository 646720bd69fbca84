package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/internal/words"
)

// mostNames is how many winds, zones or sites one line of the summary names.
const mostNames = 8

// listed joins the names of some items, each once.
func listed(items []int, name func(int) string, most int) string {
	var names []string
	for _, item := range items {
		names = append(names, name(item))
	}
	if names = slices.Compact(names); len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(names, ", ")
}

func (s *summary) windName(w int) string {
	return words.Wind(s.Problem.Winds[w].Speed, s.Problem.Winds[w].From)
}

func (s *summary) zoneName(z int) string {
	return cmp.Or(words.Printable(s.Problem.NoFly[z].ID, longestName), fmt.Sprint("#", z))
}

// winds says which the plan is for.
func (s *summary) winds() {
	all := make([]int, len(s.Problem.Winds))
	for w := range all {
		all[w] = w
	}
	if len(all) > 0 {
		s.line("Airspeed: %s m/s. Winds: %s.", words.Number(s.Problem.Airspeed, 3), listed(all, s.windName, mostNames))
	}
}

// enclosed says what lies inside the no-fly zones.
func (s *summary) enclosed() {
	all := s.plan.Enclosed
	if len(all) == 0 {
		return
	}
	rows := [][]string{{"zone", "routes in it", "sites in it"}}
	for _, in := range all[:min(len(all), mostNames)] {
		routes := "-"
		if in.Length > 0 {
			routes = s.length(in.Length) + " of " + words.Count(len(in.Edges), "edge")
		} else if in.Edges != nil {
			routes = words.Count(len(in.Edges), "point")
		}
		rows = append(rows, []string{s.zoneName(in.Zone), routes, cmp.Or(listed(in.Sites, s.name, mostNames), "-")})
	}
	s.line("\nInside a no-fly zone, a route cannot be covered and a site covers nothing:")
	if s.table(rows); len(all) > mostNames {
		s.line("  and %s more: --json lists them all.", words.Count(len(all)-mostNames, "zone"))
	}
}

// causes names the winds and the zones that leave a stretch short.
func (s *summary) causes(stretch cover.Stretch) string {
	const most = 3
	var parts []string
	if len(stretch.Winds) > 1 && len(stretch.Winds) == len(s.Problem.Winds) {
		parts = append(parts, "every wind")
	} else if len(stretch.Winds) > 0 {
		parts = append(parts, listed(stretch.Winds, s.windName, most))
	}
	if len(stretch.Zones) > 0 {
		parts = append(parts, "zone "+listed(stretch.Zones, s.zoneName, most))
	}
	return cmp.Or(strings.Join(parts, "; "), "distance")
}
