package lu

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
)

// A basis is columns of [A | −I], with their factors.
type basis struct {
	Factor
	columns [][]Entry
	basic   []int32
}

func (b *basis) column(j int32) []Entry {
	if int(j) < len(b.columns) {
		return b.columns[j]
	}
	return []Entry{{Index: j - int32(len(b.columns)), Value: -1}}
}

func (b *basis) load(v *Vector, j int32) {
	v.Reset(len(b.basic))
	for _, e := range b.column(j) {
		v.Add(e.Index, e.Value)
	}
}

// requireInverse checks a column and a row of B⁻¹B.
func (b *basis) requireInverse(t require.TestingT, random *rand.Rand) {
	var v, w Vector
	k := random.IntN(len(b.basic))
	b.load(&v, b.basic[k])
	b.Solve(&v)
	w.Reset(len(b.basic))
	w.Add(int32(k), 1)
	b.SolveTransposed(&w)
	for i, j := range b.basic {
		require.InDelta(t, Count(i == k), v.Values[i], 1e-7)
		require.InDelta(t, Count(i == k), Dot(b.column(j), w.Values), 1e-7)
	}
}

func TestFactorsInvertThroughRepairsAndExchanges(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		m := 1 + random.IntN(70)
		b := basis{columns: make([][]Entry, 2*m)}
		for j := range b.columns {
			for _, i := range testkit.Subset(random, m, []float64{2 / float64(m), 0.3}[m%2]) {
				b.columns[j] = append(b.columns[j], Entry{Index: i, Value: float64(2*random.IntN(2) - 1)})
			}
		}
		var err error
		b.basic, err = b.Factorize(context.Background(), m, b.columns, testkit.Subset(random, 3*m, random.Float64()))
		require.NoError(t, err)
		require.Len(t, b.basic, m)
		var entering, leaving Vector
		for range 15 {
			b.requireInverse(t, random)
			j := random.Int32N(int32(3 * m))
			b.load(&entering, j)
			b.SolveEntering(&entering)
			if row := random.Int32N(int32(m)); math.Abs(entering.Values[row]) > 0.1 {
				leaving.Reset(m)
				b.SolveLeaving(&leaving, row)
				b.Update(row, entering.Values[row])
				b.basic[row] = j
			}
		}
	})
}
