package mip

import (
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
	"github.com/slscover/slscover/lp"
)

// incumbent is the best solution so far, and what follows from it.
type incumbent struct {
	best        []float64
	value       float64 // of best, or +Inf
	scale       float64 // what a relative gap is relative to
	cutoff      float64 // a node whose bound is above it is closed
	granularity float64 // every solution's value is a multiple of it, unless it is 0
	unit        float64 // the least cost that is not 0

	candidate []float64
	refusal   []row       // the lazy rows that the last point judged does not meet
	completer *relaxation // solves for the continuous columns
	merger    accumulator
}

// roundUp raises a bound to the next value that a solution can have.
func (in *incumbent) roundUp(bound float64) float64 {
	if in.granularity == 0 || math.IsInf(bound, 0) {
		return bound
	}
	steps := bound / in.granularity
	return max(bound, in.granularity*math.Ceil(steps-granularityMargin(steps)))
}

// granularityNoise is the share of the granularity by which a solution's value may miss a multiple of it.
const granularityNoise = 1e-5

// granularityMargin returns the error allowed for in a count of multiples. It is a few
// times the least that is safe, so that noise in a bound does not cost a whole step.
func granularityMargin(steps float64) float64 {
	return 10*granularityNoise + roundoff(8)*math.Abs(steps)
}

// record keeps a solution if it is the best so far.
func (s *search) record(x []float64) {
	value := s.objective(x)
	if value >= s.value {
		return
	}
	s.best = append(make([]float64, 0, len(x)), x...)
	s.value = value
	terms := 0.0
	for j, c := range s.cost {
		terms += math.Abs(c * x[j])
	}
	// Where the objective is 0, or its terms cancel, a gap relative to it would
	// be lost in the error of the relaxation.
	s.scale = max(math.Abs(value+s.constant), s.precision.floor*terms, s.precision.least*min(s.unit, 1))
	s.lowerCutoff(value, max(s.options.Gap*math.Abs(value+s.constant), s.precision.gap*s.scale/2))
	s.report(true)
}

// lowerCutoff limits the search to solutions that beat value by more than margin.
func (s *search) lowerCutoff(value, margin float64) {
	cutoff := value - margin
	if s.granularity > 0 {
		steps := cutoff / s.granularity
		cutoff = min(cutoff, s.granularity*(math.Floor(steps)+2*granularityMargin(steps)))
	}
	s.cutoff = min(s.cutoff, cutoff)
	s.rootStale = true
}

// A verdict is what became of a proposed solution.
type verdict int

const (
	accepted   verdict = iota // it is a solution, though perhaps not the best
	refused                   // it violates a lazy row or a cone, and the pool has the cuts
	infeasible                // its integer columns fit no solution of the rows
)

// offer tries x, with its integer columns rounded, as a solution. If that
// violates a row, it solves for the continuous columns.
func (s *search) offer(x []float64) verdict {
	s.candidate = s.rounded(s.candidate, x)
	meets := s.meetsRows(s.candidate) || s.complete()
	// Within the tolerance, a point can be far cheaper than any solution. Whole data
	// have no noise that would excuse it.
	if meets && s.exact && s.objective(s.candidate) < s.value && s.violatesContinuousRow(s.candidate) {
		_, found := s.completeExactly(nil)
		meets = found || !s.noiseless && s.meetsRowsClosely(s.candidate)
	}
	if !meets {
		return infeasible
	}
	return s.judge(s.candidate)
}

// violatesContinuousRow reports whether x misses a row with a continuous column, however narrowly.
func (m *model) violatesContinuousRow(x []float64) bool {
	return slices.ContainsFunc(m.rows, func(r row) bool { return !r.allInteger(m.integer) && r.exactViolation(x) > 0 })
}

// meetsRowsClosely is meetsRows with no allowance for the simplex's error.
func (m *model) meetsRowsClosely(x []float64) bool {
	return !slices.ContainsFunc(m.rows, func(r row) bool { return r.exactViolation(x) > rowTolerance+dataNoise*r.magnitude(x) })
}

// judge puts a point that meets the rows to the cones and the lazy rows.
func (s *search) judge(x []float64) verdict {
	if s.cones != nil && !s.cones.admits(x) || !s.meetsLazyRows(x) {
		return refused
	}
	s.record(x)
	return accepted
}

// complete gives the candidate's continuous columns their best values, and
// reports whether it then meets the rows.
func (s *search) complete() bool {
	if len(s.integers) == len(s.cost) {
		return false
	}
	if s.completer == nil {
		s.completer = newRelaxation(s.ctx, &s.model)
	}
	r := s.completer
	for _, j := range s.integers {
		r.SetBounds(int(j), s.candidate[j], s.candidate[j])
	}
	before := r.Work()
	status := r.Solve(s.ctx, simplex.Limits{})
	s.nestedWork += r.Work() - before
	if status != simplex.Optimal && status != simplex.Unbounded {
		return false
	}
	r.x = r.Values(r.x)
	s.candidate = s.rounded(s.candidate, r.x)
	return s.meetsRows(s.candidate)
}

func (s *search) meetsLazyRows(x []float64) bool {
	rows := s.askForCuts(Point{X: x, Integer: true, Depth: s.depth()})
	s.refusal = slices.DeleteFunc(rows, func(r row) bool { return r.holds(x, s.integer) })
	return len(s.refusal) == 0 && s.err == nil
}

// askForCuts puts the rows of the caller's hook in the pool, and returns them.
func (s *search) askForCuts(p Point) []row {
	if s.options.Cuts == nil || s.err != nil {
		return nil
	}
	given := s.options.Cuts(p)
	if len(given) == 0 {
		return nil
	}
	if err := validateRows(given, len(s.cost)); err != nil {
		s.err = err
		return nil
	}
	rows := make([]row, len(given))
	for k, r := range given {
		rows[k] = s.merger.merged(r, len(s.cost))
		s.pool.add(newCut(rows[k]))
	}
	return rows
}

func validateRows(rows []lp.Row, columns int) error {
	p := lp.Problem{Columns: make([]lp.Column, columns), Rows: rows}
	if err := p.Validate(); err != nil {
		return fmt.Errorf("a row from Options.Cuts: %w", err)
	}
	return nil
}

// askForSolution shows a point to the caller's heuristic.
func (s *search) askForSolution(p Point) {
	if s.options.Heuristic == nil || s.stopped() {
		return
	}
	if x := s.options.Heuristic(p); x != nil {
		s.err = validateProposal(proposalName, x, len(s.cost))
		if s.err == nil {
			s.offer(x)
		}
	}
}
