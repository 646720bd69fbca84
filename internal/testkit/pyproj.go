package testkit

import (
	"bytes"
	"encoding/json"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/require"
)

// AskPyproj runs a Python script that has PROJ's geodesics as its oracle. The script reads
// the question as JSON and prints the answer so. The test is skipped without Debian's
// python3-pyproj and python3-numpy.
func AskPyproj[Answer, Question any](tb testing.TB, script string, question Question) (answer Answer) {
	tb.Helper()
	const python, present = "/usr/bin/python3", "from importlib.util import find_spec as f; assert f('numpy') and f('pyproj')"
	if err := exec.CommandContext(tb.Context(), python, "-c", present).Run(); err != nil {
		tb.Skipf("no python3-pyproj with python3-numpy: %v", err)
	}
	input, err := json.Marshal(question)
	require.NoError(tb, err)
	var messages bytes.Buffer
	command := exec.CommandContext(tb.Context(), python, "-c", script)
	command.Stdin = bytes.NewReader(input)
	command.Stderr = &messages
	output, err := command.Output()
	require.NoError(tb, err, messages.String())
	require.NoError(tb, json.Unmarshal(output, &answer))
	return answer
}
