package lp

import (
	"errors"
	"fmt"
	"math"
)

// Validate returns an error that names the first column or row with a NaN,
// an infinite cost or coefficient, crossed bounds or a bad index.
func (p *Problem) Validate() error {
	if !finite(p.Constant) {
		return fmt.Errorf("the objective's constant is %v", p.Constant)
	}
	for j, column := range p.Columns {
		if err := column.validate(); err != nil {
			return itemError("column", j, column.Name, err)
		}
	}
	for i, row := range p.Rows {
		if err := row.validate(len(p.Columns)); err != nil {
			return itemError("row", i, row.Name, err)
		}
	}
	return nil
}

func (c Column) validate() error {
	if err := validateCost(c.Cost); err != nil {
		return err
	}
	return validateBounds(c.Lower, c.Upper)
}

func validateCost(cost float64) error {
	if !finite(cost) {
		return fmt.Errorf("cost is %v", cost)
	}
	return nil
}

func (r Row) validate(columns int) error {
	if len(r.Columns) != len(r.Values) {
		return fmt.Errorf("%d columns but %d values", len(r.Columns), len(r.Values))
	}
	for k, j := range r.Columns {
		if err := checkIndex("column", j, columns); err != nil {
			return err
		}
		if !finite(r.Values[k]) {
			return fmt.Errorf("coefficient of column %d is %v", j, r.Values[k])
		}
	}
	return validateBounds(r.Lower, r.Upper)
}

func validateBounds(lower, upper float64) error {
	switch {
	case math.IsNaN(lower):
		return errors.New("lower bound is NaN")
	case math.IsNaN(upper):
		return errors.New("upper bound is NaN")
	case math.IsInf(lower, 1):
		return errors.New("lower bound is +Inf")
	case math.IsInf(upper, -1):
		return errors.New("upper bound is -Inf")
	case lower > upper:
		return fmt.Errorf("lower bound %v is above upper bound %v", lower, upper)
	}
	return nil
}

func itemError(kind string, index int, name string, err error) error {
	if name != "" {
		return fmt.Errorf("%s %q: %w", kind, name, err)
	}
	return fmt.Errorf("%s %d: %w", kind, index, err)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
