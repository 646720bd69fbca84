package socp

import "math"

// A matrix is sparse and stored by rows, without zeros or repeated positions.
type matrix struct {
	start  []int32
	column []int32
	value  []float64
	latest []int32 // while building: where each column last occurred
}

func newMatrix(rows, columns, nonzeros int) matrix {
	return matrix{
		start:  make([]int32, 1, rows+1),
		column: make([]int32, 0, nonzeros),
		value:  make([]float64, 0, nonzeros),
		latest: make([]int32, columns),
	}
}

// appendRow adds up repeated indices. What rounding leaves of values that cancel
// is dropped, lest equilibration blow it up.
func (a *matrix) appendRow(index []int, value []float64) {
	from, cancelled := len(a.column), false
	for k, j := range index {
		if at := int(a.latest[j]); at >= from && at < len(a.column) && a.column[at] == int32(j) {
			a.value[at] += value[k]
			if math.Abs(a.value[at]) <= roundoff*math.Abs(value[k]) {
				a.value[at] = 0
				cancelled = true
			}
		} else if value[k] != 0 {
			a.latest[j] = int32(len(a.column))
			a.column = append(a.column, int32(j))
			a.value = append(a.value, value[k])
		}
	}
	if cancelled {
		a.dropZeros(from)
	}
	a.start = append(a.start, int32(len(a.column)))
}

func (a *matrix) dropZeros(from int) {
	end := from
	for k := from; k < len(a.value); k++ {
		if a.value[k] != 0 {
			a.column[end], a.value[end] = a.column[k], a.value[k]
			end++
		}
	}
	a.column, a.value = a.column[:end], a.value[:end]
}

// span returns the entries of the rows from one up to another.
func (a *matrix) span(from, to int) ([]int32, []float64) {
	lo, hi := a.start[from], a.start[to]
	return a.column[lo:hi], a.value[lo:hi]
}

func (a *matrix) row(i int) ([]int32, []float64) { return a.span(i, i+1) }

// times sets y to A·x.
func (a *matrix) times(y, x []float64) {
	column, value := a.column, a.value[:len(a.column)]
	k := 0
	for i, end := range a.start[1:] {
		sum := 0.0
		for ; k < int(end); k++ {
			sum += value[k] * x[column[k]]
		}
		y[i] = sum
	}
}

// subtractTransposed subtracts from x the part of Aᵀy due to the rows from one up to another.
func (a *matrix) subtractTransposed(x, y []float64, from, to int) {
	column, value := a.column, a.value[:len(a.column)]
	k := int(a.start[from])
	for i, end := range a.start[from+1 : to+1] {
		v := y[from+i]
		for ; k < int(end); k++ {
			x[column[k]] -= value[k] * v
		}
	}
}

func dot(x, y []float64) float64 {
	sum := 0.0
	y = y[:len(x)]
	for i, v := range x {
		sum += v * y[i]
	}
	return sum
}

// absDot returns Σ|xᵢyᵢ|.
func absDot(x, y []float64) float64 {
	sum := 0.0
	for i, v := range x {
		sum += math.Abs(v * y[i])
	}
	return sum
}

// largest returns the greatest magnitude in x.
func largest(x []float64) float64 {
	top := 0.0
	for _, v := range x {
		top = larger(top, math.Abs(v))
	}
	return top
}

// larger is max without its slow care for NaN, which it ignores in b.
func larger(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}

// An arena cuts many vectors from one allocation.
type arena []float64

func (a *arena) take(n int) []float64 {
	v := (*a)[:n:n]
	*a = (*a)[n:]
	return v
}
