// Package lp solves linear programs
//
//	minimise or maximise  cᵀx + constant
//	subject to            L ≤ A·x ≤ U,  l ≤ x ≤ u
//
// by the sparse, bounded simplex method. Any bound may be infinite, and rows
// may be redundant.
package lp
