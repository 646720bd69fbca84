package crs

import (
	"math"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/projection"
)

// MaxDistortion is the greatest relative error of a map's lengths at which it
// counts as true to scale. The sphere errs by about as much.
const MaxDistortion = 0.005

// A Chart finds the places that a system's coordinates stand for.
type Chart struct {
	system     System
	projection projection.Projection
	factor     [2]float64 // takes coordinates to metres or degrees, east and north
}

// Chart prepares the system for many points.
func (s System) Chart() *Chart {
	c := &Chart{system: s, factor: [2]float64{s.unit, s.unit}}
	for axis, reversed := range s.reversed {
		if reversed {
			c.factor[axis] = -s.unit
		}
	}
	if s.Method != "" {
		c.projection, _ = projection.New(s.Parameters, s.datum.Ellipsoid) // Parse has tried it
	}
	return c
}

// Locate returns the longitude from Greenwich and the latitude, on the system's own
// datum. It fails for a point that is off the map, and for a system that is not supported.
func (c *Chart) Locate(x, y float64) (lon, lat float64, ok bool) {
	lon, lat = x*c.factor[0], y*c.factor[1]
	switch {
	case c.system.Method != "":
		lon, lat, ok = c.projection.Inverse(lon, lat)
	case c.system.Geographic && c.system.obstacle == "":
		const rounding = 1e-9 // degrees: 100 grads may come to a little over 90
		lat, ok = max(-90, min(90, lat)), math.Abs(lat) <= 90+rounding
	}
	return math.Remainder(lon+c.system.meridian, 360), lat, ok
}

// Project inverts Locate, for a projected system that is supported.
func (c *Chart) Project(lon, lat float64) (x, y float64) {
	x, y = c.projection.Forward(lon-c.system.meridian, lat)
	return x / c.factor[0], y / c.factor[1]
}

// North returns the direction of true north at a point, in degrees clockwise from +y. It fails where
// Locate does, and on a mirrored map, where bearings run the other way round.
func (c *Chart) North(x, y float64) (degrees float64, ok bool) {
	const step = 1e-4 // degrees of latitude: a meridian is straight over those 11 m, and rounding is far less
	lon, lat, ok := c.Locate(x, y)
	if !ok || c.system.Method == "" || c.system.reversed[0] != c.system.reversed[1] {
		return 0, false
	}
	fromX, fromY := c.Project(lon, max(lat-step, -90))
	toX, toY := c.Project(lon, min(lat+step, 90))
	degrees = math.Atan2(toX-fromX, toY-fromY) * 180 / math.Pi
	return degrees, !math.IsNaN(degrees)
}

// Distortion returns the greatest relative error of the map's lengths at a point.
// If that is not known, exact is false, and the result is a lower limit: just over
// MaxDistortion where the map is known not to be true, and 0 elsewhere.
func (c *Chart) Distortion(x, y float64) (relative float64, exact bool) {
	x, y = x*c.factor[0], y*c.factor[1]
	switch part := c.system.truePart; {
	case c.system.Method != "":
		return c.projection.Distortion(x, y)
	case part.excludes(x, y):
		return math.Nextafter(MaxDistortion, 1), false
	default:
		return 0, part.extent == everywhere
	}
}

// A truePart says where a system that is not supported is true to scale.
type truePart struct {
	extent extent
	origin [2]float64
	// spans hold the least and greatest |x|, |y| and distance, in metres from the origin.
	spans [3][2]float64
}

type extent uint8

const (
	unknown    extent = iota
	everywhere        // in its area of use
	somewhere         // within the spans, and perhaps not all over them
	nowhere           // that is known
)

func readTruePart(text string) truePart {
	if extent, ok := map[string]extent{"unknown": unknown, "all": everywhere, "none": nowhere}[text]; ok {
		return truePart{extent: extent}
	}
	v := readNumbers(strings.Fields(text))
	return truePart{somewhere, [2]float64(v), [3][2]float64{{v[2], v[3]}, {v[4], v[5]}, {v[6], v[7]}}}
}

func (t truePart) excludes(x, y float64) bool {
	x, y = math.Abs(x-t.origin[0]), math.Abs(y-t.origin[1])
	for i, v := range [3]float64{x, y, math.Hypot(x, y)} {
		if t.extent == somewhere && (v < t.spans[i][0] || v > t.spans[i][1]) {
			return true
		}
	}
	return t.extent == nowhere
}
