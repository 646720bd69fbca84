package coverlp

import "slices"

// A Basis is the basic columns, and the tight rows with their duals.
type Basis struct {
	Columns, Rows []int32
	Duals         []float32
	Waived        []bool // by row, if there is a total row
}

// Basis returns a copy of the present basis.
func (lp *LP) Basis() Basis {
	waived := make([]bool, len(lp.weights))
	for i := range waived {
		waived[i] = lp.IsWaived(i)
	}
	return Basis{slices.Clone(lp.basic), slices.Clone(lp.tight), slices.Clone(lp.dual[len(lp.costs):][:len(lp.tight)]), waived}
}

// SetBasis installs a basis with as many columns as rows. The next solve inverts it.
func (lp *LP) SetBasis(basis Basis) {
	for i, waived := range basis.Waived {
		lp.side[i] = 1
		if waived {
			lp.side[i] = -1
		}
	}
	lp.reset()
	lp.setKernelSize(len(basis.Columns))
	for p, j := range basis.Columns {
		lp.setBasic(p, j, 0, 1)
		lp.setTight(p, basis.Rows[p], basis.Duals[p])
	}
	lp.factored = false
	lp.inverse = lp.inverse[:0]
}

// Inherit takes over the basis of another LP, with its inverse and weights. The
// maps give the index here of each of its columns and rows, or −1 for one that
// is gone. The kernel must not lose a row or a column, nor change an entry. So a waived
// row must stay soft, or else be empty or have its weight go to an equal, waived one.
func (lp *LP) Inherit(from *LP, columnMap, rowMap []int32) {
	for j, at := range columnMap {
		if at != none {
			lp.dual[at] = from.dual[j]
			if lp.use[at] == Free && from.sign[j] != 0 {
				lp.sign[at] = from.sign[j]
			}
		}
	}
	for i, at := range rowMap {
		if at != none {
			lp.rowWeight[at] = from.rowWeight[i]
			if lp.isPartial() {
				lp.side[at] = from.side[i]
			}
		}
	}
	lp.computeTotalRow()
	lp.setKernelSize(len(from.basic))
	for p, j := range from.basic {
		lp.setBasic(p, columnMap[j], from.basics.Value[p], from.basics.Weight[p])
		lp.setTight(p, rowMap[from.tight[p]], from.dual[len(from.costs)+p])
	}
	lp.age = from.age
	lp.factored = from.factored
	lp.inverse = lp.inverse[:0]
	if lp.factored {
		lp.inverse = append(lp.inverse, from.inverse...)
		lp.stride = from.stride
	}
}
