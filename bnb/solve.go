package bnb

import (
	"context"
	"errors"
)

// Solve returns the cheapest cover.
func Solve(context.Context, Problem, Options) (Result, error) {
	return Result{}, errors.New("the search is not written yet")
}
