package disc

import (
	"math"

	"github.com/slscover/slscover/geom"
)

// shapeSpan returns the part of a segment in a shape that has a ball's centre and scale.
func shapeSpan(shape geom.Shape, at geom.Ball, s geom.Segment) geom.Span {
	local := geom.Segment{A: make(geom.Point, len(at.Center)), B: make(geom.Point, len(at.Center))}
	for i, c := range at.Center {
		local.A[i] = (s.A[i] - c) / at.Radius
		local.B[i] = (s.B[i] - c) / at.Radius
	}
	span := shape.Span(local)
	return geom.Span{Lo: max(span.Lo, 0), Hi: min(span.Hi, 1)}
}

// shapeBounds returns a box that holds a shape that has a ball's centre and scale.
func shapeBounds(shape geom.Shape, at geom.Ball) geom.Box {
	unit := shape.Bounds()
	box := geom.Box{Min: make(geom.Point, len(at.Center)), Max: make(geom.Point, len(at.Center))}
	for i, c := range at.Center {
		box.Min[i] = c + at.Radius*unit.Min[i]
		box.Max[i] = c + at.Radius*unit.Max[i]
	}
	return box
}

// shapeExtent returns a limit on how far a shape reaches from the origin, which it holds.
func shapeExtent(shape geom.Shape) float64 {
	bounds := shape.Bounds()
	return bounds.Min.Distance(bounds.Max)
}

// shapeScale returns the scale at which a shape about some centre holds a point. It is
// +Inf if the shape does not extend in that direction.
func shapeScale(shape geom.Shape, center, point geom.Point) float64 {
	distance := center.Distance(point)
	if distance == 0 {
		return 0
	}
	// At this scale the shape ends short of the point, and not far short.
	scale := distance / (2 * shapeExtent(shape))
	span := shapeSpan(shape, geom.Ball{Center: center, Radius: scale}, geom.Segment{A: center, B: point})
	if span.Hi > 0 {
		return scale / span.Hi
	}
	return math.Inf(1)
}
