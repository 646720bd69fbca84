package cover

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// A Piece is a stretch of an edge with one set of covering sites.
type Piece struct {
	// Edge is an index into Network.Edges.
	Edge int
	// Span is the piece's place on the edge, measured from its first vertex.
	Span geom.Span
	// Sites are the indices of the candidates that cover it, in rising order.
	Sites []int32
	// Wind is the index in Problem.Winds of the one in which they do, or 0 if there are none.
	Wind int
}

// maxEntries limits the sum over the pieces or rows of their numbers of sites.
// The search needs some 30 bytes for each.
const maxEntries = 100_000_000

var errTooLarge = fmt.Errorf("the model is too large: its pieces list more than %d sites in all; use fewer sites or a smaller radius", maxEntries)

// Pieces cuts the edges where they cross the borders of the candidates' ranges,
// at the given centres and stretched by [Tolerance]. The pieces come in order
// along trails through the network, and those that nothing covers are among them.
// The shadows of zones cut them too, and each wind has its own, one wind after the other.
//
// If sites move, these are the pieces that one site must cover whole: they are cut
// at the exact borders, and to MaxPieceLength.
func Pieces(ctx context.Context, problem Problem) ([]Piece, error) {
	if err := problem.Validate(); err != nil {
		return nil, err
	}
	if problem.anyMoves() {
		pieces, _, err := problem.movablePieces(ctx)
		return pieces, err
	}
	return problem.pieces(ctx, maxEntries)
}

// pieces returns the pieces of fixed sites, unless they have more than limit entries.
func (p *Problem) pieces(ctx context.Context, limit int) ([]Piece, error) {
	var pieces []Piece
	steps, entries := p.Network.walk(), 0
	for wind, ranges := range windByWind(p, p.candidates(), Tolerance) {
		cutter := cutter{ranges: ranges()}
		for _, step := range steps {
			cutter.load(step)
			if entries += cutter.entries(func(cut) bool { return true }); entries > limit {
				return nil, errTooLarge
			}
			for cut, sites := range cutter.sweep() {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				pieces = append(pieces, Piece{step.edge, cut.span, slices.Clone(sites), wind})
			}
		}
	}
	return pieces, nil
}

// byEdge returns the run of pieces of each edge.
func (p *Problem) byEdge(pieces []Piece) [][]Piece {
	runs, from := make([][]Piece, len(p.Network.Edges)), 0
	for i, piece := range pieces {
		if piece.Edge != pieces[from].Edge {
			from = i
		}
		runs[piece.Edge] = pieces[from : i+1]
	}
	return runs
}

// An event is a site's range starting or ending along an edge.
type event struct {
	at     float64
	site   int32
	enters bool
	fringe float64 // how far from here the site's core is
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

// A cutter cuts one edge at a time into pieces.
type cutter struct {
	ranges  *ranges
	spans   []siteSpan
	events  []event
	cuts    []cut
	initial []int32 // the sites at the edge's start
	known   []Piece // the edge's pieces, if it was cut before
}

// load cuts the edge of a step, in the direction of the step.
func (c *cutter) load(s step) {
	path := c.ranges.problem.edgePath(s.edge)
	c.spans = c.ranges.spans(c.spans[:0], &path)
	// A reversed edge runs from −1 to 0: negation is exact, where 1 − t is not.
	start, end := 0.0, 1.0
	if s.reversed {
		start, end = -1, 0
	}
	c.events, c.initial, c.cuts, c.known = c.events[:0], c.initial[:0], c.cuts[:0], nil
	for _, span := range c.spans {
		if s.reversed {
			span.Lo, span.Hi = -span.Hi, -span.Lo
			span.startFringe, span.endFringe = span.endFringe, span.startFringe
		}
		if span.Lo > start {
			c.events = append(c.events, event{span.Lo, span.site, true, span.startFringe})
		} else {
			c.initial = append(c.initial, span.site)
		}
		if span.Hi < end {
			c.events = append(c.events, event{span.Hi, span.site, false, span.endFringe})
		}
	}
	slices.SortFunc(c.events, func(a, b event) int { return cmp.Compare(a.at, b.at) })
	if c.ranges.problem.SkipUncoverable {
		c.tie(&path)
	}
	c.cutAtEvents(start, end)
	if s.reversed {
		for i, cut := range c.cuts {
			c.cuts[i].span = geom.Span{Lo: 0 - cut.span.Hi, Hi: 0 - cut.span.Lo}
		}
	}
}

// reload is load for an edge whose pieces are known, in the direction of its step.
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

func (c *cutter) cutAtEvents(start, end float64) {
	current := cut{span: geom.Span{Lo: start}, size: len(c.initial), kept: -1, stays: -1}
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
	current.span.Hi = end
	c.cuts = append(c.cuts, current)
}

// entries returns the sum of the sizes of the wanted cuts.
func (c *cutter) entries(wanted func(cut) bool) int {
	sum := 0
	for _, cut := range c.cuts {
		if wanted(cut) {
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
				if at, _ := slices.BinarySearch(c.initial, e.site); e.enters {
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
