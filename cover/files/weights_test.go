package files_test

import (
	"bytes"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

func TestWeightsFollowTheirEdges(t *testing.T) {
	options := files.Options{Radius: "2km", WeightColumn: "trips"}
	for network, want := range map[string][]float64{
		"wkt,Trips\n\"LINESTRING (8.5 47.35, 8.51 47.35, 8.52 47.35)\",2\n\"LINESTRING (8.52 47.35, 8.51 47.35)\",5\n": {2, 5},
		"lon;lat;trips\n8,5;47,35;1,5\n8,51;47,35;0\n8,5;47,35;2\n":                                                    {3.5, 0},
	} {
		require.Equal(t, want, mustLoad(t, network, table, options).Problem.Weights)
	}
	options.Join = true
	require.Equal(t, []float64{2, 3}, mustLoad(t, "lon,lat,trips\n8.5,47.35,\n8.51,47.35,2\n8.52,47.35,3\n", table, options).Problem.Weights)
	_, err := load("lon,lat,trips\n8.5,47.35,1\n8.51,47.35,\n", table, options)
	require.ErrorContains(t, err, `line 3: column "trips": no weight`)
	_, err = load(route, table, options)
	require.ErrorContains(t, err, `Options.WeightColumn names "trips"`)
}

func TestLimitsAndReplacementsAreSavedWhole(t *testing.T) {
	p := mustLoad(t, route, table, within2km).Problem
	p.Budget, p.FitRadius, p.Weights = new(0.0), true, []float64{2}
	var text bytes.Buffer
	require.NoError(t, files.WriteInstance(&text, p))
	require.Contains(t, text.String(), `"version": 2`)
	again, err := files.ReadInstance(&text)
	require.NoError(t, err)
	require.Equal(t, p, again)

	plan := cover.Plan{Status: cover.Feasible, Covered: 1, CoveredBound: 2, Weight: 3, RadiusFactor: 4, RadiusFactorBound: 0.5, Sites: []cover.Choice{
		{ID: "a", Center: p.Sites[0].Center, Radius: 1, Without: &cover.Replacement{Status: cover.Feasible, Cost: 2, Bound: 1, Covered: 3, CoveredBound: 4}},
		{ID: "b", Center: p.Sites[1].Center, Radius: 1, Without: &cover.Replacement{Status: cover.Infeasible, Cost: math.Inf(1), Bound: math.Inf(1)}},
	}}
	text.Reset()
	require.NoError(t, files.WritePlan(&text, plan))
	read, err := files.ReadPlan(&text)
	require.NoError(t, err)
	require.Equal(t, plan, read)
}
