//go:build !amd64 || purego

package vec

// Axpy adds a x to y.
func Axpy(y, x []float64, a float64) { axpyGo(y, x, a) }

// AddRows adds scales[q] × rows[q] to dst.
func AddRows(dst []float64, rows [][]Block, scales []float64) { addRowsGo(dst, rows, scales) }

// AddRuns adds multiples of columns to the two vectors whose differences are in steps.
func AddRuns(steps []Pair, columns [][]Run, first, second []float64) {
	addRunsGo(steps, columns, first, second)
}

// Eliminate sets g = M a and tau = M rho, then M += scale g rhoᵀ.
func Eliminate(matrix []float64, stride int, a, rho []float64, scale float64, g, tau []float64) {
	eliminateGo(matrix, stride, a, rho, scale, g, tau)
}

func updateRows(slack, weight []float64, steps []Pair, by *RowStep) float64 {
	return updateRowsGo(slack, weight, steps, by)
}

func entering(alpha, sign, dual []float64, minPivot, tolerance float64) float64 {
	return enteringGo(alpha, sign, dual, minPivot, tolerance)
}
