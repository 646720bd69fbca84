package simplex

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
)

// A boxMinimum is the least value of a linear function over the true bounds.
type boxMinimum struct {
	value     float64
	magnitude float64 // of the terms, which bounds the rounding error
}

// add includes the term a·x[j]. If that has no least value, but a is within
// noise of 0, the term is left out. So is mere rounding error times a bound so
// remote that it stands for none.
func (b *boxMinimum) add(e *Engine, j int, a, noise float64) {
	const remote, rounding = 1e5, 1e-13
	if a == 0 {
		return
	}
	bound := e.trueLower[j]
	if a < 0 {
		bound = e.trueUpper[j]
	}
	if math.Abs(bound) > remote && (math.Abs(a) <= rounding || math.IsInf(bound, 0) && math.Abs(a) <= noise) {
		return
	}
	b.value += a * bound
	b.magnitude += math.Abs(a * bound)
}

// safe returns the value less a margin for rounding.
func (b *boxMinimum) safe() float64 { return b.value - 1e-14*b.magnitude }

// rayNoise is the share of a ray's largest scaled entry below which one is rounding error.
const rayNoise = 1e-11

// provesInfeasible reports whether y = side·ρ is a Farkas ray, judged by the
// data alone: yᵀr − yᵀA·x should be 0, but is positive throughout the bounds.
func (e *Engine) provesInfeasible(side float64) bool {
	largest := 0.0
	for _, i := range e.rho.Nonzero {
		largest = max(largest, math.Abs(e.rho.Values[i]))
	}
	// On old factors, only what is surely noise is overlooked.
	noise := 1e-12 * largest
	if e.factor.Updates() == 0 {
		noise = max(noise, freshPivot)
	}
	var least boxMinimum
	e.sumRows()
	for j, a := range e.sums {
		least.add(e, j, -side*a, noise)
	}
	clear(e.sums)
	for _, i := range e.rho.Nonzero {
		least.add(e, e.n+int(i), side*e.rho.Values[i], noise)
	}
	e.work += int64(2 * e.n)
	if !(least.safe() > e.primalTolerance/2) {
		return false
	}
	e.ray = slice.Resize(e.ray, e.m)
	for i, rho := range e.rho.Values {
		y, r := side*rho, e.n+i
		if math.Abs(y) < rayNoise*largest || y > 0 && math.IsInf(e.trueLower[r], 0) || y < 0 && math.IsInf(e.trueUpper[r], 0) {
			y = 0 // noise, which could point to an absent bound
		}
		e.ray[i] = y / e.unit[r]
	}
	return true
}

// provesCutoff reports whether the duals bound the true optimum above the
// cutoff. If only the duals of the true costs do, it drops the perturbation.
func (e *Engine) provesCutoff() bool {
	d := e.trueReducedCosts()
	if e.exceedsCutoff(d) {
		return true
	}
	if !e.costsShifted {
		return false
	}
	e.reducedCostsOf(e.trueCost, d)
	if !e.exceedsCutoff(d) {
		return false
	}
	e.restoreCosts()
	e.computeDuals()
	return true
}

// exceedsCutoff judges by d as it is, which is cheap, and then by the data.
func (e *Engine) exceedsCutoff(d []float64) bool {
	return e.dualBound(d, finalTolerance) > e.limits.Cutoff && e.dataBound(d, finalTolerance) > e.limits.Cutoff
}

// trueReducedCosts returns the scaled reduced costs of all variables, in scratch.
func (e *Engine) trueReducedCosts() []float64 {
	e.scratch = slice.Resize(e.scratch, e.n+e.m)
	for j := range e.scratch {
		e.scratch[j] = e.trueReducedCost(j)
	}
	return e.scratch
}

// dataBound recomputes the columns' part of d from the rows' part, which is y,
// and returns the bound that it gives.
func (e *Engine) dataBound(d []float64, noise float64) float64 {
	copy(d, e.trueCost[:e.n])
	for i, y := range d[e.n:] {
		if y != 0 {
			for _, a := range e.row(i) {
				d[a.Index] -= y * a.Value
			}
			e.work += int64(len(e.row(i)))
		}
	}
	return e.dualBound(d, noise)
}

// dualBound returns the least value of dᵀ(x, r), which equals the objective
// wherever A·x = r.
func (e *Engine) dualBound(d []float64, noise float64) float64 {
	var least boxMinimum
	for j, a := range d {
		least.add(e, j, a, noise)
	}
	e.work += int64(3 * len(d))
	if bound := least.safe() * e.costUnit; !math.IsNaN(bound) {
		return bound
	}
	return math.Inf(-1)
}
