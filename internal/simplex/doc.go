// Package simplex is an incremental engine for the bounded simplex method:
//
//	minimise cᵀx  subject to  A·x − r = 0,  l ≤ x ≤ u,  L ≤ r ≤ U.
//
// Variable j < n is column j, and variable n+i is r[i], the activity of row i.
// The reduced costs are d = c − Aᵀy, and that of r[i] is the row's dual y[i].
// So either is at least 0 at a lower bound, and at most 0 at an upper one.
//
// The engine trusts its caller: indices are in range, a row names no column
// twice, nothing is NaN and no bounds are crossed. It is deterministic, serves
// one goroutine, and allocates only while its buffers grow. Every number that
// goes in or comes out is in the caller's units, however the engine scales.
//
// The methods are dual steepest edge (Forrest and Goldfarb, 1992), Devex pricing and
// the two-pass ratio test (Harris, 1973), and bound flipping (see Koberstein, 2005).
//
// # Use
//
//	e := simplex.New(cost, lower, upper)
//	e.AddRow(columns, nil, 1, math.Inf(1)) // nil values are ones
//	e.Scale(ctx)                           // optional, before the first solve
//	status := e.Solve(ctx, simplex.Limits{})
//	x = e.Values(x)
//	y = e.Duals(y)
//
// Then change bounds, costs or rows in any order, and solve again. Each call
// goes on from the basis, factors and weights that the last one left, after
// O(n + m) work. Values, Duals and Objective can be read after any status, and
// before the next change.
//
// # Two ways to solve
//
// [Engine.Dual] is for the nodes of a search. It runs the dual simplex, with
// steepest-edge pricing and bound flipping, on costs that are perturbed by
// about 1e-6 of their size once pivots turn degenerate. The perturbation stays
// for the next call. So Optimal means that x is feasible to 1e-7 and optimal
// for nearly the true costs, and a bound computed from y falls short by about
// 1e-6 relative.
//
// [Engine.Solve] goes on from there. It removes the perturbation, recomputes x
// and y from the data, finishes with the primal simplex, and tightens both
// tolerances to 1e-9 where rounding allows. Call it after Dual when the last
// digits decide; that takes few pivots.
//
// In both, Cutoff and Infeasible are checked against the true costs and bounds.
// If every column has two finite bounds, the dual simplex needs no first phase.
//
// # Strong branching
//
//	e.Save(&snapshot)
//	for _, j := range candidates {
//		e.SetBounds(j, 0, 0) // or AddRow
//		e.Dual(ctx, simplex.Limits{Iterations: 10, Cutoff: best, HasCutoff: true})
//		gain := e.Objective() - parent
//		e.Restore(&snapshot) // bounds, added rows, basis, factors, weights
//	}
//
// A [Snapshot] is as large as the factors. For a node that waits, keep only
// [Engine.Basis], and perhaps [Engine.Weights].
//
// AddRow borders the factors and Restore copies them. SetBasis, TruncateRows
// and RemoveRows cost one factorisation at the next solve.
package simplex
