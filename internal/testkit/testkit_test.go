package testkit

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// A recorder notes how a test would have ended.
type recorder struct {
	testing.TB
	outcome string
}

func (r *recorder) end(outcome string) {
	r.outcome = outcome
	runtime.Goexit()
}

func (r *recorder) Skip(...any)           { r.end("skipped") }
func (r *recorder) Skipf(string, ...any)  { r.end("skipped") }
func (r *recorder) Fatalf(string, ...any) { r.end("failed") }

func TestDataThatIsNamedButMissingFails(t *testing.T) {
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "here"), nil, 0o600))
	for _, c := range []struct{ folder, file, want string }{
		{folder, "here", "found"},
		{folder, "absent", "failed"},
		{filepath.Join(folder, "mistyped"), "here", "failed"},
		{noData, "here", "skipped"},
	} {
		t.Setenv("SLSCOVER_DATA", c.folder)
		test := &recorder{TB: t, outcome: "found"}
		done := make(chan struct{})
		go func() {
			defer close(done)
			Data(test, c.file)
		}()
		<-done
		assert.Equal(t, c.want, test.outcome, "%s in %s", c.file, c.folder)
	}
}
