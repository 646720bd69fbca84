package mip

import (
	"math"
	"slices"

	"github.com/slscover/slscover/internal/simplex"
	"github.com/slscover/slscover/lp"
)

const (
	// rowTolerance is the violation allowed of a row, in its own units, or
	// relative to its largest coefficient if that is below 1.
	rowTolerance = 1e-7
	// continuousNoise is the further violation allowed, relative to the terms of
	// continuous columns: the simplex's error.
	continuousNoise = 1e-9
)

// A row is lower ≤ Σ values[k]·x[columns[k]] ≤ upper, with no column twice.
type row struct {
	columns      []int32
	values       []float64
	lower, upper float64
}

func (r *row) add(j int32, a float64) {
	r.columns = append(r.columns, j)
	r.values = append(r.values, a)
}

func (r *row) activity(x []float64) float64 {
	sum := 0.0
	for k, j := range r.columns {
		sum += r.values[k] * x[j]
	}
	return sum
}

// violation returns how far x is from meeting the row. It is negative inside.
func (r *row) violation(x []float64) float64 {
	activity := r.activity(x)
	return max(r.lower-activity, activity-r.upper)
}

func (r *row) exactActivity(x []float64) sum {
	var activity sum
	for k, j := range r.columns {
		activity.add(r.values[k], x[j])
	}
	return activity
}

// exactViolation is violation, right to the last digit however the terms cancel.
func (r *row) exactViolation(x []float64) float64 {
	activity := r.exactActivity(x)
	return max(r.lower-activity.head-activity.tail, activity.head-r.upper+activity.tail)
}

// magnitude returns Σ |aⱼ·xⱼ|.
func (r *row) magnitude(x []float64) float64 {
	total := 0.0
	for k, j := range r.columns {
		total += math.Abs(r.values[k] * x[j])
	}
	return total
}

// holds reports whether x meets the row within the tolerance.
func (r *row) holds(x []float64, integer []bool) bool {
	violation := r.exactViolation(x)
	if violation <= 0 {
		return true
	}
	largest, noise := 0.0, 0.0
	for k, j := range r.columns {
		a := r.values[k]
		share := noiseOf(a)
		if !integer[j] {
			share = continuousNoise * math.Abs(a)
		}
		largest = max(largest, math.Abs(a))
		noise += share * math.Abs(x[j])
	}
	return violation <= rowTolerance*min(1, largest)+noise
}

func (r *row) allInteger(integer []bool) bool {
	return !slices.ContainsFunc(r.columns, func(j int32) bool { return !integer[j] })
}

// isWhole reports whether the coefficients and the sides are whole numbers.
func (r *row) isWhole() bool { return isWhole(r.lower) && isWhole(r.upper) && allWhole(r.values) }

func allWhole(values []float64) bool {
	return !slices.ContainsFunc(values, func(x float64) bool { return !isWhole(x) })
}

// engineBounds makes infinite the bounds that the simplex takes for absent.
func engineBounds(lower, upper float64) (float64, float64) {
	if lower <= -simplex.Infinity && lower < upper {
		lower = math.Inf(-1)
	}
	if upper >= simplex.Infinity && lower < upper {
		upper = math.Inf(1)
	}
	return lower, upper
}

// An accumulator is a dense vector with the list of the places in use.
type accumulator struct {
	values []float64
	used   []bool
	list   []int32
}

// reset empties the vector, and gives it at least n places.
func (a *accumulator) reset(n int) {
	for _, j := range a.list {
		a.values[j] = 0
		a.used[j] = false
	}
	a.list = a.list[:0]
	if len(a.values) < n {
		a.values, a.used = make([]float64, 2*n), make([]bool, 2*n)
	}
}

func (a *accumulator) add(j int32, x float64) {
	if !a.used[j] {
		a.used[j] = true
		a.list = append(a.list, j)
	}
	a.values[j] += x
}

// row returns the nonzeros as a new row.
func (a *accumulator) row(lower, upper float64) row {
	r := row{make([]int32, 0, len(a.list)), make([]float64, 0, len(a.list)), lower, upper}
	for _, j := range a.list {
		if a.values[j] != 0 {
			r.add(j, a.values[j])
		}
	}
	return r
}

// merged returns a copy of a row over n columns, with repeats added up.
func (a *accumulator) merged(r lp.Row, n int) row {
	a.reset(n)
	for k, j := range r.Columns {
		a.add(int32(j), r.Values[k])
	}
	return a.row(engineBounds(r.Lower, r.Upper))
}
