package cover

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/cover/internal/outer"
	"github.com/slscover/slscover/cover/internal/placement"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/tuning"
)

const (
	// stayingShare is the share of the time to a deadline that the fixed problem may take.
	stayingShare = 0.2
	// stayingGap is the gap to which it is solved where there is no deadline.
	stayingGap = 0.1
)

// solveMovable starts from a plan in which no site moves, so that a deadline
// soon has a plan to return.
func (s *solver) solveMovable(ctx context.Context) (outcome, error) {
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
		s.uncovered, err = s.diagnose(ctx, m.gaps(s.Problem, unreachable))
		return outcome{status: Infeasible}, err
	}
	result, err := s.staying(ctx, m)
	if err != nil {
		return outcome{}, err
	}
	options := movable.Options{Gap: s.options.Gap, Threads: s.options.Threads}
	if s.options.Progress != nil {
		options.Progress = s.report
	}
	if result, err = movable.Solve(ctx, &m.Problem, mover, result, options); err != nil {
		return outcome{}, err
	}
	return m.outcome(result, method), nil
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
	if s.uncovered, err = s.diagnose(ctx, survey.gaps); err != nil {
		return movable.NoPlan(), err
	}
	options := s.searchOptionsAbove(0)
	if report := options.Progress; report != nil {
		options.Progress = func(p bnb.Progress) {
			p.Phase, p.Bound, p.Nodes = "staying", 0, 0 // its bound does not hold once sites move
			report(p)
		}
	}
	if _, timed := ctx.Deadline(); !timed {
		options.Gap = max(options.Gap, stayingGap)
	}
	brief, cancel := timeShare(ctx, stayingShare)
	defer cancel()
	found, err := s.search(brief, s.fixedModel(survey.rows), options)
	if err != nil || found.status != Optimal && found.status != Feasible {
		return movable.NoPlan(), err
	}
	var result movable.Result
	for _, at := range found.sites {
		j, _ := slices.BinarySearch(m.index, at.site)
		result.Plan = append(result.Plan, movable.Position{Site: j, Center: at.center})
	}
	result.Cost = m.Cost(result.Plan)
	return result, nil
}

// timeShare returns a context with a share of the time that ctx has left, if it has a deadline.
func timeShare(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// A cutProblem is a movable problem of just the candidates, and the pieces that need them.
type cutProblem struct {
	movable.Problem
	index []int     // by site, its index in the whole problem
	edges []int     // by piece
	fixed [][]Piece // by edge, the pieces of the problem in which no site moves
}

func (p *Problem) cutMovable(ctx context.Context) (*cutProblem, error) {
	pieces, fixed, err := p.movablePieces(ctx)
	if err != nil {
		return nil, err
	}
	m := &cutProblem{Problem: movable.Problem{Geographic: p.Geographic, Tolerance: Tolerance}, fixed: fixed}
	number := make([]int32, len(p.Sites))
	for k, at := range p.candidates() {
		site := &p.Sites[at.site]
		own := movable.Site{Name: p.siteName(at.site), Center: site.Center, Radius: site.Radius, Cost: site.Cost, Keep: site.Use == Keep}
		if p.moves(at.site) {
			own.Region = site.Region
		}
		m.Sites, m.index, number[at.site] = append(m.Sites, own), append(m.index, at.site), int32(k)
	}
	var homes [][]int32
	for _, piece := range pieces {
		demand, home := p.demand(len(piece.Sites)), piece.Sites
		if demand == 0 {
			continue
		}
		if len(m.Sites) < len(p.Sites) {
			home = make([]int32, len(piece.Sites))
			for k, j := range piece.Sites {
				home[k] = number[j]
			}
		}
		ends := p.Network.Edges[piece.Edge]
		edge := geom.Segment{A: p.Network.Vertices[ends[0]], B: p.Network.Vertices[ends[1]]}
		m.Pieces, m.edges = append(m.Pieces, movable.Piece{Edge: edge, Span: piece.Span, Demand: demand, Home: home}), append(m.edges, piece.Edge)
		homes = append(homes, home)
	}
	for j, home := range sets.Transpose(homes, len(m.Sites)) {
		m.Sites[j].Home = home
	}
	return m, nil
}

func (m *cutProblem) prepare(ctx context.Context, method Method) (movable.Method, error) {
	if method == Outer {
		return outer.New(ctx, &m.Problem)
	}
	return placement.NewLayout(ctx, &m.Problem)
}

// gaps returns the given pieces, which are in the order of the walk, as gaps.
func (m *cutProblem) gaps(p *Problem, pieces []int) []gap {
	steps := make([]step, len(p.Network.Edges))
	for _, at := range p.Network.walk() {
		steps[at.edge] = at
	}
	gaps := make([]gap, len(pieces))
	for k, i := range pieces {
		at := steps[m.edges[i]]
		gaps[k] = gap{at, m.Pieces[i].Span, k > 0 && pieces[k-1] == i-1 && (m.edges[i-1] == at.edge || at.continues)}
	}
	return gaps
}

func (m *cutProblem) outcome(result movable.Result, method Method) outcome {
	found := outcome{status: Feasible, bound: min(result.Bound, result.Cost), nodes: result.Nodes, methods: []Method{method}}
	switch {
	case math.IsInf(found.bound, 1):
		found.status, found.bound = Infeasible, 0
	case !result.HasPlan():
		found.status = Stopped
	}
	for _, at := range result.Plan {
		found.sites = append(found.sites, placed{m.index[at.Site], at.Center})
	}
	return found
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
