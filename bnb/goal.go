package bnb

import (
	"math"
	"slices"
)

const (
	// proofTolerance is the share of its cost by which a cover that the search
	// passes over may beat the best. It leaves rounding a tenth of the promised 1e-9.
	proofTolerance = 9e-10
	// grainNoise is the share by which a cost may miss a multiple of the grain,
	// with ample room for the rounding of a sum of such costs.
	grainNoise = 1e-11
)

// A goal is the best cover so far, and what a better one may cost. Its columns
// never change in place, so a copy of a goal is its own.
type goal struct {
	columns []int32
	cost    float64 // +Inf while there is no cover
	limit   float64 // only covers that cost at most this are sought
	grain   float64 // if above 0, every cost is a multiple of it
	gap     float64 // the share of the cost that is not worth seeking
}

func newGoal(grain, gap float64) goal {
	return goal{cost: math.Inf(1), limit: math.Inf(1), grain: grain, gap: max(gap, proofTolerance)}
}

func (g *goal) found() bool { return !math.IsInf(g.cost, 1) }

// offer keeps a copy of a cover if it is the best so far, and reports whether it was.
func (g *goal) offer(columns []int32, cost float64) bool {
	if cost >= g.cost*(1-grainNoise) {
		return false
	}
	g.columns, g.cost = slices.Clone(columns), cost
	g.seekUpTo(cost * (1 - g.gap))
	if cost == 0 {
		g.limit = -1
	}
	return true
}

// seekUpTo lowers the limit, to a multiple of the grain if there is one.
func (g *goal) seekUpTo(limit float64) {
	if g.grain > 0 && !math.IsInf(limit, 0) {
		limit = math.Floor(limit/g.grain*(1+grainNoise)) * g.grain * (1 + grainNoise)
	}
	g.limit = min(g.limit, limit)
}

// proved returns the bound that holds once every cover not yet ruled out is
// known to cost at least open.
func (g *goal) proved(open float64) float64 {
	// A job may have pruned by a cover that was too little better to be kept.
	bound := min(open, g.limit*(1-grainNoise)+g.grain/2)
	if g.grain > 0 {
		bound = math.Ceil(bound/g.grain*(1-grainNoise)) * g.grain
	}
	return max(0, min(bound, g.cost))
}

// grainOf returns the greatest number of which every cost is a multiple, or 0 if
// there is none that is coarse enough to help.
func grainOf(costs []float64) float64 {
	const maxMultiple, noise = 1e6, grainNoise / 100
	least := math.Inf(1)
	for _, c := range costs {
		if c > 0 {
			least = min(least, c)
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	parts := 1.0
	for _, c := range costs {
		// The denominators of the continued fraction of c / grain.
		x := c / least * parts
		before, q := 0.0, 1.0
		for rest := x; !(math.Abs(x*q-math.Round(x*q)) <= noise*x*q); {
			rest = 1 / (rest - math.Floor(rest))
			if before, q = q, math.Floor(rest)*q+before; !(x*q <= maxMultiple) {
				return 0
			}
		}
		parts *= q
	}
	return least / parts
}
