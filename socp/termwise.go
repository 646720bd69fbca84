package socp

import "math"

// A certificate's error as a share of its largest entry says little where a row or
// column mixes sizes: a small coefficient may be all that stands in its way. So
// each of its sums must also vanish as a share of that sum's own terms, which no
// scaling affects. An interior point has no exact zeros, so they are put in first.

// noiseLevels are the shares of its largest entry up to which a certificate's
// entries are tried as zeros.
var noiseLevels = [...]float64{0, 1e-16, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-4}

// denoised returns the copy of v, with its smallest entries set to 0, that has the
// least error, and that error.
func denoised(v []float64, measure func([]float64) float64) (best []float64, least float64) {
	size := largest(v)
	least = math.Inf(1)
	for _, level := range noiseLevels {
		clean := make([]float64, len(v))
		for i, x := range v {
			if math.Abs(x) > level*size {
				clean[i] = x
			}
		}
		if flaw := measure(clean); flaw < least {
			best, least = clean, flaw
		}
		if least <= certificateTolerance {
			break
		}
	}
	return best, least
}

// share returns an error over the terms that it came from, or 0 if there is none.
func share(miss, terms float64) float64 {
	if miss <= 0 {
		return 0
	}
	return miss / terms
}

// A termwiseMeasure returns the most by which a certificate misses a condition, and
// the margin by which its objective is below 0, each as a share of its terms.
type termwiseMeasure func([]float64) (miss, margin float64)

// termwiseInfeasibilityError measures Aᵀz = 0 and bᵀz < 0. Zeros keep z in its cones,
// since the head of each is its largest entry.
func (s *standard) termwiseInfeasibilityError(z []float64) (worst, margin float64) {
	sums, terms := make([]float64, len(s.c)), make([]float64, len(s.c))
	for i, y := range z {
		columns, values := s.a.span(i, i+1)
		for k, j := range columns {
			sums[j] += values[k] * y
			terms[j] += math.Abs(values[k] * y)
		}
	}
	for j, sum := range sums {
		worst = max(worst, share(math.Abs(sum), terms[j]))
	}
	return worst, share(-dot(s.b, z), absDot(s.b, z))
}

// termwiseRayError measures Ad ∈ K and cᵀd < 0.
func (s *standard) termwiseRayError(d []float64) (worst, margin float64) {
	sums, terms := make([]float64, s.rows), make([]float64, s.rows)
	for i := range sums {
		columns, values := s.a.span(i, i+1)
		for k, j := range columns {
			sums[i] += values[k] * d[j]
			terms[i] += math.Abs(values[k] * d[j])
		}
		if i < s.linear {
			worst = max(worst, share(math.Abs(sums[i]), terms[i]))
		} else if i < s.conic {
			worst = max(worst, share(-sums[i], terms[i]))
		}
	}
	for _, b := range s.blocks {
		worst = max(worst, share(tailNorm(b.of(sums))-sums[b.from], largest(b.of(terms))))
	}
	return worst, share(-dot(s.c, d), absDot(s.c, d))
}
