package ldl

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

type system struct {
	sign    []float64
	entries []Entry
	values  []float64
}

func (s *system) add(i, j int, v float64) {
	s.entries = append(s.entries, Entry{int32(i), int32(j)})
	s.values = append(s.values, v)
}

// join adds an entry, and as much to the diagonal as keeps the matrix quasi-definite.
func (s *system) join(i, j int, v float64) {
	if i == j {
		return
	}
	s.add(i, j, v)
	if s.sign[i] == s.sign[j] {
		s.add(i, i, s.sign[i]*math.Abs(v))
		s.add(j, j, s.sign[j]*math.Abs(v))
	}
}

func (s *system) times(x []float64) []float64 {
	y := make([]float64, len(x))
	for k, e := range s.entries {
		y[e.Row] += s.values[k] * x[e.Col]
		if e.Row != e.Col {
			y[e.Col] += s.values[k] * x[e.Row]
		}
	}
	return y
}

func diagonalSystem(n int, random *rand.Rand) *system {
	s := &system{sign: make([]float64, n)}
	for i := range n {
		s.sign[i] = float64(2*random.IntN(2) - 1)
		s.add(i, i, s.sign[i])
	}
	return s
}

func grid(side int) *system {
	s := diagonalSystem(side*side, rand.New(rand.NewPCG(1, 1)))
	for i := range side * side {
		if i%side > 0 {
			s.join(i, i-1, 1)
		}
		if i >= side {
			s.join(i, i-side, 1)
		}
	}
	return s
}

func normals(n int, random *rand.Rand) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = random.NormFloat64()
	}
	return x
}

func TestSolveInvertsTheMatrix(t *testing.T) {
	testkit.Check(t, 300, func(rt *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(rt, "seed"), 0))
		n := random.IntN(300)
		s := diagonalSystem(n, random)
		for range n * random.IntN(8) {
			s.join(random.IntN(n), random.IntN(n), random.NormFloat64())
		}
		for hub := range min(n, random.IntN(3)) {
			for j := range n {
				s.join(hub, j, random.NormFloat64())
			}
		}
		f, err := Analyze(t.Context(), s.sign, s.entries)
		require.NoError(rt, err)
		for range 2 { // the analysis serves a second matrix
			floats.Scale(2, s.values)
			require.NoError(rt, f.Factorize(t.Context(), s.values, 1e-9, 1e-9))
			want := normals(n, random)
			x := s.times(want)
			f.Solve(x)
			require.True(rt, floats.EqualApprox(want, x, 1e-9))
		}
	})
}

func TestOrderLimitsFill(t *testing.T) {
	const side = 60
	s := grid(side)
	f, err := Analyze(t.Context(), s.sign, s.entries)
	require.NoError(t, err)
	require.Less(t, f.Size(), side*side*side/3, "the natural order fills a band of side³ entries")

	const n = 500
	star := diagonalSystem(n, rand.New(rand.NewPCG(1, 1)))
	for j := range n {
		star.join(0, j, 1)
	}
	f, err = Analyze(t.Context(), star.sign, star.entries)
	require.NoError(t, err)
	require.Less(t, f.Size(), 2*n+10)
}

func TestSingularMatrixStillSolves(t *testing.T) {
	s := system{sign: []float64{1, 1}, entries: []Entry{{0, 0}, {0, 1}, {1, 1}}, values: []float64{1, 1, 1}}
	f, err := Analyze(t.Context(), s.sign, s.entries)
	require.NoError(t, err)
	require.NoError(t, f.Factorize(t.Context(), s.values, 1e-20, 1e-20))
	x := []float64{2, 2}
	f.Solve(x)
	require.InDeltaSlice(t, []float64{2, 2}, s.times(x), 1e-9)
}

func TestCancellation(t *testing.T) {
	s := grid(10)
	f, err := Analyze(t.Context(), s.sign, s.entries)
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, f.Factorize(ctx, s.values, 1e-9, 1e-9), context.Canceled)
	_, err = Analyze(ctx, s.sign, s.entries)
	require.ErrorIs(t, err, context.Canceled)
}

func TestKernelMatchesPortableTwin(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for m := 1; m < 30; m++ {
		for k := 1; k < 6; k++ {
			a := normals((m+1)*k, random)
			b := normals(k*stripWidth, random)
			got := normals((m+2)*stripWidth, random)
			want := append([]float64(nil), got...)
			subtractProduct(got, m+2, a, m+1, b, m)
			subtractProductPortable(want, m+2, a, m+1, b, m)
			require.InDeltaSlice(t, want, got, 1e-13)
		}
	}
}

func BenchmarkGrid(b *testing.B) {
	s := grid(200)
	f, err := Analyze(b.Context(), s.sign, s.entries)
	require.NoError(b, err)
	require.NoError(b, f.Factorize(b.Context(), s.values, 1e-9, 1e-9))
	b.Run("analyze", func(b *testing.B) {
		for b.Loop() {
			_, _ = Analyze(b.Context(), s.sign, s.entries)
		}
	})
	b.Run("factorize", func(b *testing.B) {
		for b.Loop() {
			_ = f.Factorize(b.Context(), s.values, 1e-9, 1e-9)
		}
	})
	b.Run("solve", func(b *testing.B) {
		x := make([]float64, len(s.sign))
		for b.Loop() {
			copy(x, s.sign)
			f.Solve(x)
		}
	})
}
