package lp

import (
	"fmt"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
)

// A Solver holds a problem that changes between solves. Each solve goes on
// from the basis and the factors of the last, so a small change costs few
// pivots. A change that returns an error has no effect.
//
// A Solver serves one goroutine at a time. The zero value holds the empty problem.
type Solver struct {
	problem Problem
	engine  *simplex.Engine // nil until the first solve
}

// NewSolver returns a solver for a copy of the problem.
func NewSolver(problem Problem) (*Solver, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	problem.Columns, problem.Rows = slices.Clone(problem.Columns), slices.Clone(problem.Rows)
	for i, row := range problem.Rows {
		problem.Rows[i] = row.clone()
	}
	return &Solver{problem: problem}, nil
}

func (r Row) clone() Row {
	r.Columns, r.Values = slices.Clone(r.Columns), slices.Clone(r.Values)
	return r
}

// SetColumnBounds sets the bounds of column j.
func (s *Solver) SetColumnBounds(j int, lower, upper float64) error {
	if err := checkIndex("column", j, len(s.problem.Columns)); err != nil {
		return err
	}
	column := &s.problem.Columns[j]
	if err := validateBounds(lower, upper); err != nil {
		return itemError("column", j, column.Name, err)
	}
	column.Lower, column.Upper = lower, upper
	if s.engine != nil {
		s.engine.SetBounds(j, lower, upper)
	}
	return nil
}

// SetRowBounds sets the bounds of row i. With both infinite, the row is as
// good as removed.
func (s *Solver) SetRowBounds(i int, lower, upper float64) error {
	if err := checkIndex("row", i, len(s.problem.Rows)); err != nil {
		return err
	}
	row := &s.problem.Rows[i]
	if err := validateBounds(lower, upper); err != nil {
		return itemError("row", i, row.Name, err)
	}
	row.Lower, row.Upper = lower, upper
	if s.engine != nil {
		s.engine.SetRowBounds(i, lower, upper)
	}
	return nil
}

// SetCost sets the cost of column j.
func (s *Solver) SetCost(j int, cost float64) error {
	if err := checkIndex("column", j, len(s.problem.Columns)); err != nil {
		return err
	}
	column := &s.problem.Columns[j]
	if err := validateCost(cost); err != nil {
		return itemError("column", j, column.Name, err)
	}
	if s.engine != nil && cost != column.Cost {
		s.engine.SetCost(j, s.problem.sense()*cost)
	}
	column.Cost = cost
	return nil
}

// AddRow appends a copy of the row, and returns its index.
func (s *Solver) AddRow(row Row) (int, error) {
	i := len(s.problem.Rows)
	if err := row.validate(len(s.problem.Columns)); err != nil {
		return 0, itemError("row", i, row.Name, err)
	}
	s.problem.Rows = append(s.problem.Rows, row.clone())
	if s.engine != nil {
		s.engine.AddTerms(row.Columns, row.Values, row.Lower, row.Upper)
	}
	return i, nil
}

func checkIndex(kind string, index, size int) error {
	if index < 0 || index >= size {
		return fmt.Errorf("%s %d is not among the problem's %d", kind, index, size)
	}
	return nil
}
