package georef

import (
	"slices"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/shapes"
	"github.com/slscover/slscover/geom"
)

// Interior returns where a polygon's site stands. That depends on which way is north,
// so on a map it is found in degrees. GeoJSON and CSV keep the map's own point, to
// which their saved plans are tied.
func (f Frame) Interior(l *feature.Layer, polygon geom.Polygon) geom.Point {
	if f.Geographic || l.Columns == nil || l.GeometryColumns != nil {
		return polygon.Interior()
	}
	chart, inDegrees := l.System.Chart(), geom.Polygon{Rings: make([][]geom.Point, len(polygon.Rings))}
	for k, ring := range polygon.Rings {
		for _, p := range ring {
			lon, lat, ok := chart.Locate(p[0], p[1])
			if !ok {
				return polygon.Interior()
			}
			inDegrees.Rings[k] = append(inDegrees.Rings[k], geom.Point{lon, lat})
		}
		if len(ring) > 0 {
			shapes.Unwrap(inDegrees.Rings[k], inDegrees.Rings[0][0][0])
		}
	}
	if at := inDegrees.Interior(); at != nil {
		x, y := chart.Project(at[0], at[1])
		if p := (geom.Point{x, y}); slices.Equal(polygon.Nearest(p), p) {
			return p
		}
	}
	return polygon.Interior()
}
