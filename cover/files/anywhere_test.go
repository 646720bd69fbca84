package files_test

import (
	"bytes"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
)

func TestOnlyALaterKeyMakesALaterVersion(t *testing.T) {
	for p, version := range map[*cover.Problem]string{{Movable: true}: "1", {Continuous: true}: "2", {Anywhere: true}: "2"} {
		var text bytes.Buffer
		require.NoError(t, files.WriteInstance(&text, *p))
		require.Contains(t, text.String(), `"version": `+version)
		read, err := files.ReadInstance(&text)
		require.NoError(t, err)
		require.Equal(t, []bool{p.Movable, p.Continuous, p.Anywhere}, []bool{read.Movable, read.Continuous, read.Anywhere})
	}
}

func TestALaterKeyMeansNothingInVersion1(t *testing.T) {
	system := fstest.MapFS{"a.json": {Data: []byte(`{"continuous": true, "anywhere": "at all", "vertices": [], "edges": [], "sites": []}`)}}
	in, err := files.LoadInstance("a.json", files.Options{FS: system})
	require.NoError(t, err)
	require.False(t, in.Problem.Continuous)
	require.Regexp(t, `play no part.*continuous.*anywhere.*"version": 2`, strings.Join(in.Notes, " "))
}

func TestAPlanKeepsItsReason(t *testing.T) {
	var text bytes.Buffer
	require.NoError(t, files.WritePlan(&text, cover.Plan{Status: cover.Feasible, Reason: "why"}))
	require.Contains(t, text.String(), `"version": 1`)
	plan, err := files.ReadPlan(&text)
	require.NoError(t, err)
	require.Equal(t, "why", plan.Reason)
}

func TestSitesAreMadeForAnywhere(t *testing.T) {
	o := files.Options{CRS: "planar", Radius: "2", Cost: "3", FS: fstest.MapFS{
		"road.csv":   {Data: []byte("wkt\n\"LINESTRING (1 0, 9 0)\"\n")},
		"points.csv": {Data: []byte("id,x,y,use\nnew,2,0,keep\nroof,5,1,\n")},
		"parks.csv":  {Data: []byte("id,wkt\npark,\"POLYGON ((0 1, 9 1, 9 2, 0 1))\"\n")},
	}}
	free := cover.Site{ID: "new", Center: geom.Point{1, 0}, Radius: 2, Cost: 3}
	in, err := files.Load("road.csv", "", o)
	require.NoError(t, err)
	require.True(t, in.Problem.Anywhere)
	require.Equal(t, []cover.Site{free}, in.Problem.Sites)

	o.Anywhere, free.ID = true, "new_"
	in, err = files.Load("road.csv", "points.csv", o)
	require.NoError(t, err)
	roof := geom.Point{5, 1}
	require.Equal(t, []cover.Site{{ID: "new", Center: geom.Point{2, 0}, Radius: 2, Cost: 3, Use: cover.Keep},
		{ID: "roof", Center: roof, Radius: 2, Cost: 3, Region: geom.Box{Min: roof, Max: roof}}, free}, in.Problem.Sites)

	in, err = files.Load("road.csv", "parks.csv", o)
	require.NoError(t, err)
	require.Len(t, in.Problem.Sites, 1)

	o.Radius = ""
	_, err = files.Load("road.csv", "", o)
	require.ErrorContains(t, err, "Options.Radius")
	o.LonColumn = "x"
	_, err = files.Load("road.csv", "", o)
	require.ErrorContains(t, err, "need a file of sites")
}

func TestABareRadiusOfANewSiteIsInTheUnitOfTheFiles(t *testing.T) {
	in := mustLoad(t, inSystem("EPSG:32632", utmRoute), utmTable, files.Options{Earth: cover.WGS84, Radius: "2000", Anywhere: true})
	require.Equal(t, []float64{2000, 2000}, []float64{in.Problem.Sites[0].Radius, in.Problem.Sites[1].Radius})
}
