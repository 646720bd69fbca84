package cbf_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

// rotated maximises 10 + w such that 2pq ≥ w², p ≤ 2 and q = 4.
const rotated = `# a comment
VER
3

OBJSENSE
MAX

VAR
3 1
QR 3

INT
1
2

CON
2 2
L- 1
L= 1

OBJACOORD
1
2 1

OBJBCOORD
10

ACOORD
2
0 0 1
1 1 1

BCOORD
2
0 -2
1 -4
`

func ExampleRead() {
	model, err := cbf.Read(strings.NewReader(rotated))
	if err != nil {
		log.Fatal(err)
	}
	r, err := socp.Solve(context.Background(), model.Problem, socp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.3f at %.3f, integer variables %v\n", model.Objective(r.Objective), r.X, model.Integer)
	// Output: 14.000 at [2.000 4.000 4.000], integer variables [2]
}

func TestAnyLineEndIsRead(t *testing.T) {
	want, err := cbf.Read(strings.NewReader(rotated))
	require.NoError(t, err)
	for _, end := range []string{"\r\n", "\r"} {
		got, err := cbf.Read(strings.NewReader(strings.ReplaceAll(rotated, "\n", end)))
		require.NoError(t, err)
		require.Equal(t, want, got)
	}
}

func TestErrorsGiveTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{"VER\n3", "VER\n9", `line 3.*9`},
		{"QR 3", "EXP 3", `line 10.*EXP`},
		{"QR 3", "QR 2", `line 10`},
		{"3 1\nQR 3", "999999999 1\nF 999999999", `line 9`},
		{"1 1 1", "1 3 1", `line 31.*3`},
		{"1 1 1", "1 1 nan", `line 31`},
		{"INT", "PSDVAR", `line 1[23].*PSDVAR`},
		{"1 -4\n", "", `line 35.*ends`},
	} {
		_, err := cbf.Read(strings.NewReader(strings.Replace(rotated, c[0], c[1], 1)))
		require.Regexp(t, c[2], err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(rotated)
	f.Fuzz(func(t *testing.T, text string) {
		if model, err := cbf.Read(strings.NewReader(text)); err == nil {
			require.NoError(t, model.Problem.Validate())
		}
	})
}
