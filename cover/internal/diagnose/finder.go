package diagnose

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/demand"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// radiusAccuracy is the share by which a stretch's radius may exceed the least that would do.
	radiusAccuracy = 1e-9
	// maxHalvings ends a bisection once it is down to the last digits. At the edge of a
	// shadow, rounding takes over after shadowHalvings.
	maxHalvings, shadowHalvings = 50, 32
)

// A finder looks for the point of a stretch that is hardest to reach. It is not safe for concurrent use.
type finder struct {
	demand    *demand.Demand
	sites     []reach.Placed
	gauge     reach.Gauge
	obstacles reach.Obstructed // the same gauge, or nil
	stretch   Stretch          // in hand, with its hardest point so far
	ends      []probe          // memory for those of its shortages
}

func newFinder(d *demand.Demand, sites []reach.Placed, gauge reach.Gauge) *finder {
	obstacles, _ := gauge.(reach.Obstructed)
	return &finder{demand: d, sites: sites, gauge: gauge, obstacles: obstacles}
}

// A probe is a spot with as many sites as it needs: the nearest, or better ones.
type probe struct {
	*reach.Spot
	places []int
	radius float64 // one with which they all reach it: the least, if it is the hardest spot so far
}

// diagnosed returns the stretch of a run of gaps with its obstacles, its hardest point, and how to reach that.
func (f *finder) diagnosed(ctx context.Context, s Stretch, run []demand.Gap) Stretch {
	f.stretch, f.ends = s, f.ends[:0]
	// The ends of all shortages come first, since a high radius spares the search between them.
	for k := 0; k < len(run) && ctx.Err() == nil; k++ {
		f.visit(&run[k])
	}
	halvings := maxHalvings
	if f.obstacles != nil {
		halvings = shadowHalvings
	}
	for k := 0; k < len(f.ends); k += 2 {
		f.refine(ctx, f.ends[k], f.ends[k+1], halvings)
	}
	f.stretch.Radius *= 1 + radiusAccuracy
	if f.demand.Surface == surface.Ellipsoid {
		f.stretch.Radius += geodesic.Noise // which is the larger share of a radius under 50 m
	}
	return f.stretch
}

// visit finds the obstacles of a gap, and probes the ends of its shortages.
func (f *finder) visit(gap *demand.Gap) {
	s, edge := &f.stretch, f.demand.Edge(gap.Edge)
	if len(f.sites) < f.demand.TimesOn(gap.Edge) && !math.IsInf(s.Radius, 1) {
		s.Farthest, s.Nearest, s.Radius = s.Path[0], -1, math.Inf(1)
	}
	for _, shortage := range gap.Shortages() {
		if f.obstacles != nil {
			s.Obstacles = f.obstacles.Blame(s.Obstacles, &edge, shortage.Scenario, shortage.Span)
			slices.Sort(s.Obstacles)
			s.Obstacles = slices.Compact(s.Obstacles)
		}
		if !math.IsInf(s.Radius, 1) {
			earlier := f.ends[max(0, len(f.ends)-2):]
			f.ends = append(f.ends, f.probe(&edge, shortage.Scenario, shortage.Lo, earlier), f.probe(&edge, shortage.Scenario, shortage.Hi, earlier))
		}
	}
}

// probe looks at a spot, unless an earlier probe has, and records it if it is the hardest so far.
func (f *finder) probe(edge *surface.Edge, scenario int, t float64, earlier []probe) probe {
	s, times := &f.stretch, f.demand.TimesOn(edge.Number)
	at := probe{Spot: &reach.Spot{Edge: edge, Scenario: scenario, T: t, Point: edge.At(t)}}
	for _, known := range earlier {
		if slices.Equal(known.Point, at.Point) && len(known.places) == times && f.gauge.Alike(known.Spot, at.Spot) {
			at.InSpace = known.InSpace
			return probe{at.Spot, known.places, known.radius}
		}
	}
	at.InSpace = f.demand.Surface.InSpace(at.Point)
	var last int
	var isFinal bool
	at.places, isFinal = f.gauge.Nearest(at.Spot, times)
	last, at.radius = f.neediest(at.places, at.Spot)
	if at.radius > s.Radius && !isFinal {
		last = f.rank(&at)
	}
	isFirst := s.Nearest < 0 && s.Radius == 0
	if at.radius > s.Radius || isFirst {
		s.Farthest, s.Nearest, s.Radius = at.Point, f.sites[last].Site, at.radius
		if f.obstacles != nil && math.IsInf(at.radius, 1) {
			s.Nearest = -1
		}
	}
	return at
}

// rank gives a probe the sites that need the least radius, which may not be the nearest.
// It returns the last of them.
func (f *finder) rank(at *probe) (last int) {
	if f.obstacles != nil && f.obstacles.IsBarred(at.Spot) {
		at.radius = math.Inf(1)
		return at.places[0]
	}
	times, needed := len(at.places), map[int]float64{}
	for count := times + 1; ; count *= 2 {
		rivals, _ := f.gauge.Nearest(at.Spot, count)
		isAll := len(rivals) < count
		othersNeed := f.gauge.AtLeast(rivals[len(rivals)-1], at.Spot)
		for k, place := range rivals {
			if _, known := needed[place]; known {
				continue
			}
			needed[place] = math.Inf(1)
			if k < times || f.gauge.AtLeast(place, at.Spot) <= at.radius {
				needed[place] = f.gauge.Needed(place, at.Spot, 0)
			}
		}
		slices.SortStableFunc(rivals, func(a, b int) int { return cmp.Compare(needed[a], needed[b]) })
		last = rivals[times-1]
		at.places, at.radius = rivals[:times], needed[last]
		if isAll || othersNeed > at.radius {
			return last
		}
	}
}

// refine looks for a harder spot between two probes. There is none if the sites of one serve all between them.
func (f *finder) refine(ctx context.Context, a, b probe, halvings int) {
	if halvings == 0 || ctx.Err() != nil || math.IsInf(f.stretch.Radius, 1) {
		return
	}
	if f.obstacles == nil && slices.Equal(a.places, b.places) || f.serves(a, b) || f.serves(b, a) {
		return
	}
	middle := f.probe(a.Edge, a.Scenario, (a.T+b.T)/2, nil)
	f.refine(ctx, a, middle, halvings-1)
	f.refine(ctx, middle, b, halvings-1)
}

// serves reports whether the sites of one probe reach all the way to another, with the stretch's radius so far.
func (f *finder) serves(own, other probe) bool {
	_, radius := f.neediest(own.places, other.Spot)
	if !(max(own.radius, radius) <= f.stretch.Radius*(1+radiusAccuracy)) {
		return false
	}
	return f.obstacles == nil || !slices.ContainsFunc(own.places, func(place int) bool { return f.obstacles.Hides(place, own.Spot, other.Spot) })
}

// neediest returns which of some places needs the largest radius to reach a spot, and that radius. If it is
// below the stretch's so far, it may be any between the two.
func (f *finder) neediest(places []int, at *reach.Spot) (which int, radius float64) {
	for _, place := range places {
		if needed := f.gauge.Needed(place, at, f.stretch.Radius); needed >= radius {
			which, radius = place, needed
		}
	}
	return which, radius
}
