package files_test

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

const (
	// The strip lies between the leg and the site that costs 1. So does the circle, for the leg's middle.
	leg       = `{"type": "LineString", "coordinates": [[10, 50], [10.01, 50]]}`
	twoPads   = "id,lon,lat,cost\nnorth,10.005,50.01,1\nsouth,10.005,49.99,7\n"
	strip     = `{"type": "Polygon", "coordinates": [[[9.99, 50.004], [10.02, 50.004], [10.02, 50.006], [9.99, 50.006], [9.99, 50.004]]]}`
	hidden    = 7.0
	notHidden = 1.0
)

func loadZones(zones, ceiling string) (files.Input, error) {
	return folder{"leg": leg, "pads": twoPads, "zones": zones}.load("leg", "pads", files.Options{NoFly: []string{"zones"}, Ceiling: ceiling})
}

func mustLoadZones(t *testing.T, zones, ceiling string) files.Input {
	t.Helper()
	in, err := loadZones(zones, ceiling)
	require.NoError(t, err, zones)
	return in
}

// A prism is the strip in 3-D, as KML's elements.
type prism struct {
	top, bottom  string
	walls, edges string // as polygons and as lines
}

func prismOf(mode string, low, high float64) prism {
	corners := []string{"9.99,50.004", "10.02,50.004", "10.02,50.006", "9.99,50.006", "9.99,50.004"}
	at := func(height float64, places ...string) string {
		return strings.Join(places, fmt.Sprintf(",%g ", height)) + fmt.Sprintf(",%g ", height)
	}
	polygon := func(coordinates string) string {
		return "<Polygon><altitudeMode>" + mode + "</altitudeMode><outerBoundaryIs><LinearRing><coordinates>" + coordinates +
			"</coordinates></LinearRing></outerBoundaryIs></Polygon>"
	}
	p := prism{top: polygon(at(high, corners...))}
	slices.Reverse(corners)
	p.bottom = polygon(at(low, slices.Concat(corners[1:], corners[1:2])...))
	for k, b := range corners[1:] {
		a := corners[k]
		wall := at(low, a, b) + at(high, b, a) + at(low, a)
		p.walls += polygon(wall)
		p.edges += "<LineString><coordinates>" + wall + "</coordinates></LineString><LineString><coordinates>" + at(low, a) + at(high, a) + "</coordinates></LineString>"
	}
	return p
}

func placemark(properties, geometry string) string {
	return "<Placemark><name>Quarry</name>" + properties + "<MultiGeometry>" + geometry + "</MultiGeometry></Placemark>"
}

func ed318(geometry, properties string) string {
	return `{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": ` + geometry +
		`, "properties": {"name": [{"text": "Steinbruch", "lang": "de"}, {"text": "Quarry", "lang": "en-GB"}]` + properties + `}}]}`
}

func withLayer(geometry, layer string) string {
	return strings.TrimSuffix(geometry, "}") + `, "layer": {` + layer + `}}`
}

func ed269Zone(outline, volume string) string {
	return `{"name": "Quarry", "type": "COMMON", "geometry": [{` + volume + `, "horizontalProjection": ` + outline + `}]}`
}

const (
	ed318Circle = `{"type": "Point", "coordinates": [10.005, 50.005], "extent": {"subType": "Circle", "radius": 304.8}}`
	ed269Circle = `{"type": "Circle", "center": [10.005, 50.005], "radius": 1000}`
	inFeet      = `"uomDimensions": "FT"`
)

func maskOf(box string) string {
	return `{"type": "Feature", "properties": {"name": "Quarry"}, "geometry": {"type": "Polygon", "coordinates": [` + box +
		`, [[9.9, 49.9], [10.1, 49.9], [10.1, 50.005], [9.9, 50.005], [9.9, 49.9]]]}}`
}

const wholeWorld = `[[180, 90], [-180, 90], [-180, -90], [180, -90], [180, 90]]`

func TestEveryFormOfAZoneHidesTheSiteBehindIt(t *testing.T) {
	p, zone := prismOf("absolute", 200, 900), ed269Zone(strip, inFeet)
	for _, zones := range []string{
		inKML(placemark("", p.top+p.bottom+p.walls)),
		inKML(placemark("", p.walls+p.top)),
		inKML(placemark("", p.top+p.bottom+p.edges+"<Point><coordinates>10,50.005</coordinates></Point>")),
		inKML(placemark("", p.walls) + placemark("", p.top)),
		kmz(t, "sums.txt", "", "a.kmz", kmz(t, "doc.kml", inKML(placemark("", p.top+p.bottom+p.walls)))),
		ed318(ed318Circle, ""),
		ed318(`{"type": "GeometryCollection", "geometries": [`+withLayer(strip, `"lower": 0`)+", "+withLayer(strip, `"lower": 50`)+"]}", ""),
		zone, "[" + zone + "]", `{"title": "a", "features": [` + zone + "]}", `{"UASZoneList": [` + zone + "]}",
		`{"type": "FeatureCollection", "features": [` + zone + "]}", ed269Zone(ed269Circle, inFeet),
		kmz(t, "zones.json", "["+ed269Zone(ed269Circle, inFeet)+"]"),
		maskOf(wholeWorld),
		maskOf(`[[-179.9, -85], [0, -85], [179.9, -85], [179.9, 85], [-179.9, 85]]`),
		maskOf(`[[-360, -90], [360, -90], [360, 90], [-360, 90]]`),
	} {
		in := mustLoadZones(t, zones, "")
		require.Len(t, in.Problem.NoFly, 1, zones)
		require.Equal(t, "Quarry", in.Problem.NoFly[0].ID)
		for _, in.Problem.Earth = range []cover.Earth{cover.Sphere, cover.WGS84} {
			require.Equal(t, hidden, solved(t, in).Cost, zones)
		}
	}
}

