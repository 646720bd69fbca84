// Package lonlat gives points, lines and ranges of the Earth the form that a GIS
// expects: within ±180° of longitude, and with sides that may be drawn straight.
// A point is a longitude and a latitude, in degrees.
package lonlat

import (
	"math"

	"github.com/golang/geo/s2"

	"github.com/slscover/slscover/internal/geodesic"
)

// Wrap returns the same place with a longitude within ±180. It rounds nothing.
func Wrap[P ~[]float64](p P) P {
	if len(p) != 2 || math.Abs(p[0]) <= 180 {
		return p
	}
	return P{math.Remainder(p[0], 360), p[1]}
}

// CutOn returns a path of geodesics in parts, none of which crosses the
// antimeridian. Where one ends at 180°, the next begins at −180°, or the reverse.
func CutOn[P ~[]float64](earth *geodesic.Earth, path []P) (parts [][]P) {
	var part []P
	for _, b := range path {
		b = Wrap(b)
		if len(part) == 0 {
			part = append(part, b)
			continue
		}
		a := part[len(part)-1]
		switch edge := math.Copysign(180, a[0]); {
		case math.Abs(b[0]-a[0]) <= 180:
		case b[0] == -edge && a[0] == edge && a[1] == b[1] && len(part) > 1: // it is cut already
			continue
		case b[0] == -edge: // it only touches
			b = P{edge, b[1]}
		case a[0] != edge:
			latitude := crossing(earth, a, b)
			parts = append(parts, append(part, P{edge, latitude}))
			part = []P{{-edge, latitude}}
		case len(part) > 1:
			parts = append(parts, part)
			fallthrough
		default:
			part = []P{{-edge, a[1]}}
		}
		part = append(part, b)
	}
	return append(parts, part)
}

// crossing returns the latitude at which the geodesic from a to b meets the antimeridian.
func crossing(earth *geodesic.Earth, a, b []float64) float64 {
	if earth == geodesic.Sphere { // as vectors, |b_y|·a + |a_y|·b lies on the arc and has y = 0
		u := s2.PointFromLatLng(s2.LatLngFromDegrees(a[1], a[0]))
		v := s2.PointFromLatLng(s2.LatLngFromDegrees(b[1], b[0]))
		on := u.Mul(math.Abs(v.Y)).Add(v.Mul(math.Abs(u.Y)))
		return math.Atan2(on.Z, math.Abs(on.X)) * 180 / math.Pi
	}
	const halvings = 53 // the bits of a parameter
	line := earth.Line(earth.Embed(a[0], a[1]), earth.Embed(b[0], b[1]))
	before := 0.0
	after := 1.0
	for range halvings {
		if t := (before + after) / 2; line.At(t).Y*a[0] > 0 {
			before = t
		} else {
			after = t
		}
	}
	_, latitude := earth.Locate(line.At(after))
	return latitude
}
