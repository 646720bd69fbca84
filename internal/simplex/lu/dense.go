package lu

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/internal/slice"
)

// eliminateDense finishes the nucleus as a dense matrix, with partial pivoting.
func (b *builder) eliminateDense(ctx context.Context) error {
	b.loadDense()
	h, done := len(b.denseRows), 0
	for k, c := range b.denseColumns {
		if done == h {
			break
		}
		column := b.dense[k*h : (k+1)*h]
		best := done
		for i := done + 1; i < h; i++ {
			if math.Abs(column[i]) > math.Abs(column[best]) {
				best = i
			}
		}
		if math.Abs(column[best]) < minPivot {
			continue
		}
		b.denseRows[done], b.denseRows[best] = b.denseRows[best], b.denseRows[done]
		column[done], column[best] = column[best], column[done]
		b.pushDense(c, column, done)
		for rest := b.dense[(k+1)*h:]; len(rest) > 0; rest = rest[h:] {
			rest[done], rest[best] = rest[best], rest[done]
			if x := rest[done]; math.Abs(x) > tiny {
				floats.AddScaled(rest[done+1:h], -x, column[done+1:])
				b.work += 4 + (h-done)/3
			}
		}
		done++
		if err := b.poll(ctx); err != nil {
			return err
		}
	}
	return nil
}

// loadDense copies the nucleus by columns, the shortest first.
func (b *builder) loadDense() {
	b.denseRows, b.denseColumns = b.denseRows[:0], b.denseColumns[:0]
	place := b.seen
	for count := 1; count < len(b.byRow.head); count++ {
		for i := b.byRow.head[count]; i != none; i = b.byRow.next[i] {
			place[i] = int32(len(b.denseRows))
			b.denseRows = append(b.denseRows, i)
		}
		for c := b.byColumn.head[count]; c != none; c = b.byColumn.next[c] {
			b.denseColumns = append(b.denseColumns, c)
		}
	}
	h := len(b.denseRows)
	b.dense = slice.Resize(b.dense, h*len(b.denseColumns))
	clear(b.dense)
	for k, c := range b.denseColumns {
		for _, e := range b.active[c] {
			b.dense[k*h+int(place[e.Index])] = e.Value
		}
	}
}

// pushDense records the pivot column[at], and leaves the multipliers below it.
func (b *builder) pushDense(c int32, column []float64, at int) {
	f := b.f
	lStart, uStart := len(f.l.entries), len(f.u.entries)
	f.u.entries = append(f.u.entries, b.upper[c]...)
	for k, i := range b.denseRows {
		switch x := column[k]; {
		case k == at:
		case math.Abs(x) <= tiny:
			column[k] = 0
		case k < at:
			f.u.entries = append(f.u.entries, Entry{i, f.rank[i], x})
		default:
			column[k] = x / column[at]
			f.l.entries = append(f.l.entries, Entry{Index: i, Value: column[k]})
		}
	}
	b.push(b.denseRows[at], b.source[c], lStart, uStart, column[at])
}
