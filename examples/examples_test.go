// Package examples holds small programs that show one use each.
package examples_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/internal/testkit"
)

func TestTheExamplesRun(t *testing.T) {
	testkit.SkipIfEmulated(t)
	dir := t.TempDir()
	out, err := exec.CommandContext(t.Context(), "go", "build", "-o", dir, "./...").CombinedOutput()
	require.NoError(t, err, "%s", out)
	const knapsack = "ROWS\n N o\n L r\nCOLUMNS\n x o -1 r 2\nRHS\n s r 5\nBOUNDS\n UP b x 9\nENDATA\n"
	const branching = "ROWS\n N o\n L r\n L s\nCOLUMNS\n x o -1 r 2\n x s 1\n y o -1 r 1\n y s 2\nRHS\n b r 5 s 5\nBOUNDS\n UI b x 9\n UI b y 9\nENDATA\n"
	const cone = "VER\n3\nOBJSENSE\nMIN\nVAR\n2 1\nQ 2\nCON\n1 1\nL= 1\nOBJACOORD\n1\n0 1\nACOORD\n1\n0 1 1\nBCOORD\n1\n0 -2.25\n"
	const instance = `{"vertices": [[0]], "edges": [[0, 0]], "sites": [{"id": "a", "center": [0], "radius": 1}, {"id": "b", "center": [0], "radius": 1, "cost": 2}]}`
	for _, c := range []struct {
		line, input, want string
		status            int
	}{
		{"mps input", knapsack, `"optimal","objective":-2.5`, 0},
		{"mps input", strings.Replace(knapsack, "UP", "UI", 1), `"optimal","objective":-2,`, 0},
		{"mps input", "ROWS\n", `input.*line`, 2},
		{"mps -time-limit 1m input", knapsack, `^{"status":"optimal","objective":-2.5,"iterations":\d+}`, 0},
		{"mps -time-limit 1m input", branching, `^{"status":"optimal","objective":-3,"bound":-3,"nodes":\d+}`, 0},
		{"mps \x1b[2J", "", `^mps: open \\x1b`, 2},
		{"cbf input", cone, `"optimal","objective":2.2[45]`, 0},
		{"cbf input", strings.Replace(cone, "CON", "INT\n1\n0\nCON", 1), `"optimal","objective":3,`, 0},
		{"orlib input", "1 2\n8 9\n2 1 2\n", `^{"status":"optimal","objective":8,"bound":8\b`, 0},
		{"fixing input 1", instance, `{"zero":\["b"\],"one":\["a"\]}`, 0},
		{"fixing input 2", instance, `{"zero":\[\],"one":\[\]}`, 0},
		{"fixing input 0.5", instance, `no plan`, 1},
		{"paper --sizes 100 --limit 200 --box-sizes 10 --seeds 1 --out figures", "", `(?s)Table 1.*Table 2.*Table 3.*Best-k.*Table 4.*Table 5`, 0},
	} {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "input"), []byte(c.input), 0o600))
		args := strings.Fields(c.line)
		cmd := exec.CommandContext(t.Context(), filepath.Join(dir, args[0]), args[1:]...)
		cmd.Dir = dir
		out, err := cmd.CombinedOutput()
		require.Equal(t, c.status, cmd.ProcessState.ExitCode(), "%s: %v: %s", c.line, err, out)
		require.Regexp(t, c.want, string(out))
	}
	require.FileExists(t, filepath.Join(dir, "figures", "fixed.svg"))
}
