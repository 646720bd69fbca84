// Package covering holds the 0/1 matrix of a covering problem, and solves the
// problem's linear relaxation by a dual simplex method made for it.
//
// A covering LP has thousands of rows, of which few are tight. The method keeps
// the dense inverse of just those rows and the basic columns, and moves to
// sparse factors where that kernel grows large. A [Solver] starts each solve from
// the last basis, so fixing a column costs a few pivots.
//
// Every bound is recomputed from the data. For any row duals u ≥ 0,
//
//	Σ u[i] Demands[i] + Σ min(0, Costs[j] − (Aᵀu)[j]),
//
// less a margin for rounding, is at most the optimum, however u was found.
package covering
