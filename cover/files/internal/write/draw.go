package write

import (
	"slices"

	simple "github.com/peterstace/simplefeatures/geom"

	"github.com/slscover/slscover/cover/files/internal/shapes"
	"github.com/slscover/slscover/cover/internal/outline"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/lonlat"
)

// lineTolerance is how far, in metres, a line that a GIS draws straight may
// stray from its geodesic. It is less than the width of a lane.
const lineTolerance = 1

func (out Writer) drawPoint(p geom.Point) simple.Geometry {
	p = out.Frame.InRange(p)
	return simple.XY{X: p[0], Y: p[1]}.AsPoint().AsGeometry()
}

func lineString(path []geom.Point) simple.LineString {
	return simple.NewLineString(simple.NewSequence(slices.Concat(path...), simple.DimXY))
}

// drawLine returns a path that may be drawn straight in the problem's coordinates.
func (out Writer) drawLine(path []geom.Point) simple.Geometry {
	parts := [][]geom.Point{path}
	if earth := geodesic.Named(out.Problem.Earth); out.Problem.Geographic {
		parts = lonlat.CutOn(earth, lonlat.Densify(earth, path, lineTolerance))
	}
	var lines []simple.LineString
	for _, part := range parts {
		if len(part) > 1 {
			lines = append(lines, lineString(part))
		}
	}
	return simple.NewMultiLineString(lines).AsGeometry()
}

func multiPolygon(rings ...[]geom.Point) simple.Geometry {
	polygons := make([]simple.Polygon, len(rings))
	for k, ring := range rings {
		polygons[k] = simple.NewPolygon([]simple.LineString{lineString(ring)})
	}
	return simple.NewMultiPolygon(polygons).AsGeometry()
}

// drawArea returns what a site reaches, with the corners on its border.
func (out Writer) drawArea(a outline.Area) simple.Geometry {
	if a.Ring == nil {
		return multiPolygon(lonlat.Range(geodesic.Named(out.Problem.Earth), a.Disc.Center, a.Disc.Radius)...)
	}
	return out.drawPolygon(a.Ring)
}

// drawPolygon returns a shell and its holes. On the Earth, its longitudes run on past the antimeridian.
func (out Writer) drawPolygon(rings ...[]geom.Point) simple.Geometry {
	var borders []simple.LineString
	for _, ring := range rings {
		if !slices.Equal(ring[0], ring[len(ring)-1]) {
			ring = append(slices.Clip(ring), ring[0])
		}
		if out.Problem.Geographic {
			ring = lonlat.Densify(geodesic.Named(out.Problem.Earth), ring, lineTolerance)
			for k := range ring {
				ring[k] = slices.Clone(ring[k])
			}
			shapes.Unwrap(ring, rings[0][0][0])
		}
		borders = append(borders, lineString(ring))
	}
	return simple.NewMultiPolygon([]simple.Polygon{simple.NewPolygon(borders)}).AsGeometry()
}
