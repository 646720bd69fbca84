package sets

import (
	"context"
	"math/bits"
)

// Containments calls visit(a, b) for each pair of different sets with a ⊆ b,
// except where a is empty or skip[a] is true; visit may change skip. It stops
// early if ctx ends.
//
// The sets are taken 64 at a time as possible supersets, with one word for each
// element to say which of the 64 hold it. The supersets of a are then the AND of
// its elements' words. A set is tried only against the blocks that hold its
// rarest element, so the cost is nearly linear where neighbours in the family
// resemble each other.
func Containments(ctx context.Context, family [][]int32, universe int, skip []bool, visit func(a, b int)) {
	first, next := chainByRarest(family, universe)
	holders := make([]uint64, universe)
	touched := make([]int32, universe+1)
	for base := 0; base < len(family) && ctx.Err() == nil; base += 64 {
		count := markBlock(family[base:min(base+64, len(family))], holders, touched)
		for _, e := range touched[:count] {
			for a := int(first[e]) - 1; a >= 0; a = int(next[a]) - 1 {
				if skip[a] {
					continue
				}
				others := holders[e]
				if uint(a-base) < 64 {
					others &^= 1 << (a - base)
				}
				for supersets := common(family[a], holders, others); supersets != 0; supersets &= supersets - 1 {
					visit(a, base+bits.TrailingZeros64(supersets))
				}
			}
		}
		for _, e := range touched[:count] {
			holders[e] = 0
		}
	}
}

// markBlock sets bit b of holders[e] for each element e of the block's set b.
// It lists those elements in touched, and returns their number.
func markBlock(block [][]int32, holders []uint64, touched []int32) (count int) {
	for b, set := range block {
		bit := uint64(1) << b
		for _, e := range set {
			touched[count] = e
			if holders[e] == 0 {
				count++
			}
			holders[e] |= bit
		}
	}
	return count
}

// common narrows mask to the holders of every element of set. It works inwards
// from both ends, since elements far apart share the fewest holders.
func common(set []int32, holders []uint64, mask uint64) uint64 {
	for i, j := 0, len(set)-1; i <= j && mask != 0; i, j = i+1, j-1 {
		mask &= holders[set[i]] & holders[set[j]]
	}
	return mask
}

// chainByRarest links the sets that have the same rarest element. Any element
// would do, so in large sets it goes by samples. Links are a set's number plus one.
func chainByRarest(family [][]int32, universe int) (first, next []int32) {
	const sample = 8
	frequency := make([]int32, universe)
	for a, set := range family {
		if len(set) > 4*sample && a%4 != 0 {
			continue
		}
		for _, e := range set {
			frequency[e]++
		}
	}
	first, next = make([]int32, universe), make([]int32, len(family))
	for a, set := range family {
		if len(set) == 0 {
			continue
		}
		rarest, least := set[0], frequency[set[0]]
		for k, step := 0, len(set)/(2*sample)+1; k < len(set); k += step {
			if e := set[k]; frequency[e] < least {
				rarest, least = e, frequency[e]
			}
		}
		next[a] = first[rarest]
		first[rarest] = int32(a + 1)
	}
	return first, next
}

// DominatedRows marks each covering row that another implies: one with a subset
// of its columns and at least its demand. Of equal rows the first is kept. An
// empty row implies none. If ctx ends, some dominated rows go unmarked.
func DominatedRows(ctx context.Context, rows [][]int32, demands []int, columns int) []bool {
	dominated := make([]bool, len(rows))
	Containments(ctx, rows, columns, dominated, func(a, b int) {
		if demands[a] > demands[b] || demands[a] == demands[b] && (len(rows[a]) < len(rows[b]) || a < b) {
			dominated[b] = true
		}
	})
	return dominated
}

// Without removes the marked items in place, and returns those left.
func Without[T any](items []T, marked []bool) []T {
	kept := items[:0]
	for i, item := range items {
		if !marked[i] {
			kept = append(kept, item)
		}
	}
	clear(items[len(kept):])
	return kept
}
