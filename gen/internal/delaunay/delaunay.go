// Package delaunay triangulates points of the plane.
package delaunay

import (
	"cmp"
	"slices"
)

// Triangulate returns the Delaunay triangles of finite points, as sorted
// triples of indices, each anticlockwise from its least. No point lies inside a
// triangle's circumcircle. Of equal points only the first is used, and points on
// one line have no triangles.
//
// Points are taken from left to right. Each is joined to the sides of the hull
// that it sees, and edges are flipped until the circles are empty again.
func Triangulate(points [][2]float64) [][3]int {
	order := make([]int, len(points))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(points[i][0], points[j][0]), cmp.Compare(points[i][1], points[j][1]))
	})
	order = slices.CompactFunc(order, func(i, j int) bool { return points[i] == points[j] })

	m := mesh{points, make(map[[2]int]int, 6*len(points))}
	var lower, upper []int // the two chains of the hull, from left to right
	for _, p := range order {
		for n := len(lower); n >= 2 && orientation(points[lower[n-2]], points[lower[n-1]], points[p]) < 0; n-- {
			m.join(lower[n-1], lower[n-2], p)
			lower = lower[:n-1]
		}
		for n := len(upper); n >= 2 && orientation(points[upper[n-2]], points[upper[n-1]], points[p]) > 0; n-- {
			m.join(upper[n-2], upper[n-1], p)
			upper = upper[:n-1]
		}
		lower = append(lower, p)
		upper = append(upper, p)
	}

	var triangles [][3]int
	for edge, c := range m.apex {
		if edge[0] < edge[1] && edge[0] < c {
			triangles = append(triangles, [3]int{edge[0], edge[1], c})
		}
	}
	slices.SortFunc(triangles, func(s, t [3]int) int { return slices.Compare(s[:], t[:]) })
	return triangles
}

// A mesh maps each directed edge to the third corner of the triangle on its left.
type mesh struct {
	points [][2]float64
	apex   map[[2]int]int
}

// join adds the anticlockwise triangle a, b, p. If p is in the circle of the
// triangle across a–b, that one goes, and p is joined to its other two sides.
func (m mesh) join(a, b, p int) {
	if d, ok := m.apex[[2]int{b, a}]; ok && inCircle(m.points[b], m.points[a], m.points[d], m.points[p]) {
		delete(m.apex, [2]int{b, a})
		delete(m.apex, [2]int{a, d})
		delete(m.apex, [2]int{d, b})
		m.join(a, d, p)
		m.join(d, b, p)
		return
	}
	m.apex[[2]int{a, b}] = p
	m.apex[[2]int{b, p}] = a
	m.apex[[2]int{p, a}] = b
}
