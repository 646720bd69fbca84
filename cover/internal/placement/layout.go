package placement

import (
	"context"
	"fmt"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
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
	near       []int32 // the pieces that it might cover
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
			l.sites[j].near = append(l.sites[j].near, int32(i))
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
			return movable.TooLarge(MaxEntries, "pairs of a site and a piece in its reach")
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

// Near lists the pieces that a site might cover.
func (l *Layout) Near(site int) []int32 { return l.sites[site].near }

// Strains appends the strain of each piece near a site.
func (l *Layout) Strains(strains []float64, at movable.Position) []float64 {
	s := &l.sites[at.Site]
	from, scale := l.embed(at.Center[0], at.Center[1]), 1/(s.most*s.most)
	for _, i := range s.near {
		strains = append(strains, l.farEnd(i, from)*scale)
	}
	return strains
}
