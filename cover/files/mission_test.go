package files_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/testkit"
)

// here is the parameters of a command without a place.
const here = " 0,0,0,0,0,0,50"

// commandOf parts an item such as "16 @B" or "177 1,3" into its command and its parameters.
func commandOf(item string) (command, params string) {
	command, params, _ = strings.Cut(item, " ")
	if strings.HasPrefix(params, "@") {
		params = "0,0,0,null," + params + ",50"
	}
	return command, inLatLon.Replace(params)
}

// missionOf returns a plan whose launch point is A, with the rally points B and D. An item is JSON, or as for commandOf.
func missionOf(items ...string) string {
	var list []string
	for i, item := range items {
		if item[0] != '{' {
			command, params := commandOf(item)
			item = fmt.Sprintf(`{"type": "SimpleItem", "doJumpId": %d, "frame": 3, "command": %s, "params": [%s]}`, i+1, command, params)
		}
		list = append(list, item)
	}
	return inLatLon.Replace(`{"fileType": "Plan", "mission": {"plannedHomePosition": [@A,400], "items": [` + strings.Join(list, ",") +
		`]}, "rallyPoints": {"points": [[@B,50], [@D,50]]}}`)
}

// waypointsOf returns a file of Mission Planner whose launch point is A. Item i is on line i + 2.
func waypointsOf(items ...string) string {
	text := "QGC WPL 110\n"
	for i, item := range append([]string{"16 @A"}, items...) {
		command, params := commandOf(item)
		params += strings.Repeat(",0", 6-strings.Count(params, ","))
		text += strings.NewReplacer(",", "\t", "null", "nan").Replace(fmt.Sprintf("%d,0,3,%s,%s,1\n", i, command, params))
	}
	return text
}

// flightOf returns the legs of a file's route, and its notes.
func flightOf(t *testing.T, text string) (legs, notes string) {
	t.Helper()
	in := folder{"m": text, "site": "lon,lat\n8.5,47.35"}.mustLoad(t, "m", "site", files.Options{})
	return legsOf(in.Problem.Network), strings.Join(in.Notes, "\n")
}

func TestAMissionIsTheLegsThatMayBeFlown(t *testing.T) {
	for _, c := range []struct{ what, want, items string }{
		{"a region of interest", "BC", "16 @B; 195 @D; 201 @D; 16 @C"},
		{"one place", "BB", "16 @B"},
		{"a round trip", "AB BC CA", "22" + here + "; 16 @B; 19 @C; 20" + here},
		{"an orbit and a figure of eight", "BC CD DA", "16 @B; 34 @C; 35 @D; 16 @A"},
		{"other ways to a place", "BC CD DA", "16 @B; 192 @C; 30001 @D; 31000 @A"},
		{"a jump", "BC CD DB DA", "178" + here + "; 16 @B; 16 @C; 16 @D; 177 1,3; 21 @A"},
		{"a jump to a tag", "BC CD DB DA", "600 7; 16 @B; 600 8; 16 @C; 16 @D; 601 7,2; 21 @A"},
		{"a tag that is not the number of an item", "BC CD DB", "600 3; 16 @B; 16 @C; 600 3; 16 @D; 601 3,2"},
		{"a jump that is never taken", "BC CD", "16 @B; 16 @C; 16 @D; 177 1,0"},
		{"a jump that is always taken", "BC CD DB AA", "16 @B; 16 @C; 16 @D; 177 1,-1; 21 @A"},
		{"a jump to a jump", "BD BC BA AD AC CD", "16 @B; 177 4,1; 16 @A; 177 6,1; 16 @C; 16 @D"},
		{"a jump to a return", "BA BC CA", "16 @B; 177 4,1; 16 @C; 20" + here},
		{"jumps in a ring", "BB", "16 @B; 177 3,-1; 177 2,-1"},
		{"a new home", "BC CD", "179 @D; 16 @B; 16 @C; 20" + here},
		{"a new home before the take-off", "AB BD", "179 @D; 22" + here + "; 16 @B; 20" + here},
		{"a route after the return", "BA CD", "16 @B; 20" + here + "; 16 @C; 21 @D"},
		{"two landing sequences", "AB CD", "189 0; 16 @A; 21 @B; 189 @A; 16 @C; 21 @D"},
		{"a landing sequence of one place", "AB DD", "16 @A; 85 @B; 188 0; 85 @D"},
		{"a jump to a landing", "AB CD", "16 @A; 16 @B; 177 4,1; 21" + here + "; 189 0; 16 @C; 21 @D"},
		{"a stop on the way", "AB BC CD", "22" + here + "; 21 @B; 22" + here + "; 189 0; 16 @C; 21 @D"},
	} {
		items := strings.Split(c.items, "; ")
		for _, text := range []string{missionOf(items...), waypointsOf(items...)} {
			legs, _ := flightOf(t, text)
			require.ElementsMatch(t, strings.Fields(c.want), strings.Fields(legs), "%s in %s", c.what, text)
		}
	}
}

