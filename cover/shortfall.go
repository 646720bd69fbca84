package cover

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/tuning"
)

const (
	// earthsDiffer is a limit on the share by which a length differs between the two
	// Earths, and on that of an edge's length by which its points do.
	earthsDiffer = 0.01
	// shortfallAccuracy is the share by which the worst point of a shortfall may be understated.
	shortfallAccuracy = 1e-6
)

// A Shortfall is the part of a network that a plan covers on the sphere, but
// not on the ellipsoid, or not as often.
type Shortfall struct {
	Length float64
	// Farthest is the point of it that is most out of range, or nil if there is no shortfall.
	Farthest geom.Point
	// Site is the index in Plan.Sites of the one that comes nearest to making up
	// for that point, and Distance is the geodesic from there. In a wind, or on an edge with
	// its own reach, it is the site's radius plus the way from the point to its range.
	Site     int
	Distance float64
}

// ShortfallOnWGS84 measures a plan of a geographic problem on both Earths. It takes
// the plan's centres and radii as they are, and time of the order of [Verify].
func ShortfallOnWGS84(problem Problem, plan Plan) (Shortfall, error) {
	if !problem.Geographic {
		return Shortfall{}, fmt.Errorf("a planar problem cannot be measured on %s", WGS84)
	}
	sphere := Problem{Network: problem.Network, Times: problem.Times, Geographic: true,
		Winds: problem.Winds, Airspeed: problem.Airspeed, Reach: problem.Reach, EdgeTimes: problem.EdgeTimes, NoFly: problem.NoFly}
	for _, c := range plan.Sites {
		sphere.Sites = append(sphere.Sites, Site{Center: c.Center, Radius: c.Radius})
	}
	ellipsoid := sphere
	ellipsoid.Earth = WGS84
	if err := ellipsoid.Validate(); err != nil {
		return Shortfall{}, err
	}
	ellipsoid.NoFly = nil // shadows are taken from the sphere
	spheres, ellipsoids := rangesByWind(&sphere, sphere.candidates(), Tolerance), rangesByWind(&ellipsoid, sphere.candidates(), Tolerance)
	parts, err := inParts(len(problem.Network.Edges), problem.partCount(), tuning.Threads(0), func(from, to int) (*remeasurer, error) {
		m := &remeasurer{}
		m.edges(from, to, fork(spheres...), fork(ellipsoids...))
		return m, nil
	})
	var worst remeasurer
	length := 0.0
	for _, m := range parts {
		length += m.Length
		if m.Farthest != nil && (worst.Farthest == nil || m.excess > worst.excess) {
			worst = *m
		}
	}
	worst.Length = length
	return worst.Shortfall, err
}

// A remeasurer compares the ranges of a plan's sites on the two Earths, one wind at a time.
type remeasurer struct {
	Shortfall
	sphere, ellipsoid *ranges
	excess            float64 // of Distance over the radius
	spans             []siteSpan
	marks             []mark
	short             []mark // of the edge, in all winds

	// These describe the stretch that is being searched.
	path edgePath
	arc  edgePath // the same edge on the sphere
	near []int    // the sites that may matter
	need int      // how many of them
}

// edges measures a run of the edges, given the ranges on the two Earths in each wind.
func (m *remeasurer) edges(from, to int, spheres, ellipsoids []*ranges) {
	for e := from; e < to; e++ {
		m.path, m.arc = ellipsoids[0].problem.edgePath(e), spheres[0].problem.edgePath(e)
		m.short = m.short[:0]
		for wind := range spheres {
			m.sphere, m.ellipsoid = spheres[wind], ellipsoids[wind]
			m.edge(e, wind == 0)
		}
		for span, now := range levels(m.short) {
			if now.chosen > 0 {
				m.Length += (span.Hi - span.Lo) * m.path.length()
			}
		}
	}
}

