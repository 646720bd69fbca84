package cover_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

func anywhere(network cover.Network, radius float64) cover.Problem {
	return cover.Problem{Network: network, Anywhere: true, Sites: []cover.Site{{ID: "s", Center: geom.Point{0, 0}, Radius: radius, Cost: 1}}}
}

func polyline(points ...geom.Point) cover.Network {
	n := cover.Network{Vertices: points}
	for i := 1; i < len(points); i++ {
		n.Edges = append(n.Edges, [2]int{i - 1, i})
	}
	return n
}

// spokes returns the corners of a regular polygon, and then its middle.
func spokes(corners int, radius float64) (points []geom.Point) {
	for k := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(corners))
		points = append(points, geom.Point{radius * cos, radius * sin})
	}
	return append(points, geom.Point{0, 0})
}

func TestALineTakesASiteForEachDiameter(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		diameters := float64(1+random.IntN(25)) * []float64{1, 1, 1 + 1e-7, 1 - 1e-7, 0.1 + random.Float64()}[random.IntN(5)]
		radius := []float64{1, 1e-30, 1e30, 300, 20_000}[random.IntN(5)]
		geographic := (radius == 300 || radius == 20_000) && random.IntN(2) == 0
		times := 1 + random.IntN(5)/3*random.IntN(3)
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		at := geom.Segment{A: geom.Point{0, 0}, B: geom.Point{2 * radius * diameters * cos, 2 * radius * diameters * sin}}.At
		if geographic {
			arc := geom.NewArc(geom.Point{179.9, 50}, geom.Point{179.9 + 40*cos, 50 + 30*sin})
			at = func(t float64) geom.Point { return arc.At(t * 2 * radius * diameters / arc.Length()) }
		}
		cuts := []float64{0, 1}
		for range []int{0, 3, 100}[random.IntN(3)] {
			cuts = append(cuts, random.Float64())
		}
		slices.Sort(cuts)
		var points []geom.Point
		for _, cut := range cuts {
			points = append(points, at(cut))
		}
		p := anywhere(polyline(points...), radius)
		p.Geographic, p.Times = geographic, times
		requireCost(t, float64(times)*math.Ceil(diameters), solve(t, p, ""))
	})
}

func TestShapesWithKnownAnswers(t *testing.T) {
	ring := func(corners int, radius float64) cover.Network {
		points := spokes(corners, radius)
		return polyline(append(points[:corners], points[0])...)
	}
	cross := func(arm float64) cover.Network {
		return cover.Network{Vertices: spokes(4, arm), Edges: [][2]int{{4, 0}, {4, 1}, {4, 2}, {4, 3}}}
	}
	for name, c := range map[string]struct {
		cover.Network
		sites float64
	}{
		"nothing":                         {cover.Network{}, 0},
		"a point":                         {cover.Network{Vertices: []geom.Point{{3, 4}}, Edges: [][2]int{{0, 0}}}, 1},
		"a triangle in the unit circle":   {ring(3, 1), 1},
		"a triangle just beyond it":       {ring(3, 1.0001), 2},
		"a cross with arms of one radius": {cross(1), 1},
		"a cross with arms of three":      {cross(3), 5},
		"a corner under one diameter":     {polyline(geom.Point{1.2, 0}, geom.Point{0, 0}, geom.Point{0, 1.6}), 1},
		// A range holds an arc of 2 asin(1/R) of a circle of radius R.
		"a circle that five just cover": {ring(360, 0.999/math.Sin(math.Pi/5)), 5},
		"a circle that five miss":       {ring(360, 1.06/math.Sin(math.Pi/5)), 6},
		"two lines side by side":        {cover.Network{Vertices: []geom.Point{{0, 0}, {8, 0}, {0, 1.2}, {8, 1.2}}, Edges: [][2]int{{0, 1}, {2, 3}}}, 5},
	} {
		t.Run(name, func(t *testing.T) { requireCost(t, c.sites, solve(t, anywhere(c.Network, 1), "")) })
	}
}

func TestNoSampleBeatsTheBoundAnywhere(t *testing.T) {
	testkit.Check(t, 80, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 1+random.IntN(3))
		constrain(random, &p)
		if random.IntN(2) == 0 {
			loosen(random, &p)
		}
		for j := range p.Sites {
			p.Sites[j].Radius = 1.2 + random.Float64()
		}
		p.Anywhere = true
		p.SkipUncoverable = false
		p.Times = min(p.Times, 2)
		require.LessOrEqual(t, solve(t, p, "").Cost, cheapestSample(t, random, p, 2)*(1+2e-9))
	})
}

