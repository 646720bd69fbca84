package files_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/testkit"
)

// inSystem returns a line, given by its coordinates, in GeoJSON that states a system.
func inSystem(system, coordinates string) string {
	return fmt.Sprintf(`{"type": "LineString", "crs": {"type": "name", "properties": {"name": %q}}, "coordinates": [%s]}`, system, coordinates)
}

// The route and the first site of the table, in UTM zone 32.
const (
	utmRoute = "[462236.197, 5244180.730], [465270.423, 5246384.776]"
	utmTable = "x,y\n462994.967,5244731.595\n"
)

// ownGrid is that zone in WKT, with no code.
const ownGrid = `PROJCS["Ours",GEOGCS["g",DATUM["D_WGS_1984",SPHEROID["s",6378137,298.257223563]],UNIT["Degree",0.0174532925199433]],` +
	`PROJECTION["Transverse_Mercator"],PARAMETER["Central_Meridian",9],PARAMETER["False_Easting",500000],PARAMETER["Scale_Factor",0.9996],UNIT["Meter",1]]`

func notesOf(in files.Input) string { return strings.Join(in.Notes, "\n") }

func solved(t *testing.T, in files.Input) cover.Plan {
	in.Problem.SkipUncoverable = true
	plan, err := cover.Solve(t.Context(), in.Problem, cover.Options{})
	require.NoError(t, err)
	require.Equal(t, cover.Optimal, plan.Status)
	return plan
}

func TestFilesNeedNotShareASystem(t *testing.T) {
	for _, c := range []struct {
		network, sites string
		options        files.Options
	}{
		{inSystem("EPSG:32632", utmRoute), table, files.Options{}},
		{inSystem("EPSG:32632", utmRoute), utmTable, files.Options{Earth: cover.Sphere, CRSUnit: "m"}},
		{inSystem("EPSG:32632", utmRoute), utmTable, files.Options{CRS: "EPSG:25832"}},
		{kmlRoute, utmTable, files.Options{CRS: "EPSG:32632"}},
		{route, utmTable, files.Options{CRS: "EPSG:32632"}},
	} {
		c.options.Radius = "2km"
		in := mustLoad(t, c.network, c.sites, c.options)
		require.True(t, in.Problem.Geographic)
		require.InDeltaSlice(t, []float64{8.5, 47.35}, in.Problem.Network.Vertices[0], 1e-8)
		require.InDeltaSlice(t, []float64{8.51, 47.355}, in.Problem.Sites[0].Center, 1e-8)
		require.Contains(t, notesOf(in), "taken from EPSG:")
		geoJSON, csv := written(t, in)
		require.NotContains(t, geoJSON, "crs")
		require.Contains(t, csv, "longitude,latitude")
	}
}

func TestOneSystemStaysPlanarWhereItIsTrueToScale(t *testing.T) {
	shifted := strings.Replace(ownGrid, "0.9996", "0.9997", 1)
	for _, c := range []struct{ system, line, option, unit, label, note string }{
		{ownGrid, utmRoute, "EPSG:32632", "m", "EPSG::32632", ""},
		{shifted, utmRoute, "", "m", strconv.Quote(shifted), ""},
		{"urn:ogc:def:crs,crs:EPSG::32632,crs:EPSG::5773", utmRoute, "", "m", `EPSG::32632"`, ""},
		{"ESRI:102649", "[728368, 877125], [728368, 877023]", "", "us-ft", "ESRI::102649", ""},
		{"EPSG:2314", "[283800, 214500], [284000, 214500]", "", "clarke-ft", "EPSG::2314", ""},
		{"EPSG:5514", "[-740000, -1040000], [-741000, -1040000]", "", "m", "EPSG::5514", ""},
		{"EPSG:6933", "[1000, 3660000], [2000, 3660000]", "", "m", "EPSG::6933", "scale is not checked"},
		{"EPSG:99999", utmRoute, "", "", "EPSG::99999", "scale is not checked"},
		{"EPSG:32632", "[32462236, 5244180], [32465270, 5246384]", "", "m", "EPSG::32632", "off the map"},
	} {
		start, _, _ := strings.Cut(c.line[1:], "]")
		in := mustLoad(t, inSystem(c.system, c.line), "x,y\n"+start, files.Options{Radius: "900", CRS: c.option})
		geoJSON, csv := written(t, in)
		require.False(t, in.Problem.Geographic, c.system)
		require.Equal(t, c.unit, in.Unit)
		require.Contains(t, geoJSON, c.label)
		require.Contains(t, csv, "id,x,y")
		require.Contains(t, notesOf(in), c.note)
		require.Equal(t, c.note != "", strings.Contains(notesOf(in), "scale"), c.system)
	}
}

