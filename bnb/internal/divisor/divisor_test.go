package divisor_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/bnb/internal/divisor"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func TestCommon(t *testing.T) {
	for _, c := range []struct {
		values []float64
		want   float64
	}{
		{nil, 0}, {[]float64{0, 0}, 0}, {[]float64{-12, 0, 18}, 6}, {[]float64{999999999, 1e9}, 1},
		{[]float64{0.1, 0.25, 3}, 0.05}, {[]float64{1.0 / 3, 2.0 / 7}, 1.0 / 21}, {[]float64{4e300, 6e300}, 2e300},
		{[]float64{1, math.Pi, math.E}, 0}, {[]float64{1, 1e11 + 1}, 0}, {[]float64{1e-300, 1e300}, 0},
	} {
		require.InDelta(t, c.want, divisor.Common(c.values, 1e-15, 1e11), 1e-15*c.want, "%v", c.values)
	}
}
