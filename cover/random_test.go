package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
)

// randomProblem draws its points from a small grid more often than not, so that
// ranges touch, repeat and pass through vertices, and edges repeat or are points.
func randomProblem(random *rand.Rand, dim, sites int) cover.Problem {
	onGrid := random.IntN(3) > 0
	point := func() geom.Point {
		p := make(geom.Point, dim)
		for i := range p {
			p[i] = 5 * random.Float64()
			if onGrid {
				p[i] = math.Floor(p[i])
			}
		}
		return p
	}
	var p cover.Problem
	for range 1 + random.IntN(6) {
		p.Network.Vertices = append(p.Network.Vertices, point())
	}
	vertices := p.Network.Vertices
	for range random.IntN(8) {
		p.Network.Edges = append(p.Network.Edges, [2]int{random.IntN(len(vertices)), random.IntN(len(vertices))})
	}
	for j, cost := range covertest.Costs(random, sites) {
		site := cover.Site{Center: point(), Radius: float64(dim + random.IntN(2)), Cost: cost}
		switch through := site.Center.Distance(vertices[random.IntN(len(vertices))]); random.IntN(6) {
		case 0, 1:
			site.Radius = max(through, 0.5)
		case 2:
			if j > 0 {
				site.Center, site.Radius = p.Sites[j-1].Center, p.Sites[j-1].Radius
			}
		}
		p.Sites = append(p.Sites, site)
	}
	return p
}

// constrain adds what planners ask for, at random.
func constrain(random *rand.Rand, p *cover.Problem) {
	p.Times = random.IntN(4)
	p.SkipUncoverable = random.IntN(2) == 0
	for j, site := range p.Sites {
		// Where two borders coincide, rounding would say which site alone reaches farther.
		for i, x := range site.Center {
			p.Sites[j].Radius *= 1 + 1e-12*x*math.Pow(5, float64(i))
		}
		p.Sites[j].Use = []cover.Use{cover.Keep, cover.Exclude, 9: cover.Optional}[random.IntN(10)]
	}
}

// crossings returns 0, 1 and where an edge crosses the ranges' borders, by the
// schoolbook formula.
func crossings(p cover.Problem, edge geom.Segment) []float64 {
	cuts := []float64{0, 1}
	for _, site := range p.Sites {
		a, b, c := 0.0, 0.0, -math.Pow(site.Radius*(1+cover.Tolerance), 2)
		for i, x := range site.Center {
			u, w := edge.B[i]-edge.A[i], edge.A[i]-x
			a, b, c = a+u*u, b+u*w, c+w*w
		}
		for _, sign := range []float64{-1, 1} {
			if t := (-b + sign*math.Sqrt(b*b-a*c)) / a; t > 0 && t < 1 {
				cuts = append(cuts, t)
			}
		}
	}
	slices.Sort(cuts)
	return cuts
}

// bruteForce returns the least cost with fixed sites, or +Inf, and the length
// that too few candidates reach. It tries every choice on a point of each piece.
func bruteForce(p cover.Problem) (optimum, uncovered float64) {
	const noise = 1e-14
	times, rows := max(p.Times, 1), map[uint32][]int32{}
	for _, ends := range p.Network.Edges {
		edge := geom.Segment{A: p.Network.Vertices[ends[0]], B: p.Network.Vertices[ends[1]]}
		cuts := crossings(p, edge)
		for k := 1; k < len(cuts); k++ {
			var row []int32
			var key uint32
			for j, site := range p.Sites {
				if site.Use != cover.Exclude && site.Center.Distance(edge.At((cuts[k-1]+cuts[k])/2)) <= site.Radius*(1+cover.Tolerance) {
					row = append(row, int32(j))
					key |= 1 << j
				}
			}
			if cuts[k]-cuts[k-1] > noise {
				rows[key] = row
				if len(row) < times {
					uncovered += (cuts[k] - cuts[k-1]) * edge.Length()
				}
			}
		}
	}
	costs, kept := make([]float64, len(p.Sites)), uint32(0)
	for j, site := range p.Sites {
		costs[j] = site.Cost
		if site.Use == cover.Keep {
			kept |= 1 << j
		}
	}
	optimum, _ = testkit.Cheapest(costs, func(subset uint32) bool {
		for _, row := range rows {
			if count := testkit.Count(subset, row); count < times && (!p.SkipUncoverable || count < len(row)) {
				return false
			}
		}
		return subset&kept == kept
	})
	return optimum, uncovered
}

// solve returns a verified optimal plan, or an infeasible one that costs +Inf.
func solve(t require.TestingT, p cover.Problem, method cover.Method) cover.Plan {
	plan, err := cover.Solve(context.Background(), p, cover.Options{Method: method})
	require.NoError(t, err)
	if plan.Status == cover.Infeasible {
		plan.Cost = math.Inf(1)
		return plan
	}
	require.Equal(t, cover.Optimal, plan.Status)
	require.NoError(t, cover.Verify(p, plan))
	return plan
}

func requireCost(t require.TestingT, want float64, plan cover.Plan) {
	if want != plan.Cost {
		require.InEpsilon(t, want, plan.Cost, 2e-9, "the cost is %v, not %v", plan.Cost, want)
	}
}
