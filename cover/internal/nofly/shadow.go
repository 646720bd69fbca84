package nofly

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
)

// A Shadow is a span of a route whose flights a zone blocks.
type Shadow struct {
	geom.Span
	Zone int
	// By these parameters, its start and its end would lie farther out if the zone had not been shrunk.
	startBlur, endBlur float64
}

// Shadows appends the parts of a span from which a flight to the goal is blocked. They
// may overlap, and come in no particular order.
func (r *Route) Shadows(found []Shadow, goal *Goal, span geom.Span) []Shadow {
	for _, zone := range goal.Inside {
		found = append(found, Shadow{Span: span, Zone: zone})
	}
	if goal.Inside != nil || len(r.near) == 0 {
		return found
	}
	for k, legs := int(span.Lo*float64(len(r.stops)-1)), len(r.stops)-1; k < legs; k++ {
		l := r.leg(k)
		if l.from >= span.Hi {
			break
		}
		for _, f := range r.between(&l, goal, span) {
			found = r.cast(found, &r.fences[f], &l, goal, span)
		}
	}
	return found
}

// between returns the fences that come near the flights from a span of a leg.
func (r *Route) between(l *leg, goal *Goal, span geom.Span) []int {
	const many = 48 // fences, from which the index is faster than a look at each
	lo, hi := (max(span.Lo, l.from)-l.from)/(l.to-l.from), (min(span.Hi, l.to)-l.from)/(l.to-l.from)
	chord := l.b.Sub(l.a)
	way := l.a.Add(chord.Mul((lo + hi) / 2)).Sub(goal.at)
	half, square := chord.Norm()*(hi-lo)/2, way.Norm2()
	pad, near := half+r.bulge(chord.Norm())+r.bulge(way.Norm()+half), r.near
	if len(near) > many {
		near = r.along(r.few[:0], goal.at, goal.at.Add(way), pad)
	}
	r.few = r.few[:0]
	for _, k := range near {
		f := &r.fences[k]
		to := f.center.Sub(goal.at)
		if along := to.Dot(way); along > 0 {
			to = to.Sub(way.Mul(min(along/square, 1)))
		}
		if to.Norm2() <= (pad+f.radius)*(pad+f.radius) {
			r.few = append(r.few, k)
		}
	}
	return r.few
}

// cast appends the shadow of each wall of a fence on a leg: what lies between the rays from
// the goal through its corners, and beyond it.
//
// Two walls share the ray through their corner, so no light leaks between their shadows.
// Where the leg crosses a wall, every goal gets the very same parameter.
func (r *Route) cast(found []Shadow, f *fence, l *leg, goal *Goal, within geom.Span) []Shadow {
	toA, toB := l.a.Sub(goal.at).Cross(goal.up), l.b.Sub(goal.at).Cross(goal.up)
	var last side
	for k, corner := range f.corners {
		ray := corner.Sub(goal.at)
		first := last
		last = side{ray.Dot(toA), ray.Dot(toB)}
		if k == 0 || min(first.a, first.b, last.a, last.b) > 0 || max(first.a, first.b, last.a, last.b) < 0 {
			continue
		}
		start := f.corners[k-1]
		left := r.left(start, corner)
		facing := float64(cmp.Compare(left.Dot(goal.at.Sub(start)), 0))
		wall := side{left.Dot(l.a.Sub(start)), left.Dot(l.b.Sub(start))}
		u := wall.keep(last.keep(first.keep(geom.Span{Hi: 1}, facing), -facing), -facing)
		if facing == 0 || !(u.Lo < u.Hi) {
			continue
		}
		if !comesToWall(goal.at, r.lift(l.chordAt((u.Lo+u.Hi)/2)), start, corner) {
			continue
		}
		span := geom.Span{Lo: max(l.parameter(u.Lo), within.Lo), Hi: min(l.parameter(u.Hi), within.Hi)}
		if span.Lo < span.Hi {
			border := shadowBorder{[2]side{first, last}, wall, left.Norm(), max(f.moved[k-1], f.moved[k])}
			found = append(found, Shadow{span, f.zone, border.blur(l, goal, u.Lo), border.blur(l, goal, u.Hi)})
		}
	}
	return found
}

