package cover

import (
	"cmp"
	"context"
	"slices"

	"github.com/slscover/slscover/geom"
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

// diagnose turns the gaps into stretches, each with its causes and the radius that closes
// it, the largest first.
func (p *Problem) diagnose(ctx context.Context, gaps []gap) (stretches []Stretch, err error) {
	if len(gaps) == 0 {
		return nil, nil
	}
	var byWind []*ranges
	if len(p.NoFly) > 0 {
		byWind = rangesByWind(p, p.candidates(), Tolerance)
	}
	for finder := newReachFinder(p); len(gaps) > 0; {
		count := 1
		for count < len(gaps) && gaps[count].followsOn {
			count++
		}
		s := p.stretch(gaps[:count])
		p.findCauses(&s, gaps[:count], byWind)
		if finder.close(ctx, &s, gaps[:count]); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		stretches, gaps = append(stretches, s), gaps[count:]
	}
	slices.SortStableFunc(stretches, func(a, b Stretch) int { return cmp.Compare(b.Radius, a.Radius) })
	return stretches, nil
}

// stretch joins gaps that follow on from each other, and measures them.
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
	}
	return s
}

// findCauses gives a stretch its winds and, given the ranges in each wind, its zones.
func (p *Problem) findCauses(s *Stretch, gaps []gap, byWind []*ranges) {
	for _, g := range gaps {
		for _, part := range g.shortages() {
			if len(p.Winds) > 0 && !slices.Contains(s.Winds, part.wind) {
				s.Winds = append(s.Winds, part.wind)
			}
			if byWind != nil {
				s.Zones = byWind[part.wind].blame(s.Zones, new(p.edgePath(g.edge)), part.Span)
				slices.Sort(s.Zones)
				s.Zones = slices.Compact(s.Zones)
			}
		}
	}
	slices.Sort(s.Winds)
}
