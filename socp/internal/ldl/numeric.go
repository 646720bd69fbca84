package ldl

import (
	"context"
	"math"
)

const (
	// noise is the share of a diagonal entry below which what elimination leaves
	// of it is rounding error.
	noise = 1e-15
	// stripWidth is the number of columns that subtractProduct updates.
	stripWidth = 4
	// smallUpdate is the number of rows below which plain loops beat the kernel.
	smallUpdate = 8
)

// Factorize factorises the matrix in which values[k] is added at entry k.
// Each pivot of the exact factorisation must be at least positive or at most
// −negative, both above 0. One that rounding has spoilt is replaced by a safe one,
// so callers should refine their solutions. The only errors are the context's.
func (f *Factor) Factorize(ctx context.Context, values []float64, positive, negative float64) error {
	clear(f.values)
	for k, slot := range f.slot {
		f.values[slot] += values[k]
	}
	for k := range f.waiting {
		f.waiting[k] = none
	}
	for k := range f.supernodes {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := &f.supernodes[k]
		panel := f.panel(s)
		for j := range int(s.width) {
			f.pivot[int(s.first)+j] = panel[j*len(s.rows)+j]
		}
		f.applyUpdates(int32(k))
		f.factorPanel(s, positive, negative)
		f.enqueue(int32(k), s.width)
	}
	return nil
}

// enqueue makes finished supernode k wait for the owner of its first unused row.
func (f *Factor) enqueue(k, used int32) {
	if rows := f.supernodes[k].rows; int(used) < len(rows) {
		target := f.owner[rows[used]]
		f.used[k] = used
		f.nextWaiting[k] = f.waiting[target]
		f.waiting[target] = k
	}
}

// applyUpdates subtracts from supernode k the share of every earlier one.
func (f *Factor) applyUpdates(k int32) {
	if f.waiting[k] == none {
		return
	}
	target := &f.supernodes[k]
	for place, i := range target.rows {
		f.local[i] = int32(place)
	}
	for d := f.waiting[k]; d != none; {
		source, next := &f.supernodes[d], f.nextWaiting[d]
		from := int(f.used[d])
		to := from + 1
		for to < len(source.rows) && source.rows[to] < target.first+target.width {
			to++
		}
		if len(source.rows)-from < smallUpdate || source.width == 1 {
			f.updateSmall(target, source, from, to)
		} else {
			for j := from; j < to; j += stripWidth {
				f.updateStrip(target, source, j, min(stripWidth, to-j))
			}
		}
		f.enqueue(d, int32(to))
		d = next
	}
}

// updateSmall updates the target's columns source.rows[from:to], entry by entry.
func (f *Factor) updateSmall(target, source *supernode, from, to int) {
	rows, local := source.rows, f.local
	for k := range int(source.width) {
		l := f.values[source.offset+k*len(rows):][:len(rows)]
		d := f.pivot[int(source.first)+k]
		for j := from; j < to; j++ {
			column := f.values[target.offset+int(rows[j]-target.first)*len(target.rows):]
			multiplier := l[j] * d
			for i := j; i < len(rows); i++ {
				column[local[rows[i]]] -= multiplier * l[i]
			}
		}
	}
}

// updateStrip updates the target's columns source.rows[j:j+count].
func (f *Factor) updateStrip(target, source *supernode, j, count int) {
	rows := source.rows[j:]
	m, height := len(rows), len(target.rows)
	l := f.panel(source)[j:]
	b := f.packMultipliers(source, j, count, int(source.width))
	panel := f.panel(target)
	if top := int(f.local[rows[0]]); count == stripWidth && int(f.local[rows[m-1]])-top == m-1 {
		subtractProduct(panel[top*height+top:], height, l, len(source.rows), b, m)
		return
	}
	product := f.scratch[:m*stripWidth]
	clear(product)
	subtractProduct(product, m, l, len(source.rows), b, m)
	if count == stripWidth {
		column := func(c int) []float64 { return panel[int(rows[c]-target.first)*height:][:height] }
		scatterStrip(column(0), column(1), column(2), column(3), product, rows, f.local)
		return
	}
	for c := range count {
		column := panel[int(rows[c]-target.first)*height:]
		for i, v := range product[c*m : (c+1)*m] {
			column[f.local[rows[i]]] += v
		}
	}
}

func scatterStrip(c0, c1, c2, c3, product []float64, rows, local []int32) {
	m := len(rows)
	p0, p1, p2, p3 := product[:m], product[m:][:m], product[2*m:][:m], product[3*m:][:m]
	c1, c2, c3 = c1[:len(c0)], c2[:len(c0)], c3[:len(c0)]
	for i, row := range rows {
		place := local[row]
		c0[place] += p0[i]
		c1[place] += p1[i]
		c2[place] += p2[i]
		c3[place] += p3[i]
	}
}

// packMultipliers returns D·Lᵀ for the first depth columns of s and its rows
// from j on, as rows of stripWidth numbers of which count are used.
func (f *Factor) packMultipliers(s *supernode, j, count, depth int) []float64 {
	b := f.multipliers[:depth*stripWidth]
	at := s.offset + j
	for k, d := range f.pivot[s.first:][:depth] {
		row := (*[stripWidth]float64)(b[k*stripWidth:])
		if count == stripWidth {
			l := (*[stripWidth]float64)(f.values[at:])
			row[0], row[1], row[2], row[3] = d*l[0], d*l[1], d*l[2], d*l[3]
		} else {
			*row = [stripWidth]float64{}
			for c, l := range f.values[at : at+count] {
				row[c] = d * l
			}
		}
		at += len(s.rows)
	}
	return b
}

// factorPanel finishes a supernode that has received all its updates.
// On entry its pivots hold the diagonal of the matrix.
func (f *Factor) factorPanel(s *supernode, positive, negative float64) {
	panel := f.panel(s)
	height := len(s.rows)
	width := int(s.width)
	pivot, sign := f.pivot[s.first:], f.sign[s.first:]
	applied := 0 // columns before this one are already subtracted from column j
	for j := range width {
		if j > 0 && j%stripWidth == 0 {
			applied = 0
			if j+stripWidth <= width {
				subtractProduct(panel[j*height+j:], height, panel[j:], height, f.packMultipliers(s, j, stripWidth, j), height-j)
				applied = j
			}
		}
		column := panel[j*height+j : (j+1)*height]
		for k := applied; k < j; k++ {
			l := panel[k*height+j : (k+1)*height]
			subtractMultiple(column, l[0]*pivot[k], l)
		}
		floor := positive
		if sign[j] < 0 {
			floor = negative
		}
		pivot[j] = sign[j] * safePivot(sign[j]*column[0], math.Abs(pivot[j]), floor)
		scale := 1 / pivot[j]
		for i := range column {
			column[i] *= scale
		}
	}
}

// safePivot returns the magnitude to use for a pivot d that should be positive.
// A pivot below its least possible value is all error. Erring high then keeps
// that error from growing in later columns.
func safePivot(d, diagonal, floor float64) float64 {
	const margin = 1000
	if d > floor/2 && d > noise*diagonal {
		return d
	}
	return margin * max(math.Abs(d), floor, noise*diagonal)
}
