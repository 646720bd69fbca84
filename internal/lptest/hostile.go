// Package lptest gives the tests small linear programs with hostile numbers, and
// their answers in exact arithmetic.
package lptest

import (
	"math"
	"math/rand/v2"

	"github.com/slscover/slscover/lp"
)

// A Maker draws the parts of one hostile program.
type Maker struct {
	random             *rand.Rand
	coefficient, price func() float64
	point              []float64 // whole numbers, at or one unit from which the rows are tight
}

// NewMaker returns a maker of programs with up to the given number of columns.
func NewMaker(random *rand.Rand, columns int) *Maker {
	m := &Maker{random: random, coefficient: Numbers(random), price: Numbers(random), point: make([]float64, 1+random.IntN(columns))}
	limit := []int{2, 2, 10, 1000}[random.IntN(4)]
	for j := range m.point {
		m.point[j] = float64(random.IntN(limit))
	}
	return m
}

// Numbers returns a source of one kind of number, of either sign.
func Numbers(random *rand.Rand) func() float64 {
	small := func() float64 { return float64(1 + random.IntN(9)) }
	large := math.Pow10(3 + random.IntN(7))
	size := []func() float64{
		small,
		func() float64 { return float64(1 + random.IntN(int(large))) },
		func() float64 { return large - float64(random.IntN(3)) },
		func() float64 { return []float64{small(), large}[random.IntN(2)] },
		func() float64 { return small() * math.Pow10(random.IntN(9)) },
		func() float64 { return math.Ldexp(small(), random.IntN(31)-15) },
	}[random.IntN(6)]
	return func() float64 { return size() * float64(1-2*random.IntN(2)) }
}

// Problem returns a program of any status.
func (m *Maker) Problem() lp.Problem {
	p := lp.Problem{Maximize: m.random.IntN(2) == 0}
	for j := range m.point {
		lower, upper := m.Bounds(j)
		p.AddColumn("", m.Cost(), lower, upper)
	}
	for range 1 + m.random.IntN(len(m.point)+2) {
		p.Rows = append(p.Rows, m.Row())
	}
	return p
}

// Cost returns a cost.
func (m *Maker) Cost() float64 { return m.price() * float64(min(1, m.random.IntN(6))) }

// Bounds returns bounds for column j.
func (m *Maker) Bounds(j int) (lower, upper float64) {
	x, inf := m.point[j], math.Inf(1)
	return []float64{0, 0, 0, x, x - 1, -inf}[m.random.IntN(6)], []float64{x, x + 1, x + 1, 1e9, inf, inf}[m.random.IntN(6)]
}

// Row returns a row whose limit is a sum of its coefficients, or one unit off.
func (m *Maker) Row() lp.Row {
	var row lp.Row
	sum := 0.0
	for j, x := range m.point {
		if m.random.IntN(3) > 0 {
			a := m.coefficient()
			row.Columns = append(row.Columns, j)
			row.Values = append(row.Values, a)
			sum += a * x
		}
	}
	sum += []float64{-1, 0, 0, 1}[m.random.IntN(4)]
	row.Lower, row.Upper = sum, sum
	switch m.random.IntN(6) {
	case 0, 1:
		row.Lower = math.Inf(-1)
	case 2, 3:
		row.Upper = math.Inf(1)
	case 4:
		row.Upper++
	}
	return row
}
