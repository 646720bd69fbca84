package geodesic

import "github.com/golang/geo/r3"

// shortLine is the chord in metres up to which a line is a cubic in space. The error
// grows as the fourth power. Here it is 1e-8 m, once its height of 1e-6 m is taken out.
const shortLine = 10_000

// MaxLength is the length in metres up to which a line is sure to be the only
// shortest one between its ends, with room to spare. There may be two from πb on.
const MaxLength = 19_900_000

// A Line is the shortest geodesic between two places. Its parameter runs from 0
// to 1 in proportion to length.
type Line struct {
	earth    *Earth
	from, to r3.Vector
	length   float64
	long     *course
	// A short line is from + t (to − from) + t (1 − t) (sag + t skew).
	sag, skew r3.Vector
}

// Line returns the line between two places. Where several are shortest, it is one of them.
func (e *Earth) Line(from, to r3.Vector) Line {
	l := Line{earth: e, from: from, to: to}
	u := to.Sub(from)
	if u.Norm2() > shortLine*shortLine {
		var azimuth angle
		l.length, azimuth = e.inverse(from, to)
		l.long = new(e.newCourse(e.reduce(from), azimuth))
		return l
	}
	// A geodesic of velocity u has the acceleration −(u·Qu) Qp / ‖Qp‖². The cubic has it at both ends.
	bend := u.Dot(e.outward(u)) / 6
	n0 := e.outward(from)
	n1 := e.outward(to)
	n0, n1 = n0.Mul(bend/n0.Norm2()), n1.Mul(bend/n1.Norm2())
	l.length = e.shortDistance(from, u)
	l.sag = n0.Mul(2).Add(n1)
	l.skew = n1.Sub(n0)
	return l
}

// Length returns the line's length in metres.
func (l *Line) Length() float64 { return l.length }

// At returns the place at parameter t. It is exact at both ends.
func (l *Line) At(t float64) r3.Vector {
	place, _ := l.frame(t)
	return place
}

// frame returns the place at parameter t, and a vector along the line there.
func (l *Line) frame(t float64) (place, heading r3.Vector) {
	if l.long != nil {
		place, heading = l.long.at(t * l.length)
	} else {
		u := l.to.Sub(l.from)
		bow := l.sag.Add(l.skew.Mul(t))
		place = l.from.Add(u.Add(bow.Mul(1 - t)).Mul(t))
		place = place.Add(place.Mul((1 - place.Dot(l.earth.outward(place))/(l.earth.a*l.earth.a)) / 2))
		heading = u.Add(bow.Mul(1 - 2*t)).Add(l.skew.Mul(t * (1 - t)))
	}
	switch t {
	case 0:
		return l.from, heading
	case 1:
		return l.to, heading
	}
	return place, heading
}

// Chord returns the line's ends, and a limit on how far it strays from the
// straight segment between them.
func (l *Line) Chord() (from, to r3.Vector, bulge float64) {
	return l.from, l.to, l.length*l.length/(8*l.earth.tightest) + Noise
}
