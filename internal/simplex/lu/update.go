package lu

// maxUpdates bounds the rounding error that updates can pile up.
const maxUpdates = 400

// Update exchanges the column of the basis at the given row. It must follow
// SolveLeaving for that row and SolveEntering for the new column, whose result
// at that row is alpha.
//
// The new column goes last in U. Its row goes last too, and a new R clears it.
func (f *Factor) Update(row int32, alpha float64) {
	old, last := f.rank[row], int32(len(f.u.pivots))
	diagonal := 1 / f.u.pivots[old].inverse
	f.retire(row)

	start := len(f.u.entries)
	for _, e := range f.spike {
		if e.Index != row {
			e.rank = f.rank[e.Index]
			f.u.entries = append(f.u.entries, e)
			f.ut.insert(e.rank, Entry{row, last, e.Value})
		}
	}
	f.fill += len(f.u.entries) - start
	f.pushUpper(row, start, 1/(diagonal*alpha))

	start = len(f.etas.entries)
	for _, e := range f.leaving {
		if e.Index != row {
			f.etas.entries = append(f.etas.entries, Entry{Index: e.Index, Value: -diagonal * e.Value})
		}
	}
	f.pushEta(row, start)
	f.Work += int64(4*len(f.spike) + len(f.leaving))
}

// retire removes a pivot from U, with its row and its column.
func (f *Factor) retire(row int32) {
	rank := f.rank[row]
	for _, pair := range [2][2]*triangle{{&f.u, &f.ut}, {&f.ut, &f.u}} {
		own, other := pair[0], pair[1]
		for _, e := range own.line(rank) {
			other.remove(e.rank, row)
			f.fill--
		}
		own.pivots[rank] = pivot{row: row}
	}
}

// pushUpper gives a row the last rank in U, with the column's entries from start on.
func (f *Factor) pushUpper(row int32, start int, inverse float64) {
	f.rank[row] = int32(len(f.u.pivots))
	f.u.push(row, start, inverse)
	f.ut.push(row, len(f.ut.entries), inverse)
	f.fitQueue()
}

// pushEta ends an R whose entries begin at start, and charges the next pivot's
// solves for all the updates so far.
func (f *Factor) pushEta(row int32, start int) {
	if len(f.etas.entries) > start {
		f.etas.push(row, start, 1)
	}
	f.waste += len(f.etas.entries) + max(f.fill, 0)/2 + 4*len(f.etas.pivots)
}

// AppendRow borders the basis with a last row, and that row's column of −I.
// The row's coefficients in the present columns are in v, which is overwritten.
func (f *Factor) AppendRow(v *Vector) {
	f.solveUpperTransposed(v)
	row, start := int32(len(f.rank)), len(f.etas.entries)
	f.etas.entries = v.appendEntries(f.etas.entries)
	f.pushEta(row, start)
	f.rank = append(f.rank, 0)
	f.pushUpper(row, len(f.u.entries), -1)

	f.versions++
	f.version = f.versions
	f.lRank = append(f.lRank, row)
	f.l.push(row, len(f.l.entries), 1)
	f.lt.push(row, len(f.lt.entries), 1)
}

// Updates returns the number of exchanges since the last factorisation.
func (f *Factor) Updates() int { return len(f.u.pivots) - len(f.rank) }

// Wear reaches 1 when it is time to factorise again: the updates have then
// slowed the solves by as much as that costs, with overhead work added.
func (f *Factor) Wear(overhead int) float64 {
	return max(float64(f.waste)/float64(f.cost+overhead+1), float64(f.Updates())/maxUpdates)
}
