package instance

import (
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/divisor"
)

const (
	// ProofTolerance is the share of its cost by which a cover that the search
	// passes over may beat the best. It leaves rounding a tenth of the promised 1e-9.
	ProofTolerance = 9e-10
	// CostNoise is the share by which a cost may miss a multiple of the granularity,
	// with ample room for the rounding of a sum of such costs.
	CostNoise = 1e-11
)

// An Incumbent is the best cover so far, and what a better one may cost. Its columns
// never change in place, so a copy of an incumbent is its own. Under a budget, what it
// calls cost is the loss.
type Incumbent struct {
	Columns     []int32
	Cost        float64 // +Inf while there is no cover
	Cutoff      float64 // only covers that cost at most this are sought
	Granularity float64 // if above 0, every cost is a multiple of it
	gap         float64 // the share of the cost that is not worth seeking
	worth       float64 // under a budget, the most that a cover could meet
}

// NewIncumbent returns the state before any cover is known.
func NewIncumbent(granularity, gap float64) Incumbent {
	return Incumbent{Cost: math.Inf(1), Cutoff: math.Inf(1), Granularity: granularity, gap: max(gap, ProofTolerance)}
}

// NewIncumbent returns the state of the instance's search before any cover is known.
func (in *Instance) NewIncumbent(gap float64) Incumbent {
	if !in.Budgeted {
		return NewIncumbent(in.Granularity(), gap)
	}
	best := NewIncumbent(granularityOf(in.Weights), gap)
	best.worth = in.Worth
	return best
}

// Size returns what gaps and tolerances are shares of: the cost, or under a budget
// the weight that is met.
func (in *Incumbent) Size() float64 {
	const leastShare = 1e-6 // of the worth, below which sums of weights are too rough
	if in.worth > 0 {
		return max(in.worth-in.Cost, leastShare*in.worth)
	}
	return in.Cost
}

// Found reports whether there is a cover.
func (in *Incumbent) Found() bool { return !math.IsInf(in.Cost, 1) }

// Offer keeps a copy of a cover if it is the best so far, and reports whether it was.
func (in *Incumbent) Offer(columns []int32, cost float64) bool {
	if cost >= in.Cost || in.Found() && cost >= in.Cost-CostNoise*min(in.Cost, in.Size()) {
		return false
	}
	in.Columns = slices.Clone(columns)
	in.Cost = cost
	in.LowerCutoff(cost - max(in.gap*in.Size(), in.Granularity/2))
	if cost == 0 {
		in.Cutoff = -1
	}
	return true
}

// LowerCutoff rules out the covers above a cost. It also rounds the cutoff down to a multiple of the granularity.
func (in *Incumbent) LowerCutoff(cutoff float64) {
	if in.Granularity > 0 && !math.IsInf(cutoff, 0) {
		cutoff = math.Floor(cutoff/in.Granularity*(1+CostNoise)) * in.Granularity * (1 + CostNoise)
	}
	in.Cutoff = min(in.Cutoff, cutoff)
}

// Proved returns the bound that holds once every cover not yet ruled out is
// known to cost at least open.
func (in *Incumbent) Proved(open float64) float64 {
	// A job may have pruned by a cover that was too little better to be kept.
	bound := in.Cutoff + in.Granularity/2
	if !math.IsInf(bound, 1) {
		bound -= CostNoise * min(in.Cutoff, in.Size())
	}
	bound = min(open, bound)
	if in.Granularity > 0 {
		bound = math.Ceil(bound/in.Granularity*(1-CostNoise)) * in.Granularity
	}
	return max(0, min(bound, in.Cost))
}

// Granularity returns the greatest number of which every cost is a multiple, or 0
// if there is none that is coarse enough to help.
func (in *Instance) Granularity() float64 { return granularityOf(in.Costs) }

func granularityOf(costs []float64) float64 {
	const maxMultiple = 1e6
	return divisor.Common(costs, CostNoise/100, maxMultiple)
}
