package coverlp

import "slices"

// A Basis is the basic columns and the tight rows.
type Basis struct{ Columns, Rows []int32 }

// Basis returns a copy of the present basis.
func (lp *LP) Basis() Basis { return Basis{slices.Clone(lp.basic), slices.Clone(lp.tight)} }

// SetBasis installs a basis with as many columns as rows. The next solve inverts
// it, and starts cold if its duals are negative.
func (lp *LP) SetBasis(basis Basis) {
	lp.reset()
	for p, j := range basis.Columns {
		lp.place(p, j, basis.Rows[p])
	}
	lp.factored, lp.inverse = false, lp.inverse[:0]
}

// place appends basic column j and tight row i to the kernel's lists, at place p.
func (lp *LP) place(p int, j, i int32) {
	lp.basic, lp.tight = append(lp.basic, j), append(lp.tight, i)
	lp.value, lp.weight = append(lp.value, 0), append(lp.weight, 1)
	lp.basicAt[j], lp.tightAt[i], lp.sign[j] = int32(p), int32(p), 0
	lp.fitDuals()
	lp.sign[len(lp.costs)+p] = 1
}

// Inherit takes over the basis of another LP, with its inverse and weights. The
// maps give the index here of each of its columns and rows, or −1 for one that
// is gone. The kernel must not lose a row or a column, nor change an entry.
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
		}
	}
	for p, j := range from.basic {
		lp.place(p, columnMap[j], rowMap[from.tight[p]])
	}
	copy(lp.value, from.value)
	copy(lp.weight, from.weight)
	_, duals := from.Tight()
	copy(lp.dual[len(lp.costs):], duals)
	lp.age, lp.factored, lp.inverse = from.age, from.factored, lp.inverse[:0]
	if lp.factored {
		lp.inverse, lp.stride = append(lp.inverse, from.inverse...), from.stride
	}
}
