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
	// Pivots is the most to make. Unless Exact or Brief is set, a solve that single
	// precision cannot settle is finished regardless.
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

// Solve runs the dual simplex from the present basis.
func (lp *LP) Solve(ctx context.Context, limits Limits) Status {
	if !lp.sparse {
		first := lp.w.Pivots
		status := lp.solveDense(ctx, limits)
		if !lp.sparse && status != Failed {
			return status
		}
		limits.Pivots, lp.stamp = max(1, limits.Pivots-int(lp.w.Pivots-first)), nil
		if status == Failed && !limits.Exact && !limits.Brief {
			limits.Pivots = lp.Patience() // a pause would hand it back, to fail again
		}
		limits.Exact = limits.Exact || status == Failed // single precision was not enough
	}
	return lp.solveSparse(ctx, limits)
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
			lp.sparse, lp.factored, lp.inverse = true, false, lp.inverse[:0]
			return Paused
		}
		if !lp.factored || lp.moved || lp.age >= maxAge && !limits.Brief {
			if stale = true; !lp.refresh(ctx, false) {
				return Stopped
			}
		}
		if stale {
			s.leaving, stale = lp.price(s.tolerance()), false
		}
		if status, over := s.verdict(ctx); over {
			return status
		}
		if status, over := s.advance(); over {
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
		if s.verdicts++; s.verdicts > maxVerdicts {
			return Failed, true
		}
		s.refresh(ctx, true)
		s.leaving, s.nextCheck = s.price(s.tolerance()), 0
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
