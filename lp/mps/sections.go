package mps

import (
	"fmt"
	"math"
	"strings"

	"github.com/slscover/slscover/lp"
)

func (p *parser) parseRow(fields []string) error {
	if len(fields) < 2 || len(fields) > 2 && !strings.EqualFold(fields[0], "N") || len(fields) > 2 && !isNumber(fields[2]) {
		return fmt.Errorf("expected a row's type and name, but found %d fields", len(fields))
	}
	kind, name := strings.ToUpper(fields[0]), fields[1]
	if len(fields) > 2 {
		return fmt.Errorf("row %q is one of several ranked objectives, but a linear program has one", name)
	}
	if _, ok := p.rows[name]; ok {
		return fmt.Errorf("row %q is declared twice", name)
	}
	switch kind {
	case "N":
		p.rows[name] = droppedRow
		if p.objective == "" || p.objective == name {
			p.objective, p.rows[name] = name, objectiveRow
		}
	case "E", "L", "G":
		p.rows[name] = len(p.rowData)
		p.rowData = append(p.rowData, rowData{kind: kind[0]})
		p.problem.Rows = append(p.problem.Rows, lp.Row{Name: strings.Clone(name)})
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
	if len(fields) != 3 && len(fields) != 5 {
		return fmt.Errorf("expected a column and one or two pairs of row and value, but found %d fields", len(fields))
	}
	j := p.column(fields[0])
	for rest := fields[1:]; len(rest) > 0; rest = rest[2:] {
		i, value, err := p.rowValue(rest[0], rest[1])
		switch {
		case err != nil:
			return fmt.Errorf("column %q: %w", fields[0], err)
		case math.IsInf(value, 0):
			return fmt.Errorf("column %q: coefficient in row %q is %v", fields[0], rest[0], value)
		case i == objectiveRow:
			p.problem.Columns[j].Cost += value
		case i >= 0 && value != 0:
			p.entries = append(p.entries, coefficient{int32(i), int32(j), value})
		}
	}
	return nil
}

// column returns the index of the named column, which it adds if it is new.
func (p *parser) column(name string) int {
	j := len(p.columnData) - 1
	if j >= 0 && p.problem.Columns[j].Name == name {
		return j
	}
	if j, ok := p.columns[name]; ok {
		return j
	}
	p.columns[name] = j + 1
	p.columnData = append(p.columnData, columnData{})
	p.problem.Columns = append(p.problem.Columns, lp.Column{Name: strings.Clone(name), Upper: math.Inf(1), Integer: p.integer})
	return j + 1
}

func (p *parser) rowValue(name, text string) (row int, value float64, err error) {
	row, ok := p.rows[name]
	if !ok {
		return 0, 0, fmt.Errorf("row %q is not in ROWS", name)
	}
	value, err = parseNumber(text)
	return row, value, err
}

// counts reports whether a set is the first of its section.
func (p *parser) counts(set string) bool {
	if p.sets[p.section] == "" {
		p.sets[p.section] = set
	}
	return p.sets[p.section] == set
}

// parseRowValues reads a line of RHS or RANGES, whose set may have no name.
func (p *parser) parseRowValues(fields []string) error {
	if len(fields) < 2 || len(fields) > 5 {
		return fmt.Errorf("expected a set and one or two pairs of row and value, but found %d fields", len(fields))
	}
	counts := true
	if len(fields)%2 == 1 {
		counts, fields = p.counts(fields[0]), fields[1:]
	}
	for ; len(fields) > 0; fields = fields[2:] {
		i, value, err := p.rowValue(fields[0], fields[1])
		switch {
		case err != nil:
			return err
		case !counts:
		case i >= 0 && p.section == "RANGES":
			p.rowData[i].width, p.rowData[i].ranged = asBound(value), true
		case i >= 0:
			p.rowData[i].rhs, p.rowData[i].line = asBound(value), p.line
		case i == objectiveRow && p.section == "RHS":
			if math.IsInf(value, 0) {
				return fmt.Errorf("the objective's constant is %v", -value)
			}
			p.problem.Constant = 0 - value
		}
	}
	return nil
}

func (r rowData) bounds() (lower, upper float64) {
	width := math.Abs(r.width)
	switch {
	case !r.ranged && r.kind == 'L':
		return math.Inf(-1), r.rhs
	case !r.ranged && r.kind == 'G':
		return r.rhs, math.Inf(1)
	case r.kind == 'L' || r.kind == 'E' && r.width < 0:
		return r.rhs - width, r.rhs
	}
	return r.rhs, r.rhs + width
}

// distributeEntries shares the coefficients out among the rows.
func (p *parser) distributeEntries() {
	rows := p.problem.Rows
	lengths := make([]int, len(rows))
	for _, e := range p.entries {
		lengths[e.row]++
	}
	columns, values := make([]int, len(p.entries)), make([]float64, len(p.entries))
	for i, n := range lengths {
		if n > 0 {
			rows[i].Columns, columns = columns[:0:n], columns[n:]
			rows[i].Values, values = values[:0:n], values[n:]
		}
	}
	for _, e := range p.entries {
		row := &rows[e.row]
		row.Columns, row.Values = append(row.Columns, int(e.column)), append(row.Values, e.value)
	}
}
