package simplex

import (
	"github.com/slscover/slscover/internal/slice"
)

// Objective returns cᵀx for the true costs. While the dual simplex is under
// way, that is a lower bound on the optimum but for the perturbation.
func (e *Engine) Objective() float64 { return e.objectiveOf(e.trueCost) * e.costUnit }

func (e *Engine) objectiveOf(cost []float64) float64 {
	sum := 0.0
	for j, x := range e.x {
		sum += cost[j] * x
	}
	for i, j := range e.basic {
		sum += cost[j] * e.slots[i].x
	}
	return sum
}

// Unit returns the caller's value of a scaled 1 of variable j.
func (e *Engine) Unit(j int) float64 { return e.unit[j] }

// Values returns x, in the memory of dst.
func (e *Engine) Values(dst []float64) []float64 { return e.values(dst, 0, e.n) }

// Activities returns A·x, in the memory of dst.
func (e *Engine) Activities(dst []float64) []float64 { return e.values(dst, e.n, e.n+e.m) }

func (e *Engine) values(dst []float64, from, to int) []float64 {
	dst = slice.Resize(dst, to-from)
	for k := range dst {
		dst[k] = e.x[from+k] * e.unit[from+k]
	}
	for i, j := range e.basic {
		if j := int(j); from <= j && j < to {
			dst[j-from] = e.slots[i].x * e.unit[j]
		}
	}
	return dst
}

// Duals returns y, in the memory of dst. A sign may be wrong by the tolerance.
func (e *Engine) Duals(dst []float64) []float64 { return e.reducedCosts(dst, e.n, e.n+e.m) }

// ReducedCosts returns c − Aᵀy for the true costs, in the memory of dst.
func (e *Engine) ReducedCosts(dst []float64) []float64 { return e.reducedCosts(dst, 0, e.n) }

func (e *Engine) reducedCosts(dst []float64, from, to int) []float64 {
	dst = slice.Resize(dst, to-from)
	for k := range dst {
		dst[k] = e.trueReducedCost(from+k) * e.costUnit / e.unit[from+k]
	}
	return dst
}

// trueReducedCost takes the shift of variable j's cost out of its reduced cost.
func (e *Engine) trueReducedCost(j int) float64 { return e.d[j] - (e.cost[j] - e.trueCost[j]) }

// Ray returns the proof of the last status, valid until the next solve.
//
// After Infeasible it is a y, by row, for which yᵀr over the rows' bounds
// stays above (Aᵀy)ᵀx over the columns' bounds. After Unbounded it is a
// direction, by column, that lowers the objective and meets no bound.
func (e *Engine) Ray() []float64 { return e.ray }

// BasicVariables returns the variable at each row of the basis. The slice
// belongs to the engine.
func (e *Engine) BasicVariables() []int32 { return e.basic }

// InverseRow appends the nonzeros of row i of B⁻¹ to the two slices. These
// multipliers combine the equations A·x − r = 0 into one in which
// BasicVariables()[i] has coefficient 1, and the other basic variables 0.
// The last solve must have been Optimal, with no rows dropped since.
func (e *Engine) InverseRow(i int, rows []int32, multipliers []float64) ([]int32, []float64) {
	e.factor.SolveLeaving(&e.rho, int32(i))
	unit := e.unit[e.basic[i]]
	for _, k := range e.rho.Nonzero {
		rows = append(rows, k)
		multipliers = append(multipliers, e.rho.Values[k]*unit/e.unit[e.n+int(k)])
	}
	return rows, multipliers
}
