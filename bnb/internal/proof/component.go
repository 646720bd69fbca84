package proof

import (
	"math"
	"math/big"
	"slices"
)

// A component writes the derivations of one record.
type component struct {
	*Record
	*file
	whole     *Proof
	variables []int32 // by column
	objective objective
	views     [len(precisions)]view
	rows      []place // as the component has them, without the columns that presolve took
	floor     float64 // a step whose own evidence reaches this is a leaf
	last      int     // the constraint that concludes it
	combination
}

// newComponent returns nil if the record proves nothing. The cost is that of the best cover.
func newComponent(whole *Proof, r *Record, cost float64) *component {
	if r.Relaxed != nil && r.Relaxed.Bound > r.Root.floor() {
		r.Root = Step{Evidence: r.Relaxed}
	}
	in := r.Instance
	c := &component{Record: r, whole: whole, floor: min(r.Root.floor(), cost), rows: make([]place, len(in.Rows))}
	if !(c.floor > 0) || math.IsInf(c.floor, 1) {
		return nil
	}
	granularity := in.Granularity()
	c.objective = newObjective(in.Costs, granularity, c.floor)
	if granularity > 0 {
		unit, _ := c.objective.unit.Float64()
		c.floor = min(c.floor, (float64(c.objective.limit)+0.01)*unit)
	}
	for k, precision := range precisions {
		c.views[k] = c.objective.view(precision)
	}
	for _, origin := range in.Origin {
		c.variables = append(c.variables, whole.variableOf[origin])
	}
	c.combination = combination{component: c, residual: make([]int64, len(in.Costs))}
	return c
}

// write derives that the whole costs add up to more than the limit, and returns that constraint.
// A rehearsal lowers the limit as far as it must.
func (c *component) write(f *file) int {
	c.file = f
	c.terms = f.newList()
	costs := c.coefficients(c.objective.costs)
	above := newClaim(false, c.objective.limit+1, costs)
	within := f.derive(newClaim(true, c.objective.limit, costs), "asm", nil, c.last)
	c.objective.place = place{within, f}
	refuted := c.refute(&c.Root, c.last)
	beyond := f.derive(above, "asm", nil, c.last)
	c.last = f.unsplit(above, [2]int{refuted, beyond}, [2]int{within, beyond}, forever)
	return c.last
}

func (c *component) coefficients(values []int64) *list {
	l := c.newList()
	for j, value := range values {
		l.add(int(c.variables[j]), value)
	}
	return l
}

// refute derives an absurdity within a step, and returns its number.
func (c *component) refute(s *Step, lastUse int) int {
	if s.sides[0] == nil || s.Evidence.Bound >= c.floor {
		s.last = c.leaf(s, lastUse)
		return s.last
	}
	var results, assumptions [2]int
	for k, side := range s.sides {
		assumptions[k] = c.derive(c.claim(side.Given), "asm", nil, s.last)
		side.Given.place = place{assumptions[k], c.file}
		side.depth = s.depth + 1
		c.pin(side)
		results[k] = c.refute(side, s.last)
		c.unpin(side)
	}
	s.last = c.unsplit(absurd, results, assumptions, lastUse)
	return s.last
}

// claim returns a fact as the file has it.
func (c *component) claim(f *Fact) claim {
	sign := int64(1)
	l := c.newList()
	if f.atMost {
		sign = -1
	}
	plus, minus := f.plus, f.minus
	if f.atMost { // the two sides of a branch list their columns alike
		plus, minus = minus, plus
	}
	for k, columns := range [][]int32{plus, minus} {
		for len(columns) > 0 {
			count, _ := slices.BinarySearch(columns, columns[0]+1)
			l.add(int(c.variables[columns[0]]), int64(count*(1-2*k)))
			columns = columns[count:]
		}
	}
	return newClaim(f.atMost, sign*int64(f.limit), l)
}

