package main

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
)

func TestNoOutputOverwritesAPartOfAnInput(t *testing.T) {
	inFolderWith(t, map[string]string{"roads.shp": "x", "roads.DBF": "x", "roads.prj": "x", "roads.csv": "x", "a.gpkg": "x", "a.gpkg-wal": "x"})
	require.NoError(t, os.Link("roads.DBF", "plan.json"))
	for _, c := range [][2]string{{"roads.DBF", "roads.shp"}, {"./roads.shp", "roads.prj"}, {"plan.json", "roads.shp"}, {"a.gpkg-wal", "a.gpkg"}} {
		require.ErrorContains(t, checkOutputs([]string{c[0]}, []string{c[1]}), "belongs to the input "+c[1])
	}
	require.NoError(t, checkOutputs([]string{"roads.csv", "roads.gpkg"}, []string{"roads.shp"}))
	require.ErrorContains(t, checkOutputs([]string{"a.gpkg"}, nil), "open in another program")
}

func TestAnOutputThatFailsLosesNoOther(t *testing.T) {
	const fullDisk = "/dev/full"
	if _, err := os.Stat(fullDisk); err != nil {
		t.Skip("there is no device that is always full")
	}
	input := inField(t)
	require.NoError(t, os.Symlink(fullDisk, "full.csv"))
	require.NoError(t, os.Symlink(fullDisk, "full.svg"))
	for line, kept := range map[string][]string{
		"solve --proof /dev/full --out a.json --plot a.svg":                     {"a.json", "a.svg"},
		"solve --out full.csv --out b.json --plot full.svg --proof b.zip":       {"b.json", "b.zip"},
		"curve --points 2 --out full.csv --out c.json --plot full.svg --json":   {"c.json"},
		"solve --proof /dev/full --out full.csv --plot d.html --out d.geojson ": {"d.html", "d.geojson"},
	} {
		stdout, stderr := call(t.Context(), t, exitBadInput, line+input)
		require.Regexp(t, "[oO]ptimal", stdout, line)
		require.Regexp(t, "slscover: write (/dev/full|full.csv): .*no space left", stderr, line)
		for _, path := range kept {
			require.NotEmpty(t, contents(t, path), line)
		}
	}
	expect(t, exitOK, "verify --plan a.json --proof b.zip"+input, "^Valid")

	// This proof is too long to wait in a buffer until the search has returned.
	call(t.Context(), t, exitOK, "gen --sites 400 --out large.json")
	call(t.Context(), t, exitBadInput, "solve large.json --proof /dev/full --out e.json")
	expect(t, exitOK, "verify large.json --plan e.json", "^Valid")
}

func TestNoOutputReplacesAnother(t *testing.T) {
	input := inField(t)
	require.NoError(t, os.Symlink("plan.json", "link.csv"))
	expect(t, exitBadInput, "solve --out plan.json --proof ./plan.json"+input, "a file of its own")
	expect(t, exitBadInput, "solve --out plan.json --out link.csv"+input, "are one file")
	expect(t, exitBadInput, "curve --out plan.json --out link.csv"+input, "are one file")
	require.NoFileExists(t, "plan.json")
	expect(t, exitOK, "solve --out plan.json --out ./plan.json"+input, "Optimal")
}

// The test runs itself as the command, since only a whole process can be ended by a closed pipe.
func TestClosedPipesLoseNoFile(t *testing.T) {
	const variable = "SLSCOVER_TEST_ARGUMENTS"
	if arguments := os.Getenv(variable); arguments != "" {
		os.Args = strings.Fields(arguments)
		main()
	}
	testkit.SkipIfEmulated(t)
	self, err := os.Executable()
	require.NoError(t, err)
	input := inField(t)
	reader, closed, err := os.Pipe()
	require.NoError(t, err)
	require.NoError(t, reader.Close())

	// An airspeed without a wind gets a note, which is written before the search.
	command := exec.CommandContext(t.Context(), self, "-test.run=^"+t.Name()+"$")
	command.Env = append(os.Environ(), variable+"=slscover solve --out plan.json --airspeed 20m/s"+input)
	command.Stdout, command.Stderr = closed, closed
	require.Error(t, command.Run())
	require.NoError(t, closed.Close())
	expect(t, exitOK, "verify --plan plan.json"+input, "^Valid")
}
