package coverlp

import (
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
	"github.com/slscover/slscover/internal/slice"
)

// A stamp names one state of the sparse engine, and counts its rows.
type stamp struct{ rows int }

// An engine is the sparse simplex that the LPs of a workspace take turns at. It
// keeps the state from which it last set out, since the next LP is often
// another copy of that one.
type engine struct {
	simplex        *simplex.Engine
	of             *matrix
	current, saved *stamp
	snapshot       simplex.Snapshot

	states       []simplex.State
	x, y, r, dse []float64
	columns      []int32
	shortfall    []int32 // by soft row: its column
	entries      []float64
}

// nearCutoff is the relative distance from the cutoff within which the engine's
// perturbation might hide a proof.
const nearCutoff = 1e-4

// pollRows is the number of rows loaded between two looks at the context.
const pollRows = 256

func (lp *LP) solveSparse(ctx context.Context, limits Limits) Status {
	w := lp.w
	if !lp.load(ctx) {
		w.of = nil
		return Stopped
	}
	e := w.simplex
	work := e.Work()
	pivots := e.Iterations()
	within := simplex.Limits{Iterations: max(1, limits.Pivots), Cutoff: limits.Cutoff, HasCutoff: !math.IsInf(limits.Cutoff, 1), Resumable: true}
	status := e.Dual(ctx, within)
	if status == simplex.Optimal && (limits.Exact || e.Objective() > limits.Cutoff*(1-nearCutoff)) {
		status = e.Solve(ctx, within)
	}
	w.Work += e.Work() - work + int64(20*(lp.Columns()+lp.Rows()))
	w.Pivots += e.Iterations() - pivots
	if !lp.store() || status == simplex.Stopped {
		w.current = nil
	}
	switch status {
	case simplex.Optimal:
		return Optimal
	case simplex.IterationLimit:
		return Paused
	case simplex.Stopped:
		return Stopped
	case simplex.Infeasible:
		if lp.acceptsRay(e.Ray()) {
			return Infeasible
		}
	case simplex.Cutoff:
		if bound, _ := lp.Bound(); bound > limits.Cutoff {
			return Cutoff
		}
		limits.Cutoff = math.Inf(1)
		limits.Exact = true
		return lp.solveSparse(ctx, limits)
	}
	return Failed
}

func (lp *LP) acceptsRay(ray []float64) bool {
	w := lp.w
	w.proofRows, w.multipliers = w.proofRows[:0], w.multipliers[:0]
	for i, y := range ray {
		if y != 0 {
			w.proofRows = append(w.proofRows, int32(i))
			w.multipliers = append(w.multipliers, y*lp.Row(i).sign())
		}
	}
	return lp.isRay()
}

// load brings the engine to the LP's state. It reports false if ctx ends first.
func (lp *LP) load(ctx context.Context) bool {
	w := lp.w
	if w.of != lp.matrix {
		lp.newEngine()
	}
	e, warm := w.simplex, lp.stamp != nil
	switch {
	case warm && lp.stamp == w.saved:
		e.Restore(&w.snapshot)
	case warm && lp.stamp == w.current:
		e.Save(&w.snapshot)
		w.saved = lp.stamp
	default:
		e.TruncateRows(len(lp.rows))
		warm, w.saved = false, nil
	}
	for i := e.Rows(); i < lp.Rows(); i++ {
		lp.loadRow(i)
		if i%pollRows == pollRows-1 && ctx.Err() != nil {
			return false
		}
	}
	for j, use := range lp.use {
		e.SetBounds(j, float64(lowerOf[use]), float64(upperOf[use]))
	}
	if lp.isPartial() {
		e.SetRowBounds(int(lp.total), -lp.allowance, math.Inf(1))
	}
	if !warm && (len(lp.basic) > 0 || e.Iterations() > 0 || lp.isPartial()) {
		lp.loadBasis()
	}
	return true
}

// newEngine starts an engine with the LP's columns, and after them the shortfall of each soft row.
func (lp *LP) newEngine() {
	w := lp.w
	costs := slices.Clone(lp.Costs())
	sizes := lp.columnSizes()
	w.shortfall = slice.Zeros(w.shortfall, len(lp.weights))
	for i, weight := range lp.weights {
		if weight > 0 {
			w.shortfall[i] = int32(len(costs))
			costs = append(costs, 0)
			sizes = append(sizes, 2)
		}
	}
	w.x = slice.Zeros(w.x, len(costs))
	w.simplex = simplex.New(costs, w.x, slice.Filled(len(costs), math.Inf(1)))
	w.of = lp.matrix
	w.current = nil
	w.saved = nil
	w.snapshot = simplex.Snapshot{}
	w.simplex.Reserve(sizes)
	w.Work += int64(20*lp.entries + 100*(len(costs)+lp.Rows()))
}

