package socp

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mat"
)

// A Cone is the set in which the values r₀, r₁, … of a constraint's rows lie.
type Cone string

// The cones. The rotated cone 2pq ≥ ‖w‖², p, q ≥ 0 is the second-order cone
// with rows (p+q)/√2, (p−q)/√2, w.
const (
	Zero        Cone = "zero"         // every rᵢ = 0
	NonNegative Cone = "non-negative" // every rᵢ ≥ 0
	SecondOrder Cone = "second-order" // r₀ ≥ ‖(r₁, r₂, …)‖
)

// A Row is the affine function Σ Value[k]·x[Index[k]] + Constant.
// Indices may come in any order, and the values of a repeated one add up.
type Row struct {
	Index    []int
	Value    []float64
	Constant float64
}

// At returns the value of the row at x.
func (r Row) At(x []float64) float64 {
	sum := r.Constant
	for k, j := range r.Index {
		sum += r.Value[k] * x[j]
	}
	return sum
}

// A Constraint asks that the values of its rows, taken together, lie in a cone.
// One without rows always holds.
type Constraint struct {
	Cone Cone
	Rows []Row
}

// A Problem is to minimise Costᵀx under the constraints.
type Problem struct {
	// Cost has one entry for each variable.
	Cost        []float64
	Constraints []Constraint
}

// Add appends a constraint and returns its index, which is also that of its
// multipliers in [Result.Dual]. It does not copy the rows.
func (p *Problem) Add(cone Cone, rows ...Row) int {
	p.Constraints = append(p.Constraints, Constraint{Cone: cone, Rows: rows})
	return len(p.Constraints) - 1
}

// MatrixRows returns the rows of a·x + b. A nil b means zeros. A matrix that is
// a [mat.NonZeroDoer] is read in time proportional to its nonzeros.
func MatrixRows(a mat.Matrix, b []float64) ([]Row, error) {
	if a == nil {
		return nil, errors.New("the matrix is nil")
	}
	m, n := a.Dims()
	if b != nil && len(b) != m {
		return nil, fmt.Errorf("the matrix has %d rows, but there are %d constants", m, len(b))
	}
	rows := make([]Row, m)
	for i, constant := range b {
		rows[i].Constant = constant
	}
	add := func(i, j int, v float64) {
		if v != 0 {
			rows[i].Index = append(rows[i].Index, j)
			rows[i].Value = append(rows[i].Value, v)
		}
	}
	if sparse, ok := a.(mat.NonZeroDoer); ok {
		sparse.DoNonZero(add)
		return rows, nil
	}
	for i := range m {
		for j := range n {
			add(i, j, a.At(i, j))
		}
	}
	return rows, nil
}

const (
	// maxMagnitude bounds every number of a problem, so that products of a few
	// of them do not overflow.
	maxMagnitude = 1e50
	// maxSize bounds variables, rows and nonzeros together, so that every index
	// of the Newton system fits 32 bits.
	maxSize = 1 << 26
)

// Validate returns the error that [Solve] gives for a malformed problem, or nil.
func (p *Problem) Validate() error {
	for j, c := range p.Cost {
		if !usable(c) {
			return numberError(fmt.Sprintf("cost of variable %d", j), c)
		}
	}
	size := len(p.Cost)
	for k, c := range p.Constraints {
		if c.Cone != Zero && c.Cone != NonNegative && c.Cone != SecondOrder {
			return fmt.Errorf("constraint %d: unknown cone %q", k, c.Cone)
		}
		for i, row := range c.Rows {
			size += 1 + len(row.Index)
			if size > maxSize {
				return fmt.Errorf("more than %d variables, rows and nonzeros", maxSize)
			}
			if err := row.validate(len(p.Cost)); err != nil {
				return fmt.Errorf("constraint %d, row %d: %w", k, i, err)
			}
		}
	}
	return nil
}

func (r Row) validate(variables int) error {
	if len(r.Index) != len(r.Value) {
		return fmt.Errorf("%d indices but %d values", len(r.Index), len(r.Value))
	}
	if !usable(r.Constant) {
		return numberError("constant", r.Constant)
	}
	for k, j := range r.Index {
		if j < 0 || j >= variables {
			return fmt.Errorf("no variable %d: the cost has %d entries", j, variables)
		}
		if !usable(r.Value[k]) {
			return numberError(fmt.Sprintf("coefficient of variable %d", j), r.Value[k])
		}
	}
	return nil
}

func usable(v float64) bool { return math.Abs(v) <= maxMagnitude }

func numberError(item string, v float64) error {
	return fmt.Errorf("%s is %g: it must be a number within ±%g", item, v, maxMagnitude)
}
