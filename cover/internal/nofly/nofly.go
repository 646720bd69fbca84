// Package nofly finds which straight flights stay out of some polygons, in the plane or
// on the Earth.
//
// A flight may touch a zone. So that rounding cannot decide that, each zone is first
// shrunk by a hair, and a flight is blocked if it meets a wall of what is left.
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

// A fence is a run of the walls of one ring, each from one corner to the next.
type fence struct {
	ball
	zone    int
	corners []r3.Vector
}

// A ring ends with its first corner. Its fences share its memory.
type ring struct {
	zone    int
	corners []r3.Vector
	hair    float64
}

// New returns the map of polygons that pass [Check], or nil if there are none. The earth is
// nil for the plane. On the Earth the sides of a polygon are geodesics.
func New(earth *geodesic.Earth, polygons []geom.Polygon) *Map {
	if len(polygons) == 0 {
		return nil
	}
	m := &Map{surface: surface{earth}}
	var rings []ring
	for z, polygon := range polygons {
		own, around := m.ringsOf(z, polygon)
		rings, m.zones = append(rings, own...), append(m.zones, around)
	}
	var fenceBoxes, zoneBoxes []geom.Box
	for _, r := range rings {
		for from := 0; from+1 < len(r.corners); from += fenceWalls {
			corners := r.corners[from:min(from+fenceWalls+1, len(r.corners))]
			f := fence{m.ballAround(corners, longestMitre*r.hair), r.zone, corners}
			m.fences, fenceBoxes = append(m.fences, f), append(fenceBoxes, f.bounds())
		}
	}
	for _, zone := range m.zones {
		zoneBoxes = append(zoneBoxes, zone.bounds())
	}
	m.fenceIndex, m.zoneIndex = geom.NewIndex(fenceBoxes), geom.NewIndex(zoneBoxes)
	inward := make([]float64, len(rings))
	for k, r := range rings {
		inward[k] = m.inward(r)
	}
	for k, r := range rings {
		m.shrink(r.corners, inward[k]*r.hair)
	}
	return m
}

// ringsOf returns the rings of a zone, and a ball that holds it.
func (s surface) ringsOf(zone int, polygon geom.Polygon) (rings []ring, around ball) {
	var all []r3.Vector
	for _, points := range polygon.Rings {
		r := ring{zone: zone}
		for k, p := range points {
			r.corners = s.appendPath(r.corners, s.place(p), s.place(points[(k+1)%len(points)]))
		}
		rings, all = append(rings, r), append(all, r.corners...)
	}
	hair := earthHair
	if around = s.ballAround(all, 0); s.earth == nil {
		hair = sizeHair*around.radius + coordinateHair*around.center.Norm()
	}
	around.radius += longestMitre * hair
	for k, r := range rings {
		rings[k].corners, rings[k].hair = closed(r.corners, hair), hair
	}
	return slices.DeleteFunc(rings, func(r ring) bool { return len(r.corners) <= 3 }), around
}

// closed returns the corners that are over a hair apart, and then the first again.
func closed(corners []r3.Vector, hair float64) []r3.Vector {
	kept := corners[:1]
	for _, c := range corners {
		if c.Distance(kept[len(kept)-1]) > hair {
			kept = append(kept, c)
		}
	}
	for len(kept) > 1 && kept[len(kept)-1].Distance(kept[0]) <= hair {
		kept = kept[:len(kept)-1]
	}
	return append(kept, kept[0])
}

// inward returns 1 if a ring has its zone on the left, and otherwise −1.
func (m *Map) inward(r ring) float64 {
	a, b := r.corners[0], r.corners[1]
	for k, c := range r.corners[1:] {
		if c.Distance(r.corners[k]) > a.Distance(b) {
			a, b = r.corners[k], c
		}
	}
	const share = 0.382 // of the longest wall: another ring is more likely to touch its middle
	if m.holds(r.zone, m.lift(a.Add(b.Sub(a).Mul(share))).Add(m.left(a, b).Normalize().Mul(r.hair))) {
		return 1
	}
	return -1
}

// shrink moves each wall of a ring to its left, by a distance that may be negative.
func (s surface) shrink(corners []r3.Vector, distance float64) {
	last := len(corners) - 1
	before := s.left(corners[last-1], corners[0]).Normalize()
	for k := range last {
		after := s.left(corners[k], corners[k+1]).Normalize()
		mitre := before.Add(after).Mul(1 / max(1+before.Dot(after), 2.0/(longestMitre*longestMitre)))
		corners[k], before = corners[k].Add(mitre.Mul(distance)), after
	}
	corners[last] = corners[0]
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
			a, b := f.corners[w].Sub(at), f.corners[w+1].Sub(at)
			if u, v := across.Dot(a), across.Dot(b); (u > 0) != (v > 0) && heading.Dot(a)+u/(u-v)*heading.Dot(b.Sub(a)) > 0 {
				inside = !inside
			}
		}
	}
	return inside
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
