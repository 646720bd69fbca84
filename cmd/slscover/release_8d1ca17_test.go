package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
)

// These tests hold the flags, keys and saved files of the release 8d1ca17. That release
// wrote the files, as write.sh in their folder shows. Never write them with a later one.
const releaseFolder = "testdata/8d1ca17"

// A releasedCase is a run of the released command, whose JSON is saved under its name.
type releasedCase struct {
	name, subcommand string
	// problem has the flags that every subcommand takes, and own has the rest.
	problem, own string
}

func (c releasedCase) savedPath() string { return "written/" + c.name + ".json" }

// outputs lists the files that a flag such as --proof names.
func (c releasedCase) outputs(flag string) (paths []string) {
	arguments := strings.Fields(c.own)
	for k, argument := range arguments {
		if argument == flag {
			paths = append(paths, arguments[k+1])
		}
	}
	return paths
}

// hasAny reports whether the problem is given with one of some flags, or is an instance with one of some names.
func (c releasedCase) hasAny(words ...string) bool {
	return slices.ContainsFunc(strings.Fields(c.problem), func(word string) bool { return slices.Contains(words, word) })
}

// listedIn returns the lines of a file of the release's folder, without its comments.
func listedIn(t *testing.T, name string) []string {
	lines := strings.Split(strings.TrimSpace(contents(t, filepath.Join(releaseFolder, name))), "\n")
	return slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, "#") })
}

// inReleaseFolder moves the test to a copy of the inputs, with the saved files in its folder "written".
func inReleaseFolder(t *testing.T) (cases []releasedCase) {
	for _, line := range listedIn(t, "cases.txt") {
		shared, own, _ := strings.Cut(line, "|")
		fields := strings.Fields(shared)
		cases = append(cases, releasedCase{fields[0], fields[1], strings.Join(fields[2:], " "), own})
	}
	folder := t.TempDir()
	require.NoError(t, os.CopyFS(folder, os.DirFS(releaseFolder+"/input")))
	require.NoError(t, os.CopyFS(filepath.Join(folder, "written"), os.DirFS(releaseFolder+"/written")))
	t.Chdir(folder)
	return cases
}

// valuesOf returns each number, text, truth value and null of a document, by its path.
func valuesOf(t *testing.T, text string) map[string]any {
	values := map[string]any{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		switch value := value.(type) {
		case map[string]any:
			for key, member := range value {
				walk(path+"."+key, member)
			}
		case []any:
			for k, item := range value {
				walk(fmt.Sprintf("%s[%d]", path, k), item)
			}
		default:
			values[path] = value
		}
	}
	var document any
	require.NoError(t, json.Unmarshal([]byte(text), &document))
	walk("", document)
	return values
}

// requireOpensWhole checks that what is read from a saved document is written again with all its values.
func requireOpensWhole[T any](t *testing.T, name, saved string, read func(io.Reader) (T, error), write func(io.Writer, T) error) T {
	opened, err := read(strings.NewReader(saved))
	require.NoError(t, err, name)
	var again strings.Builder
	require.NoError(t, write(&again, opened), name)
	require.Subset(t, valuesOf(t, again.String()), valuesOf(t, saved), name)
	return opened
}

// plansIn returns the JSON of a saved plan, or of each plan of a saved curve.
func plansIn(t *testing.T, text string) []string {
	var curve struct {
		Points []struct{ Plan json.RawMessage }
	}
	require.NoError(t, json.Unmarshal([]byte(text), &curve))
	if curve.Points == nil {
		return []string{text}
	}
	var plans []string
	for _, point := range curve.Points {
		plans = append(plans, string(point.Plan))
	}
	return plans
}

// requireSameOutcome compares what no choice among equally good plans can change.
func requireSameOutcome(t *testing.T, name, saved, now string) {
	const relative = 1e-6 // far above the rounding of lengths, and far below a different plan
	want, got := valuesOf(t, saved), valuesOf(t, now)
	for _, key := range []string{".version", ".status", ".earth"} {
		require.Equal(t, want[key], got[key], "%s: %s", name, key)
	}
	for _, key := range []string{".cost", ".bound", ".covered", ".covered_bound", ".weight", ".radius_factor", ".length", ".uncovered_length"} {
		if x, isSaved := want[key].(float64); isSaved {
			require.InDelta(t, x, got[key], relative*math.Abs(x), "%s: %s", name, key)
		}
	}
}

func TestInstancesOf8d1ca17OpenWhole(t *testing.T) {
	paths, err := filepath.Glob(releaseFolder + "/input/instance-*.json")
	require.NoError(t, err)
	require.Len(t, paths, 7)
	for _, path := range paths {
		requireOpensWhole(t, path, contents(t, path), files.ReadInstance, files.WriteInstance)
	}
}

func TestPlansAndProofsOf8d1ca17OpenWholeAndCheck(t *testing.T) {
	for _, c := range inReleaseFolder(t) {
		for _, saved := range plansIn(t, contents(t, c.savedPath())) {
			plan := requireOpensWhole(t, c.name, saved, files.ReadPlan, files.WritePlan)
			if plan.Status == cover.Infeasible {
				continue
			}
			problem := c.problem
			switch {
			case c.subcommand == "solve":
			case plan.Weight > 0:
				problem += fmt.Sprint(" --budget ", plan.Cost)
			default:
				problem += fmt.Sprint(" --radius ", plan.Sites[0].Radius)
			}
			require.NoError(t, os.WriteFile("plan.json", []byte(saved), 0o600))
			expect(t, exitOK, "verify --plan plan.json "+problem, "^Valid")
		}
		for _, proof := range c.outputs("--proof") {
			line := "verify --proof written/" + proof + " " + c.problem
			expect(t, exitOK, line, "^Valid: .* it is optimal")
			expect(t, exitOK, line+" --plan "+c.savedPath(), "^Valid: .* it is optimal")
		}
	}
}

