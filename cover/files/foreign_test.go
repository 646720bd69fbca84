package files_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

func TestFormatsThatGDALDoesNotConvertAreNamedWithoutACommand(t *testing.T) {
	const (
		openAir = "AC D\r\n* a remark\r\nAN Quarry\r\nAL GND\r\nAH FL65\r\nV X=47:21:00 N 008:31:00 E\r\nDC 1\r\n"
		aixm    = `<?xml version="1.0"?><m:AIXMBasicMessage xmlns:gml="http://www.opengis.net/gml/3.2"></m:AIXMBasicMessage>`
	)
	for _, c := range [][3]string{
		{"a.txt", openAir, "OpenAir"},
		{"a.txt", strings.Repeat("* Änderungen, 2026\n", 500) + openAir, "OpenAir"},
		{"a.zip", kmz(t, "a.txt", openAir), "OpenAir"},
		{"a.air", "TYPE=DANGER\nTITLE=Quarry\nBASE=SFC\nTOPS=FL65\nCIRCLE RADIUS=1 CENTRE=N472100 E0083100\nEND\n", "Tim Newport-Peace"},
		{"a.xml", aixm, "AIXM"},
		{"a.gml", aixm, "AIXM"},
		{"a.zip", kmz(t, "about.html", "<html></html>", "a.xml", aixm), "AIXM"},
		{"a.xml", `<AIXM-Snapshot version="4.5"/>`, "AIXM"},
		{"a.xml", `<OFMX-Snapshot version="0.1"/>`, "OFMX"},
		{"a.xml", `<?xml version="1.0"?><OPENAIP DATAFORMAT="1.1"/>`, "openAIP"},
		{"a.json", `{"generator": "Overpass API 0.7", "elements": []}`, "Overpass JSON"},
		{"a.json", `{"elements": [{"type": "way", "id": 5}]}`, "Overpass JSON"},
		{"a.geojson", `{"error": {"code": 499, "message": "Token Required"}}`, "an error from an ArcGIS server"},
		{"a.fgb", "<!DOCTYPE html>\n<html><body>Sign in</body></html>", "a web page"},
	} {
		_, err := folder{c[0]: c[1]}.load("route", "table", files.Options{NoFly: []string{c[0]}})
		require.ErrorContains(t, err, c[2], c[1])
		require.NotContains(t, err.Error(), "ogr2ogr")
	}
}

func TestAFaultInKMLIsNotBlamedOnItsSource(t *testing.T) {
	_, err := load(`<kml xmlns:aixm="http://www.aixm.aero/schema/5.1"><Placemark><Point><coordinates>8</coordinates>`, table, within2km)
	require.ErrorContains(t, err, `the coordinates "8" are not`)
}

func TestEsriJSONThatIsCutShortSaysSoBeforeItIsConverted(t *testing.T) {
	_, err := load(route, `{"geometryType": "esriGeometryPoint", "features": [], "exceededTransferLimit": true}`, within2km)
	require.Regexp(t, "Esri JSON.*features are missing; convert it with: ogr2ogr", err)
}

func TestAConversionKeepsColumnsThatAGeoPackageAlsoHas(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("route", []byte(route), 0o600))
	for fids, want := range map[[2]string][]string{{"4", "4"}: {"a", "b"}, {"x", "y"}: {"x", "y"}, {"9", "7"}: {"9", "7"}} {
		pads := "name,fid,geom,x,y\na," + fids[0] + ",flat,8.51,47.355\nb," + fids[1] + ",round,8.53,47.365\n"
		require.NoError(t, os.WriteFile("pads.csv", []byte(pads), 0o600))
		shell(t, "rm -f pads.fgb pads.gpkg; ogr2ogr pads.fgb pads.csv -a_srs EPSG:4326 -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo AUTODETECT_TYPE=YES")
		_, err := files.Load("route", "pads.fgb", within2km)
		require.Error(t, err)
		_, command, _ := strings.Cut(err.Error(), "convert it with: ")
		shell(t, command)
		in, err := files.Load("route", "pads.gpkg", within2km)
		require.NoError(t, err)
		require.ElementsMatch(t, want, idsOf(in))
	}
}
