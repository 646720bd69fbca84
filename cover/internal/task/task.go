// Package task holds a valid problem as the answers to four independent questions: what must be covered,
// what a site reaches, where a site may stand, and what is sought. Package cover reads them out of its
// Problem once, and nothing below it sees that type.
package task

import (
	"fmt"

	"github.com/slscover/slscover/cover/internal/demand"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/geom"
)

// Tolerance is the share by which a range is stretched before anything is tested against it.
const Tolerance = 1e-9

// A Task never changes, and is safe for concurrent use. A variant of one is a shallow copy, in which
// sites and edges keep their numbers.
type Task struct {
	Sites     []Site
	Demand    *demand.Demand
	Reach     reach.Reach
	Mobility  Mobility
	Objective Objective
	// Factor multiplies every radius. No radius may then be above LongestRadius.
	Factor, LongestRadius float64
}

// A Site is a candidate, unless it is excluded.
type Site struct {
	ID             string
	Center         geom.Point
	Radius, Cost   float64 // the radius is without the task's Factor
	Kept, Excluded bool
	// Shaped says that its range is no disc.
	Shaped bool
}

// SiteName names the site with some id and index, for an error.
func SiteName(id string, j int) string {
	if id != "" {
		return fmt.Sprintf("site %q", id)
	}
	return fmt.Sprintf("site %d", j)
}

// Name names site j for an error.
func (t *Task) Name(j int) string { return SiteName(t.Sites[j].ID, j) }

// Radius returns that of site j, with the factor.
func (t *Task) Radius(j int) float64 { return t.Sites[j].Radius * t.Factor }

// Scaled returns the task with another factor on the radii.
func (t *Task) Scaled(factor float64) *Task {
	own := *t
	own.Factor = factor
	return &own
}

// AtHome returns site j at its given centre.
func (t *Task) AtHome(j int) reach.Placed { return reach.Placed{Site: j, Center: t.Sites[j].Center} }

// Candidates returns the sites that are not excluded, at their given centres.
func (t *Task) Candidates() []reach.Placed {
	all := make([]reach.Placed, 0, len(t.Sites))
	for j := range t.Sites {
		if !t.Sites[j].Excluded {
			all = append(all, t.AtHome(j))
		}
	}
	return all
}

// Scale returns that of the task's ranges, with the tolerance.
func (t *Task) Scale() reach.Scale { return reach.Scale{Factor: t.Factor, Tolerance: Tolerance} }

// Field returns what some sites reach, with the tolerance.
func (t *Task) Field(sites []reach.Placed) reach.Field { return t.Reach.Field(sites, t.Scale()) }

// CandidateField returns what some candidates reach with some tolerance, and with fringes if ties matter.
func (t *Task) CandidateField(sites []reach.Placed, tolerance float64) reach.Field {
	return t.Reach.Field(sites, reach.Scale{Factor: t.Factor, Tolerance: tolerance, WithFringes: t.Demand.Skips})
}

// Cost returns that of some sites.
func (t *Task) Cost(sites []reach.Placed) (cost float64) {
	for _, at := range sites {
		cost += t.Sites[at.Site].Cost
	}
	return cost
}
