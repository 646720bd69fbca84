package files_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/testkit"
)

// The route runs 1.5 km east along 47°N. The cheap site lies 890 m north of its middle, and the dear one as far south.
var fencedFlight = folder{
	"east":  `{"type": "LineString", "coordinates": [[8, 47], [8.02, 47]]}`,
	"sites": "id,lon,lat,cost\nnorth,8.01,47.008,1\nsouth,8.01,46.992,5\n",
}

// A fenceArea is a box from 7.99°E to 8.03°E between two latitudes or, if it has a radius, a circle at 8.01°E and the first.
type fenceArea struct {
	inclusion        bool
	lat, top, radius float64
}

func (a fenceArea) corners() (list []string) {
	for _, corner := range [][2]float64{{a.lat, 7.99}, {a.lat, 8.03}, {a.top, 8.03}, {a.top, 7.99}} {
		list = append(list, fmt.Sprint(corner[0], ",", corner[1]))
	}
	return list
}

func withFence(fence string) string {
	return strings.Replace(missionOf("16 @B", "16 @C"), "{", `{"geoFence": `+fence+",", 1)
}

// fencesOf returns some areas as a plan, and as a waypoint file.
func fencesOf(areas ...fenceArea) []string {
	var polygons, circles, items []string
	for _, a := range areas {
		command := 5002
		if a.inclusion {
			command = 5001
		}
		if a.radius != 0 {
			circles = append(circles, fmt.Sprintf(`{"inclusion": %t, "circle": {"center": [%g, 8.01], "radius": %g}}`, a.inclusion, a.lat, a.radius))
			items = append(items, fmt.Sprintf("%d %g,0,0,0,%g,8.01,0", command+2, a.radius, a.lat))
			continue
		}
		polygons = append(polygons, fmt.Sprintf(`{"inclusion": %t, "polygon": [[%s]]}`, a.inclusion, strings.Join(a.corners(), "],[")))
		for _, corner := range a.corners() {
			items = append(items, fmt.Sprintf("%d 4,0,0,0,%s,0", command, corner))
		}
	}
	return []string{
		withFence(fmt.Sprintf(`{"polygons": [%s], "circles": [%s]}`, strings.Join(polygons, ","), strings.Join(circles, ","))),
		waypointsOf(append(items, "5000 @A", "16 @B", "16 @C", "5100 @B")...),
	}
}

// chosenWithin returns the ids of the sites of the best plan, or "none" if there is no plan.
func chosenWithin(t *testing.T, f folder, fence string) string {
	t.Helper()
	in := f.with("fence", fence).mustLoad(t, "east", "sites", files.Options{NoFly: []string{"fence"}})
	plan, err := cover.Solve(t.Context(), in.Problem, cover.Options{})
	require.NoError(t, err)
	if plan.Status == cover.Infeasible {
		return "none"
	}
	var ids []string
	for _, site := range plan.Sites {
		ids = append(ids, site.ID)
	}
	return strings.Join(ids, " ")
}

func TestFlightsKeepToAGeofence(t *testing.T) {
	wide, southern := fenceArea{true, 46.99, 47.01, 0}, fenceArea{true, 46.99, 47.005, 0}
	for _, c := range []struct {
		want  string
		areas []fenceArea
	}{
		{"south", []fenceArea{{false, 47.003, 47.005, 0}}},
		{"none", []fenceArea{{false, 47.003, 47.005, 0}, {false, 46.995, 46.997, 0}}},
		{"south", []fenceArea{{false, 47.004, 0, 100}}},
		{"north", []fenceArea{{false, 47.009, 0, 110}}}, // the site is 111 m from the centre
		{"south", []fenceArea{{false, 47.009, 0, 112}}},
		{"north", []fenceArea{wide}},
		{"south", []fenceArea{southern}},
		{"south", []fenceArea{wide, southern}},
		{"south", []fenceArea{wide, {false, 47.004, 0, 100}}},
		{"north", []fenceArea{{true, 46.999, 0, 1003}}}, // the site is 1,001 m from the centre
		{"south", []fenceArea{{true, 46.999, 0, 1000}}},
		{"none", []fenceArea{{true, 47, 0, 700}}},
		{"none", []fenceArea{{true, 49, 0, 700}}}, // the route and the sites are all far outside
	} {
		for _, fence := range fencesOf(c.areas...) {
			require.Equal(t, c.want, chosenWithin(t, fencedFlight, fence), fence)
		}
	}
	version1 := withFence(`{"version": 1, "polygon": [[` + strings.Join(southern.corners(), "],[") + `]]}`)
	require.Equal(t, "south", chosenWithin(t, fencedFlight, version1))
	roundHome := "QGC WPL 110\n0 1 0 16 0 0 0 0 46.999 8.01 0 1\n1 0 0 5005 1000 0 0 0 0 0 0 1\n"
	require.Equal(t, "south", chosenWithin(t, fencedFlight, roundHome))
}

