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

// coreEntries is about the most entries that a core problem has before its rows are reduced.
const coreEntries = 9e6

// claim is higher for a heuristic that found a cover lately, and where the tree has
// closed little of its gap.
func claim(s *job.State, c *job.Crew) float64 {
	const headStart, least = 20 * turn.Millisecond, 0.05
	if !s.Incumbent.Found() || s.Duals == nil {
		return 0
	}
	recent := float64(c.Improved+headStart) / float64(s.Spent+headStart)
	return least + recent*recent + math.Pow(gapLeft(s), 4)/2
}

// gapLeft returns the share of the root's gap that the tree has yet to close.
func gapLeft(s *job.State) float64 {
	if s.Duals == nil {
		return 0
	}
	if left := (s.Incumbent.Cutoff - s.TreeBound) / (s.Incumbent.Cutoff - s.Duals.Bound); left > 0 {
		return min(1, left)
	}
	return 0
}

// coreOf returns the core problem (Caprara, Fischetti and Toth, 1999): the given
// columns, and those with the least reduced costs, count in all and perRow in each row.
func coreOf(j *job.Job, in *instance.Instance, reduced []float64, perRow, count int, given []int32) *instance.Indexed {
	uses := slice.Filled(len(in.Costs), coverlp.Zero)
	limit := math.Inf(1)
	size := sets.Size(in.Rows)
	count = min(count, int(coreEntries*float64(len(reduced))/float64(size+1)))
	if count < len(reduced) {
		limit = slices.Sorted(slices.Values(reduced))[count]
	}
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
	core := in.Restrict(uses)
	j.Space.Work += int64(4*size + 12*sets.Size(core.Rows) + 100*len(in.Rows) + 60*len(in.Costs))
	j.Proceed()
	if core.IsPartial() {
		core = presolve.MergeItems(core)
	}
	core = presolve.WithoutDominatedRows(j.Ctx, core)
	sets.Compact(core.Rows) // to let go of the others
	return core.Index()
}

// offerFrom offers the job's incumbent a cover of a core.
func offerFrom(j *job.Job, core *instance.Indexed, columns []int32) {
	j.Incumbent.Offer(core.Lift(columns), core.Cost(columns))
}
