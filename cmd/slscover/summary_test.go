package main

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
)

// In this instance, a and b can share the edge once it is cut in its middle.
const shareable = `{"vertices": [[0, 0], [4, 0]], "edges": [[0, 1]], "sites": [
	{"id": "a", "center": [1, 2], "radius": 1.1, "box": {"min": [0, 0], "max": [2, 2]}},
	{"id": "b", "center": [3, 2], "radius": 1.1, "box": {"min": [2, 0], "max": [4, 2]}},
	{"id": "c", "center": [2, 0], "radius": 3, "cost": 5}]}`

func TestTheOutcomeIsTrueWithNothingBesideIt(t *testing.T) {
	inFolderWith(t, map[string]string{"a.json": shareable})
	const whole, finer = "the least for a plan that covers each piece of an edge whole from one site.", " Finer pieces may allow a cheaper plan."
	for flags, want := range map[string]string{
		"":                               "Optimal: 1 of 3 sites, cost 5. No plan is cheaper.",
		"--movable":                      "Optimal for these pieces: 1 of 3 sites, cost 5, " + whole + finer,
		"--movable --max-piece-length 2": "Optimal for these pieces: 2 of 3 sites, cost 2, " + whole + finer,
		"--movable --exclude a,b":        "Optimal: 1 of 3 sites, cost 5. No plan that lacks the 2 excluded sites is cheaper.",
		"--keep a --exclude b":           "Optimal: 2 of 3 sites, cost 6. No plan that has the 1 kept site and lacks the 1 excluded site is cheaper.",
		"--skip-uncoverable --radius 1":  "Optimal: 1 of 3 sites, cost 5. No plan that covers as much is cheaper.",
		"--times 2 --radius 9":           "Optimal: 2 of 3 sites, cost 2. No plan that covers each point 2 times is cheaper.",
		"--times 2":                      "Infeasible: no plan covers the whole network 2 times.",
		"--exclude c":                    "Infeasible: no plan without the 1 excluded site covers the whole network.",
		"--exclude c --movable": "Infeasible for these pieces: no plan without the 1 excluded site covers each piece of an edge whole from one site. " +
			"Finer pieces may allow one.",
	} {
		status := exitOK
		if strings.HasPrefix(want, "Infeasible") {
			status = exitNoPlan
		}
		stdout, _ := call(t.Context(), t, status, "solve a.json "+flags)
		require.Equal(t, want, strings.Split(stdout, "\n")[3], flags)
	}
	expect(t, exitOK, "gen --sites 40 --box 0.05 --out b.json", "^$")
	expect(t, exitOK, "solve b.json --movable --gap 0.9", "Feasible for these pieces: .* No plan that covers each piece .* costs less than")
	expect(t, exitOK, "solve a.json --skip-uncoverable --radius 1 --out plan.json", "outside the stretches below")
	expect(t, exitOK, "verify a.json --skip-uncoverable --radius 1 --plan plan.json", "^Valid: .* as far as the candidates reach.* cheaper one exists is not checked.\n$")
}

func TestNoControlCharacterReachesTheTerminal(t *testing.T) {
	const csi = "\u009b31m"
	inFolderWith(t, map[string]string{
		"a.kml": "<kml><a" + csi + "></a></kml>", "plan" + csi: `{"status": "stopped", "cost": 0, "sites": []}`,
		"a" + csi: strings.Replace(shareable, `"id": "c"`, `"id": "\u001b[2J\u009b\u007f", "\u001b]0;": 1`, 1),
	})
	for line, status := range map[string]int{
		"solve --network a.kml --sites a.kml": exitBadInput, "solve missing\x1b[2J": exitBadInput, "solve --\x1b[2J": exitBadInput,
		"solve --out \x07.pdf": exitBadInput, "solve a" + csi: exitOK, "solve --json a" + csi: exitOK,
		"solve --json --radius 1 a" + csi: exitNoPlan, "verify --plan plan" + csi: exitNoPlan,
	} {
		stdout, stderr := call(t.Context(), t, status, line)
		require.False(t, strings.ContainsFunc(stdout+stderr, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }), "%q", stdout+stderr)
	}
}

func TestNoLongitudePasses180(t *testing.T) {
	inFolderWith(t, map[string]string{"a.json": `{"geographic": true, "skip_uncoverable": true, "vertices": [[170, 60], [190, 60]], "edges": [[0, 1]],
		"sites": [{"center": [190.1, 60], "radius": 20000, "box": {"min": [190, 59.9], "max": [190.2, 60.1]}}]}`})
	for _, flags := range []string{"", " --movable"} {
		stdout, _ := call(t.Context(), t, exitOK, "solve a.json --out plan.json --out plan.csv --out plan.geojson"+flags)
		require.Regexp(t, ` -1(69|70)\.\d+, `, stdout)
		require.Regexp(t, `,-1(69|70)`, contents(t, "plan.csv"))
		expect(t, exitOK, "verify a.json --plan plan.json"+flags, "^Valid")
		plan, err := files.ReadPlan(strings.NewReader(contents(t, "plan.json")))
		require.NoError(t, err)
		for _, p := range append(plan.Uncovered[0].Path, plan.Uncovered[0].Farthest, plan.Sites[0].Center) {
			require.LessOrEqual(t, math.Abs(p[0]), 180.0)
		}
		var got struct {
			Features []struct {
				Geometry struct{ Coordinates json.RawMessage }
			}
		}
		var parts [][]geom.Point
		require.NoError(t, json.Unmarshal([]byte(contents(t, "plan.geojson")), &got))
		require.NoError(t, json.Unmarshal(got.Features[1].Geometry.Coordinates, &parts))
		// The arc is highest in its middle, where tan φ = tan 60° / cos 10°.
		top := parts[0][1][1]
		require.InDelta(t, 60.3783481, top, 1e-6)
		require.Equal(t, [][]geom.Point{{{170, 60}, {180, top}}, {{-180, top}, plan.Uncovered[0].Path[3]}}, parts)
	}
}
