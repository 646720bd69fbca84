package bnb

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
)

// A Partial is a set cover whose rows need not all be met. It asks for the most weight
// within a budget, which is maximal covering, or for the least cost of a given weight.
//
// A budget holds up to 1e-12 of itself, and a need up to 5e-12 of itself.
type Partial struct {
	Problem
	// Weights has a weight of at least 0 for each item. +Inf says that it must be met.
	Weights []float64
	// Items, if set, gives each row its item, which is met if all its rows are. Nil
	// makes each row an item of its own.
	Items []int
	// Budget, if set, is the most that the columns may cost.
	Budget *float64
	// Need is the weight to meet, if there is no budget.
	Need float64
}

// A PartialResult is a [Result] with the weight of the items that it meets.
//
// Under a budget the status and [Options.Gap] are about that weight, and Bound is 0.
// A [Progress] then has the weight as its Cost, and the upper limit on it as its Bound.
type PartialResult struct {
	Result
	// Weight leaves out the items that must be met.
	Weight float64
	// WeightBound is a proved upper limit on the weight within the budget, if there is one.
	WeightBound float64
}

// limitTolerance is the share by which a limit is stretched, so that a cover which just
// meets it does so in spite of rounding.
const limitTolerance = 1e-12

// needTolerance is the share of a need by which a cover may fall short of it. The search
// counts the weight that is lost, so it stretches a need by limitTolerance of all the weight.
// That is within this share unless the need is a small part of the weight.
const needTolerance = 5 * limitTolerance

// SolvePartial is [Solve] for a partial cover. A starting cover need only meet the
// items that must be met. It is extended greedily, or ignored if it costs too much.
func SolvePartial(ctx context.Context, problem Partial, options Options) (PartialResult, error) {
	return solvePartial(ctx, problem, options, (*coverlp.LP).Solve, methods)
}

func solvePartial(ctx context.Context, problem Partial, options Options, solveLP turn.LPSolver, methods func(*instance.Instance) []job.Method) (PartialResult, error) {
	if err := errors.Join(options.validate(), problem.validate()); err != nil {
		return PartialResult{}, err
	}
	if problem.Budget != nil && options.Target != nil {
		return PartialResult{}, errors.New("a target is a cost to reach, and does not go with a budget")
	}
	search := func(p Partial, options Options) (PartialResult, error) {
		return newScheduler(ctx, options, solveLP, methods).searchPartial(p)
	}
	if problem.Budget != nil {
		return spendBudget(problem, options, search)
	}
	return meetNeed(problem, options, search)
}

// A partialSearch is one search of a valid problem.
type partialSearch func(Partial, Options) (PartialResult, error)

func (s *scheduler) searchPartial(problem Partial) (PartialResult, error) {
	in := problem.instance()
	found, err := s.find(in)
	if err != nil {
		return PartialResult{}, err
	}
	result, err := found.result()
	if err != nil || !found.hasCover() {
		return PartialResult{Result: result}, err
	}

	r := PartialResult{Result: result, Weight: in.Met(result.Columns)}
	if in.Budgeted { // the search's bound is about the loss, and says nothing of the cost
		gap := found.value - found.bound
		r.Bound = 0
		r.Status = Feasible
		r.WeightBound = r.Weight + gap
		if gap <= optimalGap*r.WeightBound {
			r.Status = Optimal
		}
	}
	return r, nil
}

// spendBudget returns the most weight within the problem's budget.
func spendBudget(problem Partial, options Options, search partialSearch) (PartialResult, error) {
	r, err := search(problem, options)
	if err != nil || r.Status != Feasible || r.WeightBound-r.Weight > weightNoise*problem.worth() {
		return r, err
	}
	lighter, differs := problem.withoutItemsAbove(r.WeightBound)
	if !differs {
		return r, nil
	}
	options.Start = r.Columns
	again, err := spendBudget(lighter, options, search)
	again.Nodes += r.Nodes
	again.WeightBound = min(again.WeightBound, r.WeightBound)
	return again, err
}

// meetNeed returns the least cost of the problem's need. If the cover found falls short of a
// small need by the rounding of all the weight, it asks for that much more. Only the first
// bound then holds for the problem.
func meetNeed(problem Partial, options Options, search partialSearch) (PartialResult, error) {
	capped := problem.withNeed(problem.Need)
	r, err := search(capped, options)
	if err == nil && r.hasCover() && r.Weight < problem.Need*(1-needTolerance) {
		first := r
		options.Start = first.Columns
		r, err = search(problem.withNeed(problem.Need+2*limitTolerance*capped.worth()), options)
		r.Bound = first.Bound
		r.Nodes += first.Nodes
		if r.Status == Infeasible {
			r.Status = Stopped
		} else if r.hasCover() {
			r.settle()
		}
	}
	if r.hasCover() && !slices.Equal(capped.Weights, problem.Weights) {
		r.Weight = problem.instance().Met(r.Columns)
	}
	return r, err
}

