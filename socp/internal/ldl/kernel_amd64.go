//go:build !purego

package ldl

import "golang.org/x/sys/cpu"

// subtractProduct does what subtractProductPortable does, for m ≥ 1 and k ≥ 1.
func subtractProduct(c []float64, cStride int, a []float64, aStride int, b []float64, m int) {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA {
		subtractProductPortable(c, cStride, a, aStride, b, m)
		return
	}
	k := len(b) / stripWidth
	_, _ = c[(stripWidth-1)*cStride+m-1], a[(k-1)*aStride+m-1] // the assembly checks no bounds
	subtractProductAVX2(&c[0], cStride, &a[0], aStride, &b[0], m, k)
}

//go:noescape
func subtractProductAVX2(c *float64, cStride int, a *float64, aStride int, b *float64, m, k int)
