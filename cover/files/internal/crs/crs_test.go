package crs

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/files/internal/projection"
	"github.com/slscover/slscover/internal/testkit"
)

func mustParse(t require.TestingT, text string) System {
	s, err := Parse(text)
	require.NoError(t, err, text)
	return s
}

// The coordinates are PROJ's, on each system's own datum.
func TestKnownPoints(t *testing.T) {
	for _, c := range []struct {
		code           string
		x, y, lon, lat float64
	}{
		{"EPSG:27700", 529930.2723, 180412.1108, -0.1276, 51.5072},
		{"EPSG:2263", 989791.4573, 212522.5192, -73.98, 40.75},
		{"EPSG:2154", 652301.5648, 6861302.7259, 2.35, 48.85},
		{"EPSG:27572", 600937.8043, 2427953.7993, 2.35, 48.85},
		{"EPSG:5070", 1621622.6721, 1926349.5574, -77, 38.9},
		{"EPSG:3577", 1759614.4160, -3832061.6648, 151.2, -33.9},
		{"EPSG:3035", 5142477.8489, 4208976.2257, 24.9, 60.2},
		{"EPSG:3571", -9697.6947, 54998.3599, 10, 89.5},
		{"EPSG:3395", 1191118.5515, 8362698.5485, 10.7, 60},
		{"EPSG:3994", 5889462.9580, -4225897.1343, 170, -45},
		{"EPSG:3857", 1191118.5515, 8399737.8898, 10.7, 60},
		{"EPSG:28992", 121793.9194, 486901.2742, 4.9, 52.37},
		{"EPSG:2056", 2683103.1620, 1247004.0569, 8.54, 47.37},
		{"EPSG:23700", 649354.2021, 239532.9449, 19.04, 47.5},
		{"EPSG:2053", 99950.6961, 2899377.6005, 28, -26.2},
		{"EPSG:4807", 0.0141898111, 54.2777777778, 2.35, 48.85},
		{"EPSG:6201", 1826051.4199, 432132.8441, -85, 44.5},
		{"EPSG:3112", -1689705.8931, -3730742.4017, 115.9, -32},
	} {
		s := mustParse(t, c.code)
		lon, lat, ok := s.Chart().Locate(c.x, c.y)
		require.True(t, ok, c.code)
		require.Less(t, metresApart(lon, lat, c.lon, c.lat), 0.001, c.code)
		require.Equal(t, c.code, mustParse(t, s.WKT()).Name)
	}
}

func TestEachSupportedCodeHasAProjection(t *testing.T) {
	require.Equal(t, wgs84, loadTable().datums[wgs84.id].datum)
	for _, e := range loadTable().entries {
		if e.Method != "" {
			_, err := projection.New(e.Parameters, e.datum.Ellipsoid)
			require.NoError(t, err, e.id)
		}
	}
}

func TestAPointThatIsLocatedProjectsBack(t *testing.T) {
	codes := []string{"32633", "2154", "3112", "5070", "3577", "3035", "3571", "3395", "3857", "28992", "2056"}
	hostile := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-3e7, 3e7), rapid.Float64Range(-3e6, 3e6))
	testkit.Check(t, 2000, func(t *rapid.T) {
		s := mustParse(t, rapid.SampledFrom(codes).Draw(t, "code"))
		chart, x, y := s.Chart(), hostile.Draw(t, "x"), hostile.Draw(t, "y")
		if lon, lat, ok := chart.Locate(x, y); ok {
			require.True(t, math.Abs(lon) <= 180 && math.Abs(lat) <= 90)
			again, back, ok := chart.Locate(chart.projection.Forward(lon, lat))
			require.True(t, ok && metresApart(lon, lat, again, back) < 0.1)
		}
	})
}

func TestNames(t *testing.T) {
	for text, want := range map[string]string{
		"urn:ogc:def:crs,crs:EPSG::3857,crs:EPSG::5703": "EPSG:3857", "urn:ogc:def:crs,crs:OGC:1.3:CRS84,crs:EPSG::5703": LonLat.Name,
		"EPSG:32633+5773": "EPSG:32633", "EPSG:32633+EPSG:5773": "EPSG:32633", "EPSG:7405": "EPSG:27700", "epsg 4258": LonLat.Name,
		"http://www.opengis.net/def/crs/EPSG/0/2056": "EPSG:2056", "urn:ogc:def:crs:OGC:1.3:CRS27": "EPSG:4267", "102100": "ESRI:102100",
		"http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/25832&2=http://www.opengis.net/def/crs/EPSG/0/5783": "EPSG:25832",
		`LOCAL_CS["Undefined Cartesian SRS",UNIT["metre",1]]`:                                                                                Planar.Name, `LOCAL_CS["Mine grid",UNIT["metre",1]]`: Planar.Name,
	} {
		require.Equal(t, want, mustParse(t, text).Name, text)
	}
	require.True(t, mustParse(t, "OSGEO:900913").Same(mustParse(t, "ESRI:102113")))
	require.False(t, mustParse(t, "EPSG:3395").Same(mustParse(t, "EPSG:3857")))
	require.False(t, mustParse(t, "EPSG:23032").Same(mustParse(t, "EPSG:32632")))
}

