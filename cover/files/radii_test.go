package files_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

const routeInMetres = "wkt\n\"LINESTRING (500000 5200000, 501000 5200000)\"\n"

// loadInUTM reads sites beside a route in metres. Their text gets the columns x and y.
func loadInUTM(headings string, rows []string, o files.Options) (files.Input, error) {
	o.CRS = "EPSG:32632"
	return load(routeInMetres, "x;y;"+headings+"\n500500;5200000;"+strings.Join(rows, "\n500500;5200000;"), o)
}

func radiiOf(in files.Input) (radii []float64) {
	for _, site := range in.Problem.Sites {
		radii = append(radii, site.Radius)
	}
	return radii
}

func allNotes(in files.Input) string { return strings.Join(in.Notes, "\n") }

func TestAHeadingGivesTheUnitOfItsRadii(t *testing.T) {
	for metres, headings := range map[float64][]string{
		1:             {"radius_m", "Range in metres", "RADIUSM", "battery_range_m"},
		1000:          {"Range (km)", "range [Kms]", "km_range", "Range (km) at 100 m", "Range (drone A, km)", "Max. range, km"},
		0.3048:        {"RangeFt", "Radius (feet)"},
		1200.0 / 3937: {"range_us_ft", "Range (U.S. survey feet)", "Range (ftUS)"},
		0.9144:        {"Range (yd)", "radius_yards"},
		1609.344:      {"Range (mi.)", "Range (statute miles)"},
		1852:          {"Range (naut. miles)", "Range (N.M.)", "range_n_mi", "Range in nautical miles", "Range (sea miles)", "RangeNM"},
	} {
		for _, name := range headings {
			in, err := loadInUTM(name, []string{"2"}, files.Options{RadiusColumn: name})
			require.NoError(t, err, name)
			require.InEpsilon(t, 2*metres, in.Problem.Sites[0].Radius, 1e-12, name)
			require.Empty(t, in.Notes, name)
		}
	}
	require.Equal(t, []float64{3704}, radiiOf(mustLoad(t, route, "lon,lat,Range (naut. miles)\n8.5,47.35,2\n", files.Options{})))
}

func TestAUnitThatIsNotPlainlyNamedIsNoted(t *testing.T) {
	for name, want := range map[string]struct {
		radius float64
		note   string
	}{
		"radius":              {2, `"radius" is read in m like the coordinates; Options.RadiusUnit`},
		"Range (furlongs)":    {2, `in m like the coordinates, and "furlongs" in its heading is not understood`},
		"Range (km²)":         {2, `"km2" in its heading is not understood`},
		"range_swedish_miles": {3218.688, `is read in mi, and "swedish" in its heading is not understood`},
		"radius_fee":          {0.6096, `"radius_fee" is read in ft;`},
		"range_naut":          {3704, `"range_naut" is read in nm;`},
	} {
		in, err := loadInUTM(name, []string{"2"}, files.Options{RadiusColumn: name})
		require.NoError(t, err, name)
		require.InEpsilon(t, want.radius, in.Problem.Sites[0].Radius, 1e-12, name)
		require.Contains(t, allNotes(in), want.note)
	}
}

func TestAUnitInDoubtIsRefusedUnlessAnotherIsGiven(t *testing.T) {
	for _, name := range []string{"Range (100 m)", "Range (Swedish miles)", "Range (km/h)", "range_km_or_mi"} {
		_, err := loadInUTM(name, []string{"2"}, files.Options{RadiusColumn: name})
		require.ErrorContains(t, err, "is in doubt", name)
		in, err := loadInUTM(name, []string{"2", "3 m"}, files.Options{RadiusColumn: name, RadiusUnit: "km"})
		require.NoError(t, err)
		require.Equal(t, []float64{2000, 3}, radiiOf(in))
	}
}

func TestEachRowMayHaveItsOwnUnit(t *testing.T) {
	for _, headings := range []string{"radius;radius_unit", "Range;Range Units", "range;radius_unit", "Range;Unit"} {
		in, err := loadInUTM(headings, []string{"2;km", "600;m", "1;N.M.", "5 m;km", "7;"}, files.Options{})
		require.NoError(t, err)
		require.Equal(t, []float64{2000, 600, 1852, 5, 7}, radiiOf(in), headings)
		require.Contains(t, allNotes(in), "like the coordinates")
	}
	in, err := loadInUTM("radius;radius_unit", []string{"2;m", "3;"}, files.Options{RadiusUnit: "km"})
	require.NoError(t, err)
	require.Equal(t, []float64{2, 3000}, radiiOf(in))
	require.Contains(t, allNotes(in), `"radius_unit" overrules km as the unit of 1 number (in line 2)`)

	in, err = loadInUTM("radius_km;unit", []string{"2;Engine 7"}, files.Options{})
	require.NoError(t, err)
	require.Equal(t, []float64{2000}, radiiOf(in))
	_, err = loadInUTM("radius;radius_unit", []string{"2;leagues"}, files.Options{})
	require.ErrorContains(t, err, `line 2: column "radius": in the column "radius_unit", the unit "leagues" is not`)
}

func FuzzHeadingOfRadii(f *testing.F) {
	f.Add("Range (naut. miles)", "km", "2")
	f.Add("radius_fee", "[m]", "1,5 N.M.")
	f.Fuzz(func(t *testing.T, name, label, cell string) {
		sites := "x;y;" + name + "\nm;m;" + label + "\n500500;5200000;" + cell
		if in, err := load(routeInMetres, sites, files.Options{CRS: "EPSG:32632", RadiusColumn: name}); err == nil {
			require.NoError(t, in.Problem.Validate())
		}
	})
}
