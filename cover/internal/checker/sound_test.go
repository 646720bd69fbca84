package checker

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

// nearTies returns an edge and four sites. Their ranges end at its middle, from either side, but for
// differences from one binary digit up to the size of the margins.
func nearTies(random *rand.Rand) *Instance {
	in := &Instance{Vertices: [][]float64{{0, 0}, {1, 0}}, Edges: [][2]int{{0, 1}}, Times: 1 + random.IntN(2), Skips: random.IntN(3) > 0}
	radius, margin := 0.5, 0.54e-13
	switch random.IntN(4) {
	case 0:
		in.Earth = "sphere"
		radius = 6_371_008.8 * math.Pi / 360
		margin = planMargin
	case 1:
		in.Earth = "wgs84"
		radius = 6_378_137 * math.Pi / 360
		margin = planMargin
	}
	radius /= 1 + 1e-9
	digit := math.Nextafter(radius, math.Inf(1)) - radius
	step := []float64{digit, margin / 2, margin}[random.IntN(3)]
	for range 4 {
		center := []float64{float64(random.IntN(2)), 0}
		in.Sites = append(in.Sites, Site{Center: center, Radius: radius + step*float64(random.IntN(9)-4)})
	}
	return in
}

// borderPoints returns parameters of the edge at and round the place where each range ends.
func borderPoints(in *Instance, g geometry) (points []*big.Rat) {
	for j, site := range in.Sites {
		inside, outside := exact(site.Center[0]), exact(1-site.Center[0])
		for halvings := range 70 {
			middle := new(big.Rat).Add(inside, outside)
			middle.Quo(middle, big.NewRat(2, 1))
			if outer, _ := g.reaching(0, middle); slices.Contains(outer, j) {
				inside = middle
			} else {
				outside = middle
			}
			if halvings >= 30 {
				points = append(points, middle)
			}
		}
	}
	return points
}

// This is the step on which the checker's soundness rests: see the package's comment.
func TestEveryAcceptedPlanMeetsEveryAcceptedRow(t *testing.T) {
	plans := 0
	testkit.Check(t, 150, func(t *rapid.T) {
		in := nearTies(testkit.Random(t))
		g := newGeometry(in)
		var strongest []row
		for _, at := range borderPoints(in, g) {
			outer, cores := g.reaching(0, at)
			demand := in.Times
			if in.Skips {
				demand = min(demand, cores)
			}
			strongest = append(strongest, row{demand, outer})
		}
		for subset := range 1 << len(in.Sites) {
			chosen := make([]bool, len(in.Sites))
			for j := range chosen {
				chosen[j] = subset>>j&1 == 1
			}
			if !g.covers(0, chosen) {
				continue
			}
			plans++
			for _, r := range strongest {
				met := slices.DeleteFunc(slices.Clone(r.sites), func(j int) bool { return !chosen[j] })
				require.GreaterOrEqual(t, len(met), r.demand, "the plan %v and the row %v of %+v", chosen, r, in)
			}
		}
	})
	require.Positive(t, plans)
}
