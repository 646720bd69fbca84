package covertest

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/slscover/slscover/lp/covering"
)

// HostileCosts returns n costs that are huge, tiny, nearly tied, nearly multiples
// of one step, or several of these at once.
func HostileCosts(random *rand.Rand, n int) []float64 {
	power := func(from, to int) float64 { return math.Pow10(from + random.IntN(to-from+1)) }
	small := func() float64 { return float64(random.IntN(4)) }
	large := power(5, 15)
	near := power(-15, -6)
	step := []float64{1, 0.1, 1.0 / 3, 1e9 / 7}[random.IntN(4)]
	kinds := []func() float64{
		func() float64 { return large + small() },
		func() float64 { return large*(1+small()) + small() - 1 },
		func() float64 { return float64(1 + random.IntN(1e9)) },
		func() float64 { return float64(1e6 - random.IntN(4)) },
		func() float64 { return 1 + near*small() },
		func() float64 { return step * (1 + small()) * (1 + near*(small()-1)) },
		func() float64 { return 1e-9 * (1 + small()) },
		func() float64 { return power(-9, 9) * (1 + small()) },
		func() float64 { return power(-150, 150) },
		small,
	}
	usual, other := kinds[random.IntN(len(kinds))], kinds[random.IntN(len(kinds))]
	otherShare := []float64{0, 0, 0.1, 0.5}[random.IntN(4)]
	zeroShare := []float64{0, 0, 0.2}[random.IntN(3)]
	costs := make([]float64, n)
	unit := []float64{1, 1, 1, 1e-9, 1e9, 1e-150, 1e150}[random.IntN(7)]
	for j := range costs {
		switch {
		case random.Float64() < zeroShare:
		case random.Float64() < otherShare:
			costs[j] = unit * other()
		default:
			costs[j] = unit * usual()
		}
	}
	return costs
}

// Hostile returns a [Random] problem with [HostileCosts].
func Hostile(random *rand.Rand, columns int) covering.Problem {
	p := Random(random, columns)
	p.Costs = HostileCosts(random, columns)
	return p
}

// ExactOptimum returns the least cost, or +Inf, for up to 64 columns. It
// enumerates the covers in exact arithmetic, and rounds only its answer.
func ExactOptimum(p covering.Problem) float64 {
	e := enumeration{Problem: p, rivals: make([]uint64, p.Matrix.Columns)}
	for _, group := range p.Groups {
		for _, j := range group {
			for _, k := range group {
				e.rivals[j] |= 1 << k
			}
		}
	}
	e.best.SetInf(false)
	e.extend(0, 0, new(big.Float))
	optimum, _ := e.best.Float64()
	return optimum
}

type enumeration struct {
	covering.Problem
	rivals []uint64 // by column: its group, as a bit mask
	best   big.Float
}

// extend tries every way to complete the chosen columns with those not yet settled.
func (e *enumeration) extend(chosen, settled uint64, cost *big.Float) {
	const exactBits = 2200 // enough for any sum of float64 numbers
	row, short := e.tightestRow(chosen, settled)
	if !short {
		e.best.Copy(cost)
		return
	}
	sum := new(big.Float).SetPrec(exactBits)
	for _, j := range row {
		if settled>>j&1 == 0 {
			settled |= 1 << j
			if sum.Add(cost, big.NewFloat(e.Cost(int(j)))).Cmp(&e.best) < 0 {
				e.extend(chosen|1<<j, settled|e.rivals[j], sum)
			}
		}
	}
}

// tightestRow returns the short row with the fewest columns to spare, if any is
// short. The row is nil if it cannot be covered.
func (e *enumeration) tightestRow(chosen, settled uint64) (tightest []int32, short bool) {
	fewest := math.MaxInt
	for i, row := range e.Matrix.Rows {
		lacking := e.Demand(i)
		open := 0
		for _, j := range row {
			lacking -= int(chosen >> j & 1)
			open += int(^settled >> j & 1)
		}
		if lacking > open {
			return nil, true
		}
		if lacking > 0 && open-lacking < fewest {
			tightest = row
			short = true
			fewest = open - lacking
		}
	}
	return tightest, short
}
