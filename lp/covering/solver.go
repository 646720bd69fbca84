package covering

import (
	"context"
	"fmt"
	"math"

	"github.com/slscover/slscover/internal/coverlp"
)

// Options limit one solve. The zero value sets no limit.
type Options struct {
	// Cutoff, if above 0, ends the solve once the bound is above it.
	Cutoff float64
	// MaxPivots, if above 0, is the most pivots to make.
	MaxPivots int
}

// Status is the outcome of a solve.
type Status string

// The outcomes.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible" // proved from the data
	Cutoff     Status = "cutoff"     // the bound is above Options.Cutoff
	Stopped    Status = "stopped"    // by the context, MaxPivots or rounding error
)

// A Result is the state in which a solve ended.
type Result struct {
	Status Status
	// Bound is a proved lower limit on the optimum, whatever the status. It is
	// the optimum to about 1e-9 relative if that is Optimal, and +Inf if Infeasible.
	Bound float64
	// X has the value of each column. It is feasible only if the status is Optimal.
	X []float64
	// Duals has a multiplier of at least 0 for each row.
	Duals []float64
	// ReducedCosts has, for each free column, a proved least rise of the bound:
	// if positive, when the column is chosen, and if negative, when it is left out.
	ReducedCosts []float64
	// Pivots is the number that this solve made.
	Pivots int
}

// Solve solves the linear relaxation of a problem.
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	solver, err := NewSolver(problem)
	if err != nil {
		return Result{}, err
	}
	return solver.Solve(ctx, options)
}

// A Solver solves one relaxation again and again as columns are fixed and freed,
// each time from the last basis. It serves one goroutine.
type Solver struct {
	workspace coverlp.Workspace
	lp        *coverlp.LP
	unit      float64
	lowered   bool // some cost in the LP is cut down to a ceiling
	relaxation
}

// A relaxation is a problem's data. Solvers share it, and only read it.
type relaxation struct {
	costs       []float64
	constraints []coverlp.Row
	rows        int // without the groups
}

// NewSolver returns a solver with every column free. It keeps the problem's rows
// and groups, which must not change while it is in use.
func NewSolver(problem Problem) (*Solver, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	rows := make([]coverlp.Row, 0, len(problem.Matrix.Rows)+len(problem.Groups))
	for i, columns := range problem.Matrix.Rows {
		rows = append(rows, coverlp.Row{Columns: columns, Limit: int32(min(problem.Demand(i), len(columns)+1))})
	}
	for _, group := range problem.Groups {
		rows = append(rows, coverlp.Row{Columns: group, Limit: 1, AtMost: true})
	}
	costs := make([]float64, problem.Matrix.Columns)
	for j := range costs {
		costs[j] = problem.Cost(j)
	}
	s := &Solver{relaxation: relaxation{costs, rows, len(problem.Matrix.Rows)}}
	s.useUnit(coverlp.Needed(costs, rows), math.Inf(1))
	return s, nil
}

// Fix holds a column at 1 if it is chosen, and at 0 if not.
func (s *Solver) Fix(column int, chosen bool) error {
	if chosen {
		return s.set(column, coverlp.One)
	}
	return s.set(column, coverlp.Zero)
}

// Free lets a column range from 0 to 1 again.
func (s *Solver) Free(column int) error { return s.set(column, coverlp.Free) }

func (s *Solver) set(column int, use coverlp.Use) error {
	if s.lp == nil || column < 0 || column >= s.lp.Columns() {
		return fmt.Errorf("column %d is not in the problem", column)
	}
	s.lp.Set(int32(column), use)
	return nil
}

// CopyFrom gives s the problem, fixed columns and basis of another solver. s may
// be a zero Solver. Several goroutines may copy from one solver at once.
func (s *Solver) CopyFrom(other *Solver) {
	s.unit = other.unit
	s.lowered = other.lowered
	s.relaxation = other.relaxation
	if other.lp == nil {
		s.lp = nil
		return
	}
	if s.lp == nil {
		s.lp = s.workspace.Blank()
	}
	s.lp.CopyFrom(other.lp)
}

// Solve goes on from the last basis.
func (s *Solver) Solve(ctx context.Context, options Options) (Result, error) {
	switch {
	case math.IsNaN(options.Cutoff):
		return Result{}, fmt.Errorf("cutoff is %g", options.Cutoff)
	case options.MaxPivots < 0:
		return Result{}, fmt.Errorf("max pivots is %d, less than 0", options.MaxPivots)
	case s.lp == nil:
		return Result{Status: Optimal}, nil
	}
	before := s.workspace.Pivots
	status := s.run(ctx, options)
	result := s.result()
	result.Pivots = int(s.workspace.Pivots - before)
	switch status {
	case coverlp.Optimal:
		result.Status = Optimal
	case coverlp.Infeasible:
		result.Status = Infeasible
		result.Bound = math.Inf(1)
	case coverlp.Cutoff:
		result.Status = Cutoff
	default:
		result.Status = Stopped
	}
	return result, nil
}

// run solves, and again in another unit of cost for as long as that is called for.
func (s *Solver) run(ctx context.Context, options Options) coverlp.Status {
	last := s.workspace.Pivots + int64(min(options.MaxPivots, math.MaxInt32))
	for rescales := 0; ; rescales++ {
		limits := coverlp.Limits{Cutoff: math.Inf(1), Pivots: s.lp.Patience(), Exact: true}
		if options.Cutoff > 0 {
			limits.Cutoff = options.Cutoff / s.unit
		}
		if options.MaxPivots > 0 {
			limits.Pivots = int(last - s.workspace.Pivots)
		}
		status := s.lp.Solve(ctx, limits)
		ended := status == coverlp.Optimal || status == coverlp.Failed || status == coverlp.Paused && options.MaxPivots == 0
		if !ended || rescales == maxRescales || !s.rescale() {
			return status
		}
	}
}

func (s *Solver) result() Result {
	bound, reduced := s.lp.Bound()
	result := Result{Bound: bound * s.unit, X: s.lp.Values(nil), Duals: make([]float64, s.rows), ReducedCosts: make([]float64, len(reduced))}
	for j, d := range reduced {
		result.ReducedCosts[j] = d * s.unit
	}
	rows, duals := s.lp.Tight()
	for q, i := range rows {
		if int(i) < s.rows && duals[q] > 0 {
			result.Duals[i] = duals[q] * s.unit
		}
	}
	return result
}
