package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/drift"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// reachAccuracy is the share by which a stretch's radius may exceed the least
	// that would do.
	reachAccuracy = 1e-9
	// maxHalvings ends a bisection once it is down to the last digits. At the edge of a
	// shadow, rounding takes over after shadowHalvings.
	maxHalvings, shadowHalvings = 50, 32
)

// A reachFinder finds the sites nearest to points of the network.
type reachFinder struct {
	problem *Problem
	sites   []placed
	centers []geom.Point // in the index's space
	index   *geom.Index
	drifts  []drift.Drift
	ends    []probe // memory for those of a stretch's parts
	sightlines
}

// A demand is what the points of an edge ask of the sites in one wind.
type demand struct {
	path  edgePath
	drift drift.Drift
	times int
}

// same reports whether a point asks the same under both.
func (d *demand) same(other *demand) bool {
	return d.drift == other.drift && d.times == other.times && d.path.reach == other.path.reach
}

func newReachFinder(p *Problem) *reachFinder {
	f := &reachFinder{problem: p, sites: p.candidates(), drifts: p.drifts()}
	boxes := make([]geom.Box, len(f.sites))
	for k, s := range f.sites {
		f.centers = append(f.centers, p.inSpace(s.center))
		boxes[k] = geom.Box{Min: f.centers[k], Max: f.centers[k]}
	}
	f.index, f.sightlines = geom.NewIndex(boxes), newSightlines(p, f.sites)
	return f
}

// fork returns a finder for another goroutine.
func (f *reachFinder) fork() *reachFinder {
	own := *f
	own.ends, own.sightlines = nil, f.sightlines.fork()
	return &own
}

// inSpace maps a point to a space in which straight distances rank as the problem's
// do. On the ellipsoid that is so only where they are not nearly tied.
func (p *Problem) inSpace(point geom.Point) geom.Point {
	switch {
	case p.onEllipsoid():
		return asPoint(embed(point))
	case p.Geographic:
		return geom.NewCap(point, 0).Ball().Center
	}
	return point
}

// A probe is a point of an edge, with as many sites as it needs: the nearest, or better ones.
type probe struct {
	*demand
	t              float64
	point, inSpace geom.Point
	nearest        []int
	reach          float64 // a radius with which they all cover it: the least, if it is the hardest point so far
}

// close fills in the point of a stretch that is hardest to reach, and how to reach it.
func (f *reachFinder) close(ctx context.Context, s *Stretch, gaps []gap) {
	// The ends of all parts come first, since a high radius spares the search between them.
	ends := f.ends[:0]
	for _, g := range gaps {
		path, times := f.problem.edgePath(g.edge), f.problem.timesOn(g.edge)
		if len(f.sites) < times {
			s.Farthest, s.Nearest, s.Radius = s.Path[0], -1, math.Inf(1)
		}
		for _, part := range g.shortages() {
			if ctx.Err() != nil || math.IsInf(s.Radius, 1) {
				return
			}
			d, before := &demand{path, f.drifts[part.wind], times}, ends[max(0, len(ends)-2):]
			ends = append(ends, f.probe(s, d, part.Lo, before...), f.probe(s, d, part.Hi, before...))
		}
	}
	halvings := maxHalvings
	if f.goals != nil {
		halvings = shadowHalvings
	}
	f.ends = ends
	for ; len(ends) > 0; ends = ends[2:] {
		f.refine(ctx, s, ends[0], ends[1], halvings)
	}
	s.Radius *= 1 + reachAccuracy
	if f.problem.onEllipsoid() {
		s.Radius += geodesic.Noise // which is the larger share of a radius under 50 m
	}
}

// probe looks at a point, unless an earlier probe has, and records it in s if it is the hardest so far.
func (f *reachFinder) probe(s *Stretch, d *demand, t float64, earlier ...probe) probe {
	at := probe{demand: d, t: t, point: d.path.at(t)}
	for _, known := range earlier {
		if slices.Equal(known.point, at.point) && known.same(d) {
			known.demand, known.t = d, t
			return known
		}
	}
	at.inSpace = f.problem.inSpace(at.point)
	at.nearest = f.index.Nearest(at.inSpace, at.times)
	var last int
	last, at.reach = f.farthest(at.nearest, &at, s.Radius)
	if at.reach > s.Radius && (f.problem.onEllipsoid() || at.drift.Share > 0 || f.goals != nil) {
		last = f.rank(&at)
	}
	if at.reach > s.Radius || s.Nearest < 0 && s.Radius == 0 {
		if s.Farthest, s.Nearest, s.Radius = at.point, f.sites[last].site, at.reach; f.goals != nil && math.IsInf(at.reach, 1) {
			s.Nearest = -1
		}
	}
	return at
}