func TestKindsOfSiteAreMixed(t *testing.T) {
	p := anywhere(road(1).Network, 1)
	for _, kind := range [][2]float64{{4, 3.5}, {0.3, 0.6}, {0.5, 1}} {
		p.Sites = append(p.Sites, cover.Site{Center: geom.Point{0, 0}, Radius: kind[0], Cost: kind[1]})
	}
	requireCost(t, 4.5, solve(t, p, ""))
}

func TestAMissByLessThanRoundingEndsByItself(t *testing.T) {
	p := anywhere(polyline(geom.Point{0, 0}, geom.Point{10 * (1 + 1.5*cover.Tolerance), 0}), 1)
	plan := solveOrTie(t, p)
	require.Equal(t, cover.Feasible, plan.Status)
	require.Equal(t, []float64{6, 5}, []float64{plan.Cost, plan.Bound})
	require.Contains(t, plan.Reason, "cost 5 miss the network by less than rounding")
}

// park is a strip beside the road from 0 to 10, from which a radius of 1 covers 1.6 of it at most.
func park(from, to float64) cover.Site {
	box := geom.Box{Min: geom.Point{from, 0.6}, Max: geom.Point{to, 9}}
	return cover.Site{ID: fmt.Sprint("park", from), Center: box.Max, Radius: 1, Cost: 1, Region: box}
}

func TestAnyNumberOfSitesStandInARegion(t *testing.T) {
	p := road(1)
	p.Anywhere, p.Sites = true, []cover.Site{park(0, 10), park(40, 50)}
	requireCost(t, 7, solve(t, p, ""))
	p.Times = 2
	requireCost(t, 14, solve(t, p, ""))
	p.Times, p.Sites[1].Use = 1, cover.Keep
	requireCost(t, 8, solve(t, p, ""))
	p.Sites[1] = cover.Site{ID: "mast", Center: geom.Point{0, 0}, Radius: 3.6, Cost: 0.5, Use: cover.Keep}
	requireCost(t, 4.5, solve(t, p, ""))
}

func TestWhatNoRegionReachesIsDiagnosedOrSkipped(t *testing.T) {
	p := road(1)
	p.Anywhere, p.Times, p.Sites = true, 2, []cover.Site{park(-20, 5)}
	for _, p.SkipUncoverable = range []bool{false, true} {
		plan := solve(t, p, "")
		require.Len(t, plan.Uncovered, 1)
		require.InDeltaSlice(t, []float64{4.2, math.Hypot(5, 0.6)}, []float64{plan.UncoveredLength, plan.Uncovered[0].Radius}, 1e-6)
		requireCost(t, map[bool]float64{false: math.Inf(1), true: 8}[p.SkipUncoverable], plan)
	}
	p.Times, p.Sites[0].Region = 1, geom.Box{Min: geom.Point{-20, -9}, Max: geom.Point{7, 9}} // the road starts deep inside
	plan := solve(t, p, "")
	requireCost(t, 4, plan)
	require.InDelta(t, 2, plan.UncoveredLength, 1e-3)
	plan.Sites, plan.Cost, plan.Bound = plan.Sites[1:], 3, 3
	require.ErrorContains(t, cover.Verify(p, plan), "too few")
}

func TestCopiesHaveTheirOwnIDsAndLengths(t *testing.T) {
	p := anywhere(road(1).Network, 2.5)
	p.Times = 2
	p.Sites = append(p.Sites, cover.Site{ID: "s#2", Center: geom.Point{50, 0}, Radius: 1, Use: cover.Keep})
	plan := solve(t, p, "")
	var ids []string
	for _, c := range plan.Sites {
		ids = append(ids, c.ID)
		if c.Index == 0 {
			require.InDelta(t, 5, c.Covers, 1e-6)
		}
	}
	require.Equal(t, []string{"s#1", "s#3", "s#4", "s#5", "s#2"}, ids)
	p.Anywhere = false
	require.ErrorContains(t, cover.Verify(p, plan), `"s#1" is not in the problem`)
	p.Anywhere, plan.Sites[0] = true, plan.Sites[4]
	require.ErrorContains(t, cover.Verify(p, plan), "twice")
}

func TestAPlanOfTooManySitesIsRefused(t *testing.T) {
	_, err := cover.Solve(t.Context(), anywhere(road(1).Network, 1e-9), cover.Options{})
	require.ErrorContains(t, err, "too large")
	_, err = cover.Solve(t.Context(), anywhere(polyline(geom.Point{1e15, 0}, geom.Point{1e15 + 20, 0}), 0.01), cover.Options{})
	require.ErrorContains(t, err, "lost in the rounding")
}
