// Package nofly finds which straight flights stay out of some polygons, in the plane or
// on the Earth.
//
// A flight may touch the zones, but may not enter their union. So that rounding cannot decide
// that, the union is first shrunk by a hair, and a flight is blocked if it meets a wall of what
// is left. [New] prepares the walls in three steps:
//
//  1. Noding makes rings that meet have the very same corners there.
//  2. Walls that one zone has twice are removed, since they enclose nothing.
//  3. Each corner moves a hair into the union. Zones that share a wall move its ends alike, so
//     no crack opens between them.
//
// Places are vectors in space, and the plane is z = 0. A line is the cut of the surface
// with a plane that is upright at its first point. That is a great circle on the sphere. On
// the ellipsoid it strays from the geodesic by 2 mm at 50 km, and as the cube of the length.
package nofly

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// longestLeg, in metres, is the longest stretch of a geodesic that is taken for a line. It
	// strays by 1e-5 m.
	longestLeg = 10_000
	// earthHair, in metres, is by how much a zone on the Earth is shrunk: well above that.
	earthHair = 1e-4
	// In the plane a hair is sizeHair of the zone's size, and coordinateHair of its distance
	// from the origin, which is some tens of units in the last place.
	sizeHair, coordinateHair = 1e-9, 1e-14
	// longestMitre is the most hairs by which the tip of a spike is drawn back.
	longestMitre = 150
	// snapHairs is the distance, in hairs, within which a corner counts as lying on another corner or
	// on a wall. It is over 2, so that shrinking cannot part two zones that overlap.
	snapHairs = 2.5
	// farthestMove is the most hairs by which a corner moves in all.
	farthestMove = longestMitre + snapHairs
	// fenceWalls is how many walls share one entry of the index.
	fenceWalls = 8
)

// A Map is some zones, ready for flights. It never changes, and is safe for concurrent use.
type Map struct {
	surface
	zones                 []ball
	fences                []fence
	zoneIndex, fenceIndex *geom.Index
}

// A chain is a run of the walls of one zone, each from one corner to the next. At first each is
// a whole ring, which ends with its first corner.
type chain struct {
	zone    int
	corners []r3.Vector
	hair    float64
	// These are set by shrinking: the side on which its zone lies, and how far each corner has moved.
	isOnLeft bool
	moved    []float64
}

// A fence is a short part of a chain, and shares its memory.
type fence struct {
	ball
	chain
}

// New returns the map of polygons that pass [Check], or nil if there are none. The earth is
// nil for the plane. On the Earth the sides of a polygon are geodesics.
func New(earth *geodesic.Earth, polygons []geom.Polygon) *Map {
	if len(polygons) == 0 {
		return nil
	}
	m := &Map{surface: surface{earth}}
	var rings []chain
	var boxes []geom.Box
	for z, polygon := range polygons {
		own, around := m.ringsOf(z, polygon)
		rings = append(rings, own...)
		m.zones = append(m.zones, around)
		boxes = append(boxes, around.bounds())
	}
	m.zoneIndex = geom.NewIndex(boxes)

	m.setFences(rings)
	joints := m.node(rings)
	chains := withoutDoubleWalls(rings, joints)
	m.setFences(chains)
	m.setFences(m.shrunk(chains, joints))
	return m
}

// ringsOf returns the rings of a zone, and a ball that holds it.
func (s surface) ringsOf(zone int, polygon geom.Polygon) (rings []chain, around ball) {
	var all []r3.Vector
	for _, points := range polygon.Rings {
		var corners []r3.Vector
		for k, p := range points {
			corners = s.appendPath(corners, s.place(p), s.place(points[(k+1)%len(points)]))
		}
		all = append(all, corners...)
		rings = append(rings, chain{zone: zone, corners: append(corners, corners[0])})
	}
	around = s.ballAround(all, 0)
	hair := earthHair
	if s.earth == nil {
		hair = sizeHair*around.radius + coordinateHair*around.center.Norm()
	}
	around.radius += farthestMove * hair
	for k := range rings {
		rings[k].hair = hair
	}
	return rings, around
}

