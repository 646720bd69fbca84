package files_test

import (
	"fmt"
	"log"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

func ExampleOptions_ceiling() {
	folder := fstest.MapFS{
		"route.csv": {Data: []byte(`wkt
"LINESTRING (10 50, 10.01 50)"`)},
		"pads.csv": {Data: []byte("id,lon,lat\nroof,10.005,50.01\n")},
		"zones.csv": {Data: []byte(`name,floor,wkt
Prison,SFC,"POLYGON ((10 50.004, 10.001 50.004, 10 50.005))"
Approach,500 ft AGL,"POLYGON ((10 50.002, 10.01 50.002, 10 50.003))"
Airway,3500 ft AMSL,"POLYGON ((10.01 50.006, 10.02 50.006, 10.01 50.007))"`)},
	}
	in, err := files.Load("route.csv", "pads.csv", files.Options{Radius: "2km", NoFly: []string{"zones.csv"}, Ceiling: "120m", FS: folder})
	if err != nil {
		log.Fatal(err)
	}
	for _, zone := range in.Problem.NoFly {
		fmt.Println(zone.ID)
	}
	fmt.Println(in.Notes[len(in.Notes)-1])
	// Output:
	// Prison
	// Airway
	// zones.csv: Options.Ceiling leaves out 1 of its 3 zones; it keeps 1 whose floor is in doubt, since that is not given as a height over the ground
}

func TestACeilingLeavesOutOnlyZonesThatAreSurelyAboveIt(t *testing.T) {
	const (
		leftOut   = "leaves out 1 of its 1 zone$"
		stays     = "leaves out 0 of its 1 zone$"
		inDoubt   = "leaves out 0 .*keeps 1 whose floor is in doubt"
		floorless = "leaves out 0 .*keeps 1 with no stated floor"
	)
	layered := func(layer string) string { return ed318(withLayer(strip, layer), "") }
	solid := func(p prism, properties string) string { return inKML(placemark(properties, p.top+p.bottom+p.walls)) }
	raised, high := prismOf("relativeToGround", 200, 900), withLayer(strip, `"lower": 200, "lowerReference": "AGL"`)
	for zones, want := range map[string]string{
		layered(`"lower": 122, "lowerReference": "AGL"`):                                                          leftOut,
		layered(`"lower": 400, "lowerReference": "AGL", "uom": "ft"`):                                             stays,
		layered(`"lower": 401, "lowerReference": "AGL", "uom": "ft"`):                                             leftOut,
		layered(`"lower": 401, "lowerReference": "AGL", "uom": "yd"`):                                             inDoubt,
		layered(`"lower": 300, "lowerReference": "AGL", "UOM": "ft"`):                                             inDoubt,
		solid(prismOf("floating", 200, 900), ""):                                                                  inDoubt,
		layered(`"lower": 900, "lowerReference": "AMSL"`):                                                         inDoubt,
		layered(`"lower": 90, "lowerReference": "AMSL"`):                                                          stays,
		layered(`"lower": 900, "upperReference": "AGL"`):                                                          inDoubt,
		layered(`"upper": 900, "lowerReference": "AGL"`):                                                          floorless,
		ed318(high, `, "floor": "SFC"`):                                                                           stays,
		ed318(withLayer(ed318Circle, `"lower": 200, "lowerReference": "AGL"`), ""):                                leftOut,
		ed318(`{"type": "GeometryCollection", "geometries": [`+high+", "+withLayer(strip, `"lower": 0`)+"]}", ""): stays,
		ed318(`{"type": "GeometryCollection", "geometries": [`+high+", "+strip+"]}", ""):                          inDoubt,
		ed318(`{"type": "GeometryCollection", "geometries": [`+high+", "+ed318Circle+"]}", ""):                    "leaves out 1 of its 2 zones.*1 with no",
		ed269Zone(strip, inFeet+`, "lowerLimit": "500", "lowerVerticalReference": "AGL"`):                         leftOut,
		ed269Zone(strip, inFeet+`, "lowerLimit": 300, "lowerVerticalReference": "AGL"`):                           stays,
		ed269Zone(strip, `"lowerLimit": 500, "lowerVerticalReference": "AGL"`):                                    inDoubt,
		solid(raised, ""): leftOut,
		solid(raised, "<description>Lower limit: 656 FT MSL&lt;br/&gt;</description>"):      inDoubt,
		solid(raised, "<description>656ftMSL to FL30</description>"):                        inDoubt,
		solid(raised, "<description>Lower limit: by NOTAM</description>"):                   inDoubt,
		solid(prismOf("relativeToGround", 0, 900), ""):                                      stays,
		solid(prismOf("absolute", 200, 900), ""):                                            inDoubt,
		solid(prismOf("clampToGround", 200, 900), ""):                                       stays,
		strings.Replace(solid(raised, ""), "<Polygon>", "<Polygon><extrude>1</extrude>", 1): stays,
		inKML(placemark("", raised.top)):                                                    floorless,
		inKML(placemark("", raised.top+raised.bottom+prismOf("", 0, 900).edges)):            stays,
	} {
		in := mustLoadZones(t, zones, "121.92m")
		require.Regexp(t, "(?m)"+want, notesOf(in), zones)
		cost := hidden
		if want == leftOut {
			cost = notHidden
		}
		require.Equal(t, cost, solved(t, in).Cost, zones)
	}
}

func TestACeilingNeedsAUnitAndZones(t *testing.T) {
	for ceiling, want := range map[string]string{"120": "Options.Ceiling: .*no unit", "-1m": "no height", "high": "Options.Ceiling: "} {
		_, err := loadZones(strip, ceiling)
		require.Regexp(t, want, err)
	}
	_, err := load(route, table, files.Options{Radius: "2km", Ceiling: "120m"})
	require.ErrorContains(t, err, "Options.Ceiling needs Options.NoFly")
}

func TestACeilingIsInItsOwnUnitBesideAPlanarInstance(t *testing.T) {
	folder := fstest.MapFS{"a": {Data: []byte(flownInstance)}, "zones": {Data: []byte("id,floor_ft_agl,wkt\nlow,300,\"POLYGON ((0 1, 1 1, 1 2))\"\nhigh,500,\"POLYGON ((2 1, 3 1, 3 2))\"\n")}}
	in, err := files.LoadInstance("a", files.Options{NoFly: []string{"zones"}, Ceiling: "120m", FS: folder})
	require.NoError(t, err)
	require.Len(t, in.Problem.NoFly, 1)
	require.Equal(t, "low", in.Problem.NoFly[0].ID)
}
