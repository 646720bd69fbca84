package tree

import (
	"cmp"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/coverlp"
)

// round offers the LP's solution, if it is whole, and reports whether it is the best so far.
func (t *Tree) round(n *Node) bool {
	before := t.Incumbent.Cost
	t.x = n.lp.Values(t.x)
	if !slices.ContainsFunc(t.x, isFractional) {
		t.offer(n, func(j int32) bool { return t.x[j] > 0.5 })
	}
	return t.Incumbent.Cost < before
}

func isFractional(x float64) bool { return math.Abs(x-math.Round(x)) > wholeTolerance }

// offer gives the incumbent the chosen columns, if they meet the node's rows. It returns
// a row that they break, if there is one. If not, it returns a soft row with a free
// column that they leave short, if meeting that could be of use.
func (t *Tree) offer(n *Node, chosen func(j int32) bool) (broken *coverlp.Row) {
	var short *coverlp.Row
	for i := range n.lp.Rows() {
		row := n.lp.Row(i)
		sum := int32(0)
		for _, j := range row.Columns {
			if chosen(j) {
				sum++
			}
		}
		t.Space.Work += int64(2 * len(row.Columns))
		switch {
		case row.AtMost && sum > row.Limit:
			return row
		case row.AtMost || sum >= row.Limit || n.source(i) == cutRow:
		case row.Weight == 0:
			broken = cmp.Or(broken, row)
		case (short == nil || row.Weight > short.Weight) && n.firstFree(row) >= 0:
			short = row
		}
	}
	if broken != nil {
		return broken
	}

	columns := slices.Clone(n.ones)
	for j, column := range n.columns {
		if chosen(int32(j)) {
			columns = append(columns, column)
		}
	}
	columns = slices.DeleteFunc(columns, func(j int32) bool { return int(j) >= len(t.Costs) })
	if !t.IsPartial() {
		t.Incumbent.Offer(columns, t.Cost(columns))
		return nil
	}
	t.Indexed().Offer(t.Incumbent, columns)
	if t.Cost(columns) <= t.limit() {
		return short
	}
	return nil
}

// firstFree returns the place in a row of its first free column, or −1.
func (n *Node) firstFree(row *coverlp.Row) int {
	return slices.IndexFunc(row.Columns, func(j int32) bool { return n.lp.Uses()[j] == coverlp.Free })
}