func TestAPlanSpellsOutItsPatterns(t *testing.T) {
	const (
		survey  = `{"complexItemType": "survey", "polygon": [[@A]], "TransectStyleComplexItem": {"Items": [{"command": 16, "params": [0,0,0,0,@C,9]}, {"command": 206, "params": [9]}, {"command": 16, "params": [0,0,0,0,@D,9]}]}}`
		outline = `{"complexItemType": "CorridorScan", "TransectStyleComplexItem": {"VisualTransectPoints": [[@D], [@C]]}}`
		landing = `{"complexItemType": "fwLandingPattern", "landingApproachCoordinate": [@D,40], "landCoordinate": [@A,0], "loiterRadius": 75}`
		other   = `{"complexItemType": "vtolLandingPattern", "loiterCoordinate": [@C,40], "landCoordinate": [@B,0], "useLoiterToAlt": false}`
	)
	for want, plan := range map[string]string{
		"AB BC CD": missionOf("84 @B", survey, "21 0,0,0,0,null,null,0"),
		"BD DC":    missionOf("16 @B", outline),
		"BD DA":    missionOf(`{"command": 16, "coordinate": [@B,50], "params": [0,0,0,0]}`, landing),
		"BD DA CB": missionOf("16 @B", landing, other),
	} {
		legs, _ := flightOf(t, plan)
		require.Equal(t, want, legs)
	}
	_, notes := flightOf(t, missionOf("16 @B", landing, other))
	require.Regexp(t, `(?s)1 further landing sequence.*1 loiter.*75 m`, notes)
}

func TestWhatARouteLeavesOutIsNoted(t *testing.T) {
	for want, items := range map[string]string{
		`^$`: "22 @A; 178 1,9; 206 5; 16 @B; 21 @C",
		`2 loiter or spline points.* radius of 120 m$`:                           "22 @A; 34 -120,5,0,0,@B,50; 18 2,0,80,0,@C,50; 21 @D",
		`3 commands that may move .*42702 \(NAV_SCRIPT_TIME\) at .*, command 7 `: "22 @A; 42702 1; 7 @D; 42702 2; 21 @B",
		`190 \(DO_RALLY_LAND\)`:          "22 @A; 16 @B; 190 30",
		`does not start with a take-off`: "16 @B; 21 @C",
		`ends without a landing`:         "22 @A; 16 @B",
		`1 further landing sequence`:     "22 @A; 16 @B; 20 0; 189 0; 16 @C; 21 @D",
	} {
		for _, write := range []func(...string) string{missionOf, waypointsOf} {
			_, notes := flightOf(t, write(strings.Split(items, "; ")...))
			require.Regexp(t, want, notes)
		}
	}
	roundTrip := []string{"22" + here, "16 @B", "16 @C", "16 @D", "20" + here}
	for want, text := range map[string]string{
		`may return to a rally point`: missionOf(roundTrip...),
		`rally point instead`:         waypointsOf(append(roundTrip, "5100 @D")...),
		`^$`:                          waypointsOf(roundTrip...),
		`^m: .*ArduPilot may head`:    waypointsOf("22 @B", "21 @C"),
		`ArduPilot may head`:          strings.Replace(missionOf("22 @B", "21 @C"), `"items"`, `"firmwareType": 3, "items"`, 1),
		`no home position`:            strings.Replace(missionOf(roundTrip...), "plannedHomePosition", "other", 1),
		`command 16 .* at item 2`:     missionOf("16 @B", `{"command": 16, "frame": 1, "params": [0,0,0,0,0,0,5]}`),
	} {
		_, notes := flightOf(t, text)
		require.Regexp(t, want, notes)
	}
}

