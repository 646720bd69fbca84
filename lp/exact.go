package lp

import (
	"context"
	"math"

	"github.com/slscover/slscover/internal/exactlp"
	"github.com/slscover/slscover/internal/simplex"
)

// Where rows are nearly parallel, a verdict can meet every tolerance and be far
// from true. So a small problem whose proof is not clear is settled exactly.

const (
	// maxExactEntries is the most entries of a dense tableau that is worth trying.
	maxExactEntries = 1000
	// maxExactWork is the words of numbers that it may compute: some tenths of a second.
	maxExactWork = 500_000
	// roundingNoise is the share of a sum's terms that a sound solve leaves as error.
	roundingNoise = 1e-13
	// clearGap is the distance, as a share of 1 plus the objective's terms, within
	// which a dual bound leaves no doubt of an optimum.
	clearGap = 1e-9
	// clearMargin is the share of its terms by which a ray must prove its point. A
	// thinner one is the mark of nearly parallel rows, where the noise may be real.
	clearMargin = 1e-6
)

func (p *Problem) isSmall() bool { return (len(p.Rows)+1)*(len(p.Columns)+1) <= maxExactEntries }

// isInDoubt reports whether a result needs more than rounding noise to be excused.
func (p *Problem) isInDoubt(r Result, options Options) bool {
	switch r.Status {
	case Optimal:
		_, cost := p.objective(r.X)
		return !p.isClearlyFeasible(r.X) || !p.dualsGive(r.Duals, func(bound sum) bool {
			return math.Abs(cost.value-bound.value)+roundingNoise*bound.size <= clearGap*(1+cost.size)
		})
	case Cutoff:
		return !p.dualsGive(r.Duals, func(bound sum) bool {
			return bound.value-roundingNoise*bound.size > p.sense()*(*options.Cutoff-p.Constant)
		})
	case Infeasible:
		return !p.rayHolds(r, roundingNoise, clearMargin)
	case Unbounded:
		return !p.rayHolds(r, roundingNoise, clearMargin) || !p.isClearlyFeasible(r.X)
	}
	return r.Status == Stalled
}

// dualsGive reports whether the duals prove a bound that is enough, as they are or
// without their noise. Any multipliers give a true bound.
func (p *Problem) dualsGive(duals []float64, enough func(bound sum) bool) bool {
	sense := p.sense()
	if enough(p.dualBound(sense, duals, sense, roundingNoise)) {
		return true
	}
	clean := make([]float64, len(duals))
	for i, share := range normalized(duals) {
		if math.Abs(share) > roundingNoise {
			clean[i] = duals[i]
		}
	}
	return enough(p.dualBound(sense, clean, sense, roundingNoise))
}

// isClearlyFeasible reports whether x, moved into its bounds, meets the rows but for rounding.
func (p *Problem) isClearlyFeasible(x []float64) bool {
	inside := make([]float64, len(x))
	for j, c := range p.Columns {
		inside[j] = min(max(x[j], c.Lower), c.Upper)
	}
	return p.meetsRows(inside, roundingNoise)
}

// meetsRows allows each row the given share of 1 plus its terms.
func (p *Problem) meetsRows(x []float64, tolerance float64) bool {
	for _, row := range p.Rows {
		if a := row.at(x); !(excess(a.value, row.Lower, row.Upper) <= tolerance*(1+a.size)) {
			return false
		}
	}
	return true
}

// settle replaces a result by the exact one, if that can be had.
func (s *Solver) settle(ctx context.Context, rough Result) Result {
	p := &s.problem
	exact := exactlp.Solve(ctx, p.dense(), rough.Basis.states(len(p.Columns)), maxExactWork)
	if exact.Status == simplex.Stopped {
		return rough
	}
	r := Result{Status: statusOf[exact.Status], Iterations: rough.Iterations, X: exactlp.Round(exact.X), Duals: exactlp.Round(exact.Duals)}
	r.Basis = basisFrom(exact.Basis, len(p.Columns))
	holds := p.derive(&r)
	p.attachRay(&r, exactlp.Round(exact.Ray))
	// The tolerances are there to forgive data in which 0.1 + 0.2 must equal 0.3.
	if r.Status == Infeasible && (rough.Status == Optimal || rough.Status == Unbounded) && p.meetsRows(rough.X, recheckTolerance) {
		return rough
	}
	if !holds || r.Ray != nil && !p.rayHolds(r, rayTolerance, leastMargin) { // rounding has spoilt the proof
		if (rough.Status == Infeasible) != (r.Status == Infeasible) {
			p.withdraw(&rough)
		}
		return rough
	}
	s.engine.SetBasis(exact.Basis, nil)
	return r
}

func (p *Problem) dense() (d exactlp.Problem) {
	addBounds := func(lower, upper float64) {
		lower, upper = asMeant(lower, upper)
		d.Lower = append(d.Lower, lower)
		d.Upper = append(d.Upper, upper)
	}
	for _, c := range p.Columns {
		d.Cost = append(d.Cost, p.sense()*c.Cost)
		addBounds(c.Lower, c.Upper)
	}
	for _, row := range p.Rows {
		line := make([]float64, len(p.Columns))
		for k, j := range row.Columns {
			line[j] += row.Values[k]
		}
		d.Rows = append(d.Rows, line)
		addBounds(row.Lower, row.Upper)
	}
	return d
}
