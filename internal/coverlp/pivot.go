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
	// zeroEntry is the size below which an entry of M is rounding error. Flushing
	// these keeps M sparse, and free of denormal numbers.
	zeroEntry = 1e-13
	// maxDrift is the error in the pivot row at which M is rebuilt.
	maxDrift = 1e-9
	// checkPivots is the number of pivots between two measures of that error.
	checkPivots = 8
	// minWeight keeps a steepest-edge weight positive in spite of rounding.
	minWeight = 1e-4
)

// violation returns how far a basic column must move, up or down.
func (lp *LP) violation(p int) float64 {
	x, use := lp.value[p], lp.use[lp.basic[p]]&3
	if x < lowerOf[use] {
		return lowerOf[use] - x
	}
	if x > upperOf[use] {
		return upperOf[use] - x
	}
	return 0
}

// price returns the variable with the steepest violation, or nothing.
func (lp *LP) price() variable {
	lp.w.fitSteps(len(lp.slack))
	return lp.updateRows(&vec.RowStep{Tolerance: lp.w.tolerance})
}

// updateRows applies the steps gathered in the workspace, and prices.
func (lp *LP) updateRows(by *vec.RowStep) variable {
	best := nothing
	row, score := vec.UpdateRows(lp.slack, lp.rowWeight, lp.w.steps, by)
	lp.w.steps[len(lp.slack)] = vec.Pair{}
	if score > 0 {
		best = variable{true, int32(row)}
	}
	weights, basic, uses, tolerance := lp.weight[:len(lp.value)], lp.basic[:len(lp.value)], lp.use, lp.w.tolerance
	for p, x := range lp.value {
		// The distance from the middle of the range, less half its width, needs no branch.
		span := &spanOf[uses[basic[p]]&3]
		if v := math.Abs(x-span.middle) - span.half; v*math.Abs(v) > score*weights[p] && v > tolerance {
			best, score = variable{false, int32(p)}, v*v/weights[p]
		}
	}
	return best
}

func (w *Workspace) fitSteps(rows int) {
	if len(w.steps) <= rows {
		w.steps = make([]vec.Pair, rows+rows/4+1)
	}
}

// pivot takes a violated variable out of the basis, and returns the next one.
func (lp *LP) pivot(leaving variable) (variable, pivotOutcome) {
	var need float64
	if leaving.isRow {
		if lp.tightAt[leaving.index] != none {
			return nothing, inaccurate
		}
		need = -lp.slack[leaving.index]
	} else {
		need = lp.violation(int(leaving.index))
	}
	direction := math.Copysign(1, need)
	weight := lp.pivotRow(leaving, direction)
	if lp.age%checkPivots == checkPivots-1 && !(lp.drift(leaving) <= maxDrift*math.Sqrt(max(1, weight))) {
		return nothing, inaccurate
	}
	alpha := lp.w.alpha
	e := vec.Entering(alpha, lp.sign, lp.dual, minPivot, dualTolerance)
	if e < 0 {
		return nothing, blocked
	}
	theta := max(0, lp.dual[e]/alpha[e])
	vec.Axpy(lp.dual[:len(alpha)], alpha, -theta)
	lp.objective += theta * math.Abs(need)
	t := direction * alpha[e]
	return lp.exchange(leaving, e, exchange{pivot: t, step: need / t, weight: weight, dual: direction * theta}), pivoted
}

// pivotRow writes a basic variable in terms of the nonbasic ones: rho holds the
// coefficients of the tight rows' slacks, and alpha those of the columns and
// then of the slacks, times direction. It returns the variable's exact weight.
//
//	rho = M[p] for a column,  rho = A[r,B] M for a row,  alpha = A[r,:] − rho A[T,:].
func (lp *LP) pivotRow(v variable, direction float64) (weight float64) {
	w, k, n := lp.w, len(lp.basic), len(lp.costs)
	width := vec.Pad(k + 1)
	w.rho, w.alpha = slice.Zeros(w.rho, width), slice.Zeros(w.alpha, n+width)
	w.rowBlocks, w.scales = slice.Resize(w.rowBlocks, k+1), slice.Resize(w.scales, k+1)
	used := 0
	if v.isRow {
		row := lp.row(v.index)
		for _, j := range row.Columns {
			if p := lp.basicAt[j]; p != none {
				vec.Axpy(w.rho, lp.inverseRow(int(p))[:width], row.sign())
			}
		}
		w.rowBlocks[0], w.scales[0], used, weight = row.blocks, direction*row.sign(), 1, 1
	} else {
		copy(w.rho, lp.inverseRow(int(v.index)))
	}
	blocks := 0
	for q, r := range w.rho[:k] {
		if math.Abs(r) < zeroEntry {
			w.rho[q] = 0
			continue
		}
		row := lp.row(lp.tight[q])
		weight += r * r
		w.alpha[n+q] = direction * r
		w.rowBlocks[used], w.scales[used] = row.blocks, -direction*r*row.sign()
		used++
		blocks += len(row.blocks)
	}
	vec.AddRows(w.alpha, w.rowBlocks[:used], w.scales[:used])
	w.Work += int64(blocks*2/3 + n + 10*k + 200)
	return weight
}

