package cover

import (
	"context"
	"slices"
	"sync"
	"time"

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
	// onPlan, if set, is told how long it took to find that a plan has no gap. Several
	// goroutines may call it at once.
	onPlan func(check time.Duration)
}

func (p *Problem) newContinuum(ctx context.Context, m *cutProblem) (*continuum, error) {
	c := &continuum{problem: p, cut: m, demands: make([][]need, len(p.Network.Edges))}
	c.fixed = newRanges(p, slices.DeleteFunc(p.candidates(), func(at placed) bool { return p.moves(at.site) }), Tolerance)
	everywhere := []need{{geom.Span{Hi: 1}, p.times()}}
	for e := range c.demands {
		c.demands[e] = everywhere
	}
	if p.SkipUncoverable {
		byWind, err := p.candidateSpans(ctx)
		if err != nil {
			return nil, err
		}
		if c.demands, err = p.needsByEdge(ctx, byWind[0]); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// gapsPoll is the number of edges between two looks at the context. On a network
// of fewer, a plan that is found at the deadline is still checked, and so kept.
const gapsPoll = 4096

// Gaps returns the stretches that a plan covers too seldom.
func (c *continuum) Gaps(ctx context.Context, plan []movable.Position) (gaps []movable.Piece, err error) {
	p, began := c.problem, time.Now()
	chosen := newRanges(p, c.cut.placed(plan), Tolerance)
	var spans []siteSpan
	var marks []mark
	for e, needs := range c.demands {
		if e%gapsPoll == gapsPoll-1 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if len(plan) > 0 {
			path := p.edgePath(e)
			spans = chosen.spans(spans[:0], &path)
		}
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
	if len(gaps) == 0 && c.onPlan != nil {
		c.onPlan(time.Since(began))
	}
	return gaps, nil
}

// leavingTimeToVerify returns the context of a search. Once that has a plan, it ends so far
// ahead of ctx's deadline that the plan can be verified and measured by then.
func (c *continuum) leavingTimeToVerify(ctx context.Context) (context.Context, context.CancelFunc) {
	const checks = 2 // verifying and measuring a plan take about as long as so many checks of it
	deadline, ok := ctx.Deadline()
	if !ok {
		return ctx, func() {}
	}
	search, cancel := context.WithCancel(ctx)
	var once sync.Once
	c.onPlan = func(check time.Duration) {
		once.Do(func() {
			timer := time.AfterFunc(time.Until(deadline)-checks*check, cancel)
			context.AfterFunc(search, func() { timer.Stop() })
		})
	}
	return search, cancel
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

// middles returns the middle of each gap. They are incomplete if ctx ends.
func (c *continuum) middles(ctx context.Context, gaps []gap) (points []movable.Piece) {
	for _, g := range gaps {
		points = append(points, c.problem.movablePiece(g.edge, g.span, 1))
	}
	points = movable.Middles(points)
	for k := 0; k < len(points) && ctx.Err() == nil; k++ {
		points[k] = c.Point(points[k])
	}
	return points
}
