package tiles

import (
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
)

// A stage is one tiling. Its preparation sets the tiles.
type stage struct {
	order
	tiles     []*tile
	prepared  bool
	abandoned bool // some proof was cut short as futile
	begun     int  // tiles whose proofs have begun
	ended     int
}

// An order is what a stage is to be, and what the component knew at its start.
type order struct {
	count           int
	hardness        []float64
	tuning, proving int64 // work
	solve           job.Solver
}

// bound returns the sum of the tiles' bounds, less a margin for the rounding of sums of costs.
func (st *stage) bound() (sum float64) {
	for _, t := range st.tiles {
		sum += t.bound
	}
	return sum * (1 - instance.CostNoise)
}

// hope returns the most that the stage can prove.
func (st *stage) hope() (sum float64) {
	for _, t := range st.tiles {
		if t.work >= t.budget && t.work > 0 {
			sum += t.bound
		} else {
			sum += t.cost
		}
	}
	return sum
}

// promises reports whether the stage may yet raise the component's bound.
func (st *stage) promises(s *job.State) bool {
	return s.Incumbent.Proved(st.hope()) > s.Incumbent.Proved(s.Open)
}

// aim sets how closely each tile is to be proved, and reports whether that can raise the bound.
func (st *stage) aim(s *job.State) bool {
	const usualSlack, spareSlack = 0.02, 0.3 // of the gap, and of what the granularity forgives
	hope := st.hope()
	best := &s.Incumbent
	slack := usualSlack * (best.Cost - s.Open)
	if best.Granularity > 0 { // any sum above the last multiple will do, but the tiles may fall short of their covers
		slack = min(hope-best.Proved(hope)+best.Granularity, best.Granularity) * spareSlack
	}
	for _, t := range st.tiles {
		t.budget = st.proving / int64(min(len(st.tiles), 2+len(st.tiles)/4))
		if t.cost > 0 {
			t.gap = min(slack/float64(len(st.tiles))/t.cost, 0.5)
		}
	}
	return st.promises(s)
}
