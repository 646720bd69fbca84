package lu

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
)

// unranked is the rank of a row that has no pivot yet.
const unranked = -1

// A builder is the working memory of one factorisation. It numbers the basis's
// columns of A from 0. Rows and columns without a pivot are called active.
type builder struct {
	f       *Factor
	n       int32     // columns of A
	columns [][]Entry // A
	source  []int32   // the column of A behind each number
	basic   []int32   // the result
	work    int

	// The pattern of the active rows at the start, and what is left of it.
	rowStart, rowColumns  []int32
	rowCount, columnCount []int32 // a column's is negative once it is settled
	stack                 []int32

	nucleus
}

// start pivots on the columns of −I, and lists the others by rows.
func (b *builder) start(f *Factor, m int, columns [][]Entry, basic []int32) {
	b.f = f
	b.n = int32(len(columns))
	b.columns = columns
	b.work = 0
	f.l.reset()
	f.u.reset()
	f.rank, b.basic = slice.Resize(f.rank, m), slice.Resize(b.basic, m)
	for i := range f.rank {
		f.rank[i] = unranked
	}
	b.source = b.source[:0]
	for _, j := range basic {
		if j < b.n {
			b.source = append(b.source, j)
		} else if f.rank[j-b.n] == unranked {
			b.pushLogical(j - b.n)
		}
	}
	f.logicals = len(f.u.pivots)
	b.listRows(m)
}

func (b *builder) listRows(m int) {
	rank := b.f.rank
	b.rowCount = slice.Resize(b.rowCount, m)
	b.columnCount = slice.Resize(b.columnCount, len(b.source))
	clear(b.rowCount)
	for c, j := range b.source {
		count := int32(0)
		for _, e := range b.columns[j] {
			active := int32(Count(rank[e.Index] == unranked))
			b.rowCount[e.Index] += active
			count += active
		}
		b.columnCount[c] = count
	}
	b.rowStart = slice.Resize(b.rowStart, m+1)
	end := int32(0)
	for i, count := range b.rowCount {
		end += count
		b.rowStart[i] = end
	}
	b.rowStart[m] = end
	b.rowColumns = slice.Resize(b.rowColumns, int(end))
	for c, j := range b.source {
		for _, e := range b.columns[j] {
			if rank[e.Index] == unranked {
				b.rowStart[e.Index]--
				b.rowColumns[b.rowStart[e.Index]] = int32(c)
			}
		}
	}
}

// push records a pivot whose entries in L and U begin at the given places.
func (b *builder) push(row, variable int32, lStart, uStart int, diagonal float64) {
	f := b.f
	f.rank[row] = int32(len(f.u.pivots))
	b.basic[row] = variable
	f.l.push(row, lStart, 1)
	f.u.push(row, uStart, 1/diagonal)
}

func (b *builder) pushLogical(row int32) {
	b.push(row, b.n+row, len(b.f.l.entries), len(b.f.u.entries), -1)
}

// fillGaps gives each row that is still active its column of −I.
func (b *builder) fillGaps() {
	for i, rank := range b.f.rank {
		if rank == unranked {
			b.pushLogical(int32(i))
		}
	}
}

// peelSingletons pivots wherever a column, and then a row, has one active
// entry. Neither changes another value, and neither creates the other kind.
func (b *builder) peelSingletons() {
	b.stackSingletons(b.columnCount)
	for k := 0; k < len(b.stack); k++ {
		if c := b.stack[k]; b.columnCount[c] == 1 {
			b.peelColumn(c)
		}
	}
	b.stackSingletons(b.rowCount)
	for k := 0; k < len(b.stack); k++ {
		if i := b.stack[k]; b.rowCount[i] == 1 && b.f.rank[i] == unranked {
			b.peelRow(i)
		}
	}
}

func (b *builder) stackSingletons(counts []int32) {
	b.stack = b.stack[:0]
	for k, count := range counts {
		if count == 1 {
			b.stack = append(b.stack, int32(k))
		}
	}
}

func (b *builder) peelColumn(c int32) {
	for _, e := range b.columns[b.source[c]] {
		if b.f.rank[e.Index] != unranked || math.Abs(e.Value) < minPivot {
			continue
		}
		b.pivotUnchanged(c, e)
		for _, other := range b.rowColumns[b.rowStart[e.Index]:b.rowStart[e.Index+1]] {
			b.columnCount[other]--
			if b.columnCount[other] == 1 {
				b.stack = append(b.stack, other)
			}
		}
		return
	}
}

func (b *builder) peelRow(i int32) {
	for _, c := range b.rowColumns[b.rowStart[i]:b.rowStart[i+1]] {
		if b.columnCount[c] < 0 {
			continue
		}
		column := b.columns[b.source[c]]
		if e := column[find(column, i)]; math.Abs(e.Value) >= minPivot {
			b.pivotUnchanged(c, e)
		}
		return
	}
}

// pivotUnchanged pivots on an entry of a column that no elimination has touched.
func (b *builder) pivotUnchanged(c int32, at Entry) {
	f := b.f
	lStart, uStart := len(f.l.entries), len(f.u.entries)
	for _, e := range b.columns[b.source[c]] {
		if rank := f.rank[e.Index]; rank != unranked {
			f.u.entries = append(f.u.entries, Entry{e.Index, rank, e.Value})
		} else if e.Index != at.Index {
			f.l.entries = append(f.l.entries, Entry{Index: e.Index, Value: e.Value / at.Value})
			b.rowCount[e.Index]--
			if b.rowCount[e.Index] == 1 {
				b.stack = append(b.stack, e.Index)
			}
		}
	}
	b.columnCount[c] = -1
	b.push(at.Index, b.source[c], lStart, uStart, at.Value)
}

// find returns the place in line of an index that is known to be there.
func find(line []Entry, index int32) int {
	k := 0
	for line[k].Index != index {
		k++
	}
	return k
}
