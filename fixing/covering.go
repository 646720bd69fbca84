package fixing

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/slscover/slscover/internal/restrict"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/lp/covering"
)

// FromCovering returns the linear relaxation of a set cover, whose variable j is
// column j. The problem must not change while the relaxation is in use.
func FromCovering(problem covering.Problem) (Relaxation, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	m := problem.Matrix
	r := &setCover{whole: restrict.Whole(m.Columns, m.Rows, problem.Groups, problem.Cost, problem.Demand), last: make([]Value, m.Columns),
		supports: sync.OnceValue(func() [][]int32 { return sets.Transpose(m.Rows, m.Columns) })}
	return r, r.load(r.whole)
}

// A setCover solves only the part of its problem that lasting zeros leave.
type setCover struct {
	whole, part restrict.Part
	supports    func() [][]int32
	solver      *covering.Solver // of the part
	set         []Value          // what the solver holds, by the part's columns
	last        []Value          // what the last solve held
}

// shrinkShare is the share of the part's columns that must stay at 0 for a smaller
// part to repay its cold start.
const shrinkShare = 0.15

func (r *setCover) Variables() int        { return len(r.last) }
func (r *setCover) Support(j int) []int32 { return r.supports()[j] }

func (r *setCover) Clone() Relaxation {
	clone := *r
	clone.solver = new(covering.Solver)
	clone.set = slices.Clone(r.set)
	clone.last = slices.Clone(r.last)
	clone.solver.CopyFrom(r.solver)
	return &clone
}

func (r *setCover) load(part restrict.Part) (err error) {
	r.part = part
	r.set = make([]Value, len(part.Columns))
	matrix := covering.Matrix{Columns: len(part.Columns), Rows: part.Rows}
	r.solver, err = covering.NewSolver(covering.Problem{Matrix: matrix, Costs: part.Costs, Demands: part.Demands, Groups: part.Groups})
	return err
}

func (r *setCover) Solve(ctx context.Context, held []Value, limit float64) (Solution, error) {
	if len(held) != len(r.last) {
		return Solution{}, fmt.Errorf("%d values for %d variables", len(held), len(r.last))
	}
	if err := r.resize(ctx, held); err != nil {
		return Solution{}, err
	}
	copy(r.last, held)
	for k, j := range r.part.Columns {
		if err := r.hold(k, held[j]); err != nil {
			return Solution{}, err
		}
	}
	var options covering.Options
	if limit < math.MaxFloat64 {
		options.Cutoff = limit
	}
	result, err := r.solver.Solve(ctx, options)
	if err != nil {
		return Solution{}, err
	}
	s := Solution{Bound: result.Bound, ReducedCosts: r.spread(result.ReducedCosts, math.NaN())}
	if result.Status == covering.Optimal {
		s.X = r.spread(result.X, 0)
	}
	return s, nil
}

// resize makes a new part if many of its columns are held at 0 for a second solve
// running, or if a column outside it no longer is.
func (r *setCover) resize(ctx context.Context, held []Value) error {
	lasting := func(j int) bool { return held[j] == Zero && r.last[j] == Zero }
	inside, idle, freed := r.part.Columns, 0, false
	for j := range held {
		if len(inside) == 0 || inside[0] != j {
			freed = freed || held[j] != Zero
			continue
		}
		inside = inside[1:]
		if lasting(j) {
			idle++
		}
	}
	if !freed && float64(idle) <= shrinkShare*float64(len(r.part.Columns)) {
		return nil
	}
	return r.load(r.whole.Without(ctx, lasting, func(int) bool { return false }))
}

func (r *setCover) hold(k int, value Value) error {
	if r.set[k] == value {
		return nil
	}
	r.set[k] = value
	if value == Free {
		return r.solver.Free(k)
	}
	return r.solver.Fix(k, value == One)
}

// spread lays the part's values out over all the columns.
func (r *setCover) spread(values []float64, outside float64) []float64 {
	all := slices.Repeat([]float64{outside}, len(r.last))
	for k, value := range values {
		all[r.part.Columns[k]] = value
	}
	return all
}