// comesToWall reports whether a wall lies neither wholly before a flight's start nor wholly past its goal.
// The shadow of a wall that is seen edge on has no width, and rounding may put it anywhere on that line.
func comesToWall(goal, from, start, end r3.Vector) bool {
	way := from.Sub(goal)
	a, b := start.Sub(goal).Dot(way), end.Sub(goal).Dot(way)
	return max(a, b) >= 0 && min(a, b) <= way.Norm2()
}

// A shadowBorder is the three lines round the shadow of a wall on a leg.
type shadowBorder struct {
	rays       [2]side
	wall       side
	wallLength float64
	moved      float64 // how far shrinking may have moved the wall's corners
}

// blur returns the parameter by which shrinking may have moved an end of the shadow, which lies at a
// share u of the leg's chord. It is 0 where that is magnified too much to tell: on a leg that runs
// nearly along the border, and for a goal right beside the corner.
func (b shadowBorder) blur(l *leg, goal *Goal, u float64) float64 {
	const (
		margin      = 1.5  // for rounding
		mostAngle   = 1e-4 // of the blur's length to the flight's
		mostStretch = 1e3  // of the blur's length to the move of the wall
	)
	chord := l.a.Distance(l.b)
	blur := 0.0
	// A line counts if it could have moved to u from where it crosses the leg.
	consider := func(line side, length float64) {
		if share := length / chord; math.Abs(line.crossing()-u) <= share {
			blur = max(blur, share)
		}
	}
	for _, ray := range b.rays {
		if angle := b.moved * chord / math.Abs(ray.a-ray.b); angle <= mostAngle {
			consider(ray, angle*l.chordAt(u).Distance(goal.at))
		}
	}
	if stretch := b.wallLength * chord / math.Abs(b.wall.a-b.wall.b); stretch <= mostStretch {
		consider(b.wall, stretch*b.moved)
	}
	return margin * blur * (l.to - l.from)
}

// A side says how far to the left of some line the two ends of a leg lie.
type side struct{ a, b float64 }

// crossing returns the share of the leg's chord at which it crosses the line.
func (s side) crossing() float64 { return s.a / (s.a - s.b) }

// keep returns the part of a span of the leg's chord that is on the line, or to its left if
// the sign is 1 and to its right if it is −1.
func (s side) keep(u geom.Span, sign float64) geom.Span {
	switch a, b := sign*s.a, sign*s.b; {
	case a < 0 && b < 0:
		return geom.Span{Lo: 1}
	case a < 0:
		u.Lo = max(u.Lo, s.crossing())
	case b < 0:
		u.Hi = min(u.Hi, s.crossing())
	}
	return u
}

// A Light is a span of a route from which a goal can be reached. At each end, so much of it may be
// lit only because the zones are shrunk.
type Light struct {
	geom.Span
	StartBlur, EndBlur float64
}

// Lit appends the parts of a span that are in none of its shadows, which it sorts. It leaves out a
// sliver that is all blur, as behind two corners that touch.
func Lit(found []Light, span geom.Span, shadows []Shadow) []Light {
	slices.SortFunc(shadows, func(a, b Shadow) int { return cmp.Compare(a.Lo, b.Lo) })
	// The blur of one shadow may reach past the start of those before it, or the end of those after it.
	for k := len(shadows) - 1; k > 0; k-- {
		before, s := &shadows[k-1], shadows[k]
		before.startBlur = max(before.startBlur, s.startBlur-(s.Lo-before.Lo))
	}
	rest := Light{Span: span}
	for _, s := range shadows {
		if s.Lo-rest.Lo > rest.StartBlur+s.startBlur {
			found = append(found, Light{geom.Span{Lo: rest.Lo, Hi: s.Lo}, rest.StartBlur, s.startBlur})
		}
		start := max(rest.Lo, s.Hi)
		rest.StartBlur = max(rest.StartBlur-(start-rest.Lo), s.endBlur-(start-s.Hi))
		rest.Lo = start
	}
	if rest.Hi-rest.Lo > rest.StartBlur {
		found = append(found, rest)
	}
	return found
}
