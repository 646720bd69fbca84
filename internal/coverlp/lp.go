package coverlp

import (
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// A Use is what a column may be.
type Use uint8

// The uses of a column.
const (
	Free Use = iota // from 0 to 1
	Zero
	One
)

var (
	lowerOf = [4]float64{One: 1}
	upperOf = [4]float64{Free: 1, One: 1}
	spanOf  = [4]struct{ middle, half float64 }{Free: {0.5, 0.5}, One: {1, 0}}
)

const none = -1

// An LP is a covering LP with the state of its solution.
type LP struct {
	*matrix
	w     *Workspace
	extra []packedRow // rows added after the matrix was built

	// By column, and after the padded columns by tight row: the reduced cost, and
	// the way in which the variable can move, 0 if it is basic or fixed.
	dual, sign []float64

	// By column.
	use     []Use
	basicAt []int32

	// By row, padded.
	slack, rowWeight []float64
	tightAt          []int32

	// By place in the kernel.
	basic, tight  []int32
	value, weight []float64

	// inverse holds M by rows. It is zero outside the kernel, and has room for
	// one more row and column.
	inverse []float64
	stride  int

	progress
}

// progress is the scalars of an LP's state.
type progress struct {
	objective float64
	age       int    // pivots since the values were recomputed
	moved     bool   // a nonbasic column has changed its value since then
	factored  bool   // inverse is that of the basis
	sparse    bool   // the sparse engine has taken over
	stamp     *stamp // names the state in which the sparse engine left the LP
}

// New returns an LP at the basis of slacks. It keeps the rows' columns.
func (w *Workspace) New(costs []float64, rows []Row) *LP {
	lp := w.Blank()
	lp.matrix, lp.extra = newMatrix(costs, rows, w), lp.extra[:0]
	lp.use = slice.Zeros(lp.use, len(costs))
	lp.progress = progress{}
	lp.reset()
	w.Work += int64(3*lp.entries + 20*len(costs) + 20*len(rows))
	return lp
}

// reset goes back to the basis of slacks.
func (lp *LP) reset() {
	padded, m := len(lp.costs), vec.Pad(lp.Rows())
	lp.dual, lp.sign = slice.Zeros(lp.dual, padded+vec.Width), slice.Zeros(lp.sign, padded+vec.Width)
	copy(lp.dual, lp.costs)
	lp.basicAt = slice.Resize(lp.basicAt, len(lp.use))
	for j, use := range lp.use {
		if lp.basicAt[j] = none; use == Free {
			lp.sign[j] = 1
		}
	}
	lp.slack, lp.rowWeight, lp.tightAt = slice.Zeros(lp.slack, m), slice.Resize(lp.rowWeight, m), slice.Resize(lp.tightAt, m)
	for i := range m {
		lp.rowWeight[i], lp.tightAt[i] = 1, none
	}
	lp.basic, lp.tight, lp.value, lp.weight = lp.basic[:0], lp.tight[:0], lp.value[:0], lp.weight[:0]
	lp.stride, lp.inverse = vec.Width, slice.Zeros(lp.inverse, rowGroup*vec.Width)
	lp.progress = progress{moved: true, factored: true, sparse: lp.sparse}
}

// CopyFrom makes lp a copy of src, which it only reads.
func (lp *LP) CopyFrom(src *LP) {
	lp.matrix, lp.stride, lp.progress = src.matrix, src.stride, src.progress
	lp.extra = append(lp.extra[:0], src.extra...)
	lp.dual, lp.sign = append(lp.dual[:0], src.dual...), append(lp.sign[:0], src.sign...)
	lp.use, lp.basicAt = append(lp.use[:0], src.use...), append(lp.basicAt[:0], src.basicAt...)
	lp.slack, lp.rowWeight = append(lp.slack[:0], src.slack...), append(lp.rowWeight[:0], src.rowWeight...)
	lp.tightAt = append(lp.tightAt[:0], src.tightAt...)
	lp.basic, lp.tight = append(lp.basic[:0], src.basic...), append(lp.tight[:0], src.tight...)
	lp.value, lp.weight = append(lp.value[:0], src.value...), append(lp.weight[:0], src.weight...)
	lp.inverse = append(lp.inverse[:0], src.inverse...)
	lp.w.Work += int64(len(lp.inverse)/6 + len(lp.dual)/2 + len(lp.slack)/2 + 100)
}

// Columns returns the number of columns.
func (lp *LP) Columns() int { return len(lp.use) }

// Rows returns the number of rows, with those added.
func (lp *LP) Rows() int { return len(lp.rows) + len(lp.extra) }

// Row returns row i, to be read only.
func (lp *LP) Row(i int) *Row { return &lp.row(int32(i)).Row }

func (lp *LP) row(i int32) *packedRow {
	if int(i) < len(lp.rows) {
		return &lp.rows[i]
	}
	return &lp.extra[int(i)-len(lp.rows)]
}

// Costs returns the costs, to be read only.
func (lp *LP) Costs() []float64 { return lp.costs[:len(lp.use)] }

// Uses returns the use of each column, to be read only.
func (lp *LP) Uses() []Use { return lp.use }

// Set changes the use of column j.
func (lp *LP) Set(j int32, use Use) {
	if lp.basicAt[j] != none {
		lp.use[j] = use
		return
	}
	before := lp.resting(j)
	lp.use[j] = use
	lp.seat(j)
	lp.moved = lp.moved || lp.resting(j) != before
}

// seat puts a nonbasic column at the bound that its reduced cost asks for.
func (lp *LP) seat(j int32) {
	switch {
	case lp.use[j] != Free:
		lp.sign[j] = 0
	case lp.dual[j] < -dualNoise:
		lp.sign[j] = -1
	case lp.dual[j] > dualNoise || lp.sign[j] == 0:
		lp.sign[j] = 1
	}
}

// resting returns the value of a nonbasic column.
func (lp *LP) resting(j int32) float64 {
	if lp.use[j] == One || lp.sign[j] < 0 {
		return 1
	}
	return 0
}

// AddRow appends a row, and keeps its columns. Each added row slows the pivots
// a little: for many, build a new LP and let it [LP.Inherit].
func (lp *LP) AddRow(row Row) {
	i := lp.Rows()
	lp.extra = append(lp.extra, packedRow{row, appendBlocks(nil, row.Columns)})
	for len(lp.slack) < vec.Pad(i+1) {
		lp.slack, lp.rowWeight, lp.tightAt = append(lp.slack, 0), append(lp.rowWeight, 1), append(lp.tightAt, none)
	}
	lp.slack[i], lp.rowWeight[i] = lp.slackOf(&row), 1
}

// Value returns the value of column j in the last solution.
func (lp *LP) Value(j int32) float64 {
	if p := lp.basicAt[j]; p != none {
		return lp.value[p]
	}
	return lp.resting(j)
}

// Values returns the value of every column, in the memory of dst.
func (lp *LP) Values(dst []float64) []float64 {
	dst = slice.Resize(dst, len(lp.use))
	for j := range dst {
		dst[j] = lp.Value(int32(j))
	}
	return dst
}

// Slack returns the amount by which the last solution exceeds what row i asks.
func (lp *LP) Slack(i int) float64 { return lp.slack[i] }

// Tight returns the rows of the kernel and their duals, to be read only. A dual
// is at least 0 but for rounding, and every other row's is 0.
func (lp *LP) Tight() (rows []int32, duals []float64) {
	return lp.tight, lp.dual[len(lp.costs):][:len(lp.tight)]
}

// IsTight reports whether row i is in the kernel.
func (lp *LP) IsTight(i int) bool { return lp.tightAt[i] != none }

// IsBasic reports whether column j is in the kernel.
func (lp *LP) IsBasic(j int32) bool { return lp.basicAt[j] != none }

// Objective returns the cost of the last solution. It estimates a lower bound,
// and proves none: see [LP.Bound].
func (lp *LP) Objective() float64 { return lp.objective }
