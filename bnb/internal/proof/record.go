// Package proof records a search, and writes it as a certificate in VIPR 1.1
// (github.com/scipopt/vipr), which can be checked in exact arithmetic.
//
// For each component the costs are rounded down to whole numbers, and it is assumed that they
// add up to at most K, just below the bound. Each leaf of the tree then gives 0 ≥ 1, as a sum
// of that assumption, the rows, the branches and the bounds, all with whole multipliers.
// Fixing by reduced costs is a branch whose other side is such a leaf at once.
package proof

import (
	"math"
	"sync/atomic"

	"github.com/slscover/slscover/bnb/internal/instance"
)

// A Record is the search of one component.
type Record struct {
	Instance *instance.Instance
	Root     Step
	// Relaxed, if set, is the best evidence that a first-order method has found.
	Relaxed *Evidence
	bytes   atomic.Int64
}

// NewRecord returns that of a search that has not begun.
func NewRecord(in *instance.Instance) *Record {
	return &Record{Instance: in, Root: Step{Evidence: &Evidence{}}}
}

// Bytes returns about how much memory the record takes. It is safe to call during the search.
func (r *Record) Bytes() int64 { return r.bytes.Load() }

// A Fact is a branch or a cut: the sum over plus, less that over minus, is at least limit.
// Columns are the component's, and one that is listed twice counts twice.
type Fact struct {
	plus, minus []int32
	limit       int32
	atMost      bool // it is written the other way round
	// A cut is half the sum of some terms, rounded, given the columns that are fixed at its home.
	sum  []Term
	home *Step
	place
}

// A Term is a multiple of a fact or, if that is nil, of a row of the component.
type Term struct {
	Fact       *Fact
	Row        int32
	Multiplier float64
}

// Evidence is multipliers, in the unit of the costs, that bound every cover within a step.
type Evidence struct {
	Terms []Term
	// Bound is what they give in floating point. If it is +Inf they prove that there is no
	// cover, whatever the costs.
	Bound float64
	// given multiplies the branch that led to the step.
	given float64
	// before is what is left of a proof of infeasibility that does not hold exactly.
	before *Evidence
}

// A Step is a node of the tree. Only the worker that holds the node may change it.
type Step struct {
	// Given is the branch that led here.
	Given *Fact
	// Evidence is the best so far, and may be an ancestor's.
	Evidence *Evidence
	sides    [2]*Step
	// These are the writer's: the step's depth, the constraint that concludes it, and the
	// precision at which its evidence holds.
	depth, last, precision int
}

// Refute gives the step a proof that it holds no cover.
func (s *Step) Refute(terms []Term) {
	s.Evidence = &Evidence{Terms: terms, Bound: math.Inf(1), before: s.Evidence}
}

// Sides returns the steps in which the sum over plus, less that over minus, is at most floor
// and is more. They count only once they are attached.
func (s *Step) Sides(plus, minus []int32, floor int32) [2]*Step {
	return [2]*Step{
		{Given: &Fact{plus: minus, minus: plus, limit: -floor, atMost: true}, Evidence: s.Evidence},
		{Given: &Fact{plus: plus, minus: minus, limit: floor + 1}, Evidence: s.Evidence},
	}
}

// Attach splits a step into its sides.
func (r *Record) Attach(s *Step, sides [2]*Step) {
	const perSplit, perTerm, perColumn = 500, 24, 4
	s.sides = sides
	r.bytes.Add(int64(perSplit + perTerm*(len(s.Evidence.Terms)+len(sides[1].Evidence.Terms)) + perColumn*len(sides[1].Given.plus)))
}

// Fix returns the step in which some columns are 0 and others 1, given evidence whose bound
// would rise by at least so much if any were not.
func (r *Record) Fix(s *Step, zeros, ones []int32, e *Evidence, rise float64) *Step {
	sides := s.Sides(zeros, ones, -int32(len(ones)))
	sides[1].Evidence = &Evidence{Terms: e.Terms, Bound: e.Bound + rise, given: rise}
	r.Attach(s, sides)
	return sides[0]
}

// Cut returns the zero-half cut of a sum of terms, whose multipliers are all 1.
func (s *Step) Cut(columns []int32, limit int32, sum []Term) *Fact {
	return &Fact{plus: columns, limit: limit, sum: sum, home: s}
}

// floor returns the bound that holds within a step.
func (s *Step) floor() float64 {
	if s.sides[0] == nil {
		return s.Evidence.Bound
	}
	return max(s.Evidence.Bound, min(s.sides[0].floor(), s.sides[1].floor()))
}
