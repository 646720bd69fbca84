package covering

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// A Matrix is a sparse matrix of zeros and ones. Its zero value has no rows and
// no columns. It implements [mat.Matrix].
type Matrix struct {
	// Columns is the number of columns.
	Columns int
	// Rows lists, for each row, the columns that hold a one, in rising order.
	Rows [][]int32
}

// FromMat converts a gonum matrix, whose every entry must be 0 or 1.
func FromMat(a mat.Matrix) (Matrix, error) {
	if a == nil {
		return Matrix{}, nil
	}
	rows, columns := a.Dims()
	m := Matrix{Columns: columns, Rows: make([][]int32, rows)}
	for i := range rows {
		for j := range columns {
			if entry := a.At(i, j); entry == 1 {
				m.Rows[i] = append(m.Rows[i], int32(j))
			} else if entry != 0 {
				return Matrix{}, fmt.Errorf("row %d, column %d: entry %g is neither 0 nor 1", i, j, entry)
			}
		}
	}
	return m, nil
}

// Dims returns the numbers of rows and columns.
func (m Matrix) Dims() (rows, columns int) { return len(m.Rows), m.Columns }

// At returns the entry in row i and column j.
func (m Matrix) At(i, j int) float64 {
	if _, found := slices.BinarySearch(m.Rows[i], int32(j)); found {
		return 1
	}
	return 0
}

// T returns the transpose, without copying.
func (m Matrix) T() mat.Matrix { return mat.Transpose{Matrix: m} }

// Validate returns an error that names the first malformed row, if there is one.
func (m Matrix) Validate() error {
	if m.Columns < 0 || m.Columns > maxColumns {
		return fmt.Errorf("the number of columns, %d, is not from 0 to %d", m.Columns, maxColumns)
	}
	if len(m.Rows) > math.MaxInt32/2 {
		return fmt.Errorf("%d rows are more than the limit of %d", len(m.Rows), math.MaxInt32/2)
	}
	for i, row := range m.Rows {
		if err := checkColumns(row, m.Columns); err != nil {
			return fmt.Errorf("row %d: %w", i, err)
		}
	}
	return nil
}

// maxColumns is what the simplex's packed rows can address.
const maxColumns = 1 << 24

func checkColumns(list []int32, columns int) error {
	for k, j := range list {
		if j < 0 || int(j) >= columns {
			return fmt.Errorf("column %d is not among the matrix's %d", j, columns)
		}
		if k > 0 && j <= list[k-1] {
			return fmt.Errorf("column %d follows %d: columns must rise", j, list[k-1])
		}
	}
	return nil
}
