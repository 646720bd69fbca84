package mps

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/slscover/slscover/lp"
)

func (p *parser) parseRow(fields []string) error {
	if len(fields) < 2 || len(fields) > 2 && !strings.EqualFold(fields[0], "N") || len(fields) > 2 && !isNumber(fields[2]) {
		return fmt.Errorf("expected a row's type and name, but found %d fields", len(fields))
	}
	kind := strings.ToUpper(fields[0])
	name := fields[1]
	if len(fields) > 2 {
		return fmt.Errorf("row %q is one of several ranked objectives, but a linear program has one", name)
	}
	if _, ok := p.rows[name]; ok {
		return fmt.Errorf("row %q is declared twice", name)
	}
	if len(p.rows) > maxRows { // the objective is one more
		return fmt.Errorf("more than the limit of %d rows", maxRows)
	}
	switch kind {
	case "N":
		p.rows[name] = droppedRow
		if p.objective == "" || p.objective == name {
			p.objective, p.rows[name] = name, objectiveRow
		}
	case "E", "L", "G":
		p.rows[name] = int32(p.rowData.Len())
		p.rowData.Append(rowData{name: name, kind: kind[0]})
	default:
		return fmt.Errorf("row %q has type %.40q, not N, E, L or G", name, fields[0])
	}
	return nil
}

func isMarker(fields []string) bool {
	return len(fields) >= 2 && strings.EqualFold(fields[len(fields)-2], "'MARKER'")
}

func (p *parser) parseMarker(kind string) error {
	switch strings.ToUpper(kind) {
	case "'INTORG'":
		p.integer = true
	case "'INTEND'":
		p.integer = false
	default:
		return fmt.Errorf("marker %.40s is neither 'INTORG' nor 'INTEND'", kind)
	}
	return nil
}

func (p *parser) parseColumn(fields []string) error {
	if isMarker(fields) {
		return p.parseMarker(fields[len(fields)-1])
	}
	named := !p.fixed || !hasBlankOwner(p.text)
	if named && len(fields) != 3 && len(fields) != 5 || !named && len(fields) != 2 && len(fields) != 4 {
		return fmt.Errorf("expected a column and one or two pairs of row and value, but found %d fields", len(fields))
	}
	if named {
		if err := p.selectColumn(fields[0]); err != nil {
			return err
		}
		fields = fields[1:]
	} else if p.column < 0 {
		return errors.New("the first column has a blank name")
	}
	column := p.columnData.At(p.column)
	for rest := fields; len(rest) > 0; rest = rest[2:] {
		i, value, err := p.rowValue(rest[0], rest[1])
		switch {
		case err != nil:
			return fmt.Errorf("column %q: %w", column.Name, err)
		case math.IsInf(value, 0):
			return fmt.Errorf("column %q: coefficient in row %q is %v", column.Name, rest[0], value)
		case i == objectiveRow:
			column.Cost += value
		case i == droppedRow || value == 0:
		case p.entries.Len() == maxNonzeros:
			return fmt.Errorf("more than the limit of %d nonzeros", maxNonzeros)
		default:
			p.entries.Append(coefficient{int32(i), int32(p.column), value})
		}
	}
	return nil
}

// selectColumn makes the named column the current one, and adds it if it is new.
func (p *parser) selectColumn(name string) error {
	if p.column >= 0 && p.columnData.At(p.column).Name == name {
		return nil
	}
	j, known := p.columns[name]
	if !known {
		j = int32(p.columnData.Len())
		if j == maxColumns {
			return fmt.Errorf("more than the limit of %d columns", maxColumns)
		}
		p.columns[name] = j
		p.columnData.Append(columnData{Column: lp.Column{Name: name, Upper: math.Inf(1), Integer: p.integer}})
	}
	p.column = int(j)
	return nil
}

func (p *parser) rowValue(name, text string) (row int, value float64, err error) {
	i, ok := p.rows[name]
	if !ok {
		return 0, 0, fmt.Errorf("row %q is not in ROWS", name)
	}
	value, err = parseNumber(text)
	return int(i), value, err
}

// sets follows the sets of RHS, RANGES or BOUNDS, of which the first counts.
type sets struct{ first, current string }

// counts reports whether a line belongs to the first set. A line without a name
// continues the set before it. With none before it, a blank field of the fixed
// layout is a name like any other, but a free line just leaves the name out.
func (s *sets) counts(name, line string) bool {
	switch {
	case name != "":
		s.current = name
	case s.current == "" && hasBlankOwner(line):
		s.current = " "
	}
	if s.first == "" {
		s.first = s.current
	}
	return s.current == s.first
}

// parseRowValues reads a line of RHS or RANGES, whose set may have no name.
func (p *parser) parseRowValues(fields []string) error {
	if len(fields) < 2 || len(fields) > 5 {
		return fmt.Errorf("expected a set and one or two pairs of row and value, but found %d fields", len(fields))
	}
	name, sets := "", &p.rhs
	if len(fields)%2 == 1 {
		name, fields = fields[0], fields[1:]
	}
	if p.section == "RANGES" {
		sets = &p.ranges
	}
	counts := sets.counts(name, p.text)
	for ; len(fields) > 0; fields = fields[2:] {
		i, value, err := p.rowValue(fields[0], fields[1])
		switch {
		case err != nil:
			return err
		case !counts:
		case i >= 0 && p.section == "RANGES":
			row := p.rowData.At(i)
			row.width = asBound(value)
			row.ranged = true
		case i >= 0:
			row := p.rowData.At(i)
			row.rhs = asBound(value)
			row.line = int32(p.line)
		case i == objectiveRow && p.section == "RHS":
			if math.IsInf(value, 0) {
				return fmt.Errorf("the objective's constant is %v", -value)
			}
			p.problem.Constant = 0 - value
		}
	}
	return nil
}
