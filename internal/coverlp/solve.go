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
	// Pivots is the most to make.
	Pivots int
	// Tolerance, if above 0, is a violation that is small enough for Optimal.
	Tolerance float64
	// Exact asks the sparse engine to remove its own perturbation, which it
	// otherwise does only near the cutoff.
	Exact bool
}

const (
	// primalTolerance is the violation of a row or bound that counts as none.
	primalTolerance = 1e-8
	// dualTolerance is the room that the ratio test has. It lies below the
	// finest perturbation, which it would otherwise undo.
	dualTolerance = 1e-12
	// dualNoise is the wrong sign of a recomputed dual that is put down to
	// rounding, and treated as 0.
	dualNoise = 1e-11
	// minPivot is the least entry of the pivot row that is taken to be real.
	minPivot = 1e-7
	// maxAge is the number of pivots after which values are recomputed.
	maxAge = 250
	// maxRepairs is how often one solve may start afresh from the data.
	maxRepairs = 20
	// pollPivots is the number of pivots between two looks at the context.
	pollPivots = 16
)

// Solve runs the dual simplex from the present basis.
func (lp *LP) Solve(ctx context.Context, limits Limits) Status {
	if !lp.sparse {
		first := lp.w.Pivots
		if status := lp.solveDense(ctx, limits); !lp.sparse {
			return status
		}
		limits.Pivots = max(1, limits.Pivots-int(lp.w.Pivots-first))
	}
	return lp.solveSparse(ctx, limits)
}

func (lp *LP) solveDense(ctx context.Context, limits Limits) Status {
	var (
		leaving   variable
		priced    bool
		repairs   int
		nextCheck int
	)
	lp.w.tolerance = max(primalTolerance, limits.Tolerance)
	for pivots := 0; ; {
		if lp.outgrown() {
			lp.sparse, lp.factored, lp.inverse = true, false, lp.inverse[:0]
			return Paused
		}
		if !lp.factored || lp.moved || lp.age >= maxAge {
			if !lp.refresh(ctx) {
				return Stopped
			}
			priced = false
		}
		if lp.objective > limits.Cutoff && pivots >= nextCheck {
			if bound, _ := lp.Bound(); bound > limits.Cutoff {
				return Cutoff
			}
			nextCheck = pivots + 1 + pivots/8
		}
		if !priced {
			leaving, priced = lp.price(), true
		}
		switch {
		case leaving == nothing:
			return Optimal
		case pivots >= limits.Pivots:
			return Paused
		case pivots%pollPivots == pollPivots-1 && ctx.Err() != nil:
			return Stopped
		}
		next, outcome := lp.pivot(leaving)
		if outcome == pivoted {
			leaving = next
			pivots++
			continue
		}
		if outcome == blocked && lp.provesInfeasible(leaving) {
			return Infeasible
		}
		if repairs++; repairs > maxRepairs+pivots/maxAge {
			return Failed
		}
		lp.factored = false
	}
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
