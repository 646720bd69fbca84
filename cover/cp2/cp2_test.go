package cp2_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/cp2"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/socp"
)

// twoPoints has the points 0 and 10 to cover. Its one optimum is the first two
// sites, with the first moved to 0.
func twoPoints() cover.Problem {
	return cover.Problem{
		Movable: true,
		Network: cover.Network{Vertices: []geom.Point{{0}, {10}}, Edges: [][2]int{{0, 0}, {1, 1}}},
		Sites: []cover.Site{
			{Center: geom.Point{5}, Radius: 1, Cost: 1, Region: geom.Box{Min: geom.Point{0}, Max: geom.Point{10}}},
			{Center: geom.Point{10}, Radius: 1, Cost: 1},
			{Center: geom.Point{0}, Radius: 1, Cost: 10},
		},
	}
}

func Example() {
	model, err := cp2.New(context.Background(), twoPoints())
	if err != nil {
		log.Fatal(err)
	}
	r, err := model.Relax(context.Background(), cp2.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d pairs, bound %.3f\n", len(model.Pairs), r.Bound)
	// Output: 4 pairs, bound 1.889
}

// The paper's Theorem 4 would fix z at 0 wherever a y of its site is.
func TestAPairFixedAtZeroLeavesItsSiteNeeded(t *testing.T) {
	ctx := context.Background()
	model, err := cp2.New(ctx, twoPoints())
	require.NoError(t, err)
	y := 3 + slices.IndexFunc(model.Pairs, func(p cp2.Pair) bool { return p.Site == 0 && model.Pieces[p.Piece].A[0] == 10 })
	held := make([]fixing.Value, model.Relaxation().Variables())
	held[y] = fixing.One
	solution, err := model.Relaxation().Solve(ctx, held, math.Inf(1))
	require.NoError(t, err)
	require.InDelta(t, 89.0/9, solution.Bound, 1e-6)
	r, err := fixing.Solve(ctx, fixing.Problem{Relaxation: model.Relaxation(), UpperBound: 2}, fixing.Options{})
	require.NoError(t, err)
	require.Equal(t, fixing.Zero, r.Values[y])
	require.Equal(t, []fixing.Value{fixing.One, fixing.One, fixing.Zero}, r.Values[:3])
}

// small returns a problem with boxes and triangles, its model and its optimal plan.
func small(t *rapid.T) (cover.Problem, *cp2.Model, cover.Plan) {
	random := testkit.Random(t)
	p, err := gen.Random(gen.Options{Sites: 3 + random.IntN(4), Vertices: 3, Seed: random.Uint64(), Box: 0.2, Costs: gen.Noisy})
	require.NoError(t, err)
	box := p.Sites[0].Region.Bounds()
	p.Movable = true
	p.Sites[0].Region = geom.Polytope{Vertices: []geom.Point{box.Min, box.Max, {box.Min[0], box.Max[1]}}}
	model, err := cp2.New(context.Background(), p)
	require.NoError(t, err)
	plan, err := cover.Solve(context.Background(), p, cover.Options{Method: cover.Outer})
	require.NoError(t, err)
	return p, model, plan
}

func TestTheProgramHasTheOptimumOfSolve(t *testing.T) {
	testkit.Check(t, 40, func(t *rapid.T) {
		_, model, plan := small(t)
		r, err := mip.SolveConic(context.Background(), model.Program(), mip.Options{})
		require.NoError(t, err)
		require.Equal(t, mip.Optimal, r.Status)
		require.InEpsilon(t, plan.Cost, r.Objective, 1e-5)
	})
}

func TestTheMultipliersMeetTheDualsRows(t *testing.T) {
	const slack = 1e-6
	testkit.Check(t, 60, func(t *rapid.T) {
		p, model, plan := small(t)
		for _, boundZ := range []bool{false, true} {
			r, err := model.Relax(context.Background(), cp2.Options{BoundZ: boundZ})
			require.NoError(t, err)
			require.Contains(t, []socp.Status{socp.Optimal, socp.Inaccurate}, r.Status)
			require.LessOrEqual(t, r.Bound, plan.Cost)
			require.InDelta(t, r.Objective, r.Bound, 10*slack)
			for j, site := range p.Sites {
				rest, pull := site.Cost, make([]float64, 2)
				for k, pair := range model.Pairs {
					if pair.Site != j {
						continue
					}
					rest -= r.Lambda[k]
					for end, gamma := range r.Gamma[k] {
						require.LessOrEqual(t, floats.Norm(gamma, 2), r.Nu[k][end]+slack)
						floats.Add(pull, gamma)
					}
				}
				if boundZ {
					rest += r.Delta[j] - r.Phi[j]
				}
				require.InDelta(t, 0, rest, slack)
				if r.Theta1[j] != nil {
					require.InDelta(t, floats.Norm(pull, 2), r.Theta1[j].Distance(r.Theta2[j]), slack)
				}
			}
		}
	})
}

func TestFixingKeepsTheOptimum(t *testing.T) {
	fixed := 0
	testkit.Check(t, 30, func(t *rapid.T) {
		p, model, plan := small(t)
		r, err := fixing.Solve(context.Background(), fixing.Problem{Relaxation: model.Relaxation(), UpperBound: plan.Cost}, fixing.Options{})
		require.NoError(t, err)
		require.Equal(t, fixing.Complete, r.Status)
		at := make([]geom.Point, len(p.Sites))
		for _, site := range plan.Sites {
			at[site.Index] = site.Center
		}
		for j, value := range r.Values[:len(at)] {
			if value != fixing.Free {
				require.Equal(t, at[j] != nil, value == fixing.One, "site %d", j)
				fixed++
			}
		}
		for k, pair := range model.Pairs {
			piece, center := model.Pieces[pair.Piece], at[pair.Site]
			if center != nil && max(center.Distance(piece.A), center.Distance(piece.B)) <= p.Sites[pair.Site].Radius {
				require.NotEqual(t, fixing.Zero, r.Values[len(at)+k])
			}
		}
	})
	require.Positive(t, fixed)
}
