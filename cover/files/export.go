package files

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

// WriteMPS writes a problem's model, from [cover.BuildModel], as a 0/1 program
// in free MPS. Column j is named zj, followed by "_" and the letters and digits
// of its site's id. Rows r0, r1, … cover pieces, and rows g0, g1, … let each
// movable site take at most one of its columns.
func WriteMPS(w io.Writer, problem cover.Problem, model cover.Model) error {
	p, err := program(problem, model)
	if err != nil {
		return err
	}
	return mps.Write(w, p)
}

// WriteLP writes the same program as [WriteMPS], in the CPLEX LP format.
func WriteLP(w io.Writer, problem cover.Problem, model cover.Model) error {
	p, err := program(problem, model)
	if err != nil {
		return err
	}
	// Some readers need a column, a row, and a term in each row.
	if len(p.Columns) == 0 {
		p.Columns = []lp.Column{{Name: "none"}}
	}
	if len(p.Rows) == 0 {
		p.AddRow("empty", 0, math.Inf(1), nil, nil)
	}
	out := bufio.NewWriter(w) // it keeps the first error for Flush
	put := func(texts ...string) {
		for _, text := range texts {
			_, _ = out.WriteString(text)
		}
	}
	// Lines are kept well within the 255 bytes of the strictest readers.
	term := func(k int, coefficient string, j int) {
		const perLine = 3
		if k > 0 && k%perLine == 0 {
			put("\n ")
		}
		put(" + ", coefficient, p.Columns[j].Name)
	}
	put("Minimize\n cost:")
	for j, column := range p.Columns {
		term(j, strconv.FormatFloat(math.Abs(column.Cost), 'g', -1, 64)+" ", j) // no sign on −0
	}
	put("\nSubject To\n")
	for _, row := range p.Rows {
		if put(" ", row.Name, ":"); len(row.Columns) == 0 {
			term(0, "0 ", 0)
		}
		for k, j := range row.Columns {
			term(k, "", j)
		}
		if math.IsInf(row.Upper, 1) {
			put(" >= ", lex.DecimalText(row.Lower), "\n")
		} else {
			put(" <= ", lex.DecimalText(row.Upper), "\n")
		}
	}
	put("Binary\n")
	for _, column := range p.Columns {
		put(" ", column.Name, "\n")
	}
	put("End\n")
	return out.Flush()
}

func program(problem cover.Problem, model cover.Model) (lp.Problem, error) {
	if err := model.Validate(); err != nil {
		return lp.Problem{}, err
	}
	if len(model.Columns) != model.Matrix.Columns {
		return lp.Problem{}, fmt.Errorf("the model describes %d of its %d columns", len(model.Columns), model.Matrix.Columns)
	}
	p := lp.Problem{Name: "slscover"}
	ones := make([]float64, len(model.Columns))
	for j, column := range model.Columns {
		if column.Site < 0 || column.Site >= len(problem.Sites) {
			return p, fmt.Errorf("column %d: site %d is not among the problem's %d", j, column.Site, len(problem.Sites))
		}
		p.Columns = append(p.Columns, lp.Column{Name: columnName(j, problem.Sites[column.Site].ID), Cost: model.Cost(j), Upper: 1, Integer: true})
		ones[j] = 1
	}
	add := func(name string, lower, upper float64, row []int32) {
		columns := make([]int, len(row))
		for k, j := range row {
			columns[k] = int(j)
		}
		p.AddRow(name, lower, upper, columns, ones[:len(row)])
	}
	for i, row := range model.Matrix.Rows {
		add("r"+strconv.Itoa(i), float64(model.Demand(i)), math.Inf(1), row)
	}
	for g, group := range model.Groups {
		add("g"+strconv.Itoa(g), math.Inf(-1), 1, group)
	}
	return p, nil
}

// columnName is safe in both formats whatever the id.
func columnName(j int, id string) string {
	const longestID = 32
	id = strings.Map(func(r rune) rune {
		if r >= '0' && r <= '9' || r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' {
			return r
		}
		return '_'
	}, id)
	return strings.TrimRight("z"+strconv.Itoa(j)+"_"+id[:min(len(id), longestID)], "_")
}
