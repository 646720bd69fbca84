package mps

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slscover/slscover/lp"
)

func (p *parser) finish() (lp.Problem, error) {
	if err := p.assemble(); err != nil {
		return lp.Problem{}, err
	}
	return p.problem, nil
}

// assemble turns what was collected into rows and bounds.
func (p *parser) assemble() error {
	if i, known := p.rows[p.objective]; p.objective != "" && (!known || i != objectiveRow) {
		return fmt.Errorf("line %d: OBJNAME is %.40q, but no N row has that name", p.line, p.objective)
	}
	// Names are copied, so that the problem does not hold on to the text.
	p.problem.Columns = slices.Grow(p.problem.Columns, p.columnData.Len())
	for _, data := range p.columnData.All() {
		c := data.Column
		c.Name = strings.Clone(c.Name)
		if c.Integer && data.line == 0 {
			c.Upper = 1
		}
		if !satisfiable(c.Lower, c.Upper) {
			return fmt.Errorf("line %d: column %q: no value lies between the bounds %v and %v", data.line, c.Name, c.Lower, c.Upper)
		}
		p.problem.Columns = append(p.problem.Columns, c)
	}
	p.problem.Rows = slices.Grow(p.problem.Rows, p.rowData.Len())
	for _, data := range p.rowData.All() {
		row := lp.Row{Name: strings.Clone(data.name)}
		row.Lower, row.Upper = data.bounds()
		if !satisfiable(row.Lower, row.Upper) {
			return fmt.Errorf("line %d: row %q: right-hand side is %v", data.line, row.Name, data.rhs)
		}
		p.problem.Rows = append(p.problem.Rows, row)
	}
	p.distributeEntries()
	return p.problem.Validate()
}

func satisfiable(lower, upper float64) bool {
	return lower <= upper && !math.IsInf(lower, 1) && !math.IsInf(upper, -1)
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
	for _, e := range p.entries.All() {
		lengths[e.row]++
	}
	columns, values := make([]int, p.entries.Len()), make([]float64, p.entries.Len())
	for i, n := range lengths {
		if n > 0 {
			rows[i].Columns, columns = columns[:0:n], columns[n:]
			rows[i].Values, values = values[:0:n], values[n:]
		}
	}
	for _, e := range p.entries.All() {
		row := &rows[e.row]
		row.Columns = append(row.Columns, int(e.column))
		row.Values = append(row.Values, e.value)
	}
}
