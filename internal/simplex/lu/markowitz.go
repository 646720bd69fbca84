package lu

import (
	"context"
	"math"

	"github.com/slscover/slscover/internal/slice"
)

const (
	// searchLimit is how many rows and columns the pivot search looks at.
	searchLimit = 4
	// denseFill is the share of nonzeros at which elimination turns dense.
	denseFill = 0.4
	// pollWork is the work between two looks at the context: about a millisecond.
	pollWork = 1 << 20
)

// nucleus is the active submatrix that is left after the singletons.
type nucleus struct {
	active  [][]Entry // by column, the entries in active rows
	upper   [][]Entry // by column, the entries bound for U
	pattern [][]int32 // by row, the active columns
	largest []float64 // by column, the greatest active magnitude

	height, width, nonzeros int
	byRow, byColumn         buckets
	entryArena              arena[Entry]
	indexArena              arena[int32]

	multiplier []float64 // by row, the pivot's column of L; otherwise 0
	seen       []int32   // by row, the last column found to hold it
	polled     int

	dense                   []float64
	denseRows, denseColumns []int32
}

func (b *builder) eliminateNucleus(ctx context.Context) error {
	if len(b.f.u.pivots) == len(b.f.rank) {
		return nil
	}
	b.loadNucleus()
	for b.height > 0 && b.width > 0 {
		if float64(b.nonzeros) > denseFill*float64(b.height)*float64(b.width) {
			return b.eliminateDense(ctx)
		}
		row, c := b.choosePivot()
		if c == none {
			break
		}
		b.eliminate(row, c)
		if err := b.poll(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (b *builder) poll(ctx context.Context) error {
	if b.work-b.polled < pollWork {
		return nil
	}
	b.polled = b.work
	return ctx.Err()
}

func (b *builder) loadNucleus() {
	const room = 4 // for fill, in each row and column
	rank := b.f.rank
	m, k := len(rank), len(b.source)
	b.active = slice.Resize(b.active, k)
	b.upper = slice.Resize(b.upper, k)
	b.largest = slice.Resize(b.largest, k)
	b.pattern = slice.Resize(b.pattern, m)
	b.multiplier = slice.Resize(b.multiplier, m)
	b.seen = slice.Resize(b.seen, m)

	b.entryArena.used, b.indexArena.used = 0, 0
	b.height = m - len(b.f.u.pivots)
	b.width = 0
	b.nonzeros = 0
	b.polled = 0
	b.byRow.reset(m, max(k, b.height))
	b.byColumn.reset(k, max(k, b.height))

	for i := range rank {
		if rank[i] == unranked {
			b.pattern[i] = b.indexArena.take(int(b.rowCount[i]) + room)
			b.multiplier[i] = 0
		}
	}

	for c, j := range b.source {
		count := int(b.columnCount[c])
		if count <= 0 {
			continue
		}
		active := b.entryArena.take(count + room)
		upper := b.entryArena.take(len(b.columns[j]) - count + room)
		for _, e := range b.columns[j] {
			e.rank = rank[e.Index]
			if e.rank != unranked {
				upper = append(upper, e)
				continue
			}
			active = append(active, e)
			b.pattern[e.Index] = append(b.pattern[e.Index], int32(c))
		}
		b.active[c] = active
		b.upper[c] = upper
		b.largest[c] = unknown
		b.byColumn.add(int32(c), len(active))
		b.width++
		b.nonzeros += len(active)
	}

	for i := range rank {
		if rank[i] == unranked {
			b.byRow.add(int32(i), len(b.pattern[i]))
		}
	}
	b.work += 8 * b.nonzeros
}

// unknown marks an element of largest that is to be computed when needed.
const unknown = -1

// floor returns the least magnitude that may be a pivot in column c.
func (b *builder) floor(c int32) float64 {
	if b.largest[c] == unknown {
		largest := 0.0
		for _, e := range b.active[c] {
			if x := math.Abs(e.Value); x > largest {
				largest = x
			}
		}
		b.largest[c] = largest
	}
	return max(b.largest[c]*max(b.f.threshold, firstThreshold), minPivot)
}

// A choice is the best pivot met so far.
type choice struct {
	row, column int32
	fill        int64 // Markowitz's bound: (row count − 1)(column count − 1)
	size        float64
}

func (best *choice) offer(c choice) {
	if c.fill < best.fill || c.fill == best.fill && c.size > best.size {
		*best = c
	}
}

// choosePivot searches the shortest columns and rows for a stable pivot of
// little fill. It returns none if every active column is negligible.
func (b *builder) choosePivot() (row, column int32) {
	best, searched := choice{none, none, math.MaxInt64, 0}, 0
	for count := 1; count < len(b.byColumn.head); count++ {
		unbeatable := int64(count-1) * int64(count-1)
		for c := b.byColumn.head[count]; c != none; c = b.byColumn.next[c] {
			b.searchColumn(c, &best)
			searched++
			if best.fill <= unbeatable || searched >= searchLimit && best.column != none {
				return best.row, best.column
			}
		}
		for i := b.byRow.head[count]; i != none; i = b.byRow.next[i] {
			b.searchRow(i, &best)
			searched++
			if best.fill <= unbeatable || searched >= searchLimit && best.column != none {
				return best.row, best.column
			}
		}
	}
	return best.row, best.column
}

func (b *builder) searchColumn(c int32, best *choice) {
	floor := b.floor(c)
	others := int64(len(b.active[c]) - 1)
	for _, e := range b.active[c] {
		if x := math.Abs(e.Value); x >= floor {
			best.offer(choice{e.Index, c, others * int64(len(b.pattern[e.Index])-1), x / floor})
		}
	}
	b.work += 10 + 2*len(b.active[c])
}

func (b *builder) searchRow(i int32, best *choice) {
	others := int64(len(b.pattern[i]) - 1)
	for _, c := range b.pattern[i] {
		column := b.active[c]
		fill := others * int64(len(column)-1)
		if fill >= best.fill {
			continue
		}
		if x, floor := math.Abs(column[find(column, i)].Value), b.floor(c); x >= floor {
			best.offer(choice{i, c, fill, x / floor})
		}
		b.work += 10 + len(column)
	}
}

// eliminate pivots on the given row of column c.
func (b *builder) eliminate(row, c int32) {
	f := b.f
	b.byRow.remove(row)
	b.byColumn.remove(c)
	diagonal := b.takeEntry(c, row)
	lStart, uStart := len(f.l.entries), len(f.u.entries)
	for _, e := range b.active[c] {
		e.Value /= diagonal
		f.l.entries = append(f.l.entries, e)
		b.multiplier[e.Index], b.seen[e.Index] = e.Value, none
		b.unlist(e.Index, c)
	}
	f.u.entries = append(f.u.entries, b.upper[c]...)
	b.push(row, b.source[c], lStart, uStart, diagonal)
	b.columnCount[c] = -1

	multipliers := f.l.entries[lStart:]
	for _, other := range b.pattern[row] {
		if other == c {
			continue
		}
		x := b.takeEntry(other, row)
		b.upper[other] = append(b.entryArena.grow(b.upper[other], 1), Entry{row, f.rank[row], x})
		if len(multipliers) > 0 {
			b.subtractMultiple(other, x, multipliers)
		}
		b.largest[other] = unknown
		b.byColumn.remove(other)
		b.byColumn.add(other, len(b.active[other]))
		b.work += 20 + 3*len(b.active[other]) + 2*len(multipliers)
	}
	for _, e := range multipliers {
		b.multiplier[e.Index] = 0
		b.byRow.remove(e.Index)
		b.byRow.add(e.Index, len(b.pattern[e.Index]))
	}
	b.height--
	b.width--
	b.nonzeros -= len(multipliers)
}

// takeEntry removes the given row from column c, and returns its value.
func (b *builder) takeEntry(c, row int32) float64 {
	column := b.active[c]
	k := find(column, row)
	last := len(column) - 1
	x := column[k].Value
	column[k] = column[last]
	b.active[c] = column[:last]
	b.nonzeros--
	return x
}

// unlist removes column c from the pattern of a row.
func (b *builder) unlist(row, c int32) {
	list, k := b.pattern[row], 0
	for list[k] != c {
		k++
	}
	list[k] = list[len(list)-1]
	b.pattern[row] = list[:len(list)-1]
}

// subtractMultiple subtracts x times the multipliers from column c.
func (b *builder) subtractMultiple(c int32, x float64, multipliers []Entry) {
	column, multiplier, seen := b.active[c], b.multiplier, b.seen
	before, kept := len(column), 0
	for _, e := range column {
		seen[e.Index] = c
		e.Value -= x * multiplier[e.Index]
		if math.Abs(e.Value) <= tiny {
			b.unlist(e.Index, c)
			b.byRow.remove(e.Index)
			b.byRow.add(e.Index, len(b.pattern[e.Index]))
			continue
		}
		column[kept] = e
		kept++
	}
	column = column[:kept]
	for _, e := range multipliers {
		if i := e.Index; seen[i] != c {
			column = append(b.entryArena.grow(column, 1), Entry{Index: i, Value: -x * e.Value})
			b.pattern[i] = append(b.indexArena.grow(b.pattern[i], 1), c)
		}
	}
	b.active[c] = column
	b.nonzeros += len(column) - before
}
