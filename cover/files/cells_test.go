package files_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// A columnUse is a way in which a column named c comes to be used, with a value that suits it.
type columnUse struct {
	value   string
	network bool
	options files.Options
}

var columnUses = map[string]columnUse{
	"reach":   {"2", true, files.Options{ReachColumn: "c"}},
	"times":   {"2", true, files.Options{TimesColumn: "c"}},
	"weight":  {"2", true, files.Options{WeightColumn: "c"}},
	"leg":     {"2", true, files.Options{ReachColumn: "c", Join: true}},
	"route":   {"2", true, files.Options{RouteColumn: "c"}},
	"order":   {"2", true, files.Options{OrderColumn: "c"}},
	"radius":  {"2km", false, files.Options{RadiusColumn: "c"}},
	"cost":    {"2", false, files.Options{CostColumn: "c", Cost: "1"}},
	"id":      {"2", false, files.Options{IDColumn: "c"}},
	"exclude": {"2", false, files.Options{Exclude: []string{"C=2"}}},
}

func (u columnUse) load(f folder, name string, o files.Options) (files.Input, error) {
	if u.network {
		return f.load(name, "table", o)
	}
	return f.load("route", name, o)
}

func TestACellWithoutAValueIsRefusedOnlyWhereItIsUsed(t *testing.T) {
	for purpose, use := range columnUses {
		inSheet := func(cell string) folder {
			return folder{"a.shp": workbookOf("A", sheetOf("lon|lat|c", "=8.5|=47.35|"+use.value, "=8.52|=47.36|"+cell)).zipped(t)}
		}
		inShapefile := func(kind, cell string) folder {
			return shapefileOf("a", pointShape(8.5, 47.35), pointShape(8.52, 47.36)).with("a.dbf", dbf(0, []string{kind + "c"}, " ", " "+cell))
		}
		for want, f := range map[string]folder{
			`row 3: column "c": the formula "=A3/4" has no stored result`: inSheet("<c><f>A3/4</f><v/></c>"),
			`row 3: column "c": the formula "=B3" has no stored result`:   inSheet(`<c t="str"><f>B3</f></c>`),
			`row 3: column "c": its formula has no stored result`:         inSheet(`<c><f t="shared" si="0"/></c>`),
			`row 3: column "c": "#N/A" is a spreadsheet's error`:          inSheet(`<c t="e"><f>NA()</f><v>#N/A</v></c>`),
			`line 3: column "c": "#DIV/0!" is a spreadsheet's error`:      {"a.shp": "lon,lat,c\n8.5,47.35," + use.value + "\n8.52,47.36,#DIV/0!\n"},
			`record 2: column "c": asterisks`:                             inShapefile("N", "****"),
			`record 2: column "c": a field of type 'M'`:                   inShapefile("M", "12"),
		} {
			_, err := use.load(f, "a.shp", use.options)
			require.ErrorContains(t, err, want, purpose)
			_, err = use.load(f, "a.shp", files.Options{})
			require.NoError(t, err, want)
		}
	}
}

func TestGeometryWithoutAValueIsRefused(t *testing.T) {
	for want, data := range map[string]string{
		`row 2: column "lon": the formula "=8+1"`: workbookOf("A", sheetOf("lon|lat", "<c><f>8+1</f></c>|=47", "=8.5|=47.35")).zipped(t),
		`in row 2, the formula "=A2&B2"`:          workbookOf("A", sheetOf("a|b|wkt", "=1|=2|<c><f>A2&amp;B2</f></c>")).zipped(t),
		`line 2: column "lon": "#REF!"`:           "lon,lat\n#REF!,#REF!\n8.5,47.35\n",
		`line 3: column "wkt": "#WERT!"`:          "wkt\nPOINT (8.5 47.35)\n#WERT!\n",
	} {
		_, err := load(route, data, within2km)
		require.ErrorContains(t, err, want)
	}
	require.Contains(t, notesOf(mustLoad(t, route, "lon,lat\n#N/A,#N/A\n8.5,47.35\n", within2km)), "skipped 1 row without coordinates")
	mustLoad(t, route, "lon,lat,location\n8.5,47.35,#N/A\n", within2km)
	_, err := folder{"a.dbf": dbf(0, []string{"Nlon", "Nlat"}, " 8.5|47.35", " ***|47")}.load("route", "a.dbf", files.Options{})
	require.ErrorContains(t, err, `column "lon": asterisks`)
}

