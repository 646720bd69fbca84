package movable

import (
	"context"
	"math"
	"slices"
)

const (
	// settleRounds limits the turns of sharing out the pieces and moving the sites.
	settleRounds = 20
	// settled is the fall in strain below which they end.
	settled = 1e-4
)

// A claim is a site of a plan, and its strain for some piece.
type claim struct {
	at     int32
	strain float64
}

// An allocation gives each piece to the sites of a plan that cover it most easily,
// as many as it demands.
type allocation struct {
	pieces []int32 // those with a demand
	first  []int   // piece i has claims[first[i]:first[i+1]]
	claims []claim // in order of rising strain
}

func newAllocation(demands []int) *allocation {
	a := &allocation{first: make([]int, len(demands)+1)}
	for i, demand := range demands {
		a.first[i+1] = a.first[i] + demand
		if demand > 0 {
			a.pieces = append(a.pieces, int32(i))
		}
	}
	a.claims = make([]claim, a.first[len(demands)])
	return a
}

func (a *allocation) of(i int32) []claim { return a.claims[a.first[i]:a.first[i+1]] }

// strain returns that of the last site that piece i needs. Above 1, it is not covered.
func (a *allocation) strain(i int32) float64 { return a.claims[a.first[i+1]-1].strain }

// allocate fills in the allocation for a plan. If ctx ends, it leaves out the rest of the plan.
func (s *search) allocate(ctx context.Context, plan []Position) {
	for k := range s.allocation.claims {
		s.allocation.claims[k] = claim{-1, math.Inf(1)}
	}
	for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
		for i, strain := range s.strains(s.method, plan[k], &s.buffer) {
			c := claim{int32(k), strain}
			claims := s.allocation.of(i)
			for n := range claims {
				if c.strain < claims[n].strain {
					c, claims[n] = claims[n], c
				}
			}
		}
	}
}

// settle shares out the pieces, moves each site to where it has the most slack
// for its own, and repeats. No site's worst strain rises, so a plan that covers
// everything still does. The allocation ends up as that of the result.
// This is the location-allocation heuristic of Cooper (1964).
func (s *search) settle(ctx context.Context, plan []Position) []Position {
	plan = slices.Clone(plan)
	own, before := make([][]int32, len(plan)), make([][]int32, len(plan))
	for round, gain := 0, 1.0; ; round++ {
		s.allocate(ctx, plan)
		if round == settleRounds || gain < settled || ctx.Err() != nil {
			return plan
		}
		own, before, gain = before, own, 0
		worst := s.allocation.byPosition(own)
		for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
			site := &s.Sites[plan[k].Site]
			if len(own[k]) == 0 {
				plan[k].Center = site.Center
			} else if site.Region != nil && !slices.Equal(own[k], before[k]) {
				if center, strain := s.method.MostSlack(plan[k].Site, own[k]); strain < worst[k] {
					plan[k].Center = center
					gain = max(gain, worst[k]-strain)
				}
			}
		}
	}
}

// byPosition lists each site's pieces in own, and returns its worst strain.
func (a *allocation) byPosition(own [][]int32) (worst []float64) {
	worst = make([]float64, len(own))
	for k := range own {
		own[k] = own[k][:0]
	}
	for _, i := range a.pieces {
		for _, c := range a.of(i) {
			if c.at >= 0 {
				own[c.at] = append(own[c.at], i)
				worst[c.at] = max(worst[c.at], c.strain)
			}
		}
	}
	return worst
}

// missed returns the pieces that the shared plan does not cover.
func (a *allocation) missed() (pieces []int32) {
	for _, i := range a.pieces {
		if a.strain(i) > 1 {
			pieces = append(pieces, i)
		}
	}
	return pieces
}
