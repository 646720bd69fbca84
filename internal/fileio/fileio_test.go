package fileio

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func zipped(t *testing.T, text string) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, err := io.WriteString(w, text)
	require.NoError(t, errors.Join(err, w.Close()))
	return out.Bytes()
}

func TestReadAllLimitsTheContent(t *testing.T) {
	text := strings.Repeat("a", 1000)
	for _, input := range [][]byte{[]byte(text), zipped(t, text)} {
		got, err := ReadAll(bytes.NewReader(input), 1000)
		require.NoError(t, err)
		require.Equal(t, text, string(got))
		_, err = ReadAll(bytes.NewReader(input), 999)
		require.ErrorContains(t, err, "limit of 999 bytes")
	}
}

func TestTruncatedGzipIsAnError(t *testing.T) {
	input := zipped(t, "some text")
	_, err := ReadAll(bytes.NewReader(input[:len(input)-4]), 1000)
	require.ErrorIs(t, err, io.ErrUnexpectedEOF)
}

func TestReplaceIsWholeOrNothing(t *testing.T) {
	dir := t.TempDir()
	path, link := filepath.Join(dir, "plan"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
	require.NoError(t, os.Symlink(path, link))
	for _, c := range []struct {
		failure error
		want    string
	}{{errors.New("disk full"), "old"}, {nil, strings.Repeat("new", 5000)}} {
		err := Replace(link, func(w io.Writer) error {
			_, err := io.WriteString(w, strings.Repeat("new", 5000))
			return errors.Join(err, c.failure)
		})
		require.ErrorIs(t, err, c.failure)
		got, err := ParseFile(path, io.ReadAll)
		require.NoError(t, err)
		require.Equal(t, c.want, string(got))
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		require.Len(t, entries, 2)
	}
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o600), info.Mode().Perm())
}
