package cover_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

func TestFixedSitesAgreeWithBruteForce(t *testing.T) {
	seen := map[cover.Status]int{}
	testkit.Check(t, 6000, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 1+random.IntN(3), random.IntN(13))
		if random.IntN(2) == 0 {
			constrain(random, &p)
		}
		optimum, uncovered := bruteForce(p)
		for _, method := range []cover.Method{"", cover.Pipeline} {
			plan := solve(t, p, method)
			requireCost(t, optimum, plan)
			require.InDelta(t, uncovered, plan.UncoveredLength, 1e-8)
			seen[plan.Status]++
		}
	})
	require.Greater(t, seen[cover.Optimal], seen[cover.Infeasible])
}

func TestThePapersCirculants(t *testing.T) {
	for width, p := range map[int]cover.Problem{2: gen.Star(), 3: gen.Square()} {
		n := len(p.Sites)
		var want [][]int32
		for i := range n {
			var row []int32
			for k := range width {
				row = append(row, int32((i+k)%n))
			}
			slices.Sort(row)
			want = append(want, row)
		}
		model, err := cover.BuildModel(context.Background(), p, cover.ModelOptions{Reduced: true})
		require.NoError(t, err)
		require.ElementsMatch(t, want, model.Matrix.Rows)
		relaxed, err := covering.Solve(context.Background(), model.Problem, covering.Options{})
		require.NoError(t, err)
		require.InDelta(t, float64(n)/float64(width), relaxed.Bound, 1e-8)
		requireCost(t, 3, solve(t, p, ""))
	}
}

// transformed returns a problem in other units, about another origin.
func transformed(p cover.Problem, length, shift, cost float64) cover.Problem {
	move := func(at geom.Point) geom.Point {
		moved := slices.Clone(at)
		for i := range moved {
			moved[i] = at[i]*length + shift
		}
		return moved
	}
	p.Network.Vertices, p.Sites = slices.Clone(p.Network.Vertices), slices.Clone(p.Sites)
	for i, v := range p.Network.Vertices {
		p.Network.Vertices[i] = move(v)
	}
	for j := range p.Sites {
		s := &p.Sites[j]
		s.Center = move(s.Center)
		s.Radius *= length
		s.Cost *= cost
		if box, ok := s.Region.(geom.Box); ok {
			s.Region = geom.Box{Min: move(box.Min), Max: move(box.Max)}
		}
	}
	return p
}

func TestUnitsAndOriginDoNotMatter(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		random := testkit.Random(t)
		p, method := gen.Square(), cover.Method("")
		if kind := random.IntN(4); kind > 0 {
			var err error
			p, err = gen.Random(gen.Options{Sites: []int{200, 12, 12}[kind-1], Vertices: 6, Seed: random.Uint64(), Box: 0.1})
			require.NoError(t, err)
			p.Movable, method = kind > 1, []cover.Method{"", cover.Placements, cover.Outer}[kind-1]
		}
		want := solve(t, p, method).Cost
		for _, u := range [][3]float64{{1000, 5e6, 1}, {1e-8, 0, 1e12}, {1e9, 0, 1e-12}} {
			requireCost(t, want*u[2], solve(t, transformed(p, u[0], u[1], u[2]), method))
		}
	})
}

// road is the line from 0 to 10, with sites at the given places.
func road(radius float64, places ...float64) cover.Problem {
	p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{0, 0}, {10, 0}}, Edges: [][2]int{{0, 1}}}}
	for j, x := range places {
		p.Sites = append(p.Sites, cover.Site{ID: string(rune('a' + j)), Center: geom.Point{x, 0}, Radius: radius, Cost: 1})
	}
	return p
}

func TestGapsAreDiagnosed(t *testing.T) {
	plan := solve(t, road(1.5, 1, 8), "")
	require.Equal(t, cover.Infeasible, plan.Status)
	require.Len(t, plan.Uncovered, 2)
	worst := plan.Uncovered[0]
	require.InDeltaSlice(t, []float64{4, 4.5, 3.5}, []float64{worst.Length, worst.Farthest[0], worst.Radius}, 1e-3)
	require.Equal(t, 1, plan.Uncovered[1].Nearest)
	require.Equal(t, -1, solve(t, road(1), "").Uncovered[0].Nearest)
}

func TestTheRadiusOfTheWorstGapClosesThemAll(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 1+random.IntN(3), 3+random.IntN(5))
		p.Times = 1 + random.IntN(3)
		withRadius := func(radius float64) cover.Plan {
			for j := range p.Sites {
				p.Sites[j].Radius = radius
			}
			return solve(t, p, "")
		}
		if gaps := withRadius(0.5).Uncovered; len(gaps) > 0 {
			require.Equal(t, cover.Optimal, withRadius(gaps[0].Radius).Status)
			require.Equal(t, cover.Infeasible, withRadius(gaps[0].Radius*0.999).Status)
		}
	})
}

func TestEachSiteIsCreditedWithItsLengths(t *testing.T) {
	sites := solve(t, road(4, 2, 7), "").Sites
	require.InDeltaSlice(t, []float64{6, 3, 7, 4}, []float64{sites[0].Covers, sites[0].CoversAlone, sites[1].Covers, sites[1].CoversAlone}, 1e-6)
}

func TestASiteMayHaveAShape(t *testing.T) {
	p := road(5.5, 5)
	p.Sites[0].Center[1] = 5
	require.Equal(t, cover.Infeasible, solve(t, p, "").Status)
	p.Sites[0].Shape = geom.LInfBall{Center: geom.Point{0, 0}, Radius: 1}
	requireCost(t, 1, solve(t, p, ""))
}