// withNeed returns the problem with another need, and no item heavier than that. Such an item
// meets the need alone either way, and the need is then not lost in the rounding of its weight.
func (p *Partial) withNeed(need float64) Partial {
	capped, _ := p.withHeavyItemsAt(need, need)
	capped.Need = need
	return capped
}

// withHeavyItemsAt returns the problem with a new weight on each item that weighs more than
// the limit and need not be met, and whether there are any. It copies the weights only then.
func (p *Partial) withHeavyItemsAt(limit, newWeight float64) (changed Partial, differs bool) {
	changed = *p
	for item, weight := range p.Weights {
		if weight <= limit || math.IsInf(weight, 1) {
			continue
		}
		if !differs {
			changed.Weights = slices.Clone(p.Weights)
			differs = true
		}
		changed.Weights[item] = newWeight
	}
	return changed, differs
}

// worth returns the weight of the items that need not be met.
func (p *Partial) worth() (sum float64) {
	for _, weight := range p.Weights {
		if !math.IsInf(weight, 1) {
			sum += weight
		}
	}
	return sum
}

// weightNoise is the share of the total weight below which a search sees no gain. Where the
// optimum is tiny beside that total, it runs again without the items that it has ruled out.
const weightNoise = 1e-14

// withoutItemsAbove returns the problem with no weight on the items that weigh more than
// any cover meets, and whether there are any.
func (p *Partial) withoutItemsAbove(most float64) (lighter Partial, differs bool) {
	return p.withHeavyItemsAt(2*most, 0)
}

func (p *Partial) validate() error {
	if err := p.Validate(); err != nil {
		return err
	}
	rows := len(p.Matrix.Rows)
	switch {
	case p.Items == nil && len(p.Weights) != rows:
		return fmt.Errorf("%d weights for %d rows", len(p.Weights), rows)
	case p.Items != nil && len(p.Items) != rows:
		return fmt.Errorf("%d items for %d rows", len(p.Items), rows)
	case p.Budget != nil && !(*p.Budget >= 0 && *p.Budget < math.Inf(1)):
		return fmt.Errorf("the budget is %g, not a finite number of at least 0", *p.Budget)
	case !(p.Need >= 0 && p.Need < math.Inf(1)):
		return fmt.Errorf("the need is %g, not a finite number of at least 0", p.Need)
	case p.Budget != nil && p.Need > 0:
		return errors.New("give a budget or a need, but not both")
	}
	for i, item := range p.Items {
		if item < 0 || item >= len(p.Weights) {
			return fmt.Errorf("row %d: item %d is not among the %d that have weights", i, item, len(p.Weights))
		}
	}
	total := 0.0
	for item, weight := range p.Weights {
		if !(weight >= 0) {
			return fmt.Errorf("item %d: weight is %g, not a number of at least 0", item, weight)
		}
		if !math.IsInf(weight, 1) {
			total += weight
		}
		if total > math.MaxFloat64/4 {
			return fmt.Errorf("item %d: the sum of the weights overflows", item)
		}
	}
	return nil
}

// instance returns the search's form of a valid problem, without the items of no weight.
func (p *Partial) instance() *instance.Instance {
	items := slices.Grow([]int32(nil), len(p.Matrix.Rows))
	counted := p.Problem
	counted.Demands = make([]int, len(p.Matrix.Rows))
	for i := range p.Matrix.Rows {
		item := i
		if p.Items != nil {
			item = p.Items[i]
		}
		if p.Weights[item] == 0 || p.Demand(i) == 0 {
			continue
		}
		counted.Demands[i] = p.Demand(i)
		if math.IsInf(p.Weights[item], 1) {
			item = instance.None
		}
		items = append(items, int32(item))
	}
	in := instance.New(counted)
	in.Items = items
	in.Weights = make([]float64, len(p.Weights))
	for item, weight := range p.Weights {
		if !math.IsInf(weight, 1) {
			in.Weights[item] = weight
			in.Worth += weight
		}
	}
	in.Budgeted = p.Budget != nil
	if !in.Budgeted {
		in.Limit = in.Worth - p.Need + limitTolerance*in.Worth
		return in
	}
	in.Limit = *p.Budget * (1 + limitTolerance)
	if step := in.Granularity(); step > 0 {
		in.Limit = min(in.Limit, math.Floor(in.Limit/step*(1+limitTolerance))*step*(1+limitTolerance))
	}
	return in
}