func TestAMapThatIsOffScaleIsMeasuredOnTheEarth(t *testing.T) {
	for system, c := range map[string]struct {
		line   string
		metres float64
	}{
		"EPSG:3034": {"[4000000, 2800000], [4000000, 2801000]", 1035},
		"EPSG:3857": {"[1191118, 8399238], [1191118, 8400238]", 499.4},
		"urn:ogc:def:crs,crs:EPSG::3857,crs:EPSG::5703": {"[1191118, 8399238], [1191118, 8400238]", 499.4},
	} {
		start, _, _ := strings.Cut(c.line[1:], "]")
		in := mustLoad(t, inSystem(system, c.line), "x,y\n"+start, within2km)
		require.InDelta(t, c.metres, solved(t, in).Length, 1, system)
		require.Contains(t, notesOf(in), "lengths are off by up to")
	}
	// The ends lie on the standard parallels, and only the middle is off.
	in := mustLoad(t, inSystem("EPSG:3034", "[4000000, 953000], [4000000, 4210000]"), "x,y\n4000000,953000", within2km)
	require.True(t, in.Problem.Geographic)
}

func TestABareLengthStaysInTheFilesUnit(t *testing.T) {
	in := mustLoad(t, inSystem("EPSG:2263", "[989791, 212522], [989891, 212522]"), "x,y\n989791,212522", files.Options{Radius: "3937", Earth: cover.Sphere})
	require.InDelta(t, 1200, in.Problem.Sites[0].Radius, 1e-9)
	metres, err := in.Length("3937")
	require.NoError(t, err)
	require.InDelta(t, 1200, metres, 1e-9)
	require.Equal(t, "m", in.Unit)

	_, err = mustLoad(t, inSystem("EPSG:32632", utmRoute), table, within2km).Length("3937")
	require.ErrorContains(t, err, "no unit")
}

func TestALongEdgeFollowsItsMap(t *testing.T) {
	// Along 49° north and back, and then in one jump over the antimeridian.
	const west, east = "[-12245143.987, 6274861.394]", "[-12089296.700, 6274861.394]"
	in := mustLoad(t, inSystem("EPSG:3857", west+","+east+","+west), "lon,lat\n-109,49", within2km)
	require.Contains(t, notesOf(in), "merged")
	require.Len(t, in.Problem.Network.Edges, 64)
	for _, p := range in.Problem.Network.Vertices {
		require.InDelta(t, 49, p[1], 1e-8)
	}
	in = mustLoad(t, inSystem("EPSG:3857", "[20030000, 0], [-20030000, 0]"), "lon,lat\n180,0", within2km)
	require.InDelta(t, 15_000, solved(t, in).Length, 1)
}

func TestAnEdgeThatBowsIsNoted(t *testing.T) {
	in := mustLoad(t, inSystem("CRS84", "[-110, 49], [-108.6, 49]"), "lon,lat\n-109,49", within2km)
	require.Contains(t, notesOf(in), "up to 235 m")
	require.NotContains(t, notesOf(mustLoad(t, route, table, within2km)), "straight")
}

func TestADatumIsShiftedOnceForAllItsFiles(t *testing.T) {
	in := mustLoad(t, "wkt\n\"LINESTRING(10 50,10.001 50)\"\n", "lon,lat\n10,50\n", files.Options{Radius: "100m", CRS: "EPSG:4230"})
	require.InDeltaSlice(t, []float64{9.99887, 49.9992}, in.Problem.Sites[0].Center, 5e-5)
	require.Equal(t, in.Problem.Network.Vertices[0], in.Problem.Sites[0].Center)
	require.Equal(t, 1, strings.Count(notesOf(in), "good to about"))
}

