package structure

import (
	"math/bits"

	"github.com/slscover/slscover/lp/covering"
)

// Balanced reports whether the matrix has no square submatrix of odd order with
// exactly two ones in each row and column. If it has, the witness is one.
func Balanced(m covering.Matrix) (ok bool, witness Submatrix, err error) {
	return verdict(m, func(a *small) selection { return findHole(a, true) })
}

// TotallyBalanced reports whether the matrix has no square submatrix, of order 3
// or more, whose ones form a single cycle with two in each row and column. If it
// has, the witness is one.
func TotallyBalanced(m covering.Matrix) (ok bool, witness Submatrix, err error) {
	return verdict(m, func(a *small) selection { return findHole(a, false) })
}

// A holeSearch looks for a cycle without chords through three rows or more, in
// the graph that joins each row to its columns. It grows a path from the cycle's
// first row, and only while the path can still be closed. So its time is
// polynomial for each cycle met.
type holeSearch struct {
	*small
	odd bool // only an odd number of rows will do
}

func findHole(a *small, odd bool) selection {
	h := holeSearch{a, odd}
	for i, row := range a.rows {
		for j := range members(row) {
			free := selection{above(i), ^row}
			if hole := h.through(selection{}.with(i, j), j, free, row&above(j)); hole.rows != 0 {
				return hole
			}
		}
	}
	return selection{}
}

// through extends a path that ends at a column. The free rows and columns touch
// nothing before that, and the closing columns touch only the first row.
func (h holeSearch) through(path selection, column int, free selection, closing uint64) selection {
	next := h.columns[column] & free.rows
	free.rows &^= next
	order := bits.OnesCount64(path.rows) + 1
	for i := range members(next) {
		row := h.rows[i]
		if last := row & closing; last != 0 && order >= 3 && (order%2 == 1 || !h.odd) {
			return path.with(i, bits.TrailingZeros64(last))
		}
		left := selection{free.rows, free.columns &^ row}
		for j := range members(row & free.columns) {
			if !h.leads(j, left, closing&^row) {
				continue
			}
			if hole := h.through(path.with(i, j), j, left, closing&^row); hole.rows != 0 {
				return hole
			}
		}
	}
	return selection{}
}

// leads reports whether free rows and columns lead from a column to a closing one.
func (h holeSearch) leads(column int, free selection, closing uint64) bool {
	for front := uint64(1) << column; front != 0 && closing != 0; {
		var rows, columns uint64
		for j := range members(front) {
			rows |= h.columns[j] & free.rows
		}
		for i := range members(rows) {
			columns |= h.rows[i]
		}
		if !h.spend(1 + bits.OnesCount64(front) + bits.OnesCount64(rows)) {
			return false
		}
		if columns&closing != 0 {
			return true
		}
		front = columns & free.columns
		free = selection{free.rows &^ rows, free.columns &^ front}
	}
	return false
}
