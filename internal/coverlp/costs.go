package coverlp

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Needed returns a cost that some column of every cover has or exceeds, unless the cover
// is free. If no row is an upper limit, the optimum is at most this for each
// column. Otherwise it may be any amount higher.
func Needed(costs []float64, rows []Row) float64 {
	needed := math.Inf(1)
	for _, c := range costs {
		if c > 0 {
			needed = min(needed, c)
		}
	}
	if math.IsInf(needed, 1) {
		return 1
	}
	var dearer []float64
	for _, row := range rows {
		if row.AtMost || int(row.Limit) > len(row.Columns) {
			continue
		}
		lacking := int(row.Limit)
		dearer = dearer[:0]
		for _, j := range row.Columns {
			if costs[j] > needed {
				dearer = append(dearer, costs[j])
				continue
			}
			lacking--
			if lacking <= 0 {
				break
			}
		}
		if lacking > 0 {
			slices.Sort(dearer)
			needed = dearer[lacking-1]
		}
	}
	return needed
}

// InUnits returns the costs to give an LP, and their unit, a power of 2 near size.
// Each is lowered by a pseudo-random share of at most perturbation, which breaks the
// ties that make the simplex stall. A bound for these costs, times the unit,
// holds for the true ones.
func InUnits(costs []float64, size, perturbation float64) (working []float64, unit float64) {
	// A cost so far above the unit takes no part in an LP that can be solved
	// accurately. The cap keeps products finite.
	const maxCost = 1e100
	_, exponent := math.Frexp(size)
	unit = math.Ldexp(0.5, exponent)
	random := rand.New(rand.NewPCG(1, 1))
	working = make([]float64, len(costs))
	for j, c := range costs {
		working[j] = min(c/unit, maxCost) * (1 - perturbation*random.Float64())
	}
	return working, unit
}

// Suits reports whether an LP in the given unit is accurate enough to prove a cost.
func Suits(unit, cost float64, columns int) bool {
	return cost == 0 || math.IsInf(cost, 1) || unit <= cost && cost <= unit*WidestSpan(columns)
}

// WidestSpan is the most units that a solution may cost. Far beyond it, the rounding
// of the duals swamps the LP's tolerances.
func WidestSpan(columns int) float64 { return max(1e4, 2*float64(columns)) }
