// Package lu factorises the sparse bases of the simplex method, and keeps the
// factors up to date as columns are exchanged and rows are added.
//
// A basis B of m rows is a choice of columns from [A | −I]. [Factor.Factorize]
// peels off singletons, eliminates what is left by Markowitz's rule (1957) with
// threshold pivoting, and finishes densely once that is cheaper. It reorders
// the basis so that its i-th column pivots on row i, and so no solve permutes
// its vector. After the updates of Forrest and Tomlin (1972),
//
//	Rₖ ⋯ R₁ L⁻¹ B = U,
//
// where each R differs from the identity in one row, and L and U are
// triangular once rows and columns are taken in the order of their ranks.
//
// A solve with a sparse result visits only the pivots it reaches, which it
// queues in a bit set indexed by rank. Nothing allocates once the buffers have
// grown to fit the problem.
package lu
