package zones

import (
	"github.com/slscover/slscover/cover/internal/nofly"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/geom"
)

const noEdge = -1

// A Field is a [reach.Field]. Shadows do not depend on the scenario, so it remembers those of the last edge.
type Field struct {
	open  reach.Field
	goals []nofly.Goal // by place

	route  nofly.Route
	loaded int // the edge that the route is
	views  []view
	viewOf []int32 // by place: where among the views its own would be

	// These are only memory.
	spans   []reach.SiteSpan
	shadows []nofly.Shadow
	lights  []nofly.Light
}

// A view is the shadows that hide one site from some span of the loaded edge.
type view struct {
	place   int
	span    geom.Span
	shadows []nofly.Shadow
}

// Field implements [reach.Reach].
func (r *Reach) Field(sites []reach.Placed, scale reach.Scale) reach.Field {
	return r.Shade(r.open.Field(sites, scale), sites)
}

// Shade casts the shadows of the zones on any field of some sites.
func (r *Reach) Shade(open reach.Field, sites []reach.Placed) *Field {
	return newField(open, r.zones, r.goals(sites))
}

func newField(open reach.Field, zones *nofly.Map, goals []nofly.Goal) *Field {
	return &Field{open: open, goals: goals, route: nofly.Route{Map: zones}, loaded: noEdge, viewOf: make([]int32, len(goals))}
}

// Fork implements [reach.Field].
func (f *Field) Fork() reach.Field { return f.Over(f.open.Fork()) }

// Over returns a field that casts the same shadows on another field of the same sites.
func (f *Field) Over(open reach.Field) *Field { return newField(open, f.route.Map, f.goals) }

// Farthest implements [reach.Field].
func (f *Field) Farthest(edge *surface.Edge) float64 { return f.open.Farthest(edge) }

// Spans implements [reach.Field].
func (f *Field) Spans(found []reach.SiteSpan, edge *surface.Edge, scenario int) []reach.SiteSpan {
	f.spans = f.open.Spans(f.spans[:0], edge, scenario)
	for _, s := range f.spans {
		shadows := f.shadowsOn(edge, int(s.Place), s.Span)
		if len(shadows) == 0 {
			found = append(found, s)
			continue
		}
		blur := edge.Blur(f.Farthest(edge))
		f.lights = nofly.Lit(f.lights[:0], s.Span, shadows)
		for _, light := range f.lights {
			found = append(found, litPart(s, light, blur))
		}
	}
	return found
}

// litPart returns a part of a span. Where it ends at a shadow, its fringe is at least some blur.
func litPart(s reach.SiteSpan, light nofly.Light, blur float64) reach.SiteSpan {
	if light.Lo > s.Lo {
		s.StartFringe = max(blur, light.StartBlur, s.StartFringe-(light.Lo-s.Lo))
	}
	if light.Hi < s.Hi {
		s.EndFringe = max(blur, light.EndBlur, s.EndFringe-(s.Hi-light.Hi))
	}
	s.Span = light.Span
	return s
}

// Sees reports whether no zone hides a site from any of a span of an edge.
func (f *Field) Sees(edge *surface.Edge, place int, span geom.Span) bool {
	return len(f.shadowsOn(edge, place, span)) == 0
}

func (f *Field) load(edge *surface.Edge) {
	if f.loaded != edge.Number {
		f.route.Load(edge.Ends.A, edge.Ends.B, f.Farthest(edge))
		f.loaded = edge.Number
		f.views = f.views[:0]
	}
}

// shadowsOn returns the shadows that hide a site from a span of an edge. They are valid until the next call.
func (f *Field) shadowsOn(edge *surface.Edge, place int, span geom.Span) []nofly.Shadow {
	f.load(edge)
	known := f.view(place)
	if span.Lo < known.span.Lo || span.Hi > known.span.Hi {
		known.span = geom.Span{Lo: min(span.Lo, known.span.Lo), Hi: max(span.Hi, known.span.Hi)}
		known.shadows = f.route.Shadows(known.shadows[:0], &f.goals[place], known.span)
	}
	f.shadows = f.shadows[:0]
	for _, s := range known.shadows {
		s.Lo, s.Hi = max(s.Lo, span.Lo), min(s.Hi, span.Hi)
		if s.Lo < s.Hi {
			f.shadows = append(f.shadows, s)
		}
	}
	return f.shadows
}

// view returns what is known of a site's shadows on the loaded edge. At first that is of an empty span.
func (f *Field) view(place int) *view {
	if k := int(f.viewOf[place]); k < len(f.views) && f.views[k].place == place {
		return &f.views[k]
	}
	k := len(f.views)
	if k < cap(f.views) {
		f.views = f.views[:k+1] // with the memory of its shadows
	} else {
		f.views = append(f.views, view{})
	}
	f.viewOf[place] = int32(k)
	f.views[k].place = place
	f.views[k].span = geom.Span{Lo: 1}
	return &f.views[k]
}

// blame appends the zones that hold some of a span of an edge, or hide a site that is in range of it.
func (f *Field) blame(zones []int, edge *surface.Edge, scenario int, within geom.Span) []int {
	const leastShare = 1e-9 // of the span: a shadow may overlap it by less through rounding alone
	note := func(shadows []nofly.Shadow) {
		for _, s := range shadows {
			if min(s.Hi, within.Hi)-max(s.Lo, within.Lo) > leastShare*(within.Hi-within.Lo) {
				zones = append(zones, s.Zone)
			}
		}
	}
	f.load(edge)
	f.shadows = f.route.Inside(f.shadows[:0])
	note(f.shadows)
	f.spans = f.open.Spans(f.spans[:0], edge, scenario)
	for _, s := range f.spans {
		note(f.shadowsOn(edge, int(s.Place), s.Span))
	}
	return zones
}
