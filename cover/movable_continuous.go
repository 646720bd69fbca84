package cover

import (
	"context"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/cover/internal/placement"
)

// piecesShare is the share of the time to a deadline that the search with pieces may take.
const piecesShare = 0.15

// solveContinuous solves a problem in which sites move, and may share a stretch in any way.
func (s *solver) solveContinuous(ctx context.Context) (outcome, error) {
	if method := s.options.Method; method != "" && method != Placements {
		return outcome{}, fmt.Errorf("method %s does not go with %s; use %s", method, s.continuousName(), Placements)
	}
	m := s.movableSites()
	network, err := s.newContinuum(ctx, m)
	if err != nil {
		return outcome{}, err
	}
	if m.Network = network; s.SkipUncoverable {
		if s.uncovered, err = s.diagnoseReach(ctx, s.shortOf(network.demands)); err != nil {
			return outcome{}, err
		}
	}
	layout, err := placement.NewLayout(ctx, &m.Problem)
	if err != nil {
		return outcome{}, err
	}
	result := s.firstPlan(ctx, m)
	var beyond []gap
	if !result.HasPlan() && !s.SkipUncoverable {
		// These are all but sure to prove that there is no plan.
		if beyond, err = s.beyondReach(ctx); err != nil {
			return outcome{}, err
		}
		if err := layout.Add(ctx, network.middles(ctx, beyond)); err != nil {
			return outcome{}, err
		}
	}
	search, cancel := network.leavingTimeToVerify(ctx)
	defer cancel()
	if result, err = movable.Solve(search, &m.Problem, layout, result, s.movableOptions()); err != nil {
		return outcome{}, err
	}
	found := m.outcome(result, Placements)
	if found.status == Infeasible && !s.SkipUncoverable {
		s.uncovered, err = s.diagnoseReach(ctx, beyond)
	}
	return found, err
}

// firstPlan returns a plan of the problem with pieces, if it has one and is not too large.
func (s *solver) firstPlan(ctx context.Context, m *cutProblem) movable.Result {
	if s.Anywhere {
		return movable.NoPlan()
	}
	withPieces := *s.Problem
	withPieces.Movable, withPieces.Continuous = true, false
	own := &solver{Problem: &withPieces, options: s.options, start: s.start}
	if report := s.options.Progress; report != nil {
		own.options.Progress = func(p Progress) {
			p.Phase, p.Bound = "pieces", 0 // its bound does not hold without them
			report(p)
		}
	}
	found, err := own.solveByPieces(ctx, true)
	if err != nil || found.status != Optimal && found.status != Feasible {
		return movable.NoPlan()
	}
	result := m.result(found.sites)
	result.Nodes = found.nodes
	return result
}

// beyondReach returns what too few candidates reach from anywhere in their regions.
func (p *Problem) beyondReach(ctx context.Context) ([]gap, error) {
	candidates, err := newReach(ctx, p)
	if err != nil {
		return nil, err
	}
	needs, err := p.needsByEdge(ctx, candidates)
	if err != nil {
		return nil, err
	}
	return p.shortOf(needs), nil
}

// shortOf returns the spans with fewer than Times sites, given the needs of each edge.
func (p *Problem) shortOf(needs [][]need) (gaps []gap) {
	inGap := false
	for _, at := range p.Network.walk() {
		own := slices.Clone(needs[at.edge])
		if inGap = inGap && at.continues; at.reversed {
			slices.Reverse(own)
		}
		for _, n := range own {
			short := n.sites < p.times()
			if short {
				gaps = append(gaps, gap{step: at, span: n.span, followsOn: inGap})
			}
			inGap = short
		}
	}
	return gaps
}

// diagnoseReach is diagnose for what the sites do not reach from their regions. Where
// they may repeat, one that reaches a point is enough, and it may stand on any post.
func (p *Problem) diagnoseReach(ctx context.Context, gaps []gap) ([]Stretch, error) {
	if !p.Anywhere || len(gaps) == 0 {
		return p.diagnose(ctx, gaps, 1)
	}
	candidates, err := newReach(ctx, p)
	if err != nil {
		return nil, err
	}
	posts := slices.Clone(candidates.postSites)
	for _, j := range candidates.confined {
		posts = append(posts, placed{j, p.Sites[j].Center})
	}
	if p.times() == 1 {
		posts = append(posts, candidates.fixedSites...)
	}
	onPosts := p.standingAt(posts)
	onPosts.Times = 1
	stretches, err := onPosts.diagnose(ctx, gaps, 1)
	for k, stretch := range stretches {
		stretches[k].Nearest = posts[stretch.Nearest].site
	}
	return stretches, err
}
