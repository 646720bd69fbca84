package cover_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// addSite adds a site on the last vertex.
func addSite(random *rand.Rand, p *cover.Problem, radius float64) {
	p.Sites = append(p.Sites, cover.Site{Center: p.Network.Vertices[len(p.Network.Vertices)-1], Radius: radius, Cost: float64(1 + random.IntN(9))})
}

func addVertex(p *cover.Problem, at geom.Point, neighbours ...int) {
	for _, v := range neighbours {
		p.Network.Edges = append(p.Network.Edges, [2]int{v, len(p.Network.Vertices)})
	}
	p.Network.Vertices = append(p.Network.Vertices, at)
}

func path(random *rand.Rand, edges int) (p cover.Problem) {
	addVertex(&p, geom.Point{0, 0})
	for i := range edges {
		addVertex(&p, geom.Point{float64(i + 1), 0.1 * random.Float64()}, i)
		addSite(random, &p, 1.1+2*random.Float64())
	}
	return p
}

func grid(random *rand.Rand, edges int) (p cover.Problem) {
	side := int(math.Sqrt(float64(edges)/2)) + 1
	for v := range side * side {
		var neighbours []int
		if v%side > 0 {
			neighbours = append(neighbours, v-1)
		}
		if v >= side {
			neighbours = append(neighbours, v-side)
		}
		addVertex(&p, geom.Point{float64(v % side), float64(v / side)}, neighbours...)
		addSite(random, &p, 1+0.118*random.Float64())
	}
	return p
}

// comb is a tree with a short tooth at every other vertex of its back. A range
// holds all of a tooth or none, but for those centred on the tips.
func comb(random *rand.Rand, edges int) (p cover.Problem) {
	addVertex(&p, geom.Point{0, 0})
	for back, x := 0, 1.0; len(p.Network.Edges) < edges; x++ {
		addVertex(&p, geom.Point{x, 0}, back)
		addSite(random, &p, 1.2+0.6*random.Float64())
		back = len(p.Network.Vertices) - 1
		if int(x)%2 == 0 {
			addVertex(&p, geom.Point{x, 1.5}, back)
			addSite(random, &p, 0.5+0.9*random.Float64())
		}
	}
	return p
}

var solvableCases = map[cover.Method]func(*rand.Rand, int) cover.Problem{cover.ConsecutiveOnes: path, cover.Bipartite: grid, cover.ForkFree: comb}

func TestSolvableCasesAgreeWithBruteForce(t *testing.T) {
	for _, build := range solvableCases {
		testkit.Check(t, 200, func(t *rapid.T) {
			random := testkit.Random(t)
			p := build(random, 2+random.IntN(12))
			optimum, _ := bruteForce(p)
			plan := solve(t, p, "")
			requireCost(t, optimum, plan)
			require.NotContains(t, plan.Methods, cover.BranchAndBound)
		})
	}
}

func TestTreesWithOrWithoutForksAgreeWithTheSearch(t *testing.T) {
	forkFree := 0
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := cover.Problem{SkipUncoverable: true}
		addVertex(&p, geom.Point{0, 0})
		for v := range 3 + random.IntN(15) {
			parent := max(0, v-random.IntN(3))
			from := p.Network.Vertices[parent]
			addVertex(&p, geom.Point{from[0] + random.NormFloat64(), from[1] + random.NormFloat64()}, parent)
			for range 2 {
				addSite(random, &p, 0.5+random.Float64())
				p.Sites[len(p.Sites)-1].Use = []cover.Use{cover.Keep, cover.Exclude, 29: cover.Optional}[random.IntN(30)]
			}
		}
		plan := solve(t, p, "")
		requireCost(t, solve(t, p, cover.Pipeline).Cost, plan)
		if slices.Contains(plan.Methods, cover.ForkFree) {
			forkFree++
		}
	})
	require.True(t, forkFree > 0 || testing.Short(), "no tree was solved as fork-free")
}

func TestSolvableCasesTakeLargeNetworks(t *testing.T) {
	edges := 100_000
	if testing.Short() {
		edges = 2000
	}
	for method, build := range solvableCases {
		used := solve(t, build(rand.New(rand.NewPCG(1, 1)), edges), "").Methods
		require.Contains(t, used, method)
		require.NotContains(t, used, cover.BranchAndBound)
	}
}

func TestNearMissesAreDeclined(t *testing.T) {
	wide := grid(rand.New(rand.NewPCG(1, 1)), 200)
	for j := range wide.Sites {
		wide.Sites[j].Radius = math.Sqrt(5.0/4) + 1e-3
	}
	for _, p := range []cover.Problem{wide, gen.Star(), gen.Square()} {
		require.Equal(t, []cover.Method{cover.BranchAndBound}, solve(t, p, "").Methods)
	}
}

func TestAMonotonePathCanEnterABallTwice(t *testing.T) {
	var p cover.Problem
	addVertex(&p, geom.Point{-1.2, 0.3})
	for i, at := range []geom.Point{{-0.9, 0.3}, {-0.9, 0.8}, {-0.5, 0.8}, {-0.5, 1.2}} {
		addVertex(&p, at, i)
	}
	p.Sites = []cover.Site{{Center: geom.Point{0, 0}, Radius: 1, Cost: 1}, {Center: geom.Point{-1, 1}, Radius: 1, Cost: 1}}
	model, err := cover.BuildModel(context.Background(), p, cover.ModelOptions{})
	require.NoError(t, err)
	r, err := structure.Solve(context.Background(), structure.Problem{Problem: model.Problem}, structure.Options{Only: structure.ConsecutiveOnes})
	require.NoError(t, err)
	require.Equal(t, structure.Declined, r.Status)
}

func BenchmarkSolvableCases(b *testing.B) {
	for method, build := range solvableCases {
		for _, edges := range []int{10_000, 100_000} {
			p := build(rand.New(rand.NewPCG(1, 1)), edges)
			b.Run(fmt.Sprint(method, "/", edges), func(b *testing.B) {
				for b.Loop() {
					_, err := cover.Solve(context.Background(), p, cover.Options{})
					require.NoError(b, err)
				}
			})
		}
	}
}
