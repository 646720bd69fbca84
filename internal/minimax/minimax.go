// Package minimax solves two small convex problems in any dimension, to nearly
// the last digit: the nearest point of a convex hull, and the smallest ball about
// some points whose centre lies in a convex region. One active-set method serves both.
package minimax

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// accuracy is the share of a problem's size by which a solution may miss.
	accuracy = 1e-14
	// stepsPerDimension ends a search that rounding keeps alive. A few suffice.
	stepsPerDimension = 100
)

func minus(p, q []float64) []float64 { return floats.SubTo(make([]float64, len(p)), p, q) }

// Nearest returns the point of the vertices' convex hull that is nearest to p.
func Nearest[P ~[]float64](vertices []P, p P) P {
	offsets := make([][]float64, len(vertices))
	size := 0.0
	for k, v := range vertices {
		offsets[k] = minus(v, p)
		size = max(size, floats.Norm(offsets[k], 2))
	}
	q := dual{{a: offsets[0], b: 1, lambda: 1}}
	x := q.point()
	for range stepsPerDimension * len(p) {
		distance := floats.Norm(x, 2)
		if distance <= accuracy*size {
			return slices.Clone(p)
		}
		best, least := -1, distance*(distance-accuracy*size)
		for k, a := range offsets {
			if along := floats.Dot(a, x); along < least && !q.holds(k) {
				best, least = k, along
			}
		}
		if best < 0 {
			break
		}
		q = q.add(term{a: offsets[best], b: 1, label: best})
		if !q.holds(best) {
			break
		}
		x = q.point()
	}
	// Starting from a vertex keeps exact the coordinates that a face's vertices share.
	base := vertices[q[0].label]
	nearest := slices.Clone(base)
	for _, t := range q[1:] {
		floats.AddScaled(nearest, t.lambda, minus(vertices[t.label], base))
	}
	return nearest
}

func (q dual) holds(label int) bool {
	return slices.ContainsFunc(q, func(t term) bool { return t.label == label })
}

// A Region is the convex hull of Vertices if there are any, else the box from
// Min to Max if those are set, else all of space.
type Region struct {
	Min, Max []float64
	Vertices [][]float64
}

// Nearest returns the point of the region that is nearest to p.
func (r Region) Nearest(p []float64) []float64 {
	if r.Vertices != nil {
		return Nearest(r.Vertices, p)
	}
	nearest := slices.Clone(p)
	for i := range r.Min {
		nearest[i] = min(max(p[i], r.Min[i]), r.Max[i])
	}
	return nearest
}

// Support returns the greatest direction·x over a bounded region.
func (r Region) Support(direction []float64) float64 {
	if r.Vertices == nil {
		sum := 0.0
		for i, d := range direction {
			sum += max(d*r.Min[i], d*r.Max[i])
		}
		return sum
	}
	most := math.Inf(-1)
	for _, v := range r.Vertices {
		most = max(most, floats.Dot(direction, v))
	}
	return most
}

// Farthest returns the greatest distance from p to a point of a bounded region.
func (r Region) Farthest(p []float64) float64 {
	most := 0.0
	for _, v := range r.Vertices {
		most = max(most, floats.Distance(p, v, 2))
	}
	if r.Vertices == nil {
		for i, x := range p {
			most = math.Hypot(most, max(x-r.Min[i], r.Max[i]-x))
		}
	}
	return most
}

// wall returns the unit normal of a half-space that holds the region and not x,
// given the nearest point to x. For a box it is one of the box's own.
func (r Region) wall(x, nearest []float64) []float64 {
	normal := minus(x, nearest)
	if r.Vertices == nil {
		most := floats.Norm(normal, math.Inf(1))
		axis := slices.IndexFunc(normal, func(d float64) bool { return math.Abs(d) == most })
		clear(normal[:axis])
		clear(normal[axis+1:])
	}
	floats.Scale(1/floats.Norm(normal, 2), normal)
	return normal
}

// A Ball holds some points.
type Ball struct {
	Center []float64
	Radius float64
	// Rim lists at most d + 1 of the points. From no centre in the region are
	// they all nearer than Least, which is Radius but for rounding.
	Rim   []int
	Least float64
}

// Enclose returns the smallest ball about the points, of which there must be
// some, with its centre in the region.
func Enclose(points [][]float64, region Region) Ball {
	origin := points[0]
	q := dual{{a: make([]float64, len(origin)), b: 1, lambda: 1}}
	ball := Ball{Radius: math.Inf(1)}
	for range stepsPerDimension * len(origin) {
		x := q.point()
		floats.Add(x, origin)
		center := region.Nearest(x)
		least := math.Sqrt(max(q.value(), 0))
		slack := accuracy * floats.Norm(x, math.Inf(1))
		if _, radius := farthest(points, center); radius < ball.Radius {
			ball.Center, ball.Radius = center, radius
		}
		if ball.Radius <= least*(1+accuracy)+slack {
			break
		}
		k, distance := farthest(points, x)
		if outside := floats.Distance(x, center, 2); outside > 0 && outside > distance-least {
			normal := region.wall(x, center)
			offset := region.Support(normal) - floats.Dot(normal, origin)
			floats.Scale(-1, normal)
			q = q.add(term{a: normal, c: -2 * offset, label: -1})
		} else {
			a := minus(points[k], origin)
			q = q.add(term{a: a, b: 1, c: floats.Dot(a, a), label: k})
		}
	}
	ball.Least = math.Sqrt(max(q.value(), 0))
	for _, t := range q {
		if t.label >= 0 {
			ball.Rim = append(ball.Rim, t.label)
		}
	}
	return ball
}

func farthest(points [][]float64, from []float64) (which int, distance float64) {
	for k, p := range points {
		square := 0.0
		for i, x := range from {
			square += (p[i] - x) * (p[i] - x)
		}
		if square > distance {
			which, distance = k, square
		}
	}
	return which, math.Sqrt(distance)
}