const (
	airy         = `GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`
	world        = `GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.01745329251994328]]`
	nationalGrid = `PROJCS["A grid",` + airy + `,PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],` +
		`PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]`
	mercator = `PROJCS["A map",` + world + `,PROJECTION["Mercator_1SP"],PARAMETER["scale_factor",1],UNIT["metre",1]]`
	krovak   = `PROJCS["S-JTSK_Krovak_East_North",GEOGCS["GCS_S_JTSK",DATUM["D_S_JTSK",SPHEROID["Bessel_1841",6377397.155,299.1528128]],UNIT["Degree",0.0174532925199433]],` +
		`PROJECTION["Krovak"],PARAMETER["Pseudo_Standard_Parallel_1",78.5],PARAMETER["Scale_Factor",0.9999],PARAMETER["Azimuth",30.28813975277778],` +
		`PARAMETER["Longitude_Of_Center",24.83333333333333],PARAMETER["Latitude_Of_Center",49.5],PARAMETER["X_Scale",-1.0],PARAMETER["XY_Plane_Rotation",90.0],UNIT["Meter",1.0]]`
	secondVersion = `PROJCRS["Zone ""II""", BASEGEOGCRS["NTF", DATUM["Nouvelle Triangulation Francaise (Paris)", ELLIPSOID["Clarke", 6378249.2, 293.466021293627]],
	PRIMEM["Paris", 2.5969213, ANGLEUNIT["grad", 0.0157079632679489]]], CONVERSION["c", METHOD["Lambert Conic Conformal (1SP)"],
	PARAMETER["Latitude of natural origin", 52, ANGLEUNIT["grad", 0.0157079632679489]], PARAMETER["Scale factor at natural origin", 0.99987742],
	PARAMETER["False easting", 600, LENGTHUNIT["km", 1000]], PARAMETER["False northing", 2200000]],
	CS[Cartesian, 2], AXIS["N", north, LENGTHUNIT["metre", 1]], AXIS["E", east, LENGTHUNIT["metre", 1]]]`
)

// with adds nodes at the end of some WKT.
func with(text, nodes string) string { return text[:len(text)-1] + "," + nodes + "]" }

func TestWKTGetsTheCodeThatItsParametersHave(t *testing.T) {
	for text, want := range map[string]string{
		nationalGrid: "EPSG:27700", airy: "EPSG:4277", "\uFEFF" + world + "\r\n": LonLat.Name, krovak: "EPSG:5514", secondVersion: "EPSG:27572",
		nationalGrid + `,VERTCS["Newlyn"]`:                    "EPSG:27700",
		`COMPD_CS["c",` + nationalGrid + `,VERT_CS["h"]]`:     "EPSG:27700",
		with(nationalGrid, `AUTHORITY["EPSG","2154"]`):        "EPSG:27700",
		with(nationalGrid, `AXIS["W",WEST],AXIS["N",NORTH]`):  `"A grid"`,
		strings.Replace(nationalGrid, "400000", "400001", 1):  `"A grid"`,
		strings.Replace(nationalGrid, "D_OSGB", "D_Other", 1): `"A grid"`,
		strings.Replace(krovak, "24.83", "24.93", 1):          `"S-JTSK_Krovak_East_North"`,
		mercator: "EPSG:3395",
		with(mercator, `AUTHORITY["EPSG","3857"]`):                                              "EPSG:3857",
		strings.Replace(mercator, "1SP", "Auxiliary_Sphere", 1):                                 "EPSG:3857",
		with(mercator, `EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +nadgrids=@null"]`): "EPSG:3857",
	} {
		require.Equal(t, want, mustParse(t, text).Name, text)
	}
}

