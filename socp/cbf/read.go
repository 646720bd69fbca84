package cbf

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/slscover/slscover/internal/blocks"
	"github.com/slscover/slscover/internal/fileio"
)

// A file that meets all these limits at once is read within 3 GB of address space.
const (
	maxBytes   = 1 << 30
	maxCount   = 2_000_000  // of variables, and of rows
	maxEntries = 10_000_000 // of all lists together
	// freeCount is how many variables and rows a file may declare beyond one for
	// each of its bytes. It keeps a short file from claiming much memory.
	freeCount  = 1 << 20
	maxVersion = 4
)

// ReadFile reads the named file. Its errors begin with the name.
func ReadFile(path string) (Model, error) { return fileio.ParseFile(path, Read) }

// Read reads one problem. Values given twice for a coordinate add up.
func Read(r io.Reader) (Model, error) {
	content, err := fileio.Open(r, maxBytes)
	if err != nil {
		return Model{}, err
	}
	p := parser{lines: newLines(content), seen: map[string]bool{}}
	for p.next() {
		p.section()
	}
	switch declared := p.variables.size + p.rows.size; {
	case p.err != nil:
		return Model{}, p.err
	case !p.seen["VER"]:
		return Model{}, errors.New("no VER section: the file is empty")
	case !p.seen["OBJSENSE"]:
		return Model{}, errors.New("no OBJSENSE section")
	case declared > freeCount+p.bytes:
		return Model{}, fmt.Errorf("%d variables and rows declared in only %d bytes: the limit is %d plus one a byte",
			declared, p.bytes, freeCount)
	}
	m := p.model()
	if err := m.Problem.Validate(); err != nil {
		return Model{}, err
	}
	return m, nil
}

type cone struct {
	name string
	size int
}

// A domain is a vector split into cones: the variables or the rows.
type domain struct {
	size  int
	cones blocks.List[cone]
}

type entry struct {
	row, column int32
	value       float64
}

// A parser collects the sections. It allocates only for lines that it has read.
type parser struct {
	lines
	seen                                     map[string]bool
	maximize                                 bool
	constant                                 float64
	variables, rows                          domain
	entries                                  int // in all lists
	integers, costs, coefficients, constants blocks.List[entry]
}

// section reads the section whose keyword is on the current line.
func (p *parser) section() {
	keyword := strings.ToUpper(p.text())
	if len(p.seen) == 0 && keyword != "VER" {
		p.fail("found %.40q, but a CBF file begins with VER", p.text())
	} else if p.seen[keyword] {
		p.fail("a second %s section", keyword)
	}
	p.seen[keyword] = true
	switch keyword {
	case "VER":
		p.version()
	case "OBJSENSE":
		p.sense()
	case "VAR":
		p.variables = p.domain("variables")
	case "CON":
		p.rows = p.domain("rows")
	case "INT":
		p.list(1, "an integer variable", func() { p.integers.Append(entry{column: p.variable(0)}) })
	case "OBJACOORD":
		p.list(2, "a variable and its cost", func() {
			p.costs.Append(entry{column: p.variable(0), value: p.real(1)})
		})
	case "OBJBCOORD":
		p.expect(1, "the objective's constant")
		p.constant = p.real(0)
	case "ACOORD":
		p.list(3, "a row, a variable and a coefficient", func() {
			p.coefficients.Append(entry{row: p.row(0), column: p.variable(1), value: p.real(2)})
		})
	case "BCOORD":
		p.list(2, "a row and its constant", func() {
			p.constants.Append(entry{row: p.row(0), value: p.real(1)})
		})
	case "PSDVAR", "PSDCON", "OBJFCOORD", "FCOORD", "HCOORD", "DCOORD":
		p.emptySection(keyword, 1, "semidefinite")
	case "POWCONES", "POW*CONES":
		p.emptySection(keyword, 2, "power")
	case "CHANGE":
		p.fail("CHANGE: sequences of problems are not supported")
	default:
		p.fail("found %.40q, need a section keyword (is the count of the last section too low?)", keyword)
	}
}

func (p *parser) version() {
	p.expect(1, "the version")
	if v := p.whole(0, "version", maxEntries); v < 1 || v > maxVersion {
		p.fail("version %d is not supported, only 1 to %d", v, maxVersion)
	}
}

func (p *parser) sense() {
	if !p.expect(1, "MIN or MAX") {
		return
	}
	p.maximize = strings.EqualFold(p.text(), "MAX")
	if !p.maximize && !strings.EqualFold(p.text(), "MIN") {
		p.fail("found %.40q, need MIN or MAX", p.fields[0])
	}
}

// emptySection accepts a section of unsupported cones if it lists nothing.
func (p *parser) emptySection(keyword string, fields int, kind string) {
	if p.next() && (len(p.fields) != fields || string(p.fields[0]) != "0") {
		p.fail("%s: %s cones are not supported", keyword, kind)
	}
}

func (p *parser) domain(what string) domain {
	p.expect(2, "the numbers of "+what+" and of cones")
	d := domain{size: p.whole(0, "number of "+what, maxCount)}
	left := d.size
	for range p.whole(1, "number of cones", maxCount) {
		if !p.expect(2, "a cone and its size") {
			break
		}
		c := cone{name: strings.ToUpper(string(p.fields[0])), size: p.whole(1, "cone size", left)}
		if _, ok := coneNamed[c.name]; !ok {
			p.fail("cone %.40q is not supported, only F, L+, L-, L=, Q and QR", p.fields[0])
		} else if c.name == "QR" && c.size < 2 {
			p.fail("a QR cone has size %d, need at least 2", c.size)
		}
		d.cones.Append(c)
		left -= c.size
	}
	if left != 0 {
		p.fail("the cones hold %d of the %d %s", d.size-left, d.size, what)
	}
	return d
}

// list reads a count, and then calls item on that many lines.
func (p *parser) list(fields int, description string, item func()) {
	p.expect(1, "the number of entries")
	count := p.whole(0, "number of entries", math.MaxInt32)
	if count > maxEntries-p.entries {
		p.fail("more than the limit of %d entries in all lists", maxEntries)
	}
	p.entries += count
	for range count {
		if !p.expect(fields, description) {
			return
		}
		item()
	}
}

func (p *parser) variable(k int) int32 {
	if p.variables.size == 0 {
		p.fail("a variable is used before VAR declares any")
	}
	return int32(p.whole(k, "variable", p.variables.size-1))
}

func (p *parser) row(k int) int32 {
	if p.rows.size == 0 {
		p.fail("a row is used before CON declares any")
	}
	return int32(p.whole(k, "row", p.rows.size-1))
}