// rank gives a probe the sites that need the least radius, which may not be the nearest.
// It returns the last of them.
func (f *reachFinder) rank(at *probe) (last int) {
	if f.goals != nil && f.route.Goal(at.point).Inside != nil {
		at.reach = math.Inf(1)
		return at.nearest[0]
	}
	// No site needs less than this.
	least := func(k int) float64 {
		distance := f.centers[k].Distance(at.inSpace)
		if f.problem.onEllipsoid() {
			distance = geodesic.WGS84.AtLeast(distance) - geodesic.Noise
		}
		return distance / (1 + at.drift.Share) / at.path.reach
	}
	reach := map[int]float64{}
	for count := at.times + 1; ; count *= 2 {
		rivals := f.index.Nearest(at.inSpace, count)
		all, beyond := len(rivals) < count, least(rivals[len(rivals)-1])
		for rank, k := range rivals {
			if _, known := reach[k]; !known {
				if reach[k] = math.Inf(1); rank < at.times || least(k) <= at.reach {
					reach[k] = f.reach(k, at, 0)
				}
			}
		}
		slices.SortStableFunc(rivals, func(a, b int) int { return cmp.Compare(reach[a], reach[b]) })
		if at.nearest, at.reach = rivals[:at.times], reach[rivals[at.times-1]]; all || beyond > at.reach {
			return rivals[at.times-1]
		}
	}
}

// refine looks for a harder point between two probes. Ranges are convex, so sites that
// reach both reach all between them, unless a zone is in the way.
func (f *reachFinder) refine(ctx context.Context, s *Stretch, a, b probe, halvings int) {
	serves := func(own, other *probe) bool {
		_, reach := f.farthest(own.nearest, other, s.Radius)
		return max(own.reach, reach) <= s.Radius*(1+reachAccuracy) && f.sees(own.nearest, own, other)
	}
	if halvings == 0 || ctx.Err() != nil || f.goals == nil && slices.Equal(a.nearest, b.nearest) || math.IsInf(s.Radius, 1) || serves(&a, &b) || serves(&b, &a) {
		return
	}
	mid := f.probe(s, a.demand, (a.t+b.t)/2)
	f.refine(ctx, s, a, mid, halvings-1)
	f.refine(ctx, s, mid, b, halvings-1)
}

// sees reports whether no zone hides any of some sites from any point between two probes.
func (f *reachFinder) sees(sites []int, a, b *probe) bool {
	return f.goals == nil || !slices.ContainsFunc(sites, func(k int) bool {
		const bend = 2 // no flight is that many times as long as its chord
		f.route.Load(a.point, b.point, bend*max(f.centers[k].Distance(a.inSpace), f.centers[k].Distance(b.inSpace)))
		f.shadows = f.route.Shadows(f.shadows[:0], &f.goals[k], geom.Span{Hi: 1})
		return len(f.shadows) > 0
	})
}

// farthest returns which of the sites needs the largest radius to cover a point, and that radius.
func (f *reachFinder) farthest(sites []int, at *probe, enough float64) (which int, radius float64) {
	for _, k := range sites {
		if reach := f.reach(k, at, enough); reach >= radius {
			which, radius = k, reach
		}
	}
	return which, radius
}

// reach returns the radius that site k needs to cover a point. If that is below
// enough, it may return any radius between the two.
func (f *reachFinder) reach(k int, at *probe, enough float64) float64 {
	if !f.sees([]int{k}, at, at) {
		return math.Inf(1)
	}
	return f.rangeFrom(k, at, enough*at.path.reach) / at.path.reach
}

// rangeFrom is reach with no zones, on an edge whose reach is 1.
func (f *reachFinder) rangeFrom(k int, at *probe, enough float64) float64 {
	inSpace := at.inSpace
	chord := f.centers[k].Distance(inSpace)
	switch site := &f.problem.Sites[f.sites[k].site]; {
	case at.drift.Share > 0 && f.problem.Geographic:
		return at.drift.NeededOnEarth(asVector(f.centers[k]), asVector(inSpace), enough)
	case at.drift.Share > 0:
		return at.drift.Turned(site.North).Needed(f.centers[k], inSpace)
	case f.problem.onEllipsoid():
		if most := geodesic.WGS84.AtMost(chord); most < enough {
			return most
		}
		return geodesic.WGS84.Distance(asVector(inSpace), asVector(f.centers[k]))
	case f.problem.Geographic:
		return 2 * geom.EarthRadius * math.Asin(min(chord/(2*geom.EarthRadius), 1))
	case site.Shape != nil:
		return shapeReach(site, inSpace)
	}
	return chord
}

// shapeReach returns the radius at which a site's shape holds a point. It is
// +Inf if the shape does not extend from the centre in that direction.
func shapeReach(site *Site, point geom.Point) float64 {
	distance, bounds := site.Center.Distance(point), site.Shape.Bounds()
	if distance == 0 {
		return 0
	}
	// At this scale the shape ends short of the point, and not far short.
	scale := distance / (2 * bounds.Min.Distance(bounds.Max))
	if span := shapeSpan(site.Shape, site.Center, scale, geom.Segment{A: site.Center, B: point}); span.Hi > 0 {
		return scale / span.Hi
	}
	return math.Inf(1)
}
