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
	lowerOf = [4]float32{One: 1}
	upperOf = [4]float32{Free: 1, One: 1}
)

const none = -1

// An LP is a covering LP with the state of its solution.
type LP struct {
	*matrix
	w     *Workspace
	extra []packedRow // rows added after the matrix was built

	// By column, and after the padded columns by tight row: the reduced cost, and
	// the way in which the variable can move, 0 if it is basic or fixed.
	dual, sign []float32

	// By column.
	use     []Use
	basicAt []int32

	// By row, padded.
	slack, rowWeight []float32
	tightAt          []int32

	// By place in the kernel.
	basic, tight []int32
	basicRuns    [][]vec.Run
	tightRows    []vec.Row
	basics       vec.Basics // padded, with room for one more
	// The values and the duals in full precision, while the LP is refined.
	fineValue, fineDual []float64

	// inverse holds M by rows. It is zero outside the kernel, and has room for
	// one more row and column.
	inverse []float32
	stride  int

	softState
	progress
	detour detour
}

// progress is the scalars of an LP's state.
type progress struct {
	objective float64
	age       int    // pivots since the values were recomputed
	stalled   int    // pivots in a row that did not raise the objective
	refined   bool   // there has been no pivot since then, and the fine values hold
	moved     bool   // a nonbasic column has changed its value since then
	factored  bool   // inverse is that of the basis
	sparse    bool   // the sparse engine has taken over
	stamp     *stamp // names the state in which the sparse engine left the LP
}

// New returns an LP at the basis of slacks. It keeps the rows' columns.
func (w *Workspace) New(costs []float64, rows []Row) *LP { return w.NewPartial(costs, nil, rows) }

// NewPartial is New where one of the rows may be a total row. That holds the losses
// within an allowance, which is 0 until [LP.Allow] sets it. They are those of the soft
// rows, and losses[j] for each unit of column j. The tolerances suit an allowance of 1
// or more, and columns whose rows weigh about 1 in all.
func (w *Workspace) NewPartial(costs, losses []float64, rows []Row) *LP {
	lp := w.Blank()
	lp.matrix = newMatrix(costs, losses, rows, w)
	lp.extra = lp.extra[:0]
	lp.use = slice.Zeros(lp.use, len(costs))
	lp.progress, lp.detour = progress{}, detour{}
	lp.waiveAll()
	lp.reset()
	w.Work += int64(3*lp.entries + 20*len(costs) + 20*len(rows))
	return lp
}

// reset goes back to the basis of slacks. The rows keep their sides.
func (lp *LP) reset() {
	padded := len(lp.costs)
	m := vec.Pad(lp.Rows())
	lp.dual = slice.Zeros(lp.dual, padded+vec.Width)
	lp.sign = slice.Zeros(lp.sign, padded+vec.Width)
	narrow(lp.dual, lp.costs)
	lp.basicAt = slice.Resize(lp.basicAt, len(lp.use))
	for j, use := range lp.use {
		lp.basicAt[j] = none
		if use == Free {
			lp.sign[j] = 1
		}
	}
	lp.slack = slice.Resize(lp.slack, m)
	lp.rowWeight = slice.Resize(lp.rowWeight, m)
	lp.tightAt = slice.Resize(lp.tightAt, m)
	for i := range m {
		lp.slack[i] = idleSlack
		lp.rowWeight[i] = 1
		lp.tightAt[i] = none
	}
	lp.setKernelSize(0)
	lp.clearPlaces(0)
	lp.stride = vec.Width
	lp.inverse = slice.Zeros(lp.inverse, vec.RowGroup*vec.Width)
	lp.computeTotalRow()
	lp.progress = progress{moved: true, factored: true, sparse: lp.sparse}
}

