//go:build !amd64 || purego

package ldl

func subtractProduct(c []float64, cStride int, a []float64, aStride int, b []float64, m int) {
	subtractProductPortable(c, cStride, a, aStride, b, m)
}
