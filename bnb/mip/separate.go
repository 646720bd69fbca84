package mip

import "math"

// rounds counts what has been tried at one node.
type rounds struct {
	moved    bool // the last solve took a pivot
	explored bool // the heuristics have run

	// At fractional points.
	separated, stalls     int
	firstBound, lastBound float64

	// At integer points.
	enforced, idle int
}

// worthAnother notes the bound after the last round of cuts, and reports
// whether it still rises enough for another.
func (s *search) worthAnother(n *node, r *rounds) bool {
	maxRounds, maxStalls, share := 50, 3, 0.005
	if s.hasHiddenRows() {
		maxRounds, maxStalls = 500, 10
	}
	bound := s.lp.Objective()
	if r.separated == 0 {
		r.firstBound = bound
	}
	measure := bound - r.firstBound
	switch {
	case n.parent != nil:
		maxRounds, maxStalls, share = 8, 1, 0.05
		if !math.IsInf(s.cutoff, 1) {
			measure = s.cutoff - bound
		}
	case s.parent != nil:
		maxRounds, maxStalls = 8, 2
	}
	if r.separated > 0 && r.stalls < maxStalls {
		r.stalls++
		if bound-r.lastBound > share*measure+optimalGap*math.Abs(bound) {
			r.stalls = 0
		}
	}
	r.lastBound = bound
	r.separated++
	return r.separated <= maxRounds && r.stalls < maxStalls && !r.explored
}

// hasHiddenRows reports whether solutions must meet more than the model's rows.
func (s *search) hasHiddenRows() bool { return s.options.Cuts != nil || s.cones != nil }

// separate adds cuts that the fractional point violates, if there are any and
// they are likely to pay.
func (s *search) separate(n *node, r *rounds) bool {
	if !s.worthAnother(n, r) {
		return false
	}
	s.revealRows(s.lp.x)
	if n.parent == nil {
		// Rounding waits until the hidden rows have shaped the relaxation.
		if s.hasHiddenRows() && r.stalls < 2 && s.useViolated(s.lp.x, 100*leastDistance) {
			return true
		}
		s.roundingCuts()
	}
	return s.useViolated(s.lp.x, leastDistance)
}

// revealRows puts in the pool the hidden rows that a fractional point violates.
func (s *search) revealRows(x []float64) {
	if s.cones != nil {
		s.cones.cutOff(x, leastDistance)
	}
	s.askForCuts(Point{X: x, Depth: s.depth()})
}
