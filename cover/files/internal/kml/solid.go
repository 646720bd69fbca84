package kml

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
)

// A solid gathers the heights of one placemark's shapes, its polygons and lines, to find the floor of a zone that is drawn in 3-D.
// A lone polygon in the air says nothing, since it may be the zone's top.
type solid struct {
	corners []corner
	floor   feature.Floor // the lowest of the shapes so far
	// fromSea says that its description speaks of heights from sea level. The UK's official
	// files draw such heights as if they were over the ground.
	fromSea bool

	// These are of the shape being read.
	firstCorner int
	mode        string
	extruded    bool // it has walls down to the ground
}

type corner struct{ lon, lat, height float64 }

// addCorner takes a missing or faulty altitude for 0, which can only lower the floor.
func (s *solid) addCorner(lon, lat float64, altitude string) {
	height, ok := lex.PlainNumber(strings.TrimSpace(altitude))
	if !ok {
		height = 0
	}
	s.corners = append(s.corners, corner{lon, lat, height})
}

// endShape lowers the floor to the shape that has been read.
func (s *solid) endShape() {
	lowest := math.Inf(1)
	for _, c := range s.corners[s.firstCorner:] {
		lowest = min(lowest, c.height)
	}
	floor := feature.FloorInDoubt()
	switch {
	case s.extruded || s.mode == "" || s.mode == "clampToGround" || s.mode == "clampToSeaFloor":
		floor = feature.FloorOverGround(0)
	case s.mode == "relativeToGround":
		floor = feature.FloorOverGround(lowest)
	case s.mode == "absolute" || s.mode == "relativeToSeaFloor":
		floor = feature.FloorAtMost(lowest)
	}
	s.floor = s.floor.Lower(floor)
	s.firstCorner, s.mode, s.extruded = len(s.corners), "", false
}

// endPlacemark returns the floor, if the shapes are a solid: every corner is drawn at two heights.
func (s *solid) endPlacemark() feature.Floor {
	corners, floor := s.corners, s.floor
	if s.fromSea && floor.Least > 0 {
		floor = feature.FloorAtMost(floor.Most)
	}
	*s = solid{corners: s.corners[:0]}
	byPlace := func(a, b corner) int { return cmp.Or(cmp.Compare(a.lon, b.lon), cmp.Compare(a.lat, b.lat)) }
	slices.SortFunc(corners, byPlace)
	for len(corners) > 0 {
		n, upright := 1, false
		for ; n < len(corners) && byPlace(corners[0], corners[n]) == 0; n++ {
			upright = upright || corners[n].height != corners[0].height
		}
		if !upright {
			return feature.Floor{}
		}
		corners = corners[n:]
	}
	return floor
}
