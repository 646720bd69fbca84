package cover_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func TestASiteCountsItsPointsAndTheirWeight(t *testing.T) {
	// Both sites reach the point at 5. The line from 9 to 11 is the second one's alone.
	p := cover.Problem{
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {1, 0}, {5, 0}, {9, 0}, {11, 0}}, Edges: [][2]int{{0, 0}, {1, 1}, {2, 2}, {3, 4}}},
		Sites:   []cover.Site{{Center: geom.Point{2, 0}, Radius: 4, Cost: 1}, {Center: geom.Point{8, 0}, Radius: 4, Cost: 1}},
		Weights: []float64{100, 20, 3, 0.25},
	}
	windy := p
	windy.Airspeed = 20
	windy.Winds = []cover.Wind{{}, {Speed: 1, From: 90}, {Speed: 1, From: 270}}
	for _, problem := range []cover.Problem{p, windy} {
		plan, err := cover.Solve(t.Context(), problem, cover.Options{})
		require.NoError(t, err)
		var got [][]float64
		for _, c := range plan.Sites {
			got = append(got, []float64{c.Covers, float64(c.Points), float64(c.PointsAlone), c.Weight, c.WeightAlone})
		}
		require.Equal(t, [][]float64{{0, 3, 2, 123, 120}, {2, 1, 0, 3.5, 0.5}}, got)
	}
}

func TestOnlyAValidEdgeWithOnePlaceIsAPoint(t *testing.T) {
	n := cover.Network{Vertices: []geom.Point{{0, 0}, {0, 0}, {1, 0}}, Edges: [][2]int{{0, 0}, {0, 1}, {1, 2}, {3, 3}, {-1, -1}}}
	require.Equal(t, 2, n.Points())
}
