package testkit

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// CheckVIPR has viprchk, of github.com/scipopt/vipr, check a certificate, if that is on PATH.
func CheckVIPR(tb testing.TB, certificate []byte) error {
	if _, missing := exec.LookPath("viprchk"); missing != nil || testing.Short() {
		return nil //nolint:nilerr // it is only a second opinion
	}
	path := filepath.Join(tb.TempDir(), "search.vipr")
	if err := os.WriteFile(path, certificate, 0o600); err != nil {
		return err
	}
	if out, err := exec.CommandContext(tb.Context(), "viprchk", path).CombinedOutput(); err != nil || !strings.Contains(string(out), "Successfully verified") {
		return fmt.Errorf("viprchk: %s: %w", out[max(0, len(out)-1000):], err)
	}
	return nil
}
