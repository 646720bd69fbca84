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
		if len(g.Rings) != 1 {
			break
		}
		if _, err := geom.NewConvexPolygon(g.Rings[0]...); err == nil || collinear(g.Rings[0]) {
			return Convex(geom.Polytope{Vertices: g.Rings[0]}, origin)
		}
	}
	return minimax.Region{}, errors.New("the cone program needs its region to be a box, a polytope or a convex polygon")
}

// collinear reports whether a ring has no width. It is then a segment or a point,
// which is a convex region, though not a [geom.ConvexPolygon].
func collinear(ring []geom.Point) bool {
	along := geom.Point{0, 0}
	for _, p := range ring {
		step := Shift(p, ring[0], -1)
		if along[0]*step[1] != along[1]*step[0] {
			return false
		}
		if step[0] != 0 || step[1] != 0 {
			along = step
		}
	}
	return true
}
