package coverlp

import "context"

// A Status says why a solve ended.
type Status uint8

// The statuses. After each of them [LP.Bound] is valid.
const (
	Optimal    Status = iota
	Infeasible        // proved from the data
	Cutoff            // Bound is above the cutoff
	Paused            // the pivots allowed are spent
	Stopped           // the context ended
	Failed            // rounding error prevents a verdict
)

// Limits bound one solve.
type Limits struct {
	// Cutoff ends the solve once the bound is above it. +Inf sets none.
	Cutoff float64
	// Pivots is the number after which the solve pauses. The sparse engine may take
	// a few times as many to confirm a verdict.
	Pivots int
	// Tolerance, if above 0, is a violation that is small enough for Optimal.
	Tolerance float64
	// Exact asks that Optimal hold in full precision, which it otherwise does only
	// where the objective is above the cutoff.
	Exact bool
	// Brief says that the LP is likely to be dropped, so that its inverse is not worth renewing.
	Brief bool
}

const (
	// primalTolerance is the violation of a row or bound that counts as none, and
	// workingTolerance the same between refinements.
	primalTolerance, workingTolerance = 1e-8, 1e-4
	// dualNoise is the wrong sign of a recomputed dual that is put down to
	// rounding, and treated as 0.
	dualNoise = 1e-4
	// exactGap is the share by which an exact optimum's bound may fall short of its objective.
	exactGap = 1e-10
	// maxVerdicts is how often refinement may overturn an optimum in one solve.
	maxVerdicts = 30
	// maxAge is the number of pivots after which values are recomputed.
	maxAge = 250
	// longestStall is the degenerate pivots in a row, beyond one for each row, that are
	// taken for a cycle.
	longestStall = 1000
	// maxRepairs is how often one solve may start afresh from the data.
	maxRepairs = 4
	// pollPivots is the number of pivots between two looks at the context.
	pollPivots = 16
)

// A detour is a run of pivots on the sparse engine, in double precision, from a basis
// at which single precision has failed. It outlasts a pause, and ends at a verdict.
type detour struct {
	length, left int // in pivots
}

// endless is more pivots than any solve makes.
const endless = 1 << 28

// next returns the detour after one more failure to invert a basis. Pivots on the sparse engine
// are many times slower, and a few usually lead to a basis of better condition. Each detour is
// longer than the last, so that one of them reaches a verdict.
func (d detour) next() detour {
	const first, growth = 64, 4
	length := min(max(first, growth*d.length), endless)
	return detour{length, length}
}

// Solve runs the dual simplex from the present basis. After Paused, it goes on
// where it left off.
func (lp *LP) Solve(ctx context.Context, limits Limits) Status {
	for {
		before := lp.w.Pivots
		status, handedOver := lp.solveOnOneEngine(ctx, limits)
		if !handedOver {
			if status != Paused && status != Stopped {
				lp.detour = detour{}
			}
			return status
		}
		limits.Pivots = max(1, limits.Pivots-int(lp.w.Pivots-before))
	}
}

// solveOnOneEngine runs the engine that has the LP. It reports whether the other is to go on.
func (lp *LP) solveOnOneEngine(ctx context.Context, limits Limits) (status Status, handedOver bool) {
	if lp.sparse {
		return lp.solveSparse(ctx, limits), false
	}
	if lp.detour.left > 0 {
		endsFirst := lp.detour.left < limits.Pivots
		limits.Pivots = min(limits.Pivots, lp.detour.left)
		limits.Exact = true
		lp.detour.left -= max(1, limits.Pivots)
		status = lp.solveSparse(ctx, limits)
		return status, status == Paused && endsFirst
	}
	status = lp.solveDense(ctx, limits)
	lp.stamp = nil // the sparse engine has not seen those pivots
	switch {
	case status != Failed:
	case lp.factored: // the inverse is sound, so the costs or the values need more digits, from any basis
		lp.detour = detour{endless, endless}
	default:
		lp.detour = lp.detour.next()
	}
	return status, status == Failed || lp.sparse
}

