package structure

import (
	"errors"
	"fmt"
	"iter"
	"math/bits"

	"github.com/slscover/slscover/lp/covering"
)

// ErrTooLarge is returned by a test of a matrix class that cannot finish: the
// matrix has more than 64 rows or columns, or needs more than 200 million steps.
var ErrTooLarge = errors.New("the matrix is too large for this test")

const (
	maxSide  = 64 // a row or a column is one word
	maxSteps = 200_000_000
)

// A Submatrix names rows and columns of a matrix, each in rising order.
type Submatrix struct{ Rows, Columns []int }

// small is a matrix as bit masks, with the steps that a test has left.
type small struct {
	rows, columns []uint64
	steps         int
}

func newSmall(m covering.Matrix) (*small, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if len(m.Rows) > maxSide || m.Columns > maxSide {
		return nil, fmt.Errorf("%w: %d × %d is past %d × %d", ErrTooLarge, len(m.Rows), m.Columns, maxSide, maxSide)
	}
	a := &small{make([]uint64, len(m.Rows)), make([]uint64, m.Columns), maxSteps}
	for i, row := range m.Rows {
		for _, j := range row {
			a.rows[i] |= 1 << j
			a.columns[j] |= 1 << i
		}
	}
	return a, nil
}

// spend reports whether that many steps were left.
func (a *small) spend(steps int) bool {
	a.steps = max(a.steps-steps, -1)
	return a.steps >= 0
}

func (a *small) exhausted() error {
	if a.steps >= 0 {
		return nil
	}
	return fmt.Errorf("%w: no answer for %d × %d in %d steps", ErrTooLarge, len(a.rows), len(a.columns), maxSteps)
}

// A selection is a submatrix as bit masks.
type selection struct{ rows, columns uint64 }

func (s selection) with(row, column int) selection {
	return selection{s.rows | 1<<row, s.columns | 1<<column}
}

// verdict runs a search for a forbidden submatrix, which returns an empty
// selection if it finds none.
func verdict(m covering.Matrix, search func(*small) selection) (bool, Submatrix, error) {
	a, err := newSmall(m)
	if err != nil {
		return false, Submatrix{}, err
	}
	found := search(a)
	if found.rows == 0 {
		return a.steps >= 0, Submatrix{}, a.exhausted()
	}
	var witness Submatrix
	for i := range members(found.rows) {
		witness.Rows = append(witness.Rows, i)
	}
	for j := range members(found.columns) {
		witness.Columns = append(witness.Columns, j)
	}
	return false, witness, nil
}

// members yields the set bits of a mask in rising order.
func members(mask uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := mask; rest != 0 && yield(bits.TrailingZeros64(rest)); {
			rest &= rest - 1
		}
	}
}

// above returns the mask of the bits above bit i.
func above(i int) uint64 { return ^uint64(1) << i }
