package cover

import (
	"github.com/slscover/slscover/cover/internal/nofly"
	"github.com/slscover/slscover/geom"
)

// A vicinity finds the sites and the zones that are near one edge at a time. That does not depend
// on the wind, so the ranges in all winds share one.
type vicinity struct {
	// index holds the ranges at the least reach. One more of reach adds at most growth to any.
	index         *geom.Index
	least, growth float64
	sightlines
	near []int // the sites that may reach the edge
	// With several winds, it remembers which edge is loaded and the view of each site that is near.
	remembers bool
	loaded    int
	views     []view
}

// A view is the shadows that hide one site from some span of the loaded edge.
type view struct {
	span    geom.Span
	shadows []nofly.Shadow
}

// sightlines knows of no-fly zones. Its route has no map if there are none.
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

func (s *sightlines) fork() sightlines {
	return sightlines{route: nofly.Route{Map: s.route.Map}, goals: s.goals}
}

func (v *vicinity) fork() *vicinity {
	return &vicinity{index: v.index, least: v.least, growth: v.growth, sightlines: v.sightlines.fork(), remembers: v.remembers, loaded: noEdge}
}

// load finds the sites and the zones that are near an edge.
func (v *vicinity) load(edge *edgePath) {
	if v.remembers && edge.number != noEdge && edge.number == v.loaded {
		return
	}
	switch pad := (edge.reach - v.least) * v.growth; {
	case edge.line != nil:
		from, to, bulge := edge.line.Chord()
		v.near = v.index.Along(v.near[:0], geom.Segment{A: asPoint(from), B: asPoint(to)}, pad+bulge)
	case edge.geographic:
		chord, bulge := edge.arc.Chord()
		v.near = v.index.Along(v.near[:0], chord, pad+bulge+indexSlack*geom.EarthRadius)
	default:
		v.near = v.index.Along(v.near[:0], edge.segment, pad)
	}
	v.loaded = edge.number
	if v.goals == nil || len(v.near) == 0 {
		return
	}
	v.route.Load(edge.segment.A, edge.segment.B, edge.reach*v.growth)
	for len(v.views) < len(v.near) {
		v.views = append(v.views, view{})
	}
	for place := range v.near {
		v.views[place].span = geom.Span{Lo: 1}
	}
}

// lights returns the parts of a span of the loaded edge from which a site can be reached. The site
// is given by its place among those that are near.
func (v *vicinity) lights(place int, span geom.Span) []nofly.Light {
	k := v.near[place]
	if v.goals == nil || !v.remembers {
		return v.unshaded(k, span)
	}
	known := &v.views[place]
	if span.Lo < known.span.Lo || span.Hi > known.span.Hi {
		known.span = geom.Span{Lo: min(span.Lo, known.span.Lo), Hi: max(span.Hi, known.span.Hi)}
		known.shadows = v.route.Shadows(known.shadows[:0], &v.goals[k], known.span)
	}
	v.shadows = v.shadows[:0]
	for _, s := range known.shadows {
		s.Lo, s.Hi = max(s.Lo, span.Lo), min(s.Hi, span.Hi)
		if s.Lo < s.Hi {
			v.shadows = append(v.shadows, s)
		}
	}
	v.lit = nofly.Lit(v.lit[:0], span, v.shadows)
	return v.lit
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
