// Package mip solves mixed-integer linear programs,
//
//	minimise or maximise  cᵀx + constant
//	subject to            L ≤ A·x ≤ U,  l ≤ x ≤ u,  some xⱼ whole numbers,
//
// and, by outer approximation, mixed-integer second-order cone programs.
//
// [Solve] is a branch-and-cut on the simplex method of package lp. It takes the
// node of best bound and plunges from it, branches by pseudo-costs that strong
// branching initialises, and looks for solutions by rounding, diving and
// searching near the best one. [Options.Cuts] adds the caller's own cuts and
// lazy rows.
//
// No verdict of the simplex is trusted: bounds and rays are recomputed from the
// data in twice the precision, and every cut and derived bound is rounded outwards.
// Whole numbers in the data are taken as exact. Where few columns are continuous,
// a doubt about their values is settled in rational arithmetic.
//
// The search runs on the calling goroutine, and without a deadline the
// same input gives the same result.
package mip