// leaf derives an absurdity from a step's evidence.
func (c *component) leaf(s *Step, lastUse int) int {
	if c.out == nil {
		c.settle(s)
	}
	v, scale := c.scaleOf(s.Evidence, s.precision)
	// What it rests on comes first.
	for _, t := range s.Evidence.Terms {
		if int64(t.Multiplier*scale) > 0 {
			c.deriveTerm(t)
		}
	}
	if v != nil {
		c.deriveView(v)
	}
	if c.out != nil {
		c.sum(s, v, scale)
	}
	return c.derive(absurd, "lin", c.terms, lastUse)
}

// scaleOf returns the view in which some evidence is tried, or nil if it needs no costs, and
// the factor that makes its multipliers whole.
func (c *component) scaleOf(e *Evidence, precision int) (*view, float64) {
	if !math.IsInf(e.Bound, 1) {
		// A share of the multipliers gives at least that share of the bound. Huge ones would not fit.
		const ample = 4
		return &c.views[precision], c.views[precision].scale * min(1, ample*c.floor/max(e.Bound, c.floor))
	}
	most := math.SmallestNonzeroFloat32
	for _, t := range e.Terms {
		most = max(most, t.Multiplier)
	}
	return nil, math.Ldexp(1, precisions[precision]) / most
}

// settle finds the least precision at which a step's evidence holds. If there is none, it
// lowers the limit to what the evidence does refute.
func (c *component) settle(s *Step) {
	best := int64(-1)
	for precision := range precisions {
		v, scale := c.scaleOf(s.Evidence, precision)
		if !c.fits(s.Evidence, scale) {
			break
		}
		bound := c.sum(s, v, scale)
		refuted := int64(bound.Sign()-1) * mostWhole
		if v != nil {
			refuted = v.refuted(bound)
		} else if refuted == 0 {
			refuted = mostWhole
		}
		if refuted > best {
			best, s.precision = refuted, precision
		}
		if best >= c.objective.limit {
			return
		}
	}
	if s.Evidence.before != nil {
		s.Evidence = s.Evidence.before
		c.settle(s)
		return
	}
	c.objective.limit = best
	if best < 0 {
		s.Evidence = &Evidence{}
	}
}

// deriveTerm writes a term's constraint, unless the current file has it.
func (c *component) deriveTerm(t Term) {
	switch {
	case t.Fact == nil && c.rows[t.Row].file != c.file:
		c.rows[t.Row] = place{c.deriveRow(t.Row), c.file}
	case t.Fact != nil && t.Fact.file != c.file:
		t.Fact.place = place{c.deriveCut(t.Fact), c.file}
	}
}

// deriveRow takes out of a row of the problem the columns that the component lacks.
func (c *component) deriveRow(i int32) int {
	in := c.Instance
	source := in.Sources[i]
	if c.whole.in.Demands[source] == in.Demands[i] {
		return c.whole.constraintOf[source]
	}
	var own []int32
	for _, j := range in.Rows[i] {
		own = append(own, c.variables[j])
	}
	return c.whole.derivePart(c.file, source, own, c.last)
}

func (c *component) deriveCut(f *Fact) int {
	for _, t := range f.sum {
		c.deriveTerm(t)
	}
	if c.out != nil {
		c.halve(f)
	}
	return c.derive(c.claim(f), "rnd", c.terms, f.home.last)
}

// deriveView scales the objective, and rounds it down.
func (c *component) deriveView(v *view) {
	if v.file == c.file {
		return
	}
	terms := c.newList()
	factor := exact(math.Ldexp(1, v.shift))
	terms.addRat(c.objective.index, factor)
	for j, cost := range c.objective.costs {
		if c.out != nil && (v.shift < 0 || v.costs[j] == mostWhole) {
			terms.addRat(lower(c.variables[j]), new(big.Rat).Sub(whole(v.costs[j]), new(big.Rat).Mul(factor, whole(cost))))
		}
	}
	v.place = place{c.derive(newClaim(true, v.of(c.objective.limit), c.coefficients(v.costs)), "rnd", terms, c.last), c.file}
}
