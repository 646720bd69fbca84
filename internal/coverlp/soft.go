package coverlp

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// This file extends the method to soft rows, which may fall short at a loss:
//
//	aᵢ·x + sᵢ ≥ bᵢ,   sᵢ ≥ 0,   Σ wᵢ sᵢ + l·x ≤ allowance.
//
// The last is the total row, and its dual μ is the price of loss. It caps the dual of a
// soft row at μ wᵢ. No sᵢ is a column of the kernel. A row whose sᵢ is basic is waived:
// it is negated, so that its slack is sᵢ, and wᵢ aᵢ is added to the total row. A tight
// row may be waived or not, and its dual is the distance from the nearer of the two forms.

// softState is what an LP with a total row has besides.
type softState struct {
	side      []float32 // by row, padded: −1 if it is waived, else 1
	totalRow  []float32 // by column, padded: Σ wᵢ aᵢ over the waived rows, less l
	allowance float64
}

func (s *softState) copyFrom(src *softState) {
	s.side = append(s.side[:0], src.side...)
	s.totalRow = append(s.totalRow[:0], src.totalRow...)
	s.allowance = src.allowance
}

// isPartial reports whether there is a total row.
func (m *matrix) isPartial() bool { return m.total != none }

// waiveAll gives a new LP the state in which each soft row is waived.
func (lp *LP) waiveAll() {
	lp.side = lp.side[:0]
	lp.totalRow = lp.totalRow[:0]
	lp.allowance = 0
	if !lp.isPartial() {
		return
	}
	lp.side = slice.Resize(lp.side, vec.Pad(len(lp.rows)))
	for i := range lp.side {
		lp.side[i] = 1
		if i < len(lp.rows) && lp.weights[i] > 0 {
			lp.side[i] = -1
		}
	}
}

// Allow sets the allowance of an LP that has a total row.
func (lp *LP) Allow(allowance float64) {
	lp.moved = lp.moved || allowance != lp.allowance
	lp.allowance = allowance
}

// IsWaived reports whether row i counts as short in the basis. Its [LP.Slack] is
// then its shortfall.
func (lp *LP) IsWaived(i int) bool { return len(lp.side) > 0 && lp.side[i] < 0 }

// Price returns the amount by which [LP.Bound] rises for each unit less of allowance.
func (lp *LP) Price() float64 {
	if !lp.isPartial() || lp.tightAt[lp.total] == none {
		return 0
	}
	_, duals := lp.Tight()
	return usable(duals[lp.tightAt[lp.total]])
}

// weightOf returns a row's weight, or 0 if it is hard.
func (lp *LP) weightOf(i int32) float32 {
	if int(i) >= len(lp.weights) {
		return 0
	}
	return float32(lp.weights[i])
}

// oriented returns a row as the basis has it.
func (lp *LP) oriented(i int32) vec.Row {
	row := lp.row(i).packed
	if lp.IsWaived(int(i)) {
		row.Sign = -1
	}
	return row
}

// computeTotalRow sums the total row from the data, and leaves it in the workspace in
// full precision.
func (lp *LP) computeTotalRow() {
	if !lp.isPartial() {
		return
	}
	w, sum := lp.w, 0.0
	w.activity = slice.Zeros(w.activity, len(lp.rows)+1)
	w.fineTotal = slice.Zeros(w.fineTotal, len(lp.costs))
	for i, weight := range lp.weights {
		if lp.side[i] < 0 {
			sum += weight
		}
		w.activity[i+1] = sum
	}
	for j, runs := range lp.runs {
		w.fineTotal[j] = sumOver(w.activity, runs) - lp.losses[j]
		w.Work += int64(len(runs) + 2)
	}
	lp.totalRow = slice.Resize(lp.totalRow, len(lp.costs))
	narrow(lp.totalRow, w.fineTotal)
	w.Work += int64(len(lp.rows))
}

// sumOver returns the product of a column and the vector whose running sums are given.
func sumOver(prefix []float64, runs []vec.Run) (sum float64) {
	for _, run := range runs {
		sum += prefix[run.Hi] - prefix[run.Lo]
	}
	return sum
}

// orientSlacks turns the rows' surpluses in the workspace into slacks.
func (lp *LP) orientSlacks() {
	activity, left := lp.w.activity, lp.allowance
	for i, weight := range lp.weights {
		if lp.side[i] < 0 {
			left += weight * activity[i]
			activity[i] = -activity[i]
		}
	}
	for j, loss := range lp.losses {
		if loss > 0 {
			left -= loss * lp.Value(int32(j))
		}
	}
	activity[lp.total] = left
	lp.w.Work += int64(len(lp.rows))
}

