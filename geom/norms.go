package geom

import (
	"math"
	"slices"
)

// An L1Ball is the points whose coordinates differ from Center's by at most
// Radius in sum: a diamond in the plane.
type L1Ball struct {
	Center Point
	Radius float64
}

// Bounds returns the smallest box that holds the ball.
func (b L1Ball) Bounds() Box { return Ball(b).Bounds() }

// Span returns the part of s that lies in the ball. Along s the distance from the
// centre is convex, and linear between the places where a coordinate passes the
// centre's.
func (b L1Ball) Span(s Segment) Span {
	bends := append(make([]float64, 0, 8), 0, 1)
	for i, c := range b.Center {
		if t := (c - s.A[i]) / (s.B[i] - s.A[i]); t > 0 && t < 1 {
			bends = append(bends, t)
		}
	}
	slices.Sort(bends)
	span, before := emptySpan, 0.0
	for k, t := range bends {
		excess := b.distance(s, t) - b.Radius
		crossing := t
		if k > 0 && (excess > 0) != (before > 0) {
			crossing = min(t, bends[k-1]+(t-bends[k-1])*before/(before-excess))
		}
		if excess <= 0 {
			span = Span{min(span.Lo, crossing), t}
		} else if k > 0 && before <= 0 {
			span.Hi = crossing
		}
		before = excess
	}
	return span
}

// distance returns how far the point of s at t is from the centre.
func (b L1Ball) distance(s Segment, t float64) float64 {
	sum := 0.0
	for i, c := range b.Center {
		sum += math.Abs((1-t)*(s.A[i]-c) + t*(s.B[i]-c))
	}
	return sum
}

// An LInfBall is the points whose every coordinate is within Radius of Center's:
// a square in the plane.
type LInfBall struct {
	Center Point
	Radius float64
}

// Bounds returns the ball as a box.
func (b LInfBall) Bounds() Box { return Ball(b).Bounds() }

// Span returns the part of s that lies in the ball.
func (b LInfBall) Span(s Segment) Span { return clip(s, b.Center, b.Center, b.Radius) }
