package placement

import (
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/movable"
)

const (
	// settleRounds limits the turns of sharing out the pieces and moving the sites.
	settleRounds = 20
	// settled is the share of its radius below which a site's gain in slack ends them.
	settled = 1e-4
)

// A claim is a site of a plan, and how hard it is for it to cover some piece: the
// squared distance, as a share of its squared radius.
type claim struct {
	at     int32
	strain float64
}

// A sharing gives each piece to the sites of a plan that cover it most easily,
// as many as it demands.
type sharing struct {
	first  []int   // piece i has claims[first[i]:first[i+1]]
	claims []claim // in order of rising strain
}

func (l *Layout) newSharing() *sharing {
	sh := &sharing{first: make([]int, len(l.ends)+1)}
	for i, piece := range l.problem.Pieces {
		sh.first[i+1] = sh.first[i] + piece.Demand
	}
	sh.claims = make([]claim, sh.first[len(l.ends)])
	return sh
}

// strain returns that of the last site that piece i needs. Above 1, it is not covered.
func (sh *sharing) strain(i int) float64 { return sh.claims[sh.first[i+1]-1].strain }

// share fills in the sharing for a plan.
func (l *Layout) share(sh *sharing, plan []movable.Position) {
	for k := range sh.claims {
		sh.claims[k] = claim{-1, math.Inf(1)}
	}
	for k, at := range plan {
		s := &l.sites[at.Site]
		from, scale := l.embed(at.Center[0], at.Center[1]), 1/(s.most*s.most)
		var home []int32
		if slices.Equal(at.Center, s.Center) {
			home = s.home
		}
		for _, i := range s.near {
			c := claim{int32(k), l.farEnd(i, from) * scale}
			if len(home) > 0 && home[0] == i {
				home, c.strain = home[1:], min(c.strain, 1)
			}
			if s.region == nil { // it gains nothing from slack, so it relieves the others
				c.strain = 0
			}
			claims := sh.claims[sh.first[i]:sh.first[i+1]]
			for n := range claims {
				if c.strain < claims[n].strain {
					c, claims[n] = claims[n], c
				}
			}
		}
	}
}

// settle shares out the pieces, moves each site to where it has the most slack
// for its own, and repeats. No piece's cover gets worse than the worst of its
// site's, so a plan that covers everything still does. The sharing ends up as
// that of the result.
func (l *Layout) settle(ctx context.Context, sh *sharing, plan []movable.Position, rounds int) []movable.Position {
	plan = slices.Clone(plan)
	own, before := make([][]int32, len(plan)), make([][]int32, len(plan))
	for gain := 1.0; ; rounds-- {
		if l.share(sh, plan); rounds == 0 || gain < settled || ctx.Err() != nil {
			return plan
		}
		own, before, gain = before, own, 0
		worst := sh.byPosition(own)
		for k := 0; k < len(plan) && ctx.Err() == nil; k++ {
			s := &l.sites[plan[k].Site]
			if len(own[k]) == 0 {
				plan[k].Center = s.Center
			} else if s.region != nil && !slices.Equal(own[k], before[k]) {
				center, radius := l.mostSlack(s, own[k])
				if better := math.Sqrt(worst[k]) - radius/s.most; better > 0 {
					plan[k].Center, gain = center, max(gain, better)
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
	for i := range len(sh.first) - 1 {
		for _, c := range sh.claims[sh.first[i]:sh.first[i+1]] {
			if c.at >= 0 {
				own[c.at], worst[c.at] = append(own[c.at], int32(i)), max(worst[c.at], c.strain)
			}
		}
	}
	return worst
}

// missed returns the pieces that the shared plan does not cover.
func (sh *sharing) missed() (pieces []int32) {
	for i := range len(sh.first) - 1 {
		if sh.strain(i) > 1 {
			pieces = append(pieces, int32(i))
		}
	}
	return pieces
}
