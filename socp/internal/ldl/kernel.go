package ldl

import "gonum.org/v1/gonum/floats"

// shortVector is the length below which a plain loop beats a call to a kernel.
const shortVector = 8

// subtractMultiple sets y to y − a·x[:len(y)].
func subtractMultiple(y []float64, a float64, x []float64) {
	x = x[:len(y)]
	if len(y) >= shortVector {
		floats.AddScaled(y, -a, x)
		return
	}
	for i, v := range x {
		y[i] -= a * v
	}
}

// dot returns yᵀx[:len(y)].
func dot(y, x []float64) float64 { return floats.Dot(y, x[:len(y)]) }

// subtractProductPortable sets C to C − A·B. C is m × stripWidth and A is m × k,
// both column-major with the given strides. B is k × stripWidth, row-major.
func subtractProductPortable(c []float64, cStride int, a []float64, aStride int, b []float64, m int) {
	for i := range m {
		var s0, s1, s2, s3 float64
		for at, rest := i, b; len(rest) >= stripWidth; at, rest = at+aStride, rest[stripWidth:] {
			v := a[at]
			s0 += v * rest[0]
			s1 += v * rest[1]
			s2 += v * rest[2]
			s3 += v * rest[3]
		}
		c[i] -= s0
		c[i+cStride] -= s1
		c[i+2*cStride] -= s2
		c[i+3*cStride] -= s3
	}
}
