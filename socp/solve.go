package socp

import (
	"context"
	"errors"
	"math"
	"time"

	"gonum.org/v1/gonum/floats"
)

// Solve minimises the problem's cost. It leaves the problem unchanged, and is
// safe to call concurrently.
//
// An error means bad input, or a problem too large to factorise. Every other
// outcome is a [Status], and the end of the context gives [Stopped].
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	options, err := options.withDefaults()
	if err != nil {
		return Result{}, err
	}
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	r := run{options: options, began: time.Now()}
	result, err := r.solve(ctx, problem)
	if err != nil || result.Status != Unbounded {
		return result, err
	}
	return r.confirmUnbounded(ctx, problem, result)
}

// A run counts the iterations and time of one call of Solve.
type run struct {
	options    Options
	began      time.Time
	iterations int
}

// solve tries the problem without its far rows first.
func (r *run) solve(ctx context.Context, problem Problem) (Result, error) {
	horizon := problem.horizon()
	result, err := r.solveWithin(ctx, problem, horizon)
	switch {
	case err != nil || math.IsInf(horizon, 1) || result.Status == Infeasible:
		return result, err
	case result.Status == Stalled:
	case result.Status == Unbounded:
		if problem.holdsBeyond(horizon, result.Ray, 0) {
			return result, nil
		}
	case problem.holdsBeyond(horizon, result.X, 1):
		return result, nil
	}
	return r.solveWithin(ctx, problem, math.Inf(1))
}

func (r *run) solveWithin(ctx context.Context, problem Problem, horizon float64) (Result, error) {
	p := newStandard(problem, horizon)
	if p.contradiction.y != nil {
		return p.refute(problem), nil
	}
	best := newRecord(p, r.options.Tolerance)
	err := r.iterate(ctx, p, best)
	interrupted := errors.Is(err, errIterationLimit) || err != nil && errors.Is(err, ctx.Err())
	if err != nil && !interrupted && !errors.Is(err, errStalled) {
		return Result{}, err
	}
	result := p.result(problem, best, best.conclude(interrupted))
	result.Iterations = r.iterations
	return result, nil
}

var errIterationLimit = errors.New("iteration limit")

func (r *run) iterate(ctx context.Context, p *standard, best *record) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	e, err := newEmbedding(ctx, p)
	if err != nil {
		return err
	}
	for {
		e.updateResiduals()
		a := e.accuracy()
		r.report(e, a)
		if best.observe(&e.point, a) || e.certify(best) {
			return nil
		}
		if r.iterations >= r.options.MaxIterations {
			return errIterationLimit
		}
		if err := e.advance(ctx); err != nil {
			return err
		}
		r.iterations++
	}
}

func (r *run) report(e *embedding, a accuracy) {
	if r.options.Progress == nil {
		return
	}
	r.options.Progress(Progress{
		Iterations:    r.iterations,
		Objective:     dot(e.c, e.x) / (e.tau * e.cost),
		DualObjective: -dot(e.b, e.z) / (e.tau * e.cost),
		Residual:      a.residual,
		Elapsed:       time.Since(r.began),
	})
}

// confirmUnbounded looks for a feasible point, since an infeasible problem can
// have an improving ray too.
func (r *run) confirmUnbounded(ctx context.Context, problem Problem, ray Result) (Result, error) {
	found, err := r.solve(ctx, Problem{Cost: make([]float64, len(problem.Cost)), Constraints: problem.Constraints})
	switch {
	case err != nil || found.Status == Infeasible:
		return found, err
	case found.Status == Optimal || found.Status == Inaccurate:
		ray.X = found.X
		ray.Iterations = found.Iterations
		ray.Residual = max(ray.Residual, found.Residual)
		return ray, nil
	}
	found.Objective = dot(problem.Cost, found.X)
	found.Residual = math.Inf(1)
	return found, nil
}

// result undoes the scaling and sorting of the best iterate.
func (s *standard) result(problem Problem, best *record, status Status) Result {
	result := Result{Status: status, Residual: best.residual}
	floats.Mul(best.x, s.column)
	switch status {
	case Infeasible:
		result.Dual = s.multipliers(problem, best.z, -dot(s.b, best.z))
		result.Objective, result.DualObjective = math.Inf(1), math.Inf(1)
	case Unbounded:
		floats.Scale(-1/dot(problem.Cost, best.x), best.x)
		result.Ray = best.x
		result.Objective, result.DualObjective = math.Inf(-1), math.Inf(-1)
	default:
		if s.costless {
			clear(best.z)
		}
		if s.homogeneous {
			clear(best.x)
		}
		floats.Scale(1/best.tau, best.x)
		result.X = best.x
		result.Dual = s.multipliers(problem, best.z, best.tau*s.cost)
		result.Objective = dot(problem.Cost, best.x)
		result.DualObjective = 0 - dot(s.b, best.z)/(best.tau*s.cost)
	}
	return result
}

// multipliers returns z/divisor, by the constraints and in the units of the problem.
func (s *standard) multipliers(problem Problem, z []float64, divisor float64) [][]float64 {
	y := make(arena, s.given)
	for i, place := range s.source {
		y[place] = z[i] * s.row[i] / divisor
	}
	return problem.split(y)
}

// split shares one number for each row out among the constraints.
func (p *Problem) split(y arena) [][]float64 {
	dual := make([][]float64, len(p.Constraints))
	for k, c := range p.Constraints {
		dual[k] = y.take(len(c.Rows))
	}
	return dual
}
