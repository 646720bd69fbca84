// Package structure recognises the set covers that need no search, and tests
// small matrices for the classes whose linear relaxation is integral.
//
// [Solve] takes a 0/1 matrix with costs and solves it in polynomial time if it
// is of one of three kinds: [ConsecutiveOnes], from a path that each range meets
// once; [Bipartite], from a unit grid; or [ForkFree], from a tree. Package cover
// tries them on each independent part of a problem.
//
// The classes of 0/1 matrices nest:
//
//	[TotallyUnimodular], [TotallyBalanced] ⊂ [Balanced] ⊂ [Ideal]
//
// Each test returns a witness with its "no". They can take exponential time, and
// return [ErrTooLarge] rather than run for more than a few seconds.
package structure
