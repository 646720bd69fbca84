package files

import (
	"errors"
	"fmt"
	"math"
	"slices"

	overlay "github.com/peterstace/simplefeatures/geom"
	"github.com/peterstace/simplefeatures/rtree"

	"github.com/slscover/slscover/geom"
)

const (
	// maxUnionSize bounds the points of the parts that are united, with the pairs
	// of their sides that may cross. Its memory grows with both.
	maxUnionSize = 100_000
	// overlapShare is the share of the parts' area that must be lost in their
	// union for them to overlap. Less is rounding.
	overlapShare = 1e-12
)

var errIntricate = fmt.Errorf("they have more than %d points and crossings", maxUnionSize)

// A part is one polygon of a site: its outline and its holes.
type part = geom.Polygon

// unite returns a polygon that holds just the points of the parts. In a
// [geom.Polygon] rings that overlap cancel, so parts that do are replaced by
// their union. With an error, the parts are as they were.
func unite(rings [][]geom.Point, parts []part) (geom.Polygon, error) {
	asGiven := geom.Polygon{Rings: rings}
	if len(parts) == 1 {
		return asGiven, nil
	}
	if len(parts) > maxUnionSize {
		return asGiven, errIntricate
	}
	apart, near := separate(parts)
	if near == nil {
		return asGiven, nil
	}
	if !smallEnough(near) {
		return asGiven, errIntricate
	}
	united, err := union(near)
	if united == nil {
		return asGiven, err
	}
	return geom.Polygon{Rings: append(apart, united...)}, nil
}

func boxOf(points ...geom.Point) rtree.Box {
	box := rtree.Box{MinX: math.Inf(1), MinY: math.Inf(1), MaxX: math.Inf(-1), MaxY: math.Inf(-1)}
	for _, p := range points {
		box = rtree.Box{MinX: min(box.MinX, p[0]), MinY: min(box.MinY, p[1]), MaxX: max(box.MaxX, p[0]), MaxY: max(box.MaxY, p[1])}
	}
	return box
}

// separate returns the rings of the parts whose bounds meet no other's, and the other parts.
func separate(parts []part) (apart [][]geom.Point, near []part) {
	items := make([]rtree.BulkItem, len(parts))
	for i, p := range parts {
		bounds := p.Bounds()
		items[i] = rtree.BulkItem{Box: boxOf(bounds.Min, bounds.Max), RecordID: i}
	}
	tree, meets := rtree.BulkLoad(items), make([]bool, len(parts))
	for _, item := range items {
		_ = tree.RangeSearch(item.Box, func(other int) error { // Stop is no error
			if other == item.RecordID {
				return nil
			}
			meets[item.RecordID] = true
			return rtree.Stop
		})
	}
	for i, p := range parts {
		if meets[i] {
			near = append(near, p)
		} else {
			apart = append(apart, p.Rings...)
		}
	}
	return apart, near
}

// smallEnough reports whether the parts are within maxUnionSize.
func smallEnough(parts []part) bool {
	var (
		sides  []rtree.BulkItem
		partOf []int
	)
	for k, p := range parts {
		for _, ring := range p.Rings {
			if len(sides)+len(ring) > maxUnionSize {
				return false
			}
			for i, a := range ring {
				sides, partOf = append(sides, rtree.BulkItem{Box: boxOf(a, ring[(i+1)%len(ring)]), RecordID: len(sides)}), append(partOf, k)
			}
		}
	}
	tree, size := rtree.BulkLoad(sides), len(sides)
	for i := 0; i < len(sides) && size <= maxUnionSize; i++ {
		_ = tree.RangeSearch(sides[i].Box, func(other int) error {
			if partOf[other] < partOf[sides[i].RecordID] {
				size++
			}
			return nil
		})
	}
	return size <= maxUnionSize
}

// union returns the rings of the parts' union, or nil if the parts do not overlap.
func union(parts []part) (rings [][]geom.Point, err error) {
	defer func() {
		if recover() != nil { // the overlay asserts what rounding can break
			rings, err = nil, errors.New("their sides come too close to one another")
		}
	}()
	shapes, area := make([]overlay.Geometry, len(parts)), 0.0
	for i, p := range parts {
		// A hole is taken away by parity, whichever ring comes first.
		if shapes[i], err = combine(ringShapes(p), overlay.SymmetricDifference); err != nil {
			return nil, err
		}
		area += shapes[i].Area()
	}
	whole, err := combine(shapes, overlay.Union)
	if err != nil || whole.Area() >= area*(1-overlapShare) {
		return nil, err
	}
	for _, shape := range whole.Dump() {
		if polygon, ok := shape.AsPolygon(); ok {
			for _, outline := range polygon.Coordinates() {
				ring := make([]geom.Point, outline.Length())
				for i := range ring {
					ring[i] = geom.Point{outline.GetXY(i).X, outline.GetXY(i).Y}
				}
				rings = append(rings, ring)
			}
		}
	}
	return rings, nil
}

func ringShapes(p part) []overlay.Geometry {
	shapes := make([]overlay.Geometry, len(p.Rings))
	for i, ring := range p.Rings {
		closed := overlay.NewSequence(append(slices.Concat(ring...), ring[0]...), overlay.DimXY)
		shapes[i] = overlay.NewPolygon([]overlay.LineString{overlay.NewLineString(closed)}).AsGeometry()
	}
	return shapes
}

// combine folds shapes by halves, so that each point takes part in few operations.
func combine(shapes []overlay.Geometry, operation func(a, b overlay.Geometry) (overlay.Geometry, error)) (overlay.Geometry, error) {
	if len(shapes) == 1 {
		if shapes[0].Validate() != nil {
			return shapes[0], errors.New("a ring crosses itself, or has no area")
		}
		return shapes[0], nil
	}
	a, err := combine(shapes[:len(shapes)/2], operation)
	if err != nil {
		return a, err
	}
	b, err := combine(shapes[len(shapes)/2:], operation)
	if err != nil {
		return b, err
	}
	return operation(a, b)
}
