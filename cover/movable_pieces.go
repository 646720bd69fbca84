package cover

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/movable"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// maxMovablePieces limits the pieces of a movable problem. Each takes some 300 bytes.
const maxMovablePieces = 2_000_000

var errTooManyPieces = fmt.Errorf("the model is too large: more than %d pieces; use fewer sites, or a greater piece length", maxMovablePieces)

// movablePieces returns the pieces that one site must cover whole: the edges cut
// at the exact borders of the ranges, and then to MaxPieceLength. A piece's
// Sites cover it from their given centres, with the tolerance. The second result
// has, by edge, the pieces of the fixed problem.
func (p *Problem) movablePieces(ctx context.Context) ([]Piece, [][]Piece, error) {
	if p.continuous() {
		return nil, nil, fmt.Errorf("%s has no pieces, and so no model to export: its rows are found as it is solved", p.continuousName())
	}
	fixed, err := p.pieces(ctx, maxEntries)
	if err != nil {
		return nil, nil, err
	}
	var pieces, onEdge []Piece
	stretched := p.byEdge(fixed)
	exact, entries := cutter{ranges: newRanges(p, p.candidates(), 0)}, 0
	for _, at := range p.Network.walk() {
		fine := stretched[at.edge]
		if at.reversed {
			fine = slices.Clone(fine)
			slices.Reverse(fine)
		}
		exact.load(step{edge: at.edge})
		path := p.edgePath(at.edge)
		onEdge = onEdge[:0]
		for _, cut := range exact.cuts {
			parts := 1.0
			if p.MaxPieceLength > 0 {
				parts = max(math.Ceil((cut.span.Hi-cut.span.Lo)*path.length()/p.MaxPieceLength*(1-Tolerance)), 1)
			}
			if float64(len(pieces)+len(onEdge))+parts > maxMovablePieces {
				return nil, nil, errTooManyPieces
			}
			for k := range int(parts) {
				onEdge, fine = p.overlay(onEdge, fine, movable.EqualPart(cut.span, k, int(parts)))
			}
		}
		if at.reversed {
			slices.Reverse(onEdge)
		}
		for _, piece := range onEdge {
			if entries += len(piece.Sites); entries > maxEntries {
				return nil, nil, errTooLarge
			}
		}
		if pieces = append(pieces, onEdge...); ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
	}
	return pieces, stretched, nil
}

// overlay appends the span as a piece, given the pieces cut at the stretched
// borders, and returns those that later spans need.
//
// A span meets one such piece, and slivers at its ends that a few more sites
// cover. The slivers stay with it, unless they demand more sites or lack one of
// its own. So the plans that leave every site at its given centre are exactly
// those of the fixed problem.
func (p *Problem) overlay(pieces, fine []Piece, span geom.Span) (extended, rest []Piece) {
	if span.Lo >= span.Hi {
		return pieces, fine
	}
	for fine[0].Span.Hi <= span.Lo {
		fine = fine[1:]
	}
	count, core := 0, fine[0]
	for ; count < len(fine) && fine[count].Span.Lo < span.Hi; count++ {
		if len(fine[count].Sites) < len(core.Sites) {
			core = fine[count]
		}
	}
	differs := func(other Piece) bool {
		return p.demand(other.Edge, len(other.Sites)) != p.demand(core.Edge, len(core.Sites)) || !sets.Subset(core.Sites, other.Sites)
	}
	if count == 1 || !slices.ContainsFunc(fine[:count], differs) {
		return append(pieces, Piece{Edge: core.Edge, Span: span, Sites: core.Sites}), fine
	}
	for _, piece := range fine[:count] {
		piece.Span = geom.Span{Lo: max(piece.Span.Lo, span.Lo), Hi: min(piece.Span.Hi, span.Hi)}
		pieces = append(pieces, piece)
	}
	return pieces, fine
}
