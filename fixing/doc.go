// Package fixing finds the 0/1 variables that have the same value in every
// solution whose cost is at most a given upper bound.
package fixing
