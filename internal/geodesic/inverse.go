package geodesic

import (
	"math"

	"github.com/golang/geo/r3"
)

const (
	// aimAccuracy is the miss at which a line has arrived, in Earth radii: four units
	// in the last place of a longitude near π.
	aimAccuracy = 2e-15
	// newtonSteps is how long Newton's method may take. It needs two or three steps,
	// and more only between places that are nearly opposite.
	newtonSteps = 20
	// maxAims lets bisection go on from there down to the last digit of offAxis.
	maxAims = newtonSteps + 120
)

// inverse returns the distance between two places that are not close, and the azimuth at p.
func (e *Earth) inverse(p, q r3.Vector) (distance float64, azimuth angle) {
	from, to := e.reduce(p), e.reduce(q)
	lambda := to.longitude.minus(from.longitude).radians()
	a := aim{earth: e, beta1: from.latitude, beta2: to.latitude, lambda: math.Abs(lambda)}
	// The smaller of the sines and the cosines have the digits of the difference.
	a.widening = (a.beta1.sin - a.beta2.sin) * (a.beta1.sin + a.beta2.sin)
	if a.beta1.cos+a.beta2.cos < math.Sqrt2 {
		a.widening = (a.beta2.cos - a.beta1.cos) * (a.beta2.cos + a.beta1.cos)
	}
	backwards := a.widening < 0
	if backwards {
		a.beta1, a.beta2 = a.beta2, a.beta1
		a.widening = -a.widening
	}
	north := -math.Copysign(1, a.beta1.sin)
	a.beta1.sin, a.beta2.sin = north*a.beta1.sin, north*a.beta2.sin
	s := a.solve()
	azimuth = s.alpha1
	if backwards {
		azimuth = angle{s.alpha2.sin, -s.alpha2.cos}.unit()
	}
	length := lengthSeries(s.eps)
	// Moving the end along its parallel adds a sin α₀ to the length for each radian.
	distance = e.b*length.over(s.sigma1, s.sigma2, s.arc) - e.a*s.alpha2.sin*s.miss
	return distance, angle{math.Copysign(azimuth.sin, lambda), north * azimuth.cos}
}

// An aim is the inverse problem, mirrored so that the line runs east from the
// end that is nearer a pole, and that pole is the southern one. The longitude at which
// it comes north to the other's latitude then rises from 0 to π as its azimuth does.
type aim struct {
	earth        *Earth
	beta1, beta2 angle   // the reduced latitudes
	lambda       float64 // the difference of longitude
	widening     float64 // cos²β₂ − cos²β₁
}

// A shot is the line at one azimuth, as far as the other end's latitude.
type shot struct {
	alpha1, alpha2 angle // the second has the factor cos β₂, so its sine is sin α₀
	sigma1, sigma2 angle
	arc, k2, eps   float64
	miss           float64 // radians of longitude too far east
}

// solve finds the azimuth by Newton's method within a bracket. The unknown is
// measured from east, which keeps its digits for a line along the equator.
func (a *aim) solve() (s shot) {
	lo := -math.Pi / 2
	hi := math.Pi / 2
	fromEast := a.guess()
	for k := range maxAims {
		s = a.shoot(fromEast)
		if math.Abs(s.miss)*a.beta2.cos <= aimAccuracy {
			break
		}
		if s.miss > 0 {
			hi = fromEast
		} else {
			lo = fromEast
		}
		fromEast -= s.miss / s.slope(a.earth.f)
		if k >= newtonSteps || !(lo < fromEast && fromEast < hi) {
			fromEast = (lo + hi) / 2
		}
	}
	return s
}

// guess returns the great circle's azimuth, with the longitude scaled as at the mean latitude.
func (a *aim) guess() float64 {
	f, cos := a.earth.f, (a.beta1.cos+a.beta2.cos)/2
	omega := angleOf(min(a.lambda/math.Sqrt(1-f*(2-f)*cos*cos), (a.lambda+math.Pi)/2))
	return math.Atan2(a.beta1.sin*a.beta2.cos*omega.cos-a.beta1.cos*a.beta2.sin, a.beta2.cos*omega.sin)
}

func (a *aim) shoot(fromEast float64) (s shot) {
	sin, cos := math.Sincos(fromEast)
	s.alpha1 = angle{cos, -sin}
	sinAlpha0, rising := cos*a.beta1.cos, -sin*a.beta1.cos // Clairaut's constant, and cos α₁ cos β₁
	s.alpha2 = angle{sinAlpha0, math.Sqrt(rising*rising + a.widening)}
	s.sigma1 = angle{a.beta1.sin, rising}.unit()
	s.sigma2 = angle{a.beta2.sin, s.alpha2.cos}.unit()
	s.arc = s.sigma1.upTo(s.sigma2)
	s.k2 = a.earth.e2 * (rising*rising + a.beta1.sin*a.beta1.sin)
	s.eps = epsilon(s.k2)
	omega := angle{sinAlpha0 * a.beta1.sin, rising}.upTo(angle{sinAlpha0 * a.beta2.sin, s.alpha2.cos})
	lag := a.earth.lag.at(s.eps)
	s.miss = omega - a.lambda - a.earth.f*sinAlpha0*lag.over(s.sigma1, s.sigma2, s.arc)
	return s
}

// slope returns the miss's derivative, m / (a cos α₂ cos β₂). The reduced length m is
// taken to first order in k², which costs Newton's method next to nothing.
func (s *shot) slope(f float64) float64 {
	one, two := s.sigma1, s.sigma2
	j := s.k2 / 2 * (s.arc - two.sin*two.cos + one.sin*one.cos)
	m := (1+s.k2/2*two.sin*two.sin)*one.cos*two.sin - (1+s.k2/2*one.sin*one.sin)*one.sin*two.cos - one.cos*two.cos*j
	return (1 - f) * m / s.alpha2.cos
}
