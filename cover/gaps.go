package cover

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/slice"
)

// A gap is a part of an edge that too few candidates reach, in some wind.
type gap struct {
	step
	span      geom.Span
	followsOn bool       // it starts where the gap before ended
	parts     []windSpan // what is short in each wind, unless that is all of it in the first
}

// A windSpan is a part of an edge, in the wind with some index.
type windSpan struct {
	geom.Span
	wind int
}

// shortages returns what is short in each wind.
func (g *gap) shortages() []windSpan {
	if g.parts == nil {
		return []windSpan{{g.span, 0}}
	}
	return g.parts
}

// appendGaps appends the gaps that some spans of an edge make up, in the direction of its step.
func appendGaps(gaps []gap, at step, short []windSpan) []gap {
	slices.SortStableFunc(short, func(a, b windSpan) int { return cmp.Compare(a.Lo, b.Lo) })
	first := len(gaps)
	for from, k := 0, 0; k < len(short); k++ {
		if last := len(gaps) - 1; last < first || short[k].Lo > gaps[last].span.Hi {
			gaps, from = append(gaps, gap{step: at, span: short[k].Span}), k
		}
		g := &gaps[len(gaps)-1]
		g.span.Hi, g.parts = max(g.span.Hi, short[k].Hi), short[from:k+1]
	}
	if at.reversed {
		slices.Reverse(gaps[first:])
	}
	return gaps
}

// linkGaps finds which gaps follow on from the one before, given the walk that they lie on.
func linkGaps(gaps []gap, steps []step) {
	reachesEnd := func(g gap, backwards bool) bool { return backwards && g.span.Lo == 0 || !backwards && g.span.Hi == 1 }
	for k, at := 0, 0; k < len(gaps); k++ {
		for steps[at].edge != gaps[k].edge {
			at++
		}
		if g := &gaps[k]; k > 0 && g.continues && steps[at-1].edge == gaps[k-1].edge {
			g.followsOn = reachesEnd(gaps[k-1], gaps[k-1].reversed) && reachesEnd(*g, !g.reversed)
		}
	}
}

// diagnose turns the gaps into stretches, each with its causes and the radius that closes it, the largest
// first. It takes the longest first, and if ctx ends it returns the rest without their zones and radii.
func (p *Problem) diagnose(ctx context.Context, gaps []gap, threads int) ([]Stretch, error) {
	if len(gaps) == 0 {
		return nil, nil
	}
	var stretches []Stretch
	var runs [][]gap // by stretch
	for len(gaps) > 0 {
		count := 1
		for count < len(gaps) && gaps[count].followsOn {
			count++
		}
		stretches = append(stretches, p.stretch(gaps[:count]))
		runs, gaps = append(runs, gaps[:count]), gaps[count:]
	}
	order := slice.Sequence(len(stretches))
	slices.SortFunc(order, func(a, b int32) int { return cmp.Compare(stretches[b].Length, stretches[a].Length) })

	finder := newReachFinder(p)
	var byWind []*ranges
	if len(p.NoFly) > 0 {
		byWind = rangesByWind(p, p.candidates(), Tolerance)
	}
	var taken atomic.Int64
	var workers sync.WaitGroup
	for range min(threads, len(stretches)) {
		workers.Go(func() {
			finder, byWind := finder.fork(), fork(byWind...)
			for next := taken.Add(1) - 1; next < int64(len(order)) && ctx.Err() == nil; next = taken.Add(1) - 1 {
				k := order[next]
				s := stretches[k]
				s.Zones = p.zonesToBlame(ctx, runs[k], byWind)
				finder.close(ctx, &s, runs[k])
				if ctx.Err() == nil {
					stretches[k] = s
				}
			}
		})
	}
	workers.Wait()
	slices.SortStableFunc(stretches, func(a, b Stretch) int { return cmp.Compare(b.Radius, a.Radius) })
	return stretches, ctx.Err()
}

// stretch joins gaps that follow on from each other, measures them, and lists their winds.
func (p *Problem) stretch(gaps []gap) (s Stretch) {
	for i, g := range gaps {
		path := p.edgePath(g.edge)
		ends := []geom.Point{path.at(g.span.Lo), path.at(g.span.Hi)}
		if g.reversed {
			slices.Reverse(ends)
		}
		if i == 0 {
			s.Path = ends[:1]
		} else if gaps[i-1].edge == g.edge {
			s.Path = s.Path[:len(s.Path)-1] // no bend here
		}
		s.Path, s.Length = append(s.Path, ends[1]), s.Length+(g.span.Hi-g.span.Lo)*path.length()
		for _, part := range g.shortages() {
			if at, found := slices.BinarySearch(s.Winds, part.wind); !found && len(p.Winds) > 0 {
				s.Winds = slices.Insert(s.Winds, at, part.wind)
			}
		}
	}
	s.Farthest, s.Nearest = s.Path[0], -1
	return s
}

// zonesToBlame returns the zones that cause some gaps, given the ranges in each wind if there are zones.
func (p *Problem) zonesToBlame(ctx context.Context, gaps []gap, byWind []*ranges) (zones []int) {
	for k := 0; k < len(gaps) && byWind != nil && ctx.Err() == nil; k++ {
		path := p.edgePath(gaps[k].edge)
		for _, part := range gaps[k].shortages() {
			zones = byWind[part.wind].blame(zones, &path, part.Span)
			slices.Sort(zones)
			zones = slices.Compact(zones)
		}
	}
	return zones
}
