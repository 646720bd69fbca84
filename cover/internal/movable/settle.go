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

// A sharing gives each piece to the sites of a plan that cover it most easily,
// as many as it demands.
type sharing struct {
	pieces []int32 // those with a demand
	first  []int   // piece i has claims[first[i]:first[i+1]]
	claims []claim // in order of rising strain
}

func newSharing(demands []int) *sharing {
	sh := &sharing{first: make([]int, len(demands)+1)}
	for i, demand := range demands {
		if sh.first[i+1] = sh.first[i] + demand; demand > 0 {
			sh.pieces = append(sh.pieces, int32(i))
		}
	}
	sh.claims = make([]claim, sh.first[len(demands)])
	return sh
}

func (sh *sharing) of(i int32) []claim { return sh.claims[sh.first[i]:sh.first[i+1]] }

// strain returns that of the last site that piece i needs. Above 1, it is not covered.
func (sh *sharing) strain(i int32) float64 { return sh.claims[sh.first[i+1]-1].strain }

// share fills in the sharing for a plan.
func (s *search) share(plan []Position) {
	for k := range s.sharing.claims {
		s.sharing.claims[k] = claim{-1, math.Inf(1)}
	}
	for k, at := range plan {
		for i, strain := range s.strains(s.method, at, &s.buffer) {
			c, claims := claim{int32(k), strain}, s.sharing.of(i)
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
// everything still does. The sharing ends up as that of the result.
func (s *search) settle(ctx context.Context, plan []Position) []Position {
	plan = slices.Clone(plan)
	own, before := make([][]int32, len(plan)), make([][]int32, len(plan))
	for round, gain := 0, 1.0; ; round++ {
		if s.share(plan); round == settleRounds || gain < settled || ctx.Err() != nil {
			return plan
		}
		own, before, gain = before, own, 0
		worst := s.sharing.byPosition(own)
		for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
			site := &s.Sites[plan[k].Site]
			if len(own[k]) == 0 {
				plan[k].Center = site.Center
			} else if site.Region != nil && !slices.Equal(own[k], before[k]) {
				if center, strain := s.method.MostSlack(plan[k].Site, own[k]); strain < worst[k] {
					plan[k].Center, gain = center, max(gain, worst[k]-strain)
				}
			}
		}
	}
}

// byPosition lists each site's pieces in own, and returns its worst strain.
func (sh *sharing) byPosition(own [][]int32) (worst []float64) {
	worst = make([]float64, len(own))
	for k := range own {
		own[k] = own[k][:0]
	}
	for _, i := range sh.pieces {
		for _, c := range sh.of(i) {
			if c.at >= 0 {
				own[c.at], worst[c.at] = append(own[c.at], i), max(worst[c.at], c.strain)
			}
		}
	}
	return worst
}

// missed returns the pieces that the shared plan does not cover.
func (sh *sharing) missed() (pieces []int32) {
	for _, i := range sh.pieces {
		if sh.strain(i) > 1 {
			pieces = append(pieces, i)
		}
	}
	return pieces
}
