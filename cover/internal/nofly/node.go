package nofly

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
)

// joints are the corners at which more than two walls may meet. Each maps to the one that stands for it.
type joints map[r3.Vector]r3.Vector

func (j joints) has(corner r3.Vector) bool {
	_, found := j[corner]
	return found
}

// A noder finds where the corners of some rings lie on other corners and on walls.
type noder struct {
	*Map
	joints joints
	// splits has the corners that lie within each wall. A wall is known by the address of its start.
	splits map[*r3.Vector][]r3.Vector
	near   []int
}

// node merges the corners that nearly coincide, and splits each wall at the corners that lie on it.
// The map's fences must be those of the rings.
func (m *Map) node(rings []chain) joints {
	n := newNoder(m, rings)
	for k := range rings {
		rings[k].corners = n.noded(rings[k].corners)
	}
	return n.joints
}

// SplitAtJunctions returns some rings of the plane, with each side split at the corners that lie on it.
// Rings that share a border then still do after a change of coordinates. A ring with no area
// stays as it is. None may be empty.
func SplitAtJunctions(rings [][]geom.Point) [][]geom.Point {
	m := &Map{}
	var chains []chain
	for _, ring := range rings {
		own, _ := m.ringsOf(0, geom.Polygon{Rings: [][]geom.Point{ring}})
		if m.isThin(own[0].corners) {
			own[0].corners = nil
		}
		chains = append(chains, own[0])
	}
	m.setFences(chains)
	n := newNoder(m, chains)
	split := make([][]geom.Point, len(rings))
	for r, ring := range rings {
		if chains[r].corners == nil {
			split[r] = ring
			continue
		}
		for k, corner := range ring {
			split[r] = append(split[r], corner)
			for _, at := range n.within(&chains[r].corners[k]) {
				split[r] = append(split[r], m.point(at))
			}
		}
	}
	return split
}

// newNoder visits every corner of some rings. The map's fences must be theirs.
func newNoder(m *Map, rings []chain) *noder {
	n := &noder{Map: m, joints: joints{}, splits: map[*r3.Vector][]r3.Vector{}}
	for _, ring := range rings {
		for k := range ring.corners {
			n.visit(&ring.corners[k], ring.hair)
		}
	}
	return n
}

// visit merges a corner with an earlier one, or else splits the walls that it lies on.
func (n *noder) visit(corner *r3.Vector, hair float64) {
	at := *corner
	if n.joints.has(at) {
		return
	}
	point := asPoint(at)
	n.near = n.fenceIndex.Along(n.near[:0], geom.Segment{A: point, B: point}, 0)
	isJoint := false
	for _, k := range n.near {
		f := &n.fences[k]
		for w, other := range f.corners {
			if &f.corners[w] == corner || other.Distance(at) > snapHairs*min(hair, f.hair) {
				continue
			}
			if standIn, known := n.joints[other]; known && standIn == other {
				n.joints[at] = other
				return
			}
			isJoint = true
		}
	}
	for _, k := range n.near {
		f := &n.fences[k]
		for w, end := range f.corners[1:] {
			if start := &f.corners[w]; n.isWithinWall(at, *start, end, snapHairs*min(hair, f.hair)) {
				n.splits[start] = append(n.splits[start], at)
				isJoint = true
			}
		}
	}
	if isJoint {
		n.joints[at] = at
	}
}

// isWithinWall reports whether a place lies between the ends of a wall, and within some distance of it.
func (s surface) isWithinWall(at, start, end r3.Vector, distance float64) bool {
	way := end.Sub(start)
	if at.Sub(start).Dot(way) <= 0 || at.Sub(end).Dot(way) >= 0 {
		return false
	}
	return math.Abs(s.left(start, end).Normalize().Dot(at.Sub(start))) <= distance
}

// noded returns a ring's corners after merging, with those that split its walls.
func (n *noder) noded(corners []r3.Vector) []r3.Vector {
	result := make([]r3.Vector, 0, len(corners))
	for k, start := range corners {
		standIn, isJoint := n.joints[start]
		if !isJoint {
			standIn = start
		}
		result = append(result, standIn)
		result = append(result, n.within(&corners[k])...)
	}
	return slices.Compact(result)
}

// within returns the corners that split the wall with some start, in order from there.
func (n *noder) within(start *r3.Vector) []r3.Vector {
	corners := n.splits[start]
	slices.SortFunc(corners, func(a, b r3.Vector) int { return cmp.Compare(a.Distance(*start), b.Distance(*start)) })
	return corners
}
