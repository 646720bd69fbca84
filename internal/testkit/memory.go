package testkit

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// A LargeFile is input at or past a reader's limits.
type LargeFile struct {
	Name  string
	Write func(w *Printer)
	// Want is a pattern for what the reader returns: its report or its error.
	Want string
}

// A Printer writes a large file.
type Printer struct {
	w     *bufio.Writer // it keeps the first error for Flush
	bytes int
}

// Print writes text.
func (p *Printer) Print(texts ...string) {
	for _, text := range texts {
		_, _ = p.w.WriteString(text)
		p.bytes += len(text)
	}
}

// PadTo repeats the filler, and then spaces, until the file has the given size.
func (p *Printer) PadTo(size int, filler string) {
	for p.bytes+len(filler) <= size {
		p.Print(filler)
	}
	p.Print(strings.Repeat(" ", size-p.bytes))
}

// ReadUnderCap is a long test that reads each file in a process of its own,
// which has 3 GB of address space. It logs the memory that each took.
func ReadUnderCap(t *testing.T, files []LargeFile, read func(path string) (report string, err error)) {
	const variable = "SLSCOVER_LARGE_FILE"
	if path := os.Getenv(variable); path != "" {
		report, err := read(path)
		if err != nil {
			report = err.Error()
		}
		status, _ := os.ReadFile("/proc/self/status") // only for the log
		fmt.Printf("%s\n%s\n", report, regexp.MustCompile(`Vm(Peak|HWM).*`).FindAll(status, -1))
		return
	}
	SkipUnlessLong(t)
	if runtime.GOOS != "linux" {
		t.Skip("the cap needs Linux")
	}
	path := filepath.Join(t.TempDir(), "large")
	test := "-test.run=^" + t.Name() + "$"
	for _, file := range files {
		t.Run(file.Name, func(t *testing.T) {
			f, err := os.Create(path)
			require.NoError(t, err)
			require.NoError(t, errors.Join(file.writeTo(f), f.Close()))
			cmd := exec.CommandContext(t.Context(), "sh", "-c", `ulimit -v 3000000 && exec "$0" "$1"`, os.Args[0], test)
			cmd.Env = append(os.Environ(), variable+"="+path)
			out, err := cmd.CombinedOutput()
			require.NoError(t, err, "%.500s", out)
			require.Regexp(t, file.Want, string(out))
			t.Log(strings.Join(strings.Fields(string(out)), " "))
		})
	}
}

func (file LargeFile) writeTo(w io.Writer) error {
	p := &Printer{w: bufio.NewWriter(w)}
	file.Write(p)
	return p.w.Flush()
}
