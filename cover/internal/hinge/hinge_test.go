package hinge

import (
	"testing"

	"github.com/golang/geo/r2"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

func TestStepsEndWhereTheGradientIsZero(t *testing.T) {
	var p Problem
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		vector := func() r2.Point { return r2.Point{X: float64(random.IntN(5) - 2), Y: random.NormFloat64()} }
		n := 1 + random.IntN(10)
		p.Reset(n, []float64{1e-3, 1}[random.IntN(2)])
		p.Damping[0].AddSquare(vector(), 1)
		for range random.IntN(40) {
			term := Term{[2]int32{random.Int32N(int32(n)), random.Int32N(int32(n))}, [2]r2.Point{vector(), vector()}, random.NormFloat64(), 1}
			if random.IntN(3) == 0 {
				term.Slopes[1], term.Weight = r2.Point{}, 100
			}
			p.Terms = append(p.Terms, term)
		}
		for steps, settled := 0, 0; settled < 4; steps++ { // each system is solved only roughly
			require.Less(t, steps, 200)
			if p.Step() {
				settled++
			}
		}
		gradient := make([]r2.Point, n)
		for k, x := range p.X {
			gradient[k] = p.Damping[k].times(x)
		}
		for _, term := range p.Terms {
			term.spread(gradient, term.Weight*max(term.At(p.X), 0))
		}
		for _, g := range gradient {
			require.Less(t, g.Norm(), 1e-4)
		}
	})
}
