package cover_test

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
)

func TestAMovableSearchMayEndAtAnyMoment(t *testing.T) {
	p, err := gen.Random(gen.Options{Sites: 60, Seed: 4, Box: 0.1})
	require.NoError(t, err)
	p.Movable = true
	optimum := solve(t, p, "").Cost
	for asked, status := 1, cover.Stopped; status != cover.Optimal; asked += 1 + asked {
		plan, err := cover.Solve(newCountdown(t, asked), p, cover.Options{Threads: 1})
		require.NoError(t, err)
		require.LessOrEqual(t, plan.Bound, optimum*(1+1e-9))
		status = plan.Status
		if status != cover.Stopped {
			require.NoError(t, cover.Verify(p, plan))
		}
	}
}

func TestACurveThatIsCutShortNeverFalls(t *testing.T) {
	p, err := gen.Random(gen.Options{Sites: 40, Seed: 1})
	require.NoError(t, err)
	for name, sweep := range map[string]cover.Sweep{"chosen": {Points: 4}, "given": {Budgets: []float64{0.05, 0.1, 0.15, 0.2}}} {
		t.Run(name, func(t *testing.T) {
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			points, err := cover.Curve(ctx, p, sweep, cover.Options{Threads: 1, Progress: func(at cover.Progress) {
				if strings.HasSuffix(at.Phase, " 2/4") {
					cancel()
				}
			}})
			require.NoError(t, err)
			require.Error(t, ctx.Err())
			require.Len(t, points, 4)
			covered := 0.0
			for _, point := range points {
				require.NoError(t, cover.Verify(point.Problem, point.Plan))
				require.GreaterOrEqual(t, point.Plan.Covered, covered)
				require.GreaterOrEqual(t, point.Plan.CoveredBound, solve(t, point.Problem, "").Covered*(1-1e-9))
				covered = point.Plan.Covered
			}
			require.Positive(t, covered)
			if sweep.Budgets == nil {
				require.InEpsilon(t, points[3].Plan.Weight, covered, 1e-9)
			}
		})
	}
}

func TestATinyShareTakesTheCheapestSite(t *testing.T) {
	for _, share := range []float64{1e-11, 1e-14, 1e-300} {
		p := street()
		p.Sites[3].Cost, p.Share = 0.5, share
		requireCost(t, 0.5, solve(t, p, ""))
	}
}

// zigzag returns 100 edges of length 1, each of which starts where the last one ends.
func zigzag() cover.Network {
	var points []geom.Point
	for k := range 101 {
		points = append(points, geom.Point{float64(k) * math.Sqrt2 / 2, float64(k%2) * math.Sqrt2 / 2})
	}
	return polyline(points...)
}

// looksToRefuse is the looks at its context within which a problem of too many sites is refused.
const looksToRefuse = 300_000

// No edge alone needs too many sites.
func TestANetworkThatNeedsTooManySitesInAllIsRefused(t *testing.T) {
	twice := anywhere(zigzag(), 4e-4)
	twice.Times = 2
	// A kept site of a large range, which reaches only one end, does not hide the rest.
	withKept := anywhere(zigzag(), 2e-4)
	withKept.Sites = append(withKept.Sites, cover.Site{ID: "old", Center: geom.Point{-49, 0}, Radius: 50, Use: cover.Keep})
	for _, p := range []cover.Problem{anywhere(zigzag(), 2e-4), twice, withKept} {
		_, err := cover.Solve(newCountdown(t, looksToRefuse), p, cover.Options{})
		require.ErrorContains(t, err, "more than 200000 sites")
	}
}

func TestLengthAloneRefusesNoNetwork(t *testing.T) {
	// The edges lie on top of each other, so that 20 sites serve them all.
	repeated := anywhere(polyline(geom.Point{0, 0}, geom.Point{1, 0}), 0.025)
	for range 12_000 {
		repeated.Network.Edges = append(repeated.Network.Edges, [2]int{0, 1})
	}
	addVertex(&repeated, geom.Point{100, 100}, 2)
	// A kept site covers everything.
	served := anywhere(zigzag(), 2e-4)
	served.Sites = append(served.Sites, cover.Site{ID: "old", Center: geom.Point{0, 0}, Radius: 100, Use: cover.Keep})
	for _, p := range []cover.Problem{repeated, served} {
		_, err := cover.Solve(newCountdown(t, looksToRefuse), p, cover.Options{})
		require.NoError(t, err)
	}
}
