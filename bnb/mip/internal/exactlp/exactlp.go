// Package exactlp solves very small linear programs in rational arithmetic:
//
//	minimise cᵀx  subject to  L ≤ A·x ≤ U,  l ≤ x ≤ u.
//
// It is the bounded simplex on a dense tableau, with Bland's rule. The first
// phase is that of Dutertre and de Moura (CAV 2006). A pivot costs rows × columns
// operations on numbers that grow with the size of the basis.
package exactlp

import (
	"context"
	"math/big"
)

// A Status says how a solve ended.
type Status int

// The statuses.
const (
	Optimal Status = iota
	Infeasible
	Unbounded
	Stopped
)

// An Interval holds the bounds of a column or a row. Nil is no bound.
type Interval struct{ Lower, Upper *big.Rat }

// A Problem is a linear program. Solve overwrites its numbers.
type Problem struct {
	Cost    []*big.Rat
	Columns []Interval
	A       [][]*big.Rat // by row
	Rows    []Interval
}

// A variable is a column, or the activity of a row.
type variable struct {
	Interval
	value big.Rat
	index int // its rank in Bland's rule
}

// limit returns the bound that the variable meets as it rises, or falls.
func (v *variable) limit(direction int) *big.Rat {
	if direction > 0 {
		return v.Upper
	}
	return v.Lower
}

// room is positive if the variable can move that way, 0 if it is at its bound,
// and negative if it is beyond.
func (v *variable) room(direction int) int {
	if limit := v.limit(direction); limit != nil {
		return direction * limit.Cmp(&v.value)
	}
	return 1
}

// A tableau says that basic[i] = Σ rows[i][k]·nonbasic[k]. Its last row is the
// objective, which has no bounds and so stays basic.
type tableau struct {
	rows            [][]*big.Rat
	basic, nonbasic []*variable
}

// Solve returns the optimum and its value. If the problem is unbounded, they
// are those of some solution.
func Solve(ctx context.Context, p Problem) (status Status, x []*big.Rat, objective *big.Rat) {
	t := tableau{rows: append(p.A, p.Cost)}
	for i, bounds := range append(p.Rows, Interval{}) {
		t.basic = append(t.basic, &variable{Interval: bounds, index: len(p.Columns) + i})
	}
	for k, bounds := range p.Columns {
		v := &variable{Interval: bounds, index: k}
		t.nonbasic, x = append(t.nonbasic, v), append(x, &v.value)
		if direction := v.violated(); direction != 0 {
			t.move(k, new(big.Rat).Set(v.limit(direction)))
		}
	}
	if status = t.findSolution(ctx); status == Optimal {
		status = t.minimise(ctx)
	}
	return status, x, &t.basic[len(p.Rows)].value
}

// violated returns the direction of the bound that the variable is beyond, or 0.
func (v *variable) violated() int {
	for _, direction := range [2]int{-1, 1} {
		if v.room(direction) < 0 {
			return direction
		}
	}
	return 0
}

// findSolution pivots violated variables to their bounds until there are none.
func (t *tableau) findSolution(ctx context.Context) Status {
	for ctx.Err() == nil {
		i := -1
		for r, v := range t.basic {
			if v.violated() != 0 && (i < 0 || v.index < t.basic[i].index) {
				i = r
			}
		}
		if i < 0 {
			return Optimal
		}
		side := t.basic[i].violated()
		k := t.entering(i, -side)
		if k < 0 {
			return Infeasible
		}
		t.move(k, t.step(i, k, side))
		t.pivot(i, k)
	}
	return Stopped
}

// minimise is the primal simplex.
func (t *tableau) minimise(ctx context.Context) Status {
	objective := len(t.rows) - 1
	for ctx.Err() == nil {
		k := t.entering(objective, -1)
		if k < 0 {
			return Optimal
		}
		i, step := t.ratioTest(k, -t.rows[objective][k].Sign())
		if step == nil {
			return Unbounded
		}
		if t.move(k, step); i >= 0 {
			t.pivot(i, k)
		}
	}
	return Stopped
}

// entering returns the first nonbasic variable that can move basic[i] in a direction, or −1.
func (t *tableau) entering(i, direction int) int {
	first := -1
	for k, v := range t.nonbasic {
		if sign := t.rows[i][k].Sign(); sign != 0 && v.room(sign*direction) > 0 && (first < 0 || v.index < t.nonbasic[first].index) {
			first = k
		}
	}
	return first
}

// ratioTest returns how far nonbasic[k] can move in a direction, or nil if it has
// no end, and the row that stops it, or −1 if its own bound does.
func (t *tableau) ratioTest(k, direction int) (row int, least *big.Rat) {
	row, blocker := -1, t.nonbasic[k]
	if limit := blocker.limit(direction); limit != nil {
		least = new(big.Rat).Sub(limit, &blocker.value)
	}
	for i, v := range t.basic {
		side := direction * t.rows[i][k].Sign()
		if side == 0 || v.limit(side) == nil {
			continue
		}
		step, order := t.step(i, k, side), -1
		if least != nil {
			order = direction * step.Cmp(least)
		}
		if order < 0 || order == 0 && v.index < blocker.index {
			row, blocker, least = i, v, step
		}
	}
	return row, least
}

// step returns the move of nonbasic[k] that takes basic[i] to its bound on one side.
func (t *tableau) step(i, k, side int) *big.Rat {
	step := new(big.Rat).Sub(t.basic[i].limit(side), &t.basic[i].value)
	return step.Quo(step, t.rows[i][k])
}

func (t *tableau) move(k int, step *big.Rat) {
	var product big.Rat
	t.nonbasic[k].value.Add(&t.nonbasic[k].value, step)
	for i, v := range t.basic {
		v.value.Add(&v.value, product.Mul(t.rows[i][k], step))
	}
}

// pivot exchanges basic[i] and nonbasic[k].
func (t *tableau) pivot(i, k int) {
	var factor, product big.Rat
	pivotRow := t.rows[i]
	factor.Inv(pivotRow[k]).Neg(&factor)
	pivotRow[k].SetInt64(-1)
	for _, a := range pivotRow {
		a.Mul(a, &factor)
	}
	for r, row := range t.rows {
		if r == i || row[k].Sign() == 0 {
			continue
		}
		factor.Set(row[k])
		row[k].SetInt64(0)
		for c, a := range row {
			a.Add(a, product.Mul(&factor, pivotRow[c]))
		}
	}
	t.basic[i], t.nonbasic[k] = t.nonbasic[k], t.basic[i]
}
