package mip

import (
	"math"

	"github.com/slscover/slscover/internal/simplex"
)

// heuristics holds what the searches for solutions share.
type heuristics struct {
	locks [][2]int32 // by column, the rows that lowering and raising it can violate
	point []float64

	dives, subMIPs       int
	diveWork, subMIPWork int64
	successes            int   // of either, in finding a better solution
	nestedWork           int64 // of other engines and searches
}

// A diveRule says which way to round a fractional column, and how unwillingly.
type diveRule func(s *search, j int32, f float64) (up bool, reluctance float64)

var diveRules = [...]diveRule{
	// Towards the side that can violate fewer rows.
	func(s *search, j int32, f float64) (bool, float64) {
		down, up := float64(s.locks[j][0]), float64(s.locks[j][1])
		if up < down || up == down && f > 0.5 {
			return true, up + 1 - f
		}
		return false, down + f
	},
	// Up, the nearest first.
	func(_ *search, _ int32, f float64) (bool, float64) { return true, 1 - f },
	// Towards the best solution, or else the nearest whole number.
	func(s *search, j int32, f float64) (bool, float64) {
		if s.best != nil && s.best[j] > s.point[j] || s.best == nil && f > 0.5 {
			return true, 1 - f
		}
		return false, f
	},
	// Towards the side of lesser pseudo-cost, the clearest choice first.
	func(s *search, j int32, f float64) (bool, float64) {
		down, up := s.estimate(j, -f)+s.unit*optimalGap, s.estimate(j, 1-f)+s.unit*optimalGap
		if f > 0.7 || f > 0.3 && up < down {
			return true, (1 - f) * up / down
		}
		return false, f * down / up
	},
}

// runHeuristics looks for solutions from a node's fractional point, with a share of
// the work that grows with its success. It leaves the node as it was.
func (s *search) runHeuristics(n *node) {
	s.askForSolution(Point{X: s.lp.x, Depth: n.depth})
	if s.locks == nil {
		s.countLocks()
	}
	s.simpleRounding(s.lp.x)
	share := min(0.3, 0.04+float64(s.successes)/float64(s.dives+s.subMIPs+1))
	dives := 0
	if n.parent == nil && s.parent == nil {
		dives = len(diveRules)
	} else if float64(s.diveWork) <= share*float64(s.work()) {
		dives = 1
	}
	for range dives {
		s.attempt(n, &s.dives, &s.diveWork, func() { s.dive(diveRules[s.dives%len(diveRules)]) })
	}
	if s.parent == nil && float64(s.subMIPWork) <= share*float64(s.work()) {
		s.attempt(n, &s.subMIPs, &s.subMIPWork, s.searchSubMIP)
	}
}

// attempt runs a heuristic, unless the node is as good as closed, and keeps its accounts.
func (s *search) attempt(n *node, calls *int, work *int64, heuristic func()) {
	if s.stopped() || n.bound > s.cutoff {
		return
	}
	before := s.work()
	value := s.value
	heuristic()
	*calls++
	*work += s.work() - before
	if s.value < value {
		s.successes++
	}
}

func (s *search) countLocks() {
	s.locks = make([][2]int32, len(s.cost))
	for _, r := range s.tight.rows {
		for k, j := range r.columns {
			raises := sideOf(r.values[k])
			if !math.IsInf(r.upper, 1) {
				s.locks[j][raises]++
			}
			if !math.IsInf(r.lower, -1) {
				s.locks[j][1-raises]++
			}
		}
	}
}

// simpleRounding offers x, if each fractional column has a way that violates no row.
func (s *search) simpleRounding(x []float64) {
	if s.hasHiddenRows() {
		return
	}
	s.point = append(s.point[:0], x...)
	for _, j := range s.integers {
		switch {
		case fraction(x[j]) <= integerTolerance:
		case s.locks[j][0] == 0:
			s.point[j] = math.Floor(x[j])
		case s.locks[j][1] == 0:
			s.point[j] = math.Ceil(x[j])
		default:
			return
		}
	}
	if s.objective(s.point) < s.cutoff {
		s.offer(s.point)
	}
}

// dive rounds one column after another, and solves the relaxation after each.
func (s *search) dive(rule diveRule) {
	const workAnyway = 1 << 26
	r, d := s.lp, s.domain
	r.follow(d)
	r.Save(&s.snapshot)
	mark := len(d.trail)
	cuts := len(r.cuts)
	limit := s.work() + workAnyway + (s.work()-s.diveWork)/2
	s.point = append(s.point[:0], r.x...)
	for steps := 4*len(s.integers) + 100; steps > 0 && s.work() < limit && !s.stopped() && s.diveStep(rule); steps-- {
		s.point = r.Values(s.point)
	}
	d.undo(mark)
	r.Restore(&s.snapshot)
	for _, c := range r.cuts[cuts:] {
		c.inUse = false
		s.pool.add(c)
	}
	r.cuts = r.cuts[:cuts]
}

// diveStep goes one step down from point, and reports whether to go on.
func (s *search) diveStep(rule diveRule) bool {
	best, least := branch{column: -1}, math.Inf(1)
	for _, j := range s.integers {
		if x := s.point[j]; fraction(x) > integerTolerance {
			if up, reluctance := rule(s, j, x-math.Floor(x)); reluctance < least {
				best, least = branch{column: j, floor: math.Floor(x), upFirst: up}, reluctance
			}
		}
	}
	if best.column < 0 {
		return s.endDive()
	}
	mark := len(s.domain.trail)
	if s.descend(best.side(best.upFirst)) {
		return true
	}
	s.domain.undo(mark)
	return s.descend(best.side(!best.upFirst))
}

func (s *search) descend(c boundChange) bool {
	return s.domain.tighten(c) && s.domain.propagate() && s.resolve()
}

func (s *search) resolve() bool {
	s.lp.follow(s.domain)
	return s.lp.Dual(s.ctx, s.limits(1000+s.lp.Rows())) == simplex.Optimal
}

// endDive offers the integer point. If hidden rows refuse it, the dive goes on with them.
func (s *search) endDive() bool {
	if s.lp.Solve(s.ctx, s.limits(1000+s.lp.Rows())) != simplex.Optimal {
		return false
	}
	s.point = s.lp.Values(s.point)
	if s.countFractional(s.point) > 0 {
		return true
	}
	cut := s.useViolated(s.point, leastDistance) || s.offer(s.point) == refused && s.useViolated(s.point, leastDistance)
	return cut && s.resolve()
}