// setFences cuts some chains into fences, and indexes those.
func (m *Map) setFences(chains []chain) {
	m.fences = m.fences[:0]
	var boxes []geom.Box
	for _, c := range chains {
		for from := 0; from+1 < len(c.corners); from += fenceWalls {
			f := fence{chain: c}
			to := min(from+fenceWalls+1, len(c.corners))
			f.corners = c.corners[from:to]
			if c.moved != nil {
				f.moved = c.moved[from:to]
			}
			f.ball = m.ballAround(f.corners, snapHairs*c.hair)
			m.fences = append(m.fences, f)
			boxes = append(boxes, f.bounds())
		}
	}
	m.fenceIndex = geom.NewIndex(boxes)
}

// holds reports whether a zone holds a place, by the walls that a ray from there crosses.
func (m *Map) holds(zone int, at r3.Vector) (inside bool) {
	around := m.zones[zone]
	if at.Distance(around.center) > around.radius {
		return false
	}
	up, length := m.up(at), 2*around.radius
	heading := up.Ortho()
	across := up.Cross(heading)
	ray := geom.Segment{A: asPoint(at), B: asPoint(at.Add(heading.Mul(length)))}
	for _, k := range m.fenceIndex.Along(nil, ray, m.bulge(2*length)) {
		f := &m.fences[k]
		for w := 0; f.zone == zone && w+1 < len(f.corners); w++ {
			if crossesRay(f.corners[w].Sub(at), f.corners[w+1].Sub(at), heading, across) {
				inside = !inside
			}
		}
	}
	return inside
}

// crossesRay reports whether a wall crosses a ray from the origin. It rounds alike whichever way the
// wall runs, so a place on a wall that two zones share lies in one of them.
func crossesRay(a, b, heading, across r3.Vector) bool {
	u, v := across.Dot(a), across.Dot(b)
	if (u > 0) == (v > 0) {
		return false
	}
	if v > 0 {
		a, b, u, v = b, a, v, u
	}
	return heading.Dot(a)+u/(u-v)*heading.Dot(b.Sub(a)) > 0
}

// holding returns the zones that hold a place, in rising order.
func (m *Map) holding(at r3.Vector) []int {
	point := asPoint(at)
	zones := slices.DeleteFunc(m.zoneIndex.Along(nil, geom.Segment{A: point, B: point}, 0), func(z int) bool { return !m.holds(z, at) })
	if len(zones) == 0 {
		return nil
	}
	slices.Sort(zones)
	return zones
}

// A Goal is where flights end.
type Goal struct {
	at, up r3.Vector
	// Inside lists the zones that hold it. No flight reaches it if there are any.
	Inside []int
}

// Goal returns the one at a point.
func (m *Map) Goal(p geom.Point) Goal {
	at := m.place(p)
	return Goal{at, m.up(at), m.holding(at)}
}

// A ball holds some part of the surface.
type ball struct {
	center r3.Vector
	radius float64
}

func (b ball) bounds() geom.Box {
	return geom.Ball{Center: asPoint(b.center), Radius: b.radius}.Bounds()
}

// ballAround returns a ball about a place of the surface that holds the walls between some corners.
func (s surface) ballAround(corners []r3.Vector, pad float64) ball {
	lo, hi := corners[0], corners[0]
	for _, c := range corners {
		lo = r3.Vector{X: min(lo.X, c.X), Y: min(lo.Y, c.Y), Z: min(lo.Z, c.Z)}
		hi = r3.Vector{X: max(hi.X, c.X), Y: max(hi.Y, c.Y), Z: max(hi.Z, c.Z)}
	}
	b := ball{center: s.lift(lo.Add(hi).Mul(0.5))}
	for _, c := range corners {
		b.radius = max(b.radius, c.Sub(b.center).Norm2())
	}
	b.radius = math.Sqrt(b.radius)
	b.radius += pad + s.bulge(min(2*b.radius, longestLeg))
	return b
}
