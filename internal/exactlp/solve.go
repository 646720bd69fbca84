// Package exactlp solves small linear programs in rational arithmetic:
//
//	minimise cᵀx  subject to  A·x − r = 0,  l ≤ x ≤ u,  L ≤ r ≤ U.
//
// Variable j < n is column j, and variable n+i is r[i]. The method is the simplex
// on a dense tableau, with the least-index rule, which cannot cycle (Bland, 1977).
package exactlp

import (
	"context"
	"math/big"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
)

// A Problem has a dense A. Its bounds are by variable, and may be infinite.
type Problem struct {
	Cost         []float64
	Rows         [][]float64
	Lower, Upper []float64
	// Constants, if set, has a further term of each row's activity, for its bounds alone.
	Constants []*big.Rat
}

// A Result is a verdict with its proof, in the terms of package simplex. If the
// status is Stopped it holds nothing else.
type Result struct {
	Status        simplex.Status
	Basis         []simplex.State
	X, Duals, Ray []big.Rat
}

// Solve starts as near as it can to a basis, which may be nil. It stops if the
// context ends, or once it has computed about maxWork words of numbers.
func Solve(ctx context.Context, p Problem, start []simplex.State, maxWork int) Result {
	t := newTableau(p)
	proceed := func() bool { return t.work < maxWork && ctx.Err() == nil }
	for j := 0; j < len(start) && proceed(); j++ {
		t.install(j, start)
	}
	for proceed() {
		row, side := t.violated()
		if row < 0 {
			break
		}
		k := t.mover(row, -side)
		if k < 0 {
			return t.result(simplex.Infeasible, t.farkas(row, side))
		}
		t.pivot(row, k, t.bound(t.basic[row], side))
	}
	for objective := len(t.basic); proceed(); {
		k := t.mover(objective, -1)
		if k < 0 {
			return t.result(simplex.Optimal, nil)
		}
		way := -t.rows[objective][k].Sign()
		switch row, stop := t.blocker(k, way); {
		case stop == nil:
			return t.result(simplex.Unbounded, t.direction(k, way))
		case row < 0:
			t.x[t.nonbasic[k]] = stop
		default:
			t.pivot(row, k, stop)
		}
	}
	return Result{Status: simplex.Stopped}
}

// install gives variable j its state, unless that would make the basis singular.
func (t *tableau) install(j int, states []simplex.State) {
	if states[j] == simplex.AtUpper {
		t.rest(j, 1)
	}
	if k := slices.Index(t.nonbasic, j); k >= 0 && states[j] == simplex.Basic {
		for i, leaving := range t.basic {
			if states[leaving] != simplex.Basic && t.rows[i][k].Sign() != 0 {
				t.pivot(i, k, t.x[leaving])
				return
			}
		}
	}
}

func (t *tableau) result(status simplex.Status, ray []big.Rat) Result {
	n := len(t.nonbasic)
	r := Result{Status: status, Ray: ray, Basis: make([]simplex.State, len(t.x)), X: make([]big.Rat, n), Duals: t.onRows(len(t.basic))}
	for i, j := range t.basic {
		t.x[j] = t.value(i)
	}
	for j := range r.X {
		r.X[j].Set(t.x[j])
	}
	for _, j := range t.nonbasic {
		switch {
		case t.lower[j] != nil && t.lower[j].Cmp(t.x[j]) == 0:
			r.Basis[j] = simplex.AtLower
		case t.upper[j] != nil:
			r.Basis[j] = simplex.AtUpper
		default:
			r.Basis[j] = simplex.AtZero
		}
	}
	return r
}

// onRows returns the coefficient of each activity in a row of the tableau.
func (t *tableau) onRows(row int) []big.Rat {
	n := len(t.nonbasic)
	y := make([]big.Rat, len(t.basic))
	for k, j := range t.nonbasic {
		if j >= n {
			y[j-n].Set(&t.rows[row][k])
		}
	}
	return y
}

// farkas returns the ray of a row whose variable cannot come back from one side.
func (t *tableau) farkas(row, side int) []big.Rat {
	y := t.onRows(row)
	if i := t.basic[row] - len(t.nonbasic); i >= 0 {
		y[i].SetInt64(-1)
	}
	return signed(y, side)
}

// direction returns how the columns move with nonbasic variable k.
func (t *tableau) direction(k, way int) []big.Rat {
	d := make([]big.Rat, len(t.x))
	d[t.nonbasic[k]].SetInt64(1)
	for i, j := range t.basic {
		d[j].Set(&t.rows[i][k])
	}
	return signed(d[:len(t.nonbasic)], way)
}

func signed(v []big.Rat, sign int) []big.Rat {
	for k := range v {
		v[k].Mul(&v[k], big.NewRat(int64(sign), 1))
	}
	return v
}

// Round returns the nearest float64 of each number.
func Round(v []big.Rat) []float64 {
	rounded := make([]float64, len(v))
	for k := range v {
		rounded[k], _ = v[k].Float64()
	}
	return rounded
}
