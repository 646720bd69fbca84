package movable

import (
	"context"
	"math"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/tuning"
)

// MaxSites limits the sites of a plan in which they may repeat, and maxPoints the
// points of a continuous problem's relaxation.
const MaxSites, maxPoints = 200_000, 1_000_000

// A Network is all the points that a continuous problem must cover.
type Network interface {
	// Gaps returns the stretches that a plan covers too seldom, each with the number
	// of sites that it lacks for a Demand. It agrees with the check of a plan to the last digit.
	Gaps(ctx context.Context, plan []Position) ([]Piece, error)
	// Point completes a piece of no length that lies in a gap of the empty plan, or at
	// its end. Home lists only sites that cannot move.
	Point(at Piece) Piece
}

// Gaps returns what a plan covers too seldom, each with the number of sites that it
// lacks for a Demand.
func (p *Problem) Gaps(ctx context.Context, method Method, plan []Position) (gaps []Piece, err error) {
	if p.Network != nil {
		return p.Network.Gaps(ctx, plan)
	}
	short := p.Demands()
	for _, at := range plan {
		for _, i := range p.Covered(method, at) {
			short[i]--
		}
	}
	for i, piece := range p.Pieces {
		piece.Demand = short[i]
		if piece.Demand > 0 {
			gaps = append(gaps, piece)
		}
	}
	return gaps, nil
}

// Middle returns the middle of a piece, as a piece of no length.
func Middle(piece Piece) Piece {
	t := (piece.Span.Lo + piece.Span.Hi) / 2
	piece.Span = geom.Span{Lo: t, Hi: t}
	return piece
}

// Middles returns the middle of each piece.
func Middles(pieces []Piece) []Piece {
	middles := make([]Piece, len(pieces))
	for k, piece := range pieces {
		middles[k] = Middle(piece)
	}
	return middles
}

// seedPoints makes a first plan if there is none, and makes rows of points that are well apart.
func (s *search) seedPoints(ctx context.Context) error {
	if !s.best.HasPlan() {
		s.mend(ctx, s.kept())
	}
	samples, err := s.planar.Samples(ctx)
	if err != nil {
		return err
	}
	return s.addPoints(ctx, s.spaced(ctx, samples))
}

// kept returns the sites that every plan has, at their given centres.
func (s *search) kept() (plan []Position) {
	for j, site := range s.Sites {
		if site.Keep {
			plan = append(plan, Position{j, site.Center})
		}
	}
	return plan
}

// addPoints makes rows of points of the network.
func (s *search) addPoints(ctx context.Context, points []Piece) error {
	if len(s.Pieces)+len(points) > maxPoints {
		return TooLarge(maxPoints, "points of the network")
	}
	for k := 0; k < len(points) && ctx.Err() == nil; k++ {
		points[k] = s.Network.Point(points[k])
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	err := s.planar.Add(ctx, points)
	s.demands = s.Demands()
	s.rows = s.demands
	s.allocation = newAllocation(s.demands)
	return err
}

// learnPoints learns from a solution of the relaxation. A near miss may take many more
// points to rule out, so it goes on with solutions of just those sites, which cost little.
func (s *search) learnPoints(ctx context.Context, relaxed []Position) error {
	const mostRepeats = 20
	part, repeats := Part{Core: make([]bool, len(s.Sites))}, mostRepeats
	for _, at := range relaxed {
		part.Core[at.Site] = true
		if s.Sites[at.Site].Many {
			repeats = 0 // that would be the whole problem
		}
	}
	for ; ; repeats-- {
		gaps, err := s.learnFrom(ctx, relaxed)
		if err != nil || repeats == 0 || gaps > len(relaxed) || s.Cost(relaxed) >= s.goal().Cost {
			return err
		}
		part.Demands = s.rows
		again, err := s.method.Solve(ctx, part, Options{Threads: 1, MaxNodes: briefNodes})
		if err != nil || again.Cost >= s.goal().Cost {
			return err
		}
		relaxed = again.Plan
	}
}

// learnFrom closes the gaps of a relaxation's solution as far as it can, and counts those
// that are left. They say why its sites do not suffice, so their peaks join the rows.
func (s *search) learnFrom(ctx context.Context, relaxed []Position) (gaps int, err error) {
	moved, missed := s.polisher.Close(ctx, relaxed)
	gaps = len(missed)
	if gaps == 0 && s.offerIfWhole(ctx, moved) {
		return 0, nil
	}
	cut, err := s.cutOff(ctx, moved, missed)
	if err == nil && cut && !s.misses(ctx, relaxed) {
		cut, err = s.cutOff(ctx, relaxed, s.polisher.Missed(ctx, relaxed))
	}
	if err != nil || ctx.Err() != nil {
		return gaps, err
	}
	if !cut && !s.offerIfWhole(ctx, moved) && !s.offerIfWhole(ctx, relaxed) && ctx.Err() == nil {
		s.ceiling = math.Min(s.ceiling, s.Cost(relaxed))
	}
	s.hunt.lead = moved
	// Mending many gaps takes long, and seldom pays.
	if !s.best.HasPlan() || !cut || 2*gaps <= len(moved) {
		s.mend(ctx, moved)
	}
	return gaps, nil
}

// cutOff adds points that a plan misses, and reports whether it then fails the rows.
// If not, its gaps are within the margin for rounding, and no point can rule it out.
func (s *search) cutOff(ctx context.Context, plan []Position, missed []Piece) (bool, error) {
	err := s.addPoints(ctx, s.spaced(ctx, missed))
	if err != nil || s.misses(ctx, plan) {
		return true, err
	}
	gaps, err := s.Network.Gaps(ctx, plan)
	if err != nil {
		return true, err
	}
	err = s.addPoints(ctx, Middles(gaps))
	return s.misses(ctx, plan), err
}

// misses reports whether a plan fails the rows. If ctx ends, it may say so of one that does not.
func (s *search) misses(ctx context.Context, plan []Position) bool {
	s.allocate(ctx, plan)
	return len(s.allocation.missed()) > 0
}

// challenge tries the best plan with a site fewer. Either that is a plan too, or its
// gaps are points that help to prove the best one.
func (s *search) challenge(ctx context.Context) error {
	for s.Network != nil && s.best.HasPlan() && s.best.Cost < s.challenged && !s.isOver() && ctx.Err() == nil {
		s.challenged = s.best.Cost
		turn, cancel := tuning.TimeShare(ctx, TurnShare)
		moved, missed := s.polisher.Without(turn, s.best.Plan)
		cancel()
		if len(missed) > 0 {
			return s.addPoints(ctx, s.spaced(ctx, missed))
		}
		s.offerIfWhole(ctx, moved)
	}
	return nil
}
