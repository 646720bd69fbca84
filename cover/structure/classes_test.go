package structure_test

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/structure"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp/covering"
)

// circulant returns the matrix of order n with k consecutive ones in each row.
func circulant(k, n int) covering.Matrix {
	m := covering.Matrix{Columns: n, Rows: make([][]int32, n)}
	for i := range n {
		for j := range n {
			if (j-i+n)%n < k {
				m.Rows[i] = append(m.Rows[i], int32(j))
			}
		}
	}
	return m
}

func drawMatrix(t *rapid.T) covering.Matrix {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	m := covering.Matrix{Columns: 3 + random.IntN(4), Rows: make([][]int32, 3+random.IntN(4))}
	for i := range m.Rows {
		for _, j := range random.Perm(m.Columns)[:min(m.Columns, 2+random.IntN(5)/3+random.IntN(5)/4)] {
			m.Rows[i] = append(m.Rows[i], int32(j))
		}
		slices.Sort(m.Rows[i])
	}
	return m
}

// squares lists every square submatrix.
func squares(m covering.Matrix) (all []structure.Submatrix) {
	list := func(mask uint) (indices []int) {
		for ; mask != 0; mask &= mask - 1 {
			indices = append(indices, bits.TrailingZeros(mask))
		}
		return indices
	}
	for rows := uint(1); rows < 1<<len(m.Rows); rows++ {
		for columns := range uint(1) << m.Columns {
			if bits.OnesCount(rows) == bits.OnesCount(columns) {
				all = append(all, structure.Submatrix{Rows: list(rows), Columns: list(columns)})
			}
		}
	}
	return all
}

func dense(m covering.Matrix, s structure.Submatrix) *mat.Dense {
	a := mat.NewDense(len(s.Rows), len(s.Columns), nil)
	a.Apply(func(i, j int, _ float64) float64 { return m.At(s.Rows[i], s.Columns[j]) }, a)
	return a
}

func isCycle(a *mat.Dense) bool {
	n, _ := a.Dims()
	for i := range n {
		if mat.Sum(a.RowView(i)) != 2 || mat.Sum(a.ColView(i)) != 2 {
			return false
		}
	}
	m, _ := covering.FromMat(a)
	parts, _ := sets.Components(m.Rows, n)
	return n >= 3 && parts == 1
}

func TestForbiddenSubmatricesAgreeWithEnumeration(t *testing.T) {
	for name, class := range map[string]struct {
		test      func(covering.Matrix) (bool, structure.Submatrix, error)
		forbidden func(*mat.Dense) bool
	}{
		"balanced":           {structure.Balanced, func(a *mat.Dense) bool { return a.RawMatrix().Rows%2 == 1 && isCycle(a) }},
		"totally balanced":   {structure.TotallyBalanced, isCycle},
		"totally unimodular": {structure.TotallyUnimodular, func(a *mat.Dense) bool { return math.Abs(mat.Det(a)) > 1.5 }},
	} {
		t.Run(name, func(t *testing.T) {
			testkit.Check(t, 1000, func(t *rapid.T) {
				m := drawMatrix(t)
				ok, witness, err := class.test(m)
				require.NoError(t, err)
				if ok {
					require.False(t, slices.ContainsFunc(squares(m), func(s structure.Submatrix) bool { return class.forbidden(dense(m, s)) }))
				} else {
					require.True(t, class.forbidden(dense(m, witness)))
				}
			})
		})
	}
}

// fractionalVertices solves every square system of tight rows.
func fractionalVertices(m covering.Matrix) (all [][]float64) {
	for _, s := range squares(m) {
		var basic mat.VecDense
		a, n := dense(m, s), len(s.Rows)
		if math.Abs(mat.Det(a)) < 1.5 || basic.SolveVec(a, mat.NewVecDense(n, slices.Repeat([]float64{1}, n))) != nil {
			continue
		}
		x := make([]float64, m.Columns)
		for k, j := range s.Columns {
			x[j] = math.Round(basic.AtVec(k)*1e9) / 1e9
		}
		var activity mat.VecDense
		activity.MulVec(m, mat.NewVecDense(m.Columns, x))
		if slices.Min(x) >= 0 && mat.Min(&activity) > 1-1e-6 && slices.ContainsFunc(x, func(v float64) bool { return v != math.Round(v) }) {
			all = append(all, x)
		}
	}
	return all
}

