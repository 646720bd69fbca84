// Package rows turns what sites reach into the rows of a set cover. The ends of their spans cut each edge
// into pieces, each with one set of covering sites, and each piece that needs a site is a row.
package rows

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/surface"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// An event is a site's span starting or ending along an edge.
type event struct {
	at     float64
	site   int32
	enters bool
	fringe float64 // how far from here the span's core is
}

// A cut is a piece of the loaded edge, without its list of sites.
type cut struct {
	span     geom.Span
	size     int // how many sites cover it
	from, to int // the events at its start
	// kept and stays count its sites that also cover the piece before and after,
	// where that piece has no others. Otherwise they are −1.
	kept, stays int
}

// isImplied reports whether a neighbour has only some of the cut's sites, and at least so many.
func (c cut) isImplied(times int) bool { return c.kept >= times || c.stays >= times }

// A cutter cuts one edge at a time into pieces.
type cutter struct {
	field   reach.Field
	ties    bool // spans that are tied end together: see [reach.SiteSpan]
	spans   []reach.SiteSpan
	events  []event
	cuts    []cut
	initial []int32 // the sites at the edge's start
	known   []Piece // the edge's pieces, if it was cut before
}

// load cuts an edge in one scenario. The cuts come in the order of the parameter, or in reverse.
func (c *cutter) load(edge *surface.Edge, scenario int, reversed bool) {
	c.spans = c.field.Spans(c.spans[:0], edge, scenario)
	// A reversed edge runs from −1 to 0: negation is exact, where 1 − t is not.
	whole := geom.Span{Hi: 1}
	if reversed {
		whole = geom.Span{Lo: -1}
	}
	c.events, c.initial, c.cuts, c.known = c.events[:0], c.initial[:0], c.cuts[:0], nil
	for _, s := range c.spans {
		if reversed {
			s.Lo, s.Hi = -s.Hi, -s.Lo
			s.StartFringe, s.EndFringe = s.EndFringe, s.StartFringe
		}
		if s.Lo > whole.Lo {
			c.events = append(c.events, event{s.Lo, s.Site, true, s.StartFringe})
		} else {
			c.initial = append(c.initial, s.Site)
		}
		if s.Hi < whole.Hi {
			c.events = append(c.events, event{s.Hi, s.Site, false, s.EndFringe})
		}
	}
	slices.SortFunc(c.events, func(a, b event) int { return cmp.Compare(a.at, b.at) })
	if c.ties {
		c.tie(slices.All(c.events), true)
		c.tie(slices.Backward(c.events), false)
	}
	c.cutAtEvents(whole)
	if reversed {
		for i, cut := range c.cuts {
			c.cuts[i].span = geom.Span{Lo: 0 - cut.span.Hi, Hi: 0 - cut.span.Lo}
		}
	}
}

// tie moves each event at which a span starts, or else each at which one ends, outwards to the one
// that it is tied with. It is given the events from the outside in.
func (c *cutter) tie(events iter.Seq2[int, event], enters bool) {
	var outermost *event // of the events that are tied so far
	var fringe float64   // from there to the first of their cores
	for k, e := range events {
		switch {
		case e.enters != enters:
			outermost = nil
		case outermost != nil && math.Abs(e.at-outermost.at) <= fringe:
			fringe = min(fringe, math.Abs(e.at-outermost.at)+e.fringe)
			c.events[k].at = outermost.at
		default:
			outermost, fringe = &c.events[k], e.fringe
		}
	}
}

// reload is load for an edge whose pieces are known.
func (c *cutter) reload(pieces []Piece) {
	c.cuts, c.known = c.cuts[:0], pieces
	within := func(neighbour, i int) int {
		if neighbour < 0 || neighbour == len(pieces) || !sets.Subset(pieces[neighbour].Sites, pieces[i].Sites) {
			return -1
		}
		return len(pieces[neighbour].Sites)
	}
	for i, piece := range pieces {
		c.cuts = append(c.cuts, cut{span: piece.Span, size: len(piece.Sites), kept: within(i-1, i), stays: within(i+1, i)})
	}
}

func (c *cutter) cutAtEvents(whole geom.Span) {
	current := cut{span: geom.Span{Lo: whole.Lo}, size: len(c.initial), kept: -1, stays: -1}
	for from := 0; from < len(c.events); {
		next := cut{span: geom.Span{Lo: c.events[from].at}, from: from, to: from, kept: -1, stays: -1}
		entering := 0
		for ; next.to < len(c.events) && c.events[next.to].at == next.span.Lo; next.to++ {
			if c.events[next.to].enters {
				entering++
			}
		}
		leaving := next.to - from - entering
		next.size = current.size + entering - leaving
		if entering == 0 {
			current.stays = next.size
		}
		if leaving == 0 {
			next.kept = current.size
		}
		current.span.Hi = next.span.Lo
		c.cuts = append(c.cuts, current)
		current, from = next, next.to
	}
	current.span.Hi = whole.Hi
	c.cuts = append(c.cuts, current)
}

// entries returns the sum of the sizes of the cuts that are not implied, for an edge that needs so
// many sites. With math.MaxInt, that is of all.
func (c *cutter) entries(times int) int {
	sum := 0
	for _, cut := range c.cuts {
		if !cut.isImplied(times) {
			sum = min(sum+cut.size, maxExamined+1)
		}
	}
	return sum
}

// sweep yields each cut with its sites in rising order, in a slice that it
// reuses. It can be used once for each load.
func (c *cutter) sweep() iter.Seq2[cut, []int32] {
	return func(yield func(cut, []int32) bool) {
		if c.known != nil {
			for i, cut := range c.cuts {
				if !yield(cut, c.known[i].Sites) {
					break
				}
			}
			return
		}
		slices.Sort(c.initial)
		for _, cut := range c.cuts {
			for _, e := range c.events[cut.from:cut.to] {
				at, _ := slices.BinarySearch(c.initial, e.site)
				if e.enters {
					c.initial = slices.Insert(c.initial, at, e.site)
				} else {
					c.initial = slices.Delete(c.initial, at, at+1)
				}
			}
			if !yield(cut, c.initial) {
				return
			}
		}
	}
}
