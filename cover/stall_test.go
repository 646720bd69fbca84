package cover_test

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// missedMiddles returns the middle of each stretch that a plan leaves uncovered.
func missedMiddles(t *testing.T, network cover.Network, plan cover.Plan) (middles []geom.Point) {
	chosen := cover.Problem{Network: network}
	for _, c := range plan.Sites {
		chosen.Sites = append(chosen.Sites, cover.Site{Center: c.Center, Radius: c.Radius})
	}
	pieces, err := cover.Pieces(t.Context(), chosen)
	require.NoError(t, err)
	for _, piece := range pieces {
		if ends := endsOf(chosen, piece); len(piece.Sites) == 0 {
			middles = append(middles, geom.Segment{A: ends[0], B: ends[1]}.At(0.5))
		}
	}
	return middles
}

func TestThePointsOfANearMissAreProved(t *testing.T) {
	in, err := files.LoadInstance(testkit.Data(t, "varied", "move-stall-1.json"), files.Options{})
	require.NoError(t, err)
	in.Problem.Movable = true
	require.InDelta(t, 0.30643125, solve(t, in.Problem, "").Cost, 1e-8)
}

// A network of points that are added where plans miss has many columns of one site
// that are nearly alike, and that is hard on a search. Each round must end within a
// number of nodes, and the last must agree with the continuous optimum.
func TestRoundsOfPointsDoNotStall(t *testing.T) {
	const mostRounds, mostNodes = 80, 20_000
	cases := []gen.Options{{Sites: 40, Seed: 3, Box: 0.1}, {Sites: 60, Seed: 2, Box: 0.05}, {Sites: 60, Seed: 4, Box: 0.05}}
	quick := len(cases)
	for seed := range uint64(40) {
		cases = append(cases, gen.Options{Sites: 60, Seed: seed + 5, Box: 0.05})
	}
	for k, options := range cases {
		t.Run(fmt.Sprint(options.Sites, "-", options.Seed), func(t *testing.T) {
			if k >= quick {
				testkit.SkipUnlessLong(t)
			}
			whole, err := gen.Random(options)
			require.NoError(t, err)
			points := cover.Problem{Sites: whole.Sites, Movable: true}
			whole.Continuous = true
			optimum, missed := solve(t, whole, "").Cost, whole.Network.Vertices
			for round := 0; round < mostRounds && len(missed) > 0; round++ {
				for _, at := range missed {
					addVertex(&points, at, len(points.Network.Vertices))
				}
				ctx, cancel := context.WithCancel(t.Context())
				plan, err := cover.Solve(ctx, points, cover.Options{Progress: func(p cover.Progress) {
					if p.Nodes > mostNodes {
						cancel()
					}
				}})
				cancel()
				require.NoError(t, err)
				require.Equal(t, cover.Optimal, plan.Status, "round %d", round)
				require.LessOrEqual(t, plan.Cost, optimum*(1+2e-9))
				missed = missedMiddles(t, whole.Network, plan)
				if missed == nil {
					requireCost(t, optimum, plan)
				}
			}
		})
	}
}

// Single precision fails early in this LP. If that turn did not end, the work would all go
// to it, and the plan would stay the greedy one, at 0.517.
func TestAnLPThatFailsLeavesTheOtherJobsTheirTurns(t *testing.T) {
	testkit.SkipUnlessLong(t)
	in, err := files.LoadInstance(testkit.Data(t, "faults-8d1ca17", "claims", "stall.json"), files.Options{})
	require.NoError(t, err)
	model, err := cover.BuildModel(t.Context(), in.Problem, cover.ModelOptions{Reduced: true})
	require.NoError(t, err)
	r, err := bnb.Solve(t.Context(), model.Problem, bnb.Options{Threads: 2, MaxWork: 5 * time.Second})
	require.NoError(t, err)
	require.Less(t, r.Cost, 0.39)
	require.Greater(t, r.Bound, 0.31)
}
