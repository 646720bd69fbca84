package lp

import (
	"math"

	"github.com/slscover/slscover/internal/simplex"
)

// This file weighs proofs against the untouched data. Each tolerance is a share of
// the magnitudes of a sum's own terms, so no scaling of rows or columns affects it.

const (
	// rayTolerance is the share within which an entry of Aᵀy or A·d counts as 0 in a ray.
	rayTolerance = 1e-9
	// leastMargin is the share by which a ray must prove its point: a few roundings.
	leastMargin = 1e-15
)

// A sum keeps the magnitudes of its terms, which bound its rounding error.
type sum struct{ value, size float64 }

func (s *sum) add(term float64) {
	s.value += term
	s.size += math.Abs(term)
}

// sign returns 0 if the sum is within the given share of its terms, and else its sign.
func (s sum) sign(noise float64) float64 {
	if math.Abs(s.value) <= noise*s.size {
		return 0
	}
	return math.Copysign(1, s.value)
}

// asMeant returns bounds with those that count as absent made infinite.
func asMeant(lower, upper float64) (float64, float64) {
	if lower == upper {
		return lower, upper
	}
	if lower <= -simplex.Infinity {
		lower = math.Inf(-1)
	}
	if upper >= simplex.Infinity {
		upper = math.Inf(1)
	}
	return lower, upper
}

// end returns the bound that is met in the direction of a rate.
func end(rate, lower, upper float64) float64 {
	lower, upper = asMeant(lower, upper)
	if rate > 0 {
		return upper
	}
	return lower
}

func (r Row) at(x []float64) (activity sum) {
	for k, j := range r.Columns {
		activity.add(r.Values[k] * x[j])
	}
	return activity
}

// objective returns cᵀx plus the constant, and cᵀx as it is minimised.
func (p *Problem) objective(x []float64) (value float64, minimised sum) {
	for j, c := range p.Columns {
		minimised.add(p.sense() * c.Cost * x[j])
	}
	return p.Constant + p.sense()*minimised.value, minimised
}

// dualBound returns the least of (w·c − Aᵀy)ᵀx + yᵀr within the bounds, for y as
// the multipliers times a factor. A y that points to an absent bound is left out,
// and so is a reduced cost within noise of 0.
func (p *Problem) dualBound(w float64, multipliers []float64, factor, noise float64) (bound sum) {
	reduced := make([]sum, len(p.Columns))
	for i, row := range p.Rows {
		y := factor * multipliers[i]
		if limit := end(-y, row.Lower, row.Upper); y != 0 && finite(limit) {
			bound.add(y * limit)
			for k, j := range row.Columns {
				reduced[j].add(-y * row.Values[k])
			}
		}
	}
	for j, c := range p.Columns {
		d := reduced[j]
		d.add(w * c.Cost)
		if limit := end(-d.value, c.Lower, c.Upper); d.sign(noise) != 0 {
			bound.add(d.value * limit)
			bound.size += d.size * math.Abs(limit)
		}
	}
	return bound
}

// rayHolds reports whether a result's ray proves its status by more than a margin,
// if sums within noise count as 0.
func (p *Problem) rayHolds(r Result, noise, margin float64) bool {
	if r.Status == Infeasible {
		holds := func(noise float64) bool {
			gap := p.dualBound(0, r.Ray, 1, noise)
			return gap.value > margin*gap.size
		}
		// Small entries may as well be what makes the proof.
		return holds(noise) || holds(min(noise, roundingNoise))
	}
	for j, c := range p.Columns {
		if r.Ray[j] != 0 && finite(end(r.Ray[j], c.Lower, c.Upper)) {
			return false
		}
	}
	for _, row := range p.Rows {
		if way := row.at(r.Ray).sign(noise); way != 0 && finite(end(way, row.Lower, row.Upper)) {
			return false
		}
	}
	_, slope := p.objective(r.Ray)
	return slope.value < -margin*slope.size
}
