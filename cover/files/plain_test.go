package files_test

import (
	"fmt"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// packageIn returns a GeoPackage with a road of 30 units that runs east from a point, and a roof on that point.
func packageIn(t *testing.T, id int, organization, definition string, x, y float64) string {
	return packageOf(t, packageSchema+fmt.Sprintf(`INSERT INTO gpkg_spatial_ref_sys VALUES (%d, '%s', %[1]d, '%[3]s');
		UPDATE gpkg_geometry_columns SET srs_id = %[1]d; INSERT INTO "a ""road""" VALUES (1, %[4]s); INSERT INTO roofs VALUES (1, %[5]s, 1, 0, '')`,
		id, organization, definition, blob(wkbOf(2, 2, littleEndian(x, y, x+30, y))), blob(wkbPoint(x, y))))
}

func TestAGeoPackageOfPlainXAndYIsPlanar(t *testing.T) {
	const asGDALHasIt = `LOCAL_CS["Undefined Cartesian SRS",UNIT["Meter",1]]`
	for _, definition := range []string{"undefined", asGDALHasIt} {
		f := folder{"p": packageIn(t, -1, "NONE", definition, 10, 5), "table": "x,y\n12,5\n", "degrees": "lon,lat\n12,5\n",
			"geojson": `{"type": "Point", "coordinates": [12, 5]}`, "converted": inSystem(asGDALHasIt, "[10, 5], [40, 5]")}
		for _, paths := range [][2]string{{"p", "p"}, {"p", "table"}, {"converted", "p"}} {
			in := f.mustLoad(t, paths[0], paths[1], files.Options{Radius: "20"})
			require.False(t, in.Problem.Geographic)
			require.Empty(t, in.Unit)
			require.Equal(t, 30.0, solved(t, in).Length)
		}
		_, err := f.load("p", "p", files.Options{Radius: "20m"})
		require.ErrorContains(t, err, "Options.CRSUnit")
		require.Equal(t, "ft", f.mustLoad(t, "p", "p", files.Options{Radius: "20m", CRS: "planar", CRSUnit: "ft"}).Unit)
		_, err = f.load("p", "geojson", files.Options{Radius: "20"})
		require.ErrorContains(t, err, "name their system with Options.CRS")

		// Programs write that system for data whose own they do not know, so what is known of it counts.
		for sites, option := range map[string]string{"degrees": "", "geojson": "EPSG:4326"} {
			in := f.mustLoad(t, "p", sites, files.Options{Radius: "20m", CRS: option})
			require.True(t, in.Problem.Geographic)
			require.Contains(t, notesOf(in), "p: states plain x and y, but")
		}
	}
}

func TestALocalGridKeepsItsUnitAndItsName(t *testing.T) {
	const mine = `LOCAL_CS["Mine grid",UNIT["foot",0.3048]]`
	f := folder{"route": inSystem(mine, "[10, 5], [40, 5]"), "p": packageIn(t, -1, "NONE", "undefined", 10, 5), "metres": inSystem(`LOCAL_CS["a",UNIT["metre",1]]`, utmRoute), "utm": utmTable}
	in := f.mustLoad(t, "route", "p", files.Options{Radius: "20m"})
	require.Equal(t, "ft", in.Unit)
	require.Equal(t, []string{mine}, definitionOf(writePackage(t, in, solved(t, in), true)))

	require.True(t, f.mustLoad(t, "metres", "utm", files.Options{Radius: "2km", CRS: "EPSG:32632", Earth: cover.WGS84}).Problem.Geographic)
	_, err := f.load("route", "utm", files.Options{Radius: "2km", CRS: "EPSG:32632"})
	require.ErrorContains(t, err, "no place on the Earth", "feet are not those metres")
}

func definitionOf(p writtenPackage) []string {
	return p.rows("SELECT DISTINCT definition FROM gpkg_spatial_ref_sys JOIN gpkg_contents USING (srs_id)")
}

func TestASystemThatIsNotSupportedIsWrittenAsItWasRead(t *testing.T) {
	const krovak = `PROJCS["S-JTSK_Krovak_East_North",GEOGCS["GCS_S_JTSK",DATUM["D_S_JTSK",SPHEROID["Bessel_1841",6377397.155,299.1528128]],` +
		`PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Krovak"],PARAMETER["latitude_of_center",49.5],` +
		`PARAMETER["longitude_of_center",24.8333333333333],PARAMETER["azimuth",30.2881397527778],PARAMETER["pseudo_standard_parallel_1",78.5],` +
		`PARAMETER["scale_factor",0.9999],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1],AUTHORITY["ESRI","102067"]]`
	f := folder{
		"defined": packageIn(t, 102067, "ESRI", krovak, -740_000, -1_040_000),
		"bare":    packageIn(t, 102067, "ESRI", "undefined", -740_000, -1_040_000),
	}
	for _, c := range [][3]string{{"defined", "defined", ""}, {"bare", "defined", ""}, {"bare", "bare", krovak}} {
		in := f.mustLoad(t, c[0], c[1], files.Options{Radius: "500", CRS: c[2]})
		require.NotContains(t, notesOf(in), "known only by its code")
		p := writePackage(t, in, solved(t, in), false)
		require.Equal(t, []string{krovak}, definitionOf(p))
		if _, err := exec.LookPath("ogrinfo"); err == nil && !testing.Short() {
			out, err := exec.CommandContext(t.Context(), "ogrinfo", "-ro", "-so", p.path, "sites").CombinedOutput()
			require.NoError(t, err)
			require.Contains(t, string(out), `METHOD["Krovak`)
		}
	}
	require.Contains(t, notesOf(f.mustLoad(t, "bare", "bare", files.Options{Radius: "500"})), "ESRI:102067 is known only by its code")
}
