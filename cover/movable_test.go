package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/socp"
)

func boxAbout(center geom.Point, half float64) geom.Box {
	box := geom.Box{Min: slices.Clone(center), Max: slices.Clone(center)}
	for i := range center {
		box.Min[i], box.Max[i] = center[i]-half, center[i]+half
	}
	return box
}

// loosen lets most sites move in a box, or in the plane perhaps a triangle.
func loosen(random *rand.Rand, p *cover.Problem) {
	p.Movable = true
	for j := range p.Sites {
		site, half := &p.Sites[j], []float64{0.5, 1, random.Float64()}[random.IntN(3)]
		switch c, kind := site.Center, random.IntN(6); {
		case kind == 0 && len(c) == 2:
			site.Region = geom.Polygon{Rings: [][]geom.Point{{{c[0] - half, c[1] - half}, {c[0] + 2*half, c[1]}, {c[0], c[1] + half}}}}
		case kind == 2:
			thin := boxAbout(c, half/20)
			thin.Max[random.IntN(len(c))] += 2
			site.Region = thin
		case kind != 1:
			site.Region = boxAbout(c, half)
		}
	}
}

func TestTheMovableMethodsAgree(t *testing.T) {
	gains := 0
	testkit.Check(t, 600, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 1+random.IntN(9))
		if random.IntN(3) == 0 {
			constrain(random, &p)
		}
		fixed := solve(t, p, "")
		loosen(random, &p)
		p.Sites[0].Region = boxAbout(p.Sites[0].Center, 0.25)
		placed := solve(t, p, cover.Placements)
		requireCost(t, placed.Cost, solve(t, p, cover.Outer))
		require.LessOrEqual(t, placed.Cost, fixed.Cost*(1+1e-9))
		if placed.Cost < fixed.Cost {
			gains++
		}
		model, err := cover.BuildModel(context.Background(), p, cover.ModelOptions{Reduced: random.IntN(2) == 0})
		require.NoError(t, err)
		exported, err := bnb.Solve(context.Background(), model.Problem, bnb.Options{})
		require.NoError(t, err)
		require.Equal(t, string(placed.Status), string(exported.Status))
		if placed.Status == cover.Optimal {
			requireCost(t, exported.Cost, placed)
		}
	})
	require.Positive(t, gains)
}

func TestRoundsAgreeWithTheWholeModel(t *testing.T) {
	testkit.SkipUnlessLong(t)
	p, err := gen.Random(gen.Options{Sites: 140, Seed: 1, Box: 0.05})
	require.NoError(t, err)
	p.Movable = true
	model, err := cover.BuildModel(context.Background(), p, cover.ModelOptions{Reduced: true})
	require.NoError(t, err)
	whole, err := bnb.Solve(context.Background(), model.Problem, bnb.Options{})
	require.NoError(t, err)
	requireCost(t, whole.Cost, solve(t, p, cover.Placements))
}

func TestBoxesOfSideZeroGiveTheFixedOptimum(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 1+random.IntN(9))
		constrain(random, &p)
		optimum, _ := bruteForce(p)
		p.Movable = true
		for j, site := range p.Sites {
			p.Sites[j].Region = boxAbout(site.Center, 0)
		}
		requireCost(t, optimum, solve(t, p, cover.Placements))
		requireCost(t, optimum, solve(t, p, cover.Outer))
	})
}

// leastRadius returns the range that a site in a box needs to reach all the points.
func leastRadius(t require.TestingT, box geom.Box, points []geom.Point) float64 {
	dim := len(box.Min)
	term := func(j int, value, constant float64) socp.Row {
		return socp.Row{Index: []int{j}, Value: []float64{value}, Constant: constant}
	}
	p := socp.Problem{Cost: append(make([]float64, dim), 1)}
	for i := range dim {
		p.Add(socp.NonNegative, term(i, 1, -box.Min[i]), term(i, -1, box.Max[i]), term(dim, 1, 0))
	}
	for _, point := range points {
		rows := []socp.Row{term(dim, 1, 0)}
		for i, x := range point {
			rows = append(rows, term(i, 1, -x))
		}
		p.Add(socp.SecondOrder, rows...)
	}
	r, err := socp.Solve(context.Background(), p, socp.Options{})
	require.NoError(t, err)
	return r.Objective
}

