package files_test

import (
	"bytes"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
)

// The files of version 1 must stay as they are: every release has to open them.
func golden(tb testing.TB, name string) string {
	text, err := os.ReadFile("testdata/" + name + "-v1.json")
	require.NoError(tb, err)
	return string(text)
}

func TestInstancesOfVersion1OpenWhole(t *testing.T) {
	p, err := files.ReadInstance(strings.NewReader(golden(t, "instance")))
	require.NoError(t, err)
	require.Equal(t, cover.Problem{Geographic: true, Times: 2, SkipUncoverable: true, Movable: true, MaxPieceLength: 500,
		Network: cover.Network{Vertices: []geom.Point{{0, 0}, {0.01, 0}}, Edges: [][2]int{{0, 1}, {1, 1}}},
		Sites: []cover.Site{
			{ID: "a", Center: geom.Point{0.005, 0.001}, Radius: 600, Cost: 2, Use: cover.Keep, Region: geom.Box{Min: geom.Point{0.004, 0}, Max: geom.Point{0.006, 0.002}}},
			{ID: "b", Center: geom.Point{0, 0}, Radius: 300, Region: geom.Polygon{Rings: [][]geom.Point{{{0, 0}, {0.001, 0}, {0, 0.001}}}}},
			{Center: geom.Point{0.01, 0}, Radius: 300, Cost: 1, Use: cover.Exclude},
		}}, p)
	var text bytes.Buffer
	require.NoError(t, files.WriteInstance(&text, p))
	require.JSONEq(t, golden(t, "instance"), text.String())
}

func TestPlansOfVersion1OpenWhole(t *testing.T) {
	plan, err := files.ReadPlan(strings.NewReader(golden(t, "plan")))
	require.NoError(t, err)
	require.Equal(t, cover.Plan{Status: cover.Feasible, Cost: 2, Bound: 1.5, Length: 4, UncoveredLength: 3, Nodes: 9, Elapsed: 1250 * time.Millisecond,
		Sites:     []cover.Choice{{Index: 3, ID: "a", Center: geom.Point{0.5, 0.1}, Radius: 0.6, Cost: 2, Covers: 1, CoversAlone: 0.25}},
		Uncovered: []cover.Stretch{{Path: []geom.Point{{1, 0}, {4, 0}}, Length: 3, Farthest: geom.Point{4, 0}, Nearest: -1, Radius: math.Inf(1)}},
		Methods:   []cover.Method{cover.Pipeline}, Stages: []cover.Stage{{Name: "pieces", Rows: 7, Columns: 4, Elapsed: time.Second / 2}}}, plan)
	var text bytes.Buffer
	require.NoError(t, files.WritePlan(&text, plan))
	require.JSONEq(t, golden(t, "plan"), text.String())
}

func TestFaultsOfAnInstanceAreNamed(t *testing.T) {
	for _, c := range [][3]string{
		{`"version": 1`, `"version": 4`, `version 4`},
		{`"radius": 600`, `"radius": "far"`, `site "a".*radius`},
		{`"radius": 600`, `"radius": -1`, `site "a".*radius`},
		{`"cost": 2`, `"csot": 2`, `site "a".*csot`},
		{`"cost": 2`, `"cost": 2, "cost": 3`, `cost`},
		{`[1, 1]]`, `[1, 2]]`, `edge 1`},
		{`[1, 1]]`, `[1, 1, 0]]`, `edges.*1`},
		{`"max": [0.006, 0.002]`, `"max": [0.006]`, `site "a"`},
		{`"exclude"}]}`, `"exclude"}]`, `line 6.*end`},
		{`"times": 2`, `"x": ` + strings.Repeat("[", 100_000), `nesting`},
	} {
		_, err := files.ReadInstance(strings.NewReader(strings.Replace(golden(t, "instance"), c[0], c[1], 1)))
		require.Regexp(t, c[2], err)
	}
}

func FuzzReadInstance(f *testing.F) {
	f.Add(golden(f, "instance"))
	f.Add(flownInstance)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := files.ReadInstance(strings.NewReader(text))
		if err != nil {
			return
		}
		var first, second bytes.Buffer
		require.NoError(t, files.WriteInstance(&first, p))
		p, err = files.ReadInstance(bytes.NewReader(first.Bytes()))
		require.NoError(t, err)
		require.NoError(t, files.WriteInstance(&second, p))
		require.Equal(t, first.String(), second.String())
	})
}

func FuzzReadPlan(f *testing.F) {
	f.Add(golden(f, "plan"))
	f.Fuzz(func(t *testing.T, text string) {
		if plan, err := files.ReadPlan(strings.NewReader(text)); err == nil {
			var again bytes.Buffer
			require.NoError(t, files.WritePlan(&again, plan))
			_, err = files.ReadPlan(&again)
			require.NoError(t, err)
		}
	})
}
