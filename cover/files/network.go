package files

import (
	"errors"
	"fmt"
	"slices"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// joinNetworks joins the lines of all the layers at their equal points.
func joinNetworks(layers []*layer, geographic bool) (cover.Network, error) {
	b := networkBuilder{index: map[[2]float64]int{}}
	for _, l := range layers {
		if err := b.addLayer(l); err != nil {
			return cover.Network{}, fmt.Errorf("%s: %w", l.path, err)
		}
	}
	if err := (cover.Problem{Network: b.Network, Geographic: geographic}).Validate(); err != nil {
		return cover.Network{}, fmt.Errorf("%s: %w", pathsOf(layers), err)
	}
	return b.Network, nil
}

// addLayer adds the layer's lines or, if it has none, its points and outlines.
func (b *networkBuilder) addLayer(l *layer) error {
	var lines, points, polygons, empty int
	for _, f := range l.features {
		lines, points, polygons = lines+len(f.lines), points+len(f.points), polygons+min(len(f.rings), 1)
		if f.empty() {
			empty++
		}
	}
	for _, f := range l.features {
		for _, line := range f.lines {
			b.add(line)
		}
		if lines > 0 {
			continue
		}
		for _, ring := range f.rings {
			b.add(append(slices.Clip(ring), ring[0]))
		}
		for _, p := range f.points {
			b.add([]geom.Point{p})
		}
	}
	switch l.skipped(empty, l.featureNoun(), "without coordinates"); {
	case lines > 0:
		l.skipped(points, "point", "beside the lines of the network")
		l.skipped(polygons, "polygon", "beside the lines of the network")
	case polygons > 0:
		l.note("has no lines, so the network is its %s and the outlines of its %s", count(points, "point"), count(polygons, "polygon"))
	case points > 0:
		l.note("has no lines, so the network is its %s", count(points, "point"))
	default:
		return errors.New("there are no lines, points or polygons to cover")
	}
	return nil
}

func (l *layer) featureNoun() string {
	if l.geometryColumns != nil {
		return "row"
	}
	return "feature"
}

type networkBuilder struct {
	cover.Network
	index map[[2]float64]int
}

// add appends the edges of a line. One that never leaves its start is a point.
func (b *networkBuilder) add(line []geom.Point) {
	before, last := len(b.Edges), -1
	for _, p := range line {
		v, known := b.index[[2]float64(p)]
		if !known {
			v = len(b.Vertices)
			b.Vertices, b.index[[2]float64(p)] = append(b.Vertices, p), v
		}
		if last >= 0 && last != v {
			b.Edges = append(b.Edges, [2]int{last, v})
		}
		last = v
	}
	if len(b.Edges) == before {
		b.Edges = append(b.Edges, [2]int{last, last})
	}
}
