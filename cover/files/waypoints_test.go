package files_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// atPlaces spells out the letters A to D, as a longitude and a latitude or the reverse.
var (
	atPlaces = strings.NewReplacer("@A", "8.5,47.35", "@B", "8.52,47.36", "@C", "8.54,47.37", "@D", "8.56,47.35")
	inLatLon = strings.NewReplacer("@A", "47.35,8.5", "@B", "47.36,8.52", "@C", "47.37,8.54", "@D", "47.35,8.56")
)

// legsOf names each edge by the letters of its ends.
func legsOf(network cover.Network) string {
	letters := map[float64]string{8.5: "A", 8.52: "B", 8.54: "C", 8.56: "D"}
	var legs []string
	for _, e := range network.Edges {
		legs = append(legs, letters[network.Vertices[e[0]][0]]+letters[network.Vertices[e[1]][0]])
	}
	return strings.Join(legs, " ")
}

const gtfsShapes = "shape_id,shape_pt_lon,shape_pt_lat,shape_pt_sequence\nx,@C,10\ny,@D,2\nx,@A,1\ny,@A,1\nx,@B,2\n"

func TestWaypointsAreJoinedInOrder(t *testing.T) {
	join := files.Options{Join: true}
	for _, c := range []struct {
		want, text string
		files.Options
	}{
		{"AB BC", "lon,lat\n@A\n@B\n,\n@B\n@C\n", join},
		{"AA", "lon,lat\n@A\n", join},
		{"AB BC AD", gtfsShapes, join},
		{"AC BB", "lon,lat,drone\n@A,1\n@B,2\n@C,1\n", files.Options{RouteColumn: "Drone"}},
		{"CA AB", "lon,lat,wp\n@A,WP9\n@B,WP10\n@C,WP1\n", files.Options{OrderColumn: "wp"}},
		{"BA AC", "lon,lat,t\n@A,2026-05-31T10:00:00Z\n@B,2026-05-31T11:00:00+02:00\n@C,2026-05-31 10:00:00\n", files.Options{OrderColumn: "t"}},
		{"AB BC CD", "wkt\n\"MULTIPOINT(8.5 47.35, 8.52 47.36)\"\n\"LINESTRING(8.54 47.37, 8.56 47.35)\"\nPOINT(8.54 47.37)\n", join},
		{"BA", `{"type": "Feature", "properties": {"seq": 2}, "geometry": {"type": "Point", "coordinates": [@A]}}
			{"type": "Feature", "properties": {"seq": 1.125}, "geometry": {"type": "Point", "coordinates": [@B]}}`, join},
	} {
		require.Equal(t, c.want, legsOf(folder{"w": atPlaces.Replace(c.text)}.mustLoad(t, "w", "table", c.Options).Problem.Network), c.text)
	}
	for want, text := range map[string]string{
		`w: line 4: "1" in the column "seq" is repeated from line 2.*Options.RouteColumn`: "lon,lat,seq\n@A,1\n@B,2\n@C,1\n",
		`line 3: column "seq": "last" is not a number`:                                    "lon,lat,seq\n@A,1\n@B,last\n",
		`line 3: no route`:                       "lon,lat,route\n@A,x\n@B,\n",
		`"route", "flight".*Options.RouteColumn`: "lon,lat,route,flight\n@A,x,y\n",
		`line 4: .*latitude`:                     "lon,lat\n@A\n@B\n8,470\n",
	} {
		_, err := folder{"w": atPlaces.Replace(text)}.load("w", "table", join)
		require.Regexp(t, want, err)
	}
}

func TestAnAccentMayBeWrittenEitherWay(t *testing.T) {
	in := folder{"w": atPlaces.Replace("lon,lat,route\n@A,Süd\n@B,Su\u0308d\n")}.
		mustLoad(t, "w", "table", files.Options{Join: true, Keep: []string{"Zu\u0308rich"}, Exclude: []string{"id=Ho\u0308ngg"}})
	require.Equal(t, "AB", legsOf(in.Problem.Network))
	require.Equal(t, []cover.Use{cover.Keep, cover.Exclude}, []cover.Use{in.Problem.Sites[0].Use, in.Problem.Sites[1].Use})
}

func TestAGTFSFeedHasRoutesAndSites(t *testing.T) {
	f := folder{"feed.zip": kmz(t, "agency.txt", "agency_id,agency_name\n1,a\n", "shapes.txt", atPlaces.Replace(gtfsShapes),
		"stop_times.txt", "trip_id,stop_id,stop_sequence\n1,p,1\n", "stops.txt", atPlaces.Replace("stop_id,stop_lon,stop_lat\np,@A\nq,@C\n"))}
	in := f.mustLoad(t, "feed.zip", "feed.zip", files.Options{Join: true})
	require.Equal(t, "AB BC AD", legsOf(in.Problem.Network))
	require.Equal(t, []string{"p", "q"}, idsOf(in))
	require.Regexp(t, "shapes.txt.*5 points; .*Options.Join", f.mustLoad(t, "feed.zip", "feed.zip", files.Options{}).Notes)
}

func FuzzWaypoints(f *testing.F) {
	f.Add(atPlaces.Replace(gtfsShapes))
	f.Add("wkt,seq\n\"MULTIPOINT(8.5 47.35, 8.52 47.36)\",WP2\nPOINT(8 47),WP1\n")
	f.Fuzz(func(t *testing.T, text string) {
		if in, err := (folder{"w": text}).load("w", "table", files.Options{Join: true}); err == nil {
			require.NoError(t, in.Problem.Validate())
		}
	})
}