func TestWhatIsNotUnderstoodIsNotSupported(t *testing.T) {
	for _, text := range []string{
		"EPSG:5514", "EPSG:3068", "EPSG:3413", "EPSG:3078", "EPSG:31300", "EPSG:9311", "EPSG:4978", "EPSG:99999", "ESRI:54001", "ESRI:104903",
		"urn:ogc:def:crs:IGNF::LAMB93", "+proj=utm +zone=32", "Projection UTM\nZone 10", krovak,
		with(nationalGrid, `PARAMETER["XY_Plane_Rotation",3]`), with(nationalGrid, `PARAMETER["Azimuth",3]`), with(nationalGrid, `PARAMETER["Scale_Factor",1]`),
		with(nationalGrid, `AXIS["S",SOUTH],AXIS["W",WEST]`), with(nationalGrid, `EXTENSION["PROJ4","+proj=cass"]`), with(mercator, `PARAMETER["latitude_of_origin",41]`),
		strings.Replace(nationalGrid, "Transverse_Mercator", "Stereographic", 1), strings.Replace(airy, "6377563.396", "1737400", 1),
		with(strings.Replace(mercator, "1SP", "Auxiliary_Sphere", 1), `PARAMETER["Auxiliary_Sphere_Type",2]`),
		with(strings.Replace(mercator, "Mercator_1SP", "Hotine_Oblique_Mercator_Azimuth_Center", 1), `PARAMETER["Azimuth",53]`),
	} {
		s := mustParse(t, text)
		_, _, ok := s.Chart().Locate(10, 10)
		require.True(t, s.Obstacle() != "" && !ok, text)
	}
}

func TestFaultyWKTIsRefused(t *testing.T) {
	for text, want := range map[string]string{
		nationalGrid[:200]: "cut short", nationalGrid + "]": "follows its end", strings.Repeat("A[", 1000): "nesting", strings.Repeat("1", 1e5): "limit",
		`PROJCS["a"]`: "no ellipsoid", `VERT_CS["a"]`: "not a geographic or projected", `PROJCS["a",` + airy + "]": "no projection",
		strings.Replace(nationalGrid, "49.0", "NaN", 1): "not a number", strings.Replace(nationalGrid, "49.0", "149", 1): "define no projection",
		strings.Replace(nationalGrid, `"Meter",1.0`, `"Meter",0`, 1): "unit", strings.Replace(mercator, "Mercator_1SP", "Albers", 1): "define no projection",
	} {
		_, err := Parse(text)
		require.ErrorContains(t, err, want)
	}
}

// The places are PROJ's, by the same operations.
func TestShifts(t *testing.T) {
	const own = `GEOGCS["a",DATUM["Ours",SPHEROID["Airy",6377563.396,299.3249646]%s],UNIT["degree",0.0174532925199433]]`
	bound := `BOUNDCRS[SOURCECRS[` + fmt.Sprintf(own, "") + `],TARGETCRS[` + world + `],ABRIDGEDTRANSFORMATION["t",METHOD["Coordinate Frame rotation"],
	PARAMETER["X-axis translation",446.448],PARAMETER["Y-axis translation",-125.157],PARAMETER["Z-axis translation",542.06],PARAMETER["X-axis rotation",-0.15],
	PARAMETER["Y-axis rotation",-0.247],PARAMETER["Z-axis rotation",-0.842],PARAMETER["Scale difference",0.999979511]]]`
	london, shifted := [2]float64{-0.1276, 51.5072}, [2]float64{-0.129206316, 51.507710347}
	for _, c := range []struct {
		system, note string
		from, to     [2]float64
	}{
		{airy, "EPSG:1314, which is good to about 2 m$", london, shifted},
		{fmt.Sprintf(own, ",TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]"), "as the file says", london, shifted},
		{bound, "as the file says", london, shifted},
		{fmt.Sprintf(own, ""), "no shift.*hundreds of metres", london, london},
		{"EPSG:28992", "EPSG:15934", [2]float64{4.9, 52.37}, [2]float64{4.899637563, 52.368987510}},
		{"EPSG:4267", "EPSG:1175.* 7 m$", [2]float64{-110, 40}, [2]float64{-110.000724864, 39.999947556}},
		{"EPSG:2263", "taken for WGS 84.* 4 m", [2]float64{-74, 41}, [2]float64{-74, 41}},
	} {
		shift := mustParse(t, c.system).Shift([][2]float64{c.from})
		lon, lat := shift.Apply(c.from[0], c.from[1])
		require.Regexp(t, c.note, shift.Note)
		require.Less(t, metresApart(lon, lat, c.to[0], c.to[1]), 0.002, c.system)
	}
	require.Contains(t, mustParse(t, airy).Shift([][2]float64{{20, 40}}).Note, "outside the area")
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{nationalGrid, mercator, krovak, secondVersion, "urn:ogc:def:crs,crs:EPSG::3857,crs:EPSG::5703"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		s, err := Parse(text)
		if err != nil {
			return
		}
		require.True(t, s.Same(mustParse(t, text)))
		s.Chart().Distortion(30, 40)
		if lon, lat, ok := s.Chart().Locate(30, 40); ok {
			lon, lat = s.Shift([][2]float64{{lon, lat}}).Apply(lon, lat)
			require.True(t, math.Abs(lon) <= 180 && math.Abs(lat) <= 90)
			require.True(t, s.Same(mustParse(t, s.WKT())))
		}
	})
}
