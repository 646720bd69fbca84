package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/slscover/slscover/cover/files/internal/csv"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// The depths of the elements of a sheet: worksheet, sheetData, row, c, and then v or f.
const rowDepth, cellDepth, valueDepth = 3, 4, 5

// A cell is what the XML says of one, apart from its text.
type cell struct {
	column         int    // from 0
	kind           string // the attribute t
	style          int
	value, formula string
	// These say that the element is there, though it may be empty.
	hasValue, hasFormula bool
}

// isNumber reports whether the cell's value is a number.
func (c *cell) isNumber() bool { return c.kind == "" || c.kind == "n" }

// lacksResult reports whether the cell is a formula that has never been calculated.
// Only a result that is text may be empty.
func (c *cell) lacksResult() bool {
	return c.hasFormula && c.value == "" && c.kind != "inlineStr" && (c.kind != "str" || !c.hasValue)
}

// follow takes in an element of the cell as it closes.
func (c *cell) follow(name, text string) {
	switch name {
	case "v":
		c.value, c.hasValue = text, true
	case "f":
		c.formula, c.hasFormula = text, true
	}
}

// A sheetReader fills a table from the XML of a sheet. The library gives the text of
// each row, but says nothing of formats, formulas or merged cells unless it holds the
// whole sheet as a tree, for which the limits leave no memory. So the reader walks
// the same XML in step with the library, and corrects each row.
type sheetReader struct {
	as       feature.Role
	styles   []style
	from1904 bool
	// nextRow returns the library's texts of the next row. It is a function because the linker would keep
	// all of the library, 6 MB of it, if a field of a handler led to its types.
	nextRow func() ([]string, error)
	// uncalculated says that the results of the formulas are only placeholders.
	uncalculated bool

	table          csv.Sheet
	hidden, struck map[int32]bool // rows
	unknown        int            // formulas without a result

	row, taken int    // the number of the row being read, and of the last that the library has given
	cells      []cell // of that row
}

// Open implements xmlscan.Handler.
func (r *sheetReader) Open(path []string, attributes xmlscan.Attributes) error {
	switch parent, name := xmlscan.LastTwo(path); {
	case len(path) == rowDepth && name == "row":
		return r.openRow(attributes)
	case len(path) == cellDepth && parent == "row" && name == "c":
		return r.inRow(r.openCell(attributes))
	case parent == "mergeCells" && name == "mergeCell":
		return r.merge(attribute(attributes, "ref"))
	}
	return nil
}

// Close implements xmlscan.Handler.
func (r *sheetReader) Close(path []string, text string) error {
	switch parent, name := xmlscan.LastTwo(path); {
	case len(path) == valueDepth && parent == "c" && len(r.cells) > 0:
		r.cells[len(r.cells)-1].follow(name, text)
	case len(path) == rowDepth && name == "row":
		return r.takeRows()
	}
	return nil
}

// attribute returns the value of one, or "" if it is missing or not valid.
func attribute(attributes xmlscan.Attributes, name string) string {
	value, _ := attributes.Get(name) // the library has refused such XML, or will
	return value
}

func (r *sheetReader) inRow(err error) error {
	if err != nil {
		return fmt.Errorf("row %d: %w", r.row, err)
	}
	return nil
}

func (r *sheetReader) openRow(attributes xmlscan.Attributes) error {
	number, _ := strconv.Atoi(attribute(attributes, "r")) // a row without a number follows the last
	number = cmp.Or(number, r.row+1)
	if number <= r.row || number > excelize.TotalRows {
		return fmt.Errorf("the workbook is damaged: row %d cannot follow row %d", number, r.row)
	}
	r.row, r.cells = number, r.cells[:0]
	if hidden, _ := strconv.ParseBool(attribute(attributes, "hidden")); hidden {
		r.hidden[int32(number)] = true
	}
	return nil
}