// No small problem makes the search give up, so this key is put into a saved plan.
func TestTheReasonInAPlanOf8d1ca17IsKept(t *testing.T) {
	saved := strings.Replace(contents(t, releaseFolder+"/written/continuous.json"), `"optimal",`, `"feasible", "reason": "the model grew too large",`, 1)
	plan := requireOpensWhole(t, "reason", saved, files.ReadPlan, files.WritePlan)
	require.Equal(t, "the model grew too large", plan.Reason)
}

// A flagLog runs the command, and notes which flags each subcommand was given.
type flagLog map[string][]string

func (used flagLog) call(t *testing.T, status int, line string) (stdout, stderr string) {
	arguments := strings.Fields(line)
	used[arguments[0]] = append(used[arguments[0]], arguments[1:]...)
	return call(t.Context(), t, status, line)
}

func TestEveryFlagAndKeyOf8d1ca17StillWorks(t *testing.T) {
	released, used := listedIn(t, "flags.txt"), flagLog{}
	for _, c := range inReleaseFolder(t) {
		runAgain(t, used, c)
		if c.subcommand == "solve" && c.name != "infeasible" {
			runThroughOtherSubcommands(t, used, c)
		}
	}

	instance, _ := used.call(t, exitOK, "gen --sites 12 --vertices 5 --seed 4 --costs noisy")
	require.Equal(t, keysOf(t, contents(t, "instance-gen.json")), keysOf(t, instance))
	used.call(t, exitOK, "gen --sites 3 --min-radius 2 --max-radius 2 --box 0.1 --out gen.json")
	require.Regexp(t, `"radius":2,"cost":4,"box"`, contents(t, "gen.json"))
	used.call(t, exitOK, "export instance-gen.json --reduced --format lp --out model.txt")
	require.Regexp(t, "^Minimize", contents(t, "model.txt"))

	for _, line := range released {
		flags := strings.Fields(line)
		help, _ := used.call(t, exitOK, flags[0]+" --help")
		require.Contains(t, help, "Usage: slscover "+flags[0])
		version, _ := used.call(t, exitOK, flags[0]+" --version")
		require.Regexp(t, "^slscover ", version)
		require.Subset(t, used[flags[0]], flags[1:], "%s has a flag that no case tries", flags[0])
	}
}

// runAgain checks that a case gives the outcome, the keys and the columns that the release gave.
func runAgain(t *testing.T, used flagLog, c releasedCase) {
	status := exitOK
	if c.name == "infeasible" {
		status = exitNoPlan
	}
	saved := contents(t, c.savedPath())
	now, _ := used.call(t, status, c.subcommand+" --json "+c.problem+" "+c.own)
	require.Subset(t, keysOf(t, now), keysOf(t, saved), c.name)
	savedPlans, plans := plansIn(t, saved), plansIn(t, now)
	require.Len(t, plans, len(savedPlans), c.name)
	for k := range plans {
		requireSameOutcome(t, c.name, savedPlans[k], plans[k])
	}

	for _, path := range c.outputs("--out") {
		saved, now := contents(t, "written/"+path), contents(t, path)
		if extension(path) == ".geojson" {
			require.Subset(t, keysOf(t, now), keysOf(t, saved), path)
			continue
		}
		// A program may take the columns by their places, so new ones come last.
		header, _, _ := strings.Cut(saved, "\n")
		require.Regexp(t, "^"+header+"[,\n]", now, path)
	}
	for _, path := range c.outputs("--plot") {
		require.Contains(t, contents(t, path), "Background: tiles.example.org", path)
	}
}

// runThroughOtherSubcommands gives the problem of a case of solve to verify, curve and export.
func runThroughOtherSubcommands(t *testing.T, used flagLog, c releasedCase) {
	verify := "verify --plan " + c.savedPath() + " " + c.problem
	for _, proof := range c.outputs("--proof") {
		verify += " --proof " + proof
	}
	verdict, _ := used.call(t, exitOK, verify)
	require.Regexp(t, "^Valid", verdict, c.name)

	curve, export := "curve --json --radii 1x "+c.problem, "export "+c.problem
	fits := c.hasAny("--fit-radius", "instance-fit.json")
	if fits {
		_, refusal := used.call(t, exitBadInput, curve)
		require.NotContains(t, refusal, "unknown flag", c.name)
	} else {
		points, _ := used.call(t, exitOK, curve)
		requireSameOutcome(t, c.name, contents(t, c.savedPath()), plansIn(t, points)[0])
	}

	if fits || c.hasAny("--continuous", "--anywhere", "instance-continuous.json", "instance-anywhere.json") {
		_, refusal := used.call(t, exitBadInput, export)
		require.NotContains(t, refusal, "unknown flag", c.name)
	} else {
		model, _ := used.call(t, exitOK, export)
		require.Regexp(t, "(?s)^NAME.*ROWS.*ENDATA", model, c.name)
	}
}
