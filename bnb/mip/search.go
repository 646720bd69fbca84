package mip

import (
	"context"
	"math"
	"time"
)

// optimalGap is the relative difference within which a bound proves a solution optimal.
const optimalGap = 1e-9

// A precision says when a bound proves a solution optimal.
type precision struct {
	gap   float64 // relative to the objective,
	floor float64 // or to this share of its terms, if greater,
	least float64 // or to this share of the least cost or of 1, whichever is less

	dualNoise float64 // see the constant
}

// linearPrecision asks for no less than 1e-13 of the objective's terms: below
// that, the rounding of the relaxation's own point decides.
var linearPrecision = precision{gap: optimalGap, floor: 1e-4, least: 1e-3, dualNoise: dualNoise}

// A search is one branch-and-cut. It minimises cᵀx, without the constant.
type search struct {
	model           // as given: solutions are checked against it
	tight     model // after presolve
	ctx       context.Context
	options   Options
	precision precision
	// cones, if set, holds constraints that the rows only approximate.
	cones *outer
	// parent is the search of which this one explores a sub-MIP, if any.
	parent  *search
	maxWork int64 // if positive
	witness *witness
	// exact says that the continuous part is solved in rational arithmetic where
	// rounding leaves a doubt, and noiseless that the data are whole numbers.
	exact, noiseless bool

	integers []int32
	extent   []float64 // by column: see model.extents
	domain   *domain
	lp       *relaxation
	pool     pool
	tree
	incumbent
	branching
	heuristics
	separator
	certifier

	nodes           int
	unbounded       bool
	err             error
	began, reported time.Time
}

func newSearch(ctx context.Context, m model, options Options) *search {
	s := &search{model: m, ctx: ctx, options: options, precision: linearPrecision, began: time.Now()}
	s.reported = s.began
	s.extent = m.extents()
	s.exact = m.hasSmallContinuousPart()
	s.noiseless = m.isWhole()
	s.incumbent = incumbent{value: math.Inf(1), cutoff: math.Inf(1), granularity: m.objectiveGranularity(s.extent), unit: m.leastCost()}
	s.closedBound = math.Inf(1)
	s.current = &node{bound: math.Inf(-1)}
	s.gains = [2][]pseudoCost{make([]pseudoCost, len(m.cost)), make([]pseudoCost, len(m.cost))}
	for j, integer := range m.integer {
		if integer {
			s.integers = append(s.integers, int32(j))
		}
	}
	return s
}

// run searches until every node is closed or a limit is met.
func (s *search) run() {
	for j := range s.cost {
		if s.lower[j] > s.upper[j] {
			s.current = nil
			return
		}
	}
	if start := s.options.Start; start != nil {
		s.offer(start)
	}
	if s.stopped() {
		return
	}
	var feasible bool
	s.tight, feasible = presolve(s.model)
	s.witness.checkPresolve(s, feasible)
	if feasible && !s.stopped() {
		s.domain = newDomain(&s.tight)
		s.lp = newRelaxation(s.ctx, &s.tight)
		s.extent = s.tight.extents()
		feasible = s.propagate()
		// With no multipliers at all, the bound is free of their noise.
		s.current.bound = max(s.current.bound, s.leastValue(s.cost, s.extent))
	}
	if !feasible {
		s.current = nil
		return
	}
	for s.current != nil && !s.stopped() && !s.spent() {
		s.nodes++
		if !s.process(s.current) {
			return
		}
		s.current = s.next()
		s.report(false)
	}
}

func (s *search) propagate() bool { return s.witness.watch("propagation", s, s.domain.propagate) }

// stopped reports whether to give up at once.
func (s *search) stopped() bool { return s.err != nil || s.unbounded || s.ctx.Err() != nil }

// spent reports whether the nodes or the work allowed are used up.
func (s *search) spent() bool {
	return s.options.MaxNodes > 0 && s.nodes >= s.options.MaxNodes || s.maxWork > 0 && s.work() > s.maxWork
}

// work returns a measure of the time spent that is the same on every run.
func (s *search) work() int64 {
	return s.lp.Work() + s.domain.work + s.pool.work + s.roundingWork + s.certifyWork + s.nestedWork
}

// bound returns the least value that a solution can have.
func (s *search) bound() float64 { return min(s.value, s.roundUp(min(s.closedBound, s.openBound()))) }

// external turns a value of cᵀx into one of the caller's objective.
func (s *search) external(value float64) float64 { return s.sense*(value+s.constant) + 0 }

func (s *search) report(now bool) {
	if s.options.Progress == nil || !now && time.Since(s.reported) < time.Second {
		return
	}
	s.reported = time.Now()
	s.options.Progress(Progress{s.external(s.value), s.external(s.bound()), s.nodes, s.reported.Sub(s.began)})
}

func (s *search) result() Result {
	bound := s.bound()
	r := Result{X: s.best, Objective: s.external(s.value), Bound: s.external(bound), Nodes: s.nodes}
	switch {
	case s.best == nil && math.IsInf(bound, 1):
		r.Status = Infeasible
	case s.best == nil:
		r.Status = Stopped
	case s.value-bound <= s.precision.gap*s.scale:
		r.Status = Optimal
	default:
		r.Status = Feasible
	}
	return r
}
