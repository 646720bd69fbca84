package georef

import (
	"fmt"
	"iter"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/internal/nofly"
	"github.com/slscover/slscover/geom"
)

// splitZonesAtJunctions gives each side of a zone the corners of its neighbours that lie on it as the
// files draw it. On the Earth the side is a geodesic, which would otherwise bow away from those
// corners and leave a crack between the zones.
func splitZonesAtJunctions(layers []*feature.Layer) error {
	left := slices.DeleteFunc(slices.Clone(layers), func(l *feature.Layer) bool { return !l.Zones })
	for len(left) > 0 {
		var same, others []*feature.Layer
		for _, l := range left {
			if l == left[0] || l.System.Same(left[0].System) {
				same = append(same, l)
			} else {
				others = append(others, l)
			}
		}
		if err := splitInOneSystem(same); err != nil {
			return err
		}
		left = others
	}
	return nil
}

func isRing(kind feature.PathKind) bool { return kind == feature.ShellPath || kind == feature.HolePath }

func splitInOneSystem(layers []*feature.Layer) error {
	var rings [][]geom.Point
	for _, l := range layers {
		for _, f := range l.All() {
			for path := range l.Paths(f) {
				if isRing(path.Kind) {
					rings = append(rings, l.Points(path))
				}
			}
		}
	}
	rings = nofly.SplitAtJunctions(rings)
	for _, l := range layers {
		err := l.Rewrite(func(kind feature.PathKind, points iter.Seq[geom.Point], add func(x, y float64) error) error {
			if isRing(kind) {
				points, rings = slices.Values(rings[0]), rings[1:]
			}
			for p := range points {
				if err := add(p[0], p[1]); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return fmt.Errorf("%s: %w", l.Path, err)
		}
	}
	return nil
}
