package socp

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// constantTolerance is how far rows without variables may miss their cone, in the
// problem's units or, if its constants are all below 1, as a share of the largest.
// Such rows are mostly left by substituting fixed variables, rounding included.
const constantTolerance = 1e-9

// A contradiction is the run of rows without variables that misses its cone most.
type contradiction struct {
	miss  float64
	place int       // of its first row, among all the rows of the Problem
	y     []float64 // multipliers in the dual cone with bᵀy = −1
}

// dropIfConstant removes the last rows, which form one cone, if they have no
// variables. It reports whether it did.
func (s *standard) dropIfConstant(from int, equation bool) bool {
	if int(s.a.start[from]) < len(s.a.column) {
		return false
	}
	b := s.b[from:]
	tail := tailNorm(b)
	miss := tail*(1-roundoff) - b[0]
	if equation {
		miss = math.Abs(b[0])
	}
	if miss > s.contradiction.miss {
		y := slices.Clone(b)
		if !equation {
			y[0] = -tail
		}
		if !equation && tail == 0 {
			y[0] = -1
		}
		floats.Scale(-1/dot(y, b), y)
		s.contradiction = contradiction{miss, int(s.source[from]), y}
	}
	s.b = s.b[:from]
	s.source = s.source[:from]
	s.a.start = s.a.start[:from+1]
	return true
}

// forgiveRounding forgets a contradiction that is within the tolerance.
func (s *standard) forgiveRounding() {
	if miss := s.contradiction.miss; miss <= constantTolerance*min(1, max(miss, largest(s.b))) {
		s.contradiction = contradiction{}
	}
}

// refute returns the result for a problem with a contradiction.
func (s *standard) refute(problem Problem) Result {
	y := make(arena, s.given)
	copy(y[s.contradiction.place:], s.contradiction.y)
	return Result{Status: Infeasible, Dual: problem.split(y), Objective: math.Inf(1), DualObjective: math.Inf(1)}
}
