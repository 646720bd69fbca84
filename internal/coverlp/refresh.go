package coverlp

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

const (
	// fineResidual and roughResidual are the sums of the errors at which refinement
	// ends, for a verdict and on the way to one.
	fineResidual, roughResidual = 1e-11, 1e-4
	// worseBound is the share by which refinement may lower the bound, and still be taken.
	worseBound = 1e-6
	// maxRefinements bounds its rounds, each of which gains three digits or more.
	maxRefinements = 5
)

// refresh recomputes from the data whatever is out of date, and with fine set, all
// in full precision. It reports false if the context ended first.
func (lp *LP) refresh(ctx context.Context, fine bool) bool {
	inverted, residual := !lp.factored, roughResidual
	if inverted && !lp.invert(ctx) {
		return false
	}
	if fine {
		residual = fineResidual
	}
	if fine || inverted || lp.age >= maxAge {
		lp.computeDuals(residual, inverted)
		lp.age = 0
	}
	lp.computeValues(residual)
	lp.refined = fine
	return true
}

// invert rebuilds M and the weights, by pivoting each tight row in on the best
// of the basic columns. Rows and columns that are left over leave the kernel.
func (lp *LP) invert(ctx context.Context) bool {
	const minEntry = 1e-4 // below this the basis counts as singular
	basis := lp.Basis()
	lp.reset()
	columns := slices.Clone(basis.Columns)
	for _, i := range basis.Rows {
		if ctx.Err() != nil {
			lp.SetBasis(basis)
			return false
		}
		row := variable{true, i}
		weight := lp.pivotRow(row, 1)
		best, largest := none, float32(minEntry)
		for at, j := range columns {
			if size := abs(lp.w.alpha[j]); size > largest {
				best, largest = at, size
			}
		}
		if best != none {
			j := columns[best]
			columns[best] = columns[len(columns)-1]
			columns = columns[:len(columns)-1]
			lp.exchange(row, int(j), exchange{pivot: lp.w.alpha[j], weight: weight})
			lp.w.Pivots--
		}
	}
	for q, i := range basis.Rows {
		if at := lp.tightAt[i]; at != none {
			lp.dual[len(lp.costs)+int(at)] = basis.Duals[q]
		}
	}
	return true
}

// computeDuals refines u, and with it the reduced costs. On an ill-conditioned basis
// that can turn a slight error in the costs into duals far below 0. Then the duals
// stay as the pivots left them, which amounts to shifting the costs. With lost set,
// the reduced costs are recomputed either way.
func (lp *LP) computeDuals(enough float64, lost bool) {
	w, n := lp.w, len(lp.costs)
	lp.refined = false
	before, _ := lp.Bound()
	lp.computeTotalRow()
	lp.refineDuals(enough)
	lp.refined = true
	after, _ := lp.Bound()
	lp.refined = false
	if !(after >= before-worseBound*math.Abs(before)) {
		lp.Tight()
		if !lost {
			return
		}
	}
	lp.reducedCostsOf(lp.fineDual)
	narrow(lp.dual, w.reduced)
	narrow(lp.dual[n:], lp.fineDual)
	for j, p := range lp.basicAt {
		if p == none {
			lp.seat(int32(j))
		} else {
			lp.dual[j] = 0
		}
	}
}

// reducedCostsOf leaves c − A[T,:]ᵀ u in the workspace, and returns the sum of its
// magnitudes over the basic columns.
func (lp *LP) reducedCostsOf(u []float64) (residual float64) {
	w := lp.w
	w.reduced = append(w.reduced[:0], lp.costs...)
	vec.SubtractRows(w.reduced, lp.tightRows, u)
	if lp.isPartial() && lp.tightAt[lp.total] != none {
		floats.AddScaled(w.reduced, -u[lp.tightAt[lp.total]], w.fineTotal)
	}
	w.Work += int64(len(u)*(lp.blocksPerRow+6)*2/3 + len(lp.costs))
	for _, j := range lp.basic {
		residual += math.Abs(w.reduced[j])
	}
	return residual
}

// refineDuals adds Mᵀ d[B] to the fine duals until the basic columns' reduced costs vanish.
func (lp *LP) refineDuals(enough float64) {
	w, k, u := lp.w, len(lp.basic), lp.fineDual
	for range maxRefinements {
		residual := lp.reducedCostsOf(u)
		if residual <= enough || !(residual < hugeEntry) {
			return
		}
		w.rho = slice.Zeros(w.rho, vec.Pad(k))
		for p, j := range lp.basic {
			vec.Axpy(w.rho, lp.inverseRow(p)[:len(w.rho)], float32(w.reduced[j]/residual))
		}
		for q := range u {
			u[q] += residual * float64(w.rho[q])
		}
		w.Work += int64(k*k/40 + 6*k)
	}
}

// computeValues makes the tight rows tight again: x[B] −= M s[T].
func (lp *LP) computeValues(enough float64) {
	w, k := lp.w, len(lp.basic)
	if !lp.refined {
		lp.fineValue = widen(lp.fineValue, lp.basics.Value[:k])
	}
	lp.refined = true // so that Value gives the fine ones
	for round := 0; ; round++ {
		lp.computeSlacks()
		residual := 0.0
		for _, i := range lp.tight {
			residual += math.Abs(w.activity[i])
		}
		if residual <= enough || round == maxRefinements || !(residual < hugeEntry) {
			break
		}
		w.entering, w.rho = slice.Zeros(w.entering, vec.Pad(k)), slice.Zeros(w.rho, vec.Pad(k))
		scale := float64(k) / residual
		for q, i := range lp.tight {
			w.entering[q] = float32(w.activity[i] * scale)
		}
		lp.multiply(0)
		for p := range lp.fineValue {
			lp.fineValue[p] -= float64(w.g[p]) / scale
		}
	}
	narrow(lp.basics.Value, lp.fineValue)
	narrow(lp.slack, w.activity[:lp.Rows()])
	for _, i := range lp.tight {
		lp.slack[i] = idleSlack
	}
	lp.moved = false
}

// computeSlacks sets the objective from the columns' values, and leaves the slacks in activity.
func (lp *LP) computeSlacks() {
	w := lp.w
	w.activity = slice.Zeros(w.activity, lp.Rows()+1)
	lp.objective = 0
	for j := range lp.use {
		if x := lp.Value(int32(j)); x != 0 {
			addColumn(w.activity, lp.runs[j], x)
			lp.objective += x * lp.costs[j]
		}
	}
	sum := 0.0
	for i, limit := range lp.limits {
		sum += w.activity[i]
		w.activity[i] = sum - limit
	}
	for e := range lp.extra {
		w.activity[len(lp.rows)+e] = lp.slackOf(&lp.extra[e].Row)
	}
	if lp.isPartial() {
		lp.orientSlacks()
	}
	w.Work += int64(len(lp.use) + len(lp.slack) + 10*len(lp.basic))
}

// addColumn adds x times a column to the vector whose differences are in steps.
func addColumn(steps []float64, runs []vec.Run, x float64) {
	for _, run := range runs {
		steps[run.Lo] += x
		steps[run.Hi] -= x
	}
}

func (lp *LP) slackOf(row *Row) float64 {
	sum := 0.0
	for _, j := range row.Columns {
		sum += lp.Value(j)
	}
	return row.sign() * (sum - float64(row.Limit))
}
