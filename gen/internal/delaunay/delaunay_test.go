package delaunay

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

func turn(a, b, c [2]float64) float64 { return (b[0]-a[0])*(c[1]-a[1]) - (b[1]-a[1])*(c[0]-a[0]) }

// Whole coordinates keep the test's own arithmetic exact, and a small grid is
// full of equal, collinear and cocircular points.
func TestCirclesAreEmptyAndTrianglesTileTheHull(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		coordinate := rapid.IntRange(0, rapid.SampledFrom([]int{2, 5, 1000}).Draw(t, "grid"))
		points := make([][2]float64, rapid.IntRange(0, 30).Draw(t, "n"))
		for i := range points {
			points[i] = [2]float64{float64(coordinate.Draw(t, "x")), float64(coordinate.Draw(t, "y"))}
		}
		sides, used := map[[2]int]bool{}, map[[2]float64]bool{}
		for _, corners := range Triangulate(points) {
			a, b, c := points[corners[0]], points[corners[1]], points[corners[2]]
			require.Positive(t, turn(a, b, c))
			for _, d := range points {
				lift := func(p [2]float64) float64 { return (p[0]-d[0])*(p[0]-d[0]) + (p[1]-d[1])*(p[1]-d[1]) }
				require.LessOrEqual(t, lift(a)*turn(d, b, c)+lift(b)*turn(d, c, a)+lift(c)*turn(d, a, b), 0.0)
			}
			for k, from := range corners {
				side := [2]int{from, corners[(k+1)%3]}
				require.False(t, sides[side], "two triangles on one side of an edge")
				sides[side], used[points[from]] = true, true
			}
		}
		for _, p := range points {
			for side := range sides {
				require.True(t, sides[[2]int{side[1], side[0]}] || turn(points[side[0]], points[side[1]], p) >= 0, "an open side is not on the hull")
			}
			offLine := slices.ContainsFunc(points, func(q [2]float64) bool { return turn(points[0], p, q) != 0 })
			require.True(t, !offLine || used[p] && used[points[0]], "a point is left out")
		}
	})
}

func TestNearlyCocircularPointsGiveAFullTriangulation(t *testing.T) {
	points := make([][2]float64, 60)
	for i := range points {
		points[i][0], points[i][1] = math.Sincos(2 * math.Pi * float64(i) / float64(len(points)))
	}
	require.Len(t, Triangulate(points), len(points)-2)
}
