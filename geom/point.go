package geom

import "math"

// A Point has one coordinate for each dimension. On the Earth it is longitude
// then latitude, in degrees.
type Point []float64

// Distance returns the Euclidean distance from p to q.
func (p Point) Distance(q Point) float64 { return math.Sqrt(squaredDistance(p, q)) }

func squaredDistance(p, q Point) float64 {
	sum := 0.0
	for i, x := range p {
		sum += (x - q[i]) * (x - q[i])
	}
	return sum
}

// A Segment is the points A + t(B − A) for t in [0, 1]. A may equal B.
type Segment struct{ A, B Point }

// Length returns the distance from A to B.
func (s Segment) Length() float64 { return s.A.Distance(s.B) }

// At returns the point at parameter t. It is exact at both ends.
func (s Segment) At(t float64) Point {
	p := make(Point, len(s.A))
	for i := range p {
		if t <= 0.5 {
			p[i] = s.A[i] + t*(s.B[i]-s.A[i])
		} else {
			p[i] = s.B[i] - (1-t)*(s.B[i]-s.A[i])
		}
	}
	return p
}

// A Span is the parameters from Lo to Hi of a segment or an arc, within [0, 1].
// It is empty if Lo > Hi. A segment of no length lies in a set whole or not at all.
type Span struct{ Lo, Hi float64 }

// Empty reports whether the span holds no parameter.
func (s Span) Empty() bool { return s.Lo > s.Hi }

var (
	wholeSpan = Span{0, 1}
	emptySpan = Span{1, 0}
)

// chord returns the part of [0, 1] within half of mid. The flags say which ends
// are known to be inside, and overrule rounding in mid and half, so that edges
// agree about the vertex that they share.
func chord(mid, half float64, startInside, endInside bool) Span {
	s := Span{max(mid-half, 0), min(mid+half, 1)}
	if startInside {
		return Span{0, max(s.Hi, 0)}
	}
	if endInside {
		return Span{min(s.Lo, 1), 1}
	}
	return s
}