func TestACircleHasItsRadiusInTheUnitOfItsStandard(t *testing.T) {
	for _, zones := range []string{
		ed318(withLayer(ed318Circle, `"uom": "ft"`), ""),
		ed269Zone(ed269Circle, inFeet),
		ed269Zone(strings.Replace(ed269Circle, "1000", `"304.8"`, 1), `"uomDimensions": "M"`),
	} {
		for _, p := range mustLoadZones(t, zones, "").Problem.NoFly[0].Polygon.Rings[0] {
			metres := geodesic.WGS84.Distance(geodesic.WGS84.Embed(10.005, 50.005), geodesic.WGS84.Embed(p[0], p[1]))
			require.InDelta(t, 305.4, metres, 0.6, zones)
		}
	}
}

func TestAMaskBarsFlightsFarFromItsHoles(t *testing.T) {
	far := folder{"leg": strings.ReplaceAll(leg, "50", "20"), "pads": "lon,lat\n10,20\n", "zones": maskOf(wholeWorld)}
	in := far.mustLoad(t, "leg", "pads", files.Options{NoFly: []string{"zones"}})
	in.Problem.SkipUncoverable = true
	plan := solved(t, in)
	require.InDelta(t, plan.Length, plan.UncoveredLength, 1e-6)
}

func TestFaultsOfZonesAreNamed(t *testing.T) {
	p := prismOf("absolute", 0, 90)
	const diagonal = "<LineString><coordinates>9.99,50.004 10.02,50.006</coordinates></LineString>"
	for zones, want := range map[string]string{
		inKML(placemark("", p.walls)): "line 1: .*upright wall",
		strip + `{"type": "Polygon", "coordinates": [[[9.99, 50.004], [10.02, 50.004]], [[9, 50], [9.1, 50], [9, 51]]]}`: "feature 2: ",
		inKML(placemark("", p.top+diagonal)):                                                   "this is a line",
		ed318(strings.Replace(ed318Circle, "Circle", "Oval", 1), ""):                           `feature 1: .*"Oval"`,
		ed318(strings.Replace(ed318Circle, "304.8", "-1", 1), ""):                              "radius of a circle is -1 m",
		ed318(strings.Replace(ed318Circle, "304.8", "null", 1), ""):                            "radius is null",
		ed318(strings.Replace(ed318Circle, ", 50.005", "", 1), ""):                             "centre of a circle",
		`{"crs": "EPSG:32632", ` + ed318(ed318Circle, "")[1:]:                                  "must be in longitude and latitude",
		ed269Zone(ed269Circle, `"uomDimensions": "NM"`):                                        `volume 1: .*"NM", not M or FT`,
		ed269Zone(ed269Circle, `"lowerLimit": 0`):                                              "no known unit",
		ed269Zone(`{"type": "Polygon", "coordinates": []}`, inFeet):                            "volume 1: .*no coordinates",
		ed269Zone(leg, inFeet):                                                                 "neither Polygon nor Circle",
		`{"type": "Polygon", "coordinates": [` + wholeWorld + `]}`:                             "whole world, with no hole",
		maskOf(wholeWorld + ", [[-70, -30], [-71, -30], [-71, -31]]"):                          "mask of the world",
		strings.Repeat(maskOf(wholeWorld), 101):                                                "feature 101: more than the limit of 100 masks",
		maskOf(`[[-180, 40], [180, 40], [180, 60], [-180, 60]]`):                               "over 180° of longitude",
		maskOf(`[[-170, 40], [170, 40], [170, 60], [-170, 60]]`):                               "over 180° of longitude",
		`{"type": "Polygon", "coordinates": [[[-180, 80], [180, 80], [180, 90], [-180, 90]]]}`: "over 180° of longitude",
	} {
		_, err := loadZones(zones, "")
		require.Regexp(t, "^zones: .*"+want, err, zones)
	}
}

func TestAZoneMayCrossTheAntimeridianWithItsHole(t *testing.T) {
	in := mustLoadZones(t, `{"type": "Polygon", "coordinates": [[[179, 0], [-179, 0], [-179, 1], [179, 1]], [[-179.5, 0.4], [-179.4, 0.4], [-179.4, 0.5]]]}`, "")
	require.Equal(t, geom.Point{180.5, 0.4}, in.Problem.NoFly[0].Polygon.Rings[1][0])
}

