package mps

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// parseBound reads a line of BOUNDS: a type, a set, a column and a value. The
// set may have no name, and some types need no value.
func (p *parser) parseBound(fields []string) error {
	if len(fields) < 2 || len(fields) > 4 {
		return fmt.Errorf("expected a bound's type, set, column and value, but found %d fields", len(fields))
	}

	kind := strings.ToUpper(fields[0])
	fields = fields[1:]
	valued := len(fields) == 3
	switch kind {
	case "UP", "LO", "FX", "UI", "LI":
		valued = true
		if len(fields) == 1 {
			return fmt.Errorf("bound %s has no value", kind)
		}
	case "FR", "MI", "PL", "BV":
		if len(fields) == 2 {
			_, isColumn := p.columns[fields[1]]
			valued = !isColumn && isNumber(fields[1])
		}
	case "SC", "SI":
		return errors.New("a semi-continuous bound is more than a linear program can hold")
	default:
		return fmt.Errorf("%.40q is not a type of bound", kind)
	}

	value := 0.0
	if valued {
		last := len(fields) - 1
		var err error
		value, err = parseNumber(fields[last])
		if err != nil {
			return fmt.Errorf("bound %s: %w", kind, err)
		}
		fields = fields[:last]
	}

	name := fields[len(fields)-1]
	j, ok := p.columns[name]
	if !ok {
		return fmt.Errorf("column %q is not in COLUMNS", name)
	}
	set := ""
	if len(fields) > 1 {
		set = fields[0]
	}
	if p.bounds.counts(set, p.text) {
		p.setBound(p.columnData.At(int(j)), kind, asBound(value))
	}
	return nil
}

func (p *parser) setBound(c *columnData, kind string, value float64) {
	c.line = int32(p.line)
	c.Integer = c.Integer || kind == "UI" || kind == "LI" || kind == "BV"
	switch kind {
	case "UP", "UI":
		c.Upper = value
		if value < 0 && !c.lowerGiven {
			c.Lower = math.Inf(-1)
		}
		return
	case "PL":
		c.Upper = math.Inf(1)
		return
	case "LO", "LI":
		c.Lower = value
	case "MI":
		c.Lower = math.Inf(-1)
	case "FX":
		c.Lower, c.Upper = value, value
	case "FR":
		c.Lower, c.Upper = math.Inf(-1), math.Inf(1)
	case "BV":
		c.Lower, c.Upper = 0, 1
	}
	c.lowerGiven = true
}

// asBound returns x, or an infinity for the huge numbers that stand for one.
func asBound(x float64) float64 {
	const infinite = 1e20
	if math.Abs(x) >= infinite {
		return math.Copysign(math.Inf(1), x)
	}
	return x
}
