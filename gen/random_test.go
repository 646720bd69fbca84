package gen

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/internal/testkit"
)

func TestRandomInstancesAreFeasibleWithNoIdleSite(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		o := Options{
			Sites: rapid.IntRange(1, 40).Draw(t, "sites"), Vertices: rapid.IntRange(0, 15).Draw(t, "vertices"),
			Seed: rapid.Uint64().Draw(t, "seed"), Box: rapid.SampledFrom([]float64{0, 0.05}).Draw(t, "box"),
		}
		p, err := Random(o)
		require.NoError(t, err)
		pieces, err := cover.Pieces(context.Background(), p)
		require.NoError(t, err)
		used := map[int32]bool{}
		for _, piece := range pieces {
			require.NotEmpty(t, piece.Sites)
			for _, j := range piece.Sites {
				used[j] = true
			}
		}
		require.Len(t, used, o.Sites)

		o.Costs = Noisy
		noisy, err := Random(o)
		require.NoError(t, err)
		for j, site := range p.Sites {
			require.Equal(t, site.Radius*site.Radius, site.Cost)
			require.InDelta(t, 1, noisy.Sites[j].Cost/site.Cost, 0.5)
			noisy.Sites[j].Cost = site.Cost
			require.Equal(t, o.Box > 0, site.Region != nil)
			if o.Box > 0 {
				box := site.Region.Bounds()
				require.InDeltaSlice(t, []float64{0.025, 0.025}, []float64{box.Max[0] - site.Center[0], site.Center[1] - box.Min[1]}, 1e-15)
			}
		}
		require.Equal(t, p, noisy)
	})
}

func TestRepairsGrowNoMoreThanNeeded(t *testing.T) {
	p := cover.Problem{Network: network([][2]float64{{0, 0}, {2, 0}}), Sites: []cover.Site{
		{Center: []float64{1, 0}, Radius: 0.8}, {Center: []float64{1, 2}, Radius: 1},
	}}
	growUntilFeasible(p)
	growUntilUseful(p)
	require.InDelta(t, 0.8*math.Pow(growth, 3), p.Sites[0].Radius, 1e-12)
	require.InDelta(t, math.Pow(growth, 8), p.Sites[1].Radius, 1e-12)
}

func TestNetworksMatchThoseOfAnotherGenerator(t *testing.T) {
	for _, name := range []string{"area-500-1", "area-2500-1", "box-100-1"} {
		want, err := fileio.ParseFile(testkit.Data(t, "generated", name+".json"), files.ReadInstance)
		require.NoError(t, err)
		var points [][2]float64
		for _, v := range want.Network.Vertices {
			points = append(points, [2]float64(v))
		}
		slices.SortFunc(want.Network.Edges, func(e, f [2]int) int { return slices.Compare(e[:], f[:]) })
		require.Equal(t, want.Network, network(points), name)
	}
}

func TestBadOptionsAreNamed(t *testing.T) {
	for word, o := range map[string]Options{
		"sites":    {},
		"vertices": {Sites: 1, Vertices: -1},
		"radii":    {Sites: 1, MinRadius: 0.3},
		"costs":    {Sites: 1, Costs: "flat"},
		"box":      {Sites: 1, Box: math.NaN()},
	} {
		_, err := Random(o)
		require.ErrorContains(t, err, word)
	}
}
