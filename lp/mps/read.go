package mps

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/slscover/slscover/internal/blocks"
	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/lp"
)

// A file that meets all these limits at once is read within 3 GB of address space.
const (
	maxFileBytes = 256 << 20
	maxRows      = 1_000_000
	maxColumns   = 2_000_000
	maxNonzeros  = 10_000_000
)

// Read reads one problem. It tells the fixed layout, whose names may hold
// spaces, from the free one by itself. An error gives the line.
func Read(r io.Reader) (lp.Problem, error) {
	text, err := readText(r)
	if err != nil {
		return lp.Problem{}, err
	}
	p := parser{rows: map[string]int32{}, columns: map[string]int32{}}
	err = p.parse(text, false)
	if err == nil {
		return p.finish()
	}
	freeLine := p.line
	fixedErr := p.parse(text, true)
	switch {
	case fixedErr == nil:
		return p.finish()
	case p.line > freeLine: // the layout that got further is the file's
		return lp.Problem{}, fixedErr
	}
	return lp.Problem{}, err
}

// ReadFile reads the named file. Its errors include the name.
func ReadFile(path string) (lp.Problem, error) { return fileio.ParseFile(path, Read) }

// Stand-ins for the index of an N row.
const objectiveRow, droppedRow = -1, -2

type parser struct {
	state
	rows, columns map[string]int32
	rowData       blocks.List[rowData]
	columnData    blocks.List[columnData]
	entries       blocks.List[coefficient]
}

// A state is all of a parser but the storage that a second try uses again.
type state struct {
	problem lp.Problem
	fixed   bool // the layout
	line    int
	text    string // of that line
	section string
	fields  []string

	objective string // the name of that row
	column    int    // of the last line of COLUMNS, or −1
	integer   bool   // between markers

	rhs, ranges, bounds sets
}

type rowData struct {
	name       string
	rhs, width float64 // width is the entry of RANGES
	line       int32   // of the last right-hand side
	kind       byte
	ranged     bool
}

type columnData struct {
	lp.Column
	line       int32 // of the last bound, or 0
	lowerGiven bool
}

type coefficient struct {
	row, column int32
	value       float64
}

func (p *parser) reset(fixed bool) {
	p.state = state{fixed: fixed, column: -1}
	clear(p.rows)
	clear(p.columns)
	p.rowData.Reset()
	p.columnData.Reset()
	p.entries.Reset()
}

func (p *parser) parse(all text, fixed bool) error {
	p.reset(fixed)
	for line := range all.lines() {
		p.line++
		if err := p.parseLine(strings.TrimRight(line, " \t\r\n")); err != nil {
			if !strings.HasSuffix(line, "\n") && p.section != "ENDATA" {
				err = fmt.Errorf("%w (the file ends here: it may be cut short)", err)
			}
			return fmt.Errorf("line %d: %w", p.line, err)
		}
	}
	switch p.section {
	case "":
		return errors.New("line 1: the file is empty")
	case "ENDATA":
		return nil
	}
	return fmt.Errorf("line %d: the file ends without ENDATA: it may be cut short", p.line)
}

func (p *parser) parseLine(line string) error {
	if strings.HasPrefix(line, "*") {
		p.parseComment(line)
		return nil
	}

	p.text = line
	p.fields = p.uncommented(appendWords(p.fields[:0], line))
	if len(p.fields) == 0 {
		return nil
	}
	if p.section == "ENDATA" {
		return p.parseTrailer(line)
	}
	if p.isHeader(line) {
		return p.parseHeader()
	}

	switch p.section {
	case "OBJSENSE":
		return p.parseSense(p.fields[0])
	case "OBJNAME":
		p.objective = strings.Join(p.fields, " ")
		return nil
	case "", "NAME":
		return fmt.Errorf("expected a section of an MPS file, such as NAME or ROWS, but found %.40q", line)
	}

	if p.fixed && !isMarker(p.fields) {
		var err error
		p.fields, err = appendFixedFields(p.fields[:0], line)
		if err != nil {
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
	"QUADS": "a quadratic objective", "PWLNAM": "piecewise-linear rows", "PWLCON": "piecewise-linear rows",
}

func (p *parser) inPreamble() bool {
	return p.section == "" || p.section == "NAME" || p.section == "OBJSENSE" || p.section == "OBJNAME"
}

// parseTrailer reads a line after ENDATA. Remarks may stand there, but some
// programs put a part of the problem there too, which must not be lost.
func (p *parser) parseTrailer(line string) error {
	switch word := strings.ToUpper(p.fields[0]); {
	case refused[word] != "" && (len(p.fields) <= 2 || word == p.fields[0]):
		return p.parseHeader()
	case sections[word] != "" && word != "NAME" && word != "ENDATA" && p.isHeader(line):
		return fmt.Errorf("section %s follows ENDATA, but a file holds one problem, which ends there", word)
	}
	return nil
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

func (p *parser) parseHeader() error {
	word := strings.ToUpper(p.fields[0])
	if what := refused[word]; what != "" {
		return fmt.Errorf("section %s holds %s, which a linear program cannot", word, what)
	}
	p.section = sections[word]
	if p.section == "" {
		return fmt.Errorf("%.40q is not a section of an MPS file", p.fields[0])
	}
	rest := strings.Join(p.fields[1:], " ")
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
