package socp

import "math"

// This file holds the algebra of one second-order (Lorentz) cone. A vector is
// u = (u₀, u₁), J = diag(1, −1, …, −1), and u∘v = (uᵀv, u₀v₁ + v₀u₁).

func tailNorm(u []float64) float64 { return math.Sqrt(dot(u[1:], u[1:])) }

// lorentzNorm returns √(uᵀJu), which is positive just when u is inside the cone.
func lorentzNorm(u []float64) float64 {
	tail := tailNorm(u)
	if !(u[0] > tail) {
		return 0
	}
	return math.Sqrt((u[0] - tail) * (u[0] + tail))
}

// A lorentzScale holds the numbers of one cone's Nesterov-Todd scaling
//
//	W = η·[w₀ w₁ᵀ; w₁ I + w₁w₁ᵀ/(1+w₀)],  wᵀJw = 1,  W·z = W⁻¹·s = λ.
type lorentzScale struct {
	eta, inverseEta float64
	bend            float64 // 1/(1+w₀)
	lambdaNorm      float64 // √(λᵀJλ)
}

// update computes the scaling, w and λ. It reports whether s and z are interior.
func (l *lorentzScale) update(w, lambda, s, z []float64) bool {
	sNorm, zNorm := lorentzNorm(s), lorentzNorm(z)
	if !(sNorm > 0 && zNorm > 0) {
		return false
	}
	p, q := 1/sNorm, 1/zNorm
	gamma := math.Sqrt((1 + larger(1, dot(s, z)*p*q)) / 2)
	l.eta, l.lambdaNorm = math.Sqrt(sNorm*q), math.Sqrt(sNorm*zNorm)
	l.inverseEta = 1 / l.eta
	s0, z0 := s[0]*p, z[0]*q
	half, mix := 0.5/gamma, l.lambdaNorm/(s0+z0+2*gamma)
	square := 1.0
	for i := 1; i < len(s); i++ {
		si, zi := s[i]*p, z[i]*q
		w[i] = (si - zi) * half
		square += w[i] * w[i]
		lambda[i] = mix * ((gamma+z0)*si + (gamma+s0)*zi)
	}
	w[0] = math.Sqrt(square)
	lambda[0] = gamma * l.lambdaNorm
	l.bend = 1 / (1 + w[0])
	return true
}

// times sets out to W·u. They may be the same slice.
func (l *lorentzScale) times(out, w, u []float64) { boost(out, w, u, l.eta, l.bend, 1) }

// divide sets out to W⁻¹·u. They may be the same slice.
func (l *lorentzScale) divide(out, w, u []float64) { boost(out, w, u, l.inverseEta, l.bend, -1) }

// boost applies the hyperbolic rotation by (w₀, sign·w₁), times a factor.
func boost(out, w, u []float64, factor, bend, sign float64) {
	out, w = out[:len(u)], w[:len(u)]
	inner := 0.0
	for i := 1; i < len(u); i++ {
		inner += w[i] * u[i]
	}
	along := sign*u[0] + inner*bend
	out[0] = factor * (w[0]*u[0] + sign*inner)
	for i := 1; i < len(u); i++ {
		out[i] = factor * (u[i] + along*w[i])
	}
}

// lorentzLoss returns the least t such that t·u + d is in the cone, for u inside
// it with the given lorentzNorm. The longest step from u along d is 1/t.
func lorentzLoss(u, d []float64, norm float64) float64 {
	// Rotate u onto the axis, and read off the smaller eigenvalue of d.
	d = d[:len(u)]
	r := 1 / norm
	head := (u[0]*d[0] - dot(u[1:], d[1:])) * r
	along := (head + d[0]) / (u[0] + norm)
	square := 0.0
	for i := 1; i < len(u); i++ {
		v := d[i] - along*u[i]
		square += v * v
	}
	return (math.Sqrt(square) - head) * r
}

// lorentzCorrector sets out to the solution of λ∘out = target·e − u∘v.
func lorentzCorrector(out, lambda, u, v []float64, target, lambdaNorm float64) {
	head := target - dot(u, v)
	inner := 0.0
	for i := 1; i < len(out); i++ {
		out[i] = -u[0]*v[i] - v[0]*u[i]
		inner += lambda[i] * out[i]
	}
	out[0] = (lambda[0]*head - inner) / (lambdaNorm * lambdaNorm)
	r := 1 / lambda[0]
	for i := 1; i < len(out); i++ {
		out[i] = (out[i] - out[0]*lambda[i]) * r
	}
}
