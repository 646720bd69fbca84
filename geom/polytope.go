package geom

import (
	"errors"
	"fmt"
	"slices"

	"github.com/slscover/slscover/internal/minimax"
)

// A Polytope is a [Region] in any dimension: the convex hull of its vertices.
// They may come in any order, lie inside the hull, or span a flat set.
type Polytope struct{ Vertices []Point }

// Validate returns an error unless there are vertices, all of one dimension.
func (g Polytope) Validate() error {
	if len(g.Vertices) == 0 {
		return errors.New("polytope has no vertex")
	}
	for k, v := range g.Vertices {
		if len(v) != len(g.Vertices[0]) {
			return fmt.Errorf("vertex %d has %d coordinates, not %d", k, len(v), len(g.Vertices[0]))
		}
	}
	return nil
}

// Bounds returns the smallest box that holds the polytope.
func (g Polytope) Bounds() Box {
	if len(g.Vertices) == 0 {
		return Box{}
	}
	box := Box{slices.Clone(g.Vertices[0]), slices.Clone(g.Vertices[0])}
	for _, v := range g.Vertices {
		for i, x := range v {
			box.Min[i] = min(box.Min[i], x)
			box.Max[i] = max(box.Max[i], x)
		}
	}
	return box
}

// Nearest returns the point of the polytope that is nearest to p.
func (g Polytope) Nearest(p Point) Point { return minimax.Nearest(g.Vertices, p) }
