package main

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// These tests hold the flags and keys of the release b81f1f1. Add to them, and take nothing out.

// releasedInstance has every key of version 1. Only moved sites cover it twice.
const releasedInstance = `{"version": 1, "geographic": false, "times": 2, "skip_uncoverable": false, "movable": true, "max_piece_length": 1,
	"vertices": [[0, 0], [4, 0]], "edges": [[0, 1]], "sites": [
	{"id": "box", "center": [1, 2], "radius": 1.1, "cost": 2, "box": {"min": [0, 0], "max": [2, 2]}},
	{"id": "polygon", "center": [3, 2], "radius": 1.1, "cost": 4, "polygon": [[[2, 0], [4, 0], [4, 3], [2, 3], [2, 0]]]},
	{"id": "plain", "center": [2, 0], "radius": 3},
	{"id": "kept", "center": [9, 9], "radius": 1, "cost": 8, "use": "keep"},
	{"id": "excluded", "center": [2, 0], "radius": 3, "cost": 0, "use": "exclude"}]}`

// releasedPlan has every key of version 1, as the release wrote them.
const releasedPlan = `{"version": 1, "status": "optimal", "cost": 2, "bound": 2,
	"sites": [{"id": "a", "index": 0, "center": [0, 0], "radius": 3, "cost": 2, "covers": 3, "covers_alone": 3}],
	"length": 4, "uncovered_length": 1,
	"uncovered": [{"length": 1, "farthest": [4, 0], "nearest": 0, "radius": 4, "path": [[3, 0], [4, 0]]}],
	"methods": ["pipeline"], "stages": [{"name": "model", "rows": 1, "columns": 1, "seconds": 0.1}], "nodes": 0, "seconds": 0.1}`

var releasedFiles = map[string]string{
	"all.json": releasedInstance, "plan.json": releasedPlan,
	"part.json":  `{"skip_uncoverable": true, "vertices": [[0, 0], [4, 0]], "edges": [[0, 1]], "sites": [{"id": "a", "center": [0, 0], "radius": 3, "cost": 2}]}`,
	"earth.json": `{"geographic": true, "vertices": [[0, 0], [1, 0]], "edges": [[0, 1]], "sites": [{"center": [0, 0], "radius": 112000}]}`,
	"line.csv":   "wkt\n\"LINESTRING (0 0, 400 0)\"\n",
	"table.csv":  "tag,p,q,far,fee,shape\n\xe8a,200,0,0.3,7,POINT (201 0)\nb,100,0,0.5,9,POINT (101 0)\nc,300,0,0.5,20,POINT (301 0)\n",
}

func TestReleasedFlagsKeepTheirMeaning(t *testing.T) {
	inFolderWith(t, releasedFiles)
	const (
		table = " --network line.csv --sites table.csv --crs planar --crs-unit m --id-column tag --encoding windows-1250"
		xy    = table + " --lon-column p --lat-column q --radius-column far --radius-unit km --cost-column fee"
		wkt   = table + " --wkt-column shape --radius 150m --cost 3 --skip-uncoverable --times 2 --keep b --exclude c"
		moved = " all.json --movable --max-piece-length 2"
	)
	for _, c := range [][2]string{
		{"solve" + xy + " --out xy.json", `(?s)cost 7\..*ča +200, 0 +300 m`},
		{"verify --plan xy.json" + xy, "^Valid"},
		{"export" + xy, `z0__a cost 7\n`},
		{"solve" + wkt + " --out wkt.json", `(?s)2 of 3 sites, cost 6\..*201, 0 +150 m.*Uncoverable`},
		{"verify --plan wkt.json" + wkt, "^Valid"},
		{"export --format lp" + wkt, `(?s)^Minimize.*\+ 3 z1_b.*>= 2`},
		{"solve" + moved + " --method placements --out moved.json", "cost 15"},
		{"solve" + moved + " --method outer --time-limit 10m --threads 1 --gap 0", "(?s)cost 15.*by outer"},
		{"verify --plan moved.json" + moved, "^Valid"},
		{"export --format mps --reduced" + moved, "(?s)^NAME.*ROWS.*ENDATA"},
		{"solve part.json --method pipeline --json --plot a.svg --plot a.png --time-limit 600", `"stages"`},
		{"export part.json --out a.lp", "^$"},
		{"gen --sites 7 --vertices 4 --seed 2 --costs noisy --min-radius 2 --max-radius 2 --box 0.1 --out gen.json", "^$"},
		{"solve gen.json", `(?s)1 of 7 sites.* 2 +\d`},
		{"gen --sites 3 --costs area --min-radius 2 --max-radius 2", `"radius":2,"cost":4`},
		{"--help", "solve"},
		{"solve -h", "--radius"},
	} {
		expect(t, exitOK, c[0], c[1])
	}
	for path, start := range map[string]string{"a.svg": "<?xml", "a.png": "\x89PNG", "a.lp": "Minimize"} {
		require.True(t, strings.HasPrefix(contents(t, path), start), path)
	}
}

