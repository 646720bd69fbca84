package nofly

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// A surface is an Earth, or the plane if that is nil.
type surface struct{ earth *geodesic.Earth }

func (s surface) place(p geom.Point) r3.Vector {
	if s.earth == nil {
		return r3.Vector{X: p[0], Y: p[1]}
	}
	return s.earth.Embed(p[0], p[1])
}

// point undoes place.
func (s surface) point(at r3.Vector) geom.Point {
	if s.earth == nil {
		return geom.Point{at.X, at.Y}
	}
	lon, lat := s.earth.Locate(at)
	return geom.Point{lon, lat}
}

func (s surface) up(at r3.Vector) r3.Vector {
	if s.earth == nil {
		return r3.Vector{Z: 1}
	}
	return s.earth.Up(at)
}

// lift returns the place above a point of space.
func (s surface) lift(v r3.Vector) r3.Vector {
	if s.earth == nil {
		return v
	}
	return s.earth.Lift(v)
}

// left returns a vector that points to the left of the line from a to b.
func (s surface) left(a, b r3.Vector) r3.Vector { return s.up(a).Cross(b.Sub(a)) }

// bulge returns a limit on how far the surface rises above a chord.
func (s surface) bulge(chord float64) float64 {
	const leastRadius = 6.3e6 // of curvature, in metres
	if s.earth == nil {
		return 0
	}
	return chord*chord/(4*leastRadius) + geodesic.Noise
}

// appendPath appends the start of each leg of the way from a to b. Legs are equally long.
func (s surface) appendPath(path []r3.Vector, a, b r3.Vector) []r3.Vector {
	path = append(path, a)
	if s.earth == nil || a.Distance(b) <= longestLeg {
		return path
	}
	line := s.earth.Line(a, b)
	for k, legs := 1.0, math.Ceil(line.Length()/longestLeg); k < legs; k++ {
		path = append(path, line.At(k/legs))
	}
	return path
}

func asPoint(v r3.Vector) geom.Point { return geom.Point{v.X, v.Y, v.Z} }

// widestZone, in metres, keeps the inside of a zone well within one half of the Earth.
const widestZone = 5_000_000

// Check returns an error unless a valid polygon can be a zone. It also returns about how many
// walls that has.
func Check(earth *geodesic.Earth, polygon geom.Polygon) (walls int, err error) {
	s := surface{earth}
	var all []r3.Vector
	for r, points := range polygon.Rings {
		first := len(all)
		for _, p := range points {
			all = append(all, s.place(p))
		}
		corners := all[first:]
		if s.isThin(corners) {
			return 0, fmt.Errorf("ring %d has no area: a polygon needs three corners that are not in line", r)
		}
		for k, c := range corners {
			walls++
			if earth != nil {
				walls += int(c.Distance(corners[(k+1)%len(corners)]) / longestLeg)
			}
		}
	}
	if earth != nil && !(s.ballAround(all, 0).radius <= widestZone) {
		return 0, errors.New("it reaches over 5,000 km from its middle; cut it into parts")
	}
	return walls, nil
}

// isThin reports whether some corners lie in one line, but for rounding.
func (s surface) isThin(corners []r3.Vector) bool {
	first := corners[0]
	far := slices.MaxFunc(corners, func(a, b r3.Vector) int {
		return int(math.Copysign(1, a.Sub(first).Norm2()-b.Sub(first).Norm2()))
	})
	left, noise := s.left(first, far).Normalize(), coordinateHair*(first.Norm()+far.Norm())
	return !slices.ContainsFunc(corners, func(c r3.Vector) bool { return math.Abs(left.Dot(c.Sub(first))) > noise })
}