func TestSystemsThatCannotServeAreRefused(t *testing.T) {
	const prague = "[-740000, -1040000], [-741000, -1040000]"
	for _, c := range []struct {
		want, network, sites string
		options              files.Options
	}{
		{"Krovak.*ogr2ogr -f GPKG -t_srs EPSG:4326 -s_srs EPSG:5514 -lco .* routes.gpkg routes$", inSystem("EPSG:5514", prague), table, files.Options{}},
		{"Options.Earth is given.*ogr2ogr", inSystem("EPSG:5514", prague), "x,y\n-740000,-1040000", files.Options{Earth: cover.WGS84}},
		{`ogr2ogr .*-oo 'X_POSSIBLE_NAMES=it'\\''s x'.* roofs$`, kmlRoute, "it's x,y\n-740000,-1040000", files.Options{CRS: "EPSG:5514", LonColumn: "it's x"}},
		{"on the ground.*ogr2ogr", inSystem("EPSG:6933", "[1e6, 6352287], [1e6, 6350552]"), "x,y\n1e6,6351420", files.Options{CRSUnit: "m"}},
		{"on the ground.*-s_srs ESRI:54001", inSystem("ESRI:54001", "[1e6, 6680188], [1e6, 6678150]"), "x,y\n1e6,6679169", files.Options{}},
		{"on the ground.*Robinson.*ogr2ogr", inSystem(strings.Replace(ownGrid, "Transverse_Mercator", "Robinson", 1), utmRoute), utmTable, files.Options{}},
		{"look like degrees.*ogr2ogr", inSystem("EPSG:99999", "[8.5, 47.35], [8.54, 47.37]"), "x,y\n8.5,47.35", files.Options{CRS: "99999"}},
		{"Options.Earth needs places", kmlRoute, "x,y\n1,2", files.Options{CRS: "planar", Earth: cover.WGS84}},
		{"routes is in longitude.*roofs is in planar", kmlRoute, utmTable, files.Options{CRS: "planar"}},
		{"Options.CRS is EPSG:2056, but the files say", inSystem("EPSG:32632", utmRoute), table, files.Options{CRS: "EPSG:2056"}},
		{"Options.CRSUnit is ft", inSystem("EPSG:32632", utmRoute), table, files.Options{CRSUnit: "ft"}},
		{"routes: feature 1: .* is no place on the Earth", inSystem("EPSG:32632", "[1e300, 0], [4e5, 5e6]"), table, files.Options{}},
	} {
		c.options.Radius = "1km"
		_, err := load(c.network, c.sites, c.options)
		require.Regexp(t, c.want, err)
	}
}

func TestSharedFaultsOfSystems(t *testing.T) {
	for name, metres := range map[string]float64{"lcc": 2040, "compound_mercator": 2036, "compound_utm": 2039} {
		path := testkit.Data(t, "faults", name+".geojson")
		in, err := files.Load(path, path, files.Options{Radius: "1000m"})
		require.NoError(t, err)
		plan := solved(t, in)
		require.InDelta(t, metres, plan.Length, 2, name)
		require.Positive(t, plan.UncoveredLength)
	}
}

// The counts and lengths are those after GDAL's conversion to longitude and latitude.
func TestSharedProjectedFiles(t *testing.T) {
	for _, c := range []struct {
		network, sites, radius string
		count                  int
		length, uncovered      float64
	}{
		{"arizona_stateplane_ft/streets.shp", "arizona_stateplane_ft/schools.shp", "900m", 4, 31_840, 248},
		{"soho_mercator_bng/Soho_Network.shp", "soho_mercator_bng/Pumps.shp", "250m", 6, 13_874, 173},
		{"martinique_gpkg/mtq.gpkg", "martinique_gpkg/mtq.gpkg", "5km", 10, 117_622, 5177},
		{"lambert93/ROADS2.shp", "lambert93/buildings.shp", "400m", 14, 62_394, 8294},
	} {
		for _, earth := range []cover.Earth{"", cover.Sphere} {
			o := files.Options{Radius: c.radius, Earth: earth}
			if c.network == c.sites {
				o.NetworkLayer, o.SitesLayer = "lines", "points"
			}
			in, err := files.Load(testkit.Data(t, "formats", c.network), testkit.Data(t, "formats", c.sites), o)
			require.NoError(t, err)
			plan := solved(t, in)
			require.Len(t, plan.Sites, c.count, c.network)
			if earth != "" {
				require.InDeltaSlice(t, []float64{c.length, c.uncovered}, []float64{plan.Length, plan.UncoveredLength}, 1, c.network)
			}
		}
	}
}

