package covering_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/lptest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

func TestHostileCostsAgreeWithExactArithmetic(t *testing.T) {
	testkit.Check(t, 150, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Hostile(random, 1+random.IntN(10))
		program := covertest.Program(p)
		s, err := covering.NewSolver(p)
		require.NoError(t, err)
		for range 4 {
			status, optimum := lptest.Exact(t, program)
			got, err := s.Solve(context.Background(), covering.Options{})
			require.NoError(t, err)
			require.Equal(t, string(status), string(got.Status))
			require.LessOrEqual(t, got.Bound, optimum)
			if optimum > 0 {
				require.GreaterOrEqual(t, got.Bound, optimum*(1-1e-9))
			}
			j, value := random.IntN(len(p.Costs)), random.IntN(3)
			if c := &program.Columns[j]; value == 2 {
				c.Lower = 0
				c.Upper = 1
				err = s.Free(j)
			} else {
				c.Lower = float64(value)
				c.Upper = float64(value)
				err = s.Fix(j, value == 1)
			}
			require.NoError(t, err)
		}
	})
}
