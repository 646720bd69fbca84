//go:build unix

package fileio

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func put(path, text string) error {
	if err := CheckReplace(path); err != nil {
		return err
	}
	return Replace(path, func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	})
}

func holds(t *testing.T, path, want string) {
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, want, string(got))
}

// inherited opens a file as a shell does for its child.
func inherited(t *testing.T, path string, mode int) int {
	descriptor, err := unix.Open(path, mode|unix.O_CREAT, 0o600)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, unix.Close(descriptor)) })
	return descriptor
}

func TestADescriptorIsWrittenWhereItStands(t *testing.T) {
	for _, mode := range []int{unix.O_WRONLY, unix.O_WRONLY | unix.O_APPEND} {
		t.Chdir(t.TempDir())
		log := inherited(t, "log", mode)
		require.NoError(t, os.Symlink(fmt.Sprint("/dev/fd/", log), "link"))
		require.NoError(t, os.Symlink("/dev/fd", "folder"))
		paths := []string{fmt.Sprint("/dev/fd/", log), "link", fmt.Sprint("folder/", log)}
		want := ""
		if runtime.GOOS == "linux" {
			paths = append(paths, fmt.Sprint("/proc/self/fd/", log), fmt.Sprintf("/proc/self/task/%d/fd/%d", os.Getpid(), log))
		}
		for _, path := range paths {
			_, err := unix.Write(log, []byte("before "))
			require.NoError(t, err)
			require.NoError(t, put(path, path))
			want += "before " + path
		}
		holds(t, "log", want)
		require.ErrorContains(t, put(fmt.Sprint("/dev/fd/", inherited(t, "log", unix.O_RDONLY)), "lost"), "not open for writing")
		require.ErrorContains(t, put("/dev/fd/987654", "lost"), "not open")
		holds(t, "log", want)
	}
}

func TestADanglingLinkIsFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.MkdirAll("a/b", 0o700))
	for link, to := range map[string]string{"short": "a/b", "first": "a/second", "a/second": "../short/../plan", "loop": "loop", "lost": "no/plan"} {
		require.NoError(t, os.Symlink(to, link))
	}
	require.NoError(t, put("first", "text"))
	holds(t, "a/plan", "text")
	for _, link := range []string{"loop", "lost"} {
		require.ErrorContains(t, put(link, "text"), link)
	}
	for _, link := range []string{"first", "a/second", "loop", "lost"} {
		_, err := os.Readlink(link)
		require.NoError(t, err)
	}
	require.Error(t, CheckReplace("a"))
}

func TestAFIFOIsWrittenOnce(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, unix.Mkfifo("fifo", 0o600))
	require.NoError(t, os.Symlink("fifo", "link"))
	done := make(chan error)
	go func() { done <- put("link", "text") }()
	holds(t, "fifo", "text")
	require.NoError(t, <-done)
}
