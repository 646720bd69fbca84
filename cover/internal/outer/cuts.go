package outer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/lp"
)

// violated is how far a point must break a cut for the cut to be worth a row.
const violated = 1e-3

// cuts returns rows that a point of the master breaks. At an integer point there
// is none only if every site can cover its pieces.
func (m *master) cuts(ctx context.Context, p mip.Point) (rows []lp.Row) {
	for n := range m.blocks {
		b := &m.blocks[n]
		z := p.X[b.z]
		if b.open == nil || z < violated {
			continue
		}
		cliques := m.cliques(ctx, b, p.X[b.y(0):b.y(len(b.open))], z+violated)
		rows = append(rows, cliques...)
		if len(cliques) > 0 {
			continue
		}
		for _, level := range []float64{0.5, 0.7} {
			if row, ok := m.helly(b, p.X, level*z); ok {
				rows = append(rows, row)
				break
			}
		}
	}
	return rows
}

// cliques grows a clique from each piece that none holds yet, the greatest y first,
// and returns the cuts of those whose y sum to more than least.
func (m *master) cliques(ctx context.Context, b *block, y []float64, least float64) (rows []lp.Row) {
	s := &m.sites[b.site]
	order := make([]int, len(y))
	held := make([]bool, len(y))
	for k := range order {
		order[k] = k
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(y[b], y[a]) })
	for _, seed := range order {
		if held[seed] || y[seed] <= 0 && least >= 0 || ctx.Err() != nil {
			continue
		}
		clique, sum := []int{seed}, y[seed]
		for _, k := range order {
			if y[k] <= 0 && sum <= least {
				break
			}
			if k != seed && !slices.ContainsFunc(clique, func(c int) bool { return !m.conflict(s, b.open[c], b.open[k]) }) {
				clique = append(clique, k)
				sum += y[k]
			}
		}
		if sum > least {
			for _, k := range clique {
				held[k] = true
			}
			rows = append(rows, b.atMost(clique, 1))
		}
	}
	return rows
}

// helly tries to cover the pieces whose y is above a level. It returns the cut of
// those to blame, if there are any and x breaks it.
func (m *master) helly(b *block, x []float64, level float64) (lp.Row, bool) {
	_, blamed := m.fit(&m.sites[b.site], b.above(x, level))
	members := make([]int, len(blamed))
	sum := 0.0
	for n, i := range blamed {
		members[n], _ = slices.BinarySearch(b.open, i)
		sum += x[b.y(members[n])]
	}
	most := float64(len(blamed) - 1)
	return b.atMost(members, most), blamed != nil && sum > most*x[b.z]+violated
}

// atMost returns the row Σ y ≤ most × z over some of the block's open pieces.
func (b *block) atMost(members []int, most float64) lp.Row {
	row := lp.Row{Lower: math.Inf(-1), Columns: []int{b.z}, Values: []float64{-most}}
	for _, k := range members {
		row.Columns = append(row.Columns, b.y(k))
		row.Values = append(row.Values, 1)
	}
	return row
}
