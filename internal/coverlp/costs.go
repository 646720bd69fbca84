package coverlp

import (
	"math"
	"math/rand/v2"
)

// FinePerturbation is a share by which costs may fall and still give a bound
// that proves an optimum to 1e-9.
const FinePerturbation = 2e-10

// Normalise returns the costs to give an LP, and their unit, a power of 2. Each
// is lowered by a pseudo-random share of at most perturbation, which breaks the
// ties that make the simplex stall. A bound for these costs, times the unit,
// holds for the true ones.
func Normalise(costs []float64, rows []Row, perturbation float64) (working []float64, unit float64) {
	// A cost so far above the unit takes no part in an LP that can be solved
	// accurately. The cap keeps products finite.
	const maxCost = 1e100
	// Some row needs a column this dear, so no solution costs less.
	needed := 0.0
	for _, row := range rows {
		if row.AtMost || row.Limit <= 0 || len(row.Columns) == 0 {
			continue
		}
		least := math.Inf(1)
		for _, j := range row.Columns {
			if c := costs[j]; c > 0 && c < least {
				least = c
			}
		}
		if !math.IsInf(least, 1) {
			needed = max(needed, least)
		}
	}
	_, exponent := math.Frexp(needed)
	unit = math.Ldexp(0.5, exponent)
	random := rand.New(rand.NewPCG(1, 1))
	working = make([]float64, len(costs))
	for j, c := range costs {
		working[j] = min(c/unit, maxCost) * (1 - perturbation*random.Float64())
	}
	return working, unit
}
