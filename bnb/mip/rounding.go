package mip

import (
	"math"
	"slices"
)

const (
	// leastFraction is how far from whole a right-hand side must be: the cut
	// divides by that distance, and so magnifies rounding error.
	leastFraction = 0.01
	// maxSide bounds the right-hand side of a cut whose largest coefficient is 1.
	maxSide = 1e6
	// maxMargin is the share of a cut's depth beyond which its margin for rounding
	// makes it not worth having.
	maxMargin = 1e-3
	// maxSpread bounds the ratio between the coefficients of a cut.
	maxSpread = 1e6
	// cancelled is the relative size of a coefficient that is only rounding error.
	cancelled = 1e-12
	// maxDivisors bounds the divisors tried on one equation.
	maxDivisors = 6
)

// A term is a·t, where t = sign·(variable − bound) is at least 0.
type term struct {
	variable    int32
	whole       bool
	a, t        float64
	sign, bound float64
}

// roundEquation puts in the pool the deepest cut that the equation gives when
// divided by one of the divisors, and reports whether there was one. Nil
// divisors are taken from the coefficients of its fractional terms.
func (s *search) roundEquation(divisors []float64) bool {
	side, margin, ok := s.shiftTerms()
	if !ok {
		return false
	}
	if divisors == nil {
		divisors = s.divisors()
	}
	var best *cut
	deepest := 10 * leastDistance
	for _, divisor := range divisors {
		if !s.roundTerms(side, margin, divisor) {
			continue
		}
		c := s.tidyCut()
		if c != nil && c.violation(s.lp.x) > deepest*c.norm {
			best = c
			deepest = 1.01 * c.violation(s.lp.x) / c.norm
		}
	}
	if best != nil {
		s.pool.add(best)
	}
	return best != nil
}

// shiftTerms writes the equation as Σ a·t = side, with each variable measured
// from its nearest bound. At any solution that holds to within margin, whatever
// the noise of the data and the rounding so far. It fails if a variable has no bound.
func (s *search) shiftTerms() (side, margin float64, ok bool) {
	s.terms = s.terms[:0]
	var total sum
	margin = (dataNoise + roundoff(s.equationRows+2)) * s.equationSize
	largest := largestMagnitude(&s.equation)
	s.roundingWork += int64(10 * len(s.equation.list))
	for _, v := range s.equation.list {
		a, x := s.equation.values[v], s.values[v]
		lower, upper := s.lp.Bounds(int(v))
		t := term{variable: v, whole: s.whole[v], a: a, t: x - lower, sign: 1, bound: lower}
		if upper-x < t.t {
			t.a = -a
			t.t = upper - x
			t.sign = -1
			t.bound = upper
		}
		switch {
		case a == 0 || int(v) < len(s.cost) && math.Abs(a) <= cancelled*largest/100:
			margin += math.Abs(a) * s.sizes[v]
			continue
		case math.IsInf(t.bound, 0):
			return 0, 0, false
		case lower < upper:
			s.terms = append(s.terms, t)
		}
		total.add(-a, t.bound)
		margin += roundoff(2) * math.Abs(a*t.bound)
	}
	return total.value(), margin, true
}

func largestMagnitude(a *accumulator) float64 {
	largest := 0.0
	for _, j := range a.list {
		largest = max(largest, math.Abs(a.values[j]))
	}
	return largest
}

// divisors returns the distinct coefficients of the whole terms that are off
// their bounds, and then halves of the first.
func (s *search) divisors() []float64 {
	var list []float64
	for _, t := range s.terms {
		if a := math.Abs(t.a); t.whole && t.t > onBound && len(list) < maxDivisors && !slices.Contains(list, a) {
			list = append(list, a)
		}
	}
	if len(list) > 0 {
		list = append(list, list[0]/2, list[0]/4)
	}
	return list
}

// gomory returns the term's coefficient in Gomory's mixed-integer cut Σ g·t ≥ 1
// of the equation over the divisor, whose side has the fractional part f:
//
//	g = min(φ/f, (1−φ)/(1−f)) if t is whole and φ is the fractional part of a,
//	g = max(a/f, −a/(1−f))    otherwise.
func (t *term) gomory(divisor, f float64) float64 {
	a := t.a / divisor
	if !t.whole {
		return max(a/f, -a/(1-f))
	}
	phi := a - math.Floor(a)
	return min(phi/f, (1-phi)/(1-f))
}

// constantPlace is where inequality keeps its right-hand side.
func (s *search) constantPlace() int32 { return int32(len(s.cost)) }

// roundTerms leaves the cut in inequality, in terms of the columns, if the
// point violates it. An error of ε in the equation counts as a continuous term,
// and so lowers the cut's side by ε/min(f, 1−f).
func (s *search) roundTerms(side, margin, divisor float64) bool {
	const leastViolation = 0.01
	f := side/divisor - math.Floor(side/divisor)
	if f < leastFraction || f > 1-leastFraction {
		return false
	}

	activity := 0.0
	for k := range s.terms {
		if t := &s.terms[k]; t.t > onBound {
			activity += t.gomory(divisor, f) * t.t
		}
	}
	s.roundingWork += int64(2 * len(s.terms))
	if activity > 1-leastViolation {
		return false
	}

	n := s.constantPlace()
	cut := &s.inequality
	size := 1.0
	cut.reset(int(n) + 1)
	margin /= divisor
	for k := range s.terms {
		t := &s.terms[k]
		g := t.sign * t.gomory(divisor, f)
		span := s.sizes[t.variable] + math.Abs(t.bound)
		size += math.Abs(g) * span
		if t.whole && t.a < 0 && t.a > -divisor {
			margin += epsilon * span // only here is the fractional part inexact
		}
		cut.add(n, g*t.bound)
		if t.variable < n {
			cut.add(t.variable, g)
		} else if g != 0 {
			r := s.rowOf(int(t.variable - n))
			for k, j := range r.columns {
				cut.add(j, g*r.values[k])
			}
			s.roundingWork += int64(3 * len(r.columns))
		}
	}

	s.roundingWork += int64(20 * len(cut.list))
	margin = (margin+epsilon)/min(f, 1-f) + roundoff(len(s.terms)+4)*size
	cut.add(n, 1-margin)
	return margin <= maxMargin
}

// tidyCut returns inequality as a cut whose largest coefficient is about 1,
// with the smallest traded for their columns' bounds. It returns nil if the cut
// would be unsafe or would slow the relaxation too much.
func (s *search) tidyCut() *cut {
	n := s.constantPlace()
	cut := &s.inequality
	side := sum{head: cut.values[n]}
	cut.values[n] = 0
	largest := largestMagnitude(cut)
	if largest < 1/maxSpread/maxSpread {
		return nil
	}
	for _, j := range cut.list {
		a := cut.values[j]
		if a == 0 || math.Abs(a) >= largest/maxSpread {
			continue
		}
		most := s.domain.argmin(j, -a)
		if math.IsInf(most, 0) {
			if math.Abs(a) > cancelled*largest {
				return nil
			}
			most = math.Copysign(s.sizes[j], a)
		}
		cut.values[j] = 0
		side.add(-a, most)
	}
	_, exponent := math.Frexp(largest)
	r := cut.row(math.Ldexp(side.below(), -exponent), math.Inf(1))
	if len(r.columns) > 100+len(s.cost)/6 || !(math.Abs(r.lower) < maxSide) {
		return nil
	}
	for k, a := range r.values {
		r.values[k] = math.Ldexp(a, -exponent)
	}
	s.witness.checkRow("a cut", s, &r)
	return newCut(r)
}
