package nofly

import (
	"cmp"
	"math"
	"slices"

	"github.com/golang/geo/r3"
)

// seamAngle, in radians, is the widest angle at which two walls that overlap are taken for one seam.
const seamAngle = 0.01

// A spoke is a wall, seen from the joint at one of its ends.
type spoke struct {
	wallEnd
	way   r3.Vector // from there to the other end
	angle float64   // of the way, anticlockwise
	zone  int
	opens bool // its zone lies to the left of the way
}

// shiftJoint finds the shift of each spoke of a joint. Round the joint, the union of the zones fills
// some sectors. All the spokes of one sector move alike, as a corner between its two sides would.
func (s surface) shiftJoint(shifts map[wallEnd]shift, at r3.Vector, spokes []spoke, hair float64) {
	up := s.up(at)
	x := up.Ortho()
	y := up.Cross(x)
	for k := range spokes {
		spokes[k].angle = math.Atan2(y.Dot(spokes[k].way), x.Dot(spokes[k].way))
	}
	slices.SortStableFunc(spokes, func(a, b spoke) int { return cmp.Compare(a.angle, b.angle) })
	isSeam, ends := seams(spokes), sectorEnds(spokes)
	if ends == nil { // the union lies all round
		for k, member := range spokes {
			shifts[member.wallEnd] = shift{needsStub: !isSeam[k]}
		}
	}
	n := len(spokes)
	for i, end := range ends {
		nextEnd := ends[0] + n
		if i+1 < len(ends) {
			nextEnd = ends[i+1]
		}
		first, last := spokes[(end+1)%n], spokes[nextEnd%n]
		move := mitre(last.way.Cross(up).Normalize(), up.Cross(first.way).Normalize()).Mul(hair)
		for k := end + 1; k <= nextEnd; k++ {
			member := spokes[k%n]
			isSide := member.angle == first.angle || member.angle == last.angle
			shifts[member.wallEnd] = shift{move, !isSide && !isSeam[k%n]}
		}
	}
}

// seams reports which of some spokes, in the order of their angles, run beside one that faces the other way.
func seams(spokes []spoke) []bool {
	n := len(spokes)
	isSeam := make([]bool, n)
	// It goes twice round in each direction, and remembers the last spoke that faced each way.
	for _, step := range []int{1, n - 1} {
		lastAngle := map[bool]float64{}
		for i, k := 0, 0; i < 2*n; i, k = i+1, (k+step)%n {
			if other, seen := lastAngle[!spokes[k].opens]; seen && math.Abs(math.Remainder(spokes[k].angle-other, 2*math.Pi)) <= seamAngle {
				isSeam[k] = true
			}
			lastAngle[spokes[k].opens] = spokes[k].angle
		}
	}
	return isSeam
}

// sectorEnds returns the places of those spokes, in the order of their angles, after which no zone lies.
func sectorEnds(spokes []spoke) (ends []int) {
	// Before the first spoke comes what lies after the last.
	inside := map[int]bool{}
	for _, s := range spokes {
		if s.opens {
			inside[s.zone] = true
		} else {
			delete(inside, s.zone)
		}
	}
	for k, s := range spokes {
		if inside[s.zone] {
			delete(inside, s.zone)
		} else {
			inside[s.zone] = true
		}
		isShared := k+1 < len(spokes) && spokes[k+1].angle == s.angle
		if len(inside) == 0 && !isShared {
			ends = append(ends, k)
		}
	}
	return ends
}
