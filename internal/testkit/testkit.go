// Package testkit gives the tests their reference data, the -long flag and
// seeded property checks.
package testkit

import (
	"errors"
	"flag"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var long = flag.Bool("long", false, "also run the long suites")

// SkipUnlessLong skips a long suite that was not asked for.
func SkipUnlessLong(tb testing.TB) {
	tb.Helper()
	if !*long {
		tb.Skip("long suite: run with -long")
	}
}

// SkipIfEmulated skips a test that starts a program built for its own processor,
// where the system cannot run one: under qemu-user, say.
func SkipIfEmulated(tb testing.TB) {
	tb.Helper()
	if err := exec.CommandContext(tb.Context(), os.Args[0], "-test.run=^$").Run(); errors.Is(err, syscall.ENOEXEC) {
		tb.Skipf("this system cannot start the test's own kind of program: %v", err)
	}
}

// noData is the value of $SLSCOVER_DATA that leaves out the reference files.
const noData = "none"

// Data returns the path of a reference file under $SLSCOVER_DATA, or else under
// ../shared/data from the module's root.
//
// It skips the test if the variable is "none", or if it is unset and the default
// folder is absent. Any other missing file fails the test, so that a mistyped
// name cannot pass for a success.
func Data(tb testing.TB, name ...string) string {
	tb.Helper()
	dir := os.Getenv("SLSCOVER_DATA")
	if dir == noData {
		tb.Skip("no reference data: SLSCOVER_DATA is none")
	}
	if dir == "" {
		dir = filepath.Join(Root(tb), "..", "shared", "data")
		if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
			tb.Skipf("no reference data (set SLSCOVER_DATA): %v", err)
		}
	}
	path := filepath.Join(append([]string{dir}, name...)...)
	if _, err := os.Stat(path); err != nil {
		tb.Fatalf("reference data is missing (SLSCOVER_DATA=none skips it): %v", err)
	}
	return path
}

// Root returns the module's root directory.
func Root(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	require.NoError(tb, err)
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		require.NotEqual(tb, dir, filepath.Dir(dir), "no go.mod above the test")
		dir = filepath.Dir(dir)
	}
}

// A Reference is one row of an optima.tsv, keyed by column name.
type Reference map[string]string

// Float returns the number in the given column.
func (r Reference) Float(tb testing.TB, column string) float64 {
	tb.Helper()
	x, err := strconv.ParseFloat(r[column], 64)
	require.NoError(tb, err, "%s of %s", column, r["name"])
	return x
}

// Optima returns the rows of optima.tsv in a folder of the reference data.
func Optima(tb testing.TB, folder string) []Reference {
	tb.Helper()
	text, err := os.ReadFile(Data(tb, folder, "optima.tsv"))
	require.NoError(tb, err)
	lines := strings.Split(strings.TrimRight(string(text), "\n"), "\n")
	header := strings.Split(lines[0], "\t")
	var rows []Reference
	for _, line := range lines[1:] {
		row := Reference{}
		for i, field := range strings.Split(line, "\t") {
			row[header[i]] = field
		}
		rows = append(rows, row)
	}
	return rows
}

// Check tries a property on the given number of cases, far fewer with
// -short and ten times as many with -long. The seed is fixed. The flags
// -rapid.seed and -rapid.checks override both. Tests that call Check must not
// run in parallel.
func Check(t *testing.T, cases int, property func(*rapid.T)) {
	t.Helper()
	switch {
	case *long:
		cases *= 10
	case testing.Short():
		cases = min(cases, max(100, cases/10)) // rapid then takes a fifth
	}
	given := map[string]bool{}
	flag.Visit(func(f *flag.Flag) { given[f.Name] = true })
	for name, value := range map[string]int{"rapid.seed": 1, "rapid.checks": cases} {
		if !given[name] {
			require.NoError(t, flag.Lookup(name).Value.Set(strconv.Itoa(value)))
		}
	}
	rapid.Check(t, property)
}
