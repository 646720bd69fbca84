package tree

import (
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/presolve"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// isBloated reports whether a node has enough fixed columns, or enough added
// rows, for a rebuild to pay.
func (t *Tree) isBloated(n *Node) bool {
	const minColumns, fixedShare, maxAdded = 40, 0.1, 24
	fixed := 0
	for j, use := range n.lp.Uses() {
		if use != coverlp.Free && !n.lp.IsBasic(int32(j)) {
			fixed++
		}
	}
	columns := n.lp.Columns()
	return columns > minColumns && (float64(fixed) > fixedShare*float64(columns) || n.lp.Rows()-len(n.rows) > maxAdded)
}

// rebuild gives a node a new LP with the given cuts. It leaves out fixed columns,
// slack cuts and rows that others imply, except those in the kernel, so the basis
// carries over. With reduce false it does not look for implied rows.
func (t *Tree) rebuild(n *Node, cuts []coverlp.Row, reduce bool) {
	old := n.lp
	v, columnMap := t.narrow(n)
	rows, from := t.translateRows(n, v, cuts, columnMap)
	if reduce {
		implied := t.impliedRows(n, rows, from, len(v.columns))
		rows, from = sets.Without(rows, implied), sets.Without(from, implied)
	}
	rowMap := slice.Filled[int32](old.Rows(), instance.None)
	v.rows = slice.Filled[int32](len(rows), cutRow)
	for at, i := range from {
		if int(i) < old.Rows() {
			rowMap[i] = int32(at)
			v.rows[at] = n.source(int(i))
		}
	}
	if n.step != nil {
		v.facts = t.factsOf(n, from, cuts)
	}
	lp := t.newLP(&t.Space, v.columns, rows)
	for j, use := range old.Uses() {
		columnMap[j] = max(instance.None, columnMap[j])
		if columnMap[j] != instance.None && use != coverlp.Free {
			lp.Set(columnMap[j], use)
		}
	}
	lp.Inherit(old, columnMap, rowMap)
	old.Release()
	n.view = v
	n.lp = lp
	n.added = nil
	if reduce && n.step == nil { // a proof has no rule for dominance
		t.settleColumns(n)
	}
}

// narrow returns the columns of the node's next view, and the map to them.
func (t *Tree) narrow(n *Node) (*view, []int32) {
	v := &view{ones: slices.Clip(n.ones), offset: n.offset, lost: n.lost, columns: make([]int32, 0, len(n.columns))}
	columnMap := make([]int32, len(n.columns))
	for j, use := range n.lp.Uses() {
		switch column := n.columns[j]; {
		case use == coverlp.Free || n.lp.IsBasic(int32(j)):
			columnMap[j] = int32(len(v.columns))
			v.columns = append(v.columns, column)
		case use == coverlp.One:
			columnMap[j] = instance.Taken
			v.ones = append(v.ones, column)
			v.offset += t.costs[column]
			if t.IsPartial() {
				v.lost += t.losses[column]
			}
		default:
			columnMap[j] = instance.Dropped
		}
	}
	return v, columnMap
}

// translateRows returns the rows and cuts that still bind, in scratch memory, and
// the place of each among the old rows followed by the cuts.
func (t *Tree) translateRows(n *Node, v *view, cuts []coverlp.Row, columnMap []int32) (rows []coverlp.Row, from []int32) {
	const slackCut = 1e-3
	old := n.lp.Rows()
	row := func(i int) *coverlp.Row {
		if i < old {
			return n.lp.Row(i)
		}
		return &cuts[i-old]
	}
	size := 0
	for i := range old + len(cuts) {
		size += len(row(i).Columns)
	}
	t.arena = slice.Resize(t.arena, size)
	t.Space.Work += int64(size)
	rows, from = t.rowScratch[:0], t.fromScratch[:0]
	arena := t.arena
	for i := range old + len(cuts) {
		tight := i < old && n.lp.IsTight(i)
		if i < old && !tight && n.source(i) == cutRow && n.lp.Slack(i) > slackCut {
			continue
		}
		kept, ones := instance.Translate(arena, row(i).Columns, columnMap)
		next := *row(i)
		next.Columns = kept
		next.Limit -= int32(ones)
		if next.Weight > 0 && t.foldSoft(n, v, i, &next, rows, from) {
			continue
		}
		if tight || next.Total || next.Weight > 0 && n.lp.IsWaived(i) || next.AtMost && len(kept) > int(next.Limit) || !next.AtMost && next.Limit > 0 {
			rows = append(rows, next)
			from = append(from, int32(i))
			arena = arena[len(kept):]
		}
	}
	t.rowScratch, t.fromScratch = rows, from
	return rows, from
}

// impliedRows marks the covering rows outside the kernel that others imply.
func (t *Tree) impliedRows(n *Node, rows []coverlp.Row, from []int32, columns int) []bool {
	family, demands := make([][]int32, len(rows)), make([]int, len(rows))
	for at, row := range rows {
		if i := int(from[at]); !row.AtMost && row.Weight == 0 && i < n.lp.Rows() && n.source(i) != cutRow && !t.hasWaiver(n, i) {
			family[at] = row.Columns
			demands[at] = int(row.Limit)
		}
	}
	t.Space.Work += int64(4 * sets.Size(family))
	implied := sets.DominatedRows(t.Ctx, family, demands, columns)
	for at, i := range from {
		implied[at] = implied[at] && !n.lp.IsTight(int(i))
	}
	return implied
}

// settleColumns fixes the columns that some row needs at 1, and dominated ones at 0.
func (t *Tree) settleColumns(n *Node) {
	var needed []int32
	lp := n.lp
	in := &instance.Instance{Costs: slice.Pick(t.costs, n.columns), Groups: slice.Pick(t.groups, n.columns)}
	for i := range lp.Rows() {
		switch row := lp.Row(i); {
		case n.source(i) == cutRow || row.Limit <= 0 && !row.AtMost:
		case !row.AtMost:
			in.Rows = append(in.Rows, t.sitesOf(n, row.Columns))
			in.Demands = append(in.Demands, int(row.Limit))
			if len(row.Columns) == int(row.Limit) && row.Weight == 0 {
				needed = append(needed, row.Columns...)
			}
		case n.source(i) == branchRow:
			exempt(in, row.Columns)
		case row.Limit <= 0:
			exempt(in, row.Columns)
			setFree(lp, row.Columns, coverlp.Zero)
		}
	}
	setFree(lp, needed, coverlp.One)
	for j, use := range lp.Uses() {
		if use != coverlp.Free {
			exempt(in, []int32{int32(j)})
		}
	}
	t.Space.Work += int64(6 * sets.Size(in.Rows))
	for j, use := range presolve.DominatedColumns(t.Ctx, in) {
		if use == coverlp.Zero && lp.Uses()[j] == coverlp.Free && !lp.IsBasic(int32(j)) && int(n.columns[j]) < len(t.Costs) {
			lp.Set(int32(j), coverlp.Zero)
		}
	}
}

// exempt keeps the columns from standing in for others, by giving each a group
// of its own.
func exempt(in *instance.Instance, columns []int32) {
	for _, j := range columns {
		in.Groups[j] = instance.None - 1 - j
	}
}

// setFree gives a use to those of the columns that are free.
func setFree(lp *coverlp.LP, columns []int32, use coverlp.Use) {
	for _, j := range columns {
		if lp.Uses()[j] == coverlp.Free {
			lp.Set(j, use)
		}
	}
}
