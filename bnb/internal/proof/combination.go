package proof

import "math/big"

// A combination adds up constraints with whole multipliers, and then the fixings and the
// bounds that bring its coefficients to a target.
type combination struct {
	component *component
	residual  []int64 // by column: the target, less the sum so far
	rhs       big.Int
	terms     *list
	record    func(index int, multiplier int64)
	pinners   []*Step // the steps on the way here that fix columns
	a, b      big.Int
}

// pin enters a step. Its branch fixes all its columns if it asks for the most that they can give.
// The search branches only on free columns, so no two such steps share one.
func (c *combination) pin(s *Step) {
	if int(s.Given.limit) == len(s.Given.plus) {
		c.pinners = append(c.pinners, s)
	}
}

// unpin leaves it.
func (c *combination) unpin(s *Step) {
	if last := len(c.pinners) - 1; last >= 0 && c.pinners[last] == s {
		c.pinners = c.pinners[:last]
	}
}

// fits reports whether no sum of some evidence's multipliers can overflow at a scale.
func (c *combination) fits(e *Evidence, scale float64) bool {
	sum := e.given
	for _, t := range e.Terms {
		sum += t.Multiplier
		if t.Fact != nil && t.Fact.home != nil {
			sum += t.Multiplier * float64(len(t.Fact.plus)) // a cut may list a column that often
		}
	}
	return sum*scale < mostWhole
}

// sum lists the terms of a leaf, and returns the bound that they give in a view. With none,
// that is above 0 if there is no cover.
func (c *combination) sum(s *Step, v *view, scale float64) *big.Int {
	c.terms.reset()
	c.rhs.SetInt64(0)
	c.record = c.terms.add
	if v == nil {
		clear(c.residual)
	} else {
		copy(c.residual, v.costs)
		c.record(v.index, -1)
	}
	for _, t := range s.Evidence.Terms {
		c.add(t, int64(t.Multiplier*scale))
	}
	if s.Given != nil {
		c.add(Term{Fact: s.Given}, int64(s.Evidence.given*scale))
	}
	c.complete(s.depth, s.Evidence.given > 0)
	return &c.rhs
}

// halve lists the terms of a cut.
func (c *combination) halve(cut *Fact) {
	c.terms.reset()
	clear(c.residual)
	for _, j := range cut.plus {
		c.residual[j] += 2
	}
	c.record = c.terms.addHalf
	for _, t := range cut.sum {
		c.add(t, 1)
	}
	c.complete(cut.home.depth, false)
}

func (c *combination) add(t Term, multiplier int64) {
	if multiplier <= 0 {
		return
	}
	f, index := t.Fact, 0
	if f == nil {
		in := c.component.Instance
		f = &Fact{plus: in.Rows[t.Row], limit: int32(in.Demands[t.Row])}
		index = c.component.rows[t.Row].index
	} else {
		index = f.index
	}
	for _, j := range f.plus {
		c.residual[j] -= multiplier
	}
	for _, j := range f.minus {
		c.residual[j] += multiplier
	}
	c.rhs.Add(&c.rhs, c.a.Mul(c.a.SetInt64(multiplier), c.b.SetInt64(int64(f.limit))))
	if f.atMost {
		multiplier = -multiplier
	}
	c.record(index, multiplier)
}

// complete brings the residual to 0, by the branches that fix columns down to some depth, and
// by the bounds. No constraint may be listed twice, so it can pass over the deepest.
func (c *combination) complete(depth int, skipsDeepest bool) {
	for _, s := range c.pinners {
		if s.depth > depth || s.depth == depth && skipsDeepest {
			break
		}
		need := int64(0)
		for _, j := range s.Given.plus {
			need = max(need, c.residual[j])
		}
		for _, j := range s.Given.minus {
			need = max(need, -c.residual[j])
		}
		c.add(Term{Fact: s.Given}, need)
	}
	for j, r := range c.residual {
		if variable := c.component.variables[j]; r >= 0 {
			c.record(lower(variable), r)
		} else {
			c.record(upper(variable), r)
			c.rhs.Add(&c.rhs, c.a.SetInt64(r))
		}
	}
}
