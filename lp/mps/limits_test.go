package mps

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/slscover/slscover/internal/testkit"
)

// large writes a file of the given counts, with names at least as long as given.
func large(w *testkit.Printer, rows, columns, nonzeros, nameBytes int) {
	name := func(i int) string {
		digits := strconv.FormatInt(int64(i), 36)
		return strings.Repeat("_", max(0, nameBytes-len(digits))) + digits
	}
	w.Print("ROWS\n N COST\n")
	for i := range rows {
		w.Print(" G ", name(i), "\n")
	}
	w.Print("COLUMNS\n")
	for k := range max(columns, nonzeros) {
		if k < nonzeros {
			w.Print(" ", name(k%columns), " ", name(k%rows), " 1\n")
		} else {
			w.Print(" ", name(k), " COST 1\n")
		}
	}
	w.Print("ENDATA\n")
}

func TestLimitsHoldUnderAMemoryCap(t *testing.T) {
	counts := func(rows, columns, nonzeros, nameBytes int) func(*testkit.Printer) {
		return func(w *testkit.Printer) { large(w, rows, columns, nonzeros, nameBytes) }
	}
	all := func(size int) func(*testkit.Printer) {
		return func(w *testkit.Printer) {
			large(w, maxRows, maxColumns, maxNonzeros, 9)
			w.PadTo(size, "* padding\n")
		}
	}
	// Only its last entry shows that it is in the fixed layout, so it is read twice.
	fixed := func(w *testkit.Printer) {
		w.Print("ROWS\n N  COST\n")
		for i := range maxRows {
			w.Print(" G  ", strconv.Itoa(i), "\n")
		}
		w.Print("COLUMNS\n")
		for k := range maxColumns * 3 / 2 {
			w.Print(fmt.Sprintf("    %-10d%-10d%-15d%-10d1\n", k%maxColumns, k%maxRows, 1, (k+1)%maxRows))
		}
		w.Print("              0         1\nENDATA\n")
	}
	testkit.ReadUnderCap(t, []testkit.LargeFile{
		{Name: "every limit at once", Write: all(maxFileBytes), Want: "^1000000 by 2000000"},
		{Name: "long names", Write: counts(maxRows, maxColumns, 0, 78), Want: "^1000000 by 2000000"},
		{Name: "fixed", Write: fixed, Want: "^1000000 by 2000000"},
		{Name: "a byte more", Write: all(maxFileBytes + 1), Want: "limit of 256 MiB"},
		{Name: "a row more", Write: counts(maxRows+1, 1, 1, 0), Want: "limit of 1000000 rows"},
		{Name: "twenty times the rows", Write: counts(20*maxRows, 1, 1, 0), Want: "limit of 1000000 rows"},
		{Name: "a column more", Write: counts(maxRows, maxColumns+1, 1, 0), Want: "limit of 2000000 columns"},
		{Name: "a nonzero more", Write: counts(maxRows, maxColumns, maxNonzeros+1, 9), Want: "limit of 10000000 nonzeros"},
		{Name: "one line", Write: func(w *testkit.Printer) { w.PadTo(maxFileBytes, "a b c d ") }, Want: "limit of 64 KiB"},
		{Name: "UTF-16", Write: func(w *testkit.Printer) {
			w.PadTo(maxFileBytes, "*\x00"+strings.Repeat("\x71\x67", 62)+"\n\x00")
		}, Want: "empty"},
	}, func(path string) (string, error) {
		p, err := ReadFile(path)
		return fmt.Sprint(len(p.Rows), " by ", len(p.Columns)), err
	})
}
