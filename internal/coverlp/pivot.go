package coverlp

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// A variable is a basic one: the column at place p of the kernel, or the slack
// of a row that is not tight.
type variable struct {
	isRow bool
	index int32 // the place, or the row
}

var nothing = variable{index: none}

type pivotOutcome uint8

const (
	pivoted    pivotOutcome = iota
	blocked                 // nothing can mend the violation
	inaccurate              // the inverse has drifted
)

const (
	// checkPivots is the number of pivots between two measures of the inverse's error.
	checkPivots = 8
	// idleSlack stands for the slack of a tight row and of the padding, so that rounding
	// cannot make one look violated.
	idleSlack = hugeEntry
	// maxDrift is the relative error in the pivot row at which M is rebuilt.
	maxDrift = 1e-3
	// minPivot is the least entry of the pivot row, as a share of its norm, that is
	// taken to be real.
	minPivot = 1e-4
	// dualTolerance is the room that the ratio test has: a few units in the last place
	// of a cost near 1.
	dualTolerance = 1e-6
)

// violation returns how far a basic column must move, up or down.
func (lp *LP) violation(p int) float32 {
	b := &lp.basics
	return min(max(b.Value[p], b.Lower[p]), b.Upper[p]) - b.Value[p]
}

// price returns the variable with the steepest violation above the tolerance, or nothing.
func (lp *LP) price(tolerance float32) variable {
	w := lp.w
	w.fitSteps(len(lp.slack))
	w.step = vec.Step{Tolerance: tolerance}
	w.g = slice.Zeros(w.g, len(lp.basics.Value))
	place, score := vec.UpdateBasics(&lp.basics, w.g, w.g, &w.step)
	w.Work += int64(len(lp.slack)/5 + 100)
	return lp.updateRows(variable{false, int32(place)}, score)
}

// updateRows applies the steps gathered in the workspace. It returns the row to
// leave next, or the given column if that has a higher score.
func (lp *LP) updateRows(column variable, columnScore float32) variable {
	row, score := vec.UpdateRows(lp.slack, lp.rowWeight, lp.side, lp.w.steps, &lp.w.step)
	lp.w.steps[len(lp.slack)] = vec.Pair{}
	switch {
	case columnScore > score:
		return column
	case score > 0:
		return variable{true, int32(row)}
	}
	return nothing
}

func (w *Workspace) fitSteps(rows int) {
	if len(w.steps) <= rows {
		w.steps = make([]vec.Pair, rows+rows/4+1)
	}
}

// pivot takes a violated variable out of the basis, and returns the next one. The
// pivot row may be off by the share drift.
func (lp *LP) pivot(leaving variable, drift float32) (variable, pivotOutcome) {
	var need float32
	switch {
	case leaving.isRow && int(leaving.index) < lp.Rows() && lp.tightAt[leaving.index] == none:
		need = -lp.slack[leaving.index]
	case !leaving.isRow && int(leaving.index) < len(lp.basic):
		need = lp.violation(int(leaving.index))
	default:
		return nothing, inaccurate
	}
	direction := float32(math.Copysign(1, float64(need)))
	weight := lp.pivotRow(leaving, direction)
	if lp.age%checkPivots == checkPivots-1 && !(lp.squaredDrift(leaving) <= drift*drift*max(1, weight)) {
		return nothing, inaccurate
	}
	e, theta := lp.entering(leaving, direction, minPivot*float32(math.Sqrt(float64(max(1, weight)))))
	if e < 0 {
		return nothing, blocked
	}
	alpha := lp.w.alpha
	vec.Axpy(lp.dual[:len(alpha)], alpha, -theta)
	lp.stalled++
	if theta > 0 {
		lp.stalled = 0
	}
	lp.objective += float64(theta) * float64(abs(need))
	if e >= len(alpha) {
		return lp.flip(leaving.index), pivoted
	}
	t := direction * alpha[e]
	return lp.exchange(leaving, e, exchange{pivot: t, step: need / t, weight: weight, dual: direction * theta}), pivoted
}

// entering is the ratio test, among the entries of the pivot row above least. It returns
// an index into dual, or −1, and the length of the dual step.
func (lp *LP) entering(leaving variable, direction, least float32) (e int, theta float32) {
	if lp.isPartial() {
		return lp.enteringSoft(leaving, direction, least)
	}
	e = vec.Entering(lp.w.alpha, lp.sign, lp.dual, least, dualTolerance)
	if e >= 0 {
		theta = max(0, lp.dual[e]/lp.w.alpha[e])
	}
	return e, theta
}

