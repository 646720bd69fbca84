package nofly

import (
	"cmp"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
)

// A Route is one edge, from whose points flights start. It is not safe for concurrent use.
type Route struct {
	*Map
	stops []r3.Vector // the ends of its legs
	near  []int       // the fences that a flight may meet
	few   []int
	ends  [2][3]float64 // memory for a query of the index
}

// A Shadow is a span of a route whose flights a zone blocks.
type Shadow struct {
	geom.Span
	Zone int
}

// Load makes the route the one from a to b, for flights of at most the given length.
func (r *Route) Load(a, b geom.Point, farthest float64) {
	from, to := r.place(a), r.place(b)
	if r.near = r.along(r.near[:0], from, to, farthest+r.bulge(from.Distance(to))); len(r.near) > 0 {
		r.stops = append(r.appendPath(r.stops[:0], from, to), to)
	} else {
		r.stops = append(r.stops[:0], from, to)
	}
}

// along appends the fences whose boxes come within some distance of a chord.
func (r *Route) along(found []int, a, b r3.Vector, pad float64) []int {
	r.ends = [2][3]float64{{a.X, a.Y, a.Z}, {b.X, b.Y, b.Z}}
	return r.fenceIndex.Along(found, geom.Segment{A: r.ends[0][:], B: r.ends[1][:]}, pad)
}

// A leg is a part of a route that is a line. It runs from one parameter of the route to another.
type leg struct {
	a, b     r3.Vector
	from, to float64
	bend     float64 // the square of the angle that it turns through
}

func (r *Route) leg(k int) leg {
	legs := float64(len(r.stops) - 1)
	l := leg{a: r.stops[k], b: r.stops[k+1], from: float64(k) / legs, to: float64(k+1) / legs}
	if r.earth != nil {
		l.bend = l.a.Sub(l.b).Norm2() / (geom.EarthRadius * geom.EarthRadius)
	}
	return l
}

// parameter returns that of the route above a share u of the leg's chord. With Ω the angle
// of the leg, the share of its arc is u + (2u − 1) u (1 − u) Ω²/6.
func (l *leg) parameter(u float64) float64 {
	if u >= 1 {
		return l.to
	}
	return min(l.from+(l.to-l.from)*(u+(2*u-1)*u*(1-u)*l.bend/6), l.to)
}

// Shadows appends the parts of a span from which a flight to the goal is blocked. They
// may overlap, and come in no particular order.
func (r *Route) Shadows(found []Shadow, goal *Goal, span geom.Span) []Shadow {
	for _, zone := range goal.Inside {
		found = append(found, Shadow{span, zone})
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
		if last = (side{ray.Dot(toA), ray.Dot(toB)}); k == 0 || min(first.a, first.b, last.a, last.b) > 0 || max(first.a, first.b, last.a, last.b) < 0 {
			continue
		}
		start := f.corners[k-1]
		left := r.left(start, corner)
		facing := float64(cmp.Compare(left.Dot(goal.at.Sub(start)), 0))
		wall := side{left.Dot(l.a.Sub(start)), left.Dot(l.b.Sub(start))}
		if u := wall.keep(last.keep(first.keep(geom.Span{Hi: 1}, facing), -facing), -facing); facing != 0 && u.Lo < u.Hi {
			if lo, hi := max(l.parameter(u.Lo), within.Lo), min(l.parameter(u.Hi), within.Hi); lo < hi {
				found = append(found, Shadow{geom.Span{Lo: lo, Hi: hi}, f.zone})
			}
		}
	}
	return found
}

// A side says how far to the left of some line the two ends of a leg lie.
type side struct{ a, b float64 }

// keep returns the part of a span of the leg's chord that is on the line, or to its left if
// the sign is 1 and to its right if it is −1.
func (s side) keep(u geom.Span, sign float64) geom.Span {
	switch a, b := sign*s.a, sign*s.b; {
	case a < 0 && b < 0:
		return geom.Span{Lo: 1}
	case a < 0:
		u.Lo = max(u.Lo, s.a/(s.a-s.b))
	case b < 0:
		u.Hi = min(u.Hi, s.a/(s.a-s.b))
	}
	return u
}

// Lit appends the parts of a span that are in none of its shadows, which it sorts.
func Lit(found []geom.Span, span geom.Span, shadows []Shadow) []geom.Span {
	slices.SortFunc(shadows, func(a, b Shadow) int { return cmp.Compare(a.Lo, b.Lo) })
	for _, s := range shadows {
		if s.Lo > span.Lo {
			found = append(found, geom.Span{Lo: span.Lo, Hi: s.Lo})
		}
		span.Lo = max(span.Lo, s.Hi)
	}
	if span.Lo < span.Hi {
		found = append(found, span)
	}
	return found
}

// Inside appends the parts of the route that lie in each zone. Those of one zone do not overlap.
func (r *Route) Inside(found []Shadow) []Shadow {
	if len(r.near) == 0 { // it crosses no wall
		for _, zone := range r.holding(r.stops[0]) {
			found = append(found, Shadow{geom.Span{Hi: 1}, zone})
		}
		return found
	}
	for k := range len(r.stops) - 1 {
		l := r.leg(k)
		cuts := r.crossings(&l)
		for i, hi := range cuts[1:] {
			for _, zone := range r.holding(r.lift(l.a.Add(l.b.Sub(l.a).Mul((cuts[i] + hi) / 2)))) {
				found = append(found, Shadow{geom.Span{Lo: l.parameter(cuts[i]), Hi: l.parameter(hi)}, zone})
			}
		}
	}
	return found
}

// crossings returns, in order, the shares of a leg's chord at its ends and where it crosses a wall.
func (r *Route) crossings(l *leg) []float64 {
	cuts, across := []float64{0, 1}, r.left(l.a, l.b)
	for _, k := range r.along(r.few[:0], l.a, l.b, r.bulge(l.a.Distance(l.b))) {
		corners := r.fences[k].corners
		for w, end := range corners[1:] {
			start := corners[w]
			left := r.left(start, end)
			a, b := left.Dot(l.a.Sub(start)), left.Dot(l.b.Sub(start))
			if (a > 0) != (b > 0) && (across.Dot(start.Sub(l.a)) > 0) != (across.Dot(end.Sub(l.a)) > 0) {
				cuts = append(cuts, a/(a-b))
			}
		}
	}
	slices.Sort(cuts)
	return slices.Compact(cuts)
}
