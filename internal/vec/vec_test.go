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
func sparseVector(r *rand.Rand, n int) []float32 {
	v := make([]float32, n)
	for i := range v {
		v[i] = []float32{0, float32(r.IntN(5) - 2), float32(r.NormFloat64())}[r.IntN(3)]
	}
	return v
}

func widened(v []float32) (wide []float64) {
	for _, x := range v {
		wide = append(wide, float64(x)/3)
	}
	return wide
}

func randomRows(r *rand.Rand, count, columns, blocks int) []Row {
	rows := make([]Row, count)
	for q := range rows {
		rows[q].Sign = float32(1 - 2*r.IntN(2))
		for range r.IntN(2 * blocks) {
			rows[q].Blocks = append(rows[q].Blocks, Block{uint32(r.IntN(columns/Width) * Width), r.Uint32N(1 << Width)})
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

// eachForm tries a property of each form on many sizes.
func eachForm(t *testing.T, property func(t *testing.T, f form, r *rand.Rand, n, k int)) {
	for _, f := range forms {
		t.Run(f.name, func(t *testing.T) {
			r := rand.New(rand.NewPCG(1, 2))
			for range 200 {
				property(t, f, r, Width*(1+r.IntN(6)), RowGroup*r.IntN(6))
			}
		})
	}
}

func same(t *testing.T, want, got []float32) {
	t.Helper()
	for i, x := range want {
		if !(abs(x-got[i]) <= 1e-4*(10+abs(x))) {
			t.Fatalf("entry %d is %g, not %g", i, got[i], x)
		}
	}
}

func TestSumsMatchTheirTwins(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand, n, k int) {
		x := sparseVector(r, n)
		first := sparseVector(r, k)
		second := sparseVector(r, k)
		want := sparseVector(r, n)
		got, rows := slices.Clone(want), randomRows(r, k, n, 3)
		axpyGo(want, x, 0.3)
		f.axpy(got, x, 0.3)
		addRowsGo(want, rows, first, -2)
		f.addRows(got, rows, first, -2)
		same(t, want, got)

		wantWide, gotWide := widened(x), widened(x)
		subtractRowsGo(wantWide, rows, widened(first))
		f.subtractRows(gotWide, rows, widened(first))
		require.Equal(t, wantWide, gotWide)

		wantSteps := make([]Pair, n)
		gotSteps := make([]Pair, n)
		columns := randomColumns(r, k, n, 3)
		addRunsGo(wantSteps, columns, first, second)
		f.addRuns(gotSteps, columns, first, second)
		require.Equal(t, wantSteps, gotSteps)

		x[0], x[1], x[2] = Tiny, -Tiny, math.Nextafter32(-Tiny, 0)
		flushed := slices.Clone(x)
		require.InEpsilon(t, flushGo(x), f.flush(flushed), 1e-5)
		require.Equal(t, x, flushed)
		require.Zero(t, x[2])
	})
}

func TestEliminateMatchesItsTwin(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand, n, k int) {
		want, a, rho := sparseVector(r, k*(n+Width)), sparseVector(r, n), sparseVector(r, n)
		if r.IntN(4) == 0 { // then g is all tiny
			a = append(make([]float32, n-1), Tiny/10)
		}
		got := slices.Clone(want)
		wantDots := make([]float32, 2*k)
		gotDots := sparseVector(r, 2*k)
		eliminateGo(want, n+Width, a, rho, -0.7, wantDots[:k], wantDots[k:])
		f.eliminate(got, n+Width, a, rho, -0.7, gotDots[:k], gotDots[k:])
		same(t, want, got)
		same(t, wantDots, gotDots)
		require.False(t, slices.ContainsFunc(gotDots[:k], func(g float32) bool { return g != 0 && abs(g) < Tiny }))
	})
}

