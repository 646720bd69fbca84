package lu

import (
	"math"
	"math/bits"

	"github.com/slscover/slscover/internal/slice"
)

// A pivot is one step of a triangular solve: scale element row by inverse,
// then subtract that multiple of entries[start:end].
type pivot struct {
	start, end int32
	limit      int32 // how far end may grow in place
	row        int32
	inverse    float64 // 0 for a pivot that an update has retired
}

// A triangle is a triangular matrix, by columns or by rows.
type triangle struct {
	pivots  []pivot // by rank
	entries []Entry
}

func (t *triangle) reset() { t.pivots, t.entries = t.pivots[:0], t.entries[:0] }

func (t *triangle) copyFrom(src *triangle) {
	t.pivots, t.entries = Copy(t.pivots, src.pivots), Copy(t.entries, src.entries)
}

// push adds a pivot that owns the entries from start on.
func (t *triangle) push(row int32, start int, inverse float64) {
	end := int32(len(t.entries))
	t.pivots = append(t.pivots, pivot{int32(start), end, end, row, inverse})
}

func (t *triangle) line(rank int32) []Entry {
	p := &t.pivots[rank]
	return t.entries[p.start:p.end]
}

// remove deletes the entry with the given index from a line.
func (t *triangle) remove(rank, index int32) {
	line := t.line(rank)
	for k := range line {
		if line[k].Index == index {
			line[k] = line[len(line)-1]
			t.pivots[rank].end--
			return
		}
	}
}

// insert adds an entry to a line, which moves to the end if it is full.
func (t *triangle) insert(rank int32, e Entry) {
	p := &t.pivots[rank]
	if p.end == p.limit {
		start, length := int32(len(t.entries)), p.end-p.start
		limit := start + length + length/2 + 4
		t.entries = slice.Resize(t.entries, int(limit))
		copy(t.entries[start:], t.entries[p.start:p.end])
		p.start = start
		p.end = start + length
		p.limit = limit
	}
	t.entries[p.end] = e
	p.end++
}

// transposeOf makes t the transpose of src, with spare room in each line.
func (t *triangle) transposeOf(src *triangle, spare int32) {
	pivots := slice.Resize(t.pivots, len(src.pivots))
	for k, p := range src.pivots {
		pivots[k] = pivot{row: p.row, inverse: p.inverse}
	}
	for _, e := range src.entries {
		pivots[e.rank].limit++
	}
	at := int32(0)
	for k := range pivots {
		p := &pivots[k]
		p.start, p.end = at, at
		at += p.limit + spare
		p.limit = at
	}
	entries := slice.Resize(t.entries, int(at))
	for k, p := range src.pivots {
		for _, e := range src.entries[p.start:p.end] {
			to := &pivots[e.rank]
			entries[to.end] = Entry{p.row, int32(k), e.Value}
			to.end++
		}
	}
	t.pivots, t.entries = pivots, entries
}

// A queue is a set of ranks. It is empty between solves.
type queue []uint64

func (q queue) add(rank int32) { q[rank>>6] |= 1 << (uint(rank) & 63) }

// load moves the list of v's nonzeros into q.
func (q queue) load(v *Vector, rank []int32) {
	for _, i := range v.Nonzero {
		q.add(rank[i])
	}
	v.Nonzero = v.Nonzero[:0]
}

// sparseUp solves in order of rising rank, through the queued pivots and those
// they reach. Like the other solves, it returns the work done.
func (t *triangle) sparseUp(v *Vector, q queue) int {
	work := len(q)
	for w := range q {
		for q[w] != 0 {
			b := bits.TrailingZeros64(q[w])
			q[w] &= q[w] - 1
			work += t.sparseStep(&t.pivots[w<<6+b], v, q)
		}
	}
	return work
}

// sparseDown is sparseUp in order of falling rank.
func (t *triangle) sparseDown(v *Vector, q queue) int {
	work := len(q)
	for w := len(q) - 1; w >= 0; w-- {
		for q[w] != 0 {
			b := bits.Len64(q[w]) - 1
			q[w] &^= 1 << (uint(b) & 63)
			work += t.sparseStep(&t.pivots[w<<6+b], v, q)
		}
	}
	return work
}

func (t *triangle) sparseStep(p *pivot, v *Vector, q queue) int {
	values := v.Values
	x := values[p.row]
	if math.Abs(x) <= tiny {
		values[p.row] = 0
		return 1
	}
	x *= p.inverse
	values[p.row] = x
	v.Nonzero = append(v.Nonzero, p.row)
	for _, e := range t.entries[p.start:p.end] {
		values[e.Index] -= x * e.Value
		q.add(e.rank)
	}
	return 4 + 2*int(p.end-p.start)
}

// sweep solves through every pivot from rank first to just before rank last,
// by steps of ±1, and appends the nonzeros to v's list.
func (t *triangle) sweep(v *Vector, first, last, step int) int {
	values, list, entries, pivots := v.Values, v.Nonzero, t.entries, t.pivots
	work := (last - first) * step
	for k := first; k != last; k += step {
		p := &pivots[k]
		x := values[p.row] * p.inverse
		if x == 0 {
			continue
		}
		if math.Abs(values[p.row]) <= tiny {
			values[p.row] = 0
			continue
		}
		values[p.row] = x
		list = append(list, p.row)
		subtract(values, x, entries[p.start:p.end])
		work += int(p.end - p.start)
	}
	v.Nonzero = list
	return work
}

// sweepUnit solves through the given pivots, whose diagonal is 1. It leaves
// the list of nonzeros to the caller.
func (t *triangle) sweepUnit(values []float64, pivots []pivot) int {
	work, entries := len(pivots), t.entries
	for k := range pivots {
		p := &pivots[k]
		if x := values[p.row]; math.Abs(x) > tiny {
			subtract(values, x, entries[p.start:p.end])
			work += int(p.end - p.start)
		} else {
			values[p.row] = 0
		}
	}
	return work
}

// appendBusy appends the pivots that have entries.
func (t *triangle) appendBusy(list []pivot) []pivot {
	for _, p := range t.pivots {
		if p.end > p.start {
			list = append(list, p)
		}
	}
	return list
}

func subtract(values []float64, x float64, line []Entry) {
	for _, e := range line {
		values[e.Index] -= x * e.Value
	}
}

// Dot returns the product of a sparse line with a dense vector.
func Dot(line []Entry, values []float64) float64 {
	var even, odd float64 // two sums, so that the additions overlap
	k := 1
	for ; k < len(line); k += 2 {
		even += line[k-1].Value * values[line[k-1].Index]
		odd += line[k].Value * values[line[k].Index]
	}
	if k == len(line) {
		even += line[k-1].Value * values[line[k-1].Index]
	}
	return even + odd
}
