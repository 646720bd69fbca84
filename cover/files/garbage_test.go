package files_test

import (
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/garbage"
)

func TestReadingALargeFileLeavesCollectingToTheHost(t *testing.T) {
	drops := 0
	garbage.OnDrop(func() { drops++ })
	defer garbage.OnDrop(nil)

	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := files.ReadInstance(strings.NewReader(`{"vertices":[[0,0]],"edges":[],"sites":[]` + strings.Repeat(" ", 32<<20) + "}"))
	require.NoError(t, err)
	runtime.ReadMemStats(&after)

	require.Positive(t, drops)
	require.Equal(t, before.NumForcedGC, after.NumForcedGC)
}
