package structure

import (
	"context"
	"fmt"
	"slices"

	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/lp/covering"
)

// A Problem is a set cover, perhaps with its rows laid out as a forest.
type Problem struct {
	covering.Problem
	// Parents, which only [ForkFree] needs, makes each row a node of a forest. It
	// holds an earlier row for each row, or −1 for a root. A node that need not be
	// covered has a demand of 0.
	Parents []int
}

// A Case is a kind of problem that can be solved in polynomial time. None has
// groups, or a demand above 1.
type Case string

// The cases, in the order in which they are tried.
const (
	// ConsecutiveOnes is where each column covers one run of rows, in their given
	// order. It is solved by dynamic programming, in linear time.
	ConsecutiveOnes Case = "consecutive-ones"
	// Bipartite is where no row has more than two columns, and the columns fall
	// into two sides with no row inside either. That is a vertex cover, solved by a
	// maximum flow. A unit grid with sites on vertices and radii in [1, √(5/4))
	// gives it in any dimension, once dominated rows are dropped.
	Bipartite Case = "bipartite"
	// ForkFree is where each column covers a subtree of the forest, and no two have
	// a [Fork]. It is solved by dynamic programming from the leaves.
	ForkFree Case = "fork-free"
)

// Options narrow the attempt. The zero value tries every case.
type Options struct {
	// Only, if set, is the one case to try.
	Only Case
}

// Status is the outcome of an attempt.
type Status string

// The outcomes.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible" // a row has fewer columns than its demand
	Declined   Status = "declined"   // the problem is of none of the cases tried
	Stopped    Status = "stopped"    // the context ended first
)

// A Result is the cheapest cover, if its status is [Optimal].
type Result struct {
	Status Status
	// Case is the one that applied.
	Case Case
	// Columns are the chosen columns, in rising order. None can be spared.
	Columns []int
	Cost    float64
}

// A method marks the columns of a cheapest cover. It returns nil if the problem
// is not of its case, or if ctx ends.
type method struct {
	name  Case
	solve func(context.Context, *Problem) []bool
}

// Solve returns the cheapest cover if the problem is of a solvable [Case].
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	methods := []method{{ConsecutiveOnes, solveIntervals}, {Bipartite, solveBipartite}, {ForkFree, solveSubtrees}}
	methods = slices.DeleteFunc(methods, func(m method) bool { return options.Only != "" && m.name != options.Only })
	if len(methods) == 0 {
		return Result{}, fmt.Errorf("case %q is not %s, %s or %s", options.Only, ConsecutiveOnes, Bipartite, ForkFree)
	}
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	plain := len(problem.Groups) == 0
	for i, row := range problem.Matrix.Rows {
		if len(row) < problem.Demand(i) {
			return Result{Status: Infeasible}, nil
		}
		plain = plain && problem.Demand(i) <= 1
	}
	if !plain {
		return Result{Status: Declined}, nil
	}
	for _, m := range methods {
		if chosen := m.solve(ctx, &problem); chosen != nil {
			return problem.result(m.name, chosen), nil
		}
		if ctx.Err() != nil {
			return Result{Status: Stopped}, nil //nolint:nilerr // the end of the context is an outcome
		}
	}
	return Result{Status: Declined}, nil
}

// Validate returns an error that names the first malformed item, if there is one.
func (p Problem) Validate() error {
	if err := p.Problem.Validate(); err != nil || p.Parents == nil {
		return err
	}
	return validateParents(p.Parents, len(p.Matrix.Rows))
}

// neededRows returns the rows that must be covered.
func (p *Problem) neededRows() [][]int32 {
	if !slices.Contains(p.Demands, 0) {
		return p.Matrix.Rows
	}
	var rows [][]int32
	for i, row := range p.Matrix.Rows {
		if p.Demands[i] > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// result lists the chosen columns, less those of no cost that can be spared.
func (p *Problem) result(name Case, chosen []bool) Result {
	if slices.Contains(p.Costs, 0) {
		dropSpare(p.neededRows(), chosen)
	}
	result := Result{Status: Optimal, Case: name}
	for j, in := range chosen {
		if in {
			result.Columns = append(result.Columns, j)
			result.Cost += p.Cost(j)
		}
	}
	return result
}

func dropSpare(rows [][]int32, chosen []bool) {
	times := make([]int, len(rows))
	for i, row := range rows {
		for _, j := range row {
			if chosen[j] {
				times[i]++
			}
		}
	}
	for j, column := range sets.Transpose(rows, len(chosen)) {
		if chosen[j] && !slices.ContainsFunc(column, func(i int32) bool { return times[i] == 1 }) {
			chosen[j] = false
			for _, i := range column {
				times[i]--
			}
		}
	}
}
