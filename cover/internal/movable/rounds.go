package movable

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/geom"
)

const (
	// widestGap is the gap to which a round is solved while the bound is far off.
	widestGap = 0.2
	// narrowestGap is the gap below which a round is solved as exactly as the caller asks.
	narrowestGap = 0.002
	// spacing is the share of a typical radius between the pieces that one round adds.
	spacing = 0.7
	// A brief round has briefNodes nodes, and one more for each briefShare so far.
	briefNodes, briefShare = 20, 50
)

// generateRows is row generation: it solves for a growing set of pieces. Each round's
// solution is settled, the pieces that it misses most join the set, and a repair of it
// is offered as a plan.
//
// A round is solved to half the gap that is left. So either its solution is
// cheaper than the best plan, and brings new pieces or a new plan, or the gap halves.
// A proof is wasted while cheaper solutions are easy to find, so a round is brief
// unless the last one found none.
func (s *search) generateRows(ctx context.Context) error {
	demands, hardest := make([]int, len(s.Pieces)), slices.Clone(s.allocation.pieces)
	slices.SortStableFunc(hardest, func(a, b int32) int { return len(s.Pieces[a].Home) - len(s.Pieces[b].Home) })
	s.demand(demands, hardest)
	for stuck, brief := false, true; !s.best.within(s.options.Gap); {
		gap := min((1-s.best.Bound/s.best.Cost)/2, widestGap)
		if gap < narrowestGap || gap < s.options.Gap {
			gap = s.options.Gap
		}
		before := s.best.Bound
		if stuck {
			gap = s.options.Gap
		}
		round := Options{Gap: gap}
		if brief {
			round.MaxNodes = briefNodes + s.best.Nodes/briefShare
		}
		relaxed, err := s.relax(ctx, demands, round, false)
		if err != nil || math.IsInf(relaxed.Bound, 1) || ctx.Err() != nil {
			return err
		}
		cutShort := brief && !relaxed.within(gap)
		switch brief = true; {
		case relaxed.Cost < s.best.Cost:
			s.learn(ctx, demands, relaxed.Plan)
		case cutShort:
			brief = false
		case gap == s.options.Gap || !relaxed.HasPlan():
			return nil
		default:
			stuck = s.best.Bound <= before // only rounding in the method can do that
		}
	}
	return nil
}

// learn takes from the solution of a relaxation the pieces that it misses, and a plan.
func (s *search) learn(ctx context.Context, demands []int, relaxed []Position) {
	moved := s.settle(ctx, relaxed)
	if !s.demandMissed(demands) && len(s.allocation.missed()) > 0 {
		// Settling has moved the misses onto old pieces. Those before it are new.
		if s.allocate(relaxed); !s.demandMissed(demands) {
			moved = relaxed
		}
	}
	if plan, ok := s.repair(ctx, moved); ok {
		s.offer(plan)
	}
}

// demandMissed adds the pieces that the shared plan misses most, and reports
// whether there were any to add.
func (s *search) demandMissed(demands []int) bool {
	missed := slices.DeleteFunc(s.allocation.missed(), func(i int32) bool { return demands[i] > 0 })
	slices.SortStableFunc(missed, func(a, b int32) int { return cmp.Compare(s.allocation.strain(b), s.allocation.strain(a)) })
	s.demand(demands, missed)
	return len(missed) > 0
}

// demand adds the first of the pieces in each cell of a grid.
func (s *search) demand(demands []int, pieces []int32) {
	radii := make([]float64, len(s.Sites))
	for j, site := range s.Sites {
		radii[j] = site.Radius
	}
	slices.Sort(radii)
	side, taken := spacing*radii[len(radii)/2], map[[3]float64]bool{}
	origin := s.spot(s.Sites[0].Center)
	for _, i := range pieces {
		cell := s.spot(s.Pieces[i].Edge.At(s.Pieces[i].Span.Lo))
		for k, x := range cell {
			cell[k] = math.Floor((x - origin[k]) / side)
		}
		if !taken[cell] {
			taken[cell], demands[i] = true, s.demands[i]
		}
	}
}

// spot returns coordinates in which distances are roughly the problem's.
func (p *Problem) spot(point geom.Point) (spot [3]float64) {
	if p.Geographic {
		point = geom.NewCap(point, 0).Ball().Center
	}
	copy(spot[:], point)
	return spot
}
