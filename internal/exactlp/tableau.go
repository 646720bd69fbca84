package exactlp

import (
	"math/big"
	"slices"
)

// A tableau writes each basic variable, and last the objective, as a combination
// of the nonbasic ones.
type tableau struct {
	rows            [][]big.Rat
	basic, nonbasic []int
	x, lower, upper []*big.Rat // x holds for nonbasic variables; a nil bound is absent
	work            int
}

// rational returns x exactly, or nil if it is infinite.
func rational(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// newTableau starts from the basis of the rows' activities.
func newTableau(p Problem) *tableau {
	n, t := len(p.Cost), &tableau{}
	for j, lower := range p.Lower {
		t.lower = append(t.lower, rational(lower))
		t.upper = append(t.upper, rational(p.Upper[j]))
		for _, side := range []*big.Rat{t.lower[j], t.upper[j]} {
			if side != nil && j >= n && p.Constants != nil {
				side.Sub(side, p.Constants[j-n])
			}
		}
		t.x = append(t.x, new(big.Rat))
		t.rest(j, -1)
		if j < n {
			t.nonbasic = append(t.nonbasic, j)
		} else {
			t.basic = append(t.basic, j)
		}
	}
	for _, row := range append(slices.Clip(p.Rows), p.Cost) {
		line := make([]big.Rat, n)
		for j, a := range row {
			line[j].SetFloat64(a)
		}
		t.rows = append(t.rows, line)
	}
	return t
}

// rest puts variable j on a bound, if it has one: that on the given side if it can.
func (t *tableau) rest(j, side int) {
	for _, end := range []*big.Rat{t.bound(j, -side), t.bound(j, side)} {
		if end != nil {
			t.x[j] = end
		}
	}
}

func (t *tableau) value(i int) *big.Rat {
	var sum, term big.Rat
	for k, j := range t.nonbasic {
		sum.Add(&sum, term.Mul(&t.rows[i][k], t.x[j]))
		t.count(&sum)
	}
	return &sum
}

// bound returns the bound that variable j meets if it moves in a direction, or nil.
func (t *tableau) bound(j, direction int) *big.Rat {
	if direction > 0 {
		return t.upper[j]
	}
	return t.lower[j]
}

// mover returns the place of the first nonbasic variable that can move row i in a
// direction, or -1.
func (t *tableau) mover(i, direction int) int {
	first := -1
	for k, j := range t.nonbasic {
		way := direction * t.rows[i][k].Sign()
		if end := t.bound(j, way); way != 0 && (end == nil || end.Cmp(t.x[j]) != 0) && (first < 0 || j < t.nonbasic[first]) {
			first = k
		}
	}
	return first
}

// violated returns the row of the first basic variable that is out of bounds, or
// -1, and the side on which it is.
func (t *tableau) violated() (row, side int) {
	row = -1
	for i, j := range t.basic {
		x := t.value(i)
		for _, s := range []int{-1, 1} {
			if end := t.bound(j, s); end != nil && x.Cmp(end) == s && (row < 0 || j < t.basic[row]) {
				row, side = i, s
			}
		}
	}
	return row, side
}

// blocker returns the first bound that is met as nonbasic variable k moves, or nil,
// and its row, which is -1 for the variable's own bound.
func (t *tableau) blocker(k, way int) (row int, stop *big.Rat) {
	var shortest big.Rat
	row = -1
	stop = t.bound(t.nonbasic[k], way)
	if stop != nil {
		shortest.Abs(shortest.Sub(stop, t.x[t.nonbasic[k]]))
	}
	for i, j := range t.basic {
		rate := &t.rows[i][k]
		end := t.bound(j, way*rate.Sign())
		if rate.Sign() == 0 || end == nil {
			continue
		}
		step := t.value(i)
		order := step.Abs(step.Quo(step.Sub(end, step), rate)).Cmp(&shortest)
		if stop == nil || order < 0 || order == 0 && row >= 0 && j < t.basic[row] {
			row, stop = i, end
			shortest.Set(step)
		}
	}
	return row, stop
}

// pivot exchanges the variable of row r, which rests at the given value, for nonbasic variable k.
func (t *tableau) pivot(r, k int, rest *big.Rat) {
	var inverse, factor, term big.Rat
	line := t.rows[r]
	inverse.Inv(&line[k])
	line[k].SetInt64(-1)
	for c := range line {
		line[c].Neg(line[c].Mul(&line[c], &inverse))
	}
	for i, other := range t.rows {
		if i == r || other[k].Sign() == 0 {
			continue
		}
		factor.Set(&other[k])
		other[k].SetInt64(0)
		for c := range other {
			other[c].Add(&other[c], term.Mul(&factor, &line[c]))
			t.count(&other[c])
		}
	}
	t.x[t.basic[r]] = rest
	t.basic[r], t.nonbasic[k] = t.nonbasic[k], t.basic[r]
}

// count adds the work of having computed x.
func (t *tableau) count(x *big.Rat) {
	const wordBits = 64
	t.work += 1 + (x.Num().BitLen()+x.Denom().BitLen())/wordBits
}
