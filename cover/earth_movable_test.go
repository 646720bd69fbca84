package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

// hairline returns a radius, and the share of it to which moved sites must be judged rightly.
func hairline(random *rand.Rand) (radius, share float64) {
	c := [][2]float64{{300, 1e-8}, {20_000, 1e-8}, {150_000, 3e-7}, {500_000, 5e-6}}[random.IntN(4)]
	return c[0], c[1]
}

func direct(from geom.Point, azimuth, distance float64) geom.Point {
	earth := geodesic.WGS84
	lon, lat := earth.Locate(earth.Direct(earth.Embed(from[0], from[1]), azimuth, distance))
	return geom.Point{lon, lat}
}

// aroundAHiddenCentre returns points that one site covers from just one place, at the given distance.
// That is in its box or on the border. A dear site covers them from where it stands.
func aroundAHiddenCentre(random *rand.Rand, distance float64) cover.Problem {
	hidden := geom.Point{358*random.Float64() - 179, 140*random.Float64() - 70}
	azimuth := 360 * random.Float64()
	degrees := distance / 2e5
	box := geom.Box{Min: geom.Point{hidden[0] - degrees, hidden[1] - degrees}, Max: geom.Point{hidden[0] + degrees/2, hidden[1] + degrees/3}}
	azimuths := []float64{azimuth, azimuth + 100 + 40*random.Float64(), azimuth + 220 + 40*random.Float64()}
	switch random.IntN(3) {
	case 0:
		azimuths = []float64{azimuth, azimuth + 180}
	case 1:
		box.Max[1] = hidden[1]
		azimuths = []float64{20 + 50*random.Float64(), -20 - 50*random.Float64()}
	}
	p := cover.Problem{Geographic: true, Earth: cover.WGS84,
		Sites: []cover.Site{{Center: box.Min, Region: box, Cost: 1}, {Center: hidden, Radius: 2 * distance, Cost: 2}}}
	for k, azimuth := range azimuths {
		p.Network.Vertices = append(p.Network.Vertices, direct(hidden, azimuth, distance))
		p.Network.Edges = append(p.Network.Edges, [2]int{k, k})
	}
	return p
}

func TestMovedSitesAreJudgedByGeodesics(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		radius, share := hairline(random)
		p := aroundAHiddenCentre(random, radius)
		p.Movable = true
		p.Continuous = random.IntN(2) == 0
		for cost, factor := range map[float64]float64{1: 1 + share, 2: 1 - share} {
			p.Sites[0].Radius = radius * factor
			requireCost(t, cost, solve(t, p, ""))
		}
	})
}

func TestWithinTheBlurTheBoundHoldsAndThePlanVerifies(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		radius := []float64{1e5, 5e5, 2e6}[random.IntN(3)]
		p := aroundAHiddenCentre(random, radius)
		p.Movable = true
		p.Continuous = random.IntN(2) == 0
		excess := (2*random.Float64() - 1) * math.Pow(10, -5-5*random.Float64())
		p.Sites[0].Radius = radius * (1 + excess)
		plan, err := cover.Solve(context.Background(), p, cover.Options{})
		require.NoError(t, err)
		require.NoError(t, cover.Verify(p, plan))
		require.True(t, excess < 0 || plan.Bound <= 1, "the bound is %v", plan.Bound)
		require.Equal(t, plan.Status == cover.Feasible, plan.Reason != "")
	})
}

func TestSitesAnywhereShareAGeodesicEvenly(t *testing.T) {
	testkit.Check(t, 30, func(t *rapid.T) {
		random := testkit.Random(t)
		radius, share := hairline(random)
		start := geom.Point{360*random.Float64() - 180, 180*random.Float64() - 90}
		sites := float64(1 + random.IntN(3))
		p := cover.Problem{Geographic: true, Earth: cover.WGS84, Anywhere: true, Sites: []cover.Site{{Center: start, Cost: 1}},
			Network: cover.Network{Vertices: []geom.Point{start, direct(start, 360*random.Float64(), 2*sites*radius)}, Edges: [][2]int{{0, 1}}}}
		for cost, factor := range map[float64]float64{sites: 1 + 2*share, sites + 1: 1 - 2*share} {
			p.Sites[0].Radius = radius * factor
			requireCost(t, cost, solve(t, p, ""))
		}
	})
}

func TestOnTheEllipsoidFreerSitesCostNoMore(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 1+random.IntN(6))
		unit := []float64{300, 2e4, 1e5, 5e5}[random.IntN(4)]
		for j := range p.Sites {
			p.Sites[j].Radius *= []float64{1, 0.5 + 0.3*random.Float64()}[random.IntN(2)]
		}
		p = onEllipsoid(p, []geom.Point{{0, 0}, {-71, 42}, {180, -17}}[random.IntN(3)], unit)
		p.Times = random.IntN(3)
		p.SkipUncoverable = random.IntN(3) > 0
		for j, site := range p.Sites {
			p.Sites[j].Region = boxAbout(site.Center, unit/1e5*[]float64{0, 0.1, 1}[random.IntN(3)])
		}
		fixed := solve(t, p, "")
		p.Movable = true
		byPieces := solveOrTie(t, p)
		require.LessOrEqual(t, byPieces.Cost, fixed.Cost*(1+2e-9))
		p.Continuous = true
		plan := solveOrTie(t, p)
		require.LessOrEqual(t, plan.Cost, byPieces.Cost*(1+2e-9))
		require.LessOrEqual(t, plan.Bound, cheapestSample(t, random, p, unit/1e5)*(1+2e-9))
	})
}
