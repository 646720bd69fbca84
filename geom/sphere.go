package geom

import (
	"math"

	"github.com/golang/geo/r3"
	"github.com/golang/geo/s2"
)

// EarthRadius is the radius in metres of the sphere that stands for the Earth.
const EarthRadius = 6_371_008.8

func unitVector(lonLat Point) r3.Vector {
	// Whole turns are taken off first, so that 190° and −170° are one point.
	return s2.PointFromLatLng(s2.LatLngFromDegrees(lonLat[1], math.Remainder(lonLat[0], 360))).Vector
}

// An Arc is the shorter great-circle path between two points of the Earth. Its
// parameter runs from 0 to 1 in proportion to length.
type Arc struct {
	ends            [2]Point
	a, b            r3.Vector
	tangent, normal r3.Vector // with a, an orthonormal frame
	angle           float64
}

// NewArc returns the arc between two points of longitude and latitude. Between
// opposite points it takes one of the many half circles.
func NewArc(from, to Point) Arc {
	a, b := unitVector(from), unitVector(to)
	normal := s2.Point{Vector: a}.PointCross(s2.Point{Vector: b}).Normalize()
	return Arc{[2]Point{from, to}, a, b, normal.Cross(a), normal, angleBetween(a, b)}
}

// angleBetween is accurate to the last digits for tiny angles too.
func angleBetween(a, b r3.Vector) float64 { return 2 * math.Atan2(a.Sub(b).Norm(), a.Add(b).Norm()) }

// Length returns the arc's length in metres.
func (a Arc) Length() float64 { return a.angle * EarthRadius }

// At returns the longitude and latitude at parameter t. It is exact at both ends.
func (a Arc) At(t float64) Point {
	if t == 0 || t == 1 {
		end := a.ends[int(t)]
		return Point{end[0], end[1]}
	}
	sin, cos := math.Sincos(t * a.angle)
	at := s2.LatLngFromPoint(s2.Point{Vector: a.a.Mul(cos).Add(a.tangent.Mul(sin))})
	return Point{at.Lng.Degrees(), at.Lat.Degrees()}
}

// Chord returns the straight segment between the arc's ends, in the space of
// [Cap.Ball], and the farthest that the arc bulges from it.
func (a Arc) Chord() (chord Segment, bulge float64) {
	sin := math.Sin(a.angle / 4)
	return Segment{inSpace(a.a), inSpace(a.b)}, 2 * sin * sin * EarthRadius
}

func inSpace(v r3.Vector) Point {
	return Point{v.X * EarthRadius, v.Y * EarthRadius, v.Z * EarthRadius}
}

// MaxCapRadius is a quarter of the Earth's circumference in metres, rounded
// down. A larger cap is not convex: an arc could leave it and come back.
const MaxCapRadius = 10_000_000

// A Cap is the points of the Earth within some distance of a centre, measured
// along the surface.
type Cap struct {
	center       r3.Vector
	angle, chord float64
}

// NewCap returns the cap about a point of longitude and latitude. The radius is
// in metres, and at most [MaxCapRadius].
func NewCap(center Point, radius float64) Cap {
	angle := radius / EarthRadius
	return Cap{unitVector(center), angle, 2 * math.Sin(angle/2)}
}

// Ball returns the ball that cuts the cap from the sphere, in three dimensions,
// in metres from the Earth's centre.
func (c Cap) Ball() Ball { return Ball{inSpace(c.center), c.chord * EarthRadius} }

// Span returns the part of the arc that lies in the cap. If the centre is at
// the angle x from the arc's great circle, the circle is inside for the angle w
// to each side of its nearest point, where cos r = cos x cos w. That is solved as
//
//	sin²(w/2) = sin((r − x)/2) sin((r + x)/2) / cos x,
//
// which keeps its digits when the angles are tiny.
func (c Cap) Span(a Arc) Span {
	offset := c.center.Sub(a.a)
	startInside := offset.Norm2() <= c.chord*c.chord
	endInside := c.center.Sub(a.b).Norm2() <= c.chord*c.chord
	if startInside && endInside {
		return wholeSpan
	}
	sinX := math.Abs(offset.Dot(a.normal))
	if a.angle == 0 || (sinX > c.angle && !startInside && !endInside) {
		return emptySpan
	}
	x := math.Asin(min(sinX, 1))
	if x > c.angle && !startInside && !endInside {
		return emptySpan
	}
	w := 2 * math.Asin(math.Sqrt(max(0, math.Sin((c.angle-x)/2)*math.Sin((c.angle+x)/2)/math.Cos(x))))
	mid := math.Atan2(offset.Dot(a.tangent), c.center.Dot(a.a))
	if mid < -math.Pi/2 {
		mid += 2 * math.Pi // too far behind the start to matter there, but perhaps just past the end
	}
	return chord(mid/a.angle, w/a.angle, startInside, endInside)
}
