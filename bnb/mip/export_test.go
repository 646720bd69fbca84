package mip

import "context"

// SolveWatching is Solve with a known solution. It also returns the steps that
// removed that solution while it could still beat the cutoff.
func SolveWatching(p Problem, options Options, x []float64, value float64) (r Result, lost []string, err error) {
	w := &witness{x: x, value: value, lost: func(step string) { lost = append(lost, step) }}
	if x == nil {
		w = nil
	}
	r, err = solve(context.Background(), p, options, w)
	return r, lost, err
}
