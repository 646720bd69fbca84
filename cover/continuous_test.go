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
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// solveOrTie is solve for a problem whose ranges may touch, so that it ends with a
// Reason. With no plan the cost is +Inf, and so is the bound if there is none.
func solveOrTie(t require.TestingT, p cover.Problem) cover.Plan {
	plan, err := cover.Solve(context.Background(), p, cover.Options{Threads: 1})
	require.NoError(t, err)
	switch plan.Status {
	case cover.Infeasible:
		plan.Cost, plan.Bound = math.Inf(1), math.Inf(1)
	case cover.Stopped:
		plan.Cost = math.Inf(1)
	default:
		require.NoError(t, cover.Verify(p, plan))
	}
	if plan.Status == cover.Feasible || plan.Status == cover.Stopped {
		require.Contains(t, plan.Reason, "rounding")
	}
	return plan
}

// cheapestSample returns the optimum if each site may stand at its given centre, and at
// some random points of its region. With Anywhere, it must not skip anything.
func cheapestSample(t require.TestingT, random *rand.Rand, p cover.Problem, spread float64) float64 {
	const samples = 25
	fixed := cover.Problem{Network: p.Network, Geographic: p.Geographic, Earth: p.Earth, Sites: slices.Clone(p.Sites)}
	own := make([][]int32, len(p.Sites))
	for j, site := range p.Sites {
		own[j] = []int32{int32(j)}
		for k := 0; k < samples && site.Use != cover.Exclude && (site.Region != nil || p.Anywhere && site.Use != cover.Keep); k++ {
			sample := site
			sample.Center = geom.Point{site.Center[0] + spread*random.NormFloat64(), site.Center[1] + spread*random.NormFloat64()}
			if site.Region != nil {
				sample.Center = site.Region.Nearest(sample.Center)
			}
			own[j] = append(own[j], int32(len(fixed.Sites)))
			fixed.Sites = append(fixed.Sites, sample)
		}
	}
	pieces, err := cover.Pieces(context.Background(), fixed)
	require.NoError(t, err)
	var model bnb.Problem
	addRow := func(row []int32, demand int) {
		model.Matrix.Rows = append(model.Matrix.Rows, row)
		model.Demands = append(model.Demands, demand)
	}
	for _, piece := range pieces {
		demand := max(p.Times, 1)
		if p.SkipUncoverable {
			given, _ := slices.BinarySearch(piece.Sites, int32(len(p.Sites)))
			demand = min(demand, given)
		}
		addRow(piece.Sites, demand)
	}
	for j, site := range p.Sites {
		if site.Use == cover.Keep {
			addRow(own[j], 1)
		}
	}
	for _, site := range fixed.Sites {
		model.Costs = append(model.Costs, site.Cost)
	}
	model.Matrix.Columns = len(fixed.Sites)
	if !p.Anywhere {
		model.Groups = own
	}
	r, err := bnb.Solve(context.Background(), model, bnb.Options{Threads: 1})
	require.NoError(t, err)
	return r.Bound
}

func TestNoSampleBeatsAContinuousBound(t *testing.T) {
	gains, ties, cases := 0, 0, 0
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 1+random.IntN(7))
		for j := range p.Sites {
			p.Sites[j].Radius *= []float64{1, 0.5, 0.5 + 0.3*random.Float64()}[random.IntN(3)]
		}
		if random.IntN(2) == 0 {
			constrain(random, &p)
		}
		loosen(random, &p)
		byPieces := solve(t, p, "")
		p.Movable, p.Continuous = false, true
		plan := solveOrTie(t, p)
		require.LessOrEqual(t, plan.Cost, byPieces.Cost*(1+2e-9))
		require.LessOrEqual(t, plan.Bound, cheapestSample(t, random, p, 1)*(1+2e-9))
		cases++
		if plan.Cost < byPieces.Cost {
			gains++
		}
		if plan.Reason != "" {
			ties++
		}
	})
	if !testing.Short() { // a few cases may have none
		require.Positive(t, gains)
	}
	require.LessOrEqual(t, ties, cases/50)
}

