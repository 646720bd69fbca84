// Package vec holds the inner loops of the covering simplex. Each has an AVX2
// form, chosen at run time, and a portable twin that gives the same result up to
// rounding. The build tag purego leaves the assembly out.
//
// Unless a function says otherwise, lengths must be multiples of [Width], and the
// caller pads with zeros. Nothing is checked.
package vec

import (
	"math"
	"math/bits"
)

// Width is the number of float64 that the kernels take at a time.
const Width = 8

// Pad rounds n up to a multiple of Width.
func Pad(n int) int { return (n + Width - 1) &^ (Width - 1) }

// A Block is a row's ones among eight neighbouring columns. Its low byte is their
// mask, and the rest is the first column's index over 8.
type Block uint32

// A Run is the rows from Lo up to Hi, where a column holds 1. If Hi < Lo it is the
// rows from Hi up to Lo, where it holds −1.
type Run struct{ Lo, Hi int32 }

// A Pair carries two vectors through one pass over the runs.
type Pair [2]float64

// A RowStep is the scalars of one simplex step, as UpdateRows uses them.
type RowStep struct {
	Step      float64 // the entering variable's change
	Linear    float64 // −2 / pivot
	Square    float64 // the leaving variable's weight / pivot²
	Tolerance float64 // the slack below 0 that still counts as feasible
}

func axpyGo(y, x []float64, a float64) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += a * v
	}
}

func addRowsGo(dst []float64, rows [][]Block, scales []float64) {
	for q, row := range rows {
		scale := scales[q]
		if scale == 0 {
			continue
		}
		for _, b := range row {
			eight := (*[8]float64)(dst[b>>8*8:])
			for mask := uint8(b); mask != 0; mask &= mask - 1 {
				eight[bits.TrailingZeros8(mask)&7] += scale
			}
		}
	}
}

func addRunsGo(steps []Pair, columns [][]Run, first, second []float64) {
	for p, runs := range columns {
		a, b := first[p], second[p]
		if a == 0 && b == 0 {
			continue
		}
		for _, r := range runs {
			lo, hi := &steps[r.Lo], &steps[r.Hi]
			lo[0], lo[1] = lo[0]+a, lo[1]+b
			hi[0], hi[1] = hi[0]-a, hi[1]-b
		}
	}
}

func eliminateGo(matrix []float64, stride int, a, rho []float64, scale float64, g, tau []float64) {
	for p := range g {
		row := matrix[p*stride:][:len(rho)]
		var dotA, dotRho float64
		for q, v := range row {
			dotA += v * a[q]
			dotRho += v * rho[q]
		}
		if g[p], tau[p] = dotA, dotRho; dotA != 0 {
			axpyGo(row, rho, scale*dotA)
		}
	}
}

// A score is a violation's square over its weight, with the row's index in the
// low half of its bits, so that one maximum finds both.
const indexBits = 1<<32 - 1

func updateRowsGo(slack, weight []float64, steps []Pair, by *RowStep) float64 {
	var g, tau float64
	var best uint64
	for i := range slack {
		g, tau = g+steps[i][0], tau+steps[i][1]
		steps[i] = Pair{}
		slack[i] += by.Step * g
		if weight[i] += g * (by.Linear*tau + by.Square*g); weight[i] < 1 {
			weight[i] = 1
		}
		if short := slack[i] + by.Tolerance; short < 0 {
			best = max(best, math.Float64bits(short*short/weight[i])&^indexBits|uint64(i))
		}
	}
	return math.Float64frombits(best)
}

// UpdateRows takes the running sums (g, τ) of steps, which it clears, and sets
//
//	slack += Step g,   weight = max(1, weight + Linear g τ + Square g²).
//
// It returns the row with the greatest score, min(0, slack + Tolerance)² / weight,
// to six digits. The score is 0 if no row is violated.
func UpdateRows(slack, weight []float64, steps []Pair, by *RowStep) (row int, score float64) {
	best := math.Float64bits(updateRows(slack, weight, steps, by))
	return int(best & indexBits), math.Float64frombits(best &^ indexBits)
}

func enteringGo(alpha, sign, dual []float64, minPivot, tolerance float64) float64 {
	steepest := 0.0
	for j, a := range alpha {
		if a *= sign[j]; a > minPivot && a > steepest*(max(dual[j]*sign[j], 0)+tolerance) {
			steepest = a / (max(dual[j]*sign[j], 0) + tolerance)
		}
	}
	var best uint64
	for j, a := range alpha {
		if a *= sign[j]; a > minPivot && a >= steepest*dual[j]*sign[j] {
			best = max(best, math.Float64bits(a)&^indexBits|uint64(j))
		}
	}
	return math.Float64frombits(best)
}

// Entering is Harris's ratio test. Among the j with a = alpha × sign above
// minPivot, it finds the longest step that takes no dual × sign below
// −tolerance, and returns the j with the largest a that this step brings to 0.
// It returns −1 if there is none.
func Entering(alpha, sign, dual []float64, minPivot, tolerance float64) int {
	best := math.Float64bits(entering(alpha, sign, dual, minPivot, tolerance))
	if best&^indexBits == 0 {
		return -1
	}
	return int(best & indexBits)
}
