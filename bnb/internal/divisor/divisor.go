// Package divisor finds the granularity of a set of numbers: their greatest common
// divisor, which need not be whole.
package divisor

import (
	"math"
	"slices"
)

// Common returns the greatest number of which each value is a multiple, or 0 if
// that would take a multiple above the given one. Whole values are divided exactly.
// Otherwise each may miss its multiple by the share noise.
func Common(values []float64, noise, maxMultiple float64) float64 {
	least, most := math.Inf(1), 0.0
	for _, v := range values {
		if v != 0 {
			least, most = min(least, math.Abs(v)), max(most, math.Abs(v))
		}
	}
	var divisor float64
	switch {
	case most == 0:
	case most < 1<<53 && !slices.ContainsFunc(values, func(v float64) bool { return v != math.Trunc(v) }):
		divisor = ofWhole(values)
	default: // beyond the root, any number is that near to some fraction
		maxMultiple = min(maxMultiple, 1/math.Sqrt(noise))
		divisor = ofFractions(values, least, noise, maxMultiple)
	}
	if most > maxMultiple*divisor {
		return 0
	}
	return divisor
}

// ofWhole is Euclid's algorithm.
func ofWhole(values []float64) float64 {
	divisor := int64(0)
	for _, v := range values {
		for b := int64(math.Abs(v)); b != 0 && divisor != 1; {
			divisor, b = b, divisor%b
		}
	}
	return float64(divisor)
}

// ofFractions divides the least value by the denominator of each continued fraction in turn.
func ofFractions(values []float64, least, noise, maxMultiple float64) float64 {
	parts := 1.0
	for _, v := range values {
		x := math.Abs(v) / least * parts
		before, q := 0.0, 1.0
		for rest := x; !(math.Abs(x*q-math.Round(x*q)) <= noise*x*q); {
			rest = 1 / (rest - math.Floor(rest))
			before, q = q, math.Floor(rest)*q+before
			if !(x*q <= maxMultiple) {
				return 0
			}
		}
		parts *= q
	}
	return least / parts
}
