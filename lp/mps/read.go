package mps

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/lp"
)

const (
	maxFileBytes = 256 << 20
	maxLineBytes = 1 << 16
)

// Read reads one problem. It tells the fixed layout, whose names may hold
// spaces, from the free one by itself. An error gives the line.
func Read(r io.Reader) (lp.Problem, error) {
	text, err := readText(r)
	if err != nil {
		return lp.Problem{}, err
	}
	free := newParser(false)
	if err = free.parse(text); err == nil {
		return free.problem, nil
	}
	fixed := newParser(true)
	fixedErr := fixed.parse(text)
	switch {
	case fixedErr == nil:
		return fixed.problem, nil
	case fixed.line > free.line: // the layout that got further is the file's
		return lp.Problem{}, fixedErr
	}
	return lp.Problem{}, err
}

// ReadFile reads the named file. Its errors include the name.
func ReadFile(path string) (lp.Problem, error) { return fileio.ParseFile(path, Read) }

// Stand-ins for the index of an N row.
const objectiveRow, droppedRow = -1, -2

type parser struct {
	problem lp.Problem
	fixed   bool // the layout
	line    int
	section string
	fields  []string

	rows, columns map[string]int
	objective     string // the name of that row
	rowData       []rowData
	columnData    []columnData
	entries       []coefficient
	integer       bool              // between markers
	sets          map[string]string // by section, the name of the set that counts
}

type rowData struct {
	kind       byte
	rhs, width float64 // width is the entry of RANGES
	ranged     bool
	line       int // of the last right-hand side
}

type columnData struct {
	lowerGiven bool
	line       int // of the last bound, or 0
}

type coefficient struct {
	row, column int32
	value       float64
}

func newParser(fixed bool) *parser {
	return &parser{fixed: fixed, rows: map[string]int{}, columns: map[string]int{}, sets: map[string]string{}}
}

func (p *parser) parse(text string) error {
	for line := range strings.Lines(text) {
		p.line++
		if err := p.parseLine(strings.TrimRight(line, " \t\r\n")); err != nil {
			if !strings.HasSuffix(line, "\n") {
				err = fmt.Errorf("%w (the file ends here: it may be cut short)", err)
			}
			return fmt.Errorf("line %d: %w", p.line, err)
		}
		if p.section == "ENDATA" {
			p.line++ // further than any failure to read a line
			return p.finish()
		}
	}
	if p.section == "" {
		return errors.New("line 1: the file is empty")
	}
	return fmt.Errorf("line %d: the file ends without ENDATA: it may be cut short", p.line)
}

func (p *parser) parseLine(line string) error {
	if len(line) > maxLineBytes {
		return fmt.Errorf("longer than the limit of %d bytes", maxLineBytes)
	}
	p.fields = appendWords(p.fields[:0], line)
	if len(p.fields) == 0 || line[0] == '*' {
		p.parseComment(line)
		return nil
	}
	if p.isHeader(line) {
		return p.parseHeader(line)
	}
	switch p.section {
	case "OBJSENSE":
		return p.parseSense(p.fields[0])
	case "OBJNAME":
		p.objective = strings.TrimSpace(line)
		return nil
	case "", "NAME":
		return fmt.Errorf("expected a section of an MPS file, such as NAME or ROWS, but found %.40q", line)
	}
	if p.fixed && !isMarker(p.fields) {
		var err error
		if p.fields, err = appendFixedFields(p.fields[:0], line); err != nil {
			return err
		}
	}
	switch p.section {
	case "COLUMNS":
		return p.parseColumn(p.fields)
	case "RHS", "RANGES":
		return p.parseRowValues(p.fields)
	case "BOUNDS":
		return p.parseBound(p.fields)
	}
	return p.parseRow(p.fields)
}

// parseComment heeds the one comment that carries meaning: PuLP's "*SENSE:Maximize".
func (p *parser) parseComment(line string) {
	if p.section == "" && strings.EqualFold(line, "*SENSE:Maximize") {
		p.problem.Maximize = true
	}
}

