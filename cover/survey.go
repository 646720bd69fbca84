package cover

import (
	"context"
	"fmt"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

const (
	// maxExamined limits the entries of the rows before dominance. They are
	// reduced in batches, so this bounds time, where maxEntries bounds memory.
	maxExamined = 1_000_000_000
	// batchEntries is how many entries gather before dominated rows are dropped.
	batchEntries = 16_000_000
	// surveyParts is the number of parts of the walk that are cut independently.
	// It does not follow the thread count, so that the model does not.
	surveyParts = 8
)

var errTooDense = fmt.Errorf("the model is too large: its rows list more than %d sites in all before reduction; use fewer sites or a smaller radius", maxExamined)

// A survey is what one pass over the network finds, with the sites at their
// given centres.
type survey struct {
	rows rowList // no row implies another
	gaps []gap   // in the order of the walk
}

// survey cuts the whole network into pieces, in each wind.
func (p *Problem) survey(ctx context.Context, threads int) (survey, error) {
	ranges := windByWind(p, p.candidates(), Tolerance)
	return p.surveyBy(ctx, threads, func(c *cutter, at step, wind int) {
		if c.ranges == nil {
			c.ranges = fork(ranges[wind]())[0]
		}
		c.load(at)
	})
}

// surveyPieces is survey for a network that is cut already, given the pieces of each edge.
func (p *Problem) surveyPieces(ctx context.Context, threads int, pieces [][]Piece) (survey, error) {
	return p.surveyBy(ctx, threads, func(c *cutter, at step, _ int) { c.reload(pieces[at.edge]) })
}

func (p *Problem) surveyBy(ctx context.Context, threads int, load func(c *cutter, at step, wind int)) (survey, error) {
	var (
		steps          = p.Network.walk()
		parts          [surveyParts]surveyor
		examined, held atomic.Int64
	)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(threads)
	for k := range parts {
		parts[k] = surveyor{problem: p, load: load, examined: &examined, held: &held}
		group.Go(func() error {
			return parts[k].run(groupCtx, steps[k*len(steps)/surveyParts:(k+1)*len(steps)/surveyParts])
		})
	}
	if err := group.Wait(); err != nil {
		return survey{}, err
	}
	var all survey
	for _, part := range parts {
		for i, sites := range part.rows.sites {
			all.rows.add(sites, part.rows.demands[i])
		}
		all.gaps = append(all.gaps, part.gaps...)
	}
	linkGaps(all.gaps, steps)
	all.rows.reduce(ctx, len(p.Sites))
	return all, ctx.Err()
}

// A surveyor surveys one part of the walk.
type surveyor struct {
	survey
	problem        *Problem
	load           func(*cutter, step, int)
	examined, held *atomic.Int64 // entries, over all parts
	reduced        int           // entries after the last reduction
}

func (s *surveyor) run(ctx context.Context, steps []step) error {
	short := make([][]windSpan, len(steps))
	for wind := range s.problem.drifts() {
		var c cutter
		for k, step := range steps {
			s.load(&c, step, wind)
			if err := s.addRows(ctx, &c, step.edge); err != nil {
				return err
			}
			for _, cut := range c.cuts {
				if cut.size < s.problem.timesOn(step.edge) {
					short[k] = append(short[k], windSpan{cut.span, wind})
				}
			}
		}
	}
	for k, step := range steps {
		s.gaps = appendGaps(s.gaps, step, short[k])
	}
	return s.makeRoom(ctx, 0)
}

// addRows offers the pieces of a loaded edge.
func (s *surveyor) addRows(ctx context.Context, c *cutter, edge int) error {
	times := s.problem.timesOn(edge)
	// A piece is implied by a neighbour that has only some of its sites, if those are enough.
	needed := func(c cut) bool { return c.kept < times && c.stays < times }
	if s.examined.Add(int64(c.entries(needed))) > maxExamined {
		return errTooDense
	}
	for cut, sites := range c.sweep() {
		if demand := s.problem.demand(edge, cut.size); demand > 0 && needed(cut) {
			s.rows.offer(sites, demand)
		}
		if err := s.makeRoom(ctx, max(batchEntries, 2*s.reduced)); err != nil {
			return err
		}
	}
	return nil
}

// makeRoom drops dominated rows if more than limit entries have gathered.
func (s *surveyor) makeRoom(ctx context.Context, limit int) error {
	if s.rows.entries > limit {
		s.rows.reduce(ctx, len(s.problem.Sites))
		if s.held.Add(int64(s.rows.entries-s.reduced)) > maxEntries {
			return errTooLarge
		}
		s.reduced = s.rows.entries
	}
	return ctx.Err()
}
