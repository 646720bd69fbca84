package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

// sparseVector is a third zeros and a third ties.
func sparseVector(r *rand.Rand, n int) []float64 {
	v := make([]float64, n)
	for i := range v {
		v[i] = []float64{0, float64(r.IntN(5) - 2), r.NormFloat64()}[r.IntN(3)]
	}
	return v
}

func randomRows(r *rand.Rand, count, columns, blocks int) [][]Block {
	rows := make([][]Block, count)
	for q := range rows {
		for range r.IntN(2 * blocks) {
			rows[q] = append(rows[q], Block(r.IntN(columns/8*256)))
		}
	}
	return rows
}

func randomColumns(r *rand.Rand, count, rows, runs int) [][]Run {
	columns := make([][]Run, count)
	for p := range columns {
		for range r.IntN(2 * runs) {
			columns[p] = append(columns[p], Run{r.Int32N(int32(rows)), r.Int32N(int32(rows))})
		}
	}
	return columns
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	same := func(want, got []float64) { require.InDeltaSlice(t, want, got, 1e-9) }
	for range 300 {
		n, k := Width*(1+r.IntN(9)), 4*r.IntN(6)
		x, first, second := sparseVector(r, n), sparseVector(r, k), sparseVector(r, k)

		want := sparseVector(r, n)
		got, rows := slices.Clone(want), randomRows(r, k, n, 3)
		axpyGo(want, x, 0.3)
		Axpy(got, x, 0.3)
		addRowsGo(want, rows, first)
		AddRows(got, rows, first)
		same(want, got)

		wantSteps, gotSteps, columns := make([]Pair, n), make([]Pair, n), randomColumns(r, k, n, 3)
		addRunsGo(wantSteps, columns, first, second)
		AddRuns(gotSteps, columns, first, second)
		require.Equal(t, wantSteps, gotSteps)

		wantWeight, by := sparseVector(r, n), RowStep{r.NormFloat64(), r.NormFloat64(), r.Float64(), 1e-9}
		gotWeight := slices.Clone(wantWeight)
		wantScore := updateRowsGo(want, wantWeight, wantSteps, &by)
		row, score := UpdateRows(got, gotWeight, gotSteps, &by)
		same(want, got)
		same(wantWeight, gotWeight)
		require.Equal(t, make([]Pair, n), gotSteps)
		require.InDelta(t, wantScore, score, 1e-5*wantScore)
		if score > 0 {
			require.InEpsilon(t, score, math.Pow(got[row]+by.Tolerance, 2)/gotWeight[row], 1e-5)
		}

		wantMatrix, g, tau := sparseVector(r, k*(n+Width)), make([]float64, k), make([]float64, k)
		gotMatrix, rho := slices.Clone(wantMatrix), sparseVector(r, n)
		eliminateGo(wantMatrix, n+Width, x, rho, -0.7, first, second)
		Eliminate(gotMatrix, n+Width, x, rho, -0.7, g, tau)
		same(wantMatrix, gotMatrix)
		same(first, g)
		same(second, tau)
	}
}

func TestEnteringMatchesItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		n := Width * (1 + r.IntN(4))
		alpha, dual, sign := sparseVector(r, n), sparseVector(r, n), make([]float64, n)
		for j := range sign {
			sign[j] = float64(r.IntN(3) - 1)
			dual[j] = math.Copysign(dual[j], sign[j])
		}
		want := -1
		if best := math.Float64bits(enteringGo(alpha, sign, dual, 1e-7, 1e-9)); best != 0 {
			want = int(best & indexBits)
		}
		require.Equal(t, want, Entering(alpha, sign, dual, 1e-7, 1e-9))
	}
}

// BenchmarkKernels times each loop at the sizes of a 1,500-site instance. Run it
// again with -tags purego for the portable twins.
func BenchmarkKernels(b *testing.B) {
	const k, n, m = 200, 800, 2000
	r := rand.New(rand.NewPCG(5, 6))
	matrix, a, rho, g, tau := sparseVector(r, k*k), sparseVector(r, k), sparseVector(r, k), make([]float64, k), make([]float64, k)
	rows, columns, steps := randomRows(r, k, n, 20), randomColumns(r, k, m, 12), make([]Pair, m)
	alpha, sign, dual, slack, weight := sparseVector(r, n), sparseVector(r, n), sparseVector(r, n), sparseVector(r, m), sparseVector(r, m)
	for _, kernel := range []struct {
		name string
		run  func()
	}{
		{"Eliminate", func() { Eliminate(matrix, k, a, rho, 1e-12, g, tau) }},
		{"AddRows", func() { AddRows(alpha, rows, rho) }},
		{"AddRuns", func() { AddRuns(steps, columns, a, rho) }},
		{"UpdateRows", func() { UpdateRows(slack, weight, steps, &RowStep{}) }},
		{"Entering", func() { Entering(alpha, sign, dual, 1e-7, 1e-9) }},
	} {
		b.Run(kernel.name, func(b *testing.B) {
			for b.Loop() {
				kernel.run()
			}
		})
	}
}