// sections gives the name under which each known section is read.
var sections = map[string]string{
	"NAME": "NAME", "OBJSENSE": "OBJSENSE", "OBJSENS": "OBJSENSE", "OBJNAME": "OBJNAME",
	"ROWS": "ROWS", "LAZYCONS": "ROWS", "USERCUTS": "ROWS",
	"COLUMNS": "COLUMNS", "RHS": "RHS", "RANGES": "RANGES", "BOUNDS": "BOUNDS", "ENDATA": "ENDATA",
}

// refused says what each section that cannot be read would have added.
var refused = map[string]string{
	"QUADOBJ": "a quadratic objective", "QMATRIX": "a quadratic objective", "QSECTION": "a quadratic objective",
	"QCMATRIX": "quadratic rows", "CSECTION": "cones", "SOS": "special ordered sets", "SETS": "special ordered sets",
	"INDICATORS": "indicator rows", "GENCONS": "general constraints", "PWLOBJ": "a piecewise-linear objective",
}

// isHeader tells a section's header from data, which some files do not indent.
func (p *parser) isHeader(line string) bool {
	indented := line[0] == ' ' || line[0] == '\t'
	if indented && len(p.fields) > 1 && p.section != "" {
		return false
	}
	word := strings.ToUpper(p.fields[0])
	switch {
	case word == "NAME":
		return p.section == "" || p.section == "OBJSENSE" || p.section == "OBJNAME"
	case p.section == "OBJSENSE" || p.section == "OBJNAME":
		return sections[word] != ""
	case len(p.fields) == 1:
		return !indented || sections[word] != ""
	}
	return len(p.fields) == 2 && (refused[word] != "" || strings.HasPrefix(sections[word], "OBJ")) || word == "CSECTION"
}

func (p *parser) parseHeader(line string) error {
	word := strings.ToUpper(p.fields[0])
	if what := refused[word]; what != "" {
		return fmt.Errorf("section %s holds %s, which a linear program cannot", word, what)
	}
	if p.section = sections[word]; p.section == "" {
		return fmt.Errorf("%.40q is not a section of an MPS file", p.fields[0])
	}
	rest := strings.TrimSpace(strings.TrimSpace(line)[len(p.fields[0]):])
	switch {
	case rest == "":
	case p.section == "NAME":
		p.problem.Name = strings.Clone(p.fields[1])
	case p.section == "OBJSENSE":
		return p.parseSense(rest)
	case p.section == "OBJNAME":
		p.objective = rest
	}
	return nil
}

func (p *parser) parseSense(word string) error {
	switch strings.ToUpper(word) {
	case "MAX", "MAXIMIZE", "MAXIMISE":
		p.problem.Maximize = true
	case "MIN", "MINIMIZE", "MINIMISE":
		p.problem.Maximize = false
	default:
		return fmt.Errorf("the objective's sense is %.40q, not MIN or MAX", word)
	}
	return nil
}

// finish turns what was collected into rows and bounds.
func (p *parser) finish() error {
	if p.objective != "" && p.rows[p.objective] != objectiveRow {
		return fmt.Errorf("line %d: OBJNAME is %.40q, but no N row has that name", p.line-1, p.objective)
	}
	for j, data := range p.columnData {
		c := &p.problem.Columns[j]
		if c.Integer && data.line == 0 {
			c.Upper = 1
		}
		if !satisfiable(c.Lower, c.Upper) {
			return fmt.Errorf("line %d: column %q: no value lies between the bounds %v and %v", data.line, c.Name, c.Lower, c.Upper)
		}
	}
	for i, data := range p.rowData {
		row := &p.problem.Rows[i]
		if row.Lower, row.Upper = data.bounds(); !satisfiable(row.Lower, row.Upper) {
			return fmt.Errorf("line %d: row %q: right-hand side is %v", data.line, row.Name, data.rhs)
		}
	}
	p.distributeEntries()
	return p.problem.Validate()
}

func satisfiable(lower, upper float64) bool {
	return lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1)
}
