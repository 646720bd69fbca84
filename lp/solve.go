package lp

import (
	"context"
	"math"

	"github.com/slscover/slscover/internal/simplex"
)

// Solve solves the problem. It leaves it unchanged, and is safe to call
// concurrently. An error means bad input; every other outcome is a [Status].
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	s := Solver{problem: problem}
	return s.Solve(ctx, options)
}

// Solve solves the problem as it now stands. After [Stopped], another call
// goes on where this one ended.
func (s *Solver) Solve(ctx context.Context, options Options) (Result, error) {
	p := &s.problem
	if err := options.validate(len(p.Columns), len(p.Rows)); err != nil {
		return Result{}, err
	}
	if s.engine == nil {
		s.engine = p.newEngine()
		s.engine.Scale(ctx)
	}
	result := p.run(ctx, s.engine, options)
	if result.Status == Stalled {
		result = s.retry(ctx, options, result)
	}
	if p.isSmall() && p.isInDoubt(result, options) {
		result = s.settle(ctx, result)
	}
	if result.Status == Optimal && options.Cutoff != nil && p.sense()*(result.Objective-*options.Cutoff) > 0 {
		result.Status = Cutoff
	}
	return result, nil
}

// retry follows a stalled solve with other scalings, under which rounding and
// the tolerances fall differently: none, from the same basis, and then one
// made for the data as they now are, from the start.
func (s *Solver) retry(ctx context.Context, options Options, result Result) Result {
	limit := options.MaxIterations
	for _, afresh := range []bool{false, true} {
		spent := result.Iterations
		if limit > 0 {
			options.MaxIterations = limit - spent
			if options.MaxIterations <= 0 {
				result.Status = Stopped
				break
			}
		}
		s.engine = s.problem.newEngine()
		options.Basis = result.Basis
		if afresh {
			s.engine.Scale(ctx)
			options.Basis = Basis{}
		}
		result = s.problem.run(ctx, s.engine, options)
		result.Iterations += spent
		if result.Status != Stalled {
			break
		}
	}
	return result
}

// sense returns the factor that turns the objective into one to minimise.
func (p *Problem) sense() float64 {
	if p.Maximize {
		return -1
	}
	return 1
}

func (p *Problem) newEngine() *simplex.Engine {
	n := len(p.Columns)
	cost, lower, upper := make([]float64, n), make([]float64, n), make([]float64, n)
	for j, c := range p.Columns {
		cost[j] = p.sense() * c.Cost
		lower[j] = c.Lower
		upper[j] = c.Upper
	}
	e := simplex.New(cost, lower, upper)
	for _, row := range p.Rows {
		e.AddTerms(row.Columns, row.Values, row.Lower, row.Upper)
	}
	return e
}

var statusOf = map[simplex.Status]Status{
	simplex.Optimal: Optimal, simplex.Infeasible: Infeasible, simplex.Unbounded: Unbounded, simplex.Cutoff: Cutoff,
	simplex.IterationLimit: Stopped, simplex.Stopped: Stopped, simplex.Stalled: Stalled,
}

// run solves with the engine, and holds its verdict to the untouched data.
func (p *Problem) run(ctx context.Context, e *simplex.Engine, options Options) Result {
	if len(options.Basis.Columns)+len(options.Basis.Rows) > 0 {
		e.SetBasis(options.Basis.states(len(p.Columns)), nil)
	}
	limits := simplex.Limits{Iterations: options.MaxIterations}
	if options.Cutoff != nil {
		limits.HasCutoff = true
		limits.Cutoff = p.sense() * (*options.Cutoff - p.Constant)
	}
	before := e.Iterations()
	r := Result{Status: statusOf[e.Solve(ctx, limits)]}
	r.Iterations = int(e.Iterations() - before)
	r.Basis = basisFrom(e.Basis(nil), e.Columns())
	r.X = e.Values(nil)
	r.Duals = e.Duals(nil)
	if !p.derive(&r) {
		r.Status = Stalled
	}
	p.attachRay(&r, e.Ray())
	if r.Ray != nil && !p.rayHolds(r, rayTolerance, leastMargin) {
		p.withdraw(&r)
	}
	return r
}

// withdraw takes back a verdict.
func (p *Problem) withdraw(r *Result) {
	r.Status = Stalled
	r.Ray = nil
	r.Objective, _ = p.objective(r.X)
}

// attachRay completes a result whose status calls for a ray.
func (p *Problem) attachRay(r *Result, ray []float64) {
	switch r.Status {
	case Infeasible:
		r.Objective = p.sense() * math.Inf(1)
		r.Ray = normalized(ray)
	case Unbounded:
		r.Objective = p.sense() * math.Inf(-1)
		r.Ray = normalized(ray)
	}
}

// states lists the basis as the engine takes it, for a problem of n columns.
func (b Basis) states(n int) []simplex.State {
	states := make([]simplex.State, n+len(b.Rows))
	for j := range n {
		states[j] = simplex.AtLower
		if j < len(b.Columns) {
			states[j] = simplex.State(b.Columns[j])
		}
	}
	for i, s := range b.Rows {
		states[n+i] = simplex.State(s)
	}
	return states
}

// basisFrom is the inverse of [Basis.states].
func basisFrom(all []simplex.State, n int) Basis {
	states := make([]State, len(all))
	for j, s := range all {
		states[j] = State(s)
	}
	return Basis{Columns: states[:n:n], Rows: states[n:]}
}

func normalized(ray []float64) []float64 {
	largest := 0.0
	for _, v := range ray {
		largest = max(largest, math.Abs(v))
	}
	unit := make([]float64, len(ray))
	for k, v := range ray {
		unit[k] = positiveZero(v / largest)
	}
	return unit
}

// positiveZero turns −0, which would print as such, into 0.
func positiveZero(x float64) float64 { return x + 0 }
