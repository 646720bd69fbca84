package write

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

// MPS writes a problem's model as a 0/1 program in free MPS.
func MPS(w io.Writer, problem cover.Problem, model cover.Model) error {
	p, err := program(problem, model)
	if err != nil {
		return err
	}
	return mps.Write(w, p)
}

// LP writes the same program as [MPS], in the CPLEX LP format.
func LP(w io.Writer, problem cover.Problem, model cover.Model) error {
	p, err := program(problem, model)
	if err != nil {
		return err
	}
	// Some readers need a column, a row, and a term in each row.
	if len(p.Columns) == 0 {
		p.Columns = []lp.Column{{Name: "none", Integer: true}}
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
	inRows := false
	// Lines are kept well within the 255 bytes of the strictest readers.
	term := func(k int, coefficient float64, j int) {
		const perLine = 3
		if k > 0 && k%perLine == 0 {
			put("\n ")
		}
		sign, size := " + ", strconv.FormatFloat(math.Abs(coefficient), 'g', -1, 64)+" "
		if coefficient < 0 {
			sign = " - "
		}
		if size == "1 " && inRows {
			size = ""
		}
		put(sign, size, p.Columns[j].Name)
	}
	put("Minimize\n cost:")
	for j, column := range p.Columns {
		term(j, column.Cost, j)
	}
	put("\nSubject To\n")
	inRows = true
	for _, row := range p.Rows {
		put(" ", row.Name, ":")
		if len(row.Columns) == 0 {
			term(0, 0, 0)
		}
		for k, j := range row.Columns {
			term(k, row.Values[k], j)
		}
		if math.IsInf(row.Upper, 1) {
			put(" >= ", lex.DecimalText(row.Lower), "\n")
		} else {
			put(" <= ", lex.DecimalText(row.Upper), "\n")
		}
	}
	heading := "Bounds\n"
	for _, column := range p.Columns {
		if !column.Integer {
			put(heading, " ", column.Name, " <= 1\n")
			heading = ""
		}
	}
	put("Binary\n")
	for _, column := range p.Columns {
		if column.Integer {
			put(" ", column.Name, "\n")
		}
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
	if model.Weights == nil {
		return p, nil
	}
	return p, addWeights(&p, model)
}

// addWeights lets the rows of a model's program fall short, within its limit.
func addWeights(p *lp.Problem, model cover.Model) error {
	rowsOf, err := rowsByItem(model)
	if err != nil {
		return err
	}
	limit := lp.Row{Name: "share", Lower: model.Need, Upper: math.Inf(1)}
	if model.Budget != nil {
		limit = lp.Row{Name: "budget", Lower: math.Inf(-1), Upper: *model.Budget}
		for j := range p.Columns {
			limit.Columns, limit.Values, p.Columns[j].Cost = append(limit.Columns, j), append(limit.Values, p.Columns[j].Cost), 0
		}
	}
	for item, weight := range model.Weights {
		if math.IsInf(weight, 1) {
			continue
		}
		met := lp.Column{Name: "y" + strconv.Itoa(item), Upper: 1}
		for _, i := range rowsOf[item] {
			row := &p.Rows[i]
			row.Lower, row.Columns, row.Values = 0, append(row.Columns, len(p.Columns)), append(slices.Clip(row.Values), -float64(model.Demand(i)))
			met.Integer = met.Integer || model.Demand(i) > 1
		}
		if model.Budget != nil {
			met.Cost = -weight
		} else {
			limit.Columns, limit.Values = append(limit.Columns, len(p.Columns)), append(limit.Values, weight)
		}
		p.Columns = append(p.Columns, met)
	}
	p.Rows = append(p.Rows, limit)
	return nil
}

func rowsByItem(model cover.Model) ([][]int, error) {
	rows, rowsOf := len(model.Matrix.Rows), make([][]int, len(model.Weights))
	if model.Items == nil && len(model.Weights) != rows || model.Items != nil && len(model.Items) != rows {
		return nil, fmt.Errorf("the model has %d weights and %d items for %d rows", len(model.Weights), len(model.Items), rows)
	}
	for i := range rows {
		item := i
		if model.Items != nil {
			item = model.Items[i]
		}
		if item < 0 || item >= len(rowsOf) {
			return nil, fmt.Errorf("row %d: item %d is not among the %d that have weights", i, item, len(rowsOf))
		}
		rowsOf[item] = append(rowsOf[item], i)
	}
	return rowsOf, nil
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
