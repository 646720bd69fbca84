package geom

// A Box is the points that lie between Min and Max in every coordinate.
// It is both a [Shape] and a [Region].
type Box struct{ Min, Max Point }

// Bounds returns b.
func (b Box) Bounds() Box { return b }

// Span returns the part of s that lies in the box.
func (b Box) Span(s Segment) Span { return clip(s, b.Min, b.Max, 0) }

// Nearest returns the point of the box that is nearest to p.
func (b Box) Nearest(p Point) Point {
	q := make(Point, len(p))
	for i, x := range p {
		q[i] = min(max(x, b.Min[i]), b.Max[i])
	}
	return q
}

// clip returns the part of s in the box from lo to hi, grown by pad on every side.
func clip(s Segment, lo, hi []float64, pad float64) Span {
	span := wholeSpan
	for i, a := range s.A {
		step, enter, leave := s.B[i]-a, lo[i]-a-pad, hi[i]-a+pad
		if step < 0 {
			step, enter, leave = -step, -leave, -enter
		}
		if leave < 0 || enter > step {
			return emptySpan
		}
		if enter > span.Lo*step {
			span.Lo = enter / step
		}
		if leave < span.Hi*step {
			span.Hi = leave / step
		}
	}
	return span
}
