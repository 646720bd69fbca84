package lu

import (
	"math"

	"github.com/slscover/slscover/internal/slice"
)

const (
	// tiny is the magnitude below which a computed entry is rounding noise.
	// The data are expected to be scaled to about 1.
	tiny = 1e-14
	// placeholder stands for an entry that cancelled but is still listed.
	placeholder = 1e-100
	// denseShare is the share of nonzeros above which visiting every pivot
	// costs less than queueing those that are reached.
	denseShare = 0.15
)

// An Entry is one nonzero of a sparse row or column.
type Entry struct {
	Index int32
	rank  int32 // inside a triangle, the rank of row Index
	Value float64
}

// A Vector is a dense array with the list of its nonzeros. It remembers how
// dense its past solves came out, so keep one for each kind of solve.
type Vector struct {
	Values  []float64
	Nonzero []int32 // every index whose value is not 0, once each
	density float64
}

// Reset makes v the zero vector of length m.
func (v *Vector) Reset(m int) {
	if 4*len(v.Nonzero) > len(v.Values) {
		clear(v.Values)
	} else {
		for _, i := range v.Nonzero {
			v.Values[i] = 0
		}
	}
	if len(v.Values) != m {
		v.Values = slice.Resize(v.Values, m)
		clear(v.Values)
		v.Nonzero = slice.Resize(v.Nonzero, m+1) // gathering writes one past the end
	}
	v.Nonzero = v.Nonzero[:0]
}

// Add adds x to element i.
func (v *Vector) Add(i int32, x float64) {
	old := v.Values[i]
	if old == 0 {
		v.Nonzero = append(v.Nonzero, i)
	}
	x += old
	if x == 0 {
		x = placeholder
	}
	v.Values[i] = x
}

// Gather rebuilds Nonzero after Values was written directly.
func (v *Vector) Gather() {
	list, n := v.Nonzero[:cap(v.Nonzero)], 0
	for i, x := range v.Values {
		list[n] = int32(i)
		n += Count(x != 0)
	}
	v.Nonzero = list[:n]
}

// SquaredNorm returns the sum of the squares of v.
func (v *Vector) SquaredNorm() float64 {
	sum, values := 0.0, v.Values
	for _, i := range v.Nonzero {
		sum += values[i] * values[i]
	}
	return sum
}

// dense guesses whether a solve on v will fill much of it.
func (v *Vector) dense() bool {
	return v.density > denseShare || float64(len(v.Nonzero)) > denseShare*float64(len(v.Values))
}

func (v *Vector) recordDensity() {
	const memory = 0.9
	v.density = memory*v.density + (1-memory)*float64(len(v.Nonzero))/float64(len(v.Values)+1)
}

// appendEntries appends the significant nonzeros of v to list.
func (v *Vector) appendEntries(list []Entry) []Entry {
	for _, i := range v.Nonzero {
		if x := v.Values[i]; math.Abs(x) > tiny {
			list = append(list, Entry{Index: i, Value: x})
		}
	}
	return list
}

// Count returns 1 for true and 0 for false. It compiles to no branch, which
// matters in filters whose outcome cannot be predicted.
func Count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Copy returns the content of src in the memory of dst, if that suffices.
func Copy[T any](dst, src []T) []T { return append(dst[:0], src...) }