func TestWhatAFileOfZonesSaysBesidesIsNoted(t *testing.T) {
	top, plain := prismOf("", 0, 0).top, ed318(strip, "")
	inCollection := func(members string) string { return "{" + members + ", " + plain[1:] }
	for zones, want := range map[string]string{
		inCollection(`"exceededTransferLimit": true`):                 "zones are missing.*exceededTransferLimit",
		inCollection(`"properties": {"exceededTransferLimit": true}`): "zones are missing.*exceededTransferLimit",
		inCollection(`"numberMatched": 30`):                           `zones are missing.*"numberMatched" is 30, but it has 1`,
		inCollection(`"links": [{"rel": "self"}, {"rel": "next"}]`):   "zones are missing.*next page",
		inCollection(`"metadata": {"validTo": "2020-01-01"}`):         `valid until "2020-01-01"`,
		ed318(strip, `, "limitedApplicability": [{"schedule": []}]`):  "times of application are stated for 1 zone",
		ed318(strip, `, "type": "NO_RESTRICTION"`):                    `whatever its kind: 1 "NO_RESTRICTION"`,
		ed318(strip, `, "restrictionConditions": "over 250 g"`):       "conditions are stated for 1 zone",
		ed318(strip, `, "floor": "90 m AGL"`):                         "a floor above the ground is stated for 1 zone.*Options.Ceiling",
		ed269Zone(ed269Circle, inFeet):                                "1 circle is taken in feet",
		`{"UASZoneList": []}`:                                         "has no zones",
		inKML("<Folder><name>A</name><TimeSpan><end>2020</end></TimeSpan>" + placemark("", top) + "</Folder><Folder><name>B</name>" +
			placemark("", top) + placemark("", top) + "</Folder>"): `stated for 1 zone.*\n.*kind: 2 "B", 1 "A"`,

		ed318(strip, `, "type": "PROHIBITED"`):                                                         "",
		inCollection(`"exceededTransferLimit": false, "numberMatched": 1, "links": [{"rel": "next"}]`): "",
		inCollection(`"exceededTransferLimit": true`) + plain:                                          "",
	} {
		notes := slices.DeleteFunc(mustLoadZones(t, zones, "").Notes, func(note string) bool { return !strings.HasPrefix(note, "zones") })
		require.Regexp(t, cmp.Or(want, "^$"), strings.Join(notes, "\n"), zones)
	}
	in := mustLoad(t, `{"type": "FeatureCollection", "exceededTransferLimit": true, "features": [`+route+"]}", table, within2km)
	require.Contains(t, notesOf(in), "routes: features are missing")
}

func TestPublishedZonesAreRead(t *testing.T) {
	// These are the zones in all, and those that begin within 40 m of the ground.
	for name, want := range map[string][2][]string{
		"Example_Collection.json":       {{"LFPG-2", "LFPG-2", "Fictitious circle"}, {"LFPG-2"}},
		"Example_GeoZone_2_Layers.json": {{"LFPG-2", "LFPG-2"}, {"LFPG-2"}},
		"Example_GeoZone_Circle.json":   {{"Fictitious circle"}, nil},
		"ch-ed269.json":                 {{"LSXX City Sample"}, {"LSXX City Sample"}},
		"ch-ed318.json":                 {{"LSZB Bern-Belp 2", "Protected natural object Langmatt", "LSTB Bellechasse (Airport perimeter)"}, {"Protected natural object Langmatt", "LSTB Bellechasse (Airport perimeter)"}},
	} {
		text, err := os.ReadFile(testkit.Data(t, "airspace", name))
		require.NoError(t, err)
		for k, ceiling := range []string{"", "40m"} {
			var ids []string
			for _, zone := range mustLoadZones(t, string(text), ceiling).Problem.NoFly {
				ids = append(ids, zone.ID)
			}
			require.Equal(t, want[k], ids, name)
		}
	}
}

// FuzzZoneFiles checks that a ceiling only ever takes zones away.
func FuzzZoneFiles(f *testing.F) {
	p := prismOf("relativeToGround", 200, 900)
	f.Add(inKML("<Folder><name>a</name>" + placemark("<description>Lower limit: FL65</description>", p.top+p.bottom+p.walls+p.edges) + "</Folder>"))
	f.Add(ed318(withLayer(ed318Circle, `"lower": 500, "lowerReference": "AGL", "uom": "ft"`), `, "type": "CONDITIONAL"`))
	f.Add(`{"UASZoneList": [` + ed269Zone(ed269Circle, inFeet+`, "lowerLimit": "0"`) + ", " + ed269Zone(strip, inFeet) + "]}")
	f.Add(maskOf(wholeWorld))
	f.Fuzz(func(t *testing.T, zones string) {
		all, err := loadZones(zones, "")
		if err != nil {
			return
		}
		require.NoError(t, all.Problem.Validate())
		require.Subset(t, all.Problem.NoFly, mustLoadZones(t, zones, "120m").Problem.NoFly)
	})
}
