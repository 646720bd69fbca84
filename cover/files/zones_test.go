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

// across is a zone over the middle of the route, with a hole.
const across = `{"type": "Feature", "properties": {"Name": "=prison"}, "geometry": {"type": "Polygon", "coordinates":
[[[8.519, 47.35], [8.521, 47.35], [8.521, 47.37], [8.519, 47.37], [8.519, 47.35]], [[8.5195, 47.368], [8.5205, 47.368], [8.52, 47.369], [8.5195, 47.368]]]}}`

// flownInstance has every key of a flight.
const flownInstance = `{"version": 2, "vertices": [[0, 0], [4, 0]], "edges": [[0, 1]], "sites": [{"center": [2, 2], "radius": 3}], "airspeed": 20,
"winds": [{"speed": 0, "from": 0}, {"speed": 6, "from": 270}], "reach": [1.5], "edge_times": [0], "no_fly": [{"id": "a", "polygon": [[[1.9, -1], [2.1, -1], [2, 1]]]}]}`

func loadWithZones(network, zones string) (files.Input, error) {
	folder := fstest.MapFS{"routes": {Data: []byte(network)}, "roofs": {Data: []byte(table)}, "zones": {Data: []byte(zones)}}
	return files.Load("routes", "roofs", files.Options{Radius: "2km", NoFly: []string{"zones"}, FS: folder})
}

func TestZonesAreReadInAnySystemAndWrittenWithTheirGaps(t *testing.T) {
	// Zones in degrees take routes in a projection to the Earth.
	in, err := loadWithZones(inSystem("EPSG:32632", utmRoute), across)
	require.NoError(t, err)
	require.True(t, in.Problem.Geographic)
	require.Len(t, in.Problem.NoFly[0].Polygon.Rings, 2)
	in.Problem.SkipUncoverable, in.Problem.Airspeed, in.Problem.Winds = true, 20, []cover.Wind{{}, {Speed: 2, From: 90}}
	plan := solved(t, in)
	require.InDelta(t, 187, plan.UncoveredLength, 1)

	var text bytes.Buffer
	require.NoError(t, in.WriteGeoJSON(&text, plan))
	require.Regexp(t, `"winds": ?"still air, 2 m/s from 90°",\s*"zones": ?"=prison"`, text.String())
	written := writePackage(t, in, plan, true)
	require.Equal(t, []string{"=prison"}, written.rows("SELECT zones FROM gaps"))
	require.Equal(t, []string{"Höngg|still air", "Höngg|2 m/s from 90°"}, written.rows("SELECT id, wind FROM ranges WHERE id = 'Höngg'"))
	require.InDelta(t, 3.95e-5, written.shape("no_fly").Area(), 1e-8)
	// The zone hides 107° of the first range, from 678 m on.
	require.InDelta(t, 0.762, written.shape("ranges").Area()/(3.1416*0.018*0.0265), 0.005)
}

func TestAZoneThatIsNotAPolygonIsRefused(t *testing.T) {
	for zones, want := range map[string]string{
		route:                                   "zones: feature 1: a no-fly zone must be a polygon, but this is a line",
		table:                                   "zones: line 2: a no-fly zone must be a polygon, but this is a point",
		`{"type": "Feature", "geometry": null}`: "but this has no coordinates",
		"wkt\n\"POLYGON ((8 47, 8 48, 8 47.5, 8 47))\"\n": `line 2: no-fly zone "zones line 2": ring 0 has no area`,
	} {
		_, err := loadWithZones(route, zones)
		require.ErrorContains(t, err, want)
	}
	in, err := loadWithZones(route, "wkt\n\"POLYGON ((47 8, 48 8, 48 9, 47 8))\"\n")
	require.NoError(t, err)
	require.Regexp(t, `(?s)a side is taken along the shortest way.*all its zones lie outside`, notesOf(in))
}

func TestRoutesKeepTheirOwnReachAndTimes(t *testing.T) {
	const line = "\"LINESTRING (8.5 47.35, 8.51 47.35)\","
	options := files.Options{Radius: "2km", ReachColumn: "glide", TimesColumn: "busy"}
	p := mustLoad(t, "wkt,glide,busy\n"+line+"1.5,2\n"+line+",\n"+line+"1.5,2\n", table, options).Problem
	require.Equal(t, []float64{1.5, 1}, p.Reach)
	require.Equal(t, []int{2, 0}, p.EdgeTimes)
	require.Nil(t, p.Weights)
	for cells, want := range map[string]string{"0,1": `the reach is "0"`, "1,0": `the times is "0"`, "1,1.5": "a whole number", "500m,1": `line 2: column "glide"`} {
		_, err := load("wkt,glide,busy\n"+line+cells+"\n", table, options)
		require.ErrorContains(t, err, want)
	}
}

func TestAFlightIsSavedWhole(t *testing.T) {
	p, err := files.ReadInstance(strings.NewReader(flownInstance))
	require.NoError(t, err)
	require.Equal(t, []cover.Wind{{}, {Speed: 6, From: 270}}, p.Winds)
	require.Equal(t, []cover.Zone{{ID: "a", Polygon: geom.Polygon{Rings: [][]geom.Point{{{1.9, -1}, {2.1, -1}, {2, 1}}}}}}, p.NoFly)
	var text bytes.Buffer
	require.NoError(t, files.WriteInstance(&text, p))
	again, err := files.ReadInstance(&text)
	require.NoError(t, err)
	require.Equal(t, p, again)

	plan, err := cover.Solve(t.Context(), p, cover.Options{})
	require.NoError(t, err)
	require.NotEmpty(t, plan.Enclosed)
	require.NoError(t, files.WritePlan(&text, plan))
	read, err := files.ReadPlan(&text)
	require.NoError(t, err)
	require.Equal(t, plan, read)

	old, err := files.ReadInstance(strings.NewReader(strings.Replace(flownInstance, `"version": 2`, `"version": 1`, 1)))
	require.NoError(t, err)
	require.Equal(t, cover.Problem{Network: p.Network, Sites: p.Sites}, old)
}

func FuzzZones(f *testing.F) {
	f.Add(across)
	f.Add("id,wkt\na,\"MULTIPOLYGON (((8.5 47.3, 8.52 47.37, 8.52 47.3, 8.5 47.37)), ((8 47, 9 47, 9 47.001)))\"\n")
	f.Fuzz(func(t *testing.T, zones string) {
		if in, err := loadWithZones(route, zones); err == nil {
			in.Problem.SkipUncoverable = true
			require.NoError(t, in.WriteGeoPackage(new(bytes.Buffer), solved(t, in)))
		}
	})
}
