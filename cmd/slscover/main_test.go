package main

import (
	"bytes"
	"context"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// call runs the command, and returns its standard output and standard error.
func call(ctx context.Context, t *testing.T, status int, line string) (string, string) {
	var stdout, stderr bytes.Buffer
	require.Equal(t, status, run(&console{ctx, &stdout, &stderr}, strings.Fields(line)), "%s: %s", line, &stderr)
	return stdout.String(), stderr.String()
}

func expect(t *testing.T, status int, line, pattern string) {
	stdout, stderr := call(t.Context(), t, status, line)
	require.Regexp(t, pattern, stdout+stderr, line)
}

func contents(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func TestTheDemoIsSolvedSavedAndVerified(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, exitOK, "solve --out plan.json --out plan.csv --out plan.geojson --plot map.svg", "(?s)illustrative.*Optimal.*verified")
	expect(t, exitOK, "verify --plan plan.json", "^Valid")
	expect(t, exitNoPlan, "verify --plan plan.json --times 2", "^Not valid.*too few")
	for path, start := range map[string]string{"plan.csv": "id,longitude", "plan.geojson": "FeatureCollection", "map.svg": "<svg"} {
		require.Contains(t, contents(t, path), start)
	}
}

func TestGeneratedInstancesGoThroughEveryCommand(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, exitOK, "gen --sites 20 --seed 3 --box 0.05 --out a.json", "^$")
	again, _ := call(t.Context(), t, exitOK, "gen --sites 20 --seed 3 --box 0.05")
	require.Equal(t, contents(t, "a.json"), again)
	var costs []float64
	for _, flags := range []string{"", "--method pipeline", "--movable", "--movable --method outer"} {
		text, _ := call(t.Context(), t, exitOK, "solve a.json --json --out plan.json "+flags)
		plan, err := files.ReadPlan(strings.NewReader(text))
		require.NoError(t, err)
		require.Equal(t, cover.Optimal, plan.Status)
		costs = append(costs, plan.Cost)
		expect(t, exitOK, "verify --plan plan.json a.json --movable", "^Valid")
	}
	require.Equal(t, []float64{costs[0], costs[0], costs[2], costs[2]}, costs)
	require.Less(t, costs[2], costs[0])
	expect(t, exitOK, "solve a.json --method pipeline", `strong fixing +\d+ +\d+`)
	expect(t, exitOK, "export a.json --reduced", "(?s)ROWS.*ENDATA")
	expect(t, exitOK, "export a.json --format lp --movable", "(?s)Minimize.*End")
}

func TestGapsNameTheRadiusThatClosesThem(t *testing.T) {
	stdout, _ := call(t.Context(), t, exitNoPlan, "solve --radius 300m")
	_, rest, found := strings.Cut(stdout, "A radius of ")
	require.True(t, found)
	expect(t, exitOK, "solve --gap 0.5 --radius "+strings.Fields(rest)[0], "Every point is in range")
	expect(t, exitOK, "solve --radius 300m --skip-uncoverable", "Uncoverable")
}

func TestBadInputLeavesFilesAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("old.json", []byte("{"), 0o600))
	for line, want := range map[string]string{
		"solve missing.json --out old.json": "missing.json", "solve old.json": "old.json", "solve old.json --out old.json": "is an input",
		"solve --network a": "go together", "solve --times 0": "--times", "solve --time-limit soon": "soon", "solve --gap 2": "gap",
		"solve --out plan.pdf": "plan.pdf", "solve --plot no/map.svg": "no/map.svg", "solve --method outer": "--movable", "solve --radius 500": "unit",
		"verify --plan old.json": "old.json", "gen --sites 0 --out old.json": "sites", "fly": "fly",
	} {
		expect(t, exitBadInput, line, want)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	call(ended, t, exitNoPlan, "solve --out old.json")
	require.Equal(t, "{", contents(t, "old.json"))
}

func TestATimeLimitWritesTheBestPlanSoFar(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, exitOK, "gen --sites 2500 --out a.json", "^$")
	// A slow machine may need longer for its first plan.
	for _, limit := range []string{"0.5", "4", "30"} {
		if run(&console{t.Context(), &bytes.Buffer{}, &bytes.Buffer{}}, []string{"solve", "a.json", "--out", "plan.json", "--time-limit", limit}) == exitOK {
			break
		}
	}
	require.Contains(t, contents(t, "plan.json"), `"feasible"`)
	expect(t, exitOK, "verify a.json --plan plan.json", "^Valid")
}
