package mps_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

func ExampleRead() {
	p, err := mps.Read(strings.NewReader(`NAME diet
ROWS
 N price
 G protein
COLUMNS
 beans price 2 protein 4
 rice price 1 protein 1
RHS
 rhs protein 10
ENDATA
`))
	if err != nil {
		log.Fatal(err)
	}
	r, err := lp.Solve(context.Background(), p, lp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Objective, p.Columns[0].Name, r.X[0])
	// Output: 5 beans 2.5
}

const everything = `* a comment
NAME all
OBJSENSE
    MAX
ROWS
 N obj
 L less
 G more
 E up
 E down
COLUMNS
 up obj 1 less 1
 lo more 2
 fx up 3
 fr down 4
 mi obj -1
 pl obj 1D1
 neg obj 1
 M1 'MARKER' 'INTORG'
 plain obj 1
 M2 'MARKER' 'INTEND'
 bv obj 1
 li obj 1
RHS
 rhs obj -7 less 10
 rhs more 1 up 5
 rhs down 5
RANGES
 rng less -2 more 3
 rng up 1 down -1
BOUNDS
 UP bnd up 4
 LO bnd lo -2
 FX bnd fx 3
 FR bnd fr
 MI bnd mi
 PL bnd pl
 UP bnd neg -1
 BV bnd bv
 LI bnd li 2
 UI bnd li 6
ENDATA
`

const fixed = `NAME          two words
ROWS
 N  the cost
 G  row one
COLUMNS
    my x      the cost           1.5   row one            2.0
RHS
              row one            4.0
BOUNDS
 UP           my x               9.0
ENDATA
`

var inf = math.Inf(1)

func read(t *testing.T, text string) lp.Problem {
	p, err := mps.Read(strings.NewReader(text))
	require.NoError(t, err)
	return p
}

func rewritten(t *testing.T, p lp.Problem) lp.Problem {
	var text bytes.Buffer
	require.NoError(t, mps.Write(&text, p))
	return read(t, text.String())
}

func TestEverySectionAndBoundIsRead(t *testing.T) {
	row := func(name string, lower, upper float64, j int) lp.Row {
		return lp.Row{Name: name, Lower: lower, Upper: upper, Columns: []int{j}, Values: []float64{float64(j + 1)}}
	}
	want := lp.Problem{Name: "all", Maximize: true, Constant: 7,
		Columns: []lp.Column{
			{Name: "up", Cost: 1, Upper: 4}, {Name: "lo", Lower: -2, Upper: inf}, {Name: "fx", Lower: 3, Upper: 3},
			{Name: "fr", Lower: -inf, Upper: inf}, {Name: "mi", Cost: -1, Lower: -inf, Upper: inf}, {Name: "pl", Cost: 10, Upper: inf},
			{Name: "neg", Cost: 1, Lower: -inf, Upper: -1}, {Name: "plain", Cost: 1, Upper: 1, Integer: true},
			{Name: "bv", Cost: 1, Upper: 1, Integer: true}, {Name: "li", Cost: 1, Lower: 2, Upper: 6, Integer: true},
		},
		Rows: []lp.Row{row("less", 8, 10, 0), row("more", 1, 4, 1), row("up", 5, 6, 2), row("down", 4, 5, 3)},
	}
	require.Equal(t, want, read(t, everything))
	require.Equal(t, want, read(t, "\ufeff"+strings.ReplaceAll(everything, "\n", "\r\n")))
	require.Equal(t, want, rewritten(t, want))
}

func TestFixedNamesMayHoldSpaces(t *testing.T) {
	p := read(t, fixed)
	require.Equal(t, []lp.Column{{Name: "my x", Cost: 1.5, Upper: 9}}, p.Columns)
	require.Equal(t, []lp.Row{{Name: "row one", Lower: 4, Upper: inf, Columns: []int{0}, Values: []float64{2}}}, p.Rows)
}

func TestNamesStayNames(t *testing.T) {
	var p lp.Problem
	for j, name := range []string{"a b", "a_b", "", "x2", "*", "$c", "ENDATA\nRHS", "'MARKER'", "é", "RHS"} {
		p.AddRow(name, 1, 1, []int{p.AddColumn(name, float64(j), 0, 5)}, []float64{1})
	}
	p.Name = "x\nENDATA"
	got := rewritten(t, p)
	require.Len(t, got.Rows, len(p.Rows))
	for j := range p.Columns {
		require.Equal(t, float64(j), got.Columns[j].Cost)
		require.Equal(t, []int{j}, got.Rows[j].Columns)
	}
}

func TestErrorsGiveTheLine(t *testing.T) {
	for _, c := range [][3]string{
		{"lo more 2", "lo missing 2", `line 13.*missing`},
		{"lo more 2", "lo more two", `line 13.*two`},
		{"lo more 2", "lo more NaN", `line 13.*NaN`},
		{" G more", " Q more", `line 8`},
		{"FX bnd fx", "FX bnd nobody", `line 34.*nobody`},
		{"RANGES", "QUADOBJ", `line 28.*QUADOBJ`},
	} {
		_, err := mps.Read(strings.NewReader(strings.Replace(everything, c[0], c[1], 1)))
		require.Regexp(t, c[2], err)
	}
	for end := range len(everything) - 1 {
		_, err := mps.Read(strings.NewReader(everything[:end]))
		require.Error(t, err, "cut after %d bytes", end)
	}
}

