package cover

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/drift"
	"github.com/slscover/slscover/cover/internal/nofly"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// A Wind is the same everywhere. The zero value is still air.
type Wind struct {
	// Speed is in the unit of Problem.Airspeed, and below that.
	Speed float64
	// From is the true bearing that it blows from, in degrees: 270 is a west wind.
	// In the plane, north is +y unless [Site.North] says otherwise.
	From float64
}

// A Zone is a polygon that no flight may enter, though one may touch it. On the Earth its
// sides are the shortest ways between its corners, as edges are.
type Zone struct {
	// ID names the zone for people. It may be empty, or shared by the parts of one.
	ID      string
	Polygon geom.Polygon
}

// An Enclosure is what lies inside one no-fly zone.
type Enclosure struct {
	// Zone is an index into Problem.NoFly.
	Zone int
	// Sites are the candidates in it, which cover nothing. Edges are those with some part in
	// it, which nothing covers. Both hold indices.
	Sites, Edges []int
	// Length is that of those parts.
	Length float64
}

const (
	// maxReach and its inverse limit the factor on the ranges of an edge.
	maxReach = 1e6
	// maxWinds limits the winds, each of which has its own index of the ranges.
	maxWinds = 1000
	// maxWalls limits the sides of all zones. On the Earth, each 10 km of one counts as another.
	maxWalls = 5_000_000
)

// surface returns the Earth of a geographic problem, and otherwise nil.
func (p *Problem) surface() *geodesic.Earth {
	if !p.Geographic {
		return nil
	}
	return geodesic.Named(p.Earth)
}

// drifts returns one for each wind, or for still air if there is none.
func (p *Problem) drifts() []drift.Drift {
	all := []drift.Drift{{Earth: p.surface()}}
	for w, wind := range p.Winds {
		all = append(all[:w], drift.Drift{Earth: p.surface(), Share: wind.Speed / p.Airspeed, From: wind.From})
	}
	return all
}

// zones returns the map of the no-fly zones, or nil if there are none.
func (p *Problem) zones() *nofly.Map {
	if p.zoneMap != nil {
		return p.zoneMap
	}
	var polygons []geom.Polygon
	for _, zone := range p.NoFly {
		polygons = append(polygons, zone.Polygon)
	}
	return nofly.New(p.surface(), polygons)
}

// reachOn returns the factor on every range for edge e.
func (p *Problem) reachOn(e int) float64 {
	if p.Reach == nil {
		return 1
	}
	return p.Reach[e]
}

// reachRange returns the least and the greatest of those factors.
func (p *Problem) reachRange() (least, most float64) {
	if len(p.Reach) == 0 {
		return 1, 1
	}
	return slices.Min(p.Reach), slices.Max(p.Reach)
}

// timesOn returns how many sites must cover each point of edge e.
func (p *Problem) timesOn(e int) int {
	if p.EdgeTimes == nil {
		return p.times()
	}
	return cmp.Or(p.EdgeTimes[e], p.times())
}

// mostTimes returns the most sites that any point needs.
func (p *Problem) mostTimes() (most int) {
	for e := range p.Network.Edges {
		most = max(most, p.timesOn(e))
	}
	return most
}

// validateFlight checks the winds, the zones and what each edge has of its own, once the
// network and the sites are known to be valid.
func (p *Problem) validateFlight(dim int) error {
	if (len(p.Winds) > 0 || p.Reach != nil || p.EdgeTimes != nil || len(p.NoFly) > 0) && p.anyMoves() {
		return errors.New("winds, no-fly zones, and a route's own reach or times need fixed sites, not movable, continuous or anywhere")
	}
	return cmp.Or(p.validateWinds(dim), p.validateNorth(), p.validateEdges(), p.validateZones(dim))
}

func (p *Problem) validateWinds(dim int) error {
	switch {
	case !(p.Airspeed >= 0 && p.Airspeed <= maxMagnitude):
		return fmt.Errorf("the airspeed is %g, not from 0 to %g", p.Airspeed, maxMagnitude)
	case len(p.Winds) == 0:
		return nil
	case p.Airspeed == 0:
		return errors.New("a wind needs an airspeed, to tell how far it carries the aircraft")
	case len(p.Winds) > maxWinds:
		return fmt.Errorf("there are %d winds, more than the limit of %d", len(p.Winds), maxWinds)
	case dim < 2:
		return errors.New("a wind needs at least 2 dimensions")
	}
	if j := slices.IndexFunc(p.Sites, func(site Site) bool { return site.Shape != nil }); j >= 0 {
		return fmt.Errorf("%s: a range with a shape does not go with a wind", p.siteName(j))
	}
	for w, wind := range p.Winds {
		switch {
		case !(wind.Speed >= 0):
			return fmt.Errorf("wind %d: its speed is %g, not at least 0", w, wind.Speed)
		case !(wind.Speed/p.Airspeed < 1):
			return fmt.Errorf("wind %d: its speed of %g is not below the airspeed of %g, so the aircraft could make no way against it", w, wind.Speed, p.Airspeed)
		case !(math.Abs(wind.From) <= 360):
			return fmt.Errorf("wind %d: it blows from %g, not a bearing within ±360", w, wind.From)
		case wind.Speed > 0 && p.NorthUnknown:
			return errors.New("a wind's bearing is from true north, which is not known on this map; " +
				"take the coordinates to longitude and latitude first, as ogr2ogr -t_srs EPSG:4326 does")
		}
	}
	return nil
}

