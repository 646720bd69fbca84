package placement

import (
	"cmp"
	"context"
	"math"
	"slices"
)

const (
	// widestGap is the gap to which a round is solved while the bound is far off.
	widestGap = 0.2
	// narrowestGap is the gap below which a round is solved as exactly as the caller asks.
	narrowestGap = 0.002
	// spacing is the share of a typical radius between the pieces that one round adds.
	spacing = 0.7
)

// solveByRounds solves the model of a growing set of pieces. Each round's
// solution is settled, the pieces that it misses most join the set, and a repair
// of it is offered as a plan.
//
// A round is solved to half the gap that is left. So either its solution is
// cheaper than the best plan, and brings new pieces or a new plan, or the gap halves.
func (s *search) solveByRounds(ctx context.Context) error {
	wanted, all := make([]bool, len(s.ends)), make([]int32, len(s.ends))
	for i := range all {
		all[i] = int32(i)
	}
	slices.SortStableFunc(all, func(a, b int32) int { return len(s.problem.Pieces[a].Home) - len(s.problem.Pieces[b].Home) })
	s.want(wanted, all)
	for !s.best.Within(s.options.Gap) {
		gap := min((1-s.best.Bound/s.best.Cost)/2, widestGap)
		if gap < narrowestGap || gap < s.options.Gap {
			gap = s.options.Gap
		}
		relaxed, found, err := s.solveFor(ctx, wanted, gap, wholeEntries, false)
		if err != nil || !found || ctx.Err() != nil {
			return err
		}
		if s.problem.Cost(relaxed) >= s.best.Cost {
			if gap == s.options.Gap {
				return nil
			}
			continue
		}
		moved := s.settle(ctx, s.sharing, relaxed, settleRounds)
		if !s.wantMissed(wanted) && len(s.sharing.missed()) > 0 {
			// Settling has moved the misses onto old pieces. Those before it are new.
			s.share(s.sharing, relaxed)
			if !s.wantMissed(wanted) {
				moved = relaxed
			}
		}
		if plan, ok := s.repair(ctx, moved); ok {
			s.offer(plan)
		}
	}
	return nil
}

// wantMissed adds the pieces that the shared plan misses most, and reports
// whether there were any to add.
func (s *search) wantMissed(wanted []bool) bool {
	missed := slices.DeleteFunc(s.sharing.missed(), func(i int32) bool { return wanted[i] })
	slices.SortStableFunc(missed, func(a, b int32) int { return cmp.Compare(s.sharing.strain(int(b)), s.sharing.strain(int(a))) })
	s.want(wanted, missed)
	return len(missed) > 0
}

// want adds the first of the pieces in each cell of a grid.
func (s *search) want(wanted []bool, pieces []int32) {
	radii := make([]float64, len(s.sites))
	for j, site := range s.sites {
		radii[j] = site.most
	}
	slices.Sort(radii)
	scale, taken := 1/(spacing*radii[len(radii)/2]), map[[3]float64]bool{}
	for _, i := range pieces {
		p := s.points[s.ends[i][0]].Mul(scale)
		if cell := [3]float64{math.Floor(p.X), math.Floor(p.Y), math.Floor(p.Z)}; !taken[cell] {
			taken[cell], wanted[i] = true, true
		}
	}
}
