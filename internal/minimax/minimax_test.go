package minimax

import (
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

// drawPoints draws from a small lattice, so that ties and flat sets are common.
func drawPoints(t *rapid.T, dim, most int) [][]float64 {
	coordinate := rapid.Map(rapid.IntRange(-4, 4), func(i int) float64 { return float64(i) / 3 })
	return rapid.SliceOfN(rapid.SliceOfN(coordinate, dim, dim), 1, most).Draw(t, "points")
}

func TestNearestLeavesTheHullBehindIt(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		dim := rapid.IntRange(1, 5).Draw(t, "dim")
		vertices, p := drawPoints(t, dim, 12), drawPoints(t, dim, 1)[0]
		nearest := Nearest(vertices, p)
		away := minus(p, nearest)
		require.InDelta(t, floats.Dot(away, nearest), Region{Vertices: vertices}.Support(away), 1e-12)
		require.InDelta(t, 0, floats.Distance(nearest, Nearest(vertices, nearest), 2), 1e-12)
	})
}

func TestEncloseMeetsItsOwnLowerBound(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		dim := rapid.IntRange(1, 4).Draw(t, "dim")
		points, corners := drawPoints(t, dim, 10), drawPoints(t, dim, 6)
		var region Region
		switch rapid.IntRange(0, 2).Draw(t, "kind") {
		case 1:
			region.Vertices = corners
		case 2:
			for i, x := range corners[0] {
				y := corners[len(corners)-1][i]
				region.Min = append(region.Min, min(x, y))
				region.Max = append(region.Max, max(x, y))
			}
		}
		ball := Enclose(points, region)
		require.InDelta(t, ball.Radius, ball.Least, 1e-11)
		require.InDelta(t, 0, floats.Distance(ball.Center, region.Nearest(ball.Center), 2), 1e-12)
		require.LessOrEqual(t, len(ball.Rim), dim+1)
		var rim [][]float64
		for _, k := range ball.Rim {
			rim = append(rim, points[k])
		}
		for _, p := range append(corners, drawPoints(t, dim, 5)...) {
			_, radius := farthest(rim, region.Nearest(p))
			require.GreaterOrEqual(t, radius, ball.Least-1e-12)
		}
	})
}