// edge marks the shortfall of one edge. Points of the two Earths are matched by their share of its length.
func (m *remeasurer) edge(e int, isFirstWind bool) {
	p, hasZones := m.ellipsoid.problem, m.sphere.goals != nil
	m.spans = m.ellipsoid.spans(m.spans[:0], &m.path)
	arc := &m.arc
	m.marks = m.marks[:0]
	if hasZones && isFirstWind { // all winds share the route, which must serve the ellipsoid's longer flights too
		m.sphere.load(arc)
		m.sphere.route.Load(arc.segment.A, arc.segment.B, (1+earthsDiffer)*arc.reach*m.sphere.growth+earthsDiffer*arc.length())
	}
	for _, s := range m.spans {
		for _, lit := range m.sphere.unshaded(int(s.site), s.Span) {
			m.marks = markChosen(m.marks, []siteSpan{{Span: lit.Span, site: s.site}})
		}
	}
	if !isShort(m.marks, p.timesOn(e)) {
		return
	}
	m.spans = m.sphere.spans(m.spans[:0], arc)
	for span, now := range levels(p.markCandidates(m.marks, m.spans)) {
		if m.need = min(now.candidates, p.timesOn(e)); now.chosen < m.need {
			m.short = markChosen(m.short, []siteSpan{{Span: span}})
			start := asPoint(m.path.line.At(span.Lo))
			pad := (span.Hi-span.Lo)*m.path.length() + earthsDiffer*(m.path.reach*m.ellipsoid.growth+m.path.length()) + (m.path.reach-m.ellipsoid.least)*m.ellipsoid.growth
			m.near = m.ellipsoid.index.Along(m.near[:0], geom.Segment{A: start, B: start}, pad)
			m.near = slices.DeleteFunc(m.near, func(k int) bool { return !m.sees(k, span) })
			m.search(m.look(span.Lo), m.look(span.Hi), maxHalvings)
		}
	}
}

// sees reports whether no zone hides a site from any of a span of the edge.
func (m *remeasurer) sees(site int, span geom.Span) bool {
	lit := m.sphere.unshaded(site, span)
	return len(lit) == 1 && lit[0].Span == span
}

// A sighting is a point of an edge, with the sites that come nearest to covering it,
// and by how much the last of them fails to.
type sighting struct {
	t, excess float64
	sites     []int
}

// look records the point at parameter t, if it is the worst so far.
func (m *remeasurer) look(t float64) sighting {
	place, excess := m.path.line.At(t), make(map[int]float64, len(m.near))
	for _, k := range m.near {
		excess[k] = m.beyond(k, place)
	}
	slices.SortFunc(m.near, func(a, b int) int { return cmp.Or(cmp.Compare(excess[a], excess[b]), a-b) })
	last := m.near[m.need-1]
	if m.Farthest == nil || excess[last] > m.excess {
		m.Farthest, m.Site, m.Distance, m.excess = m.path.at(t), last, m.ellipsoid.problem.Sites[last].Radius+excess[last], excess[last]
	}
	return sighting{t, excess[last], slices.Sorted(slices.Values(m.near[:m.need]))}
}

// beyond returns the way from a place to a site's range, which is negative within that.
func (m *remeasurer) beyond(site int, place r3.Vector) float64 {
	m.ellipsoid.setReach(site, m.path.reach)
	center, _ := m.ellipsoid.discs[site].Ball()
	return geodesic.WGS84.Distance(place, center) - m.ellipsoid.problem.Sites[site].Radius*m.path.reach
}

// search looks for a worse point between two. There is none if the same sites serve both,
// since ranges are convex, and the excess grows no faster than the way along the edge.
func (m *remeasurer) search(a, b sighting, halvings int) {
	most := (a.excess + b.excess + (b.t-a.t)*m.path.length()) / 2
	if halvings > 0 && !slices.Equal(a.sites, b.sites) && most > m.excess*(1+shortfallAccuracy)+geodesic.Noise {
		middle := m.look((a.t + b.t) / 2)
		m.search(a, middle, halvings-1)
		m.search(middle, b, halvings-1)
	}
}
