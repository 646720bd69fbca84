package cover_test

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

func ExampleEarth() {
	problem := cover.Problem{
		Network:    cover.Network{Vertices: []geom.Point{{-77.1, 38.9}, {-77.34, 38.9}}, Edges: [][2]int{{0, 1}}},
		Sites:      []cover.Site{{ID: "depot", Center: geom.Point{-77.1, 38.9}, Radius: 20_770, Cost: 1}},
		Geographic: true,
	}
	for _, problem.Earth = range []cover.Earth{cover.Sphere, cover.WGS84} {
		plan, err := cover.Solve(context.Background(), problem, cover.Options{})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %s, with %.1f of %.1f m out of range\n", problem.Earth, plan.Status, plan.UncoveredLength, plan.Length)
	}
	// Output:
	// sphere: optimal, with 0.0 of 20768.8 m out of range
	// wgs84: infeasible, with 49.6 of 20819.6 m out of range
}

func geodesicDistance(a, b geom.Point) float64 {
	earth := geodesic.WGS84
	return earth.Distance(earth.Embed(a[0], a[1]), earth.Embed(b[0], b[1]))
}

func alongGeodesic(p cover.Problem, edge int, t float64) geom.Point {
	earth := geodesic.WGS84
	a := p.Network.Vertices[p.Network.Edges[edge][0]]
	b := p.Network.Vertices[p.Network.Edges[edge][1]]
	line := earth.Line(earth.Embed(a[0], a[1]), earth.Embed(b[0], b[1]))
	lon, lat := earth.Locate(line.At(t))
	return geom.Point{lon, lat}
}

// onEllipsoid lays a planar problem about a place, with a unit of so many metres.
// A range that passed through a vertex still does.
func onEllipsoid(p cover.Problem, about geom.Point, unit float64) cover.Problem {
	earth := geodesic.WGS84
	lay := func(at geom.Point) geom.Point {
		x, y := at[0]-2, at[1]-2
		lon, lat := earth.Locate(earth.Direct(earth.Embed(about[0], about[1]), math.Atan2(x, y)*180/math.Pi, unit*math.Hypot(x, y)))
		return geom.Point{lon, lat}
	}
	flat := p.Network.Vertices
	p.Network.Vertices = nil
	p.Sites = slices.Clone(p.Sites)
	p.Geographic = true
	p.Earth = cover.WGS84
	for _, v := range flat {
		p.Network.Vertices = append(p.Network.Vertices, lay(v))
	}
	for j, site := range p.Sites {
		p.Sites[j].Center = lay(site.Center)
		p.Sites[j].Radius = unit * site.Radius
		if v := slices.IndexFunc(flat, func(v geom.Point) bool { return v.Distance(site.Center) == site.Radius }); v >= 0 {
			p.Sites[j].Radius = geodesicDistance(p.Sites[j].Center, p.Network.Vertices[v])
		}
	}
	return p
}

func randomOnEllipsoid(random *rand.Rand, sites int) cover.Problem {
	about := []geom.Point{{0, 0}, {-71, 42}, {180, -17}, {30, 90}, {0, -89.99}}[random.IntN(5)]
	return onEllipsoid(randomProblem(random, 2, sites), about, []float64{1, 300, 5000, 2e4, 1e5, 1.2e6}[random.IntN(6)])
}

func TestPiecesOnTheEllipsoidListTheSitesInRange(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomOnEllipsoid(random, random.IntN(30))
		pieces, err := cover.Pieces(context.Background(), p)
		require.NoError(t, err)
		for _, piece := range pieces {
			for _, share := range []float64{piece.Span.Lo, (piece.Span.Lo + piece.Span.Hi) / 2, piece.Span.Hi} {
				at := alongGeodesic(p, piece.Edge, share)
				for j, site := range p.Sites {
					if off := geodesicDistance(at, site.Center) - site.Radius*(1+cover.Tolerance); math.Abs(off) > geodesic.Noise {
						require.Equal(t, off < 0, slices.Contains(piece.Sites, int32(j)))
					}
				}
			}
		}
	})
}

func TestOnTheEllipsoidNoCheaperChoiceVerifies(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomOnEllipsoid(random, random.IntN(7))
		p.Times = random.IntN(3)
		p.SkipUncoverable = random.IntN(3) > 0
		var costs []float64
		for _, site := range p.Sites {
			costs = append(costs, site.Cost)
		}
		optimum, _ := testkit.Cheapest(costs, func(subset uint32) bool {
			plan := cover.Plan{Status: cover.Feasible}
			for j, site := range p.Sites {
				if subset>>j&1 == 1 {
					plan.Sites = append(plan.Sites, cover.Choice{Index: j, Center: site.Center, Radius: site.Radius})
					plan.Cost += site.Cost
				}
			}
			return cover.Verify(p, plan) == nil
		})
		requireCost(t, optimum, solve(t, p, ""))
	})
}

func TestOnTheEllipsoidTheRadiusNeededIsTheLeastThatWorks(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomOnEllipsoid(random, 2+random.IntN(12))
		withRadius := func(radius float64) cover.Plan {
			for j := range p.Sites {
				p.Sites[j].Radius = radius
			}
			return solve(t, p, "")
		}
		p.Times = random.IntN(3)
		plan := withRadius(p.Sites[0].Radius / 10)
		if plan.Status != cover.Infeasible {
			return
		}
		worst := plan.Uncovered[0]
		require.InDelta(t, worst.Radius, geodesicDistance(worst.Farthest, p.Sites[worst.Nearest].Center), 2e-9*worst.Radius+2*geodesic.Noise)
		require.Equal(t, cover.Optimal, withRadius(worst.Radius).Status)
		require.Equal(t, cover.Infeasible, withRadius(worst.Radius*(1-5e-9)-3*geodesic.Noise).Status)
	})
}

