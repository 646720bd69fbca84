package cover

import "context"

// solveFixedModel chooses the method for a feasible model of fixed sites.
func (s *solver) solveFixedModel(ctx context.Context, model Model) (outcome, error) {
	return s.search(ctx, model, s.searchOptions())
}
