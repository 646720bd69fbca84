package files_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

var transitFeed = folder{
	"shapes.txt":     atPlaces.Replace(gtfsShapes),
	"stops.txt":      atPlaces.Replace("stop_id,stop_lon,stop_lat,location_type\np,@C,\nq,@A,0\n"),
	"trips.txt":      "route_id,trip_id,shape_id\nr,1,x\nr,2,y\n",
	"stop_times.txt": "trip_id,stop_id,stop_sequence\n1,q,1\n1,p,2\n",
}

var onDemand = atPlaces.Replace(`{"type": "Polygon", "coordinates": [[[@A], [@C], [@D], [@A]]]}`)

func TestAFeedWithoutShapesHasNoRoutes(t *testing.T) {
	without := transitFeed.with("shapes.txt", "")
	nested := folder{}
	for name, content := range without {
		nested["City/"+name] = content
	}
	for _, feed := range []folder{without, nested, without.with("locations.geojson", onDemand),
		without.with("shapes.txt", "shape_id,shape_pt_lon,shape_pt_lat,shape_pt_sequence\r\n\r\n")} {
		f := folder{"z": feed.zipped(t)}
		_, err := f.load("z", "z", files.Options{Join: true})
		require.ErrorContains(t, err, "feed has no shapes")
		require.Equal(t, "CC AA", legsOf(f.mustLoad(t, "z", "z", files.Options{}).Problem.Network))
		require.Equal(t, "CA", legsOf(f.mustLoad(t, "z", "z", files.Options{Join: true, NetworkLayer: "stops"}).Problem.Network))
	}
}

func TestTheSitesOfAFeedAreItsStops(t *testing.T) {
	f := folder{"z": transitFeed.with("locations.geojson", onDemand, "facilities.txt", atPlaces.Replace("id,facility_lon,facility_lat\nlift,@B\n")).zipped(t)}
	in := f.mustLoad(t, "z", "z", files.Options{Join: true})
	require.Equal(t, "AB BC AD", legsOf(in.Problem.Network))
	require.Equal(t, []string{"p", "q"}, idsOf(in))
	require.NotRegexp(t, "trip|station", in.Notes)
	require.Equal(t, []string{"lift"}, idsOf(f.mustLoad(t, "z", "z", files.Options{SitesLayer: "facilities"})))
}

func TestWhatAFeedLeavesOutOrAddsIsNoted(t *testing.T) {
	for want, feed := range map[string]folder{
		"leaves out 2 trips without a shape, of 3": transitFeed.with("trips.txt", "trip_id,shape_id\n1,x\n2,\n3,lost\n"),
		"leaves out 1 trip without a shape, of 1":  transitFeed.with("trips.txt", "trip_id\n1\n"),
		"trips.txt cannot be read.*line 2":         transitFeed.with("trips.txt", "trip_id\n\"1\n"),
		"include 1 row for stations":               transitFeed.with("stops.txt", transitFeed["stops.txt"]+atPlaces.Replace("s,@A,1\nnode,,,3\n")),
	} {
		require.Regexp(t, want, folder{"z": feed.zipped(t)}.mustLoad(t, "z", "z", files.Options{Join: true}).Notes)
	}
}

func FuzzFeed(f *testing.F) {
	f.Add(transitFeed["shapes.txt"], transitFeed["stops.txt"], transitFeed["trips.txt"])
	f.Fuzz(func(t *testing.T, shapes, stops, trips string) {
		feed := transitFeed.with("shapes.txt", shapes, "stops.txt", stops, "trips.txt", trips)
		if in, err := (folder{"z": feed.zipped(t)}).load("z", "z", files.Options{Join: true}); err == nil {
			require.NoError(t, in.Problem.Validate())
		}
	})
}
