package fixing_test

import (
	"context"
	"encoding/json"
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
)

func load(tb testing.TB, name string) (cover.Problem, cover.Model) {
	in, err := files.LoadInstance(testkit.Data(tb, "generated", name+".json"), files.Options{})
	require.NoError(tb, err)
	model, err := cover.BuildModel(context.Background(), in.Problem, cover.ModelOptions{Reduced: true})
	require.NoError(tb, err)
	return in.Problem, model
}

func fixFully(tb testing.TB, model cover.Model, upperBound float64, options fixing.Options) fixing.Result {
	relaxation, err := fixing.FromCovering(model.Problem)
	require.NoError(tb, err)
	r, err := fixing.Solve(context.Background(), fixing.Problem{Relaxation: relaxation, UpperBound: upperBound}, options)
	require.NoError(tb, err)
	require.Equal(tb, fixing.Complete, r.Status)
	return r
}

func TestTheListedSitesAreFixed(t *testing.T) {
	text, err := os.ReadFile(testkit.Data(t, "generated", "area-500-1.fixing.json"))
	require.NoError(t, err)
	var want struct {
		UpperBound float64  `json:"upper_bound"`
		Optimal    []string `json:"optimal_sites"`
		Zero       []string `json:"zero"`
	}
	require.NoError(t, json.Unmarshal(text, &want))
	problem, model := load(t, "area-500-1")
	for _, independent := range []bool{false, true} {
		var zero []string
		for j, value := range fixFully(t, model, want.UpperBound, fixing.Options{Independent: independent}).Values {
			if value == fixing.Zero {
				zero = append(zero, problem.Sites[j].ID)
			}
		}
		require.Subset(t, zero, want.Zero)
		for _, id := range want.Optimal {
			require.NotContains(t, zero, id)
		}
	}
}

// BenchmarkStrongFixing compares with the subproblems at 0 alone, each solved cold
// by package lp. At 2,000 sites that takes hours, so it is scaled up from a few columns.
func BenchmarkStrongFixing(b *testing.B) {
	for _, want := range testkit.Optima(b, "generated") {
		stride, chosen := map[string]int{"area-1000-1": 1, "area-2000-1": 400}[want["name"]]
		if !chosen {
			continue
		}
		b.Run(want["name"], func(b *testing.B) {
			_, model := load(b, want["name"])
			program, start := covertest.Program(model.Problem), time.Now()
			for j := 0; j < len(model.Costs); j += stride {
				coldBound(b, program, j, 1)
			}
			cold, free := time.Since(start).Seconds()*float64(stride), 0
			for b.Loop() {
				free = 0
				for _, value := range fixFully(b, model, want.Float(b, "optimum"), fixing.Options{}).Values {
					if value == fixing.Free {
						free++
					}
				}
			}
			b.ReportMetric(cold, "cold-s")
			b.ReportMetric(cold*float64(b.N)/b.Elapsed().Seconds(), "times-faster")
			b.ReportMetric(float64(free), "columns-left")
		})
	}
}
