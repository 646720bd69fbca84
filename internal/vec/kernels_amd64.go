//go:build amd64 && !purego

package vec

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// maskTable spells each byte out as eight zeros and ones.
var maskTable = func() (table [256][8]float64) {
	for mask := range table {
		for bit := range 8 {
			table[mask][bit] = float64(mask >> bit & 1)
		}
	}
	return table
}()

//go:noescape
func axpyAVX2(y, x []float64, a float64)

//go:noescape
func addRowsAVX2(dst []float64, rows [][]Block, scales []float64, table *[256][8]float64)

//go:noescape
func addRunsAVX2(steps []Pair, columns [][]Run, first, second []float64)

//go:noescape
func eliminateAVX2(matrix []float64, stride int, a, rho []float64, scale float64, g, tau []float64)

//go:noescape
func updateRowsAVX2(slack, weight []float64, steps []Pair, by *RowStep) float64

//go:noescape
func enteringAVX2(alpha, sign, dual []float64, minPivot, tolerance float64) float64

// Axpy adds a x to y.
func Axpy(y, x []float64, a float64) {
	if useAVX2 {
		axpyAVX2(y, x, a)
		return
	}
	axpyGo(y, x, a)
}

// AddRows adds scales[q] × rows[q] to dst, for each of any number of rows.
func AddRows(dst []float64, rows [][]Block, scales []float64) {
	if useAVX2 {
		addRowsAVX2(dst, rows, scales, &maskTable)
		return
	}
	addRowsGo(dst, rows, scales)
}

// AddRuns adds (first[p], second[p]) × columns[p], for each of any number of
// columns, to the two vectors whose differences are in steps.
func AddRuns(steps []Pair, columns [][]Run, first, second []float64) {
	if useAVX2 {
		addRunsAVX2(steps, columns, first, second)
		return
	}
	addRunsGo(steps, columns, first, second)
}

// Eliminate makes a rank-one update and two products in one pass over a matrix
// M of len(g) rows, a multiple of 4, and len(rho) columns:
//
//	g = M a,   tau = M rho,   then M += scale g rhoᵀ.
func Eliminate(matrix []float64, stride int, a, rho []float64, scale float64, g, tau []float64) {
	if useAVX2 {
		eliminateAVX2(matrix, stride, a, rho, scale, g, tau)
		return
	}
	eliminateGo(matrix, stride, a, rho, scale, g, tau)
}

func updateRows(slack, weight []float64, steps []Pair, by *RowStep) float64 {
	if useAVX2 {
		return updateRowsAVX2(slack, weight, steps, by)
	}
	return updateRowsGo(slack, weight, steps, by)
}

func entering(alpha, sign, dual []float64, minPivot, tolerance float64) float64 {
	if useAVX2 {
		return enteringAVX2(alpha, sign, dual, minPivot, tolerance)
	}
	return enteringGo(alpha, sign, dual, minPivot, tolerance)
}
