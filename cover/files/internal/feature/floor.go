package feature

import "math"

// A Floor is what a file says of the height over the ground at which a zone begins.
// The zero value says nothing.
type Floor struct {
	Stated bool
	// The height lies from Least to Most, in metres. Either may be infinite.
	Least, Most float64
}

// FloorOverGround returns the floor at a known height over the ground.
func FloorOverGround(metres float64) Floor { return Floor{true, metres, metres} }

// FloorAtMost returns a floor that may be anywhere up to a height. One that is given from
// sea level is such, since the ground is not known.
func FloorAtMost(metres float64) Floor { return Floor{true, math.Inf(-1), metres} }

// FloorInDoubt returns a floor that is stated, but not understood.
func FloorInDoubt() Floor { return FloorAtMost(math.Inf(1)) }

// Lower returns the lower of two statements of one zone's floor.
func (f Floor) Lower(other Floor) Floor {
	switch {
	case !f.Stated:
		return other
	case !other.Stated:
		return f
	}
	return Floor{true, min(f.Least, other.Least), min(f.Most, other.Most)}
}

// StateFloor records a floor for the paths from path k on, if the layer is read for zones.
// A path that is given several keeps the lowest.
func (l *Layer) StateFloor(k int, floor Floor) {
	if !l.Zones || !floor.Stated {
		return
	}
	for l.floors.len < l.ends.len {
		l.floors.push(Floor{})
	}
	for ; k < l.ends.len; k++ {
		*l.floors.at(k) = l.floors.at(k).Lower(floor)
	}
}

// PolygonFloors returns what [Layer.StateFloor] recorded for each of a feature's polygons.
func (l *Layer) PolygonFloors(f *Feature) []Floor {
	var floors []Floor
	for k := int(f.from); k < int(f.to); k++ {
		kind := l.ends.at(k).kind
		if kind != ShellPath && (kind != HolePath || floors != nil) {
			continue
		}
		var floor Floor
		if k < l.floors.len {
			floor = *l.floors.at(k)
		}
		floors = append(floors, floor)
	}
	return floors
}
