package fixing

import (
	"errors"
	"fmt"
	"math"
)

// A Problem is a relaxation, and the cost up to which solutions must be kept.
type Problem struct {
	// Relaxation is cloned, and so left unchanged.
	Relaxation Relaxation
	// UpperBound is usually the cost of a known solution. It is raised by 1e-7 of
	// itself, so an optimum that was rounded to eight digits will do.
	UpperBound float64
}

// boundSlack is that share of the upper bound.
const boundSlack = 1e-7

// limit returns the cost above which a solution may be lost. It is finite, so
// that the bound of an infeasible subproblem passes it.
func (p Problem) limit() float64 {
	return min(p.UpperBound+boundSlack*math.Abs(p.UpperBound), math.MaxFloat64)
}

// Options tune strong fixing. The zero value tries both values of every variable,
// on all cores. A deadline comes through the context.
type Options struct {
	// Variables, unless nil, are the only ones to get subproblems. Their duals may
	// still fix others.
	Variables []int
	// Only, if Zero or One, leaves out the subproblems that would fix a variable at
	// the other value.
	Only Value
	// Budget, if above 0, is the most subproblems to solve.
	Budget int
	// Order chooses the next subproblem. Empty means [BestZ].
	Order Order
	// Independent keeps fixed variables free in later subproblems, so that a full
	// run fixes the same set in any order. Otherwise they are held, which fixes that
	// set and often more.
	Independent bool
	// ToOptimum solves each subproblem to the end, though its bound has passed the
	// upper bound. Each then takes longer, and its dual fixes more.
	ToOptimum bool
	// Threads is the number of cores to use. Zero means all. Each follows the order
	// within its own share of the variables. Without a deadline, the same number
	// gives the same result.
	Threads int
}

// An Order is a rule for choosing the next subproblem.
type Order string

// The orders.
const (
	// BestZ takes the variable that the last dual came nearest to fixing.
	BestZ Order = "best-z"
	// Jaccard starts at the first of Options.Variables, and goes on to the one whose
	// column is most like the last: the rows of both over the rows of either. The
	// relaxation must have a method Support(j int) []int32, which lists the rows of
	// variable j.
	Jaccard Order = "jaccard"
)

// Status says how fixing ended.
type Status string

// The outcomes.
const (
	Complete   Status = "complete"
	Stopped    Status = "stopped"    // by the budget or the context; what is fixed still holds
	Infeasible Status = "infeasible" // no solution costs as little as the upper bound
)

// A Result is what was fixed.
type Result struct {
	Status Status
	// Values has the value of each variable in every solution within the upper
	// bound, or Free. All are Free if the status is Infeasible.
	Values []Value
	// Bound is that of the relaxation with nothing held.
	Bound float64
	// Subproblems is the number solved.
	Subproblems int
}

func (p Problem) validate() error {
	if p.Relaxation == nil {
		return errors.New("the relaxation is nil")
	}
	if !(p.UpperBound > math.Inf(-1)) {
		return fmt.Errorf("the upper bound is %g", p.UpperBound)
	}
	return nil
}

func (o Options) validate(r Relaxation) error {
	for _, j := range o.Variables {
		if j < 0 || j >= r.Variables() {
			return fmt.Errorf("variable %d is not among the relaxation's %d", j, r.Variables())
		}
	}
	_, supported := r.(supporter)
	switch {
	case o.Only != Free && o.Only != Zero && o.Only != One:
		return fmt.Errorf("only is %d, not Free, Zero or One", o.Only)
	case o.Budget < 0:
		return fmt.Errorf("budget is %d, less than 0", o.Budget)
	case o.Threads < 0:
		return fmt.Errorf("threads is %d, less than 0", o.Threads)
	case o.Order != "" && o.Order != BestZ && o.Order != Jaccard:
		return fmt.Errorf("order %q is not %s or %s", o.Order, BestZ, Jaccard)
	case o.Order == Jaccard && !supported:
		return fmt.Errorf("order %s needs a relaxation with a Support method", Jaccard)
	}
	return nil
}
