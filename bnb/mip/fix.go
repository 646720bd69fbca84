package mip

import (
	"math"
	"slices"
)

// keepRoot keeps what reduced-cost fixing needs of the root's relaxation.
func (s *search) keepRoot() {
	s.rootBound = s.lp.bound
	s.rootCosts = slices.Clone(s.lp.reducedCosts)
	s.rootArgmins = make([]float64, len(s.cost))
	for _, j := range s.integers {
		s.rootArgmins[j] = s.domain.argmin(j, s.rootCosts[j])
	}
}

// fixByReducedCosts forbids the values of integer columns that would lift a
// bound above the cutoff. Argmins are the columns' values in that bound; nil ones
// are those of the domain as it stands. It reports false if a column has no value left.
func (s *search) fixByReducedCosts(bound float64, reducedCosts, argmins []float64) bool {
	return s.witness.watch("reduced-cost fixing", s, func() bool {
		for _, j := range s.integers {
			argmin := s.domain.argmin(j, reducedCosts[j])
			if argmins != nil {
				argmin = argmins[j]
			}
			if !s.fixColumn(j, bound, math.Abs(reducedCosts[j]), argmin) {
				return false
			}
		}
		return true
	})
}

// fixColumn limits the steps of a column from its argmin, each of which adds rate to the bound.
func (s *search) fixColumn(j int32, bound, rate, argmin float64) bool {
	d := s.domain
	if rate == 0 || d.fixed(j) {
		return true
	}
	rate *= 1 - roundoff(2) // its own error, and that of the arithmetic below
	steps := math.Floor(max(s.cutoff-bound, 0) / rate)
	c := boundChange{j, argmin - steps, argmin + steps}
	if !(math.Abs(argmin)+steps < exactIntegers) || c.lower <= d.lower[j] && c.upper >= d.upper[j] {
		return true
	}
	beyond := sum{head: bound}
	beyond.add(steps+1, rate)
	s.close(beyond.below())
	return d.tighten(c)
}