// These are all the commands that MAVLink's common set marks as destinations.
func TestNoDestinationIsDroppedInSilence(t *testing.T) {
	for _, command := range []int{16, 17, 18, 19, 21, 22, 23, 24, 30, 31, 34, 35, 36, 81, 82, 84, 85, 94, 192, 252, 30001, 31000, 31004} {
		in, err := folder{"m": missionOf("22 @A", fmt.Sprint(command, " @C"), "21 @B")}.load("m", "table", files.Options{})
		if err != nil {
			require.ErrorContains(t, err, "item 2: its place is in a local frame")
		} else if legsOf(in.Problem.Network) != "AC CB" {
			require.Regexp(t, fmt.Sprintf(`may move the vehicle.*command %d\b`, command), in.Notes)
		}
	}
}

// flyAtRandom runs a mission of waypoints and jumps as an autopilot might, and returns the legs that it flies.
func flyAtRandom(t *rapid.T, items []string) (legs []string) {
	at, random := "", testkit.Random(t)
	for i, turns := 0, 0; i < len(items) && turns < 200; turns++ {
		var target, repeats int
		if _, err := fmt.Sscanf(items[i], "177 %d,%d", &target, &repeats); err != nil {
			to := strings.TrimPrefix(items[i], "16 @")
			if at != "" && at != to {
				legs = append(legs, at+to)
			}
			at = to
		}
		i++
		if repeats < 0 || repeats > 0 && random.IntN(2) == 0 {
			i = target - 1
		}
	}
	return legs
}

func TestEveryLegThatJumpsCanLeadToIsInTheRoute(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		items := make([]string, rapid.IntRange(2, 9).Draw(t, "items"))
		for i := range items {
			items[i] = "16 @" + rapid.SampledFrom([]string{"A", "B", "C", "D"}).Draw(t, "place")
			if i > 0 && rapid.Bool().Draw(t, "jumps") {
				items[i] = fmt.Sprintf("177 %d,%d", rapid.IntRange(1, len(items)).Draw(t, "target"), rapid.IntRange(-1, 2).Draw(t, "repeats"))
			}
		}
		in, err := folder{"m": waypointsOf(items...)}.load("m", "table", files.Options{})
		require.NoError(t, err)
		legs := legsOf(in.Problem.Network)
		for _, leg := range flyAtRandom(t, items) {
			require.True(t, strings.Contains(legs, leg) || strings.Contains(legs, leg[1:]+leg[:1]), "%s is not among %s", leg, legs)
		}
	})
}

func TestRallyPointsAreSites(t *testing.T) {
	for _, text := range []string{missionOf(`{"complexItemType": "StructureScan"}`), waypointsOf("5100 @B", "16 @C", "5100 @D")} {
		sites := folder{"m": text}.mustLoad(t, "route", "m", files.Options{}).Problem.Sites
		require.Len(t, sites, 2)
		require.Equal(t, []float64{8.56, 47.35}, []float64(sites[1].Center))
	}
}

