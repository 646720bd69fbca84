package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// planOf returns the plan that solve finds with some flags.
func planOf(t *testing.T, flags string) cover.Plan {
	text, _ := call(t.Context(), t, exitOK, "solve --json "+flags)
	plan, err := files.ReadPlan(strings.NewReader(text))
	require.NoError(t, err)
	return plan
}

func requireSameSites(t *testing.T, want, got cover.Plan, name string) {
	require.Len(t, got.Sites, len(want.Sites), name)
	for k, c := range want.Sites {
		again := got.Sites[k]
		require.Equal(t, []any{c.ID, c.Center, c.Radius, c.Cost}, []any{again.ID, again.Center, again.Radius, again.Cost}, name)
	}
}

// Each route is about 1.5 km long, and each table has a site near either end.
var readBackFiles = map[string]string{
	"earth.csv": "wkt\n\"LINESTRING (10.5 48, 10.52 48)\"\n",
	"homes.csv": "lon,lat\n10.5,48\n10.52,48\n10.6,48\n",
	"plain.csv": "id,lon,lat\na,10.505,48\nb,10.515,48\n",
	"twin.csv":  "id,lon,lat\na,10.519,48\n",
	"own.csv":   "id,lon,lat,radius,cost\na,10.505,48,0.5,3\nb,10.515,48,0.6,4\n",
	"alike.csv": "name,lon,lat,range_km,cost_eur\na,10.505,48,0.5,3\nb,10.515,48,0.6,4\n",
	"units.csv": "id,lon,lat,range,radius_unit\na,10.505,48,0.5,km\nb,10.515,48,2000,ft\n",
	"plots.csv": "id,longitude,latitude,wkt\na,10,47,\"POLYGON ((10.5 47.99, 10.52 47.99, 10.52 48.01, 10.5 48.01, 10.5 47.99))\"\n",
	"points.geojson": `{"type": "FeatureCollection", "features": [
		{"type": "Feature", "properties": {"id": "a", "lon": 10.5, "lat": 48}, "geometry": {"type": "Point", "coordinates": [10.51, 48]}}]}`,
	"zone.csv":       "wkt\n\"POLYGON ((10.5 48.002, 10.51 48.002, 10.51 48.003, 10.5 48.002))\"\n",
	"grid.csv":       "wkt\n\"LINESTRING (600000 5300000, 601500 5300000)\"\n",
	"grid-sites.csv": "id,x,y\na,600400,5300000\nb,601100,5300000\n",
	"room.csv":       "wkt\n\"LINESTRING (0 0, 30 0)\"\n",
	"room-sites.csv": "id,x,y\na,8,1\nb,22,1\n",
}

func TestAWrittenPlanReadsBackAsSites(t *testing.T) {
	const earth, grid, room = "--network earth.csv", "--network grid.csv --crs EPSG:32632", "--network room.csv --crs planar"
	// The first flags are given every time, and the second only for the first plan.
	for _, c := range [][2]string{
		{earth, "--sites plain.csv --radius 600m --replacements"},
		{earth, "--sites own.csv --radius-unit km"},
		{earth, "--sites own.csv --radius 450m --cost 9"},
		{earth, "--sites alike.csv"},
		{earth, "--sites units.csv"},
		{earth, "--sites points.geojson --radius 1km"},
		{earth, "--sites plots.csv --radius 1km --movable"},
		{earth, "--radius 500m --anywhere"},
		{earth + " --skip-uncoverable", "--sites plain.csv --sites twin.csv --radius 200m"},
		{"--network homes.csv --skip-uncoverable --no-fly zone.csv", "--sites plain.csv --radius 600m"},
		{grid, "--sites grid-sites.csv --radius 0.5km"},
		{grid + " --earth wgs84", "--sites grid-sites.csv --radius 0.5km"},
		{room, "--sites room-sites.csv --radius 10"},
		{room + " --crs-unit ft", "--sites room-sites.csv --radius 3m"},
	} {
		inFolderWith(t, readBackFiles)
		const outputs = " --out p.csv --out p.geojson --out p.gpkg"
		first := planOf(t, c[0]+" "+c[1]+outputs)
		for _, path := range []string{"p.csv", "p.geojson", "p.gpkg"} {
			name := c[1] + ": " + path
			requireSameSites(t, first, planOf(t, c[0]+" --sites "+path+" --out again.csv"), name)
			requireSameSites(t, first, planOf(t, c[0]+" --sites again.csv"), name+", written again")
		}
	}
}

