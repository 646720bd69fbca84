package cover

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/sets"
)

// A weighing is the pieces that have weight, with those merged that have the same sites.
// Each is an item, with a row for each wind, less those that others imply.
type weighing struct {
	rowList
	items   []int     // by row
	weights []float64 // by item
	// total is the weight of which a share is asked, and reachable that of the items.
	total, reachable float64
	lacking          bool // some of the total is out of reach
	// whole has each of the rows once, and is reduced when it is first wanted. greedy is then
	// the cost of a first cover of it, or 0.
	whole   rowList
	reduced bool
	greedy  float64
}

// A weigher cuts each edge in every wind, and lays the cuts over each other.
type weigher struct {
	weighing
	problem  *Problem
	cutters  []cutter
	examined int
	// The rows and the items so far are numbered by their tables. An item's key lists its rows.
	rows                rowList
	isUsed              []bool // by row: some item has it
	rowTable, itemTable sets.Table
	runs                [][]run // by wind, for the edge in hand
	key                 []int32
}

// A run is a piece in one wind. It ends at a parameter, which is negated on a reversed edge.
type run struct {
	end float64
	row int32
}

// These stand for the row of a piece that needs no site, and of one that has too few.
const skippedRow, lackingRow = -2, -1

func (p *Problem) weigh(ctx context.Context) (*weighing, error) {
	w := weigher{problem: p}
	for _, r := range rangesByWind(p, p.candidates(), Tolerance) {
		w.cutters, w.runs = append(w.cutters, cutter{ranges: r}), append(w.runs, nil)
	}
	for _, at := range p.Network.walk() {
		path := p.edgePath(at.edge)
		if whole := p.edgeWeight(at.edge, path.length()); whole > 0 {
			if err := cmp.Or(w.cut(at), ctx.Err()); err != nil {
				return nil, err
			}
			if w.overlay(at, whole); w.entries > maxEntries {
				return nil, errTooLarge
			}
		}
	}
	return new(w.weighing), nil
}

// cut finds the runs of an edge.
func (w *weigher) cut(at step) error {
	for wind := range w.cutters {
		c, runs := &w.cutters[wind], w.runs[wind][:0]
		c.load(at)
		if w.examined += c.entries(func(cut) bool { return true }); w.examined > maxExamined {
			return errTooDense
		}
		for cut, sites := range c.sweep() {
			r := run{cut.span.Hi, w.rowOf(sites, w.problem.demand(at.edge, cut.size))}
			if at.reversed {
				r.end = -cut.span.Lo
			}
			if runs = append(runs, r); w.rows.entries > maxEntries {
				return errTooLarge
			}
		}
		w.runs[wind] = runs
	}
	return nil
}

func (w *weigher) rowOf(sites []int32, demand int) int32 {
	switch {
	case demand == 0:
		return skippedRow
	case demand > len(sites):
		return lackingRow
	}
	i, known := w.rowTable.Find(sites, demand)
	if !known {
		i, w.isUsed = len(w.rows.sites), append(w.isUsed, false)
		w.rows.add(slices.Clone(sites), demand)
		w.rowTable.Add(w.rows.sites[i], demand)
	}
	return int32(i)
}

// overlay shares the weight of an edge among the stretches over which no wind's run ends.
func (w *weigher) overlay(at step, whole float64) {
	from, runs := 0.0, slices.Clone(w.runs)
	if at.reversed {
		from = -1
	}
	for len(runs[0]) > 0 {
		to := slices.MinFunc(runs, func(a, b []run) int { return cmp.Compare(a[0].end, b[0].end) })[0].end
		w.key = w.key[:0]
		for wind, own := range runs {
			if w.key = append(w.key, own[0].row); own[0].end == to {
				runs[wind] = own[1:]
			}
		}
		slices.Sort(w.key)
		w.addItem(slices.Compact(w.key), whole*(to-from))
		from = to
	}
}

// addItem adds weight to the item with some rows, which are in rising order.
func (w *weigher) addItem(rows []int32, weight float64) {
	if rows[0] == skippedRow {
		return
	}
	if w.total += weight; rows[0] == lackingRow {
		w.lacking = true
		return
	}
	rows = w.withoutImplied(rows)
	item, known := w.itemTable.Find(rows, 0)
	if !known {
		item, w.weights = len(w.weights), append(w.weights, 0)
		w.itemTable.Add(slices.Clone(rows), 0)
		for _, i := range rows {
			w.add(w.rows.sites[i], w.rows.demands[i])
			if w.items = append(w.items, item); !w.isUsed[i] {
				w.whole.add(w.rows.sites[i], w.rows.demands[i])
				w.isUsed[i] = true
			}
		}
	}
	w.weights[item], w.reachable = w.weights[item]+weight, w.reachable+weight
}

// withoutImplied returns those of some different rows that no other implies.
func (w *weigher) withoutImplied(rows []int32) []int32 {
	if len(rows) == 1 {
		return rows
	}
	sites, demands := w.rows.sites, w.rows.demands
	return slices.DeleteFunc(slices.Clone(rows), func(i int32) bool {
		return slices.ContainsFunc(rows, func(k int32) bool { return k != i && demands[k] >= demands[i] && sets.Subset(sites[k], sites[i]) })
	})
}

// partialModel returns the model of a weighing under the problem's limit.
func (p *Problem) partialModel(w *weighing) Model {
	m := p.fixedModel(rowList{sites: slices.Clip(w.sites), demands: slices.Clip(w.demands)})
	m.Weights, m.Items = slices.Clip(w.weights), slices.Clip(w.items)
	for range m.Demands[len(w.items):] { // of the kept sites
		m.Weights, m.Items = append(m.Weights, math.Inf(1)), append(m.Items, len(m.Weights))
	}
	if len(m.Items) == len(m.Weights) {
		m.Items = nil
	}
	if m.Weights == nil {
		m.Weights = []float64{}
	}
	if m.Need = p.Share * w.total; p.Budget != nil {
		m.Budget = new(*p.Budget)
	}
	return m
}

// weighedModel returns the model that a partial problem is solved on.
func (p *Problem) weighedModel(ctx context.Context) (Model, error) {
	w, err := p.weigh(ctx)
	switch {
	case err != nil:
		return Model{}, err
	case p.Share < 1:
		return p.partialModel(w), nil
	case w.lacking:
		w.whole.add(nil, 1)
	}
	return p.wholeModel(ctx, w), nil
}

// wholeModel returns the model that covers all of a weighing.
func (p *Problem) wholeModel(ctx context.Context, w *weighing) Model {
	if !w.reduced {
		w.whole.reduce(ctx, len(p.Sites))
		w.reduced = ctx.Err() == nil
	}
	return p.fixedModel(rowList{sites: slices.Clone(w.whole.sites), demands: slices.Clone(w.whole.demands)})
}