// shell runs a command of GDAL's in the current folder, or skips the test if there is no GDAL.
func shell(t *testing.T, command string) {
	if _, err := exec.LookPath("ogr2ogr"); err != nil {
		t.Skip("GDAL is not installed")
	}
	out, err := exec.CommandContext(t.Context(), "sh", "-c", command).CombinedOutput()
	require.NoError(t, err, "%s: %s", command, out)
}

func TestTheCommandThatIsGivenConvertsTheFile(t *testing.T) {
	testkit.SkipUnlessLong(t)
	t.Chdir(t.TempDir())
	const table = "it's sites.csv"
	require.NoError(t, os.WriteFile(table, []byte("name,x,y\na,-740000,-1040000\n"), 0o600))
	require.NoError(t, os.WriteFile("wkt.csv", []byte("name,shape\na,POINT(-740000 -1040000)\n"), 0o600))
	require.NoError(t, os.WriteFile("route.kml", []byte(strings.ReplaceAll(strings.ReplaceAll(kmlRoute, "8.5", "14.4"), "47.3", "50.1")), 0o600))
	const stated = " wkt.csv -a_srs EPSG:5514 -oo GEOM_POSSIBLE_NAMES=shape -oo KEEP_GEOM_COLUMNS=NO; "
	shell(t, "ogr2ogr a.geojson"+stated+"ogr2ogr b.shp"+stated+"ogr2ogr c.gpkg"+stated+"ogr2ogr d.shp.zip"+stated+"gzip -k a.geojson; ogr2ogr e.xlsx it*.csv")
	for _, path := range []string{table, "wkt.csv", "a.geojson", "a.geojson.gz", "b.shp", "c.gpkg", "d.shp.zip", "e.xlsx"} {
		_, err := files.Load("route.kml", path, files.Options{Radius: "9km", CRS: "EPSG:5514"})
		require.ErrorContains(t, err, "ogr2ogr")
		before, _ := filepath.Glob("*.gpkg")
		_, command, _ := strings.Cut(err.Error(), "convert it with: ")
		shell(t, command)
		after, _ := filepath.Glob("*.gpkg")
		require.Len(t, after, len(before)+1)
		for _, output := range after {
			if output != "c.gpkg" {
				in, err := files.Load("route.kml", output, files.Options{Radius: "9km"})
				require.NoError(t, err, path)
				require.InDeltaSlice(t, []float64{14.455, 50.117}, in.Problem.Sites[0].Center, 0.01, path)
				require.NoError(t, os.Remove(output))
			}
		}
	}
}

func TestCambridgeInSeveralSystems(t *testing.T) {
	testkit.SkipUnlessLong(t)
	folder := testkit.Data(t, "geo", "cambridge")
	streets, lots := filepath.Join(folder, "network_streets.geojson"), filepath.Join(folder, "sites_parking_lots.geojson")
	t.Chdir(t.TempDir())
	count := func(network, sites string, o files.Options) (int, float64) {
		o.Radius = "400m"
		in, err := files.Load(network, sites, o)
		require.NoError(t, err)
		plan := solved(t, in)
		metre, err := in.Length("1m")
		require.NoError(t, err)
		return len(plan.Sites), plan.Length / metre
	}
	want, length := count(streets, lots, files.Options{Earth: cover.WGS84})
	for name, code := range map[string]string{
		"feet.shp": "EPSG:2249", "utm.csv": "EPSG:32619", "web.gpkg": "EPSG:3857", "albers.shp": "EPSG:5070", "azimuthal.geojson": "EPSG:3574",
		"stereographic.shp": "EPSG:2953", "esri.geojson": "ESRI:102686", "nad27.gpkg": "EPSG:26786",
	} {
		o, flags := files.Options{Earth: cover.WGS84}, "ogr2ogr -t_srs "+code
		if filepath.Ext(name) == ".csv" {
			flags, o.CRS = flags+" -lco GEOMETRY=AS_WKT", code
		}
		shell(t, fmt.Sprintf("%s streets-%s '%s' && %[1]s lots-%[2]s '%[4]s'", flags, name, streets, lots))
		mixed, _ := count(streets, "lots-"+name, o)
		o.Earth = ""
		alone, measured := count("streets-"+name, "lots-"+name, o)
		require.Equal(t, []int{want, want}, []int{mixed, alone}, name)
		require.InEpsilon(t, length, measured, 0.005, name)
	}
}
