package mip

import (
	"math"
	"slices"
)

// keepRoot keeps what reduced-cost fixing needs of the root's relaxation.
func (s *search) keepRoot() {
	s.rootBound, s.rootCosts = s.lp.bound, slices.Clone(s.lp.reducedCosts)
	s.rootSeats = make([]float64, len(s.cost))
	for _, j := range s.integers {
		s.rootSeats[j] = s.seat(j, s.rootCosts[j])
	}
}

// seat returns the bound in the relaxation that a reduced cost points to.
func (s *search) seat(j int32, reducedCost float64) float64 {
	lower, upper := s.lp.Bounds(int(j))
	if reducedCost < 0 {
		return upper
	}
	return lower
}

// fixByReducedCosts forbids the values of integer columns that would lift a
// bound above the cutoff. Nil seats are those of the relaxation as it stands.
// It reports false if a column has no value left.
func (s *search) fixByReducedCosts(bound float64, reducedCosts, seats []float64) bool {
	d, room := s.domain, s.cutoff-bound
	if math.IsInf(room, 1) {
		return true
	}
	for _, j := range s.integers {
		rate := math.Abs(reducedCosts[j])
		if rate == 0 || d.fixed(j) {
			continue
		}
		seat := s.seat(j, reducedCosts[j])
		if seats != nil {
			seat = seats[j]
		}
		steps := math.Floor(max(room, 0)/rate + integerTolerance)
		c := change{j, seat - steps, seat + steps}
		if math.IsInf(seat, 0) || steps > hugeBound || c.lower <= d.lower[j] && c.upper >= d.upper[j] {
			continue
		}
		s.close(bound + (steps+1)*rate)
		if !d.tighten(c) {
			return false
		}
	}
	return true
}
