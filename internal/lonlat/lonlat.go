// Package lonlat brings points and lines of the Earth within ±180° of longitude.
package lonlat

import (
	"math"

	"github.com/slscover/slscover/geom"
)

// Wrap returns the same place with a longitude within ±180. It rounds nothing.
func Wrap(p geom.Point) geom.Point {
	if len(p) != 2 || math.Abs(p[0]) <= 180 {
		return p
	}
	return geom.Point{math.Remainder(p[0], 360), p[1]}
}

// Cut returns a path of great-circle arcs in parts, none of which crosses the
// antimeridian. Where one ends at 180°, the next begins at −180°, or the reverse.
func Cut(path []geom.Point) (parts [][]geom.Point) {
	var part []geom.Point
	for _, b := range path {
		if b = Wrap(b); len(part) == 0 {
			part = append(part, b)
			continue
		}
		a := part[len(part)-1]
		switch edge := math.Copysign(180, a[0]); {
		case math.Abs(b[0]-a[0]) <= 180:
		case b[0] == -edge && a[0] == edge && a[1] == b[1] && len(part) > 1: // it is cut already
			continue
		case b[0] == -edge: // it only touches
			b = geom.Point{edge, b[1]}
		case a[0] != edge:
			latitude := crossing(a, b)
			parts, part = append(parts, append(part, geom.Point{edge, latitude})), []geom.Point{{-edge, latitude}}
		case len(part) > 1:
			parts = append(parts, part)
			fallthrough
		default:
			part = []geom.Point{{-edge, a[1]}}
		}
		part = append(part, b)
	}
	return append(parts, part)
}

// crossing returns the latitude at which the arc from a to b meets the
// antimeridian. As vectors, |b_y|·a + |a_y|·b lies on that arc and has y = 0.
func crossing(a, b geom.Point) float64 {
	u, v := geom.NewCap(a, 0).Ball().Center, geom.NewCap(b, 0).Ball().Center
	along := func(axis int) float64 { return math.Abs(v[1])*u[axis] + math.Abs(u[1])*v[axis] }
	return math.Atan2(along(2), math.Abs(along(0))) * 180 / math.Pi
}
