package simplex

import (
	"slices"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

func (e *Engine) row(i int) []lu.Entry { return e.rows[e.rowStart[i]:e.rowStart[i+1]] }

// Reserve makes room in an engine without rows for so many entries in each column.
func (e *Engine) Reserve(counts []int) {
	total := 0
	for _, count := range counts {
		total += count
	}
	const spare = 2 // in each column, for rows that a search adds
	all := make([]lu.Entry, total+spare*len(counts))
	for j, count := range counts {
		e.columns[j], all = all[:0:count+spare], all[count+spare:]
	}
	e.rows = make([]lu.Entry, 0, total+spare*len(counts))
}

// AddRow appends the row lower ≤ Σ values[k]·x[columns[k]] ≤ upper, with its
// activity basic. Nil values are all 1. The slices are not kept.
func (e *Engine) AddRow(columns []int32, values []float64, lower, upper float64) {
	start := len(e.rows)
	for k, j := range columns {
		a := e.unit[j]
		if values != nil {
			a *= values[k]
		}
		if a != 0 {
			e.rows = append(e.rows, lu.Entry{Index: j, Value: a})
		}
	}
	e.closeRow(start, lower, upper)
}

// AddTerms is AddRow for a row that may name a column more than once.
func (e *Engine) AddTerms(columns []int, values []float64, lower, upper float64) {
	start := len(e.rows)
	for k, j := range columns {
		e.sums[j] += values[k]
	}
	for _, j := range columns {
		if a := e.sums[j] * e.unit[j]; a != 0 {
			e.rows = append(e.rows, lu.Entry{Index: int32(j), Value: a})
		}
		e.sums[j] = 0
	}
	e.closeRow(start, lower, upper)
}

// closeRow makes a row of the entries from start on.
func (e *Engine) closeRow(start int, lower, upper float64) {
	row, unit := e.rows[start:], 1.0
	if e.scaled {
		unit = e.newRowUnit(row)
	}
	for k := range row {
		a := &row[k]
		a.Value /= unit
		e.columns[a.Index] = append(e.columns[a.Index], lu.Entry{Index: int32(e.m), Value: a.Value})
	}
	activity := 0.0
	e.factored = e.factored && e.wear() < 1
	if e.factored {
		activity = e.border(row)
	} else {
		e.primalKnown = false
	}
	e.rowStart = append(e.rowStart, len(e.rows))
	e.appendVariable(unit, 0, lower, upper, Basic)
	e.basic = append(e.basic, int32(e.n+e.m))
	e.slots = append(e.slots, slot{x: activity, weight: 1})
	e.m++
}

// border adds a row to the factors, and returns its activity.
func (e *Engine) border(row []lu.Entry) float64 {
	activity := lu.Dot(row, e.x)
	for _, a := range row {
		e.sums[a.Index] = a.Value
	}
	e.moves.Reset(e.m)
	for i, j := range e.basic {
		if int(j) < e.n && e.sums[j] != 0 {
			e.moves.Add(int32(i), e.sums[j])
			activity += e.sums[j] * e.slots[i].x
		}
	}
	for _, a := range row {
		e.sums[a.Index] = 0
	}
	e.factor.AppendRow(&e.moves)
	e.work += int64(e.m)
	return activity
}

// TruncateRows drops all but the first m rows. The basis stays optimal if the
// dropped rows were basic, and is repaired at the next solve if not.
func (e *Engine) TruncateRows(m int) {
	if m >= e.m {
		return
	}
	e.truncateMatrix(m)
	e.renumberBasis(func(i int) int {
		if i >= m {
			return dropped
		}
		return i
	})
	e.truncateVariables()
}

func (e *Engine) truncateMatrix(m int) {
	for _, a := range e.rows[e.rowStart[m]:] {
		column := e.columns[a.Index]
		e.columns[a.Index] = column[:len(column)-1]
	}
	e.m = m
	e.rows = e.rows[:e.rowStart[m]]
	e.rowStart = e.rowStart[:m+1]
	e.unit = e.unit[:e.n+m]
}

func (e *Engine) truncateVariables() {
	for _, v := range e.arrays() {
		*v = (*v)[:e.n+e.m]
	}
	e.state = e.state[:e.n+e.m]
}

// RemoveRows drops each row i with remove[i] set, as TruncateRows does, and
// closes the gaps. Snapshots that hold a dropped row become invalid.
func (e *Engine) RemoveRows(remove []bool) {
	first := slices.Index(remove, true)
	if first < 0 {
		return
	}
	rows, starts, units, m := e.rows, e.rowStart, e.unit, e.m
	e.truncateMatrix(first)
	e.groups = slice.Resize(e.groups, m)
	place := e.groups
	for i := range first {
		place[i] = i
	}
	for i, start := first, starts[first]; i < m; i++ {
		row := rows[start:starts[i+1]]
		start, place[i] = starts[i+1], dropped
		if remove[i] {
			continue
		}
		for _, a := range row {
			e.columns[a.Index] = append(e.columns[a.Index], lu.Entry{Index: int32(e.m), Value: a.Value})
		}
		e.rows = append(e.rows, row...)
		e.rowStart = append(e.rowStart, len(e.rows))
		e.unit = append(e.unit, units[e.n+i])
		for _, v := range e.arrays() {
			(*v)[e.n+e.m] = (*v)[e.n+i]
		}
		e.state[e.n+e.m], place[i] = e.state[e.n+i], e.m
		e.m++
	}
	e.renumberBasis(func(i int) int { return place[i] })
	e.truncateVariables()
}

// dropped is the new number of a row that goes.
const dropped = -1

// renumberBasis follows a renumbering of the rows. It may leave the basis too long.
func (e *Engine) renumberBasis(place func(row int) int) {
	kept := 0
	for k, j := range e.basic {
		if int(j) >= e.n {
			i := place(int(j) - e.n)
			if i == dropped {
				continue
			}
			j = int32(e.n + i)
		}
		e.basic[kept], e.slots[kept] = j, e.slots[k]
		kept++
	}
	e.basic = e.basic[:kept]
	e.slots = e.slots[:kept]
	e.factored = false
}