func (r *sheetReader) openCell(attributes xmlscan.Attributes) error {
	next := 0
	if len(r.cells) > 0 {
		next = r.cells[len(r.cells)-1].column + 1
	}
	c := cell{column: next, kind: attribute(attributes, "t")}
	c.style, _ = strconv.Atoi(attribute(attributes, "s")) // the first style is the default
	if name := attribute(attributes, "r"); name != "" {
		column, _, err := excelize.CellNameToCoordinates(name)
		if err != nil || column <= next {
			return fmt.Errorf("the workbook is damaged: the cell %s is out of place", message.Excerpt(name))
		}
		c.column = column - 1
	}
	r.cells = append(r.cells, c)
	return nil
}

// takeRows adds the row that has just ended to the table, after any that the XML leaves out.
func (r *sheetReader) takeRows() error {
	for r.taken < r.row {
		r.taken++
		texts, err := r.nextRow()
		if err != nil {
			return r.inRow(err)
		}
		if r.taken == r.row {
			r.correct(texts)
		}
		if err := r.table.Add(texts); err != nil {
			return r.inRow(err)
		}
		if err := r.table.Hopeless(r.as); err != nil {
			return err
		}
	}
	return nil
}

// correct replaces the library's text for each cell that means something else.
func (r *sheetReader) correct(texts []string) {
	for _, c := range r.cells {
		if c.column >= len(texts) {
			return // the rest are empty
		}
		var s style
		if c.style >= 0 && c.style < len(r.styles) {
			s = r.styles[c.style]
		}
		text := withoutExponent(texts[c.column])
		switch {
		case c.lacksResult() || c.hasFormula && r.uncalculated:
			text = r.unknownResult(c)
		case c.kind == "d":
			text = c.value
		case c.isNumber() && s != style{}:
			if x, ok := lex.PlainNumber(c.value); ok {
				text = cmp.Or(s.text(x, r.from1904), text)
				r.table.Label(c.column, s.label)
			}
		}
		if s.struck && text != "" {
			r.struck[int32(r.row)] = true
		}
		texts[c.column] = text
	}
}

// unknownResult returns the table's cell for a formula without a result. Only the first few
// are likely to be reported, so the others share one text, which saves memory.
func (r *sheetReader) unknownResult(c cell) string {
	const mostQuoted = 10_000
	r.unknown++
	if r.unknown > mostQuoted {
		return unquotedFormula
	}
	return csv.Unknown(noResult(c.formula))
}

var unquotedFormula = csv.Unknown(noResult(""))

// noResult describes a formula that has none. A formula that is shared with another cell has no text.
func noResult(formula string) string {
	const lacks = " has no stored result; recalculate the workbook in a spreadsheet, and save it"
	if formula == "" {
		return "its formula" + lacks
	}
	return "the formula " + message.Excerpt("="+formula) + lacks
}

// merge records a range of merged cells, such as C2:C5.
func (r *sheetReader) merge(ref string) error {
	first, last, _ := strings.Cut(ref, ":")
	left, top, errFirst := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(cmp.Or(last, first))
	if errFirst != nil || errLast != nil {
		return fmt.Errorf("the workbook is damaged: the merged cells %s are no range", message.Excerpt(ref))
	}
	return r.table.Merge(csv.Range{Top: min(top, bottom) - 1, Bottom: max(top, bottom) - 1, Left: min(left, right) - 1, Right: max(left, right) - 1})
}

// hasResults reports whether some formula of a sheet has a result other than 0.
func hasResults(sheet string) bool {
	return errors.Is(xmlscan.Walk(sheet, new(resultFinder)), errFound) // reading the sheet reports other errors
}

// A resultFinder ends its walk with errFound at the first result other than 0.
type resultFinder struct{ cell cell }

var errFound = errors.New("found")

// Open implements xmlscan.Handler.
func (*resultFinder) Open([]string, xmlscan.Attributes) error { return nil }

// Close implements xmlscan.Handler.
func (f *resultFinder) Close(path []string, text string) error {
	switch len(path) {
	case valueDepth:
		f.cell.follow(path[valueDepth-1], text)
	case cellDepth:
		if f.cell.hasFormula && f.cell.value != "" && f.cell.value != "0" {
			return errFound
		}
		f.cell = cell{}
	}
	return nil
}
