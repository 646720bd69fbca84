package structure

import (
	"math/bits"

	"github.com/slscover/slscover/lp/covering"
)

// TotallyUnimodular reports whether every square submatrix has the determinant 0,
// 1 or −1. If not, the witness is one with the determinant 2 or −2.
func TotallyUnimodular(m covering.Matrix) (ok bool, witness Submatrix, err error) {
	return verdict(m, func(a *small) selection {
		if hole := findHole(a, true); hole.rows != 0 {
			return hole
		}
		rows := make([]signedRow, len(a.rows))
		for i, row := range a.rows {
			rows[i] = signedRow{index: i, plus: row}
		}
		return findMinor(a, rows, selection{})
	})
}

// A signedRow is a row of zeros, ones and minus ones.
type signedRow struct {
	index       int
	plus, minus uint64
}

func (r signedRow) support() uint64 { return r.plus | r.minus }

func (r signedRow) only(columns uint64) signedRow {
	return signedRow{r.index, r.plus & columns, r.minus & columns}
}

// findMinor searches the Schur complement of some pivots, each of whose entries
// is, up to sign, the determinant of the pivots' submatrix with one more row and
// column. A regular submatrix either lacks the first row, or has a first column
// in which that row is not zero, so none is met twice.
func findMinor(a *small, rows []signedRow, pivots selection) selection {
	for rows = trim(rows); len(rows) > 1; rows = trim(rows[1:]) {
		kept := ^uint64(0)
		for j := range members(rows[0].support()) {
			if !a.spend(8 * len(rows)) {
				return selection{}
			}
			more := pivots.with(rows[0].index, j)
			rest, found := eliminate(rows, j, kept, more)
			if found.rows == 0 {
				found = findMinor(a, rest, more)
			}
			if found.rows != 0 {
				return found
			}
			kept &^= 1 << j
		}
	}
	return selection{}
}

// eliminate pivots on column j of the first row, within the kept columns. It
// returns the other rows, or else the submatrix of an entry that became ±2.
func eliminate(rows []signedRow, j int, kept uint64, pivots selection) ([]signedRow, selection) {
	rest := make([]signedRow, 0, len(rows)-1)
	for _, row := range rows[1:] {
		row = row.only(kept)
		if row.support()>>j&1 == 1 {
			add := rows[0].only(kept)
			if (row.plus^add.plus)>>j&1 == 0 {
				add.plus, add.minus = add.minus, add.plus
			}
			if doubled := row.plus&add.plus | row.minus&add.minus; doubled != 0 {
				return nil, pivots.with(row.index, bits.TrailingZeros64(doubled))
			}
			plus, minus := row.plus|add.plus, row.minus|add.minus
			row.plus, row.minus = plus&^minus, minus&^plus
		}
		rest = append(rest, row)
	}
	return rest, selection{}
}

// trim drops, in place, the rows and columns with fewer than two nonzeros, which
// no least witness has.
func trim(rows []signedRow) []signedRow {
	for {
		var once, twice uint64
		for _, row := range rows {
			twice |= once & row.support()
			once |= row.support()
		}
		kept := rows[:0]
		for _, row := range rows {
			row = row.only(twice)
			if bits.OnesCount64(row.support()) >= 2 {
				kept = append(kept, row)
			}
		}
		if len(kept) == len(rows) {
			return kept
		}
		rows = kept
	}
}
