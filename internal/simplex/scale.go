package simplex

import (
	"context"
	"math"

	"github.com/slscover/slscover/internal/simplex/lu"
)

const (
	// scalingPasses is the number of rounds of geometric scaling.
	scalingPasses = 4
	// maxExponent bounds the binary exponent of a row's or a column's scale.
	maxExponent = 60
	// largeBound is the magnitude that the smallest nonzero bound is scaled
	// down to, if it is larger: rounding would swamp the tolerances.
	largeBound = 1 << 10
)

// powerOfTwo returns the power of two nearest to x. Scaling by it is exact.
func powerOfTwo(x float64) float64 {
	_, exponent := math.Frexp(x * math.Sqrt2)
	return math.Ldexp(1, exponent-1)
}

func limitedScale(x float64) float64 {
	return powerOfTwo(min(max(x, 1.0/(1<<maxExponent)), 1<<maxExponent))
}

// extremes returns the least and greatest magnitude of a line times the given
// factors, or 1 and 1 for an empty line.
func extremes(line []lu.Entry, factors []float64) (least, greatest float64) {
	if len(line) == 0 {
		return 1, 1
	}
	least = math.Inf(1)
	for _, a := range line {
		x := math.Abs(a.Value) * factors[a.Index]
		if x < least {
			least = x
		}
		if x > greatest {
			greatest = x
		}
	}
	return least, greatest
}

// middle returns the geometric mean of the extremes. It overlooks entries so
// much smaller than the greatest that they are probably noise.
func middle(least, greatest float64) float64 {
	const widest = 1e-12
	return math.Sqrt(max(least, widest*greatest)) * math.Sqrt(greatest)
}

// Scale scales rows and columns so that the coefficients are near 1, and has
// later rows scaled as they come. Call it at most once, before any solve.
// It does less if ctx ends.
func (e *Engine) Scale(ctx context.Context) {
	e.scaled = true
	rowFactor, columnFactor := e.scaleFactors(ctx)
	for j, column := range e.columns {
		for k := range column {
			column[k].Value *= rowFactor[column[k].Index] * columnFactor[j]
		}
		e.rescale(j, columnFactor[j])
	}
	for i := range e.m {
		row := e.row(i)
		for k := range row {
			row[k].Value *= rowFactor[i] * columnFactor[row[k].Index]
		}
		e.rescale(e.n+i, 1/rowFactor[i])
	}
	e.rowUnit = e.boundUnit()
	for j := range e.unit {
		e.rescale(j, e.rowUnit)
	}
}

func (e *Engine) scaleFactors(ctx context.Context) (rowFactor, columnFactor []float64) {
	rowFactor, columnFactor = make([]float64, e.m), make([]float64, e.n)
	for j := range columnFactor {
		columnFactor[j] = 1
	}
	for pass := 0; pass < scalingPasses && ctx.Err() == nil; pass++ {
		for i := range rowFactor {
			rowFactor[i] = 1 / middle(extremes(e.row(i), columnFactor))
		}
		for j, column := range e.columns {
			columnFactor[j] = 1 / middle(extremes(column, rowFactor))
		}
	}
	for i := range rowFactor {
		_, greatest := extremes(e.row(i), columnFactor)
		rowFactor[i] = limitedScale(1 / greatest)
	}
	for j, column := range e.columns {
		_, greatest := extremes(column, rowFactor)
		columnFactor[j] = limitedScale(1 / greatest)
	}
	return rowFactor, columnFactor
}

// rescale multiplies the unit of variable j.
func (e *Engine) rescale(j int, factor float64) {
	e.unit[j] *= factor
	e.trueCost[j] *= factor
	e.trueLower[j] /= factor
	e.trueUpper[j] /= factor
	e.lower[j], e.upper[j] = e.trueLower[j], e.trueUpper[j]
}

// magnitudes summarises the finite nonzero numbers that it is shown.
type magnitudes struct {
	count, exponents int64
	least            float64
}

func (s *magnitudes) add(x float64) {
	x = math.Abs(x)
	if x == 0 || math.IsInf(x, 0) {
		return
	}
	if s.count == 0 || x < s.least {
		s.least = x
	}
	_, exponent := math.Frexp(x)
	s.count++
	s.exponents += int64(exponent - 1)
}

// unit returns a divisor that raises the geometric mean to 1, or else lowers
// the least number to large. Tolerances are absolute, so small numbers matter most.
func (s *magnitudes) unit(large float64) float64 {
	const leastExponent = -900 // keeps the divisor a normal number
	switch {
	case s.count == 0:
		return 1
	case s.exponents < 0:
		return math.Ldexp(1, max(int(s.exponents/s.count), leastExponent))
	}
	return powerOfTwo(max(1, s.least/large))
}

func (e *Engine) boundUnit() float64 {
	var bounds magnitudes
	for j := range e.unit {
		bounds.add(e.trueLower[j])
		bounds.add(e.trueUpper[j])
	}
	return limitedScale(bounds.unit(largeBound))
}

// scaleCosts brings the costs to the size that the dual tolerance is meant for.
func (e *Engine) scaleCosts() {
	var costs magnitudes
	for _, c := range e.trueCost[:e.n] {
		costs.add(c)
	}
	unit := costs.unit(1)
	e.costUnit *= unit
	for j := range e.n {
		e.trueCost[j] /= unit
	}
}

// newRowUnit returns the unit that brings a new row's coefficients near 1.
func (e *Engine) newRowUnit(row []lu.Entry) float64 {
	greatest := 0.0
	for _, a := range row {
		greatest = max(greatest, math.Abs(a.Value))
	}
	if greatest == 0 {
		return e.rowUnit
	}
	return limitedScale(greatest)
}
