// Package socp solves second-order cone programs,
//
//	minimise   cᵀx
//	subject to Aₖx + bₖ ∈ Kₖ  for each constraint k,
//
// together with their duals,
//
//	maximise   −Σ bₖᵀyₖ
//	subject to Σ Aₖᵀyₖ = c,  yₖ ∈ Kₖ*.
//
// Each Kₖ is the zero cone (equations, whose multipliers are free), the
// non-negative orthant or a second-order cone; the last two are their own
// duals. Variables are free: a bound is a row with one entry.
//
// [Solve] is a sparse primal-dual interior-point method on the homogeneous
// self-dual embedding (Ye, Todd and Mizuno, 1994), with the scaling of Nesterov
// and Todd (1997) and Mehrotra's correction (1992).
// It needs no starting point and returns a certificate when there is no optimum.
package socp
