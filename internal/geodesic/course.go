package geodesic

import (
	"math"

	"github.com/golang/geo/r3"
)

// offAxis is the least sine or cosine of a latitude. It moves a place by under 1e-10 m,
// and leaves none exactly on the equator or a pole, where some angles have no value.
const offAxis = 1e-17

// A reduced place is one of the auxiliary sphere: the ellipsoid scaled to radius 1.
// There a geodesic keeps its azimuths, and is a great circle but for its longitude.
type reduced struct{ longitude, latitude angle }

func (e *Earth) reduce(p r3.Vector) reduced {
	beta := angle{p.Z / e.b, math.Sqrt(p.X*p.X+p.Y*p.Y) / e.a}.unit()
	return reduced{angle{p.Y, p.X}.unit(), angle{math.Copysign(max(math.Abs(beta.sin), offAxis), beta.sin), max(beta.cos, offAxis)}}
}

func (r reduced) vector() r3.Vector {
	return r3.Vector{X: r.latitude.cos * r.longitude.cos, Y: r.latitude.cos * r.longitude.sin, Z: r.latitude.sin}
}

// vertical returns the latitude on the ellipsoid.
func (e *Earth) vertical(r reduced) angle {
	return angle{r.latitude.sin, (1 - e.f) * r.latitude.cos}.unit()
}

// heading returns the unit vector at an azimuth, where the vertical has the given latitude.
func (r reduced) heading(azimuth, vertical angle) r3.Vector {
	return turned(r3.Vector{X: -azimuth.cos * vertical.sin, Y: azimuth.sin, Z: azimuth.cos * vertical.cos}, r.longitude)
}

// turned rotates v eastwards about the axis.
func turned(v r3.Vector, by angle) r3.Vector {
	return r3.Vector{X: v.X*by.cos - v.Y*by.sin, Y: v.X*by.sin + v.Y*by.cos, Z: v.Z}
}

// A course is a geodesic from a place at an azimuth. On the auxiliary sphere it is
// u cos δ + w sin δ, and σ = σ₁ + δ is the arc from the equator.
type course struct {
	earth       *Earth
	u, w        r3.Vector
	sinAlpha0   float64
	k2          float64
	sigma1      angle
	start, wave float64 // σ₁ in radians, and the length's wave there
	rate        float64 // metres for each radian, on average
	arc, lag    series
}

func (e *Earth) newCourse(from reduced, azimuth angle) course {
	c := course{earth: e, u: from.vector(), w: from.heading(azimuth, from.latitude), sinAlpha0: azimuth.sin * from.latitude.cos}
	c.k2 = e.e2 * (c.u.Z*c.u.Z + c.w.Z*c.w.Z)
	c.sigma1 = angle{c.u.Z, c.w.Z}.unit()
	eps := epsilon(c.k2)
	length := lengthSeries(eps)
	c.start = c.sigma1.radians()
	c.wave = length.wave(c.sigma1)
	c.rate = e.b * length.rate
	c.arc = arcSeries(eps)
	c.lag = e.lag.at(eps)
	return c
}

// at returns the place at a distance along the course, and a vector along it there.
func (c *course) at(distance float64) (place, heading r3.Vector) {
	e, mean := c.earth, c.wave+distance/c.rate
	arc := mean + c.arc.wave(angleOf(c.start+mean))
	delta := angleOf(arc)
	sigma := c.sigma1.plus(delta)
	v := c.u.Mul(delta.cos).Add(c.w.Mul(delta.sin))
	w := c.w.Mul(delta.cos).Sub(c.u.Mul(delta.sin))
	drift := -e.f * c.sinAlpha0
	lag := angleOf(drift * c.lag.over(c.sigma1, sigma, arc))
	drift *= (2 - e.f) / (1 + (1-e.f)*math.Sqrt(1+c.k2*sigma.sin*sigma.sin))
	return turned(r3.Vector{X: e.a * v.X, Y: e.a * v.Y, Z: e.b * v.Z}, lag),
		turned(r3.Vector{X: w.X - drift*v.Y, Y: w.Y + drift*v.X, Z: (1 - e.f) * w.Z}, lag)
}
