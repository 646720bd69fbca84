package cover

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/slscover/slscover/geom"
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

// A gap is a piece that too few candidates reach.
type gap struct {
	step
	span      geom.Span
	followsOn bool // it starts where the gap before ended
}

// survey cuts the whole network into pieces.
func (p *Problem) survey(ctx context.Context, threads int) (survey, error) {
	ranges := newRanges(p, p.candidates(), Tolerance)
	return p.surveyBy(ctx, threads, func(c *cutter, at step) {
		if c.ranges == nil {
			c.ranges = ranges.fork()
		}
		c.load(at)
	})
}

// surveyPieces is survey for a network that is cut already, given the pieces of each edge.
func (p *Problem) surveyPieces(ctx context.Context, threads int, pieces [][]Piece) (survey, error) {
	return p.surveyBy(ctx, threads, func(c *cutter, at step) { c.reload(pieces[at.edge]) })
}

func (p *Problem) surveyBy(ctx context.Context, threads int, load func(*cutter, step)) (survey, error) {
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
	inGap := false
	for _, part := range parts {
		for i, sites := range part.rows.sites {
			all.rows.add(sites, part.rows.demands[i])
		}
		if part.startsInGap {
			part.gaps[0].followsOn = inGap && part.gaps[0].continues
		}
		if all.gaps = append(all.gaps, part.gaps...); part.started {
			inGap = part.inGap
		}
	}
	all.rows.reduce(ctx, len(p.Sites))
	return all, ctx.Err()
}

// A surveyor surveys one part of the walk.
type surveyor struct {
	survey
	problem        *Problem
	cutter         cutter
	load           func(*cutter, step)
	examined, held *atomic.Int64 // entries, over all parts
	reduced        int           // entries after the last reduction
	started        bool
	startsInGap    bool
	inGap          bool
}

func (s *surveyor) run(ctx context.Context, steps []step) error {
	times := s.problem.times()
	// A piece is implied by a neighbour that has only some of its sites, if those are enough.
	needed := func(c cut) bool { return c.kept < times && c.stays < times }
	for _, step := range steps {
		s.load(&s.cutter, step)
		if s.examined.Add(int64(s.cutter.entries(needed))) > maxExamined {
			return errTooDense
		}
		s.noteGaps(step)
		for cut, sites := range s.cutter.sweep() {
			if demand := s.problem.demand(cut.size); demand > 0 && needed(cut) {
				s.rows.offer(sites, demand)
			}
			if err := s.makeRoom(ctx, max(batchEntries, 2*s.reduced)); err != nil {
				return err
			}
		}
	}
	return s.makeRoom(ctx, 0)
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

func (s *surveyor) noteGaps(at step) {
	s.inGap = s.inGap && at.continues
	for _, cut := range s.cutter.cuts {
		short := cut.size < s.problem.times()
		if short {
			s.gaps = append(s.gaps, gap{at, cut.span, s.inGap})
		}
		if !s.started {
			s.started, s.startsInGap = true, short
		}
		s.inGap = short
	}
}

// stretches joins the gaps that follow on from each other, and measures them.
func (p *Problem) stretches(gaps []gap) []Stretch {
	var all []Stretch
	for i, g := range gaps {
		path := p.edgePath(g.edge)
		ends := []geom.Point{path.at(g.span.Lo), path.at(g.span.Hi)}
		if g.reversed {
			slices.Reverse(ends)
		}
		if !g.followsOn {
			all = append(all, Stretch{Path: ends[:1]})
		}
		last := &all[len(all)-1]
		if g.followsOn && gaps[i-1].edge == g.edge {
			last.Path = last.Path[:len(last.Path)-1] // no bend here
		}
		last.Path = append(last.Path, ends[1])
		last.Length += (g.span.Hi - g.span.Lo) * path.length()
	}
	return all
}
