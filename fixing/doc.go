// Package fixing finds the 0/1 variables that have the same value in every
// solution whose cost is at most a given upper bound.
//
// A dual solution of a relaxation gives a lower bound and a reduced cost for each
// variable. Where the two together pass the upper bound, the variable is fixed
// ([ByReducedCost]). [ReducedCost] applies that to the optimal dual. Strong
// fixing, by [Solve], looks for the dual that is best for each variable: that of
// the relaxation with the variable held at the opposite value (D'Ambrosio,
// Fampa, Lee and Sinnecker, "On a geometric graph-covering problem related to
// optimal safety-landing-site location").
//
// Both work on any [Relaxation]. [FromCovering] and [FromLP] make one of a set
// cover and of a linear program. Ties are kept, so given the optimal cost or more,
// no optimal solution is lost.
package fixing
