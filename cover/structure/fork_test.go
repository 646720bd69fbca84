package structure_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

func drawSubtrees(t *rapid.T) (covering.Matrix, []int) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	parents := []int{-1}
	for v := range random.IntN(16) {
		parents = append(parents, v-random.IntN(min(v+1, 5)))
	}
	if random.IntN(4) == 0 {
		parents[random.IntN(len(parents))] = -1
	}
	m := covering.Matrix{Columns: 1 + random.IntN(9), Rows: make([][]int32, len(parents))}
	for j := range int32(m.Columns) {
		top := random.IntN(1 + random.IntN(len(parents)))
		for v, parent := range parents {
			if v == top || parent >= 0 && slices.Contains(m.Rows[parent], j) && random.IntN(4) > 0 {
				m.Rows[v] = append(m.Rows[v], j)
			}
		}
	}
	return m, parents
}

// pathMask returns the nodes between two nodes of one tree.
func pathMask(parents []int, a, b int) (mask uint) {
	for ; a != b; a = parents[a] {
		a, b = max(a, b), min(a, b)
		mask |= 1 << a
	}
	return mask | 1<<a
}

func onlyIn(m covering.Matrix, v, s, t int) bool { return m.At(v, s) == 1 && m.At(v, t) == 0 }

// hasFork tries every pair of paths.
func hasFork(m covering.Matrix, parents []int) bool {
	paths := func(s, t int) (mask uint) {
		for a := range parents {
			for b := range a + 1 {
				if onlyIn(m, a, s, t) && onlyIn(m, b, s, t) {
					mask |= pathMask(parents, a, b)
				}
			}
		}
		return mask
	}
	for s := range m.Columns {
		for t := range s {
			if paths(s, t)&paths(t, s) != 0 {
				return true
			}
		}
	}
	return false
}

func TestSubtreesAreSolvedUnlessTheyFork(t *testing.T) {
	forks := map[bool]int{}
	testkit.Check(t, 6000, func(t *rapid.T) {
		m, parents := drawSubtrees(t)
		fork, found, err := structure.FindFork(context.Background(), m, parents)
		require.NoError(t, err)
		require.Equal(t, hasFork(m, parents), found)
		forks[found]++
		p := withCosts(t, m)
		p.Parents = parents
		if !found {
			requireOptimal(t, p, structure.ForkFree)
			return
		}
		for k, ends := range fork.Ends {
			for _, v := range ends {
				require.True(t, onlyIn(m, v, fork.Columns[k], fork.Columns[1-k]))
			}
			require.NotZero(t, pathMask(parents, ends[0], ends[1])>>fork.Row&1)
		}
		result, err := structure.Solve(context.Background(), p, structure.Options{Only: structure.ForkFree})
		require.NoError(t, err)
		require.Equal(t, structure.Declined, result.Status)
	})
	least := 50
	if testing.Short() {
		least = 0 // of a fiftieth as many cases
	}
	require.Greater(t, min(forks[true], forks[false]), least)
}

func TestTheStarHasForks(t *testing.T) {
	star := circulant(2, 5)
	star.Rows = slices.Insert(star.Rows, 0, []int32{0, 1, 2, 3, 4}) // every disk holds the hub
	fork, found, err := structure.FindFork(t.Context(), star, []int{-1, 0, 0, 0, 0, 0})
	require.NoError(t, err)
	require.True(t, found)
	require.Equal(t, 0, fork.Row)
}

func TestSubtreesThatPartAtDifferentNodesDoNotFork(t *testing.T) {
	h := covering.Matrix{Columns: 2, Rows: [][]int32{{0, 1}, {0, 1}, {0}, {0}, {1}, {1}}}
	_, found, err := structure.FindFork(t.Context(), h, []int{-1, 0, 0, 0, 1, 1})
	require.NoError(t, err)
	require.False(t, found)
}

func TestABrokenColumnIsNoSubtree(t *testing.T) {
	m, parents := covering.Matrix{Columns: 2, Rows: [][]int32{{1}, {0}, {1}}}, []int{-1, 0, 1}
	_, _, err := structure.FindFork(t.Context(), m, parents)
	require.ErrorContains(t, err, "column 1")
	result, err := structure.Solve(t.Context(), structure.Problem{Problem: covering.Problem{Matrix: m}, Parents: parents}, structure.Options{Only: structure.ForkFree})
	require.NoError(t, err)
	require.Equal(t, structure.Declined, result.Status)
}
