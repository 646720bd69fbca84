package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/geom"
)

const (
	// reachAccuracy is the share by which a stretch's radius may exceed the least
	// that would do.
	reachAccuracy = 1e-9
	// maxHalvings ends a bisection once it is down to the last digits.
	maxHalvings = 50
)

// diagnose turns the gaps into stretches, each with the radius that closes it,
// the largest first.
func (p *Problem) diagnose(ctx context.Context, gaps []gap) ([]Stretch, error) {
	if len(gaps) == 0 {
		return nil, nil
	}
	stretches, finder := p.stretches(gaps), newReachFinder(p)
	for i := range stretches {
		if finder.close(ctx, &stretches[i]); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	slices.SortStableFunc(stretches, func(a, b Stretch) int { return cmp.Compare(b.Radius, a.Radius) })
	return stretches, nil
}

// A reachFinder finds the sites nearest to points of the network.
type reachFinder struct {
	problem *Problem
	sites   []placed
	centers []geom.Point // in the index's space
	index   *geom.Index
}

func newReachFinder(p *Problem) *reachFinder {
	f := &reachFinder{problem: p, sites: p.candidates()}
	boxes := make([]geom.Box, len(f.sites))
	for k, s := range f.sites {
		f.centers = append(f.centers, f.inSpace(s.center))
		boxes[k] = geom.Box{Min: f.centers[k], Max: f.centers[k]}
	}
	f.index = geom.NewIndex(boxes)
	return f
}

// inSpace maps a point to a space in which straight distances rank as the problem's do.
func (f *reachFinder) inSpace(point geom.Point) geom.Point {
	if f.problem.Geographic {
		return geom.NewCap(point, 0).Ball().Center
	}
	return point
}

// A probe is a point of a stretch, with the Times sites nearest to it.
type probe struct {
	t       float64
	inSpace geom.Point
	nearest []int
	reach   float64 // the radius with which they all cover it
}

// close fills in the point of s that is hardest to reach, and how to reach it.
func (f *reachFinder) close(ctx context.Context, s *Stretch) {
	s.Farthest, s.Nearest, s.Radius = s.Path[0], -1, math.Inf(1)
	if len(f.sites) < f.problem.times() {
		return
	}
	s.Radius = 0
	probes := make([]probe, len(s.Path))
	for i := 0; i < len(probes) && ctx.Err() == nil; i++ {
		probes[i] = f.probe(s, s.Path[i], 0)
	}
	for i := 1; i < len(probes) && ctx.Err() == nil; i++ {
		a, b := probes[i-1], probes[i]
		b.t = 1
		f.refine(s, i, a, b, maxHalvings)
	}
	s.Radius *= 1 + reachAccuracy
}

// probe looks at a point, and records it in s if it is the hardest so far.
func (f *reachFinder) probe(s *Stretch, point geom.Point, t float64) probe {
	at := probe{t: t, inSpace: f.inSpace(point)}
	at.nearest = f.index.Nearest(at.inSpace, f.problem.times())
	var last int
	if last, at.reach = f.farthest(at.nearest, at.inSpace); at.reach > s.Radius || s.Nearest < 0 {
		s.Farthest, s.Nearest, s.Radius = point, f.sites[last].site, at.reach
	}
	return at
}

// refine looks for a harder point between two probes of the path's given leg.
// Ranges are convex, so sites that reach both probes reach all between them.
func (f *reachFinder) refine(s *Stretch, leg int, a, b probe, halvings int) {
	_, aToB := f.farthest(a.nearest, b.inSpace)
	_, bToA := f.farthest(b.nearest, a.inSpace)
	if halvings == 0 || min(max(a.reach, aToB), max(b.reach, bToA)) <= s.Radius*(1+reachAccuracy) {
		return
	}
	path, t := f.problem.pathBetween(s.Path[leg-1], s.Path[leg]), (a.t+b.t)/2
	mid := f.probe(s, path.at(t), t)
	f.refine(s, leg, a, mid, halvings-1)
	f.refine(s, leg, mid, b, halvings-1)
}

// farthest returns which of the sites needs the largest radius to cover a point, and that radius.
func (f *reachFinder) farthest(sites []int, inSpace geom.Point) (which int, radius float64) {
	for _, k := range sites {
		reach := f.centers[k].Distance(inSpace)
		if f.problem.Geographic {
			reach = 2 * geom.EarthRadius * math.Asin(min(reach/(2*geom.EarthRadius), 1))
		} else if site := &f.problem.Sites[f.sites[k].site]; site.Shape != nil {
			reach = shapeReach(site, inSpace)
		}
		if reach >= radius {
			which, radius = k, reach
		}
	}
	return which, radius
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
