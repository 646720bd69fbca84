package simplex

import (
	"math"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// negligible is the magnitude below which an entry of the pivot row is noise.
	negligible = 1e-14
	// minWeight keeps a steepest-edge weight positive despite cancellation.
	minWeight = 1e-4
	// pivotDrift is the relative difference between a pivot as its row and as
	// its column give it, above which the factors are renewed. Above
	// pivotDoubt, the pivot is refused even on new factors.
	pivotDrift, pivotDoubt = 1e-7, 1e-4
)

// pivotRow is the row ρᵀ[A | −I] of the tableau, for the nonbasic variables.
type pivotRow struct {
	alphas  []lu.Entry
	sums    []float64 // by column; all 0 between uses
	touched []int32
}

func (e *Engine) fitPivotRow() {
	e.alphas = slice.Resize(e.alphas, e.n+e.m+1)
	e.breakpoints = slice.Resize(e.breakpoints, e.n+e.m+1)
}

// computePivotRow fills alphas from rho.
func (e *Engine) computePivotRow() {
	entries := 0
	for _, i := range e.rho.Nonzero {
		entries += e.rowStart[i+1] - e.rowStart[i]
	}
	alphas, state := e.alphas[:cap(e.alphas)], e.state
	var n int
	if 2*entries < e.n {
		n = e.sparseProduct(alphas, entries)
		e.work += int64(4 * entries)
	} else {
		n = e.denseProduct(alphas)
		e.work += int64(entries + e.n)
	}
	for _, i := range e.rho.Nonzero {
		j, alpha := int32(e.n)+i, -e.rho.Values[i]
		alphas[n] = lu.Entry{Index: j, Value: alpha}
		n += lu.Count(state[j] != Basic) & lu.Count(math.Abs(alpha) > negligible)
	}
	e.alphas = alphas[:n]
	e.work += int64(4 * (n + len(e.rho.Nonzero)))
}

// sparseProduct writes ρᵀA into alphas, and returns the count. It notes the
// columns it touches; one noted twice is 0 the second time.
func (e *Engine) sparseProduct(alphas []lu.Entry, entries int) int {
	e.touched = slice.Resize(e.touched, entries+1)
	sums, touched, state, count := e.sums, e.touched, e.state, 0
	for _, i := range e.rho.Nonzero {
		rho := e.rho.Values[i]
		for _, a := range e.row(int(i)) {
			old := sums[a.Index]
			touched[count] = a.Index
			count += lu.Count(math.Float64bits(old) == 0)
			sums[a.Index] = old + rho*a.Value
		}
	}
	n := 0
	for _, j := range touched[:count] {
		alpha := sums[j]
		sums[j] = 0
		alphas[n] = lu.Entry{Index: j, Value: alpha}
		n += lu.Count(state[j] != Basic) & lu.Count(math.Abs(alpha) > negligible)
	}
	return n
}

// denseProduct is sparseProduct for a result that fills much of the row.
func (e *Engine) denseProduct(alphas []lu.Entry) int {
	e.sumRows()
	n, state := 0, e.state[:len(e.sums)]
	for j, alpha := range e.sums {
		alphas[n] = lu.Entry{Index: int32(j), Value: alpha}
		n += lu.Count(state[j] != Basic) & lu.Count(math.Abs(alpha) > negligible)
	}
	clear(e.sums)
	return n
}

// sumRows adds ρᵀA to sums.
func (e *Engine) sumRows() {
	sums := e.sums
	for _, i := range e.rho.Nonzero {
		rho := e.rho.Values[i]
		for _, a := range e.row(int(i)) {
			sums[a.Index] += rho * a.Value
		}
	}
}

// computeColumn sets column to B⁻¹ times the column of variable q.
func (e *Engine) computeColumn(q int32) {
	e.column.Reset(e.m)
	e.addColumn(&e.column, q, 1)
	e.factor.SolveEntering(&e.column)
}

// trustPivot compares the two values of the pivot on variable q. If they
// differ, it asks for new factors or, failing that, bans q for one pivot.
func (e *Engine) trustPivot(q int32, byRow, byColumn float64) bool {
	const fewUpdates = 10
	drift := math.Abs(byRow-byColumn) / math.Abs(byColumn)
	switch updates := e.factor.Updates(); {
	case drift <= pivotDrift:
		return true
	case updates > 0:
		if updates < fewUpdates {
			e.factor.Tighten()
		}
		e.factored = false
		return false
	case drift <= pivotDoubt:
		return true
	}
	e.banned = append(e.banned, q)
	return false
}

// exchange moves variable q by step and makes it basic at row r, whose variable
// goes to its upper bound or its lower. It needs rho, alphas and column.
func (e *Engine) exchange(r, q int32, step float64, toUpper bool) {
	alpha, leaving := e.column.Values[r], e.basic[r]
	theta := e.d[q] / alpha
	if theta != 0 {
		d := e.d
		for _, a := range e.alphas {
			d[a.Index] -= theta * a.Value
		}
	}
	e.d[q], e.d[leaving] = 0, -theta

	weight := e.slots[r].weight / (alpha * alpha)
	e.updateSlots(step, weight, alpha)
	e.slots[r] = slot{e.x[q] + step, e.lower[q], e.upper[q], max(weight, minWeight)}
	e.basic[r] = q
	e.state[q] = Basic
	e.x[q] = 0
	e.state[leaving], e.x[leaving] = AtLower, e.lower[leaving]
	if e.lower[leaving] == e.upper[leaving] {
		e.state[leaving] = fixed
	} else if toUpper {
		e.state[leaving], e.x[leaving] = AtUpper, e.upper[leaving]
	}

	e.factor.Update(r, alpha)
	e.banned = e.banned[:0]
	e.iterations++
	e.work += int64(100 + len(e.alphas) + 6*len(e.column.Nonzero))
}

// updateSlots moves the basic variables, and updates their weights by Forrest
// and Goldfarb's formula: with a the entering column and τ = B⁻¹ρ,
//
//	wᵢ ← wᵢ − 2(aᵢ/α)τᵢ + aᵢ²·w,
//
// where α is the pivot and w the new weight of its row.
func (e *Engine) updateSlots(step, w, alpha float64) {
	e.tau.Reset(e.m)
	e.tau.Nonzero = lu.Copy(e.tau.Nonzero, e.rho.Nonzero)
	tau, column, slots, k := e.tau.Values, e.column.Values, e.slots, -2/alpha
	for _, i := range e.rho.Nonzero {
		tau[i] = e.rho.Values[i]
	}
	e.factor.Solve(&e.tau)
	for _, i := range e.column.Nonzero {
		s, a := &slots[i], column[i]
		s.x -= step * a
		s.weight += a * (a*w + k*tau[i])
		if !(s.weight > minWeight) {
			s.weight = minWeight
		}
	}
}
