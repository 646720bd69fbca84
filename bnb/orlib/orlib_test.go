package orlib_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/bnb/orlib"
	"github.com/slscover/slscover/internal/testkit"
)

// One matrix in each format.
const (
	scp  = "2 4\n5 6 7 8\n3 1 2 3\n3 2 3 4\n"
	rail = "2 4\n5 1 1\n6 2 1 2\n7 2 2 1\n8 1 2\n"
	sts  = "4 2\n1 2 3\n4 3 2\n"
)

func ExampleRead() {
	p, err := orlib.Read(strings.NewReader("2 3  5 6 7  2 1 2  1 3"))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Matrix.Rows, p.Costs)
	// Output: [[0 1] [2]] [5 6 7]
}

func TestEachFormatIsRecognised(t *testing.T) {
	for text, cost := range map[string]float64{scp: 8, rail: 8, sts: 1, "\ufeff" + strings.ReplaceAll(scp, "\n", "\r\n"): 8} {
		p, err := orlib.Read(strings.NewReader(text))
		require.NoError(t, err)
		require.Equal(t, [][]int32{{0, 1, 2}, {1, 2, 3}}, p.Matrix.Rows)
		require.Equal(t, cost, p.Cost(3))
	}
}

func TestTheRailwayFilesAreRead(t *testing.T) {
	p, err := orlib.ReadFile(testkit.Data(t, "orlib", "rail516.txt.gz"))
	require.NoError(t, err)
	rows, columns := p.Matrix.Dims()
	require.Equal(t, []int{516, 47311}, []int{rows, columns})
}

func TestErrorsGiveTheLine(t *testing.T) {
	for text, want := range map[string]string{
		"2 4\n5 6 7 8\n3 1 2 3\n3 2 3 9\n": "line 4",
		"2 4\n5 x 7 8\n":                   "line 2",
		"2 4\n5 6 7 8\n3 1 2 3\n3 2":       "end",
		"99999999999 1":                    "line 1",
	} {
		_, err := orlib.Read(strings.NewReader(text))
		require.ErrorContains(t, err, want)
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range []string{scp, rail, sts} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := orlib.Read(strings.NewReader(text)); err == nil {
			require.NoError(t, p.Validate())
		}
	})
}
