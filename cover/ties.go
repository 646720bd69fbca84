package cover

import (
	"iter"
	"math"
	"slices"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// Under SkipUncoverable, a site that reaches farther into a gap than the others must be in the plan.
// Rounding should not say which of two mirror images that is. So a site's span has a core, which leaves
// out a fringe at its border, and what is lit only because the zones are shrunk. Two spans are
// tied, and count as ending at the same point, if the shorter reaches the end of the longer one's core,
// or if only rounding parts them. The model and the audit both follow this rule.

// In the plane, the fringe of a ball is these shares of its radius and of the edge's greatest extent
// along an axis. The checker of proofs has the same.
const fringeOfRadius, fringeOfEdge = 1e-13, 4e-15

// blur returns the share of the edge by which rounding may move the border of a range.
func (e *edgePath) blur(radius float64) float64 {
	const ofEdge = 5e-16
	length := fringeOfRadius * radius * e.reach
	if e.geographic {
		length += 2 * geodesic.Noise
	}
	return ofEdge + length/e.length()
}

// core returns the part of an edge in the core of site k's range, whatever the zones. It returns the whole
// edge if there is no such part or no point may be skipped, and where the range is no ball of the plane.
func (r *ranges) core(k int, edge *edgePath) geom.Span {
	whole := geom.Span{Hi: 1}
	if edge.geographic || !r.problem.SkipUncoverable || r.problem.Sites[r.sites[k].site].Shape != nil {
		return whole
	}
	extent := 0.0
	for i, x := range edge.segment.A {
		extent = max(extent, math.Abs(edge.segment.B[i]-x))
	}
	ball := r.balls[k]
	ball.Radius = max(0, ball.Radius*(1-fringeOfRadius)-fringeOfEdge*extent)
	if span := ball.Span(edge.segment); span.Lo < span.Hi {
		return span
	}
	return whole
}

func (s siteSpan) core() geom.Span {
	return geom.Span{Lo: s.Lo + s.startFringe, Hi: s.Hi - s.endFringe}
}

// tie moves each event of the loaded edge outwards to the one that it is tied with.
func (c *cutter) tie(path *edgePath) {
	c.tieOneWay(path, slices.All(c.events), true)
	c.tieOneWay(path, slices.Backward(c.events), false)
}

// tieOneWay ties the events at which spans start, or else those at which they end. It is given
// the events from the outside in.
func (c *cutter) tieOneWay(path *edgePath, events iter.Seq2[int, event], enters bool) {
	var outermost *event // of the events that are tied so far
	var fringe float64   // from there to the first of their cores
	for k, e := range events {
		if e.enters != enters {
			outermost = nil
			continue
		}
		if outermost != nil {
			depth := math.Abs(e.at - outermost.at)
			if depth <= fringe || depth <= path.blur(c.ranges.problem.Sites[e.site].Radius) {
				c.events[k].at = outermost.at
				fringe = min(fringe, depth+e.fringe)
				continue
			}
		}
		outermost, fringe = &c.events[k], e.fringe
	}
}

// isTie reports whether a span that so many chosen sites leave short is excused: another chosen site
// ends beside it, and is tied with the candidates that reach farther.
func (a *auditor) isTie(span geom.Span, chosen, wind int) bool {
	if !a.problem.SkipUncoverable {
		return false
	}
	// These run from the nearest end of a chosen range on either side, and over the span.
	fromBefore, fromAfter := geom.Span{Lo: -1, Hi: span.Hi}, geom.Span{Lo: span.Lo, Hi: 2}
	for _, s := range a.ofWind {
		var beyond float64
		switch {
		case s.Hi <= span.Lo:
			beyond = span.Hi - s.Hi
			fromBefore.Lo = max(fromBefore.Lo, s.Hi)
		case s.Lo >= span.Hi:
			beyond = s.Lo - span.Lo
			fromAfter.Hi = min(fromAfter.Hi, s.Lo)
		default:
			continue
		}
		if beyond <= a.path.blur(a.chosen[wind].problem.Sites[s.site].Radius) {
			return true
		}
	}
	return fromBefore.Lo >= 0 && a.hasFewCores(fromBefore, chosen) || fromAfter.Hi <= 1 && a.hasFewCores(fromAfter, chosen)
}

// hasFewCores reports whether at most so many candidates have their cores on a span.
func (a *auditor) hasFewCores(span geom.Span, most int) bool {
	count := 0
	for _, s := range a.spans {
		if core := s.core(); core.Lo < span.Hi && span.Lo < core.Hi {
			count++
		}
		if count > most {
			return false
		}
	}
	return true
}
