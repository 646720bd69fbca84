package cover

import (
	"cmp"
	"fmt"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/reach/zones"
	"github.com/slscover/slscover/cover/internal/shortfall"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/tuning"
)

// Earth is the surface on which a geographic problem is measured.
type Earth string

// The surfaces. The empty one means Sphere. A distance on the one is within 0.6% of
// that on the other.
const (
	Sphere Earth = "sphere" // of radius [geom.EarthRadius]: edges are great-circle arcs
	WGS84  Earth = "wgs84"  // the ellipsoid: edges are geodesics
)

// earth returns the surface that the problem is measured on, or none if it is planar.
func (p *Problem) earth() Earth {
	if !p.Geographic {
		return ""
	}
	return cmp.Or(p.Earth, Sphere)
}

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
	problem.Earth, problem.Sites = WGS84, nil
	var sites []reach.Placed
	for k, c := range plan.Sites {
		problem.Sites = append(problem.Sites, Site{Center: c.Center, Radius: c.Radius})
		sites = append(sites, reach.Placed{Site: k, Center: c.Center})
	}
	if err := problem.Validate(); err != nil {
		return Shortfall{}, err
	}
	on := func(s surface.Surface) shortfall.Earth {
		return shortfall.Earth{Demand: problem.demand(s), Discs: problem.discs(s)}
	}
	shade, _ := problem.reach(surface.Sphere).(*zones.Reach)
	found := shortfall.Measure(on(surface.Sphere), on(surface.Ellipsoid), shade, sites, tuning.Threads(0))
	if found.Farthest == nil {
		return Shortfall{}, nil
	}
	return Shortfall{found.Length, found.Farthest, found.Place, plan.Sites[found.Place].Radius + found.Beyond}, nil
}