// drift returns the norm of the entries of the pivot row that should be 0.
func (lp *LP) drift(v variable) float64 {
	sum := 0.0
	for p, j := range lp.basic {
		if v.isRow || int32(p) != v.index {
			sum += lp.w.alpha[j] * lp.w.alpha[j]
		}
	}
	return math.Sqrt(sum)
}

// An exchange is the scalars of one change of basis.
type exchange struct {
	pivot  float64 // the leaving variable's change for each unit of the entering one
	step   float64 // the entering variable's change
	weight float64 // of the leaving variable
	dual   float64 // that the leaving variable gets
}

// exchange brings in nonbasic variable e, an index into dual, after pivotRow. It
// updates M, the values and the weights, and returns the next variable to leave.
// With g the change of a basic variable for each unit of e, and τ its row of the
// inverse times rho, its weight gains (g/pivot)² weight − 2 (g/pivot) τ.
func (lp *LP) exchange(leaving variable, e int, x exchange) variable {
	w, k := lp.w, len(lp.basic)
	q := e - len(lp.costs) // the tight row that is let go, if it is not negative
	lp.eliminate(leaving, e, x.pivot)
	by := vec.RowStep{Step: x.step, Linear: -2 / x.pivot, Square: x.weight / (x.pivot * x.pivot), Tolerance: lp.w.tolerance}
	for p, g := range w.g[:k] {
		lp.value[p] += x.step * g
		if lp.weight[p] += g * (by.Linear*w.tau[p] + by.Square*g); lp.weight[p] < minWeight {
			lp.weight[p] = minWeight
		}
	}
	entering := int32(none)
	if q < 0 {
		entering = int32(e)
	}
	lp.gatherSteps(entering)
	freed := lp.swap(leaving, e, x)
	next := lp.updateRows(&by)
	if leaving.isRow {
		lp.slack[leaving.index] = 0
	}
	if freed != none {
		lp.rowWeight[freed] = max(1, by.Square)
	}
	lp.age++
	w.Pivots++
	w.Work += int64(k*k/7 + len(lp.slack)*2/3 + 16*k + 200)
	return next
}

// gatherSteps spreads g and tau from the basic columns to the rows, as
// differences between neighbours, with one unit of g for the entering column.
func (lp *LP) gatherSteps(entering int32) {
	w, k := lp.w, len(lp.basic)
	w.fitSteps(len(lp.slack))
	w.columnsRuns = slice.Resize(w.columnsRuns, k+1)
	for p, j := range lp.basic {
		w.columnsRuns[p] = lp.runs[j]
	}
	if entering != none {
		w.columnsRuns[k], w.g[k], w.tau[k] = lp.runs[entering], 1, 0
		k++
	}
	vec.AddRuns(w.steps, w.columnsRuns[:k], w.g, w.tau)
	for e := range lp.extra {
		row := &lp.extra[e]
		var g, tau float64
		for _, j := range row.Columns {
			if p := lp.basicAt[j]; p != none {
				g, tau = g+w.g[p], tau+w.tau[p]
			} else if j == entering {
				g++
			}
		}
		g, tau = g*row.sign(), tau*row.sign()
		at, after := &w.steps[len(lp.rows)+e], &w.steps[len(lp.rows)+e+1]
		at[0], at[1], after[0], after[1] = at[0]+g, at[1]+tau, after[0]-g, after[1]-tau
	}
}
