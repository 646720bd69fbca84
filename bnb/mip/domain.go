package mip

import (
	"math"
	"slices"
)

const (
	// hugeBound is the magnitude above which a derived bound is not worth its
	// rounding error.
	hugeBound = 1e9
	// worthwhileShare is the share of its range by which a bound must move to be
	// derived, unless the range is a small one of whole numbers. Smaller steps
	// can go on without end.
	worthwhileShare = 0.05
)

// A boundChange gives a column new bounds.
type boundChange struct {
	column       int32
	lower, upper float64
}

// A domain holds the bounds of the node at hand. It derives from the rows what
// each change implies, and can take changes back.
type domain struct {
	rows         []row
	columns      [][]occurrence
	integer      []bool
	lower, upper []float64
	trail        []boundChange // the bounds before each change
	pending      set           // rows to look at
	moved        set           // integer columns whose bounds the relaxation lacks
	work         int64
}

// A set is a list of small numbers, each at most once.
type set struct {
	list   []int32
	member []bool
}

func (s *set) add(k int32) {
	if !s.member[k] {
		s.member[k] = true
		s.list = append(s.list, k)
	}
}

func (s *set) clear() {
	for _, k := range s.list {
		s.member[k] = false
	}
	s.list = s.list[:0]
}

// newDomain returns the domain of the model's bounds, with every row pending.
func newDomain(m *model) *domain {
	d := &domain{
		rows: m.rows, columns: m.byColumn(), integer: m.integer,
		lower: slices.Clone(m.lower), upper: slices.Clone(m.upper),
		pending: set{member: make([]bool, len(m.rows))}, moved: set{member: make([]bool, len(m.cost))},
	}
	for i := range m.rows {
		d.pending.add(int32(i))
	}
	return d
}

func (d *domain) fixed(j int32) bool { return d.lower[j] == d.upper[j] }

// argmin returns the bound of column j at which rate·xⱼ is least.
func (d *domain) argmin(j int32, rate float64) float64 {
	if rate < 0 {
		return d.upper[j]
	}
	return d.lower[j]
}

// size returns the largest magnitude of column j.
func (d *domain) size(j int32) float64 { return max(math.Abs(d.lower[j]), math.Abs(d.upper[j])) }

// narrow intersects a column's bounds with those of c, and reports whether any
// value is left. If none is, nothing changes.
func (d *domain) narrow(c boundChange) bool {
	j := c.column
	lower, upper := max(c.lower, d.lower[j]), min(c.upper, d.upper[j])
	if lower > upper {
		return false
	}
	if lower > d.lower[j] || upper < d.upper[j] {
		d.trail = append(d.trail, boundChange{j, d.lower[j], d.upper[j]})
		d.assign(boundChange{j, lower, upper})
	}
	return true
}

func (d *domain) assign(c boundChange) {
	d.lower[c.column], d.upper[c.column] = c.lower, c.upper
	if d.integer[c.column] {
		d.moved.add(c.column)
	}
}

// tighten is narrow, and leaves the rows that this may affect for propagate.
func (d *domain) tighten(c boundChange) bool {
	j := c.column
	raised, lowered := c.lower > d.lower[j], c.upper < d.upper[j]
	if !d.narrow(c) {
		return false
	}
	for _, o := range d.columns[j] {
		r := &d.rows[o.row]
		leastRose, mostFell := raised, lowered
		if o.value < 0 {
			leastRose, mostFell = lowered, raised
		}
		if leastRose && r.upper < math.MaxFloat64 || mostFell && r.lower > -math.MaxFloat64 {
			d.pending.add(o.row)
		}
	}
	return true
}

// undo takes back all but the first mark changes.
func (d *domain) undo(mark int) {
	for _, c := range slices.Backward(d.trail[mark:]) {
		d.assign(c)
	}
	d.trail = d.trail[:mark]
	d.pending.clear()
}

// since returns the present bounds of the integer columns changed after mark.
func (d *domain) since(mark int) []boundChange {
	var changes []boundChange
	for _, c := range d.trail[mark:] {
		if j := c.column; d.integer[j] {
			changes = append(changes, boundChange{j, d.lower[j], d.upper[j]})
		}
	}
	return changes
}

// propagate derives bounds from the pending rows, for a few milliseconds at
// most. It reports false if a row cannot be met.
func (d *domain) propagate() bool {
	const visitsPerRow, visitsAnyway, maxWork = 10, 100, 1 << 25
	defer d.pending.clear()
	limit := d.work + maxWork
	for k := 0; k < min(len(d.pending.list), visitsPerRow*len(d.rows)+visitsAnyway) && d.work < limit; k++ {
		i := d.pending.list[k]
		d.pending.member[i] = false
		r := &d.rows[i]
		if !d.propagateSide(r, 1, r.upper) || !d.propagateSide(r, -1, -r.lower) {
			return false
		}
	}
	return true
}

// A minActivity is the least value of a linear function within the bounds.
type minActivity struct {
	least     float64 // of the terms that have one
	magnitude float64 // of those terms
	unbounded int     // the number of other terms
	widest    float64 // the greatest range of a term
}

// minActivityOf returns the least of sign × the row's activity.
func (d *domain) minActivityOf(r *row, sign float64) minActivity {
	var h minActivity
	for k, j := range r.columns {
		a, near, far := sign*r.values[k], d.lower[j], d.upper[j]
		if a < 0 {
			near, far = far, near
		}
		if width := a * (far - near); width > h.widest {
			h.widest = width
		}
		if term := a * near; term < -math.MaxFloat64 {
			h.unbounded++
		} else {
			h.least += term
			h.magnitude += math.Abs(term)
		}
	}
	d.work += int64(4 * len(r.columns))
	return h
}

// propagateSide derives bounds from sign × activity ≤ limit.
func (d *domain) propagateSide(r *row, sign, limit float64) bool {
	if limit > math.MaxFloat64 {
		return true
	}
	h := d.minActivityOf(r, sign)
	// The margin covers the noise of the data, the sum, and the step from it to a bound.
	margin := rowTolerance + (dataNoise+roundoff(len(r.columns)+2))*(h.magnitude+math.Abs(limit))
	room := limit - h.least + margin
	switch {
	case h.unbounded > 1 || h.widest <= room:
		return true
	case h.unbounded == 0 && room < 0:
		return false
	}
	for k, j := range r.columns {
		a, near := sign*r.values[k], d.lower[j]
		if a < 0 {
			near = d.upper[j]
		}
		if math.IsInf(near, 0) {
			near = 0
		} else if h.unbounded > 0 || math.Abs(a)*(d.upper[j]-d.lower[j]) <= room {
			continue
		}
		if !d.derive(j, near+room/a, a > 0) {
			return false
		}
	}
	return true
}

// derive applies a bound that a row implies, if it is worthwhile.
func (d *domain) derive(j int32, bound float64, isUpper bool) bool {
	if !(math.Abs(bound) < hugeBound) {
		return true
	}
	c := boundChange{j, d.lower[j], d.upper[j]}
	var gain float64
	if isUpper {
		if d.integer[j] {
			bound = math.Floor(bound)
		}
		gain = c.upper - bound
		c.upper = bound
	} else {
		if d.integer[j] {
			bound = math.Ceil(bound) + 0
		}
		gain = bound - c.lower
		c.lower = bound
	}
	const leastGain = 1e3 * rowTolerance
	if gain < max(leastGain, worthwhileShare*min(d.upper[j]-d.lower[j], 1+math.Abs(bound))) {
		return true
	}
	return d.tighten(c)
}
