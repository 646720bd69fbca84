package testkit

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"pgregory.net/rapid"
)

// Random returns a generator whose seed rapid draws, and so reports on a failure.
func Random(t *rapid.T) *rand.Rand {
	// Rapid favours small numbers, so one draw would often repeat a case.
	seeds := rapid.SliceOfN(rapid.Uint64(), 4, 4).Draw(t, "seed")
	return rand.New(rand.NewPCG(seeds[0]^bits.Reverse64(seeds[1]), seeds[2]^bits.Reverse64(seeds[3])))
}

// Subset returns, in rising order, each number below n with the given chance.
func Subset(random *rand.Rand, n int, chance float64) []int32 {
	var set []int32
	for j := range int32(n) {
		if random.Float64() < chance {
			set = append(set, j)
		}
	}
	return set
}

// Cheapest tries every subset of the items, given as a bit mask. It returns the
// least cost of those that are allowed, or +Inf, and all that tie with it.
func Cheapest(costs []float64, allowed func(subset uint32) bool) (least float64, optima []uint32) {
	const tie = 1e-12
	least = math.Inf(1)
	for subset := range uint32(1) << len(costs) {
		cost := 0.0
		for rest := subset; rest != 0; rest &= rest - 1 {
			cost += costs[bits.TrailingZeros32(rest)]
		}
		if cost > least*(1+tie) || !allowed(subset) {
			continue
		}
		if cost < least*(1-tie) {
			least, optima = cost, nil
		}
		optima = append(optima, subset)
	}
	return least, optima
}

// Count returns how many of the items are in a subset.
func Count(subset uint32, items []int32) int {
	count := 0
	for _, j := range items {
		count += int(subset >> j & 1)
	}
	return count
}
