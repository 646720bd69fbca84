// Package movable is what the two methods for movable sites share: the problem
// once its edges are cut into pieces, the form of a result, and the tolerances.
package movable

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/slscover/slscover/geom"
)

// A Problem asks for the cheapest sites, each at one centre in its region, such
// that every piece lies whole in as many of their ranges as it demands.
type Problem struct {
	Pieces     []Piece
	Sites      []Site
	Geographic bool
	// Tolerance is the share of its radius by which a plan's check stretches a range.
	Tolerance float64
}

// A Piece is a span of an edge.
type Piece struct {
	Edge geom.Segment
	Span geom.Span
	// Demand is at least 1.
	Demand int
	// Home lists, in rising order, the sites that cover the piece from their
	// given centres. It overrules any test of distance.
	Home []int32
}

// A Site is a candidate.
type Site struct {
	// Name is for errors.
	Name         string
	Center       geom.Point
	Radius, Cost float64
	// Region is nil if the site cannot move.
	Region geom.Region
	Keep   bool
}

// Limits returns the two distances between which rounding decides whether a moved
// site covers a point: within sure it does, and beyond most it does not. Both
// stay inside the tolerance by at least noise, the error of a position.
func (p *Problem) Limits(radius, noise float64) (sure, most float64) {
	margin := min(max(radius*p.Tolerance/4, noise), radius/4)
	most = radius*(1+p.Tolerance) - margin
	return most - margin, most
}

// RelativeNoise is the share of a network's extent by which rounding may move a
// point of it: a few units in the last place.
const RelativeNoise = 1e-15

// Ends returns the ends of a piece of a straight edge, measured from an origin.
// One near the network keeps their digits, however large the coordinates.
func (p Piece) Ends(origin geom.Point) [2]geom.Point {
	edge := geom.Segment{A: Shift(p.Edge.A, origin, -1), B: Shift(p.Edge.B, origin, -1)}
	return [2]geom.Point{edge.At(p.Span.Lo), edge.At(p.Span.Hi)}
}

// Shift returns p + sign × by.
func Shift(p, by geom.Point, sign float64) geom.Point {
	q := make(geom.Point, len(p))
	for i, x := range p {
		q[i] = x + sign*by[i]
	}
	return q
}

// A Position is a site at a centre.
type Position struct {
	Site   int
	Center geom.Point
}

// Cost returns the cost of a plan.
func (p *Problem) Cost(plan []Position) float64 {
	sum := 0.0
	for _, at := range plan {
		sum += p.Sites[at.Site].Cost
	}
	return sum
}

// Options tune a search.
type Options struct {
	Gap     float64
	Threads int
	// Progress, if set, is called now and then, never concurrently.
	Progress func(phase string, cost, bound float64, nodes int)
}

// A Result is the state of a search. A method starts from one and improves it.
type Result struct {
	// Plan is the best so far, and Cost is its cost, or +Inf if there is none.
	Plan []Position
	Cost float64
	// Bound is a proved lower limit on the cost, or +Inf if no plan exists.
	Bound float64
	Nodes int
}

// NoPlan returns the state before any search.
func NoPlan() Result { return Result{Cost: math.Inf(1)} }

// HasPlan reports whether Plan is set. A plan may have no sites.
func (r Result) HasPlan() bool { return !math.IsInf(r.Cost, 1) }

// proved is the relative gap at which a cost counts as optimal.
const proved = 1e-9

// Within reports whether the search is over, given the gap that is accepted.
func (r Result) Within(gap float64) bool { return r.Bound >= r.Cost*(1-max(gap, proved)) }

// Report passes the state of a search to the callback, if there is one.
func (o Options) Report(phase string, r Result) {
	if o.Progress != nil {
		o.Progress(phase, r.Cost, min(r.Bound, r.Cost), r.Nodes)
	}
}

// Share returns a context with a share of the time that ctx has left, if it has a deadline.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
	}
	return context.WithCancel(ctx)
}

// ErrTooLarge is wrapped by the error for a model past its limit.
var ErrTooLarge = errors.New("the model is too large")
