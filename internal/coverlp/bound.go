package coverlp

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/vec"
)

// epsilon is the relative error of one rounding.
const epsilon = 1.0 / (1 << 53)

// Bound returns a proved lower limit on the cost of any solution, from the
// present duals u, whatever the state of the solve:
//
//	bound = bᵀu + Σ min over x[j]'s range of d[j] x[j],   d = c − Aᵀu,
//
// less a margin for rounding. It also returns d, with each entry moved towards 0
// by its own margin: a solution with free column j at its other end costs at
// least bound + |d[j]|. That slice is valid until the workspace's next bound.
func (lp *LP) Bound() (bound float64, reduced []float64) {
	w := lp.w
	rows, duals := lp.Tight()
	w.proofRows = append(w.proofRows[:0], rows...)
	w.multipliers = append(w.multipliers[:0], duals...)
	if lp.isPartial() {
		lp.plainMultipliers()
	}
	w.reduced = append(w.reduced[:0], lp.costs...)
	return lp.lagrangian(w.proofRows, w.multipliers, 1), w.reduced[:len(lp.use)]
}

// Multipliers returns the rows and the multipliers of the workspace's last bound, or of its last
// proof of infeasibility, whichever came later. They are to be read only.
func (lp *LP) Multipliers() (rows []int32, multipliers []float64) {
	return lp.w.proofRows, lp.w.multipliers
}

// usable returns a multiplier, or 0 if it is negative, huge or no number.
func usable(u float64) float64 {
	const maxMultiplier = 1e150
	if u > 0 && u < maxMultiplier {
		return u
	}
	return 0
}

// lagrangian returns the bound that the multipliers give for the costs in
// w.reduced, which are the LP's times scale, and leaves the reduced costs there.
// Multipliers that are negative or not numbers count as 0.
func (lp *LP) lagrangian(rows []int32, multipliers []float64, scale float64) float64 {
	var sum, magnitude, negated, price float64
	w, terms := lp.w, 4
	if lp.isPartial() {
		price = lp.capMultipliers(rows, multipliers)
		sum, magnitude = -price*lp.allowance, price*math.Abs(lp.allowance)
		floats.AddScaled(w.reduced[:len(lp.losses)], price, lp.losses)
	}

	w.packedRows = w.packedRows[:0]
	for q, i := range rows {
		u := multipliers[q]
		row := lp.row(i)
		w.packedRows = append(w.packedRows, row.packed)
		if usable(u) == 0 {
			multipliers[q] = 0
			continue
		}
		sum += u * row.sign() * float64(row.Limit)
		magnitude += u * math.Abs(float64(row.Limit))
		terms++
		if row.AtMost {
			negated += u
		} else if lp.isPartial() {
			terms += max(0, int(row.Limit)-1) // a column may be listed so often
		}
	}

	d := w.reduced
	vec.SubtractRows(d, w.packedRows, multipliers)
	clear(w.packedRows)

	// A column's terms are its cost, what "at most" rows add, which is no more
	// than negated, and what the other rows take, which is these two less d.
	relative := 2 * epsilon * float64(terms)
	for j, use := range lp.use {
		margin := relative * (2*(scale*lp.costs[j]+negated) - d[j])
		if price > 0 {
			margin += relative * 2 * price * lp.losses[j]
		}
		low := d[j] - margin
		if use == One || use == Free && low < 0 {
			sum += low
			magnitude += math.Abs(low)
			terms++
		}
		if low > 0 {
			d[j] = low
			continue
		}
		d[j] += margin
		if d[j] > 0 {
			d[j] = 0
		}
	}

	w.Work += int64(len(rows)*(lp.blocksPerRow+10)*2/3 + 2*len(lp.use))
	return sum - 2*epsilon*float64(terms)*magnitude
}

// provesInfeasible checks the pivot row of a blocked variable against the data:
// as multipliers for costs of 0, it must give a bound above 0.
func (lp *LP) provesInfeasible(v variable) bool {
	w := lp.w
	w.proofRows = append(w.proofRows[:0], lp.tight...)
	w.multipliers = w.multipliers[:0]
	for _, alpha := range w.alpha[len(lp.costs):][:len(lp.tight)] {
		w.multipliers = append(w.multipliers, -float64(alpha))
	}
	if v.isRow {
		w.proofRows = append(w.proofRows, v.index)
		w.multipliers = append(w.multipliers, 1)
	}
	if lp.isPartial() {
		lp.plainMultipliers()
	}
	return lp.isRay()
}

// isRay reports whether the workspace's rows and multipliers prove infeasibility.
func (lp *LP) isRay() bool {
	w := lp.w
	w.reduced = slice.Zeros(w.reduced, len(lp.costs))
	return lp.lagrangian(w.proofRows, w.multipliers, 0) > 0
}