func (lp *LP) loadRow(i int) {
	e := &lp.w.engine
	row := lp.Row(i)
	e.columns, e.entries = e.columns[:0], e.entries[:0]
	add := func(j int32, entry float64) {
		e.columns = append(e.columns, j)
		e.entries = append(e.entries, entry)
	}
	for k, j := range row.Columns {
		if k > 0 && j == row.Columns[k-1] {
			e.entries[len(e.entries)-1]++
		} else {
			add(j, 1)
		}
	}
	if row.Weight > 0 {
		add(e.shortfall[i], 1)
	}
	if row.Total {
		for j, loss := range lp.losses {
			if loss > 0 {
				add(int32(j), -loss)
			}
		}
		for soft, weight := range lp.weights {
			if weight > 0 {
				add(e.shortfall[soft], -weight)
			}
		}
	}
	if row.AtMost {
		e.simplex.AddRow(e.columns, e.entries, math.Inf(-1), float64(row.Limit))
	} else {
		e.simplex.AddRow(e.columns, e.entries, float64(row.Limit), math.Inf(1))
	}
}

func (lp *LP) loadBasis() {
	w := lp.w
	n := w.simplex.Columns()
	w.states, w.dse = slice.Zeros(w.states, n+lp.Rows()), slice.Zeros(w.dse, n+lp.Rows())
	for j, p := range lp.basicAt {
		switch {
		case p != none:
			w.states[j] = simplex.Basic
			w.dse[j] = float64(lp.basics.Weight[p])
		case lp.sign[j] < 0:
			w.states[j] = simplex.AtUpper
		default:
			w.states[j] = simplex.AtLower
		}
	}
	for i := range lp.Rows() {
		if lp.Row(i).Weight > 0 {
			w.states[w.shortfall[i]] = simplex.AtLower
		}
		switch {
		case lp.tightAt[i] == none && lp.IsWaived(i):
			w.states[n+i] = simplex.AtLower
			w.states[w.shortfall[i]] = simplex.Basic
			w.dse[w.shortfall[i]] = float64(lp.rowWeight[i])
		case lp.tightAt[i] == none:
			w.states[n+i] = simplex.Basic
			w.dse[n+i] = float64(lp.rowWeight[i])
		case lp.Row(i).AtMost:
			w.states[n+i] = simplex.AtUpper
		default:
			w.states[n+i] = simplex.AtLower
		}
	}
	w.simplex.SetBasis(w.states, w.dse)
}

// store copies the engine's solution into the LP, if it has a whole basis.
func (lp *LP) store() bool {
	w := lp.w
	e := w.simplex
	n := e.Columns()
	w.states = e.Basis(w.states)
	w.dse = e.Weights(w.dse)
	basics := 0
	for _, state := range w.states {
		if state == simplex.Basic {
			basics++
		}
	}
	if basics != lp.Rows() {
		return false
	}

	w.x = e.Values(w.x)
	w.y = e.Duals(w.y)
	w.r = e.Activities(w.r)
	if lp.isPartial() {
		lp.storeSides()
	}
	lp.reset()

	w.reduced = e.ReducedCosts(w.reduced)
	narrow(lp.dual, w.reduced[:lp.Columns()])
	w.columns = w.columns[:0]
	for j, state := range w.states[:lp.Columns()] {
		if state == simplex.Basic {
			w.columns = append(w.columns, int32(j))
		} else if lp.use[j] == Free && state == simplex.AtUpper {
			lp.sign[j] = -1
		}
	}

	// Each tight row is paired with the next basic column.
	lp.setKernelSize(len(w.columns))
	lp.fineValue, lp.fineDual = lp.fineValue[:0], lp.fineDual[:0]
	for i, state := range w.states[n:] {
		row := lp.Row(i)
		if state == simplex.Basic {
			lp.slack[i] = float32(float64(lp.oriented(int32(i)).Sign) * (w.r[i] - float64(row.Limit)))
			lp.rowWeight[i] = float32(max(1, w.dse[n+i]))
			continue
		}
		p := len(lp.fineValue)
		j := w.columns[p]
		dual := row.sign() * w.y[i]
		lp.setBasic(p, j, float32(w.x[j]), float32(w.dse[j]))
		lp.setTight(p, int32(i), float32(dual))
		lp.fineValue = append(lp.fineValue, w.x[j])
		lp.fineDual = append(lp.fineDual, dual)
	}

	lp.objective = e.Objective()
	lp.factored = false
	lp.refined = true
	lp.stamp = &stamp{lp.Rows()}
	w.current = lp.stamp
	return true
}

// storeSides waives the rows whose shortfalls are basic, and rewrites the engine's states
// and activities as if the shortfalls were those rows' slacks.
func (lp *LP) storeSides() {
	w := lp.w
	rowStates := w.states[w.simplex.Columns():]
	w.r[lp.total] += lp.allowance
	for i, weight := range lp.weights {
		lp.side[i] = 1
		if weight == 0 || w.states[w.shortfall[i]] != simplex.Basic {
			continue
		}
		if rowStates[i] == simplex.Basic { // the price is 0, and this row takes up the spare allowance
			rowStates[lp.total] = simplex.Basic
		}
		lp.side[i], rowStates[i] = -1, simplex.Basic
		w.r[i] -= w.x[w.shortfall[i]]
	}
}
