package rows

import (
	"slices"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/lp/covering"
)

// A Model is a task as a set cover, with the same optimum.
type Model struct {
	covering.Problem
	// Columns says what each column stands for.
	Columns []reach.Placed
	// The rest is set only for a partial cover, and is as in bnb.Partial but with no tolerance.
	Weights []float64
	Items   []int
	Budget  *float64
	Need    float64
}

// NewModel completes the rows of fixed sites with the costs and the kept sites. Column j is site j.
func NewModel(t *task.Task, rows List) Model {
	m := Model{Columns: make([]reach.Placed, len(t.Sites))}
	m.Costs = make([]float64, len(t.Sites))
	for j, site := range t.Sites {
		m.Columns[j] = t.AtHome(j)
		m.Costs[j] = site.Cost
		if site.Kept {
			rows.add([]int32{int32(j)}, 1)
		}
	}
	m.Matrix = covering.Matrix{Columns: len(t.Sites), Rows: rows.Sites}
	m.Demands = rows.Demands
	return m
}

// Complete extends some sites to a cover of a feasible model of fixed ones. Without any it returns nil.
func (m *Model) Complete(sites []reach.Placed) []int {
	if sites == nil {
		return nil
	}
	columns, chosen := reach.Indices(sites), make([]bool, len(m.Columns))
	for _, j := range columns {
		chosen[j] = true
	}
	for i, row := range m.Matrix.Rows {
		lacking := m.Demands[i]
		for _, j := range row {
			if chosen[j] {
				lacking--
			}
		}
		for k := 0; lacking > 0; k++ {
			if j := row[k]; !chosen[j] {
				columns = append(columns, int(j))
				chosen[j] = true
				lacking--
			}
		}
	}
	return columns
}

// Remove takes site j out of row i, and leaves alone any model that shares the row's memory.
func (m *Model) Remove(i int32, j int) {
	m.Matrix.Rows[i] = slices.DeleteFunc(slices.Clone(m.Matrix.Rows[i]), func(k int32) bool { return int(k) == j })
}
