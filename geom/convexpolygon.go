package geom

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A ConvexPolygon is a [Shape] in the plane. Make one with [NewConvexPolygon].
type ConvexPolygon struct {
	corners []Point // anticlockwise
}

// straightAngle is the turn, in radians, within which a corner counts as straight:
// what rounding makes of a point written on a side.
const straightAngle = 1e-12

// NewConvexPolygon returns the polygon with the given corners, which go round it
// once in either direction. The first may be repeated at the end.
func NewConvexPolygon(corners ...Point) (ConvexPolygon, error) {
	var ring []Point
	for i, p := range corners {
		if !finitePoint(p, 2) {
			return ConvexPolygon{}, fmt.Errorf("corner %d is %v, not a finite point of the plane", i, p)
		}
		if !slices.Equal(p, corners[(i+1)%len(corners)]) {
			ring = append(ring, slices.Clone(p))
		}
	}
	if len(ring) < 3 {
		return ConvexPolygon{}, errors.New("a polygon needs 3 different corners")
	}
	total := 0.0
	for i := range ring {
		total += turnAt(ring, i)
	}
	if total < 0 {
		slices.Reverse(ring)
	}
	for i, p := range ring {
		if turn := turnAt(ring, i); !(turn >= -straightAngle && turn < math.Pi) {
			return ConvexPolygon{}, fmt.Errorf("the polygon is not convex, or has no width, at the corner %v", p)
		}
	}
	if math.Abs(total) > 3*math.Pi {
		return ConvexPolygon{}, errors.New("the corners go round more than once")
	}
	return ConvexPolygon{ring}, nil
}

// turnAt returns the angle by which a ring turns left at corner i.
func turnAt(ring []Point, i int) float64 {
	a, b, c := ring[(i+len(ring)-1)%len(ring)], ring[i], ring[(i+1)%len(ring)]
	return math.Atan2(leftOf(a, b, c), (b[0]-a[0])*(c[0]-b[0])+(b[1]-a[1])*(c[1]-b[1]))
}

// leftOf returns twice the area of the triangle, positive if p is to the left of
// the line from a to b. The conversions forbid a fused multiply-add, which would
// put b itself off the line.
func leftOf(a, b, p Point) float64 {
	return float64((b[0]-a[0])*(p[1]-a[1])) - float64((b[1]-a[1])*(p[0]-a[0]))
}

// Bounds returns the smallest box that holds the polygon.
func (g ConvexPolygon) Bounds() Box { return Polygon{[][]Point{g.corners}}.Bounds() }

// Span returns the part of s that lies in the polygon.
func (g ConvexPolygon) Span(s Segment) Span {
	span := wholeSpan
	for i, a := range g.corners {
		b := g.corners[(i+1)%len(g.corners)]
		switch start, end := leftOf(a, b, s.A), leftOf(a, b, s.B); {
		case start < 0 && end < 0:
			return emptySpan
		case start < 0:
			span.Lo = max(span.Lo, start/(start-end))
		case end < 0:
			span.Hi = min(span.Hi, start/(start-end))
		}
	}
	return span
}
