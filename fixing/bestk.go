package fixing

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/slscover/slscover/internal/tuning"
	"github.com/slscover/slscover/lp"
)

// Yields solves to the end, for each variable, the subproblem that might fix it at
// 0. It returns for each the variables that its dual fixes at 0, in rising order,
// leaving out those that [ReducedCost] fixes, which get no subproblem either. Zero
// threads means all cores. The end of ctx is an error.
func Yields(ctx context.Context, problem Problem, threads int) ([][]int, error) {
	options := Options{Only: Zero, Independent: true, ToOptimum: true, Threads: threads}
	if err := problem.validate(); err != nil {
		return nil, err
	}
	if err := options.validate(problem.Relaxation); err != nil {
		return nil, err
	}
	root := newWorker(problem, options)
	if _, err := root.solveRoot(ctx); err != nil {
		return nil, err
	}
	yields := make([][]int, len(root.held))
	threads = min(tuning.Threads(threads), len(yields))
	var group errgroup.Group
	for k := range threads {
		w := root.clone()
		w.known = root.known.clone()
		group.Go(func() error { return w.listYields(ctx, yields, k, threads) })
	}
	if err := cmp.Or(group.Wait(), ctx.Err()); err != nil {
		return nil, err
	}
	return yields, nil
}

// listYields fills in every stride-th yield from the first.
func (w *worker) listYields(ctx context.Context, yields [][]int, first, stride int) error {
	for j := first; j < len(yields) && ctx.Err() == nil; j += stride {
		if w.known.values[j] != Free {
			continue
		}
		s, err := w.probe(ctx, literal{j, Zero})
		if err != nil {
			return err
		}
		bound := s.released(literal{j, Zero})
		for i, known := range w.known.values {
			if i == j && s.Bound > w.limit || i != j && known == Free && s.ReducedCosts != nil && ByReducedCost(bound, s.ReducedCosts[i], w.limit) == Zero {
				yields[j] = append(yields[j], i)
			}
		}
	}
	return nil
}

// BestK returns the integer program that finds the most variables that any k
// subproblems fix, given their [Yields]. It is the yardstick for an [Order].
// With n yields, column j is x[j], whether to solve subproblem j, and column n + i
// is y[i], whether variable i is fixed:
//
//	maximise Σ y[i]  such that  Σ x[j] ≤ k,  y[i] ≤ Σ x[j] over the j that yield i.
//
// Package bnb/mip solves it.
func BestK(yields [][]int, k int) (lp.Problem, error) {
	if k < 0 {
		return lp.Problem{}, fmt.Errorf("k is %d, less than 0", k)
	}
	n := len(yields)
	p := lp.Problem{Name: "best-k", Maximize: true, Columns: make([]lp.Column, 2*n)}
	all := make([]int, n)
	for j := range n {
		all[j] = j
		p.Columns[j] = lp.Column{Name: fmt.Sprint("x", j), Upper: 1, Integer: true}
		p.Columns[n+j] = lp.Column{Name: fmt.Sprint("y", j), Cost: 1, Upper: 1, Integer: true}
		p.AddRow(fmt.Sprint("fixed", j), 0, math.Inf(1), []int{n + j}, []float64{-1})
	}
	for j, yield := range yields {
		for _, i := range yield {
			if i < 0 || i >= n {
				return lp.Problem{}, fmt.Errorf("yield %d: variable %d is not among the %d", j, i, n)
			}
			row := &p.Rows[i]
			row.Columns = append(row.Columns, j)
			row.Values = append(row.Values, 1)
		}
	}
	p.AddRow("budget", math.Inf(-1), float64(k), all, slices.Repeat([]float64{1}, n))
	return p, nil
}
