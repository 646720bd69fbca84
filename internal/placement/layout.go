package placement

import (
	"context"
	"fmt"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/movable"
)

// MaxEntries limits the ones of a model's matrix, and the pairs of a site and a
// piece that it might reach.
const MaxEntries = 100_000_000

// A Layout is a problem set out in space. It never changes.
type Layout struct {
	problem *movable.Problem
	surface
	points []r3.Vector // the ends of the pieces, each once
	ends   [][2]int32  // by piece, indices into points
	sites  []site
}

type site struct {
	*movable.Site
	region     *region // nil if it cannot move
	sure, most float64 // see movable.Problem.Limits; as straight distances
	home       []int32 // the pieces that it covers from its given centre
	near       []int32 // those, and all that it might cover from elsewhere
}

// NewLayout prepares a problem of two dimensions.
func NewLayout(ctx context.Context, p *movable.Problem) (*Layout, error) {
	l := &Layout{problem: p, surface: newSurface(p), sites: make([]site, len(p.Sites))}
	noise := l.placePieces(ctx)
	for j := range p.Sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s := &l.sites[j]
		s.Site = &p.Sites[j]
		sure, most := p.Limits(s.Radius, noise)
		if s.sure, s.most = l.chord(sure), l.chord(most); s.Region == nil {
			continue
		}
		var err error
		if s.region, err = newRegion(l.surface, s.Region, s.Radius, (most-sure)/2); err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
		// Rounding may have put the given centre just outside.
		s.region.radius = max(s.region.radius, l.embed(s.Center[0], s.Center[1]).Distance(s.region.middle))
	}
	return l, l.findNear(ctx)
}

// placePieces embeds the pieces' ends, and returns the error of a position.
func (l *Layout) placePieces(ctx context.Context) (noise float64) {
	numbers := make(map[r3.Vector]int32, len(l.problem.Pieces))
	l.ends = make([][2]int32, len(l.problem.Pieces))
	for i := 0; i < len(l.ends) && ctx.Err() == nil; i++ {
		piece := l.problem.Pieces[i]
		for k, end := range l.surface.ends(piece) {
			number, known := numbers[end]
			if !known {
				number = int32(len(l.points))
				numbers[end], l.points = number, append(l.points, end)
			}
			l.ends[i][k] = number
			noise = max(noise, movable.RelativeNoise*(end.Norm()+piece.Edge.Length()))
		}
	}
	if !l.flat() {
		return earthNoise
	}
	return noise
}

// findNear lists each site's pieces.
func (l *Layout) findNear(ctx context.Context) error {
	var boxes []geom.Box
	var moving, found []int
	for j, s := range l.sites {
		if s.region != nil {
			ball := geom.Ball{Center: coordinates(s.region.middle), Radius: s.region.radius + s.most}
			boxes, moving = append(boxes, ball.Bounds()), append(moving, j)
		}
	}
	index, entries := geom.NewIndex(boxes), 0
	for i := 0; i < len(l.ends) && ctx.Err() == nil; i++ {
		home := l.problem.Pieces[i].Home
		for _, j := range home {
			s := &l.sites[j]
			s.home, s.near = append(s.home, int32(i)), append(s.near, int32(i))
		}
		entries += len(home)
		at := coordinates(l.points[l.ends[i][0]])
		found = index.Along(found[:0], geom.Segment{A: at, B: at}, 0)
		for _, k := range found {
			s := &l.sites[moving[k]]
			listed := len(s.near) > 0 && s.near[len(s.near)-1] == int32(i)
			if reach := s.region.radius + s.most; !listed && l.farEnd(int32(i), s.region.middle) <= reach*reach {
				s.near = append(s.near, int32(i))
				entries++
			}
		}
		if entries > MaxEntries {
			return fmt.Errorf("%w: more than %d pairs of a site and a piece in its reach; use fewer sites, smaller regions or longer pieces",
				movable.ErrTooLarge, MaxEntries)
		}
	}
	return ctx.Err()
}

func coordinates(v r3.Vector) geom.Point { return geom.Point{v.X, v.Y, v.Z} }

// farEnd returns the squared distance from a point to the farther end of piece i.
func (l *Layout) farEnd(i int32, from r3.Vector) float64 {
	a, b := square(l.points[l.ends[i][0]], from), square(l.points[l.ends[i][1]], from)
	if a > b {
		return a
	}
	return b
}

// covered returns the pieces that a site covers from a centre, in rising order.
// The caller must not change them.
func (l *Layout) covered(at movable.Position) []int32 {
	s := &l.sites[at.Site]
	if slices.Equal(at.Center, s.Center) {
		return s.home
	}
	var pieces []int32
	from := l.embed(at.Center[0], at.Center[1])
	for _, i := range s.near {
		if l.farEnd(i, from) <= s.most*s.most {
			pieces = append(pieces, i)
		}
	}
	return pieces
}

// Unreachable returns the pieces that fewer sites than they demand can cover,
// wherever those stand.
func (l *Layout) Unreachable(ctx context.Context) ([]int, error) {
	short := make([]int, len(l.ends))
	for i, piece := range l.problem.Pieces {
		short[i] = piece.Demand - len(piece.Home)
	}
	for j := range l.sites {
		s := &l.sites[j]
		for _, i := range s.near {
			if short[i] <= 0 {
				continue
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if _, home := slices.BinarySearch(s.home, i); !home {
				if _, radius := l.mostSlack(s, []int32{i}); radius <= s.most {
					short[i]--
				}
			}
		}
	}
	var pieces []int
	for i, missing := range short {
		if missing > 0 {
			pieces = append(pieces, i)
		}
	}
	return pieces, nil
}
