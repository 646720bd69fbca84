package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// onEarth moves a problem to longitude and latitude, at a random place and scale.
// It returns the degrees that stand for one unit.
func onEarth(random *rand.Rand, p *cover.Problem) float64 {
	unit := []float64{1e-4, 0.01, 1, 5}[random.IntN(4)]
	*p = transformed(*p, unit, 0, 1)
	longitude := []float64{0, -71, 180 - 2*unit}[random.IntN(3)]
	latitude := []float64{0, 42, -70}[random.IntN(3)]
	for _, v := range p.Network.Vertices {
		v[0], v[1] = math.Remainder(v[0]+longitude, 360), v[1]+latitude
	}
	for j, site := range p.Sites {
		site.Center[0] += longitude
		site.Center[1] += latitude
		p.Sites[j].Radius *= 1e5
	}
	p.Geographic = true
	return unit
}

func distance(p cover.Problem, a, b geom.Point) float64 {
	if p.Earth == cover.WGS84 {
		return geodesicDistance(a, b)
	}
	if p.Geographic {
		return geom.NewArc(a, b).Length()
	}
	return a.Distance(b)
}

func TestPiecesOnTheEarthListTheSitesInRange(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, random.IntN(30))
		onEarth(random, &p)
		pieces, err := cover.Pieces(context.Background(), p)
		require.NoError(t, err)
		for _, piece := range pieces {
			ends := endsOf(p, piece)
			at, listed := geom.NewArc(ends[0], ends[1]).At(random.Float64()), piece.Sites
			for j, site := range p.Sites {
				covers := len(listed) > 0 && int(listed[0]) == j
				if covers {
					listed = listed[1:]
				}
				if d := distance(p, at, site.Center) / site.Radius; math.Abs(d-1) > 1e-8 {
					require.Equal(t, d < 1, covers)
				}
			}
		}
	})
}

// star returns a ring about a point that is concave more often than not.
func star(random *rand.Rand, center geom.Point, least, most float64) (ring []geom.Point) {
	for k, corners := 0, 6+random.IntN(6); k < corners; k++ {
		radius := least + (most-least)*random.Float64()
		for near := range 1 + random.IntN(3) { // short sides after long ones
			sin, cos := math.Sincos(2 * math.Pi * (float64(k) + 0.1*float64(near)) / float64(corners))
			ring = append(ring, geom.Point{center[0] + radius*cos, center[1] + radius*sin})
		}
	}
	return ring
}

// sampledOptimum lets each site stand at some random points of its region.
func sampledOptimum(t require.TestingT, random *rand.Rand, p cover.Problem, spread float64) float64 {
	pieces, err := cover.Pieces(context.Background(), p)
	require.NoError(t, err)
	sampled := bnb.Problem{Groups: make([][]int32, len(p.Sites))}
	sampled.Matrix.Rows = make([][]int32, len(pieces))
	for j, site := range p.Sites {
		for range 100 {
			at := site.Region.Nearest(geom.Point{site.Center[0] + spread*random.NormFloat64(), site.Center[1] + spread*random.NormFloat64()})
			column := int32(len(sampled.Costs))
			sampled.Costs = append(sampled.Costs, site.Cost)
			sampled.Groups[j] = append(sampled.Groups[j], column)
			sampled.Matrix.Columns = int(column) + 1
			for i, piece := range pieces {
				if ends := endsOf(p, piece); max(distance(p, at, ends[0]), distance(p, at, ends[1])) <= site.Radius {
					sampled.Matrix.Rows[i] = append(sampled.Matrix.Rows[i], column)
				}
			}
		}
	}
	r, err := bnb.Solve(context.Background(), sampled, bnb.Options{})
	require.NoError(t, err)
	return r.Bound
}

func TestNoSampleOfConcaveRegionsBeatsThePlan(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		random := testkit.Random(t)
		p, unit := randomProblem(random, 2, 2+random.IntN(5)), 1.0
		p.Movable = true
		if random.IntN(2) == 0 {
			unit = onEarth(random, &p)
			p.Earth = []cover.Earth{cover.Sphere, cover.WGS84}[random.IntN(2)]
		}
		for j, site := range p.Sites {
			region := geom.Polygon{Rings: [][]geom.Point{star(random, site.Center, 0.7*unit, 2*unit), star(random, site.Center, 0.1*unit, 0.55*unit)}}
			p.Sites[j].Center = region.Interior()
			p.Sites[j].Region = region
			p.Sites[j].Radius = 0.7 * site.Radius
		}
		require.LessOrEqual(t, solve(t, p, "").Cost, sampledOptimum(t, random, p, 1.5*unit)*(1+2e-9))
	})
}
