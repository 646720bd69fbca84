package mps

import (
	"bufio"
	"cmp"
	"io"
	"math"
	"slices"
	"strconv"

	"github.com/slscover/slscover/lp"
)

// The names of the sets of right-hand sides, ranges and bounds.
const (
	rhsSet   = "RHS"
	rangeSet = "RNG"
	boundSet = "BND"
)

// Write writes p in free MPS, with every digit of each number.
//
// A name is kept if it is a distinct word of printable ASCII. Otherwise "_"
// replaces each character that could mislead a reader, a repeated name gets a
// suffix, and an empty one becomes x or r and its index. A row with no bounds
// is written as a further N row, which most readers drop.
//
// Not every solver reads a maximisation as one: see [WriteMinimization].
func Write(w io.Writer, p lp.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	out := newWriter(w, p)
	// The word FREE keeps COIN-OR's reader from guessing the layout.
	out.header("NAME " + cmp.Or(safeName(p.Name), "model") + " FREE")
	if p.Maximize {
		out.header("OBJSENSE")
		out.line("MAX")
	}
	out.rows()
	out.columns()
	out.rightHandSides()
	out.ranges()
	out.bounds()
	out.header("ENDATA")
	return out.w.Flush()
}

// WriteMinimization is [Write], except that it writes a maximisation as the
// minimisation of the negated objective, which every solver reads. The solutions
// are the same, and the optimum that a solver reports is minus that of p.
func WriteMinimization(w io.Writer, p lp.Problem) error {
	if p.Maximize {
		p.Maximize = false
		p.Constant = 0 - p.Constant
		p.Columns = slices.Clone(p.Columns)
		for j := range p.Columns {
			p.Columns[j].Cost = 0 - p.Columns[j].Cost // never −0
		}
	}
	return Write(w, p)
}

// writer leaves errors to its bufio.Writer, which keeps the first for Flush.
type writer struct {
	w                     *bufio.Writer
	p                     lp.Problem
	objective             string
	rowNames, columnNames []string
	pending               string // a section's header, written before its first line
}

func newWriter(w io.Writer, p lp.Problem) *writer {
	rows := make([]string, len(p.Rows), len(p.Rows)+1)
	for i, row := range p.Rows {
		rows[i] = row.Name
	}
	columns := make([]string, len(p.Columns))
	for j, column := range p.Columns {
		columns[j] = column.Name
	}
	rows = uniqueNames(append(rows, "cost"), "r")
	return &writer{
		w: bufio.NewWriter(w), p: p,
		objective: rows[len(p.Rows)], rowNames: rows, columnNames: uniqueNames(columns, "x"),
	}
}

func (w *writer) header(text string) {
	w.pending = ""
	_, _ = w.w.WriteString(text + "\n")
}

func (w *writer) line(fields ...string) {
	if w.pending != "" {
		w.header(w.pending)
	}
	for _, field := range fields {
		_ = w.w.WriteByte(' ')
		_, _ = w.w.WriteString(field)
	}
	_ = w.w.WriteByte('\n')
}

func number(x float64) string {
	if x == 1 {
		return "1"
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// rowForm returns a row's type and right-hand side. A range hangs from its
// smaller bound, so that a huge one costs the other no digits.
func rowForm(row lp.Row) (kind string, rhs float64) {
	switch {
	case row.Lower == row.Upper:
		return "E", row.Lower
	case math.IsInf(row.Lower, -1) && math.IsInf(row.Upper, 1):
		return "N", 0
	case math.Abs(row.Lower) <= math.Abs(row.Upper):
		return "G", row.Lower
	}
	return "L", row.Upper
}

func (w *writer) rows() {
	w.header("ROWS")
	w.line("N", w.objective)
	for i, row := range w.p.Rows {
		kind, _ := rowForm(row)
		w.line(kind, w.rowNames[i])
	}
}

type entry struct {
	row   int
	value float64
}

// byColumn returns each column's entries, with repeats added up.
func byColumn(p lp.Problem) [][]entry {
	columns := make([][]entry, len(p.Columns))
	for i, row := range p.Rows {
		for k, j := range row.Columns {
			if last := len(columns[j]) - 1; last >= 0 && columns[j][last].row == i {
				columns[j][last].value += row.Values[k]
			} else {
				columns[j] = append(columns[j], entry{i, row.Values[k]})
			}
		}
	}
	return columns
}

func (w *writer) columns() {
	w.header("COLUMNS")
	integer := false
	mark := func(want bool) {
		switch {
		case want && !integer:
			w.line("MARKER", "'MARKER'", "'INTORG'")
		case integer && !want:
			w.line("MARKER", "'MARKER'", "'INTEND'")
		}
		integer = want
	}
	for j, entries := range byColumn(w.p) {
		column, name := w.p.Columns[j], w.columnNames[j]
		mark(column.Integer)
		if column.Cost != 0 || len(entries) == 0 {
			w.line(name, w.objective, number(column.Cost))
		}
		for _, e := range entries {
			w.line(name, w.rowNames[e.row], number(e.value))
		}
	}
	mark(false)
}

func (w *writer) rightHandSides() {
	w.header("RHS")
	if w.p.Constant != 0 {
		w.line(rhsSet, w.objective, number(-w.p.Constant))
	}
	for i, row := range w.p.Rows {
		if _, rhs := rowForm(row); rhs != 0 {
			w.line(rhsSet, w.rowNames[i], number(rhs))
		}
	}
}

func (w *writer) ranges() {
	w.pending = "RANGES"
	for i, row := range w.p.Rows {
		if width := row.Upper - row.Lower; width > 0 && !math.IsInf(width, 1) {
			w.line(rangeSet, w.rowNames[i], number(width))
		}
	}
}

func (w *writer) bounds() {
	w.pending = "BOUNDS"
	for j, column := range w.p.Columns {
		w.columnBounds(w.columnNames[j], column)
	}
}

func (w *writer) columnBounds(name string, c lp.Column) {
	noLower, noUpper := math.IsInf(c.Lower, -1), math.IsInf(c.Upper, 1)
	switch {
	case c.Lower == c.Upper:
		w.line("FX", boundSet, name, number(c.Lower))
		return
	case noLower && noUpper:
		w.line("FR", boundSet, name)
		return
	case noLower:
		w.line("MI", boundSet, name)
	case c.Lower != 0:
		w.line("LO", boundSet, name, number(c.Lower))
	}
	if !noUpper {
		w.line("UP", boundSet, name, number(c.Upper))
	} else if c.Integer {
		w.line("PL", boundSet, name) // with no bound at all, it would be read as binary
	}
}