func TestIdealAgreesWithEnumeration(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		m := drawMatrix(t)
		ok, witness, err := structure.Ideal(m)
		require.NoError(t, err)
		vertices := fractionalVertices(m)
		require.Equal(t, len(vertices) == 0, ok)
		require.Equal(t, !ok, slices.ContainsFunc(vertices, func(x []float64) bool {
			return slices.EqualFunc(x, witness, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 })
		}))
	})
}

func TestThePapersCirculantsAreNeitherBalancedNorIdeal(t *testing.T) {
	for k, n := range map[int]int{2: 5, 3: 8} {
		m := circulant(k, n)
		ok, hole, err := structure.Balanced(m)
		require.NoError(t, err)
		require.False(t, ok)
		require.Len(t, hole.Rows, 5)
		require.True(t, isCycle(dense(m, hole)))
		ok, vertex, err := structure.Ideal(m)
		require.NoError(t, err)
		require.False(t, ok)
		require.Equal(t, slices.Repeat([]float64{1 / float64(k)}, n), vertex)
	}
}

func TestTheClassesDiffer(t *testing.T) {
	for name, test := range map[string]struct {
		matrix covering.Matrix
		want   [4]bool // totally balanced, totally unimodular, balanced, ideal
	}{
		"empty":          {covering.Matrix{}, [4]bool{true, true, true, true}},
		"all ones":       {circulant(64, 64), [4]bool{true, true, true, true}},
		"an even cycle":  {circulant(2, 64), [4]bool{false, true, true, true}},
		"a claw":         {covering.Matrix{Columns: 4, Rows: [][]int32{{0, 1, 2, 3}, {0, 1}, {0, 2}, {0, 3}}}, [4]bool{true, false, true, true}},
		"K4's triangles": {covering.Matrix{Columns: 6, Rows: [][]int32{{0, 1, 3}, {0, 2, 4}, {1, 2, 5}, {3, 4, 5}}}, [4]bool{false, false, false, true}},
		"C³₉":            {circulant(3, 9), [4]bool{false, false, false, true}},
	} {
		var got [4]bool
		var errs [4]error
		got[0], _, errs[0] = structure.TotallyBalanced(test.matrix)
		got[1], _, errs[1] = structure.TotallyUnimodular(test.matrix)
		got[2], _, errs[2] = structure.Balanced(test.matrix)
		got[3], _, errs[3] = structure.Ideal(test.matrix)
		require.Equal(t, [4]error{}, errs, name)
		require.Equal(t, test.want, got, name)
	}
}

func TestLargeMatricesAreRefused(t *testing.T) {
	_, _, err := structure.Balanced(circulant(2, 65))
	require.ErrorIs(t, err, structure.ErrTooLarge)
	_, _, err = structure.Ideal(covering.Matrix{Columns: 1, Rows: [][]int32{{3}}})
	require.ErrorContains(t, err, "row 0")
	if testing.Short() {
		return
	}
	ok, _, err := structure.Ideal(circulant(5, 61))
	require.ErrorIs(t, err, structure.ErrTooLarge)
	require.False(t, ok)
	ok, _, err = structure.TotallyUnimodular(grid(6))
	require.ErrorIs(t, err, structure.ErrTooLarge)
	require.False(t, ok)
}

// grid returns the vertex cover of a square grid.
func grid(side int32) covering.Matrix {
	m := covering.Matrix{Columns: int(side * side)}
	for v := range side * side {
		if v%side > 0 {
			m.Rows = append(m.Rows, []int32{v - 1, v})
		}
		if v >= side {
			m.Rows = append(m.Rows, []int32{v - side, v})
		}
	}
	return m
}
