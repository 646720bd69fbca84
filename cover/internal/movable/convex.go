package movable

import (
	"errors"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/minimax"
)

// Convex returns a convex region, measured from an origin.
func Convex(region geom.Region, origin geom.Point) (minimax.Region, error) {
	switch g := region.(type) {
	case geom.Box:
		return minimax.Region{Min: Shift(g.Min, origin, -1), Max: Shift(g.Max, origin, -1)}, nil
	case geom.Polytope:
		var hull minimax.Region
		for _, v := range g.Vertices {
			hull.Vertices = append(hull.Vertices, Shift(v, origin, -1))
		}
		return hull, nil
	case geom.Polygon:
		if len(g.Rings) == 1 && convex(g.Rings[0]) {
			return Convex(geom.Polytope{Vertices: g.Rings[0]}, origin)
		}
	}
	return minimax.Region{}, errors.New("the cone program needs its region to be a box, a polytope or a convex polygon")
}

// convex reports whether a ring runs once round its own convex hull: it turns
// only one way, and changes between left and right at most twice.
func convex(ring []geom.Point) bool {
	var steps []geom.Point
	for i, a := range ring {
		if step := Shift(ring[(i+1)%len(ring)], a, -1); step[0] != 0 || step[1] != 0 {
			steps = append(steps, step)
		}
	}
	leftward := func(step geom.Point) bool { return step[0] < 0 || step[0] == 0 && step[1] < 0 }
	left, right, reversals := false, false, 0
	for i, a := range steps {
		b := steps[(i+1)%len(steps)]
		left, right = left || a[0]*b[1] > a[1]*b[0], right || a[0]*b[1] < a[1]*b[0]
		if leftward(a) != leftward(b) {
			reversals++
		}
	}
	return (!left || !right) && reversals <= 2
}
