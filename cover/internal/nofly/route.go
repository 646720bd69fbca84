package nofly

import (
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

// Load makes the route the one from a to b, for flights of at most the given length.
func (r *Route) Load(a, b geom.Point, farthest float64) {
	from, to := r.place(a), r.place(b)
	r.near = r.along(r.near[:0], from, to, farthest+r.bulge(from.Distance(to)))
	if len(r.near) > 0 {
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

// chordAt returns the point at a share u of the leg's chord.
func (l *leg) chordAt(u float64) r3.Vector { return l.a.Add(l.b.Sub(l.a).Mul(u)) }

// parameter returns that of the route above a share u of the leg's chord. With Ω the angle
// of the leg, the share of its arc is u + (2u − 1) u (1 − u) Ω²/6.
func (l *leg) parameter(u float64) float64 {
	if u >= 1 {
		return l.to
	}
	return min(l.from+(l.to-l.from)*(u+(2*u-1)*u*(1-u)*l.bend/6), l.to)
}

// Inside appends the parts of the route that lie in each zone. Those of one zone do not overlap.
func (r *Route) Inside(found []Shadow) []Shadow {
	if len(r.near) == 0 { // it crosses no wall
		for _, zone := range r.holding(r.stops[0]) {
			found = append(found, Shadow{Span: geom.Span{Hi: 1}, Zone: zone})
		}
		return found
	}
	for k := range len(r.stops) - 1 {
		l := r.leg(k)
		cuts := r.crossings(&l)
		for i, hi := range cuts[1:] {
			for _, zone := range r.holding(r.lift(l.chordAt((cuts[i] + hi) / 2))) {
				found = append(found, Shadow{Span: geom.Span{Lo: l.parameter(cuts[i]), Hi: l.parameter(hi)}, Zone: zone})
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
