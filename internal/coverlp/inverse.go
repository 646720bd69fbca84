package coverlp

import (
	"slices"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

func padRows(k int) int { return (k + vec.RowGroup - 1) &^ (vec.RowGroup - 1) }

func (lp *LP) inverseRow(p int) []float32 { return lp.inverse[p*lp.stride:][:lp.stride] }

// multiply leaves M·entering in g and M·rho in tau, and adds scale g rhoᵀ to M.
func (lp *LP) multiply(scale float32) {
	w, k := lp.w, len(lp.basic)
	w.g, w.tau = slice.Resize(w.g, len(w.rho)), slice.Resize(w.tau, len(w.rho))
	vec.Eliminate(lp.inverse, lp.stride, w.entering, w.rho, scale, w.g[:padRows(k)], w.tau)
	clear(w.g[k:])
	clear(w.tau[k:])
	w.Work += int64(k*k/28 + k)
}

// eliminate updates M for the entry of e, and leaves g and tau in the workspace.
func (lp *LP) eliminate(leaving variable, e int, pivot float32) {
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
	lp.multiply(-1 / pivot)
	if leaving.isRow && q >= 0 {
		vec.Axpy(w.tau, w.g, 1)
	}
}

// subtractColumn subtracts A[T,j] from a, which is 0.
func (lp *LP) subtractColumn(a []float32, j int32) {
	for _, run := range lp.runs[j] {
		lo, hi, entry := run.Lo, run.Hi, float32(1)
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
				a[q] -= row.packed.Sign
			}
		}
	}
	if !lp.isPartial() {
		return
	}
	for q, i := range lp.tight {
		a[q] *= lp.side[i]
	}
	if q := lp.tightAt[lp.total]; q != none {
		a[q] = -lp.totalRow[j]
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
		lp.setBasic(p, j, float32(lp.resting(j))+x.step, max(vec.MinWeight, x.weight/(x.pivot*x.pivot)))
		row := lp.inverseRow(p)
		clear(row)
		vec.Axpy(row, lp.w.rho, -1/x.pivot)
	}
	switch {
	case leaving.isRow:
		lp.setTight(q, leaving.index, x.dual)
	case freed != none:
		lp.shrink(p, q)
	}
	return freed
}

// grow adds a place to the kernel.
func (lp *LP) grow() {
	k := len(lp.basic) + 1
	lp.setKernelSize(k)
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

// shrink removes row p and column q of M, by moving the last ones there.
func (lp *LP) shrink(p, q int) {
	last, n := len(lp.basic)-1, len(lp.costs)
	if p != last {
		copy(lp.inverseRow(p), lp.inverseRow(last))
		lp.setBasic(p, lp.basic[last], lp.basics.Value[last], lp.basics.Weight[last])
	}
	clear(lp.inverseRow(last))
	for at := 0; at < last*lp.stride; at += lp.stride {
		lp.inverse[at+q] = lp.inverse[at+last]
		lp.inverse[at+last] = 0
	}
	if q != last {
		lp.setTight(q, lp.tight[last], lp.dual[n+last])
	}
	lp.dual[n+last], lp.sign[n+last] = 0, 0
	lp.setKernelSize(last)
	lp.clearPlaces(last)
	lp.inverse = lp.inverse[:padRows(last+1)*lp.stride]
}
