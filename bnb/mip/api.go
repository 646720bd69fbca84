package mip

import (
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/slscover/slscover/lp"
)

// A Problem is a linear program in which the columns marked Integer must take
// whole values.
type Problem = lp.Problem

// Options adjust the search. The zero value proves the optimum. A deadline
// comes through the context.
type Options struct {
	// Gap ends the search once |objective − bound| ≤ Gap × |objective|. It is
	// in [0, 1).
	Gap float64
	// MaxNodes limits the nodes of the search tree. Zero means no limit.
	MaxNodes int
	// Start, if set, has a value for each column. If that is not a solution, its
	// integer columns are rounded and the others solved for. If that fails too,
	// it is ignored.
	Start []float64
	// Priority, if set, has a number for each column. The search branches on a
	// column only when none of a higher priority is fractional.
	Priority []int
	// Cuts, if set, returns rows that every solution must meet. They hold
	// throughout the tree, and are copied.
	//
	// At a fractional point they are optional, and tighten the bound. At an
	// integer point they are lazy rows: the point is accepted only if it violates
	// none of the rows returned. The search may forget a row, so return it
	// whenever it is violated. The relaxation must be bounded without these rows.
	Cuts func(Point) []lp.Row
	// Heuristic, if set, is shown the last point of each node that stays open, and
	// each integer point that Cuts refuses. It returns nil, or a proposal that is
	// treated as Start is.
	Heuristic func(Point) []float64
	// Progress, if set, is called after each better solution, and about once a
	// second in between.
	Progress func(Progress)
}

// A Point meets the problem's rows and bounds.
type Point struct {
	// X has the value of each column. It is valid only during the call, and must
	// not be changed.
	X []float64
	// Integer says that every integer column has an exactly whole value.
	Integer bool
	// Depth is that of the node at hand. The root has 0.
	Depth int
}

// Progress is the state of a running search. The fields are as in [Result].
type Progress struct {
	Objective, Bound float64
	Nodes            int
	Elapsed          time.Duration
}

// A Status says how a search ended.
type Status string

// The statuses.
const (
	// Optimal means that Objective and Bound agree to 1e-9 relative, or to 1e-6
	// for a cone program. Where the objective's terms cancel, they agree to 1e-13
	// of those terms, and near 0 to 1e-12.
	Optimal Status = "optimal"
	// Feasible means that X is a solution, but the context, the gap, the node
	// limit or rounding error ended the search before a proof.
	Feasible Status = "feasible"
	// Stopped is the same with no solution.
	Stopped Status = "stopped"
	// Infeasible means that there is no solution.
	Infeasible Status = "infeasible"
	// Unbounded means that X is a solution and the relaxation has no bound.
	Unbounded Status = "unbounded"
)

// A Result is the best solution found, and how good it is known to be.
type Result struct {
	Status Status
	// X is the solution, or nil. Its integer columns are exactly whole, and it
	// meets each linear row to 1e-7, plus 1e-9 of the row's continuous terms and
	// 1e-14 of the terms whose coefficients are not whole.
	X []float64
	// Objective is the value of X. With no solution it is +Inf in a minimisation
	// and −Inf in a maximisation, and the opposite if the problem is unbounded.
	Objective float64
	// Bound is a value that no solution can beat.
	Bound float64
	// Nodes counts the nodes of the search tree.
	Nodes int
}

func (o Options) validate(columns int) error {
	switch {
	case !(o.Gap >= 0 && o.Gap < 1):
		return fmt.Errorf("gap is %g: it must be at least 0 and below 1", o.Gap)
	case o.MaxNodes < 0:
		return fmt.Errorf("node limit is %d: it must not be negative", o.MaxNodes)
	case o.Priority != nil && len(o.Priority) != columns:
		return fmt.Errorf("%d priorities for %d columns", len(o.Priority), columns)
	case o.Start != nil:
		return validateProposal("the start", o.Start, columns)
	}
	return nil
}

const proposalName = "the proposal of Options.Heuristic"

func validateProposal(what string, x []float64, columns int) error {
	if len(x) != columns {
		return fmt.Errorf("%s has %d values for %d columns", what, len(x), columns)
	}
	for j, v := range x {
		if math.IsNaN(v) || math.IsInf(v, 0) {
			return fmt.Errorf("%s gives column %d the value %v", what, j, v)
		}
	}
	return nil
}

var errUnboundedWithCuts = errors.New("the relaxation is unbounded without the rows of Options.Cuts: give the columns bounds")
