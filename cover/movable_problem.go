package cover

import (
	"context"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/cover/internal/outer"
	"github.com/slscover/slscover/cover/internal/placement"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// A cutProblem is a movable problem of just the candidates, and the pieces that need them.
type cutProblem struct {
	movable.Problem
	index []int     // by site, its index in the whole problem
	fixed [][]Piece // by edge, the pieces of the problem in which no site moves
}

// movableSites returns the problem with no pieces yet.
func (p *Problem) movableSites() *cutProblem {
	m := &cutProblem{Problem: movable.Problem{Geographic: p.Geographic, Ellipsoid: p.onEllipsoid(), Tolerance: Tolerance}}
	needless := p.outdone()
	for _, at := range p.candidates() {
		if needless(at.site) {
			continue
		}
		site := &p.Sites[at.site]
		own := movable.Site{Name: p.siteName(at.site), Center: site.Center, Radius: site.Radius, Cost: site.Cost,
			Keep: site.Use == Keep, Many: p.repeats(at.site), Shaped: site.Shape != nil}
		if p.moves(at.site) {
			if own.Region = site.Region; site.Region == nil {
				own.Region = movable.Everywhere{}
			}
		}
		m.Sites, m.index = append(m.Sites, own), append(m.index, at.site)
	}
	return m
}

// outdone returns a function that reports whether a site is needless, because another
// may stand anywhere, reaches as far and costs no more.
func (p *Problem) outdone() func(j int) bool {
	var free []int // none outdoes another
	outdoes := func(a, b int) bool {
		return p.Sites[a].Radius >= p.Sites[b].Radius && p.Sites[a].Cost <= p.Sites[b].Cost
	}
	for j, site := range p.Sites {
		if site.Region == nil && p.moves(j) && !slices.ContainsFunc(free, func(k int) bool { return outdoes(k, j) }) {
			free = append(slices.DeleteFunc(free, func(k int) bool { return outdoes(j, k) }), j)
		}
	}
	return func(j int) bool {
		return p.Sites[j].Use != Keep && slices.ContainsFunc(free, func(k int) bool { return k != j && outdoes(k, j) })
	}
}

func (p *Problem) movablePiece(e int, span geom.Span, demand int) movable.Piece {
	ends := p.Network.Edges[e]
	return movable.Piece{Edge: geom.Segment{A: p.Network.Vertices[ends[0]], B: p.Network.Vertices[ends[1]]}, Number: e, Span: span, Demand: demand}
}

func (p *Problem) cutMovable(ctx context.Context) (*cutProblem, error) {
	pieces, fixed, err := p.movablePieces(ctx)
	if err != nil {
		return nil, err
	}
	m, number := p.movableSites(), make([]int32, len(p.Sites))
	m.fixed = fixed
	for k, j := range m.index {
		number[j] = int32(k)
	}
	m.Pieces = make([]movable.Piece, 0, len(pieces))
	homes := make([][]int32, 0, len(pieces))
	for _, piece := range pieces {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		demand, home := p.demand(piece.Edge, len(piece.Sites)), piece.Sites
		if demand == 0 {
			continue
		}
		if len(m.Sites) < len(p.Sites) {
			home = make([]int32, len(piece.Sites))
			for k, j := range piece.Sites {
				home[k] = number[j]
			}
		}
		own := p.movablePiece(piece.Edge, piece.Span, demand)
		own.Home = home
		m.Pieces, homes = append(m.Pieces, own), append(homes, home)
	}
	for j, home := range sets.Transpose(homes, len(m.Sites)) {
		m.Sites[j].Home = home
	}
	return m, ctx.Err()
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
		at := steps[m.Pieces[i].Number]
		gaps[k] = gap{step: at, span: m.Pieces[i].Span, followsOn: k > 0 && pieces[k-1] == i-1 && (m.Pieces[i-1].Number == at.edge || at.continues)}
	}
	return gaps
}

func (m *cutProblem) outcome(result movable.Result, method Method) outcome {
	found := outcome{status: Feasible, sites: m.placed(result.Plan), bound: min(result.Bound, result.Cost), nodes: result.Nodes,
		methods: []Method{method}, reason: result.Reason}
	switch {
	case math.IsInf(found.bound, 1):
		found.status, found.bound = Infeasible, 0
	case !result.HasPlan():
		found.status = Stopped
	}
	return found
}

// placed numbers the sites of a plan as the whole problem does.
func (m *cutProblem) placed(plan []movable.Position) (sites []placed) {
	for _, at := range plan {
		sites = append(sites, placed{m.index[at.Site], at.Center})
	}
	return sites
}

// result undoes placed, and has no bound.
func (m *cutProblem) result(sites []placed) (result movable.Result) {
	for _, at := range sites {
		j, _ := slices.BinarySearch(m.index, at.site)
		result.Plan = append(result.Plan, movable.Position{Site: j, Center: at.center})
	}
	result.Cost = m.Cost(result.Plan)
	return result
}
