package geodesic

import (
	"math"

	"github.com/golang/geo/r3"
)

// These functions let a method that was made for a sphere work on the ellipsoid. They
// give a geodesic's length as the square of its chord on a sphere of some curvature k.

const (
	// roughChord is the chord in metres up to which RoughSquare does without the geodesic.
	roughChord = 1_100_000
	// Roughness is the greatest share by which a square of RoughSquare is off. The error
	// grows as the fourth power of the chord.
	Roughness = 1e-6
	// SharpChord is the chord in metres up to which that share is below 1e-10.
	SharpChord = 100_000
	// plainChord is the one up to which the chord in space is that good too.
	plainChord = 1000
)

// LeastCurvature returns that at the poles. On that sphere no chord is shorter than in space.
func (e *Earth) LeastCurvature() float64 { return 1 / e.flattest }

// Curvature returns that of the sphere which fits best at a place: the root of Gauss's.
func (e *Earth) Curvature(p r3.Vector) float64 { return e.a * e.a / (e.b * e.outward(p).Norm2()) }

// Square returns the squared chord of the distance between two places, on a sphere of curvature k.
func (e *Earth) Square(p, q r3.Vector, k float64) float64 { return squareUnder(e.Distance(p, q), k) }

func squareUnder(arc, k float64) float64 {
	chord := chordUnder(arc, 1/k)
	return chord * chord
}

// RoughSquare is Square to within [Roughness], at a few times the cost of a straight distance.
// With x as in shortDistance and z = k²c², it is c² (1 + (x − z)/12 + (x − z)(4x − z)/360).
func (e *Earth) RoughSquare(p, q r3.Vector, k float64) float64 {
	u := q.Sub(p)
	c2 := u.Norm2()
	switch {
	case c2 < plainChord*plainChord:
		return c2
	case c2 > roughChord*roughChord:
		return e.Square(p, q, k)
	}
	x := e.bending(p, u, c2)
	z := k * k * c2
	return c2 + c2*(x-z)*(1.0/12+(4*x-z)*(1.0/360))
}

// Glance returns RoughSquare, and a vector whose part along the surface is the
// heading from p to q, to within Roughness in radians.
func (e *Earth) Glance(p, q r3.Vector, k float64) (square float64, heading r3.Vector) {
	u := q.Sub(p)
	if u.Norm2() > roughChord*roughChord {
		distance, heading := e.Toward(p, q)
		return squareUnder(distance, k), heading
	}
	n := e.outward(q) // as the cubic of a short line starts
	return e.RoughSquare(p, q, k), u.Add(n.Mul(u.Dot(e.outward(u)) / (6 * n.Norm2())))
}

// Up returns the unit normal at a place.
func (e *Earth) Up(p r3.Vector) r3.Vector { return e.outward(p).Normalize() }

// Along is Direct for a heading that is a vector along the surface.
func (e *Earth) Along(p, heading r3.Vector, distance float64) r3.Vector {
	from := e.reduce(p)
	east := from.heading(angle{1, 0}, angle{})
	north := from.heading(angle{0, 1}, e.vertical(from))
	c := e.newCourse(from, angle{heading.Dot(east), heading.Dot(north)}.unit())
	at, _ := c.at(distance)
	return at
}

// Lift returns the place that is nearest to a point in space, by two steps of Bowring's
// method. The second is needed only far below the surface.
func (e *Earth) Lift(v r3.Vector) r3.Vector {
	across, focal := math.Sqrt(v.X*v.X+v.Y*v.Y), e.a*e.a-e.b*e.b
	beta := angle{e.a * v.Z, e.b * across}.unit()
	for range 2 {
		beta = angle{e.b*v.Z + focal*beta.sin*beta.sin*beta.sin, e.a*across - focal*beta.cos*beta.cos*beta.cos}.unit()
	}
	return turned(r3.Vector{X: e.a * beta.cos, Z: e.b * beta.sin}, angle{v.Y, v.X}.unit())
}