// CopyFrom makes lp a copy of src, which it only reads.
func (lp *LP) CopyFrom(src *LP) {
	lp.matrix = src.matrix
	lp.stride = src.stride
	lp.progress = src.progress
	lp.detour = src.detour
	lp.extra = append(lp.extra[:0], src.extra...)
	lp.dual = append(lp.dual[:0], src.dual...)
	lp.sign = append(lp.sign[:0], src.sign...)
	lp.use = append(lp.use[:0], src.use...)
	lp.basicAt = append(lp.basicAt[:0], src.basicAt...)
	lp.slack = append(lp.slack[:0], src.slack...)
	lp.rowWeight = append(lp.rowWeight[:0], src.rowWeight...)
	lp.tightAt = append(lp.tightAt[:0], src.tightAt...)
	lp.basic = append(lp.basic[:0], src.basic...)
	lp.tight = append(lp.tight[:0], src.tight...)
	lp.basicRuns = append(lp.basicRuns[:0], src.basicRuns...)
	lp.tightRows = append(lp.tightRows[:0], src.tightRows...)
	lp.basics.Value = append(lp.basics.Value[:0], src.basics.Value...)
	lp.basics.Weight = append(lp.basics.Weight[:0], src.basics.Weight...)
	lp.basics.Lower = append(lp.basics.Lower[:0], src.basics.Lower...)
	lp.basics.Upper = append(lp.basics.Upper[:0], src.basics.Upper...)
	if lp.refined {
		lp.fineValue = append(lp.fineValue[:0], src.fineValue...)
		lp.fineDual = append(lp.fineDual[:0], src.fineDual...)
	}
	lp.inverse = append(lp.inverse[:0], src.inverse...)
	lp.copyFrom(&src.softState)
	lp.w.Work += int64(len(lp.inverse)/12 + len(lp.dual)/4 + len(lp.slack)/4 + 2*len(lp.basic) + 100)
}

// Bytes returns about how much memory a copy takes.
func (lp *LP) Bytes() int {
	return 4*len(lp.inverse) + 13*len(lp.dual) + 12*len(lp.slack) + 4*len(lp.side) + 100*len(lp.basic) + 500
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
	if p := lp.basicAt[j]; p != none {
		lp.use[j] = use
		lp.basics.Lower[p] = lowerOf[use]
		lp.basics.Upper[p] = upperOf[use]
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

// AddRow appends a hard row, and keeps its columns. Each added row slows the pivots
// a little: for many, build a new LP and let it [LP.Inherit].
func (lp *LP) AddRow(row Row) {
	i := lp.Rows()
	lp.extra = append(lp.extra, packedRow{row, vec.Row{Blocks: vec.AppendBlocks(nil, row.Columns), Sign: float32(row.sign())}})
	for len(lp.slack) < vec.Pad(i+1) {
		lp.slack = append(lp.slack, idleSlack)
		lp.rowWeight = append(lp.rowWeight, 1)
		lp.tightAt = append(lp.tightAt, none)
		if lp.isPartial() {
			lp.side = append(lp.side, 1)
		}
	}
	lp.slack[i] = float32(lp.slackOf(&row))
	lp.rowWeight[i] = 1
}

// Value returns the value of column j in the last solution.
func (lp *LP) Value(j int32) float64 {
	switch p := lp.basicAt[j]; {
	case p == none:
		return lp.resting(j)
	case lp.refined:
		return lp.fineValue[p]
	default:
		return float64(lp.basics.Value[p])
	}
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
func (lp *LP) Slack(i int) float64 {
	if lp.IsTight(i) {
		return 0
	}
	return float64(lp.slack[i])
}

// Tight returns the rows of the kernel and their duals, to be read only. A dual
// is at least 0 but for rounding, and every other row's is 0. That of a waived row is
// counted down from its cap.
func (lp *LP) Tight() (rows []int32, duals []float64) {
	if !lp.refined {
		lp.fineDual = widen(lp.fineDual, lp.dual[len(lp.costs):][:len(lp.tight)])
	}
	return lp.tight, lp.fineDual
}

// Kernel returns the number of tight rows, and of basic columns.
func (lp *LP) Kernel() int { return len(lp.tight) }

// IsTight reports whether row i is in the kernel.
func (lp *LP) IsTight(i int) bool { return lp.tightAt[i] != none }

// IsBasic reports whether column j is in the kernel.
func (lp *LP) IsBasic(j int32) bool { return lp.basicAt[j] != none }

// Objective returns the cost of the last solution. It estimates a lower bound,
// and proves none: see [LP.Bound].
func (lp *LP) Objective() float64 { return lp.objective }
