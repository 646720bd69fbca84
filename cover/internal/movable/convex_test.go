package movable

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/geom"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func TestOnlyConvexRingsAreRegions(t *testing.T) {
	for name, c := range map[string]struct {
		ring   []geom.Point
		convex bool
	}{
		"clockwise and closed": {[]geom.Point{{0, 0}, {0, 2}, {2, 2}, {2, 0}, {0, 0}}, true},
		"no width":             {[]geom.Point{{0, 0}, {1, 1}, {3, 3}}, true},
		"one point":            {[]geom.Point{{1, 1}, {1, 1}, {1, 1}}, true},
		"dented":               {[]geom.Point{{0, 0}, {4, 0}, {1, 1}, {0, 4}}, false},
		"star":                 {[]geom.Point{{0, 3}, {2, -3}, {-3, 1}, {3, 1}, {-2, -3}}, false},
	} {
		_, err := Convex(geom.Polygon{Rings: [][]geom.Point{c.ring}}, geom.Point{0, 0})
		require.Equal(t, c.convex, err == nil, name)
	}
}
