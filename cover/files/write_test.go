package files_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/lp/mps"
)

// partPlan has one site with awkward text, and leaves some of the route uncovered.
func partPlan(t *testing.T) (files.Input, cover.Plan) {
	in := mustLoad(t, route, `{"type": "Feature", "geometry": {"type": "Point", "coordinates": [8.5, 47.35]},
		"properties": {"id": "=1+1", "note": "@a\n\"b\"", "floors": -3, "tags": ["x"], "kind": "roof"}}`, within2km)
	in.Problem.SkipUncoverable = true
	plan, err := cover.Solve(context.Background(), in.Problem, cover.Options{})
	require.NoError(t, err)
	return in, plan
}

func TestCSVIsSafeInASpreadsheet(t *testing.T) {
	in, plan := partPlan(t)
	var text bytes.Buffer
	require.NoError(t, in.WriteCSV(&text, plan))
	rows, err := csv.NewReader(&text).ReadAll()
	require.NoError(t, err)
	require.Subset(t, rows[1], []string{"'=1+1", "'@a\n\"b\"", "-3", "8.5", "47.35"})
}

func TestGeoJSONKeepsPropertiesAndShowsGaps(t *testing.T) {
	in, plan := partPlan(t)
	var text bytes.Buffer
	require.NoError(t, in.WriteGeoJSON(&text, plan))
	var got struct {
		Features []struct {
			Geometry   struct{ Type string }
			Properties json.RawMessage
		}
	}
	require.NoError(t, json.Unmarshal(text.Bytes(), &got))
	require.Len(t, got.Features, 2)
	require.Regexp(t, `"floors": ?-3.*"tags": ?\["x"\].*"kind": ?"roof"`, string(got.Features[0].Properties))
	require.Equal(t, "LineString", got.Features[1].Geometry.Type)
	require.Equal(t, in.Problem.Sites, mustLoad(t, route, text.String(), within2km).Problem.Sites)
}

func TestExportedModelsHaveThePlansOptimum(t *testing.T) {
	p, err := gen.Random(gen.Options{Sites: 20, Seed: 1, Box: 0.05})
	require.NoError(t, err)
	p.Sites[0].ID, p.Sites[1].Use = "x\nENDATA\nEnd \\ + 3", cover.Keep
	for _, p.Movable = range []bool{false, true} {
		plan, err := cover.Solve(context.Background(), p, cover.Options{})
		require.NoError(t, err)
		model, err := cover.BuildModel(context.Background(), p, cover.ModelOptions{})
		require.NoError(t, err)
		var asMPS, asLP bytes.Buffer
		require.NoError(t, files.WriteMPS(&asMPS, p, model))
		program, err := mps.Read(&asMPS)
		require.NoError(t, err)
		r, err := mip.Solve(context.Background(), program, mip.Options{})
		require.NoError(t, err)
		require.InEpsilon(t, plan.Cost, r.Objective, 1e-9)
		require.NoError(t, files.WriteLP(&asLP, p, model))
		require.Equal(t, len(model.Matrix.Rows), strings.Count(asLP.String(), ">="))
		require.Equal(t, 1, strings.Count(asLP.String(), "\nEnd"))
	}
}