func TestUpdatesMatchTheirTwins(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand, n, _ int) {
		by := Step{float32(r.NormFloat64()), float32(r.NormFloat64()), r.Float32(), []float32{1e-9, 0.1, 1e3}[r.IntN(3)]}
		want := Basics{sparseVector(r, n), sparseVector(r, n), make([]float32, n), slices.Repeat([]float32{1, 0}, n/2)}
		want.Weight[0] = float32(math.NaN())
		got := Basics{slices.Clone(want.Value), slices.Clone(want.Weight), want.Lower, want.Upper}
		g := sparseVector(r, n)
		tau := sparseVector(r, n)
		steps := make([]Pair, n)
		check := func(wantScore, score float32, at int, violation float32) {
			same(t, want.Value, got.Value)
			same(t, want.Weight, got.Weight)
			require.InDelta(t, wantScore, score, 0.02*float64(wantScore))
			if score > 0 {
				require.InEpsilon(t, score, violation*violation/got.Weight[at], 1e-3)
			}
		}
		_, wantScore := updateBasicsGo(&want, g, tau, &by)
		p, score := f.updateBasics(&got, g, tau, &by)
		check(wantScore, score, p, max(-got.Value[p], got.Value[p]-got.Upper[p]))

		for i := range steps {
			steps[i] = Pair{g[i], tau[i]}
		}
		side := ones
		if r.IntN(2) == 0 {
			side = make([]float32, n)
			for i := range side {
				side[i] = float32(2*r.IntN(2) - 1)
			}
		}
		_, wantScore = updateRowsGo(want.Value, want.Weight, side, slices.Clone(steps), &by)
		i, score := f.updateRows(got.Value, got.Weight, side, steps, &by)
		check(wantScore, score, i, got.Value[i]+by.Tolerance)
		require.Equal(t, make([]Pair, n), steps)
	})
}

func TestEnteringMatchesItsTwin(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand, n, _ int) {
		alpha := sparseVector(r, n)
		dual := sparseVector(r, n)
		sign := make([]float32, n)
		shift, minPivot := float32(r.IntN(2)), []float32{1e-4, 1, 100}[r.IntN(3)]
		for j := range sign {
			sign[j] = float32(r.IntN(3) - 1)
			dual[j] = (abs(dual[j]) + shift) * sign[j]
		}
		want, wantPivot := enteringGo(alpha, sign, dual, minPivot, 1e-12)
		got, pivot := f.entering(alpha, sign, dual, minPivot, 1e-12)
		require.Equal(t, wantPivot, pivot)
		if pivot > 0 {
			require.Equal(t, pivot, alpha[got]*sign[got])
			require.InDelta(t, abs(dual[want]), abs(dual[got]), 1e-5)
		}
	})
}

func TestBlocksAddUpToTheColumns(t *testing.T) {
	sum := make([]float32, 3*Width)
	AddRows(sum, []Row{{AppendBlocks(nil, []int32{0, 15, 15, 16, 47}), -1}}, []float32{3}, -1)
	require.Equal(t, []float32{0: 3, 15: 6, 16: 3, 47: 3}, sum)
}

// BenchmarkKernels times each form of each loop at the sizes of a 1,500-site instance.
func BenchmarkKernels(b *testing.B) {
	const k, n, m = 256, 800, 2000
	r := rand.New(rand.NewPCG(5, 6))
	matrix := sparseVector(r, k*k)
	a := sparseVector(r, k)
	rho := sparseVector(r, k)
	g := make([]float32, k)
	tau := make([]float32, k)
	rows := randomRows(r, k, n, 12)
	columns := randomColumns(r, k, m, 12)
	steps := make([]Pair, m)
	alpha := sparseVector(r, n)
	sign := sparseVector(r, n)
	dual := sparseVector(r, n)
	slack := sparseVector(r, m)
	weight := sparseVector(r, m)
	wide := widened(alpha)
	scales := widened(rho)
	basics := Basics{slack[:k], weight[:k], a, rho}
	y := sparseVector(r, n)
	for _, kernel := range []struct {
		name string
		run  func(form)
	}{
		{"Axpy", func(f form) { f.axpy(y, dual, 1e-3) }},
		{"Flush", func(f form) { f.flush(y) }},
		{"Eliminate", func(f form) { f.eliminate(matrix, k, a, rho, 1e-12, g, tau) }},
		{"AddRows", func(f form) { f.addRows(alpha, rows, rho, 1) }},
		{"SubtractRows", func(f form) { f.subtractRows(wide, rows, scales) }},
		{"AddRuns", func(f form) { f.addRuns(steps, columns, a, rho) }},
		{"UpdateRows", func(f form) { f.updateRows(slack, weight, ones, steps, &Step{}) }},
		{"UpdateBasics", func(f form) { f.updateBasics(&basics, a, rho, &Step{}) }},
		{"Entering", func(f form) { f.entering(alpha, sign, dual, 1e-4, 1e-7) }},
	} {
		for _, f := range forms {
			b.Run(kernel.name+"/"+f.name, func(b *testing.B) {
				for b.Loop() {
					kernel.run(f)
				}
			})
		}
	}
}