func TestReleasedInstancesAndPlansOpen(t *testing.T) {
	inFolderWith(t, releasedFiles)
	stdout, stderr := call(t.Context(), t, exitOK, "solve all.json")
	require.Contains(t, stdout, "4 of 5 sites, cost 15")
	require.Empty(t, stderr, "a key plays no part")
	expect(t, exitOK, "solve earth.json", "Network: 111.2 km")
	expect(t, exitOK, "verify part.json --plan plan.json", "^Valid")
}

// keysOf lists the paths to a document's values, each with its kind unless that is a number.
func keysOf(t *testing.T, text string) []string {
	found := map[string]bool{}
	var walk func(path string, raw json.RawMessage)
	walk = func(path string, raw json.RawMessage) {
		switch raw[0] {
		case '{':
			var members map[string]json.RawMessage
			require.NoError(t, json.Unmarshal(raw, &members))
			for key, member := range members {
				walk(path+"."+key, member)
			}
		case '[':
			var items []json.RawMessage
			require.NoError(t, json.Unmarshal(raw, &items))
			for _, item := range items {
				walk(path+"[]", item)
			}
		case '"':
			found[path+" text"] = true
		case 'n', 't', 'f':
			found[path+" "+string(raw)] = true
		default:
			found[path] = true
		}
	}
	walk("", json.RawMessage(text))
	return slices.Sorted(maps.Keys(found))
}

func TestReleasedKeysAreWritten(t *testing.T) {
	inFolderWith(t, releasedFiles)
	plan, _ := call(t.Context(), t, exitOK, "solve part.json --method pipeline --json --out a.geojson --out a.csv")
	require.Subset(t, keysOf(t, plan), keysOf(t, releasedPlan))
	require.Regexp(t, `"version": 1,\s+"status": "optimal",\s+"cost": 2,\s+"bound": 2,`, plan)
	require.Subset(t, keysOf(t, contents(t, "a.geojson")), keysOf(t, `{"type": "", "features": [
		{"type": "", "geometry": {"type": "", "coordinates": [0]}, "properties": {"kind": "", "id": "", "radius": 0, "cost": 0, "covers": 0, "covers_alone": 0}},
		{"geometry": {"coordinates": [[0]]}, "properties": {"length": 0, "nearest": "", "radius_needed": 0}}]}`))
	require.Regexp(t, `(?s)"kind":"site".*"kind":"uncovered"`, contents(t, "a.geojson"))
	require.Regexp(t, `^id,x,y,radius,cost,covers,covers_alone\b.*\na,0,0,3,2,3`, contents(t, "a.csv"))

	expect(t, exitOK, "solve earth.json --out a.csv", "Optimal")
	require.Regexp(t, `^id,longitude,latitude,radius,cost,covers,covers_alone\b`, contents(t, "a.csv"))
	expect(t, exitOK, "solve --network line.csv --sites table.csv --crs EPSG:27700 --wkt-column shape --radius 1km --out a.geojson", "Optimal")
	require.Contains(t, contents(t, "a.geojson"), `"crs": {"type":"name","properties":{"name":"urn:ogc:def:crs:EPSG::27700"}}`)

	instance, _ := call(t.Context(), t, exitOK, "gen --sites 5 --box 0.1")
	require.Subset(t, keysOf(t, instance), keysOf(t, `{"version": 1, "vertices": [[0]], "edges": [[0]],
		"sites": [{"id": "", "center": [0], "radius": 0, "cost": 0, "box": {"min": [0], "max": [0]}}]}`))
}
