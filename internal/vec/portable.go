package vec

import (
	"math"
	"math/bits"
)

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

func axpyGo(y, x []float32, a float32) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += a * v
	}
}

func flushGo(x []float32) (squares float32) {
	for i, v := range x {
		if abs(v) < Tiny {
			x[i] = 0
		} else {
			squares += v * v
		}
	}
	return squares
}

func addRow[T float32 | float64](dst []T, blocks []Block, scale T) {
	if scale == 0 {
		return
	}
	for _, b := range blocks {
		columns := (*[Width]T)(dst[b.Start:])
		for mask := b.Mask; mask != 0; mask &= mask - 1 {
			columns[bits.TrailingZeros32(mask)&(Width-1)] += scale
		}
	}
}

func addRowsGo(dst []float32, rows []Row, scales []float32, factor float32) {
	for q, row := range rows {
		addRow(dst, row.Blocks, factor*scales[q]*row.Sign)
	}
}

func subtractRowsGo(dst []float64, rows []Row, scales []float64) {
	for q, row := range rows {
		addRow(dst, row.Blocks, -scales[q]*float64(row.Sign))
	}
}

func addRunsGo(steps []Pair, columns [][]Run, first, second []float32) {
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

func eliminateGo(matrix []float32, stride int, a, rho []float32, scale float32, g, tau []float32) {
	for p := range g {
		row := matrix[p*stride:][:len(rho)]
		var dotA, dotRho float32
		for q, v := range row {
			dotA += v * a[q]
			dotRho += v * rho[q]
		}
		g[p], tau[p] = dotA, dotRho
		if abs(dotA) < Tiny {
			g[p] = 0
		} else {
			axpyGo(row, rho, scale*dotA)
		}
	}
}

func updateRowsGo(slack, weight, side []float32, steps []Pair, by *Step) (row int, score float32) {
	var g, tau float32
	for i := range slack {
		g += steps[i][0]
		tau += steps[i][1]
		steps[i] = Pair{}
		if len(side) >= len(slack) {
			slack[i] += by.Length * g * side[i]
		} else {
			slack[i] += by.Length * g
		}
		weight[i] += g * (by.Linear*tau + by.Square*g)
		if !(weight[i] >= 1) {
			weight[i] = 1
		}
		if short := slack[i] + by.Tolerance; short < 0 && short*short > score*weight[i] {
			row, score = i, short*short/weight[i]
		}
	}
	return row, score
}

func updateBasicsGo(b *Basics, g, tau []float32, by *Step) (place int, score float32) {
	for p := range b.Value {
		x, weight := b.Value[p]+by.Length*g[p], b.Weight[p]+g[p]*(by.Linear*tau[p]+by.Square*g[p])
		if !(weight >= MinWeight) {
			weight = MinWeight
		}
		b.Value[p], b.Weight[p] = x, weight
		if v := max(b.Lower[p]-x, x-b.Upper[p]); v > by.Tolerance && v*v > score*weight {
			place, score = p, v*v/weight
		}
	}
	return place, score
}

// shortOfOne makes sure that the steepest ratio still admits the column that gave it.
const shortOfOne = 1 - 0x1p-22

func enteringGo(alpha, sign, dual []float32, minPivot, tolerance float32) (column int, pivot float32) {
	var steepest float32
	for j, a := range alpha {
		a *= sign[j]
		if a > minPivot {
			if room := max(dual[j]*sign[j], 0) + tolerance; a > steepest*room {
				steepest = a / room
			}
		}
	}
	steepest *= shortOfOne
	for j, a := range alpha {
		a *= sign[j]
		if a > minPivot && a > pivot && a >= steepest*(dual[j]*sign[j]) {
			column, pivot = j, a
		}
	}
	return column, pivot
}
