package minimax

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// dependent is the share of a vector's length below which what is left of it,
// after projecting out the others, is rounding.
const dependent = 1e-13

// A term is one variable λ of the program
//
//	maximise Σ cλ − ‖Σ aλ‖²  such that  Σ bλ = 1, λ ≥ 0,
//
// in which each b is 0 or 1.
type term struct {
	a      []float64
	b, c   float64
	lambda float64
	label  int
}

// A dual holds the positive terms of that program, at their optimum. There are
// at most d + 1 of them in d dimensions.
type dual []term

// point returns Σ aλ.
func (q dual) point() []float64 {
	x := make([]float64, len(q[0].a))
	for _, t := range q {
		floats.AddScaled(x, t.lambda, t.a)
	}
	return x
}

// value returns the objective.
func (q dual) value() float64 {
	x := q.point()
	sum := 0.0
	for _, t := range q {
		sum += t.c * t.lambda
	}
	return sum - floats.Dot(x, x)
}

// add brings in a term that can raise the objective, and drops those that fall to 0.
func (q dual) add(t term) dual {
	q = append(q, t)
	for len(q) > 1 {
		anchor := slices.IndexFunc(q, func(t term) bool { return t.b == 1 })
		q[0], q[anchor] = q[anchor], q[0]
		direction, length := q.ascent()
		blocking := -1
		for k, d := range direction {
			if d < 0 && q[k].lambda < -d*length {
				blocking, length = k, q[k].lambda/-d
			}
		}
		if math.IsInf(length, 1) {
			return q[:len(q)-1] // only rounding makes half-spaces exclude each other
		}
		for k, d := range direction {
			q[k].lambda = max(q[k].lambda+length*d, 0)
		}
		if blocking < 0 {
			break
		}
		q = slices.Delete(q, blocking, blocking+1)
	}
	return q
}

// ascent returns a direction for λ that keeps Σ bλ, and how far along it the
// objective rises if signs are ignored. Term 0, whose b is 1, absorbs the changes
// of the others, whose vectors D = a − b a₀ are factored as QR.
func (q dual) ascent() (direction []float64, length float64) {
	x := q.point()
	n := len(q)
	basis, R := make([][]float64, n), make([][]float64, n) // R by columns
	slope, direction := make([]float64, n), make([]float64, n)
	last, length := n-1, 1.0
	for k := 1; k < n; k++ {
		D := floats.AddScaledTo(make([]float64, len(x)), q[k].a, -q[k].b, q[0].a)
		slope[k] = (q[k].c-q[k].b*q[0].c)/2 - floats.Dot(D, x)
		size := floats.Norm(D, 2)
		R[k] = orthogonalise(D, basis[:k])
		if R[k][k] <= dependent*size {
			last, length = k, math.Inf(1)
			break
		}
		floats.Scale(1/R[k][k], D)
		basis[k] = D
	}
	if length == 1 { // Newton's step solves RᵀR·direction = slope
		for k := 1; k < n; k++ {
			direction[k] = (slope[k] - floats.Dot(R[k][:k], direction[:k])) / R[k][k]
		}
	} else { // the objective is linear along the null vector of R
		direction[last], R[last][last] = 1, 1
	}
	for k := last; k >= 1; k-- {
		direction[k] /= R[k][k]
		floats.AddScaled(direction[1:k], -direction[k], R[k][1:k])
		direction[0] -= q[k].b * direction[k]
	}
	if length > 1 && floats.Dot(slope, direction) < 0 {
		floats.Scale(-1, direction)
	}
	return direction, length
}

// orthogonalise removes from v its parts along basis[1:], and returns them,
// followed by the length that is left. The second pass removes the first's rounding.
func orthogonalise(v []float64, basis [][]float64) []float64 {
	parts := make([]float64, len(basis)+1)
	for range 2 {
		for i := 1; i < len(basis); i++ {
			part := floats.Dot(v, basis[i])
			floats.AddScaled(v, -part, basis[i])
			parts[i] += part
		}
	}
	parts[len(basis)] = floats.Norm(v, 2)
	return parts
}
