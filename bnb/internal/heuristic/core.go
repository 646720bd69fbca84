// Package heuristic holds the methods that look for covers, and prove nothing.
package heuristic

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/presolve"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// mostJobs limits the jobs of each heuristic in a component, since each holds a core problem.
const mostJobs = 4

// leastShare is the claim of a heuristic that has long found nothing.
const leastShare = 0.03

// share is higher for a heuristic that found a cover lately, and where the tree has
// closed little of its gap.
func share(s *job.State, c *job.Crew) float64 {
	const headStart = 20 * turn.Millisecond
	if !s.Incumbent.Found() || s.Duals == nil {
		return 0
	}
	recent := float64(c.Improved+headStart) / float64(s.Spent+headStart)
	left := min(1, (s.Incumbent.Cutoff-s.Open)/(s.Incumbent.Cutoff-s.Duals.Bound))
	if !(left > 0) {
		left = 0
	}
	return leastShare + recent*recent + math.Pow(left, 4)/2
}

// newCore returns the core problem (Caprara, Fischetti and Toth, 1999): the given
// columns, and those with the least reduced costs, width for each in the best cover
// and perRow in each row. Its origin is the component.
func newCore(j *job.Job, perRow int, width float64, given []int32) *instance.Indexed {
	in, reduced := j.Model.Instance, j.Duals.ReducedCosts
	uses := slice.Filled(len(in.Costs), coverlp.Zero)
	limit := slices.Sorted(slices.Values(reduced))[min(len(reduced)-1, int(width*float64(len(j.Incumbent.Columns))))]
	for column, d := range reduced {
		if d <= limit && !math.IsInf(d, 1) {
			uses[column] = coverlp.Free
		}
	}
	var best slice.Top[int32]
	for i, row := range in.Rows {
		best.Reset(perRow + in.Demands[i] - 1)
		for _, column := range row {
			best.Offer(column, -reduced[column])
		}
		for _, column := range best.Items {
			uses[column] = coverlp.Free
		}
	}
	for _, column := range given {
		uses[column] = coverlp.Free
	}
	core := in.AsOrigin().Restrict(uses)
	j.Space.Work += int64(5*j.Model.Entries + 8*sets.Size(core.Rows) + 100*len(in.Rows) + 60*len(in.Costs))
	return presolve.WithoutDominatedRows(j.Ctx, core).Index()
}

// offerFrom offers the job's incumbent a cover of a core.
func offerFrom(j *job.Job, core *instance.Indexed, columns []int32) {
	j.Incumbent.Offer(core.Lift(columns), core.Cost(columns))
}
