package files_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

// inWPML returns a file of a DJI mission. A finish action may be followed by further settings.
func inWPML(finish string, folders ...string) string {
	action, settings, _ := strings.Cut(finish, " ")
	return `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2" xmlns:wpml="http://www.dji.com/wpmz/1.0.2"><Document><wpml:missionConfig>` +
		"<wpml:finishAction>" + action + "</wpml:finishAction>" + inLatLon.Replace(settings) + "</wpml:missionConfig><Folder>" +
		atPlaces.Replace(strings.Join(folders, "</Folder><Folder>")) + "</Folder></Document></kml>"
}

// waylineOf returns a placemark on a line of its own for each word, such as B0 for the place B with the index 0.
func waylineOf(waypoints string) (text string) {
	for word := range strings.FieldsSeq(waypoints) {
		text += fmt.Sprintf("\n<Placemark><Point><coordinates> @%s </coordinates></Point>", word[:1])
		if len(word) > 1 {
			text += "<wpml:index>" + word[1:] + "</wpml:index>"
		}
		text += "</Placemark>"
	}
	return text
}

const (
	mappedArea = "<Placemark><Polygon><outerBoundaryIs><LinearRing><coordinates>@A @C @D @A</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>"
	takeOffAtA = " <wpml:takeOffRefPoint>@A,400</wpml:takeOffRefPoint>"
)

func djiMission(waylines, template string) folder {
	return folder{}.with("wpmz/template.kml", template, "wpmz/waylines.wpml", waylines)
}

func TestADJIMissionIsItsWaylines(t *testing.T) {
	waylines, area := inWPML("noAction", waylineOf("C1 B0 D10")), inWPML("noAction", mappedArea)
	mission := djiMission(waylines, area)
	for _, form := range []string{
		mission.zipped(t), waylines, strings.Replace(waylines, "www.dji.com/wpmz/1.0.2", "www.uav.com/wpmz/1.0.6", 1),
		strings.ReplaceAll(waylines, "wpml", "ns1"), inWPML("autoLand", waylineOf("B C D")),
		djiMission(waylines, inWPML("noAction")).zipped(t), djiMission(waylines, "").zipped(t), djiMission("", waylines).zipped(t),
		mission.with("doc.kml", kmlRoute).zipped(t), kmz(t, `Job\WPMZ\Template.kml`, area, `Job\WPMZ\Waylines.wpml`, waylines),
		kmz(t, "job.kmz", mission.zipped(t)),
	} {
		for _, join := range []bool{false, true} {
			require.Equal(t, "BC CD", legsOf(folder{"m": form}.mustLoad(t, "m", "table", files.Options{Join: join}).Problem.Network), form)
		}
	}
	// As sites, it is what was drawn.
	sites := folder{"m": mission.zipped(t)}.mustLoad(t, "m", "m", files.Options{}).Problem.Sites
	require.Len(t, sites, 1)
	require.NotNil(t, sites[0].Region)

	two := folder{"m": kmz(t, "a/wpmz/waylines.wpml", waylines, "a/wpmz/template.kml", area, "b/wpmz/waylines.wpml", inWPML("noAction", waylineOf("A B")))}
	_, err := two.load("m", "table", files.Options{})
	require.ErrorContains(t, err, "could all be the network")
	require.Equal(t, "AB", legsOf(two.mustLoad(t, "m", "table", files.Options{NetworkLayer: "b/wpmz"}).Problem.Network))
}