func TestNoSampleOfConcaveRegionsBeatsAContinuousPlan(t *testing.T) {
	testkit.Check(t, 120, func(t *rapid.T) {
		random := testkit.Random(t)
		p, unit := randomProblem(random, 2, 2+random.IntN(4)), 1.0
		if random.IntN(2) == 0 {
			unit = onEarth(random, &p)
			p.Earth = []cover.Earth{cover.Sphere, cover.WGS84}[random.IntN(2)]
		}
		for j, site := range p.Sites {
			region := geom.Polygon{Rings: [][]geom.Point{star(random, site.Center, 0.7*unit, 2*unit), star(random, site.Center, 0.1*unit, 0.55*unit)}}
			p.Sites[j].Center = region.Interior()
			p.Sites[j].Region = region
			p.Sites[j].Radius = (0.5 + 0.2*random.Float64()) * site.Radius
		}
		p.Continuous = true
		p.Anywhere = random.IntN(3) == 0
		require.LessOrEqual(t, solve(t, p, "").Cost, cheapestSample(t, random, p, 1.5*unit)*(1+2e-9))
	})
}

func TestSitesShareAPiece(t *testing.T) {
	p := road(2.5, -5, 15)
	p.Movable = true
	for j := range p.Sites {
		p.Sites[j].Region = boxAbout(p.Sites[j].Center, 10)
	}
	require.Equal(t, cover.Infeasible, solve(t, p, "").Status)
	p.Continuous = true
	requireCost(t, 2, solve(t, p, ""))
	p.Sites[0].Radius = 2.4999
	plan := solve(t, p, "")
	require.Equal(t, cover.Infeasible, plan.Status)
	require.Empty(t, plan.Uncovered) // each point is in reach
	p.Sites[0].Region = boxAbout(p.Sites[0].Center, 3.5001)
	plan = solve(t, p, "")
	require.Equal(t, cover.Infeasible, plan.Status)
	require.InDelta(t, 1.5, plan.UncoveredLength, 0.01) // from 1 to 2.5
}

func TestAShapeSharesARouteWithSitesThatMove(t *testing.T) {
	p := road(2, 5, 0, 10)
	p.Continuous = true
	p.Sites[0].Radius = 1
	p.Sites[0].Shape = geom.LInfBall{Center: geom.Point{0, 0}, Radius: 1}
	for j := 1; j < 3; j++ {
		p.Sites[j].Region = boxAbout(p.Sites[j].Center, 3)
	}
	requireCost(t, 3, solve(t, p, ""))
	p.Sites[0].Radius = 0.999
	require.Equal(t, cover.Infeasible, solve(t, p, "").Status)
}

func TestContinuousOptima(t *testing.T) {
	for name, optimum := range map[string]float64{
		"authors/authors-10_30_0": 0.345452773, "authors/authors-10_30_1": 0.186153759, "authors/authors-10_30_2": 0.314249194,
		"authors/authors-10_30_3": 0.141413966, "authors/authors-10_30_4": 0.195740645, "authors/authors-10_30_5": 0.215675404,
		"authors/authors-10_30_6": 0.194091133, "authors/authors-10_30_7": 0.164873829, "authors/authors-10_30_8": 0.425208670,
		"authors/authors-10_30_9": 0.548095421, "authors/authors-30_20_0": 0.285881838, "generated/box-20-1": 0.325285218,
		"generated/box-40-1": 0.279090830, "generated/box-80-1": 0.412261618, "generated/box-100-1": 0.331630034,
	} {
		t.Run(name, func(t *testing.T) {
			if name == "generated/box-100-1" {
				testkit.SkipUnlessLong(t)
			}
			in, err := files.LoadInstance(testkit.Data(t, name+".json"), files.Options{})
			require.NoError(t, err)
			in.Problem.Continuous = true
			require.InDelta(t, optimum, solve(t, in.Problem, "").Cost, 1e-8)
		})
	}
}

