package cover

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
)

const (
	// postSpacing is the share of a site's radius between posts. Their ranges fall
	// short of the whole border's by at most an eighth of its square: 0.05%.
	postSpacing = 1.0 / 16
	// maxPosts limits the posts of a problem. Each takes some 250 bytes.
	maxPosts = 2_000_000
	// metresPerDegree is at least the length of a degree, anywhere on the Earth.
	metresPerDegree = 111_700
)

var errTooManyPosts = fmt.Errorf("the model is too large: the borders of the regions need more than %d points; use simpler regions or a larger radius", maxPosts)

// A reach finds what the candidates could cover from anywhere in their regions:
// the regions themselves, and the ranges about posts along their borders.
type reach struct {
	problem               *Problem
	fixed, posts          *ranges
	sparse                *ranges // a few of the posts
	fixedSites, postSites []placed
	free                  []int // the sites that may stand anywhere
	confined              []int // those that move in a region
	bounds                *geom.Index
	scratch               []siteSpan
}

func newReach(ctx context.Context, p *Problem) (*reach, error) {
	r := &reach{problem: p}
	var boxes []geom.Box
	fence := newFence(p)
	for _, at := range p.candidates() {
		switch region := p.Sites[at.site].Region; {
		case !p.moves(at.site):
			r.fixedSites = append(r.fixedSites, at)
		case region == nil:
			r.free = append(r.free, at.site)
		default:
			r.confined, boxes = append(r.confined, at.site), append(boxes, region.Bounds())
			if err := fence.enclose(ctx, at.site); err != nil {
				return nil, err
			}
		}
	}
	r.postSites, r.sparse = fence.posts, newRanges(p, fence.sparse(), 0)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	// A post has no tolerance, so that a site can be moved to cover all that it does.
	r.fixed, r.posts, r.bounds = newRanges(p, r.fixedSites, Tolerance), newRanges(p, fence.posts, 0), geom.NewIndex(boxes)
	return r, nil
}

// spans appends the spans of the candidates on an edge. Those of one site do not overlap.
// It may leave some out, if Times others cover the whole edge.
func (r *reach) spans(found []siteSpan, edge *edgePath) []siteSpan {
	if whole, enough := r.wholeSpans(edge); enough {
		return append(found, whole...)
	}
	found = r.fixed.spans(found, edge)
	for _, j := range r.free {
		found = append(found, siteSpan{Span: geom.Span{Hi: 1}, site: int32(j)})
	}
	all, start := r.posts.spans(r.scratch[:0], edge), edge.at(0)
	for _, at := range r.problem.turnsOf(start) {
		for _, k := range r.bounds.Along(nil, geom.Segment{A: at, B: at}, 0) {
			all = append(all, siteSpan{site: int32(r.confined[k])}) // the edge may lie deep inside
		}
	}
	slices.SortFunc(all, func(a, b siteSpan) int { return cmp.Or(int(a.site-b.site), cmp.Compare(a.Lo, b.Lo)) })
	for r.scratch = all; len(all) > 0; {
		own := 1
		for own < len(all) && all[own].site == all[0].site {
			own++
		}
		found, all = r.unite(found, all[:own], edge), all[own:]
	}
	return found
}

// wholeSpans looks at a few posts for sites that cover a whole edge, and reports whether it found Times.
func (r *reach) wholeSpans(edge *edgePath) (whole []siteSpan, enough bool) {
	r.scratch = r.sparse.spans(r.scratch[:0], edge)
	count := 0
	for _, s := range r.scratch {
		if s.Span == (geom.Span{Hi: 1}) && !slices.Contains(whole, s) {
			if whole, count = append(whole, s), count+r.problem.copies(int(s.site)); count >= r.problem.times() {
				return whole, true
			}
		}
	}
	return nil, false
}

// unite appends the union of one site's spans, which are in order, and of the parts
// between them that lie in its region. No border crosses such a part.
func (r *reach) unite(found, spans []siteSpan, edge *edgePath) []siteSpan {
	p, run := r.problem, siteSpan{site: spans[0].site}
	extend := func(next geom.Span) {
		if j := int(run.site); next.Lo > run.Hi && !p.inRegion(j, p.inTurnOf(j, edge.at((run.Hi+next.Lo)/2))) {
			if run.Lo < run.Hi {
				found = append(found, run)
			}
			run.Lo = next.Lo
		}
		run.Hi = max(run.Hi, next.Hi)
	}
	for _, s := range spans {
		extend(s.Span)
	}
	if extend(geom.Span{Lo: 1, Hi: 1}); run.Lo < run.Hi {
		found = append(found, run)
	}
	return found
}

// A fence is the posts along the borders of regions, where those are near the network.
type fence struct {
	problem *Problem
	posts   []placed
	// The network lies within extent of hub.
	hub    geom.Point
	extent float64
}

func newFence(p *Problem) *fence {
	f := &fence{problem: p}
	for e, edge := range p.Network.Edges {
		if e == 0 {
			f.hub = p.Network.Vertices[edge[0]]
		}
		out, along := p.pathBetween(f.hub, p.Network.Vertices[edge[0]]), p.edgePath(e)
		f.extent = max(f.extent, out.length()+along.length())
	}
	return f
}

// enclose adds the posts of site j.
func (f *fence) enclose(ctx context.Context, j int) error {
	rings, err := movable.Outline(f.problem.Sites[j].Region)
	if err != nil {
		return fmt.Errorf("%s: %w", f.problem.siteName(j), err)
	}
	for _, ring := range rings {
		for i := 0; i < len(ring) && f.hub != nil && ctx.Err() == nil; i++ {
			if side := (geom.Segment{A: ring[i], B: ring[(i+1)%len(ring)]}); i == 0 || !slices.Equal(side.A, ring[i-1]) || !slices.Equal(side.A, side.B) {
				f.line(j, side, maxHalvings)
			}
		}
	}
	if len(f.posts) > maxPosts {
		return errTooManyPosts
	}
	return ctx.Err()
}

// line adds the posts of a side, but for its end.
func (f *fence) line(j int, side geom.Segment, halvings int) {
	length, radius := side.Length(), f.problem.Sites[j].Radius
	if f.problem.Geographic {
		length *= metresPerDegree
	}
	const ample = 2 // radii: rounding must not cost a post that is just in range
	switch away := f.problem.pathBetween(f.hub, side.A); {
	case away.length() > f.extent+length+ample*radius || len(f.posts) > maxPosts:
	case length <= postSpacing*radius || halvings == 0:
		f.posts = append(f.posts, placed{j, side.A})
	default:
		middle := side.At(0.5)
		f.line(j, geom.Segment{A: side.A, B: middle}, halvings-1)
		f.line(j, geom.Segment{A: middle, B: side.B}, halvings-1)
	}
}

// sparse returns some of the posts, about a quarter of a radius apart.
func (f *fence) sparse() (few []placed) {
	for _, post := range f.posts {
		if last := len(few) - 1; last >= 0 && few[last].site == post.site {
			if way := f.problem.pathBetween(few[last].center, post.center); way.length() < f.problem.Sites[post.site].Radius/4 {
				continue
			}
		}
		few = append(few, post)
	}
	return few
}

// turnsOf returns a point, and on the Earth its other longitudes.
func (p *Problem) turnsOf(at geom.Point) []geom.Point {
	if !p.Geographic {
		return []geom.Point{at}
	}
	x := math.Remainder(at[0], 360)
	return []geom.Point{{x, at[1]}, {x + 360, at[1]}, {x - 360, at[1]}}
}
