package geom

import (
	"errors"
	"math"
)

// A Sublevel is the points of a box at which a convex function is at most 0. It
// makes a [Shape] of any convex set that has a formula.
type Sublevel struct {
	// F is convex and finite within the box, and is called only there. It must not
	// keep its argument, and must be safe for concurrent use.
	F   func(Point) float64
	Box Box
}

// Validate returns an error if the function is missing.
func (l Sublevel) Validate() error {
	if l.F == nil {
		return errors.New("the function is nil")
	}
	return nil
}

// Bounds returns the box.
func (l Sublevel) Bounds() Box { return l.Box }

// searchSteps narrows an interval by the golden ratio to 2⁻⁵⁵ of its length, past
// the last digit. Bisection gets there sooner.
const searchSteps = 80

// Span returns the part of s that lies in the set, by at most 250 calls of F. A
// golden-section search finds a point inside, and bisection then each end.
func (l Sublevel) Span(s Segment) Span {
	span := l.Box.Span(s)
	if span.Empty() {
		return span
	}
	p := make(Point, len(s.A))
	f := func(t float64) float64 {
		for i, a := range s.A {
			x := a + t*(s.B[i]-a)
			if t == 1 {
				x = s.B[i]
			}
			p[i] = min(max(x, l.Box.Min[i]), l.Box.Max[i])
		}
		return l.F(p)
	}
	switch startInside, endInside := f(span.Lo) <= 0, f(span.Hi) <= 0; {
	case startInside && endInside:
		return span
	case startInside:
		return Span{span.Lo, lastInside(f, span.Lo, span.Hi)}
	case endInside:
		return Span{lastInside(f, span.Hi, span.Lo), span.Hi}
	}
	t, found := findInside(f, span.Lo, span.Hi)
	if !found {
		return emptySpan
	}
	return Span{lastInside(f, t, span.Lo), lastInside(f, t, span.Hi)}
}

// findInside descends a convex function on [lo, hi] until it is at most 0.
func findInside(f func(float64) float64, lo, hi float64) (t float64, found bool) {
	const share = 2 - math.Phi
	t = lo + share*(hi-lo)
	least := f(t)
	// The least value so far is at t, which is nearer to lo than to hi. The two
	// ends may be in either order.
	for step := 0; step < searchSteps && least > 0; step++ {
		next := t + share*(hi-t)
		if value := f(next); value < least {
			lo, t, least = t, next, value
		} else {
			lo, hi = next, lo
		}
	}
	return t, least <= 0
}

// lastInside bisects between a parameter inside the set and one outside.
func lastInside(f func(float64) float64, inside, outside float64) float64 {
	for range searchSteps {
		mid := (inside + outside) / 2
		if mid == inside || mid == outside {
			break
		}
		if f(mid) <= 0 {
			inside = mid
		} else {
			outside = mid
		}
	}
	return inside
}
