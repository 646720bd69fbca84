package orlib

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/slscover/slscover/internal/testkit"
)

// large returns a file with as many rows as columns, and each of its sets of the given size.
func large(format string, count, setSize, bytes int) func(*testkit.Printer) {
	return func(w *testkit.Printer) {
		w.Print(fmt.Sprintln(count, count))
		if format == "scp" {
			w.Print(strings.Repeat("1\n", count))
		}
		head := map[string]string{"scp": fmt.Sprint(setSize), "rail": fmt.Sprint("1 ", setSize)}[format]
		for i := range count {
			w.Print(head)
			for k := range setSize {
				w.Print(" ", strconv.Itoa(1+(i+k)%count))
			}
			w.Print("\n")
		}
		if bytes > 0 {
			w.PadTo(bytes, "       \n")
		}
	}
}

func TestLimitsHoldUnderAMemoryCap(t *testing.T) {
	const setSize, full = maxOnes / maxSize, "^2000000 by 2000000"
	testkit.ReadUnderCap(t, []testkit.LargeFile{
		{Name: "scp at every limit", Write: large("scp", maxSize, setSize, maxBytes), Want: full},
		{Name: "rail at every limit", Write: large("rail", maxSize, setSize, maxBytes), Want: full},
		{Name: "sts at every limit", Write: large("sts", maxSize, 3, maxBytes), Want: full},
		{Name: "a byte more", Write: large("sts", 3, 3, maxBytes+1), Want: "limit of 256 MiB"},
		{Name: "a row more", Write: large("sts", maxSize+1, 3, 0), Want: "0 to 2000000"},
		{Name: "more ones in scp", Write: large("scp", maxSize, setSize+1, maxBytes), Want: "limit of 30000000 ones"},
		{Name: "more ones in rail", Write: large("rail", maxSize, setSize+1, maxBytes), Want: "limit of 30000000 ones"},
		{Name: "one word", Write: func(w *testkit.Printer) { w.PadTo(maxBytes, "12345678") }, Want: "at most 1000 characters"},
		{Name: "UTF-16", Write: func(w *testkit.Printer) {
			w.Print("\xff\xfe")
			w.PadTo(maxBytes, "\x71\x67\x71\x67")
		}, Want: "limit of 256 MiB"},
	}, func(path string) (string, error) {
		p, err := ReadFile(path)
		return fmt.Sprint(len(p.Matrix.Rows), " by ", p.Matrix.Columns), err
	})
}
