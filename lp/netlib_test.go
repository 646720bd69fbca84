package lp_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

func TestReferenceFiles(t *testing.T) {
	slow := []string{"dfl001", "qap12", "pilot87", "pilot", "maros-r7", "d2q06c", "truss", "fit2p", "greenbea", "greenbeb", "qap8"}
	for folder, extension := range map[string]string{"netlib": ".mps.gz", "lp-cases": ".mps"} {
		for _, want := range testkit.Optima(t, folder) {
			t.Run(want["name"], func(t *testing.T) {
				if slices.Contains(slow, want["name"]) {
					testkit.SkipUnlessLong(t)
				}
				p, err := mps.ReadFile(testkit.Data(t, folder, want["name"]+extension))
				require.NoError(t, err)
				r := solve(t, p)
				if want["name"] == "infeas/cplex2" {
					return // it is infeasible by less than the tolerance
				}
				require.Equal(t, want["status"], string(r.Status))
				if r.Status == lp.Optimal {
					optimum := want.Float(t, "optimum")
					require.InDelta(t, optimum, r.Objective, 1e-7*max(math.Abs(optimum), 1e-3))
				}
			})
		}
	}
}