func TestUnitsAndOriginDoNotMatterToContinuousSites(t *testing.T) {
	p, err := gen.Random(gen.Options{Sites: 25, Seed: 4, Box: 0.1})
	require.NoError(t, err)
	p.Continuous = true
	plan, again := solve(t, p, ""), solve(t, p, "")
	require.Equal(t, plan.Sites, again.Sites)
	for _, c := range [][3]float64{{1e-40, 0, 1e30}, {1e40, 0, 1e-30}, {5000, 5e6, 1}} {
		requireCost(t, plan.Cost*c[2], solve(t, transformed(p, c[0], c[1], c[2]), ""))
	}
}

// A countdown is a context that ends once it has been asked so many times.
type countdown struct {
	context.Context
	cancel context.CancelFunc
	left   chan struct{}
}

func newCountdown(t *testing.T, asked int) countdown {
	ctx, cancel := context.WithCancel(t.Context())
	t.Cleanup(cancel)
	c := countdown{ctx, cancel, make(chan struct{}, asked)}
	for range asked {
		c.left <- struct{}{}
	}
	return c
}

func (c countdown) Err() error {
	select {
	case <-c.left:
	default:
		c.cancel()
	}
	return c.Context.Err()
}

func TestAContinuousSearchMayEndAtAnyMoment(t *testing.T) {
	boxes, err := gen.Random(gen.Options{Sites: 25, Seed: 4, Box: 0.1})
	require.NoError(t, err)
	boxes.Continuous = true
	for _, p := range []cover.Problem{boxes, anywhere(boxes.Network, 0.25)} {
		optimum, unproved := solve(t, p, "").Cost, 0
		for asked, status := 1, cover.Stopped; status != cover.Optimal; asked += 1 + asked/2 {
			plan, err := cover.Solve(newCountdown(t, asked), p, cover.Options{Threads: 1})
			require.NoError(t, err)
			require.LessOrEqual(t, plan.Bound, optimum*(1+1e-9))
			require.Empty(t, plan.Reason)
			status = plan.Status
			if status != cover.Stopped {
				require.NoError(t, cover.Verify(p, plan))
			}
			if status == cover.Feasible {
				unproved++
			}
		}
		require.Positive(t, unproved)
	}
}

func TestWhatContinuousDoesNotCombineWithIsNamed(t *testing.T) {
	for name, set := range map[string]func(*cover.Problem){
		`"continuous"`: func(p *cover.Problem) { p.Continuous = true },
		`"anywhere"`:   func(p *cover.Problem) { p.Anywhere = true },
	} {
		p := road(6, 5)
		p.Sites[0].Region = boxAbout(p.Sites[0].Center, 1)
		set(&p)
		for _, method := range []cover.Method{cover.Outer, cover.Pipeline} {
			_, err := cover.Solve(t.Context(), p, cover.Options{Method: method})
			require.ErrorContains(t, err, string(method)+" does not go with the option "+name)
		}
		_, err := cover.BuildModel(t.Context(), p, cover.ModelOptions{})
		require.ErrorContains(t, err, name+" has no pieces")
		p.MaxPieceLength = 1
		require.ErrorContains(t, p.Validate(), name+" has no pieces")
		p.MaxPieceLength, p.Network.Vertices = 0, []geom.Point{{0, 0, 0}, {1, 0, 0}}
		require.ErrorContains(t, p.Validate(), name+" needs 2 dimensions")
	}
}

// So many pieces take rounds, with the local search between them.
func TestFinePiecesLieBetweenCoarseOnesAndNone(t *testing.T) {
	for seed := range uint64(3) {
		p, err := gen.Random(gen.Options{Sites: 20, Seed: seed + 1, Box: 0.15})
		require.NoError(t, err)
		p.Movable = true
		p.Times = 1 + int(seed%2)
		p.SkipUncoverable = true
		p.Sites[0].Use = cover.Keep
		coarse := solve(t, p, "")
		p.MaxPieceLength = 0.002
		fine := solve(t, p, "")
		p.MaxPieceLength, p.Continuous = 0, true
		require.LessOrEqual(t, fine.Cost, coarse.Cost*(1+2e-9))
		require.LessOrEqual(t, solve(t, p, "").Cost, fine.Cost*(1+2e-9))
	}
}
