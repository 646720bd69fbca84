package cover

import (
	"context"
	"errors"
	"slices"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/tuning"
	"github.com/slscover/slscover/lp/covering"
)

// A Model is a problem as a set cover, with the same optimum.
type Model struct {
	// Problem has a row for each piece that needs a site, in each wind, and one for each kept site.
	covering.Problem
	// Columns says what each column stands for. With fixed sites, column j is
	// site j, and an excluded site covers nothing. With movable sites, each has
	// a group of columns, one for each useful centre.
	Columns []Column
	// Weights is set under a budget, or a share below 1. It has each item's weight, or +Inf
	// for a kept site's. Pieces with the same sites are then one item, and those that have no
	// weight or too few sites are left out. An item is one row, unless several winds
	// call for Items. The rest is as in [bnb.Partial].
	Weights []float64
	Items   []int
	Budget  *float64
	Need    float64
}

// A Column is a site at a centre.
type Column struct {
	// Site is an index into Problem.Sites.
	Site   int
	Center geom.Point
}

// ModelOptions say how to build a model.
type ModelOptions struct {
	// Reduced leaves out each row that another row implies.
	Reduced bool
}

// BuildModel returns the set cover that Solve works on. There is none if sites
// move under Continuous or Anywhere.
func BuildModel(ctx context.Context, problem Problem, options ModelOptions) (Model, error) {
	if err := problem.Validate(); err != nil {
		return Model{}, err
	}
	if problem.anyMoves() {
		return problem.placementModel(ctx, options)
	}
	if problem.FitRadius {
		return Model{}, errors.New("fitting the radius solves a set cover at each of many radii, and has no one model")
	}
	if problem.isPartial() {
		return problem.weighedModel(ctx)
	}
	build := problem.allRows
	if options.Reduced {
		build = func(ctx context.Context) (rowList, error) {
			survey, err := problem.survey(ctx, tuning.Threads(0))
			return survey.rows, err
		}
	}
	rows, err := build(ctx)
	if err != nil {
		return Model{}, err
	}
	return problem.fixedModel(rows), nil
}

// allRows returns a row for each piece that needs a site.
func (p *Problem) allRows(ctx context.Context) (rowList, error) {
	pieces, err := p.pieces(ctx, maxEntries)
	var rows rowList
	for _, piece := range pieces {
		if demand := p.demand(piece.Edge, len(piece.Sites)); demand > 0 {
			rows.add(piece.Sites, demand)
		}
	}
	return rows, err
}

// fixedModel completes the pieces' rows with the costs and the kept sites.
func (p *Problem) fixedModel(rows rowList) Model {
	m := Model{Columns: make([]Column, len(p.Sites))}
	m.Costs = make([]float64, len(p.Sites))
	for j, site := range p.Sites {
		m.Columns[j], m.Costs[j] = Column{j, slices.Clone(site.Center)}, site.Cost
		if site.Use == Keep {
			rows.add([]int32{int32(j)}, 1)
		}
	}
	m.Matrix, m.Demands = covering.Matrix{Columns: len(p.Sites), Rows: rows.sites}, rows.demands
	return m
}

// outcome returns what a search of the model has found.
func (m *Model) outcome(result bnb.Result) outcome {
	found := outcome{status: Status(result.Status), bound: result.Bound, nodes: result.Nodes, methods: []Method{BranchAndBound}}
	for _, j := range result.Columns {
		found.sites = append(found.sites, placed{m.Columns[j].Site, m.Columns[j].Center})
	}
	return found
}

// startFrom completes some sites to a cover of a feasible model of fixed ones. Without
// any it returns nil.
func (m *Model) startFrom(sites []placed) []int {
	if sites == nil {
		return nil
	}
	start, chosen := indices(sites), make([]bool, len(m.Columns))
	for _, j := range start {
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
				start, chosen[j], lacking = append(start, int(j)), true, lacking-1
			}
		}
	}
	return start
}

// A rowList is the rows of a model in the making.
type rowList struct {
	sites   [][]int32
	demands []int
	entries int
}

// add appends a row, and keeps the slice.
func (r *rowList) add(sites []int32, demand int) {
	r.sites, r.demands = append(r.sites, sites), append(r.demands, demand)
	r.entries += len(sites)
}

// offer appends a copy of a row, unless the last row implies it. If it implies
// the last row, it takes that row's place.
func (r *rowList) offer(sites []int32, demand int) {
	for last := len(r.sites) - 1; last >= 0; last-- {
		if r.demands[last] >= demand && sets.Subset(r.sites[last], sites) {
			return
		}
		if r.demands[last] > demand || !sets.Subset(sites, r.sites[last]) {
			break
		}
		r.entries -= len(r.sites[last])
		r.sites, r.demands = r.sites[:last], r.demands[:last]
	}
	r.add(slices.Clone(sites), demand)
}

// reduce drops the rows that others imply.
func (r *rowList) reduce(ctx context.Context, columns int) {
	dominated := sets.DominatedRows(ctx, r.sites, r.demands, columns)
	r.sites, r.demands = sets.Without(r.sites, dominated), sets.Without(r.demands, dominated)
	r.entries = sets.Size(r.sites)
}
