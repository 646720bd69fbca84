package surface

import (
	"math"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// A Path is the shortest way between two points: a segment, an arc of the sphere, or a geodesic of the
// ellipsoid. A parameter runs evenly along it, from 0 to 1.
type Path struct {
	Ends    geom.Segment
	surface Surface
	arc     geom.Arc
	line    *geodesic.Line
}

// An Edge is a path with its number in a network.
type Edge struct {
	Path
	Number int
}

// Path returns the one from a to b.
func (s Surface) Path(a, b geom.Point) Path {
	path := Path{Ends: geom.Segment{A: a, B: b}, surface: s}
	switch s {
	case Sphere:
		path.arc = geom.NewArc(a, b)
	case Ellipsoid:
		path.line = new(geodesic.WGS84.Line(embed(a), embed(b)))
	default:
	}
	return path
}

// Length returns that of the path.
func (p *Path) Length() float64 {
	switch p.surface {
	case Sphere:
		return p.arc.Length()
	case Ellipsoid:
		return p.line.Length()
	default:
		return p.Ends.Length()
	}
}

// At returns the point at parameter t. It is exact at both ends.
func (p *Path) At(t float64) geom.Point {
	switch {
	case p.surface == Sphere:
		return p.arc.At(t)
	case p.surface == Ellipsoid && t != 0 && t != 1:
		lon, lat := geodesic.WGS84.Locate(p.line.At(t))
		return geom.Point{lon, lat}
	}
	return p.Ends.At(t)
}

// Chord returns a segment in the space of [Surface.InSpace], and how far from it the path may lie.
func (p *Path) Chord() (chord geom.Segment, bulge float64) {
	switch p.surface {
	case Sphere:
		chord, bulge = p.arc.Chord()
		return chord, bulge + coordinateSlack*geom.EarthRadius
	case Ellipsoid:
		from, to, bulge := p.line.Chord()
		return geom.Segment{A: asPoint(from), B: asPoint(to)}, bulge
	default:
		return p.Ends, 0
	}
}

// RadiusNoise is the share of a radius by which rounding may move the border of a range.
const RadiusNoise = 1e-13

// Blur returns the parameter by which rounding may move the border of a range with some radius.
func (p *Path) Blur(radius float64) float64 {
	const ofParameter = 5e-16
	length := RadiusNoise * radius
	if p.surface != Plane {
		length += 2 * geodesic.Noise
	}
	return ofParameter + length/p.Length()
}

// coordinateSlack is the share of a coordinate by which a box is grown, so that rounding cannot
// hide it from an index.
const coordinateSlack = 1e-14

// WithSlack grows a box in place by the rounding of its coordinates, and returns it.
func WithSlack(box geom.Box) geom.Box {
	for i, lo := range box.Min {
		slack := coordinateSlack * (math.Abs(lo) + math.Abs(box.Max[i]))
		box.Min[i] -= slack
		box.Max[i] += slack
	}
	return box
}
