package cover_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

func ExampleShortfallOnWGS84() {
	problem := cover.Problem{
		Network:    cover.Network{Vertices: []geom.Point{{-77.1, 38.9}, {-77.34, 38.9}}, Edges: [][2]int{{0, 1}}},
		Sites:      []cover.Site{{ID: "depot", Center: geom.Point{-77.1, 38.9}, Radius: 20_770, Cost: 1}},
		Geographic: true,
	}
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	short, err := cover.ShortfallOnWGS84(problem, plan)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.1f m is out of range; %v is %.1f m from the %s\n", short.Length, short.Farthest, short.Distance, plan.Sites[short.Site].ID)
	// Output: 49.6 m is out of range; [-77.34 38.9] is 20819.6 m from the depot
}

func TestAShortfallAgreesWithSamples(t *testing.T) {
	const samples = 1000
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomOnEllipsoid(random, 1+random.IntN(5))
		p.Earth = cover.Sphere
		p.SkipUncoverable = true
		p.Times = 1 + random.IntN(2)
		plan := solve(t, p, "")
		short, err := cover.ShortfallOnWGS84(p, plan)
		require.NoError(t, err)
		length, step, worst := 0.0, 0.0, 0.0
		for e, edge := range p.Network.Edges {
			a, b := p.Network.Vertices[edge[0]], p.Network.Vertices[edge[1]]
			arc, each := geom.NewArc(a, b), geodesicDistance(a, b)/samples
			step += each
			for k := range samples {
				share := (float64(k) + 0.5) / samples
				inRange := 0
				onSphere, at := arc.At(share), alongGeodesic(p, e, share)
				var excess []float64
				for _, c := range plan.Sites {
					excess = append(excess, geodesicDistance(at, c.Center)-c.Radius*(1+cover.Tolerance))
					if distance(p, onSphere, c.Center) <= c.Radius {
						inRange++
					}
				}
				slices.Sort(excess)
				if inRange > 0 && excess[min(inRange, p.Times)-1] > 0 {
					length += each
					worst = max(worst, excess[min(inRange, p.Times)-1])
				}
			}
		}
		require.InDelta(t, length, short.Length, 2*float64(len(plan.Sites))*step)
		if short.Farthest == nil {
			require.Less(t, worst, 1e-7)
			return
		}
		c := plan.Sites[short.Site]
		require.InDelta(t, geodesicDistance(short.Farthest, c.Center), short.Distance, 1e-7)
		require.GreaterOrEqual(t, short.Distance-c.Radius, worst*(1-1e-6)-1e-7)
	})
}

func TestTheWorstOfAShortfallMayLieBetweenTwoSites(t *testing.T) {
	const sphereDegree, equatorDegree = geom.EarthRadius * math.Pi / 180, 6_378_137 * math.Pi / 180
	p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{0, 0}, {3, 0}}, Edges: [][2]int{{0, 1}}}, Geographic: true,
		Sites: []cover.Site{{Center: geom.Point{0, 0}, Radius: sphereDegree + 1}, {Center: geom.Point{3, 0}, Radius: 2*sphereDegree + 1}}}
	plan := solve(t, p, "")
	short, err := cover.ShortfallOnWGS84(p, plan)
	require.NoError(t, err)
	gap := 3*(equatorDegree-sphereDegree) - 2
	require.InDelta(t, gap, short.Length, 1e-3)
	require.InDelta(t, gap/2, short.Distance-plan.Sites[short.Site].Radius, 1e-3)
}

func TestAnEarthThatDoesNotApplyIsRefused(t *testing.T) {
	for want, change := range map[string]func(*cover.Problem){
		`the Earth is "mars", not "sphere" or "wgs84"`: func(p *cover.Problem) { p.Earth = "mars" },
		"needs longitude and latitude":                 func(p *cover.Problem) { p.Geographic = false },
		"limit of 9000 km on wgs84":                    func(p *cover.Problem) { p.Sites[0].Radius = 9_000_001 },
		"edge 0: its ends are on opposite sides":       func(p *cover.Problem) { p.Network.Vertices[1] = geom.Point{179.5, 0} },
	} {
		p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{0, 0}, {178.7, 0}}, Edges: [][2]int{{0, 1}}},
			Sites: []cover.Site{{Center: geom.Point{0, 0}, Radius: 9e6}}, Geographic: true, Earth: cover.WGS84, SkipUncoverable: true}
		require.InDelta(t, 9e6, solve(t, p, "").Sites[0].Covers, 0.01)
		change(&p)
		require.ErrorContains(t, p.Validate(), want)
	}
}
