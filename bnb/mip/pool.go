package mip

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxIdleSolves is how long a slack cut stays in the relaxation. At the root,
	// where they come fastest, it is maxIdleRootSolves.
	maxIdleSolves, maxIdleRootSolves = 10, 3
	// maxIdleScans is how long a cut that nothing violates stays in the pool.
	maxIdleScans = 300
	// leastDistance is how far a cut must be from a fractional point to be used.
	leastDistance = 1e-5
	// maxCosine is the cosine above which the weaker of two cuts has to wait.
	maxCosine = 0.95
)

// A pool holds the cuts that are not in the relaxation.
type pool struct {
	cuts     []*cut
	violated []scoredCut
	dense    accumulator
	work     int64
}

type scoredCut struct {
	*cut
	distance float64
}

func (p *pool) add(c *cut) {
	c.idle = 0
	if !c.pooled {
		c.pooled = true
		p.cuts = append(p.cuts, c)
	}
}

// scan lists the cuts that x violates by more than the given distance, the
// deepest first. It forgets those that are in use or have long been idle.
func (p *pool) scan(x []float64, integer []bool, distance float64) {
	p.violated = p.violated[:0]
	p.cuts = slices.DeleteFunc(p.cuts, func(c *cut) bool {
		if c.inUse || c.idle > maxIdleScans {
			c.pooled = false
			return true
		}
		c.idle++
		p.work += int64(len(c.columns))
		if v := c.violation(x); v > distance*c.norm && !c.holds(x, integer) {
			c.idle = 0
			p.violated = append(p.violated, scoredCut{c, v / c.norm})
		}
		return false
	})
	slices.SortStableFunc(p.violated, func(a, b scoredCut) int { return cmp.Compare(b.distance, a.distance) })
}

// choose returns at most limit of the cuts that scan listed, no two of them
// nearly parallel.
func (p *pool) choose(columns, limit int) []scoredCut {
	const maxWork = 1 << 24 // beyond it, the rest are not compared
	chosen, work := p.violated[:0], 0
	for _, c := range p.violated {
		if len(chosen) == limit {
			break
		}
		p.dense.reset(columns)
		for k, j := range c.columns {
			p.dense.add(j, c.values[k]/c.norm)
		}
		if work > maxWork || !slices.ContainsFunc(chosen, func(other scoredCut) bool {
			work += len(other.columns)
			return math.Abs(other.activity(p.dense.values)) > maxCosine*other.norm
		}) {
			chosen = append(chosen, c)
		}
	}
	return chosen
}
