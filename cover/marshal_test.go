package cover_test

import (
	"encoding/json"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func marshalled(t *testing.T, value any) string {
	text, err := json.Marshal(value)
	require.NoError(t, err, "%+v", value)
	return string(text)
}

func TestFiniteValuesHaveTheJSONOfPlainStructs(t *testing.T) {
	// These have the same fields, and no methods.
	type (
		plainProgress    cover.Progress
		plainReplacement cover.Replacement
		plainStretch     cover.Stretch
	)
	progress := cover.Progress{Phase: "a \"b\\\n<é\xff", Cost: 1e21, Bound: 1e-7, Nodes: 30_000_000, Elapsed: time.Hour}
	replacement := cover.Replacement{Status: cover.Feasible, Cost: 0.1, Bound: -2, Covered: 5e-324, CoveredBound: math.MaxFloat64}
	stretch := cover.Stretch{Path: []geom.Point{{1, 2}, {}}, Length: 1.0 / 3, Nearest: -1, Winds: []int{0, 2}}
	require.JSONEq(t, marshalled(t, plainProgress(progress)), marshalled(t, progress))
	require.JSONEq(t, marshalled(t, plainReplacement(replacement)), marshalled(t, &replacement))
	require.JSONEq(t, marshalled(t, plainStretch(stretch)), marshalled(t, stretch))
}

func TestEveryPlanAndProgressCanBeMarshalled(t *testing.T) {
	road := cover.Network{Vertices: []geom.Point{{0, 0}, {4, 0}}, Edges: [][2]int{{0, 1}}}
	ends := cover.Network{Vertices: road.Vertices, Edges: [][2]int{{0, 0}, {1, 1}}}
	only := []cover.Site{{Center: geom.Point{2, 0}, Radius: 3, Cost: 1}}
	torn := []cover.Site{{Center: geom.Point{2, 0}, Radius: 1, Cost: 1, Region: geom.Box{Min: geom.Point{0, 0}, Max: geom.Point{4, 1}}}}
	for name, c := range map[string]struct {
		cover.Problem
		cover.Options
		want string
	}{
		"an irreplaceable site":   {cover.Problem{Network: road, Sites: only}, cover.Options{Replacements: true}, `"Without":{"Status":"infeasible","Cost":null,"Bound":null`},
		"no nearest site":         {cover.Problem{Network: road, Sites: only, Times: 2}, cover.Options{}, `"Nearest":-1,"Radius":null`},
		"no radius that fits":     {cover.Problem{Network: road, Sites: only, Times: 2, Budget: new(5.0), FitRadius: true}, cover.Options{}, `"Status":"infeasible"`},
		"a share out of reach":    {cover.Problem{Network: road, Sites: torn, Share: 0.9}, cover.Options{}, `"Status":"infeasible"`},
		"placements in conflict":  {cover.Problem{Network: ends, Sites: torn, Movable: true}, cover.Options{}, `"Status":"infeasible"`},
		"cones in conflict":       {cover.Problem{Network: ends, Sites: torn, Movable: true}, cover.Options{Method: cover.Outer}, `"Status":"infeasible"`},
		"a continuum in conflict": {cover.Problem{Network: ends, Sites: torn, Continuous: true}, cover.Options{}, `"Status":"infeasible"`},
	} {
		var reports []cover.Progress
		c.Progress = func(p cover.Progress) { reports = append(reports, p) }
		plan, err := cover.Solve(t.Context(), c.Problem, c.Options)
		require.NoError(t, err, name)
		require.Contains(t, marshalled(t, plan), c.want, name)
		require.Contains(t, marshalled(t, reports), `[{"Phase":"model","Cost":null,`, name)
	}
}
