package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
)

// An outcome says what a node needs next.
type outcome int

const (
	closed      outcome = iota // nothing
	interrupted                // nothing, but it stays open: the search is over
	changed                    // another solve, after new cuts or bounds
	fractional                 // a branch on a fractional column
	stuck                      // a branch on any column: the relaxation is of no more use
)

// process closes or splits a node. It reports false if it was interrupted.
func (s *search) process(n *node) bool {
	if !s.enter(n) {
		return true
	}
	mark := len(s.domain.trail)
	if n.parent != nil && !s.domain.tighten(n.split) {
		return true
	}
	if n.start != nil {
		s.lp.restart(n.start, &s.pool)
		n.start = nil
	}
	var rounds rounds
	for {
		next := s.evaluate(n, &rounds)
		var b branch
		switch next {
		case fractional:
			b, next = s.chooseBranch(n)
		case stuck:
			b, next = s.anyBranch(n)
		}
		switch {
		case next == closed:
			return true
		case next == interrupted || s.stopped():
			return false
		case next != changed:
			s.open(n, mark, b)
			return true
		}
	}
}

// evaluate solves the node's relaxation once, and acts on its point.
func (s *search) evaluate(n *node, r *rounds) outcome {
	if !s.propagate() {
		return closed
	}
	pivots := s.lp.Iterations()
	next := s.solveRelaxation(n)
	if next != fractional {
		return next
	}
	r.moved = s.lp.Iterations() > pivots
	if s.countFractional(s.lp.x) == 0 {
		return s.settle(n, r)
	}
	if s.separate(n, r) {
		return changed
	}
	if n.parent == nil {
		s.keepRoot()
	}
	if !r.explored {
		r.explored = true
		s.runHeuristics(n)
	}
	if s.closes(n) || !s.fixByReducedCosts(s.lp.bound, s.lp.reducedCosts, nil) || !s.propagate() {
		return closed
	}
	if slices.ContainsFunc(s.domain.moved.list, s.cutsOffPoint) {
		return changed
	}
	return fractional
}

func (s *search) cutsOffPoint(j int32) bool {
	x := s.lp.x[j]
	return x < s.domain.lower[j]-integerTolerance || x > s.domain.upper[j]+integerTolerance
}

// closes closes the node if its bound is above the cutoff.
func (s *search) closes(n *node) bool {
	if n.bound > s.cutoff {
		s.close(n.bound)
	}
	return n.bound > s.cutoff
}

func (s *search) limits(pivots int) simplex.Limits {
	return simplex.Limits{Iterations: pivots, Cutoff: s.cutoff, HasCutoff: !math.IsInf(s.cutoff, 1)}
}

// solveRelaxation raises the node's bound. If that leaves it open with a point
// to look at, the outcome is fractional.
func (s *search) solveRelaxation(n *node) outcome {
	r := s.lp
	r.follow(s.domain)
	idle := maxIdleSolves
	if n.parent == nil {
		idle = maxIdleRootSolves
	}
	r.retire(&s.pool, idle, 10+r.Rows()/10)

	status := r.Solve(s.ctx, s.limits(0))
	if status == simplex.Unbounded && s.cones != nil && s.cones.cutOffRay(r.Ray()) {
		return changed
	}
	if status == simplex.Stalled || status == simplex.Unbounded && n.parent != nil {
		r.SetBasis(nil, nil)
		status = r.Solve(s.ctx, s.limits(0))
	}
	if status == simplex.Infeasible && s.provesInfeasible() {
		return closed
	}

	s.readRelaxation()
	if status == simplex.Cutoff && !(r.bound > s.cutoff) {
		status = r.Solve(s.ctx, simplex.Limits{})
		if status == simplex.Infeasible && s.provesInfeasible() {
			return closed
		}
		s.readRelaxation()
	}

	n.bound = max(n.bound, r.bound)
	if n.distance != 0 && (status == simplex.Optimal || status == simplex.Cutoff) {
		s.learn(n.split.column, n.distance, r.Objective()-n.parentValue)
		n.distance = 0
	}

	switch {
	case s.closes(n):
		return closed
	case status == simplex.Unbounded && n.parent == nil && s.cones == nil && s.provesUnbounded():
		s.unbounded = true
		return interrupted
	case s.stopped():
		return interrupted
	case status != simplex.Optimal:
		return stuck
	}
	r.age()
	return fractional
}

func (s *search) countFractional(x []float64) int {
	count := 0
	for _, j := range s.integers {
		if fraction(x[j]) > integerTolerance {
			count++
		}
	}
	return count
}

// settle deals with a point that is integer within the tolerance.
func (s *search) settle(n *node, r *rounds) outcome {
	// Rounds at one node beyond these are taken for a failure to converge.
	const maxRounds = 10000
	if r.enforced > 0 && !r.moved {
		r.idle++
	} else {
		r.idle = 0
	}
	r.enforced++
	patient := r.idle < 3 && r.enforced < maxRounds
	if patient && s.useViolated(s.lp.x, 0) {
		return changed
	}
	verdict := s.offer(s.lp.x)
	if verdict == refused {
		s.askForSolution(Point{X: slices.Clone(s.candidate), Integer: true, Depth: n.depth})
	}
	if s.cones != nil {
		n.bound = max(n.bound, s.cones.boundOf(s.domain))
	}
	switch {
	case s.closes(n):
		return closed
	case verdict == refused && patient && s.useViolated(s.lp.x, 0):
		return changed
	}
	return stuck
}

// useViolated moves from the pool to the relaxation some of the cuts that are
// further than distance from x, and reports whether there were any.
func (s *search) useViolated(x []float64, distance float64) bool {
	s.pool.scan(x, s.integer, distance)
	chosen := s.pool.choose(len(s.cost), 100+s.lp.modelRows/4)
	for _, c := range chosen {
		s.lp.use(c.cut)
	}
	return len(chosen) > 0
}
