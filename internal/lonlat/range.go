package lonlat

import (
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/internal/geodesic"
)

const (
	// rangeSides is the least number of sides of half a range's border.
	rangeSides = 36
	// rangeTolerance is the share of the radius by which a side may stray from the
	// border. It is just above what that many sides do in the plane.
	rangeTolerance = 1e-3
	// leastRadius, in metres, keeps the corners of a range apart in spite of rounding.
	leastRadius = 1e-3
)

// Range returns the points within a radius of a centre, as polygons that are valid in
// longitude and latitude. Each is one ring, closed and anticlockwise. There are two
// where the antimeridian cuts the range. One that holds a pole runs from −180° to 180°
// and back along the pole's latitude. The corners lie on the border, and the sides within
// about 0.1% of the radius of it. The radius is in metres, and at most 10,000 km.
func Range[P ~[]float64](earth *geodesic.Earth, center P, radius float64) (rings [][]P) {
	// It is drawn north of the equator, where only the north pole can lie in it.
	lon := Wrap(center)[0]
	east := easternBorder[P](earth, math.Abs(center[1]), max(radius, leastRadius))
	holdsPole := east[0][0] == 180
	if holdsPole {
		ring := slices.Concat(border(east, lon-360), border(east, lon), border(east, lon+360), []P{{lon + 540, 90}, {lon - 540, 90}})
		rings = appendWithin(rings, ring)
	} else {
		for _, turn := range []float64{0, -360, 360} {
			rings = appendWithin(rings, border(east, lon+turn))
		}
	}
	for k, ring := range rings {
		if center[1] < 0 {
			slices.Reverse(ring)
			for _, p := range ring {
				p[1] = -p[1]
			}
		}
		rings[k] = append(ring, slices.Clone(ring[0]))
	}
	return rings
}

// easternBorder returns half the border of a range on the prime meridian, from north to south.
func easternBorder[P ~[]float64](earth *geodesic.Earth, latitude, radius float64) []P {
	center := earth.Embed(0, latitude)
	c := curve[P]{earth, func(azimuth float64) r3.Vector { return earth.Direct(center, azimuth, radius) }, rangeTolerance * radius}
	points := []P{c.point(0)}
	points[0][0] = 0
	if c.at(0).X < 0 && points[0][1] < 90 {
		points[0][0] = 180
	}
	for k := range rangeSides {
		from, to := 180*float64(k)/rangeSides, 180*float64(k+1)/rangeSides
		next := c.point(to)
		points = append(c.between(points, points[len(points)-1], next, from, to, maxHalvings), next)
	}
	points[len(points)-1][0] = 0
	return points
}

// border returns the whole border about a longitude, anticlockwise from the north.
func border[P ~[]float64](east []P, lon float64) (ring []P) {
	for _, p := range east[:len(east)-1] {
		ring = append(ring, P{lon - p[0], p[1]})
	}
	for _, p := range slices.Backward(east[1:]) {
		ring = append(ring, P{lon + p[0], p[1]})
	}
	return ring
}

// appendWithin appends the part of a ring within ±180°, if it has one. A range is
// convex, so a meridian cuts it in two parts at most.
func appendWithin[P ~[]float64](rings [][]P, ring []P) [][]P {
	if !slices.ContainsFunc(ring, func(p P) bool { return math.Abs(p[0]) < 180 }) {
		return rings
	}
	for _, side := range []float64{1, -1} {
		var kept []P
		a := ring[len(ring)-1]
		for _, b := range ring {
			if u, v := side*a[0]-180, side*b[0]-180; u*v < 0 {
				kept = append(kept, P{side * 180, a[1] + u/(u-v)*(b[1]-a[1])})
			}
			a = b
			if side*b[0] <= 180 {
				kept = append(kept, b)
			}
		}
		ring = kept
	}
	return append(rings, ring)
}
