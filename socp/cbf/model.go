package cbf

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/blocks"
	"github.com/slscover/slscover/socp"
)

// A Model is the content of a file.
type Model struct {
	// Problem is the continuous relaxation, always a minimisation: its cost is
	// the file's, negated if Maximize is set. Variables keep their numbers.
	// The constraints are the file's CON cones and then its VAR cones, in
	// order, leaving out free ones. L- rows are negated, and the first two rows
	// p, q of a QR cone become (p+q)/√2, (p−q)/√2 of a second-order cone.
	Problem socp.Problem
	// Integer lists the integer variables in increasing order.
	Integer []int
	// Maximize says that the file's objective is to be maximised.
	Maximize bool
	// Constant is the constant term of the file's objective.
	Constant float64
}

// Objective turns a value of Problem's cost into that of the file's objective.
func (m *Model) Objective(cost float64) float64 {
	if m.Maximize {
		return m.Constant - cost
	}
	return m.Constant + cost
}

// model assembles what the parser has collected.
func (p *parser) model() Model {
	m := Model{Maximize: p.maximize, Constant: p.constant}
	m.Problem.Cost = make([]float64, p.variables.size)
	for _, e := range p.costs.All() {
		if p.maximize {
			e.value = -e.value
		}
		m.Problem.Cost[e.column] += e.value
	}
	m.Integer = slices.Grow(m.Integer, p.integers.Len())
	for _, e := range p.integers.All() {
		m.Integer = append(m.Integer, int(e.column))
	}
	slices.Sort(m.Integer)
	m.Integer = slices.Compact(m.Integer)
	m.Problem.Constraints = slices.Grow(m.Problem.Constraints, p.rows.cones.Len()+p.variables.cones.Len())
	addCones(&m.Problem, &p.rows.cones, p.constraintRows())
	addCones(&m.Problem, &p.variables.cones, identityRows(p.variables.size))
	return m
}

func (p *parser) constraintRows() []socp.Row {
	rows := make([]socp.Row, p.rows.size)
	lengths := make([]int, len(rows))
	for _, e := range p.coefficients.All() {
		lengths[e.row]++
	}
	index, value := make([]int, p.coefficients.Len()), make([]float64, p.coefficients.Len())
	for i, n := range lengths {
		rows[i].Index, index = index[:0:n], index[n:]
		rows[i].Value, value = value[:0:n], value[n:]
	}
	for _, e := range p.coefficients.All() {
		row := &rows[e.row]
		row.Index = append(row.Index, int(e.column))
		row.Value = append(row.Value, e.value)
	}
	for _, e := range p.constants.All() {
		rows[e.row].Constant += e.value
	}
	return rows
}

func identityRows(n int) []socp.Row {
	rows, index, value := make([]socp.Row, n), make([]int, n), make([]float64, n)
	for j := range rows {
		index[j], value[j] = j, 1
		rows[j] = socp.Row{Index: index[j : j+1 : j+1], Value: value[j : j+1 : j+1]}
	}
	return rows
}

// addCones shares the rows out among the cones, changing them in place.
func addCones(problem *socp.Problem, cones *blocks.List[cone], rows []socp.Row) {
	for _, c := range cones.All() {
		own := rows[:c.size:c.size]
		rows = rows[c.size:]
		switch c.name {
		case "F":
			continue
		case "L-":
			for i := range own {
				negate(&own[i])
			}
		case "QR":
			own[0], own[1] = rotate(own[0], own[1], 1), rotate(own[0], own[1], -1)
		}
		problem.Add(coneNamed[c.name], own...)
	}
}

var coneNamed = map[string]socp.Cone{
	"F":  "",
	"L=": socp.Zero,
	"L+": socp.NonNegative,
	"L-": socp.NonNegative,
	"Q":  socp.SecondOrder,
	"QR": socp.SecondOrder,
}

func negate(row *socp.Row) {
	row.Constant = 0 - row.Constant // never −0
	for k := range row.Value {
		row.Value[k] = -row.Value[k]
	}
}

// rotate returns (p + sign·q)/√2.
func rotate(p, q socp.Row, sign float64) socp.Row {
	row := socp.Row{
		Index:    slices.Concat(p.Index, q.Index),
		Value:    slices.Concat(p.Value, q.Value),
		Constant: (p.Constant + sign*q.Constant) / math.Sqrt2,
	}
	for k := range row.Value {
		if k >= len(p.Value) {
			row.Value[k] *= sign
		}
		row.Value[k] /= math.Sqrt2
	}
	return row
}