func TestADJIMissionHasItsWayOutAndBack(t *testing.T) {
	turning := func(mode, straight string) string {
		return strings.Replace(waylineOf("B C D"), "</Placemark>", "<wpml:waypointTurnParam><wpml:waypointTurnMode>"+mode+
			"</wpml:waypointTurnMode></wpml:waypointTurnParam><wpml:useStraightLine>"+straight+"</wpml:useStraightLine></Placemark>", 1)
	}
	line := waylineOf("B C D")
	for _, c := range []struct{ legs, notes, waylines, template string }{
		{"BC CD DB", "flight to its first waypoint is not in the route$", inWPML("gotoFirstWaypoint", line), ""},
		{"BC CD", "home from its last are not in the route$", inWPML("goHome", line), inWPML("goHome <wpml:takeOffRefPoint>0,0,0</wpml:takeOffRefPoint>")},
		{"AB BC CD DA", "reference take-off point", inWPML("goHome", line), inWPML("goHome"+takeOffAtA, mappedArea)},
		{"AB BC CD", "reference take-off point", inWPML("autoLand"+takeOffAtA, line), ""},
		{"BC CD", `finishAction, "circle", is not known`, inWPML("circle", line), ""},
		{"AB CD", "each of its 2 waylines", inWPML("noAction", waylineOf("A0 B1"), waylineOf("C0 D1")), ""},
		{"BC CD", "through 1 waypoint, without the curves", inWPML("noAction", turning("toPointAndPassWithContinuityCurvature", "0")), ""},
		{"BC CD", "through 3 waypoints", inWPML("noAction", "<wpml:globalWaypointTurnMode>coordinateTurn</wpml:globalWaypointTurnMode>"+line), ""},
		{"BC CD", "not in the route$", inWPML("noAction", turning("toPointAndStopWithContinuityCurvature", "1")), ""},
	} {
		legs, notes := flightOf(t, djiMission(c.waylines, c.template).zipped(t))
		require.Equal(t, c.legs, legs)
		require.Regexp(t, c.notes, notes)
	}
}

func TestAFaultyDJIMissionIsRefused(t *testing.T) {
	for want, text := range map[string]string{
		`template.kml.*not its flight`:                  djiMission("", inWPML("goHome", mappedArea)).zipped(t),
		`m: line 1: this is the area`:                   inWPML("goHome", mappedArea),
		`has no waypoints`:                              inWPML("goHome"),
		`line 4: the index 1 is repeated from line 2`:   inWPML("goHome", waylineOf("A1 B0 C1")),
		`line 3: the waypoint has no index`:             inWPML("goHome", waylineOf("A1 B")),
		`line 2: the index "x"`:                         inWPML("goHome", waylineOf("Ax")),
		`line 2: the coordinates "@X"`:                  inWPML("goHome", waylineOf("X")),
		`no coordinates`:                                inWPML("goHome", "<Placemark/>"),
		`waylines.wpml.*template.kml beside it: line 1`: djiMission(inWPML("goHome", waylineOf("A")), "<kml><Document>").zipped(t),
	} {
		_, err := folder{"m": text}.load("m", "table", files.Options{})
		require.Regexp(t, want, err)
	}
}

func TestASharedDJIMission(t *testing.T) {
	waylines := readShared(t, "airspace", "dji", "wpmz", "waylines.wpml")
	for _, form := range []string{waylines, djiMission(waylines, readShared(t, "airspace", "dji", "wpmz", "template.kml")).zipped(t)} {
		network := folder{"m": form, "site": "lon,lat\n-106.618,34.987"}.mustLoad(t, "m", "site", files.Options{}).Problem.Network
		require.Len(t, network.Edges, strings.Count(waylines, "<Placemark>")-1)
		require.InDeltaSlice(t, []float64{-106.6182216, 34.9876281}, []float64(network.Vertices[0]), 1e-7)
	}
}

func FuzzWPML(f *testing.F) {
	fuzzLoad(f, inWPML("goHome"+takeOffAtA, waylineOf("B1 C0"), waylineOf("D")), inWPML("noAction", mappedArea))
}

func TestKMLThatOnlyDeclaresWPMLIsPlainKML(t *testing.T) {
	const text = `<kml xmlns="http://www.opengis.net/kml/2.2" xmlns:wpml="http://www.dji.com/wpmz/1.0.2"><Placemark>
		<LineString><coordinates>8.5,47.35 8.54,47.37</coordinates></LineString></Placemark></kml>`
	require.Len(t, mustLoad(t, text, table, within2km).Problem.Network.Edges, 1)
}
