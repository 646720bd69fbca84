package plot

import (
	"math"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"
	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

// outlinePoints is the number of corners with which a range is drawn.
const outlinePoints = 72

// A projection maps a problem's points to a plane, in its unit of length.
type projection struct {
	geographic          bool
	middle, east, north r3.Vector
}

func onSphere(p geom.Point) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(p[1], p[0])) }

func newProjection(problem cover.Problem) projection {
	p := projection{geographic: problem.Geographic}
	if !p.geographic {
		return p
	}
	for _, v := range problem.Network.Vertices {
		p.middle = p.middle.Add(onSphere(v).Vector)
	}
	if p.middle = p.middle.Normalize(); p.middle.X == 0 && p.middle.Y == 0 {
		p.middle = r3.Vector{X: 1e-9, Z: math.Copysign(1, p.middle.Z)} // a pole has no east
	}
	p.east = r3.Vector{Z: 1}.Cross(p.middle).Normalize()
	p.north = p.middle.Cross(p.east)
	return p
}

func (p projection) point(at geom.Point) r2.Point {
	switch {
	case p.geographic:
		return p.flatten(onSphere(at))
	case len(at) == 1:
		return r2.Point{X: at[0]}
	}
	return r2.Point{X: at[0], Y: at[1]}
}

func (p projection) flatten(at s2.Point) r2.Point {
	direction := r2.Point{X: at.Dot(p.east), Y: at.Dot(p.north)}.Normalize()
	return direction.Mul(at.Angle(p.middle).Radians() * geom.EarthRadius)
}

// extend appends the way from a to b, without a.
func (p projection) extend(line []r2.Point, a, b geom.Point) []r2.Point {
	const longestStep = 50_000 // metres of an arc that look straight
	if p.geographic {
		arc := geom.NewArc(a, b)
		steps := math.Ceil(arc.Length() / longestStep)
		for k := 1.0; k < steps; k++ {
			line = append(line, p.point(arc.At(k/steps)))
		}
	}
	return append(line, p.point(b))
}

func (p projection) path(points []geom.Point) (line []r2.Point) {
	for k, at := range points {
		line = p.extend(line, points[max(k-1, 0)], at)
	}
	return line
}

// network joins the edges that follow on from each other.
func (p projection) network(n cover.Network) (lines [][]r2.Point) {
	for e, edge := range n.Edges {
		if e == 0 || n.Edges[e-1][1] != edge[0] {
			lines = append(lines, []r2.Point{p.point(n.Vertices[edge[0]])})
		}
		last := &lines[len(lines)-1]
		*last = p.extend(*last, n.Vertices[edge[0]], n.Vertices[edge[1]])
	}
	return lines
}

// outline returns the border of a site's range about a centre.
func (p projection) outline(site cover.Site, center geom.Point) (ring []r2.Point) {
	if p.geographic {
		for _, at := range s2.RegularLoop(onSphere(center), s1.Angle(site.Radius/geom.EarthRadius), outlinePoints).Vertices() {
			ring = append(ring, p.flatten(at))
		}
		return ring
	}
	for k := range outlinePoints {
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / outlinePoints)
		direction := r2.Point{X: cos, Y: sin}
		ring = append(ring, p.point(center).Add(direction.Mul(site.Radius*extent(site, direction))))
	}
	return ring
}

// extent returns how far a site's shape reaches from the origin in a direction.
func extent(site cover.Site, direction r2.Point) float64 {
	if site.Shape == nil {
		return 1
	}
	bounds := site.Shape.Bounds()
	far := bounds.Min.Distance(bounds.Max)
	ray := geom.Segment{A: make(geom.Point, len(site.Center)), B: make(geom.Point, len(site.Center))}
	copy(ray.B, []float64{far * direction.X, far * direction.Y})
	return far * max(0, site.Shape.Span(ray).Hi)
}

// region returns the rings of a polygon, and the outline of any other region.
func (p projection) region(region geom.Region) (rings [][]r2.Point) {
	if polygon, ok := region.(geom.Polygon); ok {
		for _, ring := range polygon.Rings {
			rings = append(rings, p.path(ring))
		}
		return rings
	}
	// The points nearest to far ones all round lie on a convex region's border.
	const far = 1000
	bounds := region.Bounds()
	size := bounds.Min.Distance(bounds.Max)
	var ring []geom.Point
	for k := range outlinePoints {
		sin, cos := math.Sincos(2 * math.Pi * (float64(k) + 0.5) / outlinePoints)
		from := geom.Segment{A: bounds.Min, B: bounds.Max}.At(0.5)
		for axis, step := range []float64{cos, sin}[:min(2, len(from))] {
			from[axis] += far * size * step
		}
		ring = append(ring, region.Nearest(from))
	}
	return [][]r2.Point{p.path(ring)}
}
