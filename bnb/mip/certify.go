package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/slice"
)

// The simplex works to tolerances, so none of its verdicts is taken on trust. Each
// is recomputed here from its multipliers and the data, in the manner of Neumaier
// and Shcherbina (2004), but in twice the precision: for any y,
//
//	cᵀx = yᵀ(A·x) + dᵀx,  where d = c − Aᵀy,
//
// and the least value of the right side over the bounds of rows and columns is a bound.
//
// That says nothing where a reduced cost points to an absent bound, as rounding
// makes it do on any basic column that lacks one. So there, and only there, a
// reduced cost that is mere noise is charged at the column's present size.

const (
	// dualNoise is the largest such reduced cost, as a share of the largest
	// multiplier, both in the simplex's scaling: some hundreds of roundings.
	dualNoise = 1e-13
	// remote is the distance from a column's value, in the simplex's scaling, beyond
	// which a bound only stands for none.
	remote = 1e5
)

// A certifier is the working memory for checking a relaxation's verdicts.
type certifier struct {
	sums        []sum // by column
	multipliers []float64
	certifyWork int64
}

// readRelaxation fetches the point, and the bound that the duals prove within the domain.
func (s *search) readRelaxation() {
	r := s.lp
	r.x = r.Values(r.x)
	r.bound = s.dualBound(r.x)
	r.reducedCosts = r.reducedCosts[:0]
	for j := range s.sums {
		r.reducedCosts = append(r.reducedCosts, s.sums[j].value())
	}
}

// dualBound returns the bound of the present duals, at the point x. It leaves in
// sums the reduced costs that count in it.
func (s *search) dualBound(x []float64) float64 {
	s.multipliers = s.lp.Duals(s.multipliers)
	bound := s.leastValue(s.cost, x)
	s.witness.checkBound("the dual bound", s, bound)
	return bound
}

// provesInfeasible reports whether the simplex's ray proves the domain empty.
func (s *search) provesInfeasible() bool {
	s.multipliers = append(s.multipliers[:0], s.lp.Ray()...)
	if !(s.leastValue(nil, s.extent) > 0) {
		return false
	}
	s.witness.checkBound("the infeasible ray", s, math.Inf(1))
	return true
}

// leastValue returns a lower limit on cᵀx from the multipliers. Nil costs are 0.
// Sizes are the magnitudes at which noise is charged.
func (s *search) leastValue(cost, sizes []float64) float64 {
	s.sums = slice.Zeros(s.sums, len(s.cost))
	for j, c := range cost {
		s.sums[j].head = c
	}
	least, largest := s.addRows()
	pardoned := false
	for j := range s.sums {
		d := &s.sums[j]
		if *d == (sum{}) {
			continue
		}
		rate := d.value()
		size := math.Abs(sizes[j])
		unit := s.lp.Unit(j)
		argmin := s.domain.argmin(int32(j), rate)
		switch {
		case math.Abs(argmin) > size+remote*unit && math.Abs(rate)*unit <= s.precision.dualNoise*largest && (math.IsInf(argmin, 0) || !s.exact):
			least.add(-math.Abs(rate), size)
			*d = sum{}
			pardoned = true
		case math.IsInf(argmin, 0):
			clear(s.sums)
			return math.Inf(-1)
		default:
			least.add(d.head, argmin)
			least.add(d.tail, argmin)
			least.slop += 2 * d.slop * s.extent[j]
		}
	}
	s.certifyWork += int64(6 * len(s.sums))
	if pardoned { // the column may be as large as the bound, and not just as it is now
		least.add(-dualNoise, math.Abs(least.value()))
	}
	if bound := least.below(); bound <= math.MaxFloat64 {
		return bound
	}
	return math.Inf(-1) // an overflow
}

// addRows takes Aᵀy from sums. It returns the least value of yᵀ(A·x) over the
// rows' sides, and the largest scaled multiplier.
func (s *search) addRows() (least sum, largest float64) {
	for i, y := range s.multipliers {
		if y == 0 {
			continue
		}
		r := s.rowOf(i)
		side := r.lower
		if y < 0 {
			side = r.upper
		}
		if math.IsInf(side, 0) {
			continue // the multiplier is taken as 0
		}
		least.add(y, side)
		for k, j := range r.columns {
			s.sums[j].add(-y, r.values[k])
		}
		largest = max(largest, math.Abs(y)*s.lp.Unit(len(s.cost)+i))
		s.certifyWork += int64(3 * len(r.columns))
	}
	return least, largest
}

// provesUnbounded reports whether the simplex's ray lowers the cost, and meets no
// bound of a column or a row but for rounding.
func (s *search) provesUnbounded() bool {
	ray := slices.Clone(s.lp.Ray())
	largest := 0.0
	for j, v := range ray {
		largest = max(largest, math.Abs(v)/s.lp.Unit(j))
	}
	all := row{values: s.cost}
	for j, v := range ray {
		if !math.IsInf(s.domain.argmin(int32(j), -v), 0) || math.Abs(v) <= roundoff(0)*largest*s.lp.Unit(j) {
			ray[j] = 0
		}
		all.columns = append(all.columns, int32(j))
	}
	slope := func(r *row) float64 {
		activity := r.exactActivity(ray)
		if math.Abs(activity.value()) <= dualNoise*r.magnitude(ray) {
			return 0
		}
		return activity.value()
	}
	return slope(&all) < 0 && !slices.ContainsFunc(s.tight.rows, func(r row) bool {
		slope := slope(&r)
		return slope > 0 && !math.IsInf(r.upper, 1) || slope < 0 && !math.IsInf(r.lower, -1)
	})
}