func endsOf(p cover.Problem, piece cover.Piece) []geom.Point {
	if p.Earth == cover.WGS84 {
		return []geom.Point{alongGeodesic(p, piece.Edge, piece.Span.Lo), alongGeodesic(p, piece.Edge, piece.Span.Hi)}
	}
	edge := p.Network.Edges[piece.Edge]
	s := geom.Segment{A: p.Network.Vertices[edge[0]], B: p.Network.Vertices[edge[1]]}
	if p.Geographic {
		arc := geom.NewArc(s.A, s.B)
		return []geom.Point{arc.At(piece.Span.Lo), arc.At(piece.Span.Hi)}
	}
	return []geom.Point{s.At(piece.Span.Lo), s.At(piece.Span.Hi)}
}

// enumerate tries every way to share the pieces among the sites.
func enumerate(t require.TestingT, p cover.Problem, pieces []cover.Piece) float64 {
	least := slices.Repeat([]float64{math.Inf(1)}, 1<<len(pieces)) // by set of pieces covered
	least[0] = 0
	for _, site := range p.Sites {
		before := slices.Clone(least)
		for taken := 1; taken < len(least); taken++ {
			var ends []geom.Point
			for k, piece := range pieces {
				if taken>>k&1 == 1 {
					ends = append(ends, endsOf(p, piece)...)
				}
			}
			if leastRadius(t, site.Region.Bounds(), ends) <= site.Radius+1e-6 {
				for set, cost := range before {
					least[set|taken] = min(least[set|taken], cost+site.Cost)
				}
			}
		}
	}
	return least[len(least)-1]
}

func TestOuterAgreesWithEnumerationInThreeDimensions(t *testing.T) {
	feasible := 0
	testkit.Check(t, 60, func(t *rapid.T) {
		random := testkit.Random(t)
		point := func() geom.Point { return geom.Point{random.Float64(), random.Float64(), random.Float64()} }
		p := cover.Problem{Movable: true, Network: cover.Network{Vertices: []geom.Point{point(), point(), point(), point()}, Edges: [][2]int{{0, 1}, {1, 2}, {3, 3}}}}
		for range 4 {
			c := point()
			p.Sites = append(p.Sites, cover.Site{Center: c, Radius: 0.25 + 0.2*random.Float64(), Cost: 1 + random.Float64(), Region: boxAbout(c, 0.3)})
		}
		pieces, err := cover.Pieces(context.Background(), p)
		require.NoError(t, err)
		if len(pieces) > 7 {
			t.Skip("too many pieces to enumerate")
		}
		plan := solve(t, p, cover.Outer)
		requireCost(t, enumerate(t, p, pieces), plan)
		if plan.Status == cover.Optimal {
			feasible++
		}
	})
	require.Positive(t, feasible)
}

func TestASiteKeepsOutOfAHole(t *testing.T) {
	square := func(half float64) []geom.Point {
		return []geom.Point{{5 - half, -half}, {5 + half, -half}, {5 + half, half}, {5 - half, half}}
	}
	p := road(5.5, 9)
	p.Movable = true
	p.Sites[0].Region = geom.Polygon{Rings: [][]geom.Point{square(4), square(2)}}
	require.InDelta(t, 2, math.Abs(solve(t, p, "").Sites[0].Center[1]), 1e-6)
	p.Sites[0].Radius = 5.3 // less than √(5² + 2²)
	require.Equal(t, cover.Infeasible, solve(t, p, "").Status)
	_, err := cover.Solve(context.Background(), p, cover.Options{Method: cover.Outer})
	require.ErrorContains(t, err, "convex")
}

func TestFinerPiecesAllowCheaperPlans(t *testing.T) {
	p := road(2.6, -5, 15)
	p.Movable = true
	for j := range p.Sites {
		p.Sites[j].Region = boxAbout(p.Sites[j].Center, 10)
	}
	require.Equal(t, cover.Infeasible, solve(t, p, "").Status)
	p.MaxPieceLength = 5
	requireCost(t, 2, solve(t, p, ""))
}

func TestSitesMoveOnTheSphere(t *testing.T) {
	const metre = 180 / math.Pi / geom.EarthRadius
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		flat := randomProblem(random, 2, 2+random.IntN(7))
		flat.Movable = true
		for j, site := range flat.Sites { // with no ties, so that the curvature changes nothing
			flat.Sites[j].Radius *= 0.8 + 0.2*random.Float64()
			flat.Sites[j].Region = boxAbout(site.Center, random.Float64())
		}
		round := transformed(flat, 100*metre, 0, 1)
		for j, site := range flat.Sites {
			round.Geographic, round.Sites[j].Radius = true, 100*site.Radius
		}
		requireCost(t, solve(t, flat, "").Cost, solve(t, round, ""))
	})
}
