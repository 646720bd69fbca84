package cover

import (
	"math"
	"sync"

	"github.com/slscover/slscover/cover/internal/drift"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// placed is a site standing at a centre.
type placed struct {
	site   int
	center geom.Point
}

// A siteSpan is a part of an edge that one site covers.
type siteSpan struct {
	geom.Span
	site int32
	// The fringes are the lengths at its two ends that lie outside the site's core. They make ties.
	startFringe, endFringe float64
}

// ranges finds which of some placed sites cover which part of an edge, in one wind. It is not safe for
// concurrent use, even beside those of the other winds, but copies made by fork are.
type ranges struct {
	problem *Problem
	sites   []placed
	stretch float64 // the factor on every radius
	drift   drift.Drift
	// By site: its range at the reach for which it was last wanted. In several winds, a range is
	// worked out only when it is first wanted.
	reaches []float64
	balls   []geom.Ball     // in the plane
	caps    []geom.Cap      // on the sphere
	discs   []geodesic.Disc // on the ellipsoid
	*vicinity
}

// indexSlack is the share of a coordinate by which a range's box is grown, so
// that rounding cannot hide the range from the index.
const indexSlack = 1e-14

// rangesByWind indexes the sites, with their radii stretched by 1 + tolerance, and returns their ranges in each wind.
func rangesByWind(p *Problem, sites []placed, tolerance float64) []*ranges {
	return rangesIn(p.drifts(), p, sites, tolerance, newSightlines(p, sites))
}

// windByWind is rangesByWind for a caller that finishes one wind before it takes the next. Each wind has
// its own index, which is tighter than a shared one, and is built when it is first wanted.
func windByWind(p *Problem, sites []placed, tolerance float64) (all []func() *ranges) {
	sight := newSightlines(p, sites)
	for _, d := range p.drifts() {
		all = append(all, sync.OnceValue(func() *ranges { return rangesIn([]drift.Drift{d}, p, sites, tolerance, sight.fork())[0] }))
	}
	return all
}

func rangesIn(drifts []drift.Drift, p *Problem, sites []placed, tolerance float64, sight sightlines) (all []*ranges) {
	v := &vicinity{sightlines: sight, loaded: noEdge, remembers: len(drifts) > 1}
	v.least, _ = p.reachRange()
	mostDrift := 0.0 // as a share of the radius
	for _, d := range drifts {
		all = append(all, &ranges{problem: p, sites: sites, stretch: 1 + tolerance, drift: d, vicinity: v})
		mostDrift = max(mostDrift, d.Share)
	}
	boxes := make([]geom.Box, len(sites))
	for k, at := range sites {
		site, extent := &p.Sites[at.site], 1+mostDrift
		if site.Shape != nil {
			unit := site.Shape.Bounds()
			extent = unit.Min.Distance(unit.Max)
		}
		farthest := extent * site.Radius * (1 + tolerance) * (1 + Tolerance)
		v.growth = max(v.growth, farthest)
		if len(all) == 1 {
			boxes[k] = withSlack(all[0].bounds(k))
		} else {
			boxes[k] = withSlack(geom.Ball{Center: p.inSpace(at.center), Radius: farthest * v.least}.Bounds())
		}
	}
	v.index = geom.NewIndex(boxes)
	return all
}

// newRanges is rangesByWind for a problem that has no winds.
func newRanges(p *Problem, sites []placed, tolerance float64) *ranges {
	return rangesByWind(p, sites, tolerance)[0]
}

// bounds returns a box that holds the range of site k at the least reach.
func (r *ranges) bounds(k int) geom.Box {
	r.setReach(k, r.least)
	switch shape := r.problem.Sites[r.sites[k].site].Shape; {
	case r.discs != nil:
		center, chord := r.discs[k].Ball()
		return geom.Ball{Center: asPoint(center), Radius: chord}.Bounds()
	case r.caps != nil:
		return r.caps[k].Ball().Bounds()
	case shape != nil:
		return shapeBounds(shape, r.sites[k].center, r.balls[k].Radius)
	}
	return r.balls[k].Bounds()
}

// withSlack grows a box in place by indexSlack, and returns it.
func withSlack(box geom.Box) geom.Box {
	for i, lo := range box.Min {
		slack := indexSlack * (math.Abs(lo) + math.Abs(box.Max[i]))
		box.Min[i] -= slack
		box.Max[i] += slack
	}
	return box
}

// allocate makes room for every site's range.
func (r *ranges) allocate() {
	r.reaches = make([]float64, len(r.sites))
	switch {
	case r.problem.onEllipsoid():
		r.discs = make([]geodesic.Disc, len(r.sites))
	case r.problem.Geographic:
		r.caps = make([]geom.Cap, len(r.sites))
	default:
		r.balls = make([]geom.Ball, len(r.sites))
	}
}

// setReach gives site k its range for the edges of some reach.
func (r *ranges) setReach(k int, reach float64) {
	if r.reaches == nil {
		r.allocate()
	} else if r.reaches[k] == reach {
		return
	}
	at := r.sites[k]
	site := &r.problem.Sites[at.site]
	radius := site.Radius * reach * r.stretch
	center := r.drift.Turned(site.North).Center(at.center, radius)
	r.reaches[k] = reach
	switch {
	case r.discs != nil:
		r.discs[k] = geodesic.WGS84.Disc(embed(center), radius)
	case r.caps != nil:
		r.caps[k] = geom.NewCap(center, radius)
	default:
		r.balls[k] = geom.Ball{Center: center, Radius: radius}
	}
}

// fork returns a copy of the ranges in some winds, for another goroutine.
func fork(byWind ...*ranges) []*ranges {
	if byWind == nil {
		return nil
	}
	least, most := byWind[0].problem.reachRange()
	v := byWind[0].fork()
	all := make([]*ranges, len(byWind))
	for wind, r := range byWind {
		own := *r
		own.vicinity = v
		if v.remembers || least < most { // or else every range is worked out, and none will change
			own.reaches, own.balls, own.caps, own.discs = nil, nil, nil, nil
		}
		all[wind] = &own
	}
	return all
}

// spans appends the spans of the sites on an edge, in no particular order. Zones may leave one
// site several. A span of no length is left out: it covers nothing that can be measured.
func (r *ranges) spans(found []siteSpan, edge *edgePath) []siteSpan {
	r.load(edge)
	for place, k := range r.near {
		span := r.span(k, edge)
		if !(span.Lo < span.Hi) {
			continue
		}
		core := r.core(k, edge)
		for _, lit := range r.lights(place, span) {
			found = append(found, siteSpan{lit.Span, int32(r.sites[k].site), max(lit.StartBlur, core.Lo-lit.Lo), max(lit.EndBlur, lit.Hi-core.Hi)})
		}
	}
	return found
}

// span returns the part of an edge in the range of site k, whatever the zones.
func (r *ranges) span(k int, edge *edgePath) geom.Span {
	r.setReach(k, edge.reach)
	switch {
	case edge.line != nil:
		lo, hi := r.discs[k].Span(edge.line)
		return geom.Span{Lo: lo, Hi: hi}
	case edge.geographic:
		return r.caps[k].Span(edge.arc)
	}
	if shape := r.problem.Sites[r.sites[k].site].Shape; shape != nil {
		return shapeSpan(shape, r.balls[k].Center, r.balls[k].Radius, edge.segment)
	}
	return r.balls[k].Span(edge.segment)
}

// blame appends the zones that hold some of a span of an edge, or hide a site that is in range of it.
func (r *ranges) blame(zones []int, edge *edgePath, within geom.Span) []int {
	r.load(edge)
	r.route.Load(edge.segment.A, edge.segment.B, edge.reach*r.growth)
	r.shadows = r.route.Inside(r.shadows[:0])
	for _, k := range r.near {
		if span := r.span(k, edge); span.Lo < span.Hi {
			r.shadows = r.route.Shadows(r.shadows, &r.goals[k], span)
		}
	}
	for _, s := range r.shadows {
		if min(s.Hi, within.Hi)-max(s.Lo, within.Lo) > Tolerance*(within.Hi-within.Lo) {
			zones = append(zones, s.Zone)
		}
	}
	return zones
}

// shapeSpan returns the part of s in center + scale × shape.
func shapeSpan(shape geom.Shape, center geom.Point, scale float64, s geom.Segment) geom.Span {
	local := geom.Segment{A: make(geom.Point, len(center)), B: make(geom.Point, len(center))}
	for i, c := range center {
		local.A[i], local.B[i] = (s.A[i]-c)/scale, (s.B[i]-c)/scale
	}
	span := shape.Span(local)
	return geom.Span{Lo: max(span.Lo, 0), Hi: min(span.Hi, 1)}
}

// shapeBounds returns a box that holds center + scale × shape.
func shapeBounds(shape geom.Shape, center geom.Point, scale float64) geom.Box {
	unit := shape.Bounds()
	box := geom.Box{Min: make(geom.Point, len(center)), Max: make(geom.Point, len(center))}
	for i, c := range center {
		box.Min[i], box.Max[i] = c+scale*unit.Min[i], c+scale*unit.Max[i]
	}
	return box
}
