package coverlp

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// This file keeps the lists by place in the kernel.

// setKernelSize gives the lists k places. New ones must then be filled.
func (lp *LP) setKernelSize(k int) {
	lp.basic, lp.tight = slice.Resize(lp.basic, k), slice.Resize(lp.tight, k)
	lp.basicRuns, lp.tightRows = slice.Resize(lp.basicRuns, k), slice.Resize(lp.tightRows, k)
	b := &lp.basics
	old := len(lp.basics.Value)
	padded := vec.Pad(k + 1)
	if padded == old {
		return
	}
	b.Value, b.Weight = slice.Resize(b.Value, padded), slice.Resize(b.Weight, padded)
	b.Lower, b.Upper = slice.Resize(b.Lower, padded), slice.Resize(b.Upper, padded)
	lp.clearPlaces(min(old, padded))
	for len(lp.dual) < len(lp.costs)+padded {
		lp.dual = append(lp.dual, 0)
		lp.sign = append(lp.sign, 0)
	}
}

// clearPlaces turns the places from p on into padding.
func (lp *LP) clearPlaces(p int) {
	b := &lp.basics
	clear(b.Value[p:])
	clear(b.Weight[p:])
	clear(b.Lower[p:])
	clear(b.Upper[p:])
}

// setBasic puts column j at place p.
func (lp *LP) setBasic(p int, j int32, value, weight float32) {
	b, use := &lp.basics, lp.use[j]
	lp.basic[p] = j
	lp.basicRuns[p] = lp.runs[j]
	lp.basicAt[j] = int32(p)
	lp.dual[j] = 0
	lp.sign[j] = 0
	b.Value[p] = value
	b.Weight[p] = weight
	b.Lower[p] = lowerOf[use]
	b.Upper[p] = upperOf[use]
}

// setTight puts row i at place q.
func (lp *LP) setTight(q int, i int32, dual float32) {
	n := len(lp.costs)
	lp.tight[q] = i
	lp.tightRows[q] = lp.oriented(i)
	lp.tightAt[i] = int32(q)
	lp.dual[n+q] = dual
	lp.sign[n+q] = 1
}

// hugeEntry stands in single precision for any number beyond it.
const hugeEntry = 1e30

// narrow copies numbers to single precision.
func narrow(dst []float32, src []float64) {
	for i, x := range src {
		if x > hugeEntry {
			x = hugeEntry
		}
		dst[i] = float32(x)
	}
}

// widen returns numbers in double precision, in the memory of dst.
func widen(dst []float64, src []float32) []float64 {
	dst = slice.Resize(dst, len(src))
	for i, x := range src {
		dst[i] = float64(x)
	}
	return dst
}

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
