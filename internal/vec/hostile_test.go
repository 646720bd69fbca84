package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

var hostile = []float32{float32(math.NaN()), -float32(math.NaN()), float32(math.Inf(1)), float32(math.Inf(-1)), 1e30, -1e30}

// hostileVectors are small whole numbers, with some hostile ones among them. With only
// one of those, no order of summing changes a result by more than rounding.
func hostileVectors(r *rand.Rand, spoiled int, lengths ...int) (vectors [][]float32) {
	for _, n := range lengths {
		v := make([]float32, n)
		for i := range v {
			v[i] = float32(r.IntN(5) - 2)
		}
		vectors = append(vectors, v)
	}
	for range spoiled {
		if v := vectors[r.IntN(len(vectors))]; len(v) > 0 {
			v[r.IntN(len(v))] = hostile[r.IntN(len(hostile))]
		}
	}
	return vectors
}

func paired(first, second []float32) (steps []Pair) {
	for i := range first {
		steps = append(steps, Pair{first[i], second[i]})
	}
	return steps
}

// A hostileCase runs kernels of f on input drawn from r, and returns all that they wrote.
type hostileCase func(t *testing.T, f form, r *rand.Rand, spoiled, n, k int) []float32

func hostileSums(_ *testing.T, f form, r *rand.Rand, spoiled, n, k int) []float32 {
	v := hostileVectors(r, spoiled, n, n, n, k, k, 1)
	rows := randomRows(r, k, n, 3)
	wide := widened(v[2])
	steps := make([]Pair, n)
	for q := range rows {
		rows[q].Sign = 1 // so that 1e30 does not cancel
	}
	f.axpy(v[0], v[1], v[5][0])
	f.addRows(v[2], rows, v[3], -2)
	f.subtractRows(wide, rows, widened(v[3]))
	f.addRuns(steps, randomColumns(r, k, n, 3), v[3], v[4])
	out := []float32{f.flush(v[1])}
	for i := range n {
		out = append(out, v[0][i], v[1][i], v[2][i], float32(wide[i]), steps[i][0], steps[i][1])
	}
	return out
}

func hostileEliminate(_ *testing.T, f form, r *rand.Rand, spoiled, n, k int) []float32 {
	v := hostileVectors(r, spoiled, k*n, n, n, 1, k, k)
	f.eliminate(v[0], n, v[1], v[2], 0.375*v[3][0], v[4], v[5])
	return slices.Concat(v...)
}

func hostileUpdateRows(t *testing.T, f form, r *rand.Rand, spoiled, n, _ int) []float32 {
	v := hostileVectors(r, spoiled, n, n, n, n, 3)
	steps := paired(v[2], v[3])
	i, score := f.updateRows(v[0], v[1], ones, steps, &Step{v[4][0], v[4][1], v[4][2], 0.5})
	require.True(t, 0 <= i && i < n && score >= 0, "row %d, score %g", i, score)
	require.True(t, score == 0 || v[0][i] < -0.5)
	require.Equal(t, make([]Pair, n), steps)
	return slices.Concat(v[0], v[1], []float32{score})
}

func hostileUpdateBasics(t *testing.T, f form, r *rand.Rand, spoiled, n, _ int) []float32 {
	v := hostileVectors(r, spoiled, n, n, n, n, n, n, 3)
	p, score := f.updateBasics(&Basics{v[0], v[1], v[2], v[3]}, v[4], v[5], &Step{v[6][0], v[6][1], v[6][2], 0.5})
	require.True(t, 0 <= p && p < n && score >= 0, "place %d, score %g", p, score)
	require.True(t, score == 0 || max(v[2][p]-v[0][p], v[0][p]-v[3][p]) > 0.5)
	return slices.Concat(v[0], v[1], []float32{score})
}

func hostileEntering(t *testing.T, f form, r *rand.Rand, spoiled, n, _ int) []float32 {
	v := hostileVectors(r, spoiled, n, n, n)
	if r.IntN(2) == 0 { // no dual near 0, so that a single one can set the step
		for j, sign := range v[1] {
			v[2][j] = (abs(v[2][j]) + 1) * sign
		}
	}
	j, pivot := f.entering(v[0], v[1], v[2], 1e-4, 1e-7)
	require.True(t, 0 <= j && j < n && pivot >= 0, "column %d, pivot %g", j, pivot)
	require.True(t, pivot == 0 || pivot == v[0][j]*v[1][j])
	return []float32{pivot}
}

// alike allows for rounding, but an infinity or NaN must be met exactly.
func alike(want, got float32) bool {
	if x := float64(want); math.IsNaN(x) || math.IsInf(x, 0) {
		return want == got || math.IsNaN(x) && math.IsNaN(float64(got))
	}
	return abs(want-got) <= 1e-3*(1+abs(want))
}

func TestHostileValues(t *testing.T) {
	for name, run := range map[string]hostileCase{
		"Sums": hostileSums, "Eliminate": hostileEliminate, "Entering": hostileEntering,
		"UpdateRows": hostileUpdateRows, "UpdateBasics": hostileUpdateBasics,
	} {
		t.Run(name, func(t *testing.T) {
			eachForm(t, func(t *testing.T, f form, r *rand.Rand, n, k int) {
				for range 5 {
					seed := r.Uint64()
					want := run(t, portable, rand.New(rand.NewPCG(seed, 0)), 1, n, k)
					for i, got := range run(t, f, rand.New(rand.NewPCG(seed, 0)), 1, n, k) {
						if !alike(want[i], got) {
							t.Fatalf("entry %d of %d is %g, not %g", i, len(want), got, want[i])
						}
					}
				}
				run(t, f, r, 1+r.IntN(20*n), n, k) // with many, only the case's own checks hold
			})
		})
	}
}

func TestEmptySlices(t *testing.T) {
	for _, f := range forms {
		t.Run(f.name, func(t *testing.T) {
			f.axpy(nil, nil, 1)
			f.addRows(nil, nil, nil, 1)
			f.addRows(nil, []Row{{Sign: 1}}, []float32{1}, 1)
			f.subtractRows(nil, nil, nil)
			f.subtractRows(nil, []Row{{Sign: 1}}, []float64{1})
			f.addRuns(nil, nil, nil, nil)
			f.addRuns(nil, [][]Run{nil}, []float32{1}, []float32{1})
			f.eliminate(nil, 0, nil, nil, 1, nil, nil)
			dots := slices.Repeat([]float32{1}, 2*RowGroup)
			f.eliminate(nil, 0, nil, nil, 1, dots[:RowGroup], dots[RowGroup:])
			require.Equal(t, make([]float32, 2*RowGroup), dots)
			require.Zero(t, f.flush(nil))
			none := func(at int, score float32) {
				require.Zero(t, at)
				require.Zero(t, score)
			}
			none(f.updateRows(nil, nil, ones, nil, &Step{}))
			none(f.updateBasics(&Basics{}, nil, nil, &Step{}))
			none(f.entering(nil, nil, nil, 0, 0))
		})
	}
}