func TestABallGivenAsAShapeChangesNothing(t *testing.T) {
	unit := geom.Ball{Center: geom.Point{0, 0}, Radius: 1}
	ellipse, err := geom.NewEllipsoid(unit.Center, geom.Point{0.6, 0.8}, geom.Point{-0.8, 0.6})
	require.NoError(t, err)
	shapes := []geom.Shape{nil, unit, ellipse, geom.Sublevel{F: func(p geom.Point) float64 { return math.Hypot(p[0], p[1]) - 1 }, Box: unit.Bounds()}}
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, random.IntN(13))
		optimum, uncovered := bruteForce(p)
		for j := range p.Sites {
			p.Sites[j].Shape = shapes[random.IntN(len(shapes))]
		}
		plan := solve(t, p, "")
		requireCost(t, optimum, plan)
		require.InDelta(t, uncovered, plan.UncoveredLength, 1e-8)
	})
}

func TestVerifyFindsEachFault(t *testing.T) {
	for want, spoil := range map[string]func(*cover.Problem, *cover.Plan){
		"edge 0":         func(_ *cover.Problem, p *cover.Plan) { p.Sites, p.Cost, p.Bound = p.Sites[:1], 1, 1 },
		"too few":        func(p *cover.Problem, _ *cover.Plan) { p.Times = 2 },
		"states a cost":  func(_ *cover.Problem, p *cover.Plan) { p.Cost = 1 },
		"called optimal": func(_ *cover.Problem, p *cover.Plan) { p.Bound = 1 },
		"is fixed at":    func(_ *cover.Problem, p *cover.Plan) { p.Sites[0].Center[0] += 1e-6 },
		"has radius":     func(_ *cover.Problem, p *cover.Plan) { p.Sites[0].Radius = 9 },
		"twice":          func(_ *cover.Problem, p *cover.Plan) { p.Sites[1] = p.Sites[0] },
		"not in the pro": func(_ *cover.Problem, p *cover.Plan) { p.Sites[0].ID = "z" },
		"must be kept":   func(p *cover.Problem, _ *cover.Plan) { p.Sites[2].Use = cover.Keep },
		"exclude":        func(p *cover.Problem, _ *cover.Plan) { p.Sites[0].Use = cover.Exclude },
		"outside its region": func(p *cover.Problem, plan *cover.Plan) {
			p.Movable = true
			p.Sites[0].Region = geom.Box{Min: geom.Point{2, 0}, Max: geom.Point{2.5, 0}}
			plan.Sites[0].Center[0] = 3
		},
	} {
		p := road(4, 2, 7, 50)
		plan := solve(t, p, "")
		spoil(&p, &plan)
		require.ErrorContains(t, cover.Verify(p, plan), want)
	}
}

func TestBadInputIsNamed(t *testing.T) {
	for want, spoil := range map[string]func(*cover.Problem, *cover.Options){
		`site "b": radius is NaN`: func(p *cover.Problem, _ *cover.Options) { p.Sites[1].Radius = math.NaN() },
		`site "a": cost is -1`:    func(p *cover.Problem, _ *cover.Options) { p.Sites[0].Cost = -1 },
		`site "a": centre has 1`:  func(p *cover.Problem, _ *cover.Options) { p.Sites[0].Center = geom.Point{1} },
		`id is repeated`:          func(p *cover.Problem, _ *cover.Options) { p.Sites[1].ID = "a" },
		`edge 0: vertex 2`:        func(p *cover.Problem, _ *cover.Options) { p.Network.Edges[0][1] = 2 },
		`vertex 1 has`:            func(p *cover.Problem, _ *cover.Options) { p.Network.Vertices[1][0] = math.Inf(1) },
		`not a longitude`:         func(p *cover.Problem, _ *cover.Options) { p.Geographic, p.Sites[0].Center[1] = true, 91 },
		`site "a": region`:        func(p *cover.Problem, _ *cover.Options) { p.Movable, p.Sites[0].Region = true, geom.Polygon{} },
		`gap`:                     func(_ *cover.Problem, o *cover.Options) { o.Gap = 1 },
		`magic`:                   func(_ *cover.Problem, o *cover.Options) { o.Method = "magic" },
	} {
		p, options := road(4, 2, 7), cover.Options{}
		spoil(&p, &options)
		_, err := cover.Solve(context.Background(), p, options)
		require.ErrorContains(t, err, want)
	}
}

func TestAnEndedContextGivesTheBestSoFar(t *testing.T) {
	for method, options := range map[cover.Method]gen.Options{
		"": {Sites: 1500, Seed: 1}, cover.Pipeline: {Sites: 1500, Seed: 1}, cover.Placements: {Sites: 150, Seed: 1, Box: 0.05}, cover.Outer: {Sites: 100, Seed: 1, Box: 0.05},
	} {
		p, err := gen.Random(options)
		require.NoError(t, err)
		p.Movable = true
		ctx, cancel := context.WithCancel(context.Background())
		plan, err := cover.Solve(ctx, p, cover.Options{Method: method, Progress: func(at cover.Progress) {
			if at.Bound > 0 && !math.IsInf(at.Cost, 1) {
				cancel()
			}
		}})
		require.NoError(t, err)
		require.Equal(t, cover.Feasible, plan.Status, method)
		require.NoError(t, cover.Verify(p, plan))
		plan, err = cover.Solve(ctx, p, cover.Options{Method: method})
		require.NoError(t, err)
		require.Equal(t, cover.Stopped, plan.Status, method)
		cancel()
	}
}
