package nofly

import (
	"math"
	"slices"

	"github.com/golang/geo/r2"
	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
)

// A chart is the gnomonic map about a goal, on which flights and walls are straight.
type chart struct {
	surface
	*Goal
	east, north r3.Vector
}

// flatten reports false for a place beyond the chart's horizon.
func (c chart) flatten(at r3.Vector) (r2.Point, bool) {
	way, height := at.Sub(c.at), 1.0
	if c.earth != nil {
		height += way.Dot(c.Goal.up) / geom.EarthRadius
	}
	return r2.Point{X: way.Dot(c.east), Y: way.Dot(c.north)}.Mul(1 / height), height > 0
}

func (c chart) locate(p r2.Point) geom.Point {
	return c.point(c.lift(c.at.Add(c.east.Mul(p.X)).Add(c.north.Mul(p.Y))))
}

// Visible returns the part of a convex ring about a point from which that point can be
// reached, for a drawing. That is no ring if it lies in a zone. If no wall is in the way, whole is true.
func (m *Map) Visible(center geom.Point, border []geom.Point) (ring []geom.Point, whole bool) {
	goal := m.Goal(center)
	if goal.Inside != nil {
		return nil, false
	}
	c := chart{m.surface, &goal, goal.up.Ortho(), goal.up.Cross(goal.up.Ortho())}
	var rim, walls [][2]r2.Point
	farthest := 0.0
	for k, p := range border {
		rim, farthest = c.appendWall(rim, m.place(p), m.place(border[(k+1)%len(border)])), max(farthest, goal.at.Distance(m.place(p)))
	}
	for _, k := range m.fenceIndex.Along(nil, geom.Segment{A: asPoint(goal.at), B: asPoint(goal.at)}, farthest) {
		for w, end := range m.fences[k].corners[1:] {
			walls = c.appendWall(walls, m.fences[k].corners[w], end)
		}
	}
	whole = true
	for _, angle := range bearings(rim, walls) {
		sin, cos := math.Sincos(angle)
		heading := r2.Point{X: cos, Y: sin}
		if free, wall := nearest(rim, heading), nearest(walls, heading); !math.IsInf(free, 1) {
			ring, whole = append(ring, c.locate(heading.Mul(min(free, wall)))), whole && free <= wall
		}
	}
	return ring, whole
}

func (c chart) appendWall(walls [][2]r2.Point, from, to r3.Vector) [][2]r2.Point {
	a, seesA := c.flatten(from)
	if b, seesB := c.flatten(to); seesA && seesB {
		walls = append(walls, [2]r2.Point{a, b})
	}
	return walls
}

// bearings returns, in order, the angles at which the outline may bend: at the rim's corners,
// on either side of each wall's, and where a wall crosses the rim.
func bearings(rim, walls [][2]r2.Point) (angles []float64) {
	const aside, mostWalls = 1e-6, 1000 // radians; the corners of further walls are too fine to see
	add := func(p r2.Point, turn float64) { angles = append(angles, math.Atan2(p.Y, p.X)+turn) }
	for _, side := range rim {
		add(side[0], 0)
	}
	for k := 0; k < len(walls); k += 1 + len(walls)/mostWalls {
		a, way := walls[k][0], walls[k][1].Sub(walls[k][0])
		add(a, -aside)
		add(a, aside)
		for _, side := range rim {
			if t := hit([2]r2.Point{side[0].Sub(a), side[1].Sub(a)}, way); t <= 1 {
				add(a.Add(way.Mul(t)), 0)
			}
		}
	}
	slices.Sort(angles)
	return slices.Compact(angles)
}

// nearest returns the distance at which a ray from the origin first meets some walls, or +Inf.
func nearest(walls [][2]r2.Point, heading r2.Point) float64 {
	least := math.Inf(1)
	for _, wall := range walls {
		least = min(least, hit(wall, heading))
	}
	return least
}

// hit returns the multiple of a vector at which it meets a wall, or +Inf.
func hit(wall [2]r2.Point, way r2.Point) float64 {
	if u, v := way.Cross(wall[0]), way.Cross(wall[1]); (u > 0) != (v > 0) {
		if t := wall[0].Cross(wall[1]) / (v - u); t >= 0 {
			return t
		}
	}
	return math.Inf(1)
}
