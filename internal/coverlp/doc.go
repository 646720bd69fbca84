// Package coverlp is the dual simplex for covering LPs,
//
//	minimise cᵀx  such that  aᵢ·x ≥ bᵢ  or  aᵢ·x ≤ bᵢ,  0 ≤ x ≤ 1,
//
// with c ≥ 0 and small whole coefficients, in the form that a search needs: an
// [LP] is cheap to copy, and each copy goes on from the basis that it took.
//
// A row of the second kind is negated, so every slack s = a·x − b is at least 0.
// With T the tight rows and B the basic columns, the method keeps only
// M = A[T,B]⁻¹, dense, and updates it by rank one. Where M grows too large for
// that to pay, the LP moves to the sparse factors of package simplex.
//
// Rows may be soft, and then share an allowance for falling short: see [Workspace.NewPartial].
//
// The pivots work in single precision. Values and duals are refined against the data
// in double precision, now and then and for each verdict. Where this fails, the solve
// makes a detour over the sparse factors.
//
// The package trusts its caller. Its tolerances suit costs near 1, which
// [InUnits] gives. Nothing that the pivots compute is trusted in turn: bounds
// and proofs of infeasibility are recomputed from the data.
package coverlp
