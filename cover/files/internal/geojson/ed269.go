package geojson

import (
	"errors"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/airspace"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// EUROCAE's ED-269 is not GeoJSON, but holds some. A zone is an object of properties whose "geometry"
// is a list of volumes. Each volume has a floor, a top and a "horizontalProjection": a polygon or a circle.

// firstItem returns the first item of a list, or any other value itself.
func firstItem(v jsonscan.Value) jsonscan.Value {
	if !v.IsList() {
		return v
	}
	for _, item := range v.Items() {
		return item
	}
	return ""
}

// isED269Zone reports whether an object is a zone. It takes no member out.
func isED269Zone(o *jsonscan.Object) bool {
	for _, m := range o.Members {
		if m.Key == "geometry" && m.IsList() {
			return firstItem(m.Value).Object().Take("horizontalProjection") != ""
		}
	}
	return false
}

// ed269Lists returns the lists of zones in a file. Publishers give a bare list, or wrap it
// in an object, under "features", "UASZoneList" or a name of their own.
func ed269Lists(root jsonscan.Value, opened *jsonscan.Object) (lists []jsonscan.Value) {
	isZones := func(v jsonscan.Value) bool { return v.IsList() && isED269Zone(firstItem(v).Object()) }
	if isZones(root) {
		return []jsonscan.Value{root}
	}
	for _, m := range opened.Members {
		if isZones(m.Value) || m.Key == "UASZoneList" && m.IsList() {
			lists = append(lists, m.Value)
		}
	}
	return lists
}

// readED269Zone adds a zone's volumes and properties to the feature being read.
func (g *reader) readED269Zone(zone *jsonscan.Object) error {
	volumes := zone.Take("geometry")
	zone.Fail(g.needDegrees())
	if properties := zone.Take("properties"); properties.IsObject() {
		zone.Fail(g.readProperties(properties))
	}
	zone.Fail(g.setAll(zone.Members))
	if zone.Err != nil {
		return zone.Err
	}
	for i, volume := range volumes.Items() {
		if err := g.readVolume(volume.Object()); err != nil {
			return fmt.Errorf("volume %d: %w", i+1, err)
		}
	}
	return nil
}

func (g *reader) readVolume(volume *jsonscan.Object) error {
	unit := volume.Take("uomDimensions").Text()
	floor := airspace.FloorOfParts(volume.Take("lowerLimit"), unit, volume.Take("lowerVerticalReference").Text())
	outline := volume.Take("horizontalProjection").Object()
	if volume.Err != nil {
		return volume.Err
	}
	first := g.PathCount()
	if err := g.readOutline(outline, unit); err != nil {
		return fmt.Errorf("horizontalProjection: %w", err)
	}
	g.StateFloor(first, floor)
	return nil
}

func (g *reader) readOutline(outline *jsonscan.Object, unit string) error {
	first := g.PathCount()
	switch shape := jsonscan.Need(outline, "type", jsonscan.Value.Label); {
	case outline.Err != nil:
	case shape == "Circle":
		outline.Fail(g.readCircle(outline, unit))
	case shape == "Polygon" || shape == "MultiPolygon":
		outline.Fail(g.readGeometry(shape, outline.Take("coordinates")))
	default:
		return fmt.Errorf("the type %s is neither Polygon nor Circle", message.Excerpt(shape))
	}
	if g.PathCount() == first {
		outline.Fail(errors.New("it has no coordinates"))
	}
	return outline.Err
}

// readCircle takes the radius in the unit of the volume's heights.
func (g *reader) readCircle(circle *jsonscan.Object, unit string) error {
	radius := jsonscan.Need(circle, "radius", numberOrItsText)
	switch {
	case circle.Err != nil:
		return circle.Err
	case strings.EqualFold(unit, "FT"):
		g.circlesInFeet++
	case !strings.EqualFold(unit, "M"):
		return fmt.Errorf("the radius has no known unit: uomDimensions is %s, not M or FT", message.Excerpt(unit))
	}
	return g.addCircle(circle.Take("center"), radius*airspace.Metres(unit))
}
