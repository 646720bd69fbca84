package cover_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/internal/testkit"
)

func TestPiecesTileEachEdge(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 1+random.IntN(3), random.IntN(9))
		if random.IntN(2) == 0 {
			loosen(random, &p)
		}
		pieces, err := cover.Pieces(context.Background(), p)
		require.NoError(t, err)
		shares := make([]float64, len(p.Network.Edges))
		for _, piece := range pieces {
			shares[piece.Edge] += piece.Span.Hi - piece.Span.Lo
		}
		for e, share := range shares {
			require.InDelta(t, 1, share, 1e-12, "edge %d", e)
		}
	})
}

// BenchmarkBuildModel keeps the density of the paper's largest instances.
func BenchmarkBuildModel(b *testing.B) {
	for _, sites := range []int{2500, 8000, 25_000} {
		scale := math.Sqrt(2500 / float64(sites))
		p, err := gen.Random(gen.Options{Sites: sites, Seed: 1, MinRadius: 0.11 * scale, MaxRadius: 0.19 * scale})
		require.NoError(b, err)
		b.Run(fmt.Sprint(sites), func(b *testing.B) {
			var model cover.Model
			for b.Loop() {
				model, err = cover.BuildModel(context.Background(), p, cover.ModelOptions{Reduced: true})
				require.NoError(b, err)
			}
			b.ReportMetric(float64(len(model.Matrix.Rows)), "rows")
		})
	}
}
