package projection

import "math"

const (
	// tangent is the gap in radians below which two standard parallels count as one,
	// since the cone's constant would be a quotient of rounding errors.
	tangent = 1e-9
	// seam is how far in radians a longitude may pass the edge of the map, by rounding.
	seam = 1e-8
)

// A cone is unrolled so that a parallel is an arc of radius ρ round the apex, and a
// meridian a ray at n times its longitude. With the apex in the south, n and ρ are negative.
type cone struct {
	n      float64
	origin float64 // its ρ
}

func (c cone) unroll(lon, rho float64) (x, y float64) {
	sin, cos := math.Sincos(c.n * lon)
	return rho * sin, c.origin - rho*cos
}

func (c cone) roll(x, y float64) (lon, rho float64) {
	sign := math.Copysign(1, c.n)
	rho = sign * math.Hypot(x, c.origin-y)
	if rho != 0 {
		lon = math.Atan2(sign*x, sign*(c.origin-y)) / c.n
	}
	if math.Abs(lon) > math.Pi+seam {
		return math.NaN(), rho
	}
	return lon, rho
}

// lambertConic is the conformal cone: ρ = equator · exp(−nψ).
type lambertConic struct {
	shape
	cone
	equator float64
}

func newLambertConic(s shape, lat, first, second float64) lambertConic {
	c := lambertConic{shape: s, cone: cone{n: math.Sin(first)}}
	if math.Abs(first-second) > tangent {
		c.n = math.Log(s.parallel(first)/s.parallel(second)) / (s.isometric(second) - s.isometric(first))
	}
	c.equator = s.parallel(first) * math.Exp(c.n*s.isometric(first)) / c.n
	c.origin = c.rho(lat)
	return c
}

func (c lambertConic) rho(lat float64) float64 { return c.equator * math.Exp(-c.n*c.isometric(lat)) }

func (c lambertConic) forward(lon, lat float64) (x, y float64) { return c.unroll(lon, c.rho(lat)) }

func (c lambertConic) inverse(x, y float64) (lon, lat float64) {
	lon, rho := c.roll(x, y)
	return lon, c.fromIsometric(math.Log(c.equator/rho) / c.n)
}

// albers is the cone of equal area: (nρ)² = constant − nq, where πq is the area
// between the equator and the parallel.
type albers struct {
	shape
	cone
	constant float64
}

func newAlbers(s shape, lat, first, second float64) albers {
	c := albers{shape: s, cone: cone{n: math.Sin(first)}}
	m1, m2 := s.parallel(first), s.parallel(second)
	if math.Abs(first-second) > tangent {
		c.n = (m1*m1 - m2*m2) / (c.q(second) - c.q(first))
	}
	c.constant = m1*m1 + c.n*c.q(first)
	c.origin = c.rho(lat)
	return c
}

func (c albers) q(lat float64) float64 {
	sin, _ := c.authalic(lat)
	return sin * c.cap(1)
}

func (c albers) rho(lat float64) float64 { return math.Sqrt(max(0, c.constant-c.n*c.q(lat))) / c.n }

func (c albers) forward(lon, lat float64) (x, y float64) { return c.unroll(lon, c.rho(lat)) }

func (c albers) inverse(x, y float64) (lon, lat float64) {
	lon, rho := c.roll(x, y)
	q := c.constant/c.n - c.n*rho*rho
	return lon, c.fromAuthalic(math.Asin(max(-1, min(1, q/c.cap(1)))))
}
