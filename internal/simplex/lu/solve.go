package lu

import "math"

// Solve replaces v by B⁻¹v.
func (f *Factor) Solve(v *Vector) { f.solve(v, false) }

// SolveEntering is Solve for the column that the next Update brings in.
func (f *Factor) SolveEntering(v *Vector) { f.solve(v, true) }

func (f *Factor) solve(v *Vector, entering bool) {
	var work int
	dense := v.dense()
	if dense {
		work = f.l.sweepUnit(v.Values, f.lBusy)
	} else {
		f.queue.load(v, f.lRank)
		work = f.l.sparseUp(v, f.queue)
	}
	work += f.applyEtas(v, !dense)
	if entering {
		if dense {
			v.Gather()
		}
		f.spike = v.appendEntries(f.spike[:0])
	}
	if dense || v.dense() {
		v.Nonzero = v.Nonzero[:0]
		work += f.u.sweep(v, len(f.u.pivots)-1, f.logicals-1, -1)
		work += f.sweepLogicals(v)
	} else {
		f.queue.load(v, f.rank)
		work += f.u.sparseDown(v, f.queue)
	}
	v.recordDensity()
	f.Work += int64(work)
}

// sweepLogicals ends a solve with U. The columns of −I only change a sign.
func (f *Factor) sweepLogicals(v *Vector) int {
	values, list, n := v.Values, v.Nonzero[:cap(v.Nonzero)], len(v.Nonzero)
	pivots := f.u.pivots[:f.logicals]
	for k := range pivots {
		p := &pivots[k]
		if p.inverse == 0 {
			continue
		}
		x := -values[p.row]
		keep := Count(math.Abs(x) > tiny)
		values[p.row] = math.Float64frombits(math.Float64bits(x) & -uint64(keep))
		list[n] = p.row
		n += keep
	}
	v.Nonzero = list[:n]
	return len(pivots)
}

// applyEtas multiplies v by each R in turn, and keeps its list of nonzeros if asked.
func (f *Factor) applyEtas(v *Vector, listed bool) int {
	values, entries := v.Values, f.etas.entries
	for _, p := range f.etas.pivots {
		x := Dot(entries[p.start:p.end], values)
		if !listed {
			values[p.row] -= x
		} else if x != 0 {
			v.Add(p.row, -x)
		}
	}
	return len(entries) + len(f.etas.pivots)
}

// SolveTransposed replaces v by B⁻ᵀv.
func (f *Factor) SolveTransposed(v *Vector) {
	f.solveUpperTransposed(v)
	f.solveLowerTransposed(v)
}

// SolveLeaving sets v to the given row of B⁻¹, whose column the next Update
// takes out.
func (f *Factor) SolveLeaving(v *Vector, row int32) {
	v.Reset(len(f.rank))
	v.Add(row, 1)
	if v.dense() {
		v.Nonzero = v.Nonzero[:0]
		f.Work += int64(f.ut.sweep(v, int(f.rank[row]), len(f.ut.pivots), 1))
	} else {
		f.solveUpperTransposed(v)
	}
	f.leaving = v.appendEntries(f.leaving[:0])
	f.solveLowerTransposed(v)
}

func (f *Factor) solveUpperTransposed(v *Vector) {
	if v.dense() {
		v.Nonzero = v.Nonzero[:0]
		f.Work += int64(f.ut.sweep(v, 0, len(f.ut.pivots), 1))
		return
	}
	f.queue.load(v, f.rank)
	f.Work += int64(f.ut.sparseUp(v, f.queue))
}

func (f *Factor) solveLowerTransposed(v *Vector) {
	dense := v.dense()
	work := len(f.etas.pivots)
	for k := len(f.etas.pivots) - 1; k >= 0; k-- {
		x := v.Values[f.etas.pivots[k].row]
		if math.Abs(x) <= tiny {
			continue
		}
		line := f.etas.line(int32(k))
		work += len(line)
		if dense {
			subtract(v.Values, x, line)
			continue
		}
		for _, e := range line {
			v.Add(e.Index, -x*e.Value)
		}
	}
	if dense || v.dense() {
		work += f.lt.sweepUnit(v.Values, f.ltBusy) + len(v.Values)
		v.Gather()
	} else {
		f.queue.load(v, f.lRank)
		work += f.lt.sparseDown(v, f.queue)
	}
	v.recordDensity()
	f.Work += int64(work)
}
