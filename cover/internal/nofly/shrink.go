package nofly

import (
	"math"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/internal/sets"
	"github.com/slscover/slscover/internal/slice"
)

// stubHairs is the length, in hairs, over which a wall that a joint has pulled aside returns to its line.
const stubHairs = 1000

// A wallEnd names the start or the end of a wall of some chain.
type wallEnd struct {
	chain, wall int
	isStart     bool
}

// A shift is what becomes of a wall's end at a joint.
type shift struct {
	move r3.Vector
	// needsStub says that the move takes no account of this wall, which lies under another zone there.
	// Farther on it may come out into the open.
	needsStub bool
}

// shrunk returns some chains with each corner moved a hair into the union of the zones. The map's
// fences must be those of the chains.
func (m *Map) shrunk(chains []chain, joints joints) []chain {
	spokes := map[r3.Vector][]spoke{}
	for k := range chains {
		c := &chains[k]
		c.isOnLeft = m.hasZoneOnLeft(*c)
		for w, end := range c.corners[1:] {
			start := c.corners[w]
			if joints.has(start) {
				spokes[start] = append(spokes[start], spoke{wallEnd: wallEnd{k, w, true}, way: end.Sub(start), zone: c.zone, opens: c.isOnLeft})
			}
			if joints.has(end) {
				spokes[end] = append(spokes[end], spoke{wallEnd: wallEnd{k, w, false}, way: start.Sub(end), zone: c.zone, opens: !c.isOnLeft})
			}
		}
	}
	shareHairs(chains, spokes)
	shifts := map[wallEnd]shift{}
	for at, around := range spokes {
		m.shiftJoint(shifts, at, around, chains[around[0].chain].hair)
	}
	result := make([]chain, len(chains))
	for k, c := range chains {
		result[k] = m.shrunkChain(k, c, shifts)
	}
	return result
}

// shareHairs gives the chains that are joined the least of their hairs, so that walls in one line stay so.
func shareHairs(chains []chain, spokes map[r3.Vector][]spoke) {
	var joined [][]int32
	for _, around := range spokes {
		var members []int32
		for _, s := range around {
			members = append(members, int32(s.chain))
		}
		joined = append(joined, members)
	}
	count, groupOf := sets.Components(joined, len(chains)) // each chain ends at joints, and so is in a group
	least := slice.Filled(count, math.Inf(1))
	for k, c := range chains {
		least[groupOf[k]] = min(least[groupOf[k]], c.hair)
	}
	for k := range chains {
		chains[k].hair = least[groupOf[k]]
	}
}

// hasZoneOnLeft reports on which side of a chain its zone lies.
func (m *Map) hasZoneOnLeft(c chain) bool {
	a, b := c.corners[0], c.corners[1]
	for k, end := range c.corners[1:] {
		if end.Distance(c.corners[k]) > a.Distance(b) {
			a, b = c.corners[k], end
		}
	}
	const share = 0.382 // of the longest wall: another ring is more likely to cross its middle
	onWall := m.lift(a.Add(b.Sub(a).Mul(share)))
	return m.holds(c.zone, onWall.Add(m.left(a, b).Normalize().Mul(c.hair)))
}

// shrunkChain moves the corners of the chain with some index, given the shifts at its joints.
func (s surface) shrunkChain(index int, c chain, shifts map[wallEnd]shift) chain {
	inward := c.hair
	if !c.isOnLeft {
		inward = -c.hair
	}
	result := c
	result.corners = nil
	add := func(at, move r3.Vector) {
		result.corners = append(result.corners, at.Add(move))
		result.moved = append(result.moved, move.Norm())
	}
	var before r3.Vector // the normal of the last wall
	for w, end := range c.corners[1:] {
		start := c.corners[w]
		normal := s.left(start, end).Normalize()
		stub := end.Sub(start).Mul(min(stubHairs*c.hair/start.Distance(end), 1.0/3))
		atStart, isJoint := shifts[wallEnd{index, w, true}]
		if !isJoint {
			atStart.move = mitre(before, normal).Mul(inward)
		}
		add(start, atStart.move)
		if atStart.needsStub {
			add(s.lift(start.Add(stub)), normal.Mul(inward))
		}
		if shifts[wallEnd{index, w, false}].needsStub {
			add(s.lift(end.Sub(stub)), normal.Mul(inward))
		}
		before = normal
	}
	last := len(c.corners) - 1
	add(c.corners[last], shifts[wallEnd{index, last - 1, false}].move)
	return result
}

// mitre returns the move of a corner that shifts each of its two walls by its unit normal.
func mitre(before, after r3.Vector) r3.Vector {
	return before.Add(after).Mul(1 / max(1+before.Dot(after), 2.0/(longestMitre*longestMitre)))
}
