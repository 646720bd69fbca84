package geodesic

import (
	"math"

	"github.com/golang/geo/r3"
)

// MaxRadius is the largest radius of a Disc, in metres. From πb/2, or 9,985 km, a disc
// may not be convex. Close to that, the distance from its centre is nearly the
// same all along some lines, and a sphere is no guide to where it is least.
const MaxRadius = 9_000_000

const (
	// lastStep is the step in metres that needs no other after it. A step is solved
	// on a sphere that fits in distance and heading, so this one is off by under 1e-8 m.
	lastStep = 0.1
	// maxSteps would let bisection alone come down to the last digit. Two or three are usual.
	maxSteps = 60
)

// A Disc is the places within some distance of a centre.
type Disc struct {
	earth  *Earth
	center r3.Vector
	radius float64
	// A place is inside if its chord is up to inner, and outside if that is above outer.
	inner, outer float64
	arc          angle // the radius, on the sphere of radius a
}

// Disc returns the disc about a place. The radius is at most about [MaxRadius].
func (e *Earth) Disc(center r3.Vector, radius float64) Disc {
	return Disc{e, center, radius, chordUnder(radius, e.tightest), chordUnder(radius, e.flattest), angleOf(radius / e.a)}
}

// Ball returns a ball that holds the disc.
func (d *Disc) Ball() (center r3.Vector, radius float64) { return d.center, d.outer }

// Holds reports whether a place lies in the disc.
func (d *Disc) Holds(p r3.Vector) bool {
	square := p.Sub(d.center).Norm2()
	return square <= d.inner*d.inner || square <= d.outer*d.outer && d.earth.Distance(p, d.center) <= d.radius
}

// Span returns the parameters between which a line lies in the disc, with lo > hi if
// there are none. An end that [Disc.Holds] is always among them, so lines agree
// about the places that they share.
func (d *Disc) Span(l *Line) (lo, hi float64) {
	switch starts, ends := d.Holds(l.from), d.Holds(l.to); {
	case starts && ends:
		return 0, 1
	case l.length == 0:
		return 1, 0
	case starts:
		return 0, d.border(l, d.sight(l, 0), 1)
	case ends:
		return d.border(l, d.sight(l, 1), 0), 1
	}
	return d.passage(l)
}

// passage is Span for a line whose ends are outside. It walks towards the line's
// nearest point to the centre, until it is inside or has arrived.
func (d *Disc) passage(l *Line) (lo, hi float64) {
	from, to, bulge := l.Chord()
	u, w := to.Sub(from), d.center.Sub(from)
	t := min(max(u.Dot(w)/u.Norm2(), 0), 1)
	if radius := d.outer + bulge; w.Sub(u.Mul(t)).Norm2() > radius*radius {
		return 1, 0
	}
	for range maxSteps {
		s := d.sight(l, t)
		if s.inside {
			return d.border(l, s, 0), d.border(l, s, 1)
		}
		t = min(max(s.foot, 0), 1)
		if math.Abs(t-s.t)*l.length <= lastStep {
			if s.half == 0 {
				break
			}
			return max(s.foot-s.half, 0), min(s.foot+s.half, 1)
		}
	}
	return 1, 0
}

// border returns where the line leaves the disc, between a sight from inside and an end outside.
func (d *Disc) border(l *Line, s sight, end float64) float64 {
	in, out, way := s.t, end, 2*end-1
	for range maxSteps {
		t, lo, hi := s.foot+way*s.half, min(in, out), max(in, out)
		if math.Abs(t-s.t)*l.length <= lastStep || (hi-lo)*l.length <= Noise {
			return min(max(t, lo), hi)
		}
		if !(lo < t && t < hi) {
			t = (lo + hi) / 2
		}
		s = d.sight(l, t)
		if s.inside {
			in = t
		} else {
			out = t
		}
	}
	return in
}

// A sight is what the true distance and heading to the centre, from the line's
// parameter t, would say of the span on a sphere: it is foot ± half.
type sight struct {
	t, foot, half float64
	inside        bool
}

// sight solves the right triangle with the hypotenuse c from the line to the centre, at
// the angle θ to the line. Its side along the line is m, the other x, and the disc of
// radius r extends w to each side of the foot:
//
//	tan m = tan c cos θ,   sin x = sin c sin θ,   tan w = √(sin²r − sin²x) / cos r.
func (d *Disc) sight(l *Line, t float64) sight {
	place, heading := l.frame(t)
	distance, toward := d.earth.Toward(place, d.center)
	heading = heading.Normalize()
	c := angleOf(distance / d.earth.a)
	perRadian := d.earth.a / l.length
	s := sight{t: t, foot: t + perRadian*math.Atan2(c.sin*heading.Dot(toward), c.cos), inside: distance <= d.radius}
	if square := d.arc.sin*d.arc.sin - c.sin*c.sin*heading.Cross(toward).Norm2(); square > 0 {
		s.half = perRadian * math.Atan(math.Sqrt(square)/d.arc.cos)
	}
	return s
}