// pivotRow writes a basic variable in terms of the nonbasic ones: rho holds the
// coefficients of the tight rows' slacks, and alpha those of the columns and
// then of the slacks, times direction. It returns the variable's exact weight.
//
//	rho = M[p] for a column,  rho = A[r,B] M for a row,  alpha = A[r,:] − rho A[T,:].
func (lp *LP) pivotRow(v variable, direction float32) (weight float32) {
	w, k, n := lp.w, len(lp.basic), len(lp.costs)
	width := vec.Pad(k + 1)
	w.rho, w.alpha = slice.Zeros(w.rho, width), slice.Zeros(w.alpha, n+width)
	switch {
	case !v.isRow:
		copy(w.rho, lp.inverseRow(int(v.index)))
	case v.index == lp.total:
		for p, j := range lp.basic {
			vec.Axpy(w.rho, lp.inverseRow(p)[:width], lp.totalRow[j])
		}
		vec.Axpy(w.alpha[:n], lp.totalRow, direction)
		weight = 1
	default:
		w.oneRow[0] = lp.oriented(v.index)
		w.one[0] = 1
		weight = 1
		for _, j := range lp.row(v.index).Columns {
			if p := lp.basicAt[j]; p != none {
				vec.Axpy(w.rho, lp.inverseRow(int(p))[:width], w.oneRow[0].Sign)
			}
		}
		vec.AddRows(w.alpha, w.oneRow[:], w.one[:], direction)
	}
	weight += vec.Flush(w.rho)
	vec.Axpy(w.alpha[n:], w.rho, direction)
	vec.AddRows(w.alpha, lp.tightRows, w.rho, -direction)
	if lp.isPartial() && lp.tightAt[lp.total] != none {
		vec.Axpy(w.alpha[:n], lp.totalRow, -direction*w.rho[lp.tightAt[lp.total]])
	}
	w.Work += int64(k*(lp.blocksPerRow+8)/2 + n/4 + 150)
	return weight
}

// squaredDrift returns the squared norm of the entries of the pivot row that should be 0.
func (lp *LP) squaredDrift(v variable) (sum float32) {
	for p, j := range lp.basic {
		if v.isRow || int32(p) != v.index {
			sum += lp.w.alpha[j] * lp.w.alpha[j]
		}
	}
	return sum
}

// An exchange is the scalars of one change of basis.
type exchange struct {
	pivot  float32 // the leaving variable's change for each unit of the entering one
	step   float32 // the entering variable's change
	weight float32 // of the leaving variable
	dual   float32 // that the leaving variable gets
}

// exchange brings in nonbasic variable e, an index into dual, after pivotRow. It
// updates M, the values and the weights, and returns the next variable to leave.
// With g the change of a basic variable for each unit of e, and τ its row of the
// inverse times rho, its weight gains (g/pivot)² weight − 2 (g/pivot) τ: the dual
// steepest edge of Forrest and Goldfarb (1992).
func (lp *LP) exchange(leaving variable, e int, x exchange) variable {
	w := lp.w
	lp.eliminate(leaving, e, x.pivot)
	w.step.Length = x.step
	w.step.Linear = -2 / x.pivot
	w.step.Square = x.weight / (x.pivot * x.pivot)
	entering := int32(none)
	if e < len(lp.costs) {
		entering = int32(e)
	}
	lp.gatherSteps(entering)
	vec.UpdateBasics(&lp.basics, w.g, w.tau, &w.step)
	freed := lp.swap(leaving, e, x)
	w.g = slice.Resize(w.g, len(lp.basics.Value))
	w.still = vec.Step{Tolerance: w.step.Tolerance}
	place, score := vec.UpdateBasics(&lp.basics, w.g, w.g, &w.still)
	if leaving.isRow {
		lp.slack[leaving.index] = idleSlack
	}
	next := lp.updateRows(variable{false, int32(place)}, score)
	if freed != none && lp.tightAt[freed] == none {
		lp.slack[freed] = x.step
		lp.rowWeight[freed] = max(1, w.step.Square)
	}
	lp.age++
	lp.refined = false
	w.Pivots++
	w.Work += int64(len(lp.slack)/5 + 5*len(lp.basic) + 200)
	return next
}

// gatherSteps spreads g and tau from the basic columns to the rows, as
// differences between neighbours, with one unit of g for the entering column.
func (lp *LP) gatherSteps(entering int32) {
	w := lp.w
	w.fitSteps(len(lp.slack))
	vec.AddRuns(w.steps, lp.basicRuns, w.g, w.tau)
	if entering != none {
		w.oneRuns[0], w.one[0] = lp.runs[entering], 1
		vec.AddRuns(w.steps, w.oneRuns[:], w.one[:], w.zero[:])
	}
	for e := range lp.extra {
		row := &lp.extra[e]
		var g, tau float32
		for _, j := range row.Columns {
			if p := lp.basicAt[j]; p != none {
				g += w.g[p]
				tau += w.tau[p]
			} else if j == entering {
				g++
			}
		}
		w.addStep(len(lp.rows)+e, g*row.packed.Sign, tau*row.packed.Sign)
	}
	if lp.isPartial() && lp.tightAt[lp.total] == none {
		var g, tau float32
		for p, j := range lp.basic {
			g += lp.totalRow[j] * w.g[p]
			tau += lp.totalRow[j] * w.tau[p]
		}
		if entering != none {
			g += lp.totalRow[entering]
		}
		w.addStep(int(lp.total), g, tau)
	}
}

// addStep adds g and tau to row i alone.
func (w *Workspace) addStep(i int, g, tau float32) {
	at, after := &w.steps[i], &w.steps[i+1]
	at[0], at[1] = at[0]+g, at[1]+tau
	after[0], after[1] = after[0]-g, after[1]-tau
}