func TestAnInclusionFenceMayCrossTheAntimeridianOrHoldAPole(t *testing.T) {
	for _, c := range []struct{ line, sites, center string }{
		{"[179.995, 10], [-179.995, 10]", "in,180,9.995,5\nout,180,10.012,1", "[10, 180]"},
		{"[0, 89.995], [90, 89.995]", "in,45,89.993,5\nout,45,89.988,1", "[89.999, 45]"},
	} {
		f := folder{"east": `{"type": "LineString", "coordinates": [` + c.line + "]}", "sites": "id,lon,lat,cost\n" + c.sites}
		require.Equal(t, "in", chosenWithin(t, f, withFence(`{"circles": [{"inclusion": true, "circle": {"radius": 1000, "center": `+c.center+"}}]}")))
	}
}

func TestAGeofenceThatIsNotUsedIsNoted(t *testing.T) {
	for _, text := range fencesOf(fenceArea{false, 47.003, 47.005, 0}) {
		f := folder{"m": text}
		require.Regexp(t, "geofence is not used.*Options.NoFly ", f.mustLoad(t, "m", "table", files.Options{}).Notes)
		require.Regexp(t, "geofence is not used", f.mustLoad(t, "route", "m", files.Options{}).Notes)
		require.NotRegexp(t, "geofence is not used", f.mustLoad(t, "m", "m", files.Options{NoFly: []string{"m"}}).Notes)
	}
	for _, text := range fencesOf() {
		require.NotRegexp(t, "Options.NoFly", folder{"m": text}.mustLoad(t, "m", "table", files.Options{}).Notes)
	}
	for _, text := range fencesOf(fenceArea{true, 46, 48, 0}, fenceArea{true, 47, 0, 90_000}) {
		require.Regexp(t, "inside all 2 inclusion fences", folder{"m": text}.mustLoad(t, "route", "table", files.Options{NoFly: []string{"m"}}).Notes)
	}
}

func TestAFaultyGeofenceIsRefused(t *testing.T) {
	for want, text := range map[string]string{
		`m: it has no geofence`:                  missionOf("16 @B"),
		`no geofence`:                            waypointsOf("16 @B"),
		`geoFence: polygons is 3, not a list`:    withFence(`{"polygons": 3}`),
		`fence 1: inclusion is missing`:          withFence(`{"polygons": [{"polygon": [[1, 1], [1, 2], [2, 2]]}]}`),
		`fence 1: a polygon needs 3 corners`:     withFence(`{"polygons": [{"inclusion": true, "polygon": [[1, 1], [1, 2]]}]}`),
		`fence 1: polygon has no corners`:        withFence(`{"polygons": [{"inclusion": false, "polygon": []}]}`),
		`fence 1: circle: center is .*not a lat`: withFence(`{"circles": [{"inclusion": false, "circle": {"center": [null, null], "radius": 5}}]}`),
		`fence 2: the radius of a circle is -5`:  fencesOf(fenceArea{false, 47, 48, 0}, fenceArea{false, 47, 0, -5})[0],
		`fence 1: the routes and this inclusion`: fencesOf(fenceArea{true, -40, 0, 500})[0],
		`fence 101: more than the limit of 100`:  fencesOf(slices.Repeat([]fenceArea{{true, 47, 48, 0}}, 101)...)[0],
		`line 3: this part of the fence has no`:  waypointsOf("5004 100"),
		`line 3: .* have NaN corners`:            waypointsOf("5001 null,0,0,0,@B,0"),
		`from line 3: a polygon needs 3 corners`: waypointsOf("5001 3,0,0,0,@B,0", "5002 3,0,0,0,@C,0"),
	} {
		_, err := folder{"m": text}.load("route", "table", files.Options{NoFly: []string{"m"}})
		require.Regexp(t, want, err)
	}
}

// The file states five corners, and has four.
func TestASharedGeofenceOfMissionPlanner(t *testing.T) {
	data := readShared(t, "airspace", "mission.waypoints")
	f := folder{
		"east":  `{"type": "LineString", "coordinates": [[149.165, -35.363], [149.166, -35.363]]}`,
		"sites": "id,lon,lat,cost\ninside,149.165,-35.362,5\noutside,149.165,-35.361,1\n",
	}
	require.Equal(t, "inside", chosenWithin(t, f, data))
	require.Regexp(t, "5 corners, but is read with the 4", f.with("m", data).mustLoad(t, "east", "sites", files.Options{NoFly: []string{"m"}}).Notes)
}

func readShared(t *testing.T, name ...string) string {
	data, err := os.ReadFile(testkit.Data(t, name...))
	require.NoError(t, err)
	return string(data)
}

func FuzzGeofence(f *testing.F) {
	for _, text := range fencesOf(fenceArea{true, 46.99, 47.01, 0}, fenceArea{false, 47.004, 0, 100}, fenceArea{true, 47, 0, 900}) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if in, err := fencedFlight.with("m", text).load("east", "sites", files.Options{NoFly: []string{"m"}}); err == nil {
			require.NoError(t, in.Problem.Validate())
		}
	})
}
