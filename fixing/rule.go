package fixing

// A Value is what is known of a 0/1 variable.
type Value int8

// The values. The zero Value is Free.
const (
	Free Value = iota // either is possible
	Zero
	One
)

// ByReducedCost is reduced-cost fixing. Given a dual solution's lower bound and
// its reduced cost d for a variable, it returns the value that the variable has
// in every solution that costs at most limit:
//
//	Zero if bound + d > limit,   One if bound − d > limit,   else Free.
//
// The comparisons are strict, so solutions that tie with the limit are kept. It
// applies no tolerance: rounding must be allowed for in bound or limit.
func ByReducedCost(bound, reducedCost, limit float64) Value {
	switch {
	case reducedCost > 0 && bound+reducedCost > limit:
		return Zero
	case reducedCost < 0 && bound-reducedCost > limit:
		return One
	}
	return Free
}
