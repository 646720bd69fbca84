package demand

import (
	"cmp"

	"golang.org/x/sync/errgroup"
)

// InParts cuts the edges into runs, and does some work on each run in so many scenarios. It returns the
// results in the order of the edges, or the first error in that order. The runs do not follow the
// number of threads, so that sums do not.
func InParts[Result any](d *Demand, scenarios, threads int, work func(from, to int) (Result, error)) ([]Result, error) {
	const mostParts, leastWork = 8, 10_000 // edges times scenarios, in a part
	edges := len(d.Edges)
	count := min(1+edges/max(1, leastWork/scenarios), mostParts)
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