// A denseSolve is the counts of one solve on the inverse.
type denseSolve struct {
	*LP
	Limits
	leaving                              variable
	pivots, repairs, verdicts, nextCheck int
}

func (lp *LP) solveDense(ctx context.Context, limits Limits) Status {
	s := denseSolve{LP: lp, Limits: limits}
	for stale := true; ; {
		if lp.outgrown() {
			lp.sparse = true
			lp.factored = false
			lp.inverse = lp.inverse[:0]
			return Paused
		}
		if !lp.factored || lp.moved || lp.age >= maxAge && !limits.Brief {
			stale = true
			if !lp.refresh(ctx, false) {
				return Stopped
			}
		}
		if stale {
			s.leaving = lp.price(s.tolerance())
			stale = false
		}
		status, over := s.verdict(ctx)
		if over {
			return status
		}
		status, over = s.advance()
		if over {
			return status
		}
	}
}

// tolerance returns the violation that pricing overlooks.
func (s *denseSolve) tolerance() float32 {
	if s.refined {
		return float32(max(primalTolerance, s.Tolerance))
	}
	return float32(max(workingTolerance, s.Tolerance))
}

// verdict reports whether the solve is over. If not, there is a variable to leave.
func (s *denseSolve) verdict(ctx context.Context) (status Status, over bool) {
	if s.leaving == nothing && !s.refined && (s.Tolerance == 0 || s.objective > s.Cutoff) {
		s.verdicts++
		if s.verdicts > maxVerdicts {
			return Failed, true
		}
		s.refresh(ctx, true)
		s.leaving = s.price(s.tolerance())
		s.nextCheck = 0
	}
	if s.leaving == nothing && s.Exact || s.objective > s.Cutoff && (s.pivots >= s.nextCheck || s.leaving == nothing) {
		bound, _ := s.Bound()
		if bound > s.Cutoff {
			return Cutoff, true
		}
		if s.leaving == nothing && !(bound >= s.objective*(1-exactGap)) {
			return Failed, true
		}
		s.nextCheck = s.pivots + 1 + s.pivots/8
	}
	switch {
	case s.leaving == nothing:
		return Optimal, true
	case s.pivots >= s.Pivots:
		return Paused, true
	case s.pivots%pollPivots == pollPivots-1 && ctx.Err() != nil:
		return Stopped, true
	}
	return 0, false
}

// advance makes a pivot, or marks the inverse for renewal. It reports whether the solve is over.
func (s *denseSolve) advance() (status Status, over bool) {
	const briefDrift = 10 // times the usual
	drift := float32(maxDrift)
	if s.Brief {
		drift *= briefDrift
	}
	s.w.step.Tolerance = float32(max(workingTolerance, s.Tolerance))
	next, outcome := s.pivot(s.leaving, drift)
	switch {
	case outcome == pivoted:
		s.leaving = next
		s.pivots++
		return Failed, s.stalled > longestStall+s.Rows()
	case outcome == blocked && s.provesInfeasible(s.leaving):
		return Infeasible, true
	}
	s.repairs++
	s.factored = false
	return Failed, s.repairs > maxRepairs+s.pivots/maxAge
}

// outgrown reports whether sparse factors would be faster than the inverse. A
// dense pivot costs the kernel's size squared, and a sparse one a multiple of
// the matrix's entries.
func (lp *LP) outgrown() bool {
	const alwaysDense, perEntry, neverDense = 250, 8, 2000
	k := len(lp.basic)
	return k > alwaysDense && (k > neverDense || k*k > alwaysDense*alwaysDense+perEntry*lp.entries)
}

// Patience returns a number of pivots that no sound solve comes near.
func (lp *LP) Patience() int { return min(1000+50*(lp.Rows()+lp.Columns()/10), 1<<30) }
