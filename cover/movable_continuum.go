package cover

import (
	"context"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
)

// A need is a span of an edge with a number of sites.
type need struct {
	span  geom.Span
	sites int
}

func (p *Problem) needsByEdge(ctx context.Context, candidates spanFinder) ([][]need, error) {
	needs := make([][]need, len(p.Network.Edges))
	for e := 0; e < len(needs) && ctx.Err() == nil; e++ {
		needs[e] = p.needs(e, candidates)
	}
	return needs, ctx.Err()
}

// needs cuts an edge where the number of candidates changes, counting up to Times.
func (p *Problem) needs(e int, candidates spanFinder) (all []need) {
	path := p.edgePath(e)
	for span, now := range levels(p.markCandidates(nil, candidates.spans(nil, &path))) {
		sites := min(now.candidates, p.times())
		if last := len(all) - 1; last >= 0 && all[last].sites == sites {
			all[last].span.Hi = span.Hi
		} else {
			all = append(all, need{span, sites})
		}
	}
	return all
}

// A continuum is a [movable.Network]. It measures as [Verify] does.
type continuum struct {
	problem *Problem
	cut     *cutProblem
	demands [][]need // by edge
	fixed   *ranges  // of the candidates that cannot move
}

func (p *Problem) newContinuum(ctx context.Context, m *cutProblem) (*continuum, error) {
	c := &continuum{problem: p, cut: m, demands: make([][]need, len(p.Network.Edges))}
	c.fixed = newRanges(p, slices.DeleteFunc(p.candidates(), func(at placed) bool { return p.moves(at.site) }), Tolerance)
	everywhere := []need{{geom.Span{Hi: 1}, p.times()}}
	for e := range c.demands {
		c.demands[e] = everywhere
	}
	if p.SkipUncoverable {
		byWind, err := p.candidateSpans()
		if err != nil {
			return nil, err
		}
		if c.demands, err = p.needsByEdge(ctx, byWind[0]); err != nil {
			return nil, err
		}
	}
	return c, c.checkSize()
}

// checkSize refuses a problem of which every plan has too many sites, going by its
// neediest stretch alone.
func (c *continuum) checkSize() error {
	widest, fewest := 0.0, 0.0
	for _, site := range c.cut.Sites {
		widest = max(widest, 2*site.Radius)
	}
	for e := 0; e < len(c.demands) && c.problem.Anywhere; e++ {
		path := c.problem.edgePath(e)
		for _, n := range c.demands[e] {
			fewest = max(fewest, float64(n.sites)*max((n.span.Hi-n.span.Lo)*path.length()/widest, 1))
		}
	}
	if fewest > movable.MaxSites && !slices.ContainsFunc(c.cut.Sites, func(site movable.Site) bool { return site.Shaped }) {
		return fmt.Errorf("%w: a plan would have more than %d sites; use a larger radius", movable.ErrTooLarge, movable.MaxSites)
	}
	return nil
}

// Gaps returns the stretches that a plan covers too seldom.
func (c *continuum) Gaps(plan []movable.Position) (gaps []movable.Piece) {
	p := c.problem
	chosen := newRanges(p, c.cut.placed(plan), Tolerance)
	var spans []siteSpan
	var marks []mark
	for e, needs := range c.demands {
		path := p.edgePath(e)
		spans = chosen.spans(spans[:0], &path)
		marks = markChosen(marks[:0], spans)
		for _, n := range needs {
			marks = append(marks, mark{at: n.span.Lo, candidates: n.sites}, mark{at: n.span.Hi, candidates: -n.sites})
		}
		for span, now := range levels(marks) {
			if now.chosen < now.candidates {
				gaps = append(gaps, p.movablePiece(e, span, now.candidates-now.chosen))
			}
		}
	}
	return gaps
}

// Point fills in a point's demand, and the fixed sites that cover it.
func (c *continuum) Point(at movable.Piece) movable.Piece {
	holds := func(span geom.Span) bool { return span.Lo <= at.Span.Lo && at.Span.Lo <= span.Hi }
	at.Demand, at.Home = 0, nil
	for _, n := range c.demands[at.Number] {
		if holds(n.span) {
			at.Demand = max(at.Demand, n.sites)
		}
	}
	path := c.problem.edgePath(at.Number)
	for _, s := range c.fixed.spans(nil, &path) {
		if j, listed := slices.BinarySearch(c.cut.index, int(s.site)); listed && holds(s.Span) {
			at.Home = append(at.Home, int32(j))
		}
	}
	slices.Sort(at.Home)
	at.Home = slices.Compact(at.Home)
	return at
}

// middles returns the middle of each gap.
func (c *continuum) middles(gaps []gap) (points []movable.Piece) {
	for _, g := range gaps {
		points = append(points, c.problem.movablePiece(g.edge, g.span, 1))
	}
	points = movable.Middles(points)
	for k := range points {
		points[k] = c.Point(points[k])
	}
	return points
}
