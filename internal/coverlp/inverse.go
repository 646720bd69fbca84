package coverlp

import (
	"slices"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// rowGroup is the number of rows of M that vec.Eliminate takes at a time.
const rowGroup = 4

func padRows(k int) int { return (k + rowGroup - 1) &^ (rowGroup - 1) }

func (lp *LP) inverseRow(p int) []float64 { return lp.inverse[p*lp.stride:][:lp.stride] }

// eliminate updates M for the entry of e, and leaves g and tau in the workspace.
func (lp *LP) eliminate(leaving variable, e int, pivot float64) {
	w, k := lp.w, len(lp.basic)
	q := e - len(lp.costs)
	w.entering = slice.Zeros(w.entering, len(w.rho))
	if q >= 0 {
		w.entering[q] = 1
	} else {
		lp.subtractColumn(w.entering, int32(e))
	}
	// These entries make the update write g/pivot in the leaving row's column.
	switch {
	case leaving.isRow && q < 0:
		w.rho[k] = -1
	case leaving.isRow:
		w.rho[q]--
	}
	w.g, w.tau = slice.Resize(w.g, padRows(k+1)), slice.Resize(w.tau, padRows(k+1))
	vec.Eliminate(lp.inverse, lp.stride, w.entering, w.rho, -1/pivot, w.g[:padRows(k)], w.tau)
	if leaving.isRow && q >= 0 {
		for p, g := range w.g[:k] {
			w.tau[p] += g
		}
	}
}

// subtractColumn subtracts A[T,j] from a.
func (lp *LP) subtractColumn(a []float64, j int32) {
	for _, run := range lp.runs[j] {
		lo, hi, entry := run.Lo, run.Hi, 1.0
		if hi < lo {
			lo, hi, entry = hi, lo, -1
		}
		for _, q := range lp.tightAt[lo:hi] {
			if q != none {
				a[q] -= entry
			}
		}
	}
	for e := range lp.extra {
		if q := lp.tightAt[len(lp.rows)+e]; q != none {
			row := &lp.extra[e]
			for at, _ := slices.BinarySearch(row.Columns, j); at < len(row.Columns) && row.Columns[at] == j; at++ {
				a[q] -= row.sign()
			}
		}
	}
}

// swap does the bookkeeping of an exchange, in which the kernel grows, shrinks,
// or trades a row or a column. It returns the row that is no longer tight, if any.
func (lp *LP) swap(leaving variable, e int, x exchange) (freed int32) {
	n := len(lp.costs)
	p, q := int(leaving.index), e-n
	if !leaving.isRow {
		j := lp.basic[p]
		lp.basicAt[j], lp.dual[j] = none, x.dual
		if lp.use[j] == Free {
			lp.sign[j] = 1
			if x.step*x.pivot < 0 {
				lp.sign[j] = -1
			}
		}
	}
	freed = none
	if q >= 0 {
		freed = lp.tight[q]
		lp.tightAt[freed] = none
	} else {
		if leaving.isRow {
			p, q = len(lp.basic), len(lp.basic)
			lp.grow()
		}
		j := int32(e)
		lp.value[p], lp.weight[p] = lp.resting(j)+x.step, max(minWeight, x.weight/(x.pivot*x.pivot))
		lp.basic[p], lp.basicAt[j], lp.dual[j], lp.sign[j] = j, int32(p), 0, 0
		row := lp.inverseRow(p)
		clear(row)
		vec.Axpy(row, lp.w.rho, -1/x.pivot)
	}
	switch {
	case leaving.isRow:
		lp.tight[q], lp.tightAt[leaving.index] = leaving.index, int32(q)
		lp.dual[n+q], lp.sign[n+q] = x.dual, 1
	case freed != none:
		lp.shrink(p, q)
	}
	return freed
}

// grow adds a place to the kernel.
func (lp *LP) grow() {
	lp.basic, lp.tight = append(lp.basic, none), append(lp.tight, none)
	lp.value, lp.weight = append(lp.value, 0), append(lp.weight, 1)
	k := len(lp.basic)
	lp.fitDuals()
	if old := lp.stride; k+1 > old {
		rows := len(lp.inverse) / old
		lp.stride += vec.Width
		lp.inverse = slice.Resize(lp.inverse, rows*lp.stride)
		for p := rows - 1; p >= 0; p-- {
			row := lp.inverseRow(p)
			copy(row, lp.inverse[p*old:][:old])
			clear(row[old:])
		}
	}
	if old, size := len(lp.inverse), padRows(k+1)*lp.stride; size > old {
		lp.inverse = slice.Resize(lp.inverse, size)
		clear(lp.inverse[old:])
	}
}

// fitDuals makes room for the duals of the tight rows, and one more.
func (lp *LP) fitDuals() {
	for len(lp.dual) < len(lp.costs)+vec.Pad(len(lp.tight)+1) {
		lp.dual, lp.sign = append(lp.dual, 0), append(lp.sign, 0)
	}
}

// shrink removes row p and column q of M, by moving the last ones there.
func (lp *LP) shrink(p, q int) {
	last, n := len(lp.basic)-1, len(lp.costs)
	if p != last {
		copy(lp.inverseRow(p), lp.inverseRow(last))
		lp.basic[p], lp.value[p], lp.weight[p] = lp.basic[last], lp.value[last], lp.weight[last]
		lp.basicAt[lp.basic[p]] = int32(p)
	}
	clear(lp.inverseRow(last))
	for at := 0; at < last*lp.stride; at += lp.stride {
		lp.inverse[at+q] = lp.inverse[at+last]
		lp.inverse[at+last] = 0
	}
	if q != last {
		lp.tight[q], lp.dual[n+q] = lp.tight[last], lp.dual[n+last]
		lp.tightAt[lp.tight[q]] = int32(q)
	}
	lp.dual[n+last], lp.sign[n+last] = 0, 0
	lp.basic, lp.tight, lp.value, lp.weight = lp.basic[:last], lp.tight[:last], lp.value[:last], lp.weight[:last]
	lp.inverse = lp.inverse[:padRows(last+1)*lp.stride]
}
