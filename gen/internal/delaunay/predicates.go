package delaunay

import (
	"math"
	"math/big"
)

const (
	// roundingShare bounds the error of either determinant as a share of the sum
	// of its terms' sizes. About ten roundings of 2⁻⁵³ each reach a term.
	roundingShare = 1e-14
	// underflow bounds the error from terms too small for a float64.
	underflow = 1e-290
)

// orientation is positive if a, b, c turn anticlockwise, and 0 if they are on one line.
func orientation(a, b, c [2]float64) int {
	left, right := (a[0]-c[0])*(b[1]-c[1]), (a[1]-c[1])*(b[0]-c[0])
	if det := left - right; math.Abs(det) > roundingShare*(math.Abs(left)+math.Abs(right))+underflow {
		return int(math.Copysign(1, det))
	}
	return cross(exactOffset(a, c), exactOffset(b, c)).Sign()
}

// inCircle reports whether d is strictly inside the circle through the
// anticlockwise a, b, c. With d as the origin, that is
//
//	|a|² (b × c) + |b|² (c × a) + |c|² (a × b) > 0.
func inCircle(a, b, c, d [2]float64) bool {
	turns := [3][3][2]float64{{a, b, c}, {b, c, a}, {c, a, b}}
	var det, size float64
	for _, t := range turns {
		x, y := t[0][0]-d[0], t[0][1]-d[1]
		left, right := (t[1][0]-d[0])*(t[2][1]-d[1]), (t[1][1]-d[1])*(t[2][0]-d[0])
		det += (x*x + y*y) * (left - right)
		size += (x*x + y*y) * (math.Abs(left) + math.Abs(right))
	}
	if math.Abs(det) > roundingShare*size+underflow {
		return det > 0
	}
	exact := new(big.Rat)
	for _, t := range turns {
		u := exactOffset(t[0], d)
		term := new(big.Rat).Add(product(u[0], u[0]), product(u[1], u[1]))
		exact.Add(exact, product(term, cross(exactOffset(t[1], d), exactOffset(t[2], d))))
	}
	return exact.Sign() > 0
}

func exactOffset(p, origin [2]float64) (offset [2]*big.Rat) {
	for i := range offset {
		offset[i] = new(big.Rat).SetFloat64(p[i])
		offset[i].Sub(offset[i], new(big.Rat).SetFloat64(origin[i]))
	}
	return offset
}

func product(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }

func cross(u, v [2]*big.Rat) *big.Rat {
	return new(big.Rat).Sub(product(u[0], v[1]), product(u[1], v[0]))
}
