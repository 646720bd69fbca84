package search

import (
	"context"
	"math"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/cover/internal/tally"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// leastFactor is the least factor on the radii that is tried. Sites that stand on all
	// the points of a network would cover it with any.
	leastFactor = 1e-9
	// factorAccuracy is the share to which the factor that some sites need is found.
	factorAccuracy = 1e-12
)

// FactorRange returns the least and the greatest factor that leave a task's radii valid.
func FactorRange(t *task.Task) (least, most float64) {
	least, most = leastFactor, surface.MaxMagnitude
	for _, site := range t.Sites {
		least = max(least, 2/surface.MaxMagnitude/site.Radius)
		most = min(most, t.LongestRadius/site.Radius*(1-factorAccuracy))
	}
	return least, most
}

// neededFactor returns the least factor on their radii at which some sites cover everything with no
// tolerance, or +Inf. If ctx ends it returns a greater one, which may be +Inf.
func neededFactor(ctx context.Context, t *task.Task, sites []reach.Placed) (factor, tooSmall float64) {
	const growth = 8
	least, most := FactorRange(t)
	edges := slice.Sequence(len(t.Demand.Edges))
	lo, hi := 0.0, math.Inf(1)
	for trial := min(max(1, least), most); hi > least && lo < most && lo < hi*(1-factorAccuracy); {
		// An edge that is covered at too small a factor need not be looked at again. Until some
		// factor is enough, one short edge tells all that is wanted.
		doubtful, err := shortEdges(ctx, t, t.Reach.Field(sites, reach.Scale{Factor: trial}), edges, math.IsInf(hi, 1))
		if err != nil {
			break
		}
		if len(doubtful) > 0 {
			lo, edges = trial, doubtful
		} else {
			hi = trial
		}
		trial = min(max(between(lo, hi, growth), least), most)
	}
	return hi, lo
}

// between returns the next factor to try between two, which may be 0 and +Inf. It is
// at most so many times the lower.
func between(lo, hi, growth float64) float64 {
	if lo == 0 {
		return hi / growth
	}
	return min(growth*lo, math.Sqrt(lo)*math.Sqrt(hi))
}

// shortEdges returns those of some edges that a field leaves short. With firstOnly, it stops at
// the first, and returns that with all those after it.
func shortEdges(ctx context.Context, t *task.Task, field reach.Field, edges []int32, firstOnly bool) (short []int32, err error) {
	var spans []reach.SiteSpan
	var counts tally.Tally
	for k, e := range edges {
		edge := t.Demand.Edge(int(e))
		for scenario := range t.Reach.Scenarios() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			spans = field.Spans(spans[:0], &edge, scenario)
			counts.Reset()
			counts.AddChosen(spans)
			if counts.IsShort(t.Demand.TimesOn(int(e))) {
				short = append(short, e)
				break
			}
		}
		if firstOnly && short != nil {
			return edges[k:], nil
		}
	}
	return short, nil
}
