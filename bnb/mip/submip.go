package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/lp"
)

const (
	// leastFixedShare is the share of the integer columns that a sub-MIP must fix.
	leastFixedShare = 0.4
	// subMIPNodes bounds the nodes of the search in a sub-MIP.
	subMIPNodes = 300
)

// A subMIP is a model with some of its columns fixed and taken out.
type subMIP struct {
	model
	columns []int32   // the whole model's column behind each
	place   []int32   // the reverse, or −1
	point   []float64 // in the whole model
}

// searchSubMIP fixes the integer columns on which the relaxation's point agrees
// with the best solution (RINS: Danna, Rothberg and Le Pape, 2005), or at the first
// call is whole (RENS: Berthold, 2014), and searches the rest for a few nodes.
func (s *search) searchSubMIP() {
	const workAnyway = 1 << 26
	lower, upper := slices.Clone(s.tight.lower), slices.Clone(s.tight.upper)
	fixed, guided := 0, s.best != nil && s.subMIPs > 0
	for _, j := range s.integers {
		x := min(max(s.lp.x[j], lower[j]), upper[j])
		switch {
		case !guided:
			lower[j] = math.Floor(x + integerTolerance)
			upper[j] = math.Ceil(x - integerTolerance)
		case math.Abs(x-s.best[j]) < 0.1:
			lower[j], upper[j] = s.best[j], s.best[j]
		}
		if lower[j] == upper[j] {
			fixed++
		}
	}
	s.nestedWork += int64(10 * len(s.cost))
	if float64(fixed) < leastFixedShare*float64(len(s.integers)) {
		return
	}

	c := s.newSubMIP(lower, upper)
	inner := newSearch(s.ctx, c.model, Options{MaxNodes: subMIPNodes})
	inner.parent = s
	inner.maxWork = workAnyway + s.work()/4
	inner.exact = false
	inner.precision.dualNoise = s.precision.dualNoise
	inner.cutoff = s.cutoff - c.constant
	if s.hasHiddenRows() {
		inner.options.Cuts = func(p Point) []lp.Row {
			rows := s.hiddenRowsIn(c, p)
			inner.cutoff = min(inner.cutoff, s.cutoff-c.constant)
			if s.err != nil {
				inner.err = s.err
			}
			return rows
		}
	}

	inner.run()
	if inner.lp != nil {
		s.nestedWork += inner.work()
	}
	if inner.best != nil {
		s.offer(c.expand(inner.best))
	}
}

// newSubMIP restricts the model and the cuts in use to the given bounds.
func (s *search) newSubMIP(lower, upper []float64) *subMIP {
	c := &subMIP{model: model{sense: 1}, place: make([]int32, len(lower)), point: lower}
	for j := range lower {
		if lower[j] == upper[j] {
			c.place[j] = -1
			c.constant += s.cost[j] * lower[j]
			continue
		}
		c.place[j] = c.addColumn(s.cost[j], lower[j], upper[j], s.integer[j])
		c.columns = append(c.columns, int32(j))
	}
	for i := range s.lp.Rows() {
		if r := s.rowOf(i); i < s.lp.modelRows || s.hasHiddenRows() {
			c.rows = append(c.rows, c.restrict(r))
			s.nestedWork += int64(200 + 30*len(r.columns))
		}
	}
	return c
}

func (c *subMIP) restrict(r *row) row {
	inner := row{lower: r.lower, upper: r.upper}
	for k, j := range r.columns {
		if a := r.values[k]; c.place[j] >= 0 {
			inner.add(c.place[j], a)
		} else {
			inner.lower -= a * c.point[j]
			inner.upper -= a * c.point[j]
		}
	}
	return inner
}

// expand returns the point of the whole model, valid until the next call.
func (c *subMIP) expand(x []float64) []float64 {
	for k, j := range c.columns {
		c.point[j] = x[k]
	}
	return c.point
}

// hiddenRowsIn shows a sub-MIP's point to the whole search, and returns the
// rows that this brings to light.
func (s *search) hiddenRowsIn(c *subMIP, p Point) []lp.Row {
	known := len(s.pool.cuts)
	if p.Integer {
		s.offer(c.expand(p.X))
	} else {
		s.revealRows(c.expand(p.X))
	}
	var rows []lp.Row
	for _, found := range s.pool.cuts[known:] {
		r := c.restrict(&found.row)
		columns := make([]int, len(r.columns))
		for k, j := range r.columns {
			columns[k] = int(j)
		}
		rows = append(rows, lp.Row{Lower: r.lower, Upper: r.upper, Columns: columns, Values: r.values})
	}
	return rows
}
