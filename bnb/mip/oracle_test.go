package mip_test

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/slscover/slscover/bnb/mip"
)

// An inequality says Σ a[j]·x[j] ≥ 0 exactly. After the columns come z, which is
// at least the cost to be minimised, and the constant 1.
type inequality struct {
	a       []*big.Int
	sources uint64 // the given inequalities that it is summed from
}

func newInequality(values []float64, sign float64, source int) inequality {
	rationals, scale := make([]*big.Rat, len(values)), big.NewInt(1)
	for j, v := range values {
		rationals[j] = new(big.Rat).SetFloat64(sign * v)
		if rationals[j].Denom().Cmp(scale) > 0 {
			scale = rationals[j].Denom() // a power of two, like the others
		}
	}
	q := inequality{sources: 1 << source}
	for _, r := range rationals {
		a := new(big.Int).Mul(r.Num(), scale)
		q.a = append(q.a, a.Quo(a, r.Denom()))
	}
	return q
}

func inequalities(p mip.Problem) (all []inequality) {
	n := len(p.Columns)
	add := func(values []float64, lower, upper float64) {
		for sign, side := range [2]float64{lower, upper} {
			values[n+1] = -side
			if !math.IsInf(side, 0) {
				all = append(all, newInequality(values, float64(1-2*sign), len(all)))
			}
		}
	}
	objective := make([]float64, n+2)
	for j, c := range p.Columns {
		objective[j] = -sense(p) * c.Cost
		if !c.Integer {
			unit := make([]float64, n+2)
			unit[j] = 1
			add(unit, c.Lower, c.Upper)
		}
	}
	objective[n] = 1
	add(objective, 0, inf)
	for _, r := range p.Rows {
		values := make([]float64, n+2)
		for k, j := range r.Columns {
			values[j] += r.Values[k]
		}
		add(values, r.Lower, r.Upper)
	}
	return all
}

func sense(p mip.Problem) float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

// eliminate is a step of Fourier and Motzkin's method. By Chernikov's rule, after
// k steps a sum of more than k + 1 inequalities is redundant.
func eliminate(from []inequality, j, k int) (to []inequality) {
	var product big.Int
	for _, p := range from {
		if p.a[j].Sign() == 0 {
			to = append(to, p)
		}
		for _, q := range from {
			if p.a[j].Sign() <= 0 || q.a[j].Sign() >= 0 || bits.OnesCount64(p.sources|q.sources) > k+1 {
				continue
			}
			sum := inequality{sources: p.sources | q.sources}
			for c := range p.a {
				a := new(big.Int).Mul(p.a[j], q.a[c])
				sum.a = append(sum.a, a.Sub(a, product.Mul(q.a[j], p.a[c])))
			}
			to = append(to, sum)
		}
	}
	return to
}

// An answer is the exact outcome of a problem. Cost is minimised, and lacks the constant.
type answer struct {
	status mip.Status
	cost   *big.Rat
	x      []float64
}

// solveExactly eliminates the continuous columns, and tries every choice of the integers.
func solveExactly(p mip.Problem) answer {
	n, stages := len(p.Columns), [][]inequality{inequalities(p)}
	var continuous []int
	for j, c := range p.Columns {
		if !c.Integer {
			continuous = append(continuous, j)
			stages = append(stages, eliminate(stages[len(stages)-1], j, len(stages)))
		}
	}
	best, point := answer{status: mip.Infeasible}, make([]int64, n+2)
	point[n+1] = 1
	x := make([]*big.Rat, n+2)
	eachChoice(p, point, 0, func() {
		cost, feasible := leastCost(stages[len(continuous)], point)
		switch {
		case !feasible || best.status == mip.Unbounded:
		case cost == nil:
			best = answer{status: mip.Unbounded}
		case best.cost == nil || cost.Cmp(best.cost) < 0:
			best = answer{status: mip.Optimal, cost: cost}
			for j, v := range point {
				x[j] = big.NewRat(v, 1)
			}
		}
	})
	if best.status == mip.Optimal {
		x[n] = best.cost
		for k := len(continuous) - 1; k >= 0; k-- {
			x[continuous[k]] = substitute(stages[k], x, continuous[k])
		}
		for _, v := range x[:n] {
			rounded, _ := v.Float64()
			best.x = append(best.x, rounded)
		}
	}
	return best
}

func eachChoice(p mip.Problem, point []int64, j int, visit func()) {
	switch {
	case j == len(p.Columns):
		visit()
	case !p.Columns[j].Integer:
		eachChoice(p, point, j+1, visit)
	default:
		for point[j] = int64(p.Columns[j].Lower); point[j] <= int64(p.Columns[j].Upper); point[j]++ {
			eachChoice(p, point, j+1, visit)
		}
	}
}

// leastCost returns the least z at a point, or nil if there is no least.
func leastCost(system []inequality, point []int64) (cost *big.Rat, feasible bool) {
	var sum, term, numerator, denominator, left, right big.Int
	z := len(point) - 2
	for _, q := range system {
		sum.SetInt64(0)
		for j, v := range point {
			if v != 0 {
				sum.Sub(&sum, term.Mul(term.SetInt64(v), q.a[j]))
			}
		}
		switch {
		case q.a[z].Sign() == 0 && sum.Sign() > 0:
			return nil, false
		case q.a[z].Sign() > 0 && (denominator.Sign() == 0 || left.Mul(&sum, &denominator).Cmp(right.Mul(&numerator, q.a[z])) > 0):
			numerator.Set(&sum)
			denominator.Set(q.a[z])
		}
	}
	if denominator.Sign() == 0 {
		return nil, true
	}
	return new(big.Rat).SetFrac(&numerator, &denominator), true
}

// substitute returns the value of column j nearest to 0 that the system allows. It is 0 in x.
func substitute(system []inequality, x []*big.Rat, j int) *big.Rat {
	value := new(big.Rat)
	for _, q := range system {
		if q.a[j].Sign() == 0 {
			continue
		}
		var limit, term big.Rat
		for c, a := range q.a {
			limit.Sub(&limit, term.Mul(term.SetInt(a), x[c]))
		}
		limit.Quo(&limit, term.SetInt(q.a[j]))
		if limit.Cmp(value) == q.a[j].Sign() {
			value.Set(&limit)
		}
	}
	return value
}
