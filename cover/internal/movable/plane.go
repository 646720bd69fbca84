package movable

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/slscover/slscover/geom"
)

// A Planar method works in the plane or on the Earth. It can also take on points
// as it goes, and move all the sites of a plan together.
type Planar interface {
	Method
	// Add appends pieces of no length to the problem's, but for those that it has.
	// Their Home need list only the sites that cannot move.
	Add(ctx context.Context, points []Piece) error
	// Samples returns the dead ends of the network, and then points all along it.
	Samples(ctx context.Context) ([]Piece, error)
	NewPolisher() Polisher
	NewHunter(seed uint64) Hunter
}

// A Polisher works on plans that may have gaps. The points that it returns are
// those that its plan misses most, the worst first. If ctx ends, it may return none.
type Polisher interface {
	// Missed leaves the plan as it is.
	Missed(ctx context.Context, plan []Position) []Piece
	// Close moves the sites so as to shrink the gaps.
	Close(ctx context.Context, plan []Position) ([]Position, []Piece)
	// Without drops a site, and closes.
	Without(ctx context.Context, plan []Position) ([]Position, []Piece)
	// Mend adds sites until no gap is left, or reports false.
	Mend(ctx context.Context, plan []Position) ([]Position, bool)
	// Settle gives the sites of a plan with no gap the most slack.
	Settle(ctx context.Context, plan []Position) []Position
}

// A Hunter is a local search that goes on where it left off.
type Hunter interface {
	// Hunt returns a plan that is cheaper than the best, or nil. It starts afresh from the
	// lead, if that is set: a cheaper plan with gaps. Work is in units of about 10 ns.
	Hunt(ctx context.Context, best, lead []Position, work int64) []Position
}

// Everywhere is the region of a site that may stand anywhere at all.
type Everywhere struct{}

// Nearest returns the point itself.
func (Everywhere) Nearest(p geom.Point) geom.Point { return slices.Clone(p) }

// Bounds returns a box that holds every valid point.
func (Everywhere) Bounds() geom.Box {
	return geom.Box{Min: geom.Point{-Boundless, -Boundless}, Max: geom.Point{Boundless, Boundless}}
}

// Boundless is beyond any valid length, and its square is still a number.
const Boundless = 1e150

// Outline returns the rings of a region of the plane.
func Outline(region geom.Region) ([][]geom.Point, error) {
	switch g := region.(type) {
	case geom.Box:
		return [][]geom.Point{{g.Min, {g.Max[0], g.Min[1]}, g.Max, {g.Min[0], g.Max[1]}}}, nil
	case geom.Polygon:
		return g.Rings, nil
	case geom.Polytope:
		return [][]geom.Point{hull(g.Vertices)}, nil
	}
	return nil, errors.New("its region is not a geom.Box, geom.Polygon or geom.Polytope")
}

// hull returns the corners of the points' convex hull, in order.
func hull(points []geom.Point) []geom.Point {
	points = slices.SortedFunc(slices.Values(points), func(a, b geom.Point) int {
		return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1]))
	})
	var ring []geom.Point
	for range 2 { // the lower chain, then the upper
		start := len(ring)
		for _, p := range points {
			for n := len(ring); n >= start+2; n-- {
				if a, b := ring[n-2], ring[n-1]; (b[0]-a[0])*(p[1]-a[1]) > (b[1]-a[1])*(p[0]-a[0]) {
					break
				}
				ring = ring[:n-1]
			}
			ring = append(ring, p)
		}
		slices.Reverse(points)
	}
	return ring
}
