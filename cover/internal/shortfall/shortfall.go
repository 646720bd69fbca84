// Package shortfall finds what some discs cover on the sphere, but not on the ellipsoid or not as often.
// Points of the two Earths are matched by their share of an edge's length.
package shortfall

import (
	"cmp"
	"slices"

	"github.com/slscover/slscover/cover/internal/demand"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/reach/disc"
	"github.com/slscover/slscover/cover/internal/reach/zones"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/cover/internal/tally"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// earthsDiffer is a limit on the share by which a length differs between the two
	// Earths, and on that of an edge's length by which its points do.
	earthsDiffer = 0.01
	// accuracy is the share by which the worst point may be understated.
	accuracy = 1e-6
	// maxHalvings ends a bisection once it is down to the last digits.
	maxHalvings = 50
)

// An Earth is a network and the discs of some sites on one surface.
type Earth struct {
	Demand *demand.Demand
	Discs  *disc.Reach
}

// A Shortfall is the length that is short. Farthest is its worst point, or nil if there is none. That lies
// so far Beyond the range of the site in some Place, which comes nearest to making up for it.
type Shortfall struct {
	Length   float64
	Farthest geom.Point
	Place    int
	Beyond   float64
}

// Measure compares two Earths. The zones may be nil. Their shadows are taken from the sphere.
func Measure(sphere, ellipsoid Earth, shade *zones.Reach, sites []reach.Placed, threads int) Shortfall {
	scale := reach.Scale{Factor: 1, Tolerance: task.Tolerance}
	onSphere, discs := sphere.Discs.Field(sites, scale), ellipsoid.Discs.NewField(sites, scale)
	var shaded *zones.Field
	if shade != nil {
		onSphere, shaded = shade.Shade(onSphere, sites), shade.Shade(roomy{discs}, sites)
	}
	parts, _ := demand.InParts(sphere.Demand, sphere.Discs.Scenarios(), threads, func(from, to int) (Shortfall, error) {
		m := measurer{onSphere: onSphere.Fork(), discs: discs.Copy()}
		m.onEllipsoid = m.discs
		if shaded != nil {
			m.shaded = shaded.Over(roomy{m.discs})
			m.onEllipsoid = m.shaded
		}
		for e := from; e < to; e++ {
			m.arc, m.line = sphere.Demand.Edge(e), ellipsoid.Demand.Edge(e)
			m.measure(sphere.Demand.TimesOn(e))
		}
		return m.Shortfall, nil
	})
	var all Shortfall
	for _, part := range parts {
		all.Length += part.Length
		all.consider(part.Farthest, part.Place, part.Beyond)
	}
	return all
}

// consider records a point, unless it is nil, if it is the worst so far.
func (s *Shortfall) consider(point geom.Point, place int, beyond float64) {
	if point != nil && (s.Farthest == nil || beyond > s.Beyond) {
		s.Farthest, s.Place, s.Beyond = point, place, beyond
	}
}

// roomy is a field of the ellipsoid whose flights are measured on the sphere, where they may be longer.
type roomy struct{ reach.Field }

func (r roomy) Farthest(edge *surface.Edge) float64 {
	return (1+earthsDiffer)*r.Field.Farthest(edge) + earthsDiffer*edge.Length()
}

// A measurer compares the Earths on a run of the edges.
type measurer struct {
	Shortfall
	onSphere, onEllipsoid reach.Field
	// onEllipsoid is made of these. The second is nil without zones.
	discs  *disc.Field
	shaded *zones.Field

	arc, line surface.Edge // the edge in hand, on each Earth
	spans     []reach.SiteSpan
	tally     tally.Tally
	short     []geom.Span // in all winds

	// These describe the stretch that is being searched.
	wind int
	near []int // the places that may matter
	need int   // how many of them
}

// measure adds the shortfall of the edge in hand, whose points should have so many sites.
func (m *measurer) measure(times int) {
	m.short = m.short[:0]
	for m.wind = 0; m.wind < m.discs.Scenarios(); m.wind++ {
		m.spans = m.onEllipsoid.Spans(m.spans[:0], &m.line, m.wind)
		m.tally.Reset()
		m.tally.AddChosen(m.spans)
		if !m.tally.IsShort(times) {
			continue
		}
		m.spans = m.onSphere.Spans(m.spans[:0], &m.arc, m.wind)
		for _, s := range m.spans {
			m.tally.AddCandidates(s.Span, 1)
		}
		for span, count := range m.tally.Counts() {
			m.need = min(count.Candidates, times)
			if count.Chosen < m.need {
				m.short = append(m.short, span)
				m.searchSpan(span)
			}
		}
	}
	for _, span := range tally.Union(m.short) {
		m.Length += (span.Hi - span.Lo) * m.line.Length()
	}
}

// searchSpan looks for the worst point of a span that is short.
func (m *measurer) searchSpan(span geom.Span) {
	start := surface.Ellipsoid.InSpace(m.line.At(span.Lo))
	distance := (span.Hi-span.Lo)*m.line.Length() + earthsDiffer*(m.discs.Farthest(&m.line)+m.line.Length())
	m.near = m.discs.Near(m.near[:0], &m.line, geom.Segment{A: start, B: start}, distance)
	if m.shaded != nil {
		m.near = slices.DeleteFunc(m.near, func(place int) bool { return !m.shaded.Sees(&m.line, place, span) })
	}
	m.search(m.look(span.Lo), m.look(span.Hi), maxHalvings)
}

// A sighting is a point of an edge, with the sites that come nearest to covering it,
// and by how much the last of them fails to.
type sighting struct {
	t, beyond float64
	places    []int
}

// look records the point at parameter t, if it is the worst so far.
func (m *measurer) look(t float64) sighting {
	point := m.line.At(t)
	inSpace, beyond := surface.Ellipsoid.InSpace(point), make(map[int]float64, len(m.near))
	for _, place := range m.near {
		beyond[place] = m.discs.Beyond(place, &m.line, m.wind, inSpace)
	}
	slices.SortFunc(m.near, func(a, b int) int { return cmp.Or(cmp.Compare(beyond[a], beyond[b]), a-b) })
	last := m.near[m.need-1]
	m.consider(point, last, beyond[last])
	return sighting{t, beyond[last], slices.Sorted(slices.Values(m.near[:m.need]))}
}

// search looks for a worse point between two. There is none if the same sites serve both,
// since discs are convex, and the way beyond one grows no faster than the way along the edge.
func (m *measurer) search(a, b sighting, halvings int) {
	most := (a.beyond + b.beyond + (b.t-a.t)*m.line.Length()) / 2
	if halvings > 0 && !slices.Equal(a.places, b.places) && most > m.Beyond*(1+accuracy)+geodesic.Noise {
		middle := m.look((a.t + b.t) / 2)
		m.search(a, middle, halvings-1)
		m.search(middle, b, halvings-1)
	}
}
