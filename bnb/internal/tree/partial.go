package tree

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/coverlp"
)

// The LP of a partial cover always seeks the least cost at a given loss. Under a budget
// that loss is the cutoff's, and a node is closed when its cost passes the budget. Seeking
// the least loss instead would leave the LP blind once it can cover everything.
//
// An item that is one row of demand 1 is a soft row. Any other has a waiver: a column
// after the model's own, which meets the item's rows at the loss of its weight.

// addLosses makes the model's rows soft, or gives them waivers, and adds the total row.
// Items that weigh more than the allowance stay hard.
func (m *Model) addLosses(allowance float64) {
	m.allowance = allowance
	m.lossUnit = m.lossUnitFor(allowance)
	demands, waivers := make([]int, len(m.Weights)), make([]int32, len(m.Weights))
	for i, item := range m.Items {
		if item != instance.None {
			demands[item] += m.Demands[i]
			waivers[item] = instance.None
		}
	}
	m.losses = make([]float64, len(m.Costs))
	for i, item := range m.Items {
		if item == instance.None || m.Weights[item] > allowance {
			continue
		}
		row := &m.constraints[i]
		weight := max(m.Weights[item]/m.lossUnit, math.SmallestNonzeroFloat64)
		if demands[item] == 1 {
			row.Weight = weight
			continue
		}
		if waivers[item] == instance.None {
			waivers[item] = int32(len(m.losses))
			m.losses = append(m.losses, weight)
			m.costs = append(m.costs, 0)
			m.groups = append(m.groups, instance.None)
		}
		row.Columns = slices.Concat(row.Columns, slices.Repeat(waivers[item:item+1], m.Demands[i]))
	}
	m.constraints = append(m.constraints, coverlp.Row{Total: true})
}

// lossUnitFor returns a power of 2 near the weight of the heaviest column, or the
// allowance if that is less.
func (m *Model) lossUnitFor(allowance float64) float64 {
	sums := make([]float64, len(m.Costs))
	heaviest := 0.0
	for i, weight := range m.RowWeights(0) {
		for _, j := range m.Rows[i] {
			sums[j] += weight
			heaviest = max(heaviest, sums[j])
		}
	}
	_, exponent := math.Frexp(max(0, min(heaviest, allowance)))
	return math.Ldexp(0.5, exponent)
}

// Allowance returns the loss that a cover within the cutoff may have, in the LP's unit.
func (m *Model) Allowance(best *instance.Incumbent) float64 {
	_, loss := m.Limits(best.Cutoff)
	return min(loss, m.allowance) / m.lossUnit
}

// Implied returns the bound on the objective that follows from one on the cost. That
// holds at the present allowance, and rises by price for each unit less, in the LP's units.
func (m *Model) Implied(cost, price float64, best *instance.Incumbent) float64 {
	const margin = 1e-15 // of each term, for its rounding
	switch {
	case !m.Budgeted:
		return cost
	case cost > m.Limit:
		return math.Nextafter(best.Cutoff, math.Inf(1))
	case price == 0:
		return 0
	}
	spare := (m.Limit - cost + margin*(m.Limit+math.Abs(cost))) / (price * m.Unit) * (1 + margin)
	return max(0, (m.Allowance(best)*(1-margin)-spare)*m.lossUnit)
}

// sitesOf returns the first columns of a row of a node's LP, which are not waivers.
func (t *Tree) sitesOf(n *Node, row []int32) []int32 {
	for len(row) > 0 && int(n.columns[row[len(row)-1]]) >= len(t.Costs) {
		row = row[:len(row)-1]
	}
	return row
}

// hasWaiver reports whether row i of a node's LP has one.
func (t *Tree) hasWaiver(n *Node, i int) bool {
	row := n.lp.Row(i).Columns
	return len(t.sitesOf(n, row)) < len(row)
}

// foldSoft reports whether soft row i of a node's LP, once translated, has passed its
// weight on and can be left out: to the view if it is empty, or to the row before it if
// the two are equal. If not, it may harden the row, if the node cannot afford to lose it.
func (t *Tree) foldSoft(n *Node, v *view, i int, row *coverlp.Row, rows []coverlp.Row, from []int32) bool {
	last := len(rows) - 1
	switch {
	case n.lp.IsTight(i):
	case len(row.Columns) == 0:
		v.lost += row.Weight * float64(max(0, row.Limit))
		return true
	case last >= 0 && rows[last].Weight > 0 && rows[last].Limit == row.Limit &&
		n.lp.IsWaived(i) == n.lp.IsWaived(int(from[last])) && slices.Equal(rows[last].Columns, row.Columns):
		rows[last].Weight += row.Weight
		return true
	}
	if row.Weight > t.Allowance(t.Incumbent)-v.lost && !n.lp.IsWaived(i) {
		row.Weight = 0
	}
	return false
}

// waiveUnaffordable fixes the waiver of each item that no cover within the cutoff meets, because
// the reduced costs of the columns that one of its rows lacks add up to too much. The LP cannot
// see that: it buys a share of the item with the same share of each column. It reports whether
// the LP's solution has to change.
func (t *Tree) waiveUnaffordable(n *Node) (changed bool) {
	if len(t.costs) == len(t.Costs) { // there are no waivers
		return false
	}
	bound, reduced := n.lp.Bound()
	limit := t.cutoff(n)
	uses := n.lp.Uses()
	for i := range n.lp.Rows() {
		row := n.lp.Row(i)
		sites := t.sitesOf(n, row.Columns)
		if n.source(i) < 0 || len(sites) == len(row.Columns) {
			continue
		}
		waiver := row.Columns[len(sites)]
		if uses[waiver] != coverlp.Free {
			continue
		}
		// A waiver that the duals would have at 1 costs something to give up.
		spent := bound + max(0, -reduced[waiver])
		spare := limit - spent + instance.CostNoise*(math.Abs(limit)+math.Abs(spent))
		if !t.canAfford(sites, int(row.Limit), uses, reduced, spare) {
			changed = changed || n.lp.Value(waiver) < 1-wholeTolerance
			n.lp.Set(waiver, coverlp.One)
		}
	}
	return changed
}

// canAfford reports whether so many of some columns can be chosen at reduced costs
// that add up to at most spare.
func (t *Tree) canAfford(columns []int32, count int, uses []coverlp.Use, reduced []float64, spare float64) bool {
	if count <= 0 {
		return true
	}
	t.extraCosts = t.extraCosts[:0]
	cheap := 0 // columns within an equal share of what is spare
	for _, j := range columns {
		t.Space.Work += 2
		if uses[j] == coverlp.Zero {
			continue
		}
		extra := 0.0
		if uses[j] == coverlp.Free {
			extra = max(0, reduced[j])
		}
		if extra*float64(count) <= spare {
			cheap++
		}
		if cheap == count {
			return true
		}
		t.extraCosts = append(t.extraCosts, extra)
	}
	if len(t.extraCosts) < count {
		return false
	}
	t.Space.Work += int64(20 * len(t.extraCosts))
	slices.Sort(t.extraCosts)
	return !(floats.Sum(t.extraCosts[:count]) > spare) // a NaN proves nothing
}