func (p *Problem) validateNorth() error {
	for j, site := range p.Sites {
		switch {
		case !(math.Abs(site.North) <= 360):
			return fmt.Errorf("%s: its north is %g, not an angle within ±360", p.siteName(j), site.North)
		case site.North != 0 && p.Geographic:
			return fmt.Errorf("%s: its north is %g, but only a site in the plane has its own", p.siteName(j), site.North)
		}
	}
	return nil
}

func (p *Problem) validateEdges() error {
	edges := len(p.Network.Edges)
	if p.Reach != nil && len(p.Reach) != edges {
		return fmt.Errorf("%d reaches for %d edges", len(p.Reach), edges)
	}
	if p.EdgeTimes != nil && len(p.EdgeTimes) != edges {
		return fmt.Errorf("%d times for %d edges", len(p.EdgeTimes), edges)
	}
	if e := slices.IndexFunc(p.EdgeTimes, func(times int) bool { return times < 0 }); e >= 0 {
		return fmt.Errorf("edge %d: times is %d, less than 0", e, p.EdgeTimes[e])
	}
	if e := slices.IndexFunc(p.Reach, func(reach float64) bool { return !(reach >= 1/maxReach && reach <= maxReach) }); e >= 0 {
		return fmt.Errorf("edge %d: reach is %g, not from %g to %g", e, p.Reach[e], 1/maxReach, maxReach)
	}
	if !p.Geographic {
		return nil
	}
	_, most := p.reachRange()
	longest := p.longestRadius()
	if j := slices.IndexFunc(p.Sites, func(site Site) bool { return most*site.Radius > longest }); j >= 0 {
		return fmt.Errorf("%s: its radius times the reach of %g is more than the limit of %g km", p.siteName(j), most, longest/1000)
	}
	return nil
}

// longestRadius returns the limit on a range.
func (p *Problem) longestRadius() float64 {
	switch {
	case p.onEllipsoid():
		return geodesic.MaxRadius
	case p.Geographic:
		return geom.MaxCapRadius
	}
	return maxMagnitude
}

func (p *Problem) validateZones(dim int) error {
	if len(p.NoFly) > 0 && dim != 2 {
		return fmt.Errorf("a no-fly zone needs 2 dimensions, not %d", dim)
	}
	total := 0
	for z, zone := range p.NoFly {
		walls, err := p.validateZone(zone.Polygon)
		if total += walls; total > maxWalls {
			return fmt.Errorf("the no-fly zones have more than the limit of %d sides", maxWalls)
		}
		if err != nil && zone.ID != "" {
			return fmt.Errorf("no-fly zone %q: %w", zone.ID, err)
		} else if err != nil {
			return fmt.Errorf("no-fly zone %d: %w", z, err)
		}
	}
	return nil
}

func (p *Problem) validateZone(polygon geom.Polygon) (walls int, err error) {
	if err := polygon.Validate(); err != nil {
		return 0, err
	}
	for r, ring := range polygon.Rings {
		for _, corner := range ring {
			if err := p.validatePoint(corner, 2); err != nil {
				return 0, fmt.Errorf("a corner of ring %d %w", r, err)
			}
		}
	}
	return nofly.Check(p.surface(), polygon)
}

// enclosures returns what lies inside each zone that holds anything.
func (p *Problem) enclosures() []Enclosure {
	route := nofly.Route{Map: p.zones()}
	if route.Map == nil {
		return nil
	}
	all := make([]Enclosure, len(p.NoFly))
	for _, at := range p.candidates() {
		for _, z := range route.Goal(at.center).Inside {
			all[z].Zone, all[z].Sites = z, append(all[z].Sites, at.site)
		}
	}
	for e := range p.Network.Edges {
		path := p.edgePath(e)
		route.Load(path.segment.A, path.segment.B, 0)
		for _, part := range route.Inside(nil) {
			in := &all[part.Zone]
			if in.Zone, in.Length = part.Zone, in.Length+(part.Hi-part.Lo)*path.length(); in.Edges == nil || in.Edges[len(in.Edges)-1] != e {
				in.Edges = append(in.Edges, e)
			}
		}
	}
	return append([]Enclosure(nil), slices.DeleteFunc(all, func(in Enclosure) bool { return in.Sites == nil && in.Edges == nil })...)
}
