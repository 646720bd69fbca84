// Package surface measures points, paths and discs in the plane, on the sphere and on the ellipsoid.
// It is the one place in which those three differ for fixed sites.
//
// The plane may have any number of dimensions. On the Earth a point is a longitude and a latitude in
// degrees, and lengths are in metres.
package surface

import (
	"errors"
	"fmt"
	"math"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// A Surface is what lengths are measured on.
type Surface uint8

// The surfaces.
const (
	Plane Surface = iota
	Sphere
	Ellipsoid // WGS 84
)

const (
	// MaxMagnitude keeps squares of lengths and sums of costs far from overflow,
	// and its inverse keeps squares of radii from underflow.
	MaxMagnitude = 1e100
	// maxLongitude allows a route that is written past the antimeridian.
	maxLongitude = 360
	// maxArcLength, in metres, is a kilometre short of half the Earth's
	// circumference. Between opposite points there is no one shortest path.
	maxArcLength = math.Pi*geom.EarthRadius - 1000
)

// Earth returns the geodesics of the surface, or nil for the plane.
func (s Surface) Earth() *geodesic.Earth {
	switch s {
	case Sphere:
		return geodesic.Sphere
	case Ellipsoid:
		return geodesic.WGS84
	default:
		return nil
	}
}

// LongestRadius returns the limit on a disc's radius.
func (s Surface) LongestRadius() float64 {
	switch s {
	case Sphere:
		return geom.MaxCapRadius
	case Ellipsoid:
		return geodesic.MaxRadius
	default:
		return MaxMagnitude
	}
}

// CheckPoint returns an error, which reads on from the point's name, unless it is one of the surface.
func (s Surface) CheckPoint(point geom.Point, dimensions int) error {
	if len(point) == 0 {
		return errors.New("has no coordinates")
	}
	if len(point) != dimensions {
		return fmt.Errorf("has %d coordinates, not %d", len(point), dimensions)
	}
	for _, x := range point {
		if !(math.Abs(x) <= MaxMagnitude) {
			return fmt.Errorf("has the coordinate %g, not a number within ±%g", x, MaxMagnitude)
		}
	}
	if s != Plane && (math.Abs(point[0]) > maxLongitude || math.Abs(point[1]) > 90) {
		return fmt.Errorf("is (%g, %g), not a longitude and a latitude", point[0], point[1])
	}
	return nil
}

// AreOpposite reports whether two points are too nearly so to have one shortest path between them.
func (s Surface) AreOpposite(a, b geom.Point) bool {
	const leastDegrees = 178 // that they are apart in the plane of their coordinates
	if s == Plane || a.Distance(b) < leastDegrees {
		return false
	}
	length := s.Distance(a, b)
	return length > maxArcLength || s == Ellipsoid && length > geodesic.MaxLength
}

// Distance returns the length of the shortest path between two points.
func (s Surface) Distance(a, b geom.Point) float64 {
	path := s.Path(a, b)
	return path.Length()
}

// Turns returns a point or, on the Earth, each of the longitudes by which it may be written.
func (s Surface) Turns(at geom.Point) []geom.Point {
	if s == Plane {
		return []geom.Point{at}
	}
	x := math.Remainder(at[0], 360)
	return []geom.Point{{x, at[1]}, {x + 360, at[1]}, {x - 360, at[1]}}
}

// InSpace maps a point to a space in which straight distances rank as the surface's do. On the
// ellipsoid that is so only where they are not nearly tied.
func (s Surface) InSpace(point geom.Point) geom.Point {
	switch s {
	case Sphere:
		return geom.NewCap(point, 0).Ball().Center
	case Ellipsoid:
		return asPoint(embed(point))
	default:
		return point
	}
}

// DistanceInSpace returns the distance on the surface between two points that InSpace has mapped. If
// that is below enough, it may return any length between the two.
func (s Surface) DistanceInSpace(a, b geom.Point, enough float64) float64 {
	chord := a.Distance(b)
	switch s {
	case Sphere:
		return 2 * geom.EarthRadius * math.Asin(min(chord/(2*geom.EarthRadius), 1))
	case Ellipsoid:
		if most := geodesic.WGS84.AtMost(chord); most < enough {
			return most
		}
		return geodesic.WGS84.Distance(Vector(b), Vector(a))
	default:
		return chord
	}
}

// AtLeast returns a lower limit on the distance between two points that are so far apart in space.
func (s Surface) AtLeast(chord float64) float64 {
	if s == Ellipsoid {
		return geodesic.WGS84.AtLeast(chord) - geodesic.Noise
	}
	return chord
}

// Vector returns a point that InSpace has mapped from the Earth, as package geodesic takes it.
func Vector(p geom.Point) r3.Vector { return r3.Vector{X: p[0], Y: p[1], Z: p[2]} }

func asPoint(v r3.Vector) geom.Point { return geom.Point{v.X, v.Y, v.Z} }

// embed returns the place on the ellipsoid of a longitude and a latitude.
func embed(point geom.Point) r3.Vector { return geodesic.WGS84.Embed(point[0], point[1]) }
