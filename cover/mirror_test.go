package cover_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// nudged returns a number that is up to two units in the last place from another.
func nudged(random *rand.Rand, x float64) float64 {
	for range random.IntN(3) {
		x = math.Nextafter(x, math.Inf(2*random.IntN(2)-1))
	}
	return x
}

// mirrorProblem returns a route along the x axis or the equator, and pairs of sites that are mirror
// images in it but for their last binary digits. The cheaper of each pair is as likely to be the shorter.
func mirrorProblem(random *rand.Rand) cover.Problem {
	p := cover.Problem{SkipUncoverable: true, Times: 1 + random.IntN(2)}
	unit, radius, origin := 0.1, 0.1, []float64{0, 7, 5e3, 5e6}[random.IntN(4)]
	if earth := []cover.Earth{"", "", cover.Sphere, cover.WGS84}[random.IntN(4)]; earth != "" {
		p.Geographic, p.Earth = true, earth
		unit, radius, origin = 0.01, 1100, 0
	}
	p.Network = cover.Network{Vertices: []geom.Point{{origin, origin}, {origin + 10*unit, origin}}, Edges: [][2]int{{0, 1}}}
	for range 1 + random.IntN(3) {
		x, y := origin+unit*float64(random.IntN(11)), unit*float64(1+random.IntN(8))/10
		for _, side := range []float64{1, -1} {
			center := geom.Point{nudged(random, x), nudged(random, origin+side*y)}
			p.Sites = append(p.Sites, cover.Site{Center: center, Radius: nudged(random, radius), Cost: float64(1 + random.IntN(100))})
		}
	}
	return p
}

func TestRangesThatDifferByOneBinaryDigitHaveProofsThatNoPlanBeats(t *testing.T) {
	testkit.Check(t, 150, func(r *rapid.T) {
		p, written := mirrorProblem(testkit.Random(r)), parts{}
		plan, err := cover.Solve(context.Background(), p, cover.Options{Threads: 1, Proof: written})
		require.NoError(r, err)
		proved, err := cover.VerifyProof(context.Background(), p, plan, written.folder())
		require.NoError(r, err, "%+v", p)
		require.Equal(r, cover.Optimal, proved.Status)

		var costs []float64
		for _, site := range p.Sites {
			costs = append(costs, site.Cost)
		}
		least, _ := testkit.Cheapest(costs, func(subset uint32) bool {
			other := cover.Plan{Status: cover.Feasible}
			for j, site := range p.Sites {
				if subset>>j&1 == 1 {
					other.Sites = append(other.Sites, cover.Choice{Index: j, Center: site.Center, Radius: site.Radius, Cost: site.Cost})
					other.Cost += site.Cost
				}
			}
			return cover.Verify(p, other) == nil
		})
		require.Equal(r, least, proved.Bound, "%+v", p)
	})
}

func TestASiteIsNeededOnlyIfItsCoreReachesFarther(t *testing.T) {
	for longer, want := range map[float64]float64{0: 1, 1e-15: 1, 1.2e-13: 1, 1.6e-13: 100, 1e-12: 100, 1e-8: 100} {
		p := eastward(cover.Site{Center: geom.Point{2, 0.3}, Radius: 1, Cost: 1}, cover.Site{Center: geom.Point{2, -0.3}, Radius: 1 + longer, Cost: 100})
		p.SkipUncoverable = true
		plan, _ := requireProof(t.Context(), t, t, p, cover.Options{})
		require.Equal(t, want, plan.Cost, "longer by %g", longer)
	}
}
