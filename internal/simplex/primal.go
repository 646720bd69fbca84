package simplex

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex/lu"
	"github.com/slscover/slscover/internal/slice"
)

const (
	// primalPatience is how many degenerate pivots in a row perturb the bounds.
	primalPatience = 20
	// maxDevexWeight is the weight at which Devex pricing starts afresh.
	maxDevexWeight = 1e6
)

// primal runs the primal simplex from a feasible basis, with Devex pricing.
// Where feasibility slips, it widens the working bounds.
func (e *Engine) primal() Status {
	e.resetDevex()
	e.degenerate, e.banned = 0, e.banned[:0]
	for {
		if (!e.factored || e.worn()) && !e.rebuildPrimal() {
			return Stopped
		}
		q := e.chooseColumn()
		if q < 0 {
			e.banned = e.banned[:0]
			return Optimal
		}
		if status := e.interrupted(); status != running {
			return status
		}
		status := e.primalPivot(q)
		if status != running {
			return status
		}
	}
}

func (e *Engine) resetDevex() {
	e.devex = slice.Resize(e.devex, e.n+e.m)
	for j := range e.devex {
		e.devex[j] = 1
	}
}

func (e *Engine) rebuildPrimal() bool {
	if !e.rebuild() {
		return false
	}
	for i := range e.slots {
		if s := &e.slots[i]; max(s.lower-s.x, s.x-s.upper) > e.primalTolerance {
			e.widen(i, e.primalTolerance*e.uniform())
		}
	}
	return true
}

// chooseColumn returns the entering variable, or -1 if none improves.
func (e *Engine) chooseColumn() int32 {
	best, bestMerit := int32(-1), 0.0
	for j := range e.state {
		v := e.wrongSign(j)
		if v > e.dualTolerance && v*v > bestMerit*e.devex[j] && !slices.Contains(e.banned, int32(j)) {
			best, bestMerit = int32(j), v*v/e.devex[j]
		}
	}
	e.work += int64(2 * len(e.state))
	return best
}

// primalPivot moves variable q as far as the bounds let it.
func (e *Engine) primalPivot(q int32) Status {
	sign := -math.Copysign(1, e.d[q])
	e.computeColumn(q)
	r, length := e.primalRatio(sign, e.leastPivot())
	width := e.upper[q] - e.lower[q]
	if r < 0 && math.IsInf(width, 1) {
		if e.factor.Updates() > 0 {
			e.factored = false
			return running
		}
		r, length = e.primalRatio(sign, e.columnNoise())
		if r < 0 {
			e.recordDirection(q, sign)
			return Unbounded
		}
	}
	if width <= length {
		e.flipEntering(q, sign*width)
		return running
	}

	e.factor.SolveLeaving(&e.rho, r)
	e.computePivotRow()
	alpha, byRow := e.column.Values[r], 0.0
	if k := slices.IndexFunc(e.alphas, func(a lu.Entry) bool { return a.Index == q }); k >= 0 {
		byRow = e.alphas[k].Value
	}
	if !e.trustPivot(q, byRow, alpha) {
		return running
	}
	if length < 0 { // the leaving variable is just beyond its bound
		e.widen(int(r), 0)
		length = 0
	}
	e.slots[r].weight = e.rho.SquaredNorm()
	e.updateDevex(q, e.basic[r], alpha)
	e.exchange(r, q, sign*length, sign*alpha < 0)
	e.degenerate++
	if length > e.primalTolerance/100 {
		e.degenerate = 0
	} else if e.degenerate >= primalPatience {
		e.perturbBounds()
		e.degenerate = 0
	}
	return running
}

// columnNoise returns the magnitude below which an entry of column may be 0.
func (e *Engine) columnNoise() float64 {
	const relative = 1e-12
	return relative * math.Sqrt(1+e.column.SquaredNorm())
}

// primalRatio is Harris's ratio test for an entering variable that moves in the
// given direction. It returns the leaving row and the length of the move, or
// -1 and +Inf.
func (e *Engine) primalRatio(sign, leastPivot float64) (row int32, length float64) {
	room := func(i int32) (distance, rate float64) {
		s, a := &e.slots[i], sign*e.column.Values[i]
		if a > 0 {
			return s.x - s.lower, a
		}
		return s.upper - s.x, -a
	}
	limit := math.Inf(1)
	for _, i := range e.column.Nonzero {
		if distance, rate := room(i); rate > leastPivot && distance+e.primalTolerance < limit*rate {
			limit = (distance + e.primalTolerance) / rate
		}
	}
	row, length = -1, math.Inf(1)
	if math.IsInf(limit, 1) {
		return row, length
	}
	largest := leastPivot
	for _, i := range e.column.Nonzero {
		if distance, rate := room(i); rate > largest && distance/rate <= limit {
			row = i
			length = distance / rate
			largest = rate
		}
	}
	e.work += int64(6 * len(e.column.Nonzero))
	return row, length
}

// flipEntering moves variable q by step, to its other bound.
func (e *Engine) flipEntering(q int32, step float64) {
	for _, i := range e.column.Nonzero {
		e.slots[i].x -= step * e.column.Values[i]
	}
	e.state[q], e.x[q] = AtLower, e.lower[q]
	if step > 0 {
		e.state[q], e.x[q] = AtUpper, e.upper[q]
	}
	e.iterations++
}

func (e *Engine) updateDevex(q, leaving int32, alpha float64) {
	w := e.devex[q] / (alpha * alpha)
	if e.devex[q] > maxDevexWeight {
		e.resetDevex()
		return
	}
	for _, a := range e.alphas {
		if x := w * a.Value * a.Value; x > e.devex[a.Index] {
			e.devex[a.Index] = x
		}
	}
	e.devex[leaving] = max(w, 1)
}

// recordDirection stores the ray along which variable q moves without end.
func (e *Engine) recordDirection(q int32, sign float64) {
	e.ray = slice.Resize(e.ray, e.n)
	clear(e.ray)
	if int(q) < e.n {
		e.ray[q] = sign * e.unit[q]
	}
	for _, i := range e.column.Nonzero {
		if j := e.basic[i]; int(j) < e.n {
			e.ray[j] = -sign * e.column.Values[i] * e.unit[j]
		}
	}
}
