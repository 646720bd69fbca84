package cover

import (
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
)

// An edgePath is the geometry of an edge: a segment, an arc of the sphere, or a
// geodesic of the ellipsoid between the segment's ends.
type edgePath struct {
	segment    geom.Segment
	arc        geom.Arc
	line       *geodesic.Line
	geographic bool
	reach      float64 // the factor on every range
	number     int     // in the network, or noEdge
}

const noEdge = -1

func (p *Problem) edgePath(e int) edgePath {
	edge := p.Network.Edges[e]
	path := p.pathBetween(p.Network.Vertices[edge[0]], p.Network.Vertices[edge[1]])
	path.reach, path.number = p.reachOn(e), e
	return path
}

func (p *Problem) pathBetween(a, b geom.Point) edgePath {
	path := edgePath{segment: geom.Segment{A: a, B: b}, geographic: p.Geographic, reach: 1, number: noEdge}
	if p.onEllipsoid() {
		path.line = new(geodesic.WGS84.Line(embed(a), embed(b)))
	} else if p.Geographic {
		path.arc = geom.NewArc(a, b)
	}
	return path
}

func (e *edgePath) length() float64 {
	switch {
	case e.line != nil:
		return e.line.Length()
	case e.geographic:
		return e.arc.Length()
	}
	return e.segment.Length()
}

func (e *edgePath) at(t float64) geom.Point {
	switch {
	case e.line != nil:
		return onLine(e.line, e.segment, t)
	case e.geographic:
		return e.arc.At(t)
	}
	return e.segment.At(t)
}
