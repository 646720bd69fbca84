package files

import (
	"slices"

	"github.com/slscover/slscover/geom"
)

// splitLabels parts a feature's points into those that label its polygons, and the others. A map gives a
// polygon at most one label, within its bounds. So if there are more points than polygons, none is a label.
func (in *Input) splitLabels(points []geom.Point, polygon geom.Polygon, parts int) (labels, others []geom.Point) {
	if len(points) > parts {
		return nil, points
	}
	b := polygon.Bounds()
	for _, p := range points {
		beside := slices.Clone(p)
		if in.Problem.Geographic {
			unwrap([]geom.Point{beside}, (b.Min[0]+b.Max[0])/2)
		}
		if slices.Equal(b.Nearest(beside), beside) {
			labels = append(labels, beside)
		} else {
			others = append(others, p)
		}
	}
	return labels, others
}
