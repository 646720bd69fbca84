package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
)

func goTool(t *testing.T, dir string, args ...string) string {
	cmd := exec.CommandContext(t.Context(), "go", args...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", out)
	return string(out)
}

func TestCoverLinksNoReaderPlotOrCommandLine(t *testing.T) {
	require.NotRegexp(t, `/files|/plot|/mps|/cbf|/orlib|kong|x/text|encoding/(csv|json|xml)`, goTool(t, testkit.Root(t), "list", "-deps", "./cover"))
}

func TestAnotherModuleImportsCover(t *testing.T) {
	testkit.SkipIfEmulated(t)
	const module = "github.com/slscover/slscover"
	root, dir := testkit.Root(t), t.TempDir()
	for _, name := range []string{"examples/cover/main.go", "go.mod", "go.sum"} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, filepath.Base(name)), []byte(contents(t, filepath.Join(root, name))), 0o600))
	}
	// With the project's own requirements, it needs no network.
	goTool(t, dir, "mod", "edit", "-module", "example.com/app", "-require", module+"@v0.0.0", "-replace", module+"="+root)
	require.Contains(t, goTool(t, dir, "run", "."), "optimal at cost 7")
}
