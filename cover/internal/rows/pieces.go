package rows

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/slscover/slscover/cover/internal/demand"
	"github.com/slscover/slscover/cover/internal/reach"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/geom"
)

const (
	// maxEntries limits the sum over the pieces or rows of their numbers of sites.
	// The search needs some 30 bytes for each.
	maxEntries = 100_000_000
	// maxExamined limits the entries of the rows before dominance. They are
	// reduced in batches, so this bounds time, where maxEntries bounds memory.
	maxExamined = 1_000_000_000
)

var (
	errTooLarge = fmt.Errorf("the model is too large: its pieces list more than %d sites in all; use fewer sites or a smaller radius", maxEntries)
	errTooDense = fmt.Errorf("the model is too large: its rows list more than %d sites in all before reduction; use fewer sites or a smaller radius", maxExamined)
)

// A Piece is a span of an edge with one set of covering sites, in rising order, in one scenario.
type Piece struct {
	Edge     int
	Span     geom.Span
	Sites    []int32
	Scenario int
}

// newCutter returns one for some candidates at their given centres.
func newCutter(t *task.Task, sites []reach.Placed, tolerance float64) *cutter {
	return &cutter{field: t.CandidateField(sites, tolerance), ties: t.Demand.Skips}
}

// Pieces returns those of the candidates at their given centres, along the network's walk in one
// scenario after the other.
func Pieces(ctx context.Context, t *task.Task) ([]Piece, error) {
	return PiecesAlong(ctx, t, t.Demand.Walk(), t.Reach.Scenarios(), maxEntries)
}

// PiecesAlong is Pieces for some steps and the first few scenarios, unless that has more than limit entries.
func PiecesAlong(ctx context.Context, t *task.Task, steps []demand.Step, scenarios, limit int) ([]Piece, error) {
	c := newCutter(t, t.Candidates(), task.Tolerance)
	byScenario, entries := make([][]Piece, scenarios), 0
	for _, step := range steps {
		edge := t.Demand.Edge(step.Edge)
		for scenario := range byScenario {
			c.load(&edge, scenario, step.Reversed)
			entries += c.entries(math.MaxInt)
			if entries > limit {
				return nil, errTooLarge
			}
			for cut, sites := range c.sweep() {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				byScenario[scenario] = append(byScenario[scenario], Piece{step.Edge, cut.span, slices.Clone(sites), scenario})
			}
		}
	}
	if scenarios == 1 {
		return byScenario[0], nil
	}
	return slices.Concat(byScenario...), nil
}

// ByEdge returns the run of pieces of each of so many edges, given those of one scenario.
func ByEdge(pieces []Piece, edges int) [][]Piece {
	runs, from := make([][]Piece, edges), 0
	for i, piece := range pieces {
		if piece.Edge != pieces[from].Edge {
			from = i
		}
		runs[piece.Edge] = pieces[from : i+1]
	}
	return runs
}

// All returns a row for each piece that needs a site.
func All(ctx context.Context, t *task.Task) (List, error) {
	pieces, err := Pieces(ctx, t)
	var rows List
	for _, piece := range pieces {
		if need := t.Demand.Need(piece.Edge, len(piece.Sites)); need > 0 {
			rows.add(piece.Sites, need)
		}
	}
	return rows, err
}