// enteringSoft is the ratio test where duals have caps. If the leaving row's own dual
// reaches its cap first, that row only changes sides: then e is past the end of alpha.
// If a tight row's does, the row is turned, so that its dual falls to 0 instead.
func (lp *LP) enteringSoft(leaving variable, direction, least float32) (e int, theta float32) {
	w, n, end := lp.w, len(lp.costs), len(lp.w.alpha)
	var price, fall float32 // μ, and by how much a unit step lowers it
	if q := lp.tightAt[lp.total]; q != none {
		price, fall = lp.dual[n+int(q)], w.alpha[n+int(q)]
	} else if leaving == (variable{true, lp.total}) {
		fall = -1
	}
	own := end + len(lp.tight)
	w.alpha = slice.Resize(w.alpha, 2*end-n)
	w.duals = slice.Zeros(w.duals, 2*end-n)
	w.signs = slice.Zeros(w.signs, 2*end-n)
	clear(w.alpha[end:])
	copy(w.duals, lp.dual[:end])
	copy(w.signs, lp.sign[:end])
	for q, i := range lp.tight {
		if weight := lp.weightOf(i); weight > 0 {
			w.alpha[end+q] = weight*fall - w.alpha[n+q]
			w.duals[end+q] = weight*price - lp.dual[n+q]
			w.signs[end+q] = 1
		}
	}
	if weight := lp.weightOf(leaving.index); leaving.isRow && weight > 0 {
		w.alpha[own] = 1 + weight*fall
		w.duals[own] = weight * price
		w.signs[own] = 1
	}
	w.Work += int64(2*len(lp.tight) + n/8)
	e = vec.Entering(w.alpha, w.signs, w.duals, least, dualTolerance)
	if e >= 0 {
		theta = max(0, w.duals[e]/w.alpha[e])
	}
	if e >= end && e != own {
		q := e - end
		lp.turn(q, w.duals[e])
		w.alpha[n+q] = w.alpha[e]
		w.rho[q] = direction * w.alpha[e]
		e = n + q
	}
	w.alpha = w.alpha[:end]
	return e, theta
}

// changeSide waives a row, or takes it back.
func (lp *LP) changeSide(i int32) {
	w := lp.w
	w.oneRow[0] = lp.oriented(i)
	w.one[0] = lp.weightOf(i)
	vec.AddRows(lp.totalRow, w.oneRow[:], w.one[:], 1)
	lp.side[i] = -lp.side[i]
}

// turn changes the side of the tight row at place q, whose dual is then the given one.
func (lp *LP) turn(q int, dual float32) {
	i, total := lp.tight[q], int(lp.tightAt[lp.total])
	weight := lp.weightOf(i)
	if total == none {
		total, weight = q, 0
	}
	for at := 0; at < len(lp.basic)*lp.stride; at += lp.stride {
		lp.inverse[at+q] = weight*lp.inverse[at+total] - lp.inverse[at+q]
	}
	lp.changeSide(i)
	lp.setTight(q, i, dual)
	lp.w.Work += int64(2 * len(lp.basic))
}

// flip changes the side of a violated row, after pivotRow. That adds a multiple of it
// to the total row, and so is an exchange of the old total row for the new one.
func (lp *LP) flip(i int32) variable {
	w := lp.w
	weight := lp.weightOf(i)
	slack := lp.slack[i]
	lp.changeSide(i)
	lp.slack[i] = -slack
	q := int(lp.tightAt[lp.total])
	if q == none {
		lp.slack[lp.total] += weight * slack
		lp.age++
		lp.refined = false
		return lp.price(w.step.Tolerance)
	}
	pivot, norm := 1+weight*w.rho[q], float32(1)
	w.rho[q] = 0
	for at, v := range w.rho {
		w.rho[at] = weight * v
		norm += w.rho[at] * w.rho[at]
	}
	w.rho[q] = pivot
	e := len(lp.costs) + q
	return lp.exchange(variable{true, lp.total}, e, exchange{pivot: pivot, step: -weight * slack / pivot, weight: norm + pivot*pivot, dual: lp.dual[e]})
}

// plainMultipliers rewrites the workspace's rows and multipliers, which are for the
// rows as the basis has them, as multipliers of the rows as they were given.
func (lp *LP) plainMultipliers() {
	w, price := lp.w, 0.0
	w.activity = slice.Zeros(w.activity, lp.Rows())
	for k, i := range w.proofRows {
		w.activity[i] = float64(lp.side[i]) * w.multipliers[k]
		if i == lp.total {
			price = usable(w.multipliers[k])
		}
	}
	w.proofRows, w.multipliers = w.proofRows[:0], w.multipliers[:0]
	for i, u := range w.activity {
		if lp.side[i] < 0 {
			u += price * lp.weights[i]
		}
		if u > 0 {
			w.proofRows = append(w.proofRows, int32(i))
			w.multipliers = append(w.multipliers, u)
		}
	}
	w.Work += int64(2 * lp.Rows())
}

// capMultipliers lowers those of soft rows to their caps, and returns the total row's.
func (lp *LP) capMultipliers(rows []int32, multipliers []float64) (price float64) {
	for q, i := range rows {
		if i == lp.total {
			price = usable(multipliers[q])
		}
	}
	for q, i := range rows {
		if weight := lp.row(i).Weight; weight > 0 {
			// The second term is for a product that underflows.
			multipliers[q] = min(multipliers[q], price*weight*(1-4*epsilon)-math.SmallestNonzeroFloat64)
		}
	}
	return price
}
