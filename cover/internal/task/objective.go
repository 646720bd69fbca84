package task

import "math"

const (
	// CostTolerance is the relative difference at which two costs or weights count as equal.
	CostTolerance = 1e-9
	// LimitTolerance is the part of that which a search may use of a budget or a share. The rest is
	// for the rounding of the audit's own sums.
	LimitTolerance = 0.99 * CostTolerance
)

// A Goal is what is sought.
type Goal uint8

// The goals.
const (
	LeastCost   Goal = iota // that covers everything
	MostWeight              // within a budget
	CheapShare              // the least cost that covers a share of the weight
	LeastRadius             // the least factor on the radii at which a budget covers everything
)

// An Objective is a goal with its limit.
type Objective struct {
	Goal          Goal
	Budget, Share float64
}

// IsPartial reports whether a plan may leave out what the candidates could cover.
func (o Objective) IsPartial() bool { return o.Goal == MostWeight || o.Goal == CheapShare }

// HasBudget reports whether a plan's cost is limited, rather than sought.
func (o Objective) HasBudget() bool { return o.Goal == MostWeight || o.Goal == LeastRadius }

// Spendable returns the most that a search may spend of the budget.
func (o Objective) Spendable() float64 { return min(o.Budget*(1+LimitTolerance), math.MaxFloat64) }
