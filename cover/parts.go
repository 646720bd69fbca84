package cover

import (
	"cmp"

	"golang.org/x/sync/errgroup"
)

// partCount returns into how many parts the edges are cut for work in every wind. That does not follow
// the threads, so that sums do not.
func (p *Problem) partCount() int {
	const mostParts, leastWork = 8, 10_000 // edges times winds, in a part
	leastEdges := max(1, leastWork/max(1, len(p.Winds)))
	return min(1+len(p.Network.Edges)/leastEdges, mostParts)
}

// inParts does some work on each of so many runs of the edges. It returns the results in the order of
// the edges, or the first error in that order.
func inParts[Result any](edges, count, threads int, work func(from, to int) (Result, error)) ([]Result, error) {
	results, errs := make([]Result, count), make([]error, count)
	var group errgroup.Group
	group.SetLimit(threads)
	for k := range count {
		group.Go(func() error {
			results[k], errs[k] = work(k*edges/count, (k+1)*edges/count)
			return errs[k]
		})
	}
	if group.Wait() != nil {
		return nil, cmp.Or(errs...)
	}
	return results, nil
}
