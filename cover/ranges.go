package cover

import (
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/drift"
	"github.com/slscover/slscover/cover/internal/nofly"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// placed is a site standing at a centre.
type placed struct {
	site   int
	center geom.Point
}

// An edgePath is the geometry of an edge: a segment, an arc of the sphere, or a
// geodesic of the ellipsoid between the segment's ends.
type edgePath struct {
	segment    geom.Segment
	arc        geom.Arc
	line       *geodesic.Line
	geographic bool
	reach      float64 // the factor on every range
}

func (p *Problem) edgePath(e int) edgePath {
	edge := p.Network.Edges[e]
	path := p.pathBetween(p.Network.Vertices[edge[0]], p.Network.Vertices[edge[1]])
	path.reach = p.reachOn(e)
	return path
}

func (p *Problem) pathBetween(a, b geom.Point) edgePath {
	path := edgePath{segment: geom.Segment{A: a, B: b}, geographic: p.Geographic, reach: 1}
	if p.onEllipsoid() {
		path.line = new(geodesic.WGS84.Line(embed(a), embed(b)))
	} else if p.Geographic {
		path.arc = geom.NewArc(a, b)
	}
	return path
}

func (e *edgePath) length() float64 {
	switch {
	case e.line != nil:
		return e.line.Length()
	case e.geographic:
		return e.arc.Length()
	}
	return e.segment.Length()
}

func (e *edgePath) at(t float64) geom.Point {
	switch {
	case e.line != nil:
		return onLine(e.line, e.segment, t)
	case e.geographic:
		return e.arc.At(t)
	}
	return e.segment.At(t)
}

// A siteSpan is a part of an edge that one site covers.
type siteSpan struct {
	geom.Span
	site int32
	// The fringes are the lengths at its two ends that lie outside the site's core. They make ties.
	startFringe, endFringe float64
}

// ranges finds which of some placed sites cover which part of an edge, in one wind. It is
// not safe for concurrent use, but copies made by fork are.
type ranges struct {
	problem *Problem
	sites   []placed
	stretch float64 // the factor on every radius
	drift   drift.Drift
	// By site: its range at the reach for which it was last wanted.
	reaches []float64
	balls   []geom.Ball     // in the plane
	caps    []geom.Cap      // on the sphere
	discs   []geodesic.Disc // on the ellipsoid
	// index holds the ranges at the least reach. One more of reach adds at most growth to any.
	index         *geom.Index
	least, growth float64
	near          []int
	sightlines
}

// sightlines is the part of a ranges that knows of no-fly zones. Its route has no map if there are none.
type sightlines struct {
	route   nofly.Route
	goals   []nofly.Goal // by site
	shadows []nofly.Shadow
	lit     []nofly.Light
}

func newSightlines(p *Problem, sites []placed) sightlines {
	s := sightlines{route: nofly.Route{Map: p.zones()}}
	for k := 0; k < len(sites) && s.route.Map != nil; k++ {
		s.goals = append(s.goals, s.route.Goal(sites[k].center))
	}
	return s
}

// indexSlack is the share of a coordinate by which a range's box is grown, so
// that rounding cannot hide the range from the index.
const indexSlack = 1e-14

// rangesByWind indexes the sites in each wind, with their radii stretched by 1 + tolerance.
func rangesByWind(p *Problem, sites []placed, tolerance float64) (all []*ranges) {
	sight := newSightlines(p, sites)
	for _, d := range p.drifts() {
		r := &ranges{problem: p, sites: sites, stretch: 1 + tolerance, drift: d, sightlines: sight, reaches: make([]float64, len(sites))}
		r.build()
		all = append(all, r)
	}
	return all
}

// newRanges is rangesByWind for a problem that has no winds.
func newRanges(p *Problem, sites []placed, tolerance float64) *ranges {
	return rangesByWind(p, sites, tolerance)[0]
}

func (r *ranges) build() {
	p, boxes := r.problem, make([]geom.Box, len(r.sites))
	switch r.least, _ = p.reachRange(); {
	case p.onEllipsoid():
		r.discs = make([]geodesic.Disc, len(boxes))
	case p.Geographic:
		r.caps = make([]geom.Cap, len(boxes))
	default:
		r.balls = make([]geom.Ball, len(boxes))
	}
	for k, s := range r.sites {
		site, extent := &p.Sites[s.site], 1+r.drift.Share
		switch r.setReach(k, r.least); {
		case r.discs != nil:
			center, chord := r.discs[k].Ball()
			boxes[k] = geom.Ball{Center: asPoint(center), Radius: chord}.Bounds()
		case r.caps != nil:
			boxes[k] = r.caps[k].Ball().Bounds()
		case site.Shape != nil:
			unit := site.Shape.Bounds()
			boxes[k], extent = shapeBounds(site.Shape, s.center, r.balls[k].Radius), unit.Min.Distance(unit.Max)
		default:
			boxes[k] = r.balls[k].Bounds()
		}
		r.growth = max(r.growth, extent*site.Radius*r.stretch*(1+Tolerance))
		for i, lo := range boxes[k].Min {
			slack := indexSlack * (math.Abs(lo) + math.Abs(boxes[k].Max[i]))
			boxes[k].Min[i] -= slack
			boxes[k].Max[i] += slack
		}
	}
	r.index = geom.NewIndex(boxes)
}

// setReach gives site k its range for the edges of some reach.
func (r *ranges) setReach(k int, reach float64) {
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

func (r *ranges) fork() *ranges {
	own := *r
	own.near, own.sightlines = nil, sightlines{route: nofly.Route{Map: r.route.Map}, goals: r.goals}
	if least, most := r.problem.reachRange(); least < most {
		own.reaches, own.balls, own.caps, own.discs = slices.Clone(r.reaches), slices.Clone(r.balls), slices.Clone(r.caps), slices.Clone(r.discs)
	}
	return &own
}

// spans appends the spans of the sites on an edge, in no particular order. Zones may leave one
// site several. A span of no length is left out: it covers nothing that can be measured.
func (r *ranges) spans(found []siteSpan, edge *edgePath) []siteSpan {
	r.load(edge)
	for _, k := range r.near {
		span := r.span(k, edge)
		if !(span.Lo < span.Hi) {
			continue
		}
		core := r.core(k, edge)
		for _, lit := range r.unshaded(k, span) {
			found = append(found, siteSpan{lit.Span, int32(r.sites[k].site), max(lit.StartBlur, core.Lo-lit.Lo), max(lit.EndBlur, lit.Hi-core.Hi)})
		}
	}
	return found
}

// unshaded returns the parts of a span of the loaded route from which site k can be reached.
func (s *sightlines) unshaded(k int, span geom.Span) []nofly.Light {
	if s.goals == nil {
		s.lit = append(s.lit[:0], nofly.Light{Span: span})
		return s.lit
	}
	s.shadows = s.route.Shadows(s.shadows[:0], &s.goals[k], span)
	s.lit = nofly.Lit(s.lit[:0], span, s.shadows)
	return s.lit
}

// load finds the sites and the zones that are near an edge.
func (r *ranges) load(edge *edgePath) {
	switch pad := (edge.reach - r.least) * r.growth; {
	case edge.line != nil:
		from, to, bulge := edge.line.Chord()
		r.near = r.index.Along(r.near[:0], geom.Segment{A: asPoint(from), B: asPoint(to)}, pad+bulge)
	case edge.geographic:
		chord, bulge := edge.arc.Chord()
		r.near = r.index.Along(r.near[:0], chord, pad+bulge+indexSlack*geom.EarthRadius)
	default:
		r.near = r.index.Along(r.near[:0], edge.segment, pad)
	}
	if r.goals != nil && len(r.near) > 0 {
		r.route.Load(edge.segment.A, edge.segment.B, edge.reach*r.growth)
	}
}

// span returns the part of an edge in the range of site k, whatever the zones.
func (r *ranges) span(k int, edge *edgePath) geom.Span {
	if r.reaches[k] != edge.reach {
		r.setReach(k, edge.reach)
	}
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
