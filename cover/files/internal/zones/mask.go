package zones

import (
	"errors"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/shapes"
	"github.com/slscover/slscover/geom"
)

// A mask is a box round the world, with a hole for each place where flight is allowed. On the
// Earth that box is no polygon, so a frame round the routes takes its place.

// maxMasks limits those of one file, since each frame takes a pass over the whole network.
const maxMasks = 100

func (b *builder) isMask(polygon geom.Polygon) bool {
	return b.problem.Geographic && isWorldBox(polygon.Rings[0])
}

// zonePolygon returns the polygon that a zone bars, given that of its file. On the Earth its
// longitudes run on past the antimeridian.
func (b *builder) zonePolygon(polygon geom.Polygon, keepIn bool) (geom.Polygon, error) {
	isMask := b.isMask(polygon)
	if isMask {
		polygon.Rings = polygon.Rings[1:]
	}
	if len(polygon.Rings) == 0 {
		return geom.Polygon{}, errors.New("this zone is a box round the whole world, with no hole to fly in")
	}
	drawn := boundsOf(polygon.Rings[0])
	if b.problem.Geographic {
		for _, ring := range polygon.Rings {
			shapes.Unwrap(ring, polygon.Rings[0][0][0])
		}
	}
	switch {
	case isMask:
		return b.frameAround(polygon, "mask of the world")
	case keepIn:
		return b.frameAround(polygon, "inclusion fence")
	case b.problem.Geographic && drawn.Max[0]-drawn.Min[0] > 180 && isInsideOut(polygon):
		return geom.Polygon{}, errors.New("a side of this zone spans over 180° of longitude, but a side is taken the short way round; cut the zone into parts")
	}
	return polygon, nil
}

func boundsOf(ring []geom.Point) geom.Box { return geom.Polygon{Rings: [][]geom.Point{ring}}.Bounds() }

// isWorldBox reports whether a ring of longitudes and latitudes is a rectangle that takes in most of both.
func isWorldBox(ring []geom.Point) bool {
	const leastWidth, leastHeight = 340, 120 // degrees; web maps stop at ±85°, and some masks a little short of ±180°
	b := boundsOf(ring)
	if b.Max[0]-b.Min[0] < leastWidth || b.Max[1]-b.Min[1] < leastHeight {
		return false
	}
	return !slices.ContainsFunc(ring, func(p geom.Point) bool {
		return p[0] != b.Min[0] && p[0] != b.Max[0] && p[1] != b.Min[1] && p[1] != b.Max[1]
	})
}

// isInsideOut reports whether an unwrapped outline has no width left, or lies to one side of a hole.
// Then its sides were not meant to cross the antimeridian.
func isInsideOut(polygon geom.Polygon) bool {
	b := boundsOf(polygon.Rings[0])
	middle, halfWidth := (b.Min[0]+b.Max[0])/2, (b.Max[0]-b.Min[0])/2
	if halfWidth > 90 { // it may go round a pole, and then holds every longitude
		return false
	}
	return halfWidth == 0 || slices.ContainsFunc(polygon.Rings[1:], func(hole []geom.Point) bool {
		h := boundsOf(hole)
		return math.Abs(math.Remainder((h.Min[0]+h.Max[0])/2-middle, 360)) > halfWidth
	})
}