func TestAGeoPackageOfAPlanIsAWholeInput(t *testing.T) {
	for flags, zones := range map[string]string{
		"--network earth.csv --sites plain.csv --radius 300m --no-fly zone.csv":            " --no-fly p.gpkg",
		"--network homes.csv --sites plain.csv --radius 600m --no-fly zone.csv":            " --no-fly p.gpkg",
		"--network room.csv --sites room-sites.csv --crs planar --radius 6":                "",
		"--network room.csv --sites room-sites.csv --crs planar --crs-unit ft --radius 2m": "",
	} {
		inFolderWith(t, readBackFiles)
		first := planOf(t, flags+" --skip-uncoverable --out p.gpkg --out p.geojson --out p.csv")
		for _, sites := range []string{"p.gpkg", "p.geojson", "p.csv"} {
			again := planOf(t, "--network p.gpkg --skip-uncoverable --sites "+sites+zones)
			requireSameSites(t, first, again, flags)
			require.Equal(t, first.Earth, again.Earth, flags)
			require.InDelta(t, first.UncoveredLength, again.UncoveredLength, 1e-6, flags)
		}
	}
}

func TestATableOf8d1ca17ReadsBackAsSites(t *testing.T) {
	inReleaseFolder(t)
	const network = "--network earth-waypoints.csv --route-column leg --order-column step"
	first := planOf(t, network+" --sites earth-sites.csv --radius 500m")
	for _, path := range []string{"written/sphere.csv", "written/sphere.geojson"} {
		requireSameSites(t, first, planOf(t, network+" --sites "+path), path)
	}
}

func TestAFileThatIsNoPlanIsCalledWhatItIs(t *testing.T) {
	input := inField(t)
	expect(t, exitOK, "solve --out p.csv --out p.geojson --out p.gpkg --plot p.svg --proof p.zip"+input, "Optimal")
	expect(t, exitOK, "curve --points 2 --out curve.json"+input, "optimal")
	for path, want := range map[string]string{
		"p.gpkg": "this is a GeoPackage", "p.zip": "this is a zip archive", "p.geojson": "this is GeoJSON", "p.csv": "line 1: not valid JSON",
		"p.svg": "line 1: not valid JSON", "curve.json": "this is a curve", "road.json": "this is an instance",
	} {
		expect(t, exitBadInput, "verify --plan "+path+input, path+": "+want+".*--out plan.json")
	}
	for _, path := range []string{"p.gpkg", "p.zip", "p.geojson", "p.csv"} {
		expect(t, exitBadInput, "solve "+path, path+": .*--network")
	}
}

func TestAnIDNamesItsSiteWithOrWithoutItsFile(t *testing.T) {
	inFolderWith(t, readBackFiles)
	const one, both = " --network earth.csv --radius 600m --sites plain.csv", " --network earth.csv --radius 600m --sites plain.csv --sites twin.csv"
	expect(t, exitOK, "solve --out bare.json"+one, "2 of 2 sites")
	expect(t, exitOK, "verify --plan bare.json"+both, "^Valid")
	expect(t, exitOK, "solve --out long.json --keep b --exclude twin.csv:a"+both, "(?s)plain.csv:a.*plain.csv:b")
	expect(t, exitOK, "verify --plan long.json"+one, "^Valid")
	expect(t, exitOK, "solve --keep plain.csv:a,b"+one, "the 2 kept sites")
	expect(t, exitBadInput, "solve --keep twin.csv:a"+one, "no site has the id")
	expect(t, exitBadInput, "solve --keep twin.csv:b"+both, "no site has the id")
	expect(t, exitBadInput, "solve --exclude b,a"+both, `--exclude: the id "a" could be any of "plain.csv:a", "twin.csv:a"`)

	// A site that stands at neither place is neither site.
	require.NoError(t, os.WriteFile("moved.json", []byte(strings.Replace(contents(t, "bare.json"), "[10.505,48]", "[10.506,48]", 1)), 0o600))
	expect(t, exitNoPlan, "verify --plan moved.json"+both, `Not valid: moved.json: the id "a" could be any of`)

	const plots = " --network earth.csv --radius 500m --anywhere --sites plots.csv"
	require.NoError(t, os.WriteFile("far.csv", []byte("id,lon,lat\na,10.53,48\n"), 0o600))
	expect(t, exitOK, "solve --out copies.json"+plots, "a#2")
	expect(t, exitOK, "verify --plan copies.json --sites far.csv"+plots, "Valid: ")
}
