package geom

import "math"

// A Shape is a closed, bounded, convex set.
type Shape interface {
	// Span returns the part of the segment that lies in the set.
	Span(Segment) Span
	// Bounds returns a box that holds the set.
	Bounds() Box
}

// A Ball is the points within Radius of Center.
type Ball struct {
	Center Point
	Radius float64
}

// Bounds returns the smallest box that holds the ball.
func (b Ball) Bounds() Box {
	box := Box{make(Point, len(b.Center)), make(Point, len(b.Center))}
	for i, c := range b.Center {
		box.Min[i], box.Max[i] = c-b.Radius, c+b.Radius
	}
	return box
}

// Span returns the part of s that lies in the ball. With u = B − A and w = Center − A,
//
//	t = u·w / u·u,   span = t ± √((r² − |w − tu|²) / u·u).
//
// Only differences of coordinates appear, so a distant origin costs no accuracy.
func (b Ball) Span(s Segment) Span {
	r2 := b.Radius * b.Radius
	startInside := squaredDistance(s.A, b.Center) <= r2
	endInside := squaredDistance(s.B, b.Center) <= r2
	if startInside && endInside {
		return wholeSpan
	}
	var uu, uw float64
	for i, a := range s.A {
		uu += (s.B[i] - a) * (s.B[i] - a)
		uw += (s.B[i] - a) * (b.Center[i] - a)
	}
	if uu == 0 {
		return emptySpan
	}
	t, off2 := uw/uu, 0.0
	for i, a := range s.A {
		off := (b.Center[i] - a) - t*(s.B[i]-a)
		off2 += off * off
	}
	if off2 > r2 && !startInside && !endInside {
		return emptySpan
	}
	return chord(t, math.Sqrt(max(r2-off2, 0))/math.Sqrt(uu), startInside, endInside)
}
