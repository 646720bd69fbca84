package covering

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
)

// Groups and fixed columns can put the optimum many orders away from what the rows
// suggest. The LP's tolerances are absolute, so its unit of cost follows the optimum.

const (
	// maxRescales bounds the changes of unit in one solve. Most cross many orders.
	maxRescales = 8
	// accuracy is the share by which the bound may fall short of the optimum.
	accuracy = 1e-9
)

// useUnit builds the LP for a unit near the given size, with no cost above so many
// units. Fixed columns stay so.
func (s *Solver) useUnit(size, ceiling float64) {
	var working []float64
	working, s.unit = coverlp.InUnits(s.costs, size, 0)
	s.lowered = false
	for j, c := range working {
		working[j] = min(c, ceiling)
		s.lowered = s.lowered || c > ceiling
	}
	old := s.lp
	s.lp = s.workspace.New(working, s.constraints)
	if old != nil {
		for j, use := range old.Uses() {
			s.lp.Set(int32(j), use)
		}
		old.Release()
	}
}

// rescale changes the unit if it does not suit the last solution, and reports whether it did.
func (s *Solver) rescale() bool {
	const noise = 1e-9 // a value so small would bring in a cost that plays no part
	cost := 0.0
	for j, c := range s.costs {
		if x := s.lp.Value(int32(j)); x > noise {
			cost += min(x, 1) * c
		}
	}
	if !coverlp.Suits(s.unit, cost, len(s.costs)) {
		s.useUnit(cost, math.Inf(1))
		return true
	}
	// A very dear column that is basic at 0 gives huge duals, whose rounding weakens the bound.
	span := coverlp.WidestSpan(len(s.costs))
	if !s.lowered && !slices.ContainsFunc(s.costs, func(c float64) bool { return c > span*cost }) || cost == 0 {
		return false
	}
	if bound, _ := s.lp.Bound(); bound*s.unit >= cost*(1-accuracy) {
		return false
	}
	if s.lowered {
		span = math.Inf(1)
	}
	s.useUnit(cost, span)
	return true
}
