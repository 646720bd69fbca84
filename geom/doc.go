// Package geom answers one question: which part of an edge lies within a
// site's range?
//
// The answer is a [Span] of the edge's parameter. Edges are a [Segment] in any
// dimension or an [Arc] on the Earth. Ranges are a [Ball], any other convex
// [Shape], or a [Cap]. An [Index] finds the ranges near an edge, and a [Region]
// is where a movable site may stand.
//
// All sets are closed, and no function here applies a tolerance. Points that
// meet in one call must have the same dimension.
package geom
