package cbf

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/slscover/slscover/internal/testkit"
)

// large returns a file whose variables and rows all lie in cones of one kind and size.
func large(variables, rows, entries int, cone string, coneSize, bytes int) func(*testkit.Printer) {
	return func(w *testkit.Printer) {
		domain := func(keyword string, size int) {
			w.Print(fmt.Sprintln(keyword), fmt.Sprintln(size, size/coneSize), strings.Repeat(fmt.Sprintln(cone, coneSize), size/coneSize))
		}
		w.Print("VER\n3\nOBJSENSE\nMIN\n")
		domain("VAR", variables)
		domain("CON", rows)
		w.Print("INT\n1\n0\nACOORD\n", fmt.Sprintln(entries-1))
		// Numbers this long leave garbage behind.
		value := " 1." + strings.Repeat("0", bytes/maxEntries/2) + "\n"
		for k := range entries - 1 {
			w.Print(strconv.Itoa(k%rows), " ", strconv.Itoa(k%variables), value)
		}
		if bytes > 0 {
			w.PadTo(bytes, "# "+strings.Repeat("padding ", 100)+"\n")
		}
	}
}

func TestLimitsHoldUnderAMemoryCap(t *testing.T) {
	testkit.ReadUnderCap(t, []testkit.LargeFile{
		{Name: "every limit at once", Write: large(maxCount, maxCount, maxEntries, "L-", 1, maxBytes), Want: "^2000000 variables, 4000000 cones"},
		{Name: "rotated cones", Write: large(maxCount, maxCount, maxEntries, "QR", 2, maxBytes), Want: "^2000000 variables, 2000000 cones"},
		{Name: "a byte more", Write: large(maxCount, maxCount, maxEntries, "L-", 1, maxBytes+1), Want: "limit of 1024 MiB"},
		{Name: "a variable more", Write: large(maxCount+1, 1, 1, "F", 1, 0), Want: "variables.*0 to 2000000"},
		{Name: "a row more", Write: large(1, maxCount+1, 1, "F", 1, 0), Want: "rows.*0 to 2000000"},
		{Name: "an entry more", Write: large(1, 1, maxEntries+1, "F", 1, 0), Want: "limit of 10000000 entries"},
		{Name: "more than its bytes", Write: large(maxCount, maxCount, 1, "F", maxCount, 0), Want: "one a byte"},
		{Name: "one line", Write: func(w *testkit.Printer) { w.PadTo(1<<28, "a b c d ") }, Want: "limit of 64 KiB"},
	}, func(path string) (string, error) {
		m, err := ReadFile(path)
		return fmt.Sprint(len(m.Problem.Cost), " variables, ", len(m.Problem.Constraints), " cones"), err
	})
}
