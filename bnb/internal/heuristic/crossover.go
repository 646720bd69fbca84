package heuristic

import (
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// crossover returns a cover that is no dearer than either of two. The columns in
// which they differ fall into components that no row or group links, and in each
// it takes the cheaper side, or a's on a tie. This is partition crossover (Whitley,
// Hains and Howe, 2009).
func crossover(in *instance.Indexed, a, b []int32) []int32 {
	a, b = slice.Sorted(a), slice.Sorted(b)
	child := sets.Intersect(nil, a, b)
	if len(child) == len(a) {
		return a
	}

	isShared := func(j int32) bool {
		_, found := slices.BinarySearch(child, j)
		return found
	}
	a, b = slices.DeleteFunc(a, isShared), slices.DeleteFunc(b, isShared)
	short := slices.Clone(in.Demands)
	for _, j := range child {
		for _, i := range in.Columns[j] {
			short[i]--
		}
	}

	// Each column is linked to itself, to its short rows and to its group.
	differing := slices.Concat(a, b)
	groups := map[int32]int32{}
	links := make([][]int32, len(differing))
	for k, j := range differing {
		own := int32(len(short) + k)
		if _, seen := groups[in.Groups[j]]; !seen || in.Groups[j] == instance.None {
			groups[in.Groups[j]] = own
		}
		links[k] = []int32{own, groups[in.Groups[j]]}
		for _, i := range in.Columns[j] {
			if short[i] > 0 {
				links[k] = append(links[k], i)
			}
		}
	}

	// Each component of the links takes its cheaper side.
	count, componentOf := sets.Components(links, len(short)+len(differing))
	componentOf = componentOf[len(short):]
	costs := make([][2]float64, count)
	side := func(k int) int { return min(1, k/len(a)) }
	for k, j := range differing {
		costs[componentOf[k]][side(k)] += in.Costs[j]
	}
	for k, j := range differing {
		if c := costs[componentOf[k]]; (c[1] < c[0]) == (side(k) == 1) {
			child = append(child, j)
		}
	}
	return child
}