func TestEmptyCellsThatGetADefaultAreCounted(t *testing.T) {
	network := "lon,lat,r,k\n8.5,47.35,0.5,\n8.51,47.35,,2\n8.52,47.35,n/a,2\n"
	in := mustLoad(t, network, "lon,lat,a,b\n8.5,47.35,1km,\n8.5,47.36,-,3\n",
		files.Options{ReachColumn: "r", TimesColumn: "k", Radius: "2km", RadiusColumn: "a", Cost: "7", CostColumn: "b"})
	require.Equal(t, []float64{0.5, 1, 1}, in.Problem.Reach)
	require.Subset(t, in.Notes, []string{
		`routes: the column "r" has 2 empty cells (the first in line 3), read as 1`,
		`routes: the column "k" has 1 empty cell (in line 2), read as the value of Problem.Times`,
		`roofs: the column "a" has 1 empty cell (in line 3), read as 2km`,
		`roofs: the column "b" has 1 empty cell (in line 2), read as 7`,
	})
}

func TestAsterisksThatFillARoomyFieldAreANull(t *testing.T) {
	table := dbf(0, []string{"Nr"}, " "+strings.Repeat("*", 20))
	in := roads.with("roads.dbf", table).mustLoad(t, "roads.shp", "table", files.Options{ReachColumn: "r"})
	require.Contains(t, allNotes(in), `"r" has 1 empty cell (in record 1)`)

	const decimalsAt = 32 + 17
	_, err := roads.with("roads.dbf", table[:decimalsAt]+"\x11"+table[decimalsAt+1:]).load("roads.shp", "table", files.Options{ReachColumn: "r"})
	require.ErrorContains(t, err, "asterisks")
}

func TestAColumnOfUseIsCheckedUnlessItIsLandUse(t *testing.T) {
	sites := func(first, second string) string {
		return "lon,lat,use\n8.5,47.35," + first + "\n8.5,47.36," + second + "\n"
	}
	for _, first := range []string{"keep", ""} {
		_, err := load(route, sites(first, "#REF!"), within2km)
		require.ErrorContains(t, err, `line 3: column "use"`)
	}
	for _, values := range [][2]string{{"yes", "no"}, {"", "Excluded"}, {"1", "0"}, {"keep", "maybe"}, {"Keep it.", ""}, {"ｋｅｅｐ", ""}} {
		require.Contains(t, allNotes(mustLoad(t, route, sites(values[0], values[1]), within2km)), "all but keep and exclude are read as optional", values)
	}
	for _, values := range [][2]string{{"non-residential", "#N/A"}, {"1", "12"}} {
		require.Empty(t, mustLoad(t, route, sites(values[0], values[1]), within2km).Notes)
	}
}

func TestAColumnThatIsPassedOverIsNoted(t *testing.T) {
	for want, sites := range map[string]string{
		`every site costs 1; if the costs are in the column "Cost (k€)", "Price"`:                                       "lon,lat,Cost (k€),Price\n8.5,47.35,2,3\n",
		`if the costs are in the column "EUR"`:                                                                          "Position,,Cost\nlon,lat,EUR\n8.5,47.35,2\n",
		`the costs are counted in "$K"`:                                                                                 "lon,lat,cost\n8.5,47.35,$5K\n8.5,47.36,900\n",
		`two columns with different values are headed "cost"`:                                                           "lon,lat,cost,cost\n8.5,47.35,2,3\n",
		`"#N/A" is a spreadsheet's error, not a value; correct the cell or clear it, so the ids are from column "name"`: "id,name,lon,lat\n#N/A,a,8.5,47.35\n",
	} {
		require.Contains(t, allNotes(mustLoad(t, route, sites, within2km)), want)
	}
	for _, join := range []bool{false, true} {
		in := mustLoad(t, "lon,lat,Reach\n8.5,47.35,2\n8.5,47.36,2\n", table, files.Options{Radius: "2km", Join: join})
		require.Contains(t, in.Notes, `routes: the column "Reach" is not used unless Options.ReachColumn names it`)
	}
	require.Empty(t, mustLoad(t, route, "lon,lat,price\n8.5,47.35,2\n", files.Options{Radius: "2km", Cost: "1"}).Notes)
}

