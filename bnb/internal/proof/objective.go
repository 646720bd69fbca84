package proof

import (
	"math"
	"math/big"
	"math/bits"
)

const (
	// mostWhole limits whole costs and multipliers, so that a sum of a few fits in 63 bits.
	mostWhole = 1 << 60
	// fineBits is the size in bits of a bound whose costs have no granularity. Rounding then
	// loses under 1e-10 of it, for thousands of columns or multipliers.
	fineBits = 48
	// boundMargin is the share of a bound that is given up to that rounding.
	boundMargin = 5e-12
)

// precisions are the sizes in bits of the limit at which a leaf is tried. Most need few digits.
var precisions = [...]int{16, 26, fineBits}

// An objective is the assumption that a component's costs, as whole multiples of a unit, add
// up to at most a limit.
type objective struct {
	costs []int64
	limit int64
	unit  *big.Rat // no cost is less than this times its whole one
	place
}

// newObjective returns one that no cover meets if all cost at least floor.
func newObjective(costs []float64, granularity, floor float64) objective {
	o := objective{costs: make([]int64, len(costs))}
	if granularity == 0 {
		_, exponent := math.Frexp(floor)
		exponent = max(exponent-fineBits, -1074)
		for j, cost := range costs {
			o.costs[j] = int64(min(math.Ldexp(cost, -exponent), mostWhole))
		}
		o.limit = int64(math.Ldexp(floor, -exponent)*(1-boundMargin)) - 1
		o.unit = exact(math.Ldexp(1, exponent))
		return o
	}
	// A cost such as 0.3 is not quite three times 0.1, so the unit may be a hair less.
	o.limit = int64(math.Ceil(floor/granularity*(1-boundMargin))) - 1
	o.unit = exact(granularity)
	for j, cost := range costs {
		o.costs[j] = int64(math.Round(cost / granularity))
		if math.FMA(float64(o.costs[j]), granularity, -cost) > 0 {
			if unit := new(big.Rat).Quo(exact(cost), whole(o.costs[j])); unit.Cmp(o.unit) < 0 {
				o.unit = unit
			}
		}
	}
	return o
}

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
func whole(n int64) *big.Rat   { return new(big.Rat).SetInt64(n) }

// A view is an objective times a power of 2, with its costs and its limit rounded down.
type view struct {
	costs []int64
	shift int
	scale float64 // from a true cost to a whole one
	place
}

func (o *objective) view(precision int) view {
	unit, _ := o.unit.Float64()
	v := view{costs: make([]int64, len(o.costs)), shift: precision - bits.Len64(uint64(o.limit+1))}
	v.scale = math.Ldexp(1, v.shift) / unit
	for j, cost := range o.costs {
		v.costs[j] = v.of(cost)
	}
	return v
}

// of returns a whole number of the objective in the view's terms.
func (v *view) of(n int64) int64 {
	switch {
	case v.shift < 0:
		return n >> -v.shift
	case n > mostWhole>>v.shift:
		return mostWhole
	}
	return n << v.shift
}

// refuted returns the greatest limit of the objective that a bound in the view's terms is above.
func (v *view) refuted(bound *big.Int) int64 {
	most := new(big.Int).Set(bound)
	if v.shift < 0 {
		most.Lsh(most, uint(-v.shift))
	}
	most.Sub(most, big.NewInt(1))
	most.Rsh(most, uint(max(v.shift, 0)))
	if !most.IsInt64() {
		return int64(most.Sign()) * mostWhole
	}
	return most.Int64()
}
