package files_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
)

// cupWaypoints lie at the places A to D, and one between. Grass, Field and Paved can be landed on.
const cupWaypoints = `name,code,country,lat,lon,elev,style,rwdir,rwlen,freq,desc
"Grass",A,CH,4721.000N,00830.000E,420.0m,2,070,600m,123.500,"Home, by the river"
"Peak",B,CH,4721.600N,00831.200E,1500ft,7,,,,
"Field",C,CH,4722.200N,00832.400E,420.0m,3,,,,
"Paved",D,CH,4721.000N,00833.600E,420.0m,5
"Unknown",E,CH,4721.000N,00831.000E,420.0m,,,,,
`

func withTasks(lines ...string) string {
	return cupWaypoints + "-----Related Tasks-----\n" + strings.Join(lines, "\n") + "\n"
}

// lettersOf names the legs of a network by the places A to D that their ends lie at, but for rounding.
func lettersOf(in files.Input) string {
	for _, p := range in.Problem.Network.Vertices {
		p[0] = math.Round(p[0]*1e9) / 1e9
	}
	return legsOf(in.Problem.Network)
}

func TestOnlyWaypointsThatCanBeLandedOnAreSites(t *testing.T) {
	tasks := withTasks(`"Loop","Grass","Peak","Grass"`, "Options,NoStart=11:00:00", "ObsZone=0,Style=2,R1=400m")
	for _, form := range []string{
		cupWaypoints, tasks, withTasks(), strings.ReplaceAll(tasks, "\n", "\r\n"), strings.ReplaceAll(tasks, "\n", "\r"),
		strings.ReplaceAll(tasks, ",", ";"), "* A remark\n" + strings.Replace(tasks, "\n", "\n*\"Closed\",X,CH,4721.000N,00830.000E,420.0m,2\n", 1),
		strings.Replace(tasks, "name,code,country,lat,lon,elev,style", "Title,Code,Country,Latitude,Longitude,Elevation,Style", 1),
		kmz(t, "POINTS.CUP", tasks), kmz(t, "pics/a.jpg", "\xff\xd8") + kmz(t, "POINTS.CUP", tasks), // the last is a .cupx
	} {
		in := folder{"c": form}.mustLoad(t, "route", "c", files.Options{})
		require.Equal(t, []string{"A", "C", "D"}, idsOf(in), form)
		require.InDeltaSlice(t, []float64{8.54, 47.37}, []float64(in.Problem.Sites[1].Center), 1e-12)
		require.Regexp(t, "skipped 1 waypoint that cannot be landed on.*skipped 1 waypoint whose style is empty", in.Notes)
	}
	// Another table may have a column of styles too.
	roofs := "name,lat,lon,style\nSchool,47.35,8.5,flat\nDepot,47.36,8.52,7\n"
	require.Len(t, folder{"c": roofs}.mustLoad(t, "route", "c", files.Options{}).Problem.Sites, 2)

	_, err := folder{"c": "lat,lon,style\n4721.000N,00830.000E,7\n"}.load("route", "c", files.Options{})
	require.ErrorContains(t, err, "c: none of its waypoints can be landed on")
}

func TestTasksAreRoutes(t *testing.T) {
	for want, text := range map[string]string{
		"AB BC CA":     withTasks(`"Triangle","Grass","Grass","Peak","Field","Grass","Grass"`, "Options", "obszone=0,Style=2"),
		"AB CD":        withTasks(`,"???","Grass","Peak","???",`, "* A remark", "", `"Options day","",Field,Paved,""`),
		"AD DC":        withTasks(`"Own point","Grass","Peak","Field"`, `Point=1,"Peak",P,,4721.000N,00833.600E,0.0m,1`),
		"AB BC CD AC":  withTasks(`"Two starts","Grass","Peak","Field","Paved"`, "STARTS=Peak,Grass"),
		"AB BD":        strings.ReplaceAll(withTasks(`x,Grass,Peak,Paved`), ",", ";"),
		"AA BB CC DD ": withTasks("* none"), // with no task, all five points
	} {
		require.Equal(t, want, lettersOf(folder{"c": text}.mustLoad(t, "c", "c", files.Options{})), text)
	}
	_, notes := flightOf(t, withTasks("x,Grass,Peak", "Options,RandomOrder=True", "ObsZone=0,R1=20km"))
	require.Regexp(t, `(?s)its 1 task.*observation zones.*any order`, notes)

	for want, text := range map[string]string{
		`c: the task on line 8: no waypoint is named "Lake"`: withTasks("x,Grass,Lake"),
		`several waypoints are named "Peak"`:                 strings.Replace(withTasks("x,Grass,Peak"), "Unknown", "Peak", 1),
		`no column of names`:                                 strings.Replace(withTasks("x,Grass,Peak"), "name", "other", 1),
		`line 8: no task comes before it`:                    withTasks("STARTS=Peak"),
		`line 9: .* does not have "Lake" as its point 1`:     withTasks("x,Grass,Peak", "Point=1,Lake,,,4721.000N,00833.600E"),
		`line 9: "00833.600E" is not degrees and minutes`:    withTasks("x,Grass,Peak", "Point=1,Peak,,,00833.600E,4721.000N"),
		`line 9: "-1" is not the number`:                     withTasks("x,Grass,Peak", "Point=-1"),
		`line 9: the point lacks`:                            withTasks("x,Grass,Peak", "Point=1,Peak"),
	} {
		_, err := folder{"c": text}.load("c", "table", files.Options{})
		require.Regexp(t, want, err)
	}
}

func FuzzCUP(f *testing.F) {
	fuzzLoad(f, withTasks("x,???,Grass,Own,Field", "Options", "STARTS=Peak", "Point=2,Own,,,4721.000N,00833.600E", "* A remark"))
}