func TestAHeaderOfTwoRowsKeepsItsUpperHeadings(t *testing.T) {
	site := mustLoad(t, route, "id,Position,,cost,use\n,lon,lat,,\na,8.5,47.35,4,keep\n", within2km).Problem.Sites[0]
	require.Equal(t, cover.Site{ID: "a", Center: []float64{8.5, 47.35}, Radius: 2000, Cost: 4, Use: cover.Keep}, site)
}

func TestARowOfUnitsGivesThatOfTheRadii(t *testing.T) {
	inUTM := files.Options{CRS: "EPSG:32632"}
	for _, units := range []string{"m,m,km", ",,[km]", "#m,m,kilometres", "(m),(m),(km)"} {
		require.Equal(t, []float64{2000}, radiiOf(mustLoad(t, routeInMetres, "x,y,Range\n"+units+"\n500500,5200000,2\n", inUTM)), units)
	}
	in := mustLoad(t, routeInMetres, "x,y,Range\nm,m,leagues\n500500,5200000,2\n", inUTM)
	require.Contains(t, allNotes(in), `"leagues" in its heading is not understood`)
	_, err := load(routeInMetres, "x,y,range_m\nm,m,km\n500500,5200000,2\n", inUTM)
	require.ErrorContains(t, err, "is in doubt")
}

func TestTheHeadingsOfCoordinatesMustSuitTheirSystem(t *testing.T) {
	for want, c := range map[string]struct{ network, sites, crs string }{
		`"x (km)" is in km, but would be read as degrees`:      {route, "x (km),y (km)\n8.5,47.35\n", ""},
		`"lon_rad" is in radians`:                              {route, "lon_rad,lat_rad\n0.148,0.826\n", ""},
		`"Easting (ft)" is in ft, but its coordinate system i`: {routeInMetres, "Easting (ft),Northing (ft)\n500500,5200000\n", "EPSG:32632"},
		`"x" is in km, but its coordinate system is in m`:      {routeInMetres, "x,y\nkm,km\n500.5,5200\n", "EPSG:32632"},
	} {
		_, err := load(c.network, c.sites, files.Options{Radius: "2km", CRS: c.crs})
		require.ErrorContains(t, err, want)
	}
	mustLoad(t, routeInMetres, "x_NM,y (m)\n500500,5200000\n", files.Options{Radius: "2km", CRS: "EPSG:32632"})
	require.Contains(t, allNotes(mustLoad(t, route, "Longitude (°W),lat\n8.5,47.35\n", within2km)), "says west, but its positive numbers are read as east")
	require.Empty(t, mustLoad(t, route, "Longitude (E/W),Latitude (N)\n8.5,47.35\n", within2km).Notes)
}

func TestAnOrderInDoubtIsNoted(t *testing.T) {
	byTime := files.Options{Radius: "2km", OrderColumn: "t"}
	log := func(first, second string) string {
		return "lon,lat,t\n8.5,47.35," + first + "\n8.54,47.37," + second + "\n"
	}
	for want, network := range map[string]string{
		"runs past midnight":          log("23:59", "00:01"),
		"with a zone and without one": log("2026-05-31T10:00:00+02:00", "2026-05-31 09:00:00"),
		"only the numbers":            log("A2", "B1"),
	} {
		require.Contains(t, allNotes(mustLoad(t, network, table, byTime)), want)
	}
	in := mustLoad(t, log("24:01:00", "23:59:00.5"), table, byTime)
	require.Len(t, in.Notes, 2) // of the join, and of the costs
	require.Equal(t, 8.54, in.Problem.Network.Vertices[0][0])
	_, err := load(log("2026-05-31 23:59", "00:01"), table, byTime)
	require.ErrorContains(t, err, "is not a time with a date")
}
