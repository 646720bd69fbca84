package cover

import (
	"context"
	"fmt"
	"slices"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/cover/internal/placement"
	"github.com/slscover/slscover/internal/tuning"
)

const (
	// stayingShare is the share of the time to a deadline that the fixed problem may take.
	stayingShare = 0.2
	// It is solved to timedGap if there is a deadline, and else to stayingGap.
	timedGap, stayingGap = 0.03, 0.1
)

// solveMovable starts from a plan in which no site moves, so that a deadline
// soon has a plan to return.
func (s *solver) solveMovable(ctx context.Context) (outcome, error) {
	return s.solveByPieces(ctx, false)
}

// solveByPieces is solveMovable. If it is only the start of another search, it keeps
// to a share of the time, and solves no model but a small one.
func (s *solver) solveByPieces(ctx context.Context, onlyStart bool) (outcome, error) {
	method, err := s.movableMethod()
	if err != nil {
		return outcome{}, err
	}
	m, err := s.cutMovable(ctx)
	if err != nil {
		return outcome{}, err
	}
	mover, err := m.prepare(ctx, method)
	if err != nil {
		return outcome{}, err
	}
	unreachable, err := movable.Unreachable(ctx, &m.Problem, mover)
	if err != nil {
		return outcome{}, err
	}
	if len(unreachable) > 0 {
		s.uncovered, err = s.diagnose(ctx, m.gaps(s.Problem, unreachable), s.options.Threads)
		return outcome{status: Infeasible}, err
	}
	result, err := s.staying(ctx, m)
	if err != nil {
		return outcome{}, err
	}
	if onlyStart {
		if !mover.Small(ctx) {
			return m.outcome(result, method), nil
		}
		var cancel context.CancelFunc
		ctx, cancel = tuning.TimeShare(ctx, piecesShare)
		defer cancel()
	}
	if result, err = movable.Solve(ctx, &m.Problem, mover, result, s.movableOptions()); err != nil {
		return outcome{}, err
	}
	return m.outcome(result, method), nil
}

func (s *solver) movableOptions() movable.Options {
	options := movable.Options{Gap: s.options.Gap, Threads: s.options.Threads}
	if s.options.Progress != nil {
		options.Progress = s.report
	}
	return options
}

// movableMethod returns the method that the options ask for or imply, if it applies.
func (s *solver) movableMethod() (Method, error) {
	planar := s.dimension() == 2
	switch method := s.options.Method; {
	case method == Placements && !planar:
		return "", fmt.Errorf("method %s needs 2 dimensions, not %d; use %s", Placements, s.dimension(), Outer)
	case method == Outer && s.Geographic:
		return "", fmt.Errorf("method %s cannot take longitude and latitude; use %s", Outer, Placements)
	case method == Placements || method == "" && planar:
		return Placements, nil
	case method == Outer || method == "":
		return Outer, nil
	}
	return "", fmt.Errorf("method %s is for fixed sites; use %s or %s", s.options.Method, Placements, Outer)
}

// staying returns a good plan with every site at its given centre, if there is one.
func (s *solver) staying(ctx context.Context, m *cutProblem) (movable.Result, error) {
	survey, err := s.surveyPieces(ctx, s.options.Threads, m.fixed)
	m.fixed = nil // the search may have their memory
	if err != nil || len(survey.gaps) > 0 && !s.SkipUncoverable {
		return movable.NoPlan(), err
	}
	if s.uncovered, err = s.diagnose(ctx, survey.gaps, s.options.Threads); err != nil {
		return movable.NoPlan(), err
	}
	options := s.searchOptionsAbove(0)
	if report := options.Progress; report != nil {
		options.Progress = func(p bnb.Progress) {
			p.Phase, p.Bound, p.Nodes = "staying", 0, 0 // its bound does not hold once sites move
			report(p)
		}
	}
	if _, timed := ctx.Deadline(); timed {
		options.Gap = max(options.Gap, timedGap)
	} else {
		options.Gap = max(options.Gap, stayingGap)
	}
	brief, cancel := tuning.TimeShare(ctx, stayingShare)
	defer cancel()
	found, err := s.search(brief, s.fixedModel(survey.rows), options)
	if err != nil || found.status != Optimal && found.status != Feasible {
		return movable.NoPlan(), err
	}
	return m.result(found.sites), nil
}

// placementModel returns the set cover of the method [Placements], with all its pieces.
func (p *Problem) placementModel(ctx context.Context, options ModelOptions) (Model, error) {
	if p.dimension() != 2 {
		return Model{}, fmt.Errorf("movable sites make a set cover only in 2 dimensions, not %d", p.dimension())
	}
	m, err := p.cutMovable(ctx)
	if err != nil {
		return Model{}, err
	}
	layout, err := placement.NewLayout(ctx, &m.Problem)
	if err != nil {
		return Model{}, err
	}
	built, err := layout.Model(ctx, options.Reduced, tuning.Threads(0))
	if err != nil {
		return Model{}, err
	}
	model := Model{Problem: built.Problem, Columns: make([]Column, len(built.Columns))}
	for k, at := range built.Columns {
		model.Columns[k] = Column{m.index[at.Site], slices.Clone(at.Center)}
	}
	return model, nil
}
