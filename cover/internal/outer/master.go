package outer

import (
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/lp"
)

// maxColumns limits the variables of a master problem.
const maxColumns = 200_000

// A master is the linear program of a part, as in the combinatorial Benders
// decomposition of Codato and Fischetti (2006).
type master struct {
	*Layout
	lp.Problem
	blocks []block
}

// A block is the variables of a site: z, then a y for each of its open pieces.
// The site covers its other pieces whenever it is chosen.
type block struct {
	site       int
	z          int
	sure, open []int32
}

func (b *block) y(k int) int { return b.z + 1 + k }

// Solve builds the master problem of a part, and searches it.
func (l *Layout) Solve(ctx context.Context, part movable.Part, options movable.Options) (movable.Result, error) {
	m, err := l.newMaster(ctx, part)
	if err != nil {
		return movable.Result{}, err
	}
	search := mip.Options{Gap: options.Gap, MaxNodes: options.MaxNodes, Start: m.values(part.Start), Priority: make([]int, len(m.Columns)),
		Cuts: func(p mip.Point) []lp.Row { return m.cuts(ctx, p) }}
	for _, b := range m.blocks {
		search.Priority[b.z] = 1
	}
	if options.Progress != nil {
		search.Progress = func(p mip.Progress) { options.Progress("search", p.Objective, p.Bound, p.Nodes) }
	}
	found, err := mip.Solve(ctx, m.Problem, search)
	result := movable.Result{Cost: math.Inf(1), Bound: max(found.Bound, 0), Nodes: found.Nodes}
	if found.Status == mip.Infeasible {
		result.Bound = math.Inf(1)
	}
	if found.X != nil {
		result.Plan = m.plan(found.X)
		result.Cost = l.problem.Cost(result.Plan)
	}
	return result, err
}

func (l *Layout) newMaster(ctx context.Context, part movable.Part) (*master, error) {
	m := &master{Layout: l}
	covering := make([][]int, len(l.ends))
	for j := range l.sites {
		b := m.newBlock(j, part.Demands)
		if len(b.sure)+len(b.open) == 0 && !l.sites[j].Keep {
			continue
		}
		m.addBlock(ctx, b)
		for _, i := range b.sure {
			covering[i] = append(covering[i], b.z)
		}
		for k, i := range b.open {
			covering[i] = append(covering[i], b.y(k))
		}
		if len(m.Columns) > maxColumns {
			return nil, movable.TooLarge(maxColumns, "variables in the master problem")
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for i, demand := range part.Demands {
		if demand > 0 {
			m.AddRow("", float64(demand), math.Inf(1), covering[i], slices.Repeat([]float64{1}, len(covering[i])))
		}
	}
	return m, nil
}

func (m *master) newBlock(j int, demands []int) block {
	s, b := &m.sites[j], block{site: j, z: len(m.Columns)}
	for _, i := range s.near {
		switch {
		case demands[i] == 0:
		case m.always(s, i):
			b.sure = append(b.sure, i)
		case !m.conflict(s, i, i):
			b.open = append(b.open, i)
		}
	}
	if center, _ := m.fit(s, b.open); center != nil {
		b.sure = append(b.sure, b.open...)
		b.open = nil
	}
	return b
}

// addBlock adds a site's columns, and cliques that between them hold every y.
func (m *master) addBlock(ctx context.Context, b block) {
	s := &m.sites[b.site]
	z := lp.Column{Cost: s.Cost, Upper: 1, Integer: true}
	if s.Keep {
		z.Lower = 1
	}
	m.Columns = append(append(m.Columns, z), slices.Repeat([]lp.Column{{Upper: 1, Integer: true}}, len(b.open))...)
	m.blocks = append(m.blocks, b)
	m.Rows = append(m.Rows, m.cliques(ctx, &b, make([]float64, len(b.open)), -1)...)
}

// values returns the master's solution for a plan, or nil if there is none.
func (m *master) values(plan []movable.Position) []float64 {
	if plan == nil {
		return nil
	}
	x := make([]float64, len(m.Columns))
	for _, at := range plan {
		if n, present := slices.BinarySearchFunc(m.blocks, at.Site, func(b block, j int) int { return b.site - j }); present {
			b := &m.blocks[n]
			x[b.z] = 1
			for _, i := range m.problem.Covered(m.Layout, at) {
				if k, open := slices.BinarySearch(b.open, i); open {
					x[b.y(k)] = 1
				}
			}
		}
	}
	return x
}

// plan places the sites of a solution that the cuts have accepted.
func (m *master) plan(x []float64) []movable.Position {
	var plan []movable.Position
	for _, b := range m.blocks {
		if x[b.z] == 0 {
			continue
		}
		s := &m.sites[b.site]
		pieces := b.above(x, 0.5)
		if b.open == nil {
			pieces = slices.DeleteFunc(slices.Clone(b.sure), func(i int32) bool { return m.always(s, i) })
		}
		center, _ := m.fit(s, pieces)
		plan = append(plan, movable.Position{Site: b.site, Center: center})
	}
	return plan
}

// above returns the open pieces whose y is above a level.
func (b *block) above(x []float64, level float64) (pieces []int32) {
	for k, i := range b.open {
		if x[b.y(k)] > level {
			pieces = append(pieces, i)
		}
	}
	return pieces
}