func TestEveryWayToSaveAWaypointFileGivesItsRoute(t *testing.T) {
	text := waypointsOf("22"+here, "16 @B", "21 @C")
	_, body, _ := strings.Cut(text, "\n")
	_, withoutHome, _ := strings.Cut(waypointsOf("16 @A", "16 @B", "21 @C"), "\n")
	for _, form := range []string{
		"\ufeff" + strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), strings.ReplaceAll(text, "\t", "  "),
		strings.ReplaceAll(text, "\t", ","), strings.ReplaceAll(text, ".", ","), strings.NewReplacer("\t", ";", ".", ",").Replace(text),
		"QGC WPL 110\n# home\n\n" + strings.ReplaceAll(body, "\n", " # a remark\n"), "QGC WPL 120\n" + withoutHome,
		"QGC WPL 110\n0 1 0 0 0 0 0 0 0 0 0 1\n" + withoutHome, kmz(t, "a.waypoints", text), kmz(t, "a.txt", text, "readme.txt", "A mission"),
	} {
		legs, _ := flightOf(t, form)
		require.Equal(t, "AB BC", legs, form)
	}
}

func TestAFaultyMissionIsRefused(t *testing.T) {
	var chain []string // every jump may lead through all the others
	for i := range 2100 {
		chain = append(chain, fmt.Sprintf("177 %d,1", i+2))
	}
	for want, text := range map[string]string{
		`m: item 2: .*"StructureScan"`:             missionOf("16 @B", `{"complexItemType": "StructureScan", "polygon": [[@A]]}`),
		`item 1: .*local frame`:                    missionOf(`{"command": 16, "frame": 1, "params": [0,0,0,0,5,5,5]}`),
		`item 1: .*frame 15, which is not`:         missionOf(`{"command": 16, "frame": 15, "params": [0,0,0,0,5,5,5]}`),
		`item 1: the latitude is`:                  missionOf("16 0,0"),
		`item 2: it jumps to item 7`:               missionOf("16 @B", "177 7,1"),
		`item 2: it jumps to tag 1`:                missionOf("16 @B", "601 1,1"),
		`item 2: the target of the jump`:           missionOf("16 @B", "177 1e30,1"),
		`item 1: the tag is not`:                   missionOf("600 null", "16 @B"),
		`no waypoints$`:                            missionOf("178" + here),
		`no rally points`:                          strings.Replace(missionOf("16 @B"), "rallyPoints", "other", 1),
		`limit of 2000000 items that are`:          waypointsOf(append([]string{"16 @B"}, chain...)...),
		`m: line 3: the latitude is "north"`:       waypointsOf("16 0,0,0,0,north,8,0"),
		`line 3: only one of the latitude`:         waypointsOf("16 0,0,0,0,null,8,0"),
		`line 3: the command is 1.5`:               waypointsOf("1.5 @B"),
		`line 3: it has 3 values`:                  waypointsOf() + "1 0 3",
		`line 3: it has more than`:                 waypointsOf() + strings.Repeat("1 ", 13),
		`version 100`:                              "QGC WPL 100\n",
		`a geofence, which Options.NoFly reads`:    waypointsOf("5004 100,0,0,0,@B,0"),
		`rally points, which can be read as sites`: waypointsOf("5100 @B"),
	} {
		_, err := folder{"m": text}.load("m", "m", files.Options{})
		require.Regexp(t, want, err)
	}
}

func FuzzMission(f *testing.F) {
	fuzzLoad(f, missionOf("22 @B", "177 1,-1", `{"complexItemType": "survey", "TransectStyleComplexItem": {"VisualTransectPoints": [[@D]]}}`, "20 0"))
}

func FuzzWaypointFile(f *testing.F) {
	fuzzLoad(f, waypointsOf("22 @B", "600 1", "34 @C", "601 1,2", "21 @D", "189 0", "179 @C", "20 0", "5100 @B"))
}