func TestTheNearestSiteIsNearestByGeodesicsNotByChords(t *testing.T) {
	// A meridian bends more than the equator, so its chord is the shorter for its length.
	const north, east = 2_000_020, 2_000_000
	p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{2, 2}}, Edges: [][2]int{{0, 0}}},
		Sites: []cover.Site{{Center: geom.Point{2, 2 + north}, Radius: 1}, {Center: geom.Point{2 + east, 2}, Radius: 1}}}
	stretch := solve(t, onEllipsoid(p, geom.Point{0, 0}, 1), "").Uncovered[0]
	require.Equal(t, 1, stretch.Nearest)
	require.InDelta(t, east, stretch.Radius, 0.01)
}

//go:embed testdata/covered.py
var coveredScript string

// requireNothingOutOfRange has PROJ measure a plan.
func requireNothingOutOfRange(t *testing.T, p cover.Problem, plan cover.Plan) {
	var question struct{ Edges, Sites [][]float64 }
	for _, edge := range p.Network.Edges {
		question.Edges = append(question.Edges, slices.Concat(p.Network.Vertices[edge[0]], p.Network.Vertices[edge[1]]))
	}
	for _, site := range p.Sites {
		question.Sites = append(question.Sites, []float64{site.Center[0], site.Center[1], site.Radius * (1 + cover.Tolerance), 0})
	}
	for _, c := range plan.Sites {
		question.Sites = append(question.Sites, []float64{c.Center[0], c.Center[1], c.Radius * (1 + cover.Tolerance), 1})
	}
	answer := testkit.AskPyproj[struct{ Length, Reaches, Covers float64 }](t, coveredScript, question)
	t.Logf("%d sites; by PROJ, %.1e m that a site reaches is out of range, and %.4f m is uncoverable against the plan's %.4f",
		len(plan.Sites), answer.Reaches-answer.Covers, answer.Length-answer.Reaches, plan.UncoveredLength)
	slack := 1e-6 + 1e-11*plan.Length // the script bisects each border to 1e-7 m
	require.InDelta(t, answer.Length, plan.Length, slack)
	require.InDelta(t, answer.Length-answer.Reaches, plan.UncoveredLength, slack+1e-7*float64(len(plan.Uncovered)))
	require.InDelta(t, answer.Reaches, answer.Covers, slack)
}

// A realCase is a network and its sites among the reference data.
type realCase struct{ folder, network, sites, radius string }

var realCases = []realCase{
	{"london", "network_heli_routes.geojson", "sites_airfields.csv", "15km"},
	{"chicago", "network_bike_routes.geojson", "sites_bike_racks.csv", "500m"},
	{"usa", "network_railroads.geojson", "sites_airports.csv", "20km"},
	{"usa", "network_railroads.geojson", "sites_airports.csv", "30km"},
}

func (c realCase) load(tb testing.TB, earth cover.Earth) cover.Problem {
	in, err := files.Load(testkit.Data(tb, "geo", c.folder, c.network), testkit.Data(tb, "geo", c.folder, c.sites), files.Options{Radius: c.radius, Earth: earth})
	require.NoError(tb, err)
	in.Problem.SkipUncoverable = true
	return in.Problem
}

func TestPROJFindsNothingOutOfRange(t *testing.T) {
	for _, c := range realCases {
		t.Run(c.folder+"-"+c.radius, func(t *testing.T) {
			if c.folder != "london" {
				testkit.SkipUnlessLong(t)
			}
			p := c.load(t, cover.WGS84)
			requireNothingOutOfRange(t, p, solve(t, p, ""))
		})
	}
	for name, about := range map[string]geom.Point{"pole": {0, 90}, "antimeridian": {180, -17}, "anywhere": {0, -90}} {
		t.Run(name, func(t *testing.T) {
			// Two of the routes run right through the place, and the last is 6 km long.
			p := cover.Problem{SkipUncoverable: true, Network: cover.Network{
				Vertices: []geom.Point{{0, 2}, {4, 2}, {4, 4}, {0, 0}, {1.99, 2.01}, {2.01, 2.01}}, Edges: [][2]int{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}}}}
			random := rand.New(rand.NewPCG(1, 2))
			for range 150 {
				p.Sites = append(p.Sites, cover.Site{Center: geom.Point{4 * random.Float64(), 4 * random.Float64()}, Radius: 0.3, Cost: 1})
			}
			if name == "anywhere" {
				p.Sites, p.Anywhere = []cover.Site{{Center: geom.Point{0, 0}, Radius: 1.3, Cost: 1}}, true
			}
			p = onEllipsoid(p, about, 300_000)
			requireNothingOutOfRange(t, p, solve(t, p, ""))
		})
	}
}

func BenchmarkShortfall(b *testing.B) {
	p := realCases[2].load(b, cover.Sphere)
	plan := solve(b, p, "")
	for b.Loop() {
		_, err := cover.ShortfallOnWGS84(p, plan)
		require.NoError(b, err)
	}
}

// BenchmarkEarths times whole solves, and those that end at the diagnosis and so are geometry alone.
func BenchmarkEarths(b *testing.B) {
	for _, c := range realCases {
		for _, part := range []string{"whole", "geometry"} {
			for _, earth := range []cover.Earth{cover.Sphere, cover.WGS84} {
				b.Run(fmt.Sprint(c.folder, "-", c.radius, "-", part, "-", earth), func(b *testing.B) {
					p := c.load(b, earth)
					p.SkipUncoverable = part == "whole"
					for b.Loop() {
						_, err := cover.Solve(context.Background(), p, cover.Options{})
						require.NoError(b, err)
					}
				})
			}
		}
	}
}