func TestABlankNameRepeatsTheLast(t *testing.T) {
	const text = `ROWS
 N  COST
 G  A
 G  B
COLUMNS
    X         COST               1.0
              A                  2.0   B                  3.0
    Y         A                  4.0
              COST               5.0
RHS
    FIRST     A                  1.0
              B                  2.0
    SECOND    A                  7.0
              B                  8.0
RANGES
    FIRST     A                  1.0
              B                  1.0
    SECOND    A                  7.0
              B                  8.0
BOUNDS
 UP FIRST     X                  6.0
 UP           Y                  9.0
 UP SECOND    X                  1.0
 FR           Y
ENDATA
`
	want := lp.Problem{
		Columns: []lp.Column{{Name: "X", Cost: 1, Upper: 6}, {Name: "Y", Cost: 5, Upper: 9}},
		Rows: []lp.Row{
			{Name: "A", Lower: 1, Upper: 2, Columns: []int{0, 1}, Values: []float64{2, 4}},
			{Name: "B", Lower: 2, Upper: 3, Columns: []int{0}, Values: []float64{3}},
		},
	}
	// With its columns named, the file fits the free layout too.
	free := strings.NewReplacer("              A     ", "    X         A     ", "              COST", "    Y         COST").Replace(text)
	for _, text := range []string{text, free} {
		require.Equal(t, want, read(t, text))
		require.Equal(t, want, read(t, strings.ReplaceAll(text, "FIRST", "     ")))
	}
	_, err := mps.Read(strings.NewReader(strings.Replace(text, "    X    ", "         ", 1)))
	require.Regexp(t, "line 6", err)
}

func TestAnyLineMayEndInAComment(t *testing.T) {
	for _, text := range []string{everything, fixed} {
		for _, comment := range []string{" $", " $ less 1", " $note", "   $why not 2", strings.Repeat(" ", 30) + "$ far off"} {
			if text == fixed && (comment == " $note" || comment == "   $why not 2") {
				continue // within a field, it may be part of a name
			}
			commented := strings.ReplaceAll(text, "\n", comment+"\n")
			require.Equal(t, read(t, text), read(t, commented), commented)
			require.Equal(t, read(t, text), read(t, strings.ReplaceAll(text, "\n", "\n$ a whole line\n")))
		}
	}
}

func TestANameMayBeginWithADollar(t *testing.T) {
	p := read(t, "ROWS\n N $o\n L $r $note\nCOLUMNS\n $x $o 1 $r 2 $r\nRHS\n $s $r 3\nBOUNDS\n UP $b $x 4 $x\nENDATA\n")
	require.Equal(t, []lp.Column{{Name: "$x", Cost: 1, Upper: 4}}, p.Columns)
	require.Equal(t, []lp.Row{{Name: "$r", Lower: -inf, Upper: 3, Columns: []int{0}, Values: []float64{2}}}, p.Rows)
}

func TestNoPartOfAProblemIsLostAfterENDATA(t *testing.T) {
	for trailer, want := range map[string]string{
		"NAME all\nQUADOBJ\n up up 2\nENDATA\n": "line 44.*QUADOBJ.*quadratic", "qmatrix\n": "QMATRIX", " QSECTION obj": "QSECTION",
		"QCMATRIX less\n": "QCMATRIX", "CSECTION k 0 QUAD\n": "cones", "SOS\n": "SOS", "INDICATORS\n": "INDICATORS",
		"BOUNDS\n UP bnd up 1\n": "BOUNDS follows ENDATA", "OBJSENSE MIN\n": "OBJSENSE follows", fixed: "ROWS follows",
	} {
		_, err := mps.Read(strings.NewReader(everything + trailer))
		require.Regexp(t, want, err)
	}
	require.Equal(t, read(t, everything), read(t, everything+"Rows and sets are from a survey.\nIMPORTANCES\nup 2\nENDATA\n\x1a"))
}

func TestAMaximisationCanBeWrittenNegated(t *testing.T) {
	p := read(t, everything)
	var text bytes.Buffer
	require.NoError(t, mps.WriteMinimization(&text, p))
	require.NotContains(t, text.String(), "OBJSENSE")
	require.Equal(t, read(t, everything), p)
	got := read(t, text.String())
	require.Equal(t, lp.Problem{Name: "all", Constant: -7, Columns: got.Columns, Rows: p.Rows}, got)
	for j, want := range p.Columns {
		want.Cost = -want.Cost
		require.Equal(t, want, got.Columns[j])
	}
	text.Reset()
	require.NoError(t, mps.WriteMinimization(&text, got))
	require.Equal(t, got, read(t, text.String()))
}

func TestALineMayHold64KiB(t *testing.T) {
	line := "*" + strings.Repeat("-", 1<<16-1)
	for _, end := range []string{"\n", "\r\n", "\r"} {
		require.Equal(t, read(t, everything), read(t, strings.ReplaceAll(line+"\n"+everything, "\n", end)))
		_, err := mps.Read(strings.NewReader("*" + end + line + "-" + end + everything))
		require.Regexp(t, "line 2.*64 KiB", err)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(everything)
	f.Add(fixed)
	f.Fuzz(func(t *testing.T, text string) {
		p, err := mps.Read(strings.NewReader(text))
		if err != nil {
			return
		}
		require.NoError(t, p.Validate())
		same := func(a, b lp.Column) bool {
			return a.Cost == b.Cost && a.Lower == b.Lower && a.Upper == b.Upper && a.Integer == b.Integer
		}
		require.True(t, slices.EqualFunc(p.Columns, rewritten(t, p).Columns, same))
	})
}
