package coverlp

import (
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// maxWrongDual is the negative dual from which a basis is given up, rather than
// the dual treated as 0.
const maxWrongDual = 1e-4

// refresh recomputes from the data whatever is out of date. It reports false if
// the context ended first.
func (lp *LP) refresh(ctx context.Context) bool {
	duals := !lp.factored || lp.age >= maxAge
	if !lp.factored && !lp.invert(ctx) {
		return false
	}
	if duals {
		if !lp.computeDuals() {
			lp.reset()
		}
		lp.age = 0
	}
	lp.computeValues()
	return true
}

// invert rebuilds M and the weights, by pivoting each tight row in on the best
// of the basic columns. Rows and columns that are left over leave the kernel.
func (lp *LP) invert(ctx context.Context) bool {
	const minEntry = 1e-6 // below this the basis counts as singular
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
		best, largest := none, minEntry
		for at, j := range columns {
			if size := math.Abs(lp.w.alpha[j]); size > largest {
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
	return true
}

// computeDuals refines u until the basic columns' reduced costs vanish,
//
//	d = c − A[T,:]ᵀ u,   u += Mᵀ d[B],
//
// and seats the other columns. It reports whether u ≥ 0, near enough.
func (lp *LP) computeDuals() bool {
	n, k := len(lp.costs), len(lp.basic)
	u := lp.dual[n:][:vec.Pad(k+1)]
	for round := 0; ; round++ {
		copy(lp.dual, lp.costs)
		lp.subtractRows(lp.dual, lp.tight, u)
		residual := 0.0
		for _, j := range lp.basic {
			residual += math.Abs(lp.dual[j])
		}
		if residual <= dualTolerance || round == 2 {
			break
		}
		for p, j := range lp.basic {
			vec.Axpy(u, lp.inverseRow(p)[:len(u)], lp.dual[j])
		}
		lp.w.Work += int64(k * k / 8)
	}
	for j, p := range lp.basicAt {
		if p == none {
			lp.seat(int32(j))
		}
	}
	for _, dual := range u {
		if !(dual > -maxWrongDual) {
			return false
		}
	}
	return true
}

// subtractRows subtracts from d each of the rows times its multiplier.
func (lp *LP) subtractRows(d []float64, rows []int32, multipliers []float64) {
	w := lp.w
	w.rowBlocks, w.scales = slice.Resize(w.rowBlocks, len(rows)), slice.Resize(w.scales, len(rows))
	for q, i := range rows {
		row := lp.row(i)
		w.rowBlocks[q], w.scales[q] = row.blocks, -multipliers[q]*row.sign()
		w.Work += int64(len(row.blocks)*2/3 + 4)
	}
	vec.AddRows(d, w.rowBlocks, w.scales)
}

// computeValues makes the tight rows tight again: x[B] −= M s[T].
func (lp *LP) computeValues() {
	w, k := lp.w, len(lp.basic)
	lp.computeSlacks()
	if k > 0 {
		w.entering = slice.Zeros(w.entering, vec.Pad(k))
		for q, i := range lp.tight {
			w.entering[q] = lp.slack[i]
		}
		w.g, w.tau = slice.Resize(w.g, padRows(k)), slice.Resize(w.tau, padRows(k))
		vec.Eliminate(lp.inverse, lp.stride, w.entering, w.entering, 0, w.g, w.tau)
		for p := range lp.value {
			lp.value[p] -= w.g[p]
		}
		lp.computeSlacks()
		for _, i := range lp.tight {
			lp.slack[i] = 0
		}
		w.Work += int64(k * k / 7)
	}
	lp.moved = false
}

// computeSlacks sets the slacks and the objective from the columns' values.
func (lp *LP) computeSlacks() {
	w := lp.w
	w.columnsRuns, w.g, lp.objective = w.columnsRuns[:0], w.g[:0], 0
	for j := range lp.use {
		if x := lp.Value(int32(j)); x != 0 {
			w.columnsRuns, w.g = append(w.columnsRuns, lp.runs[j]), append(w.g, x)
			lp.objective += x * lp.costs[j]
		}
	}
	w.fitSteps(len(lp.slack))
	vec.AddRuns(w.steps, w.columnsRuns, w.g, w.g)
	sum := 0.0
	for i := range lp.rows {
		sum += w.steps[i][0]
		lp.slack[i] = sum - lp.rows[i].sign()*float64(lp.rows[i].Limit)
	}
	clear(w.steps[:len(lp.rows)+1])
	clear(lp.slack[len(lp.rows):])
	for e := range lp.extra {
		lp.slack[len(lp.rows)+e] = lp.slackOf(&lp.extra[e].Row)
	}
	w.Work += int64(2*len(lp.use) + 2*len(lp.slack) + 10*len(w.g))
}

func (lp *LP) slackOf(row *Row) float64 {
	sum := 0.0
	for _, j := range row.Columns {
		sum += lp.Value(j)
	}
	return row.sign() * (sum - float64(row.Limit))
}
