package geojson

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/airspace"
	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/jsonscan"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// EUROCAE's ED-318 is GeoJSON with two more members of a geometry. A "layer" gives its floor
// and its top, and an "extent" makes a circle of a point.

// readLayer gives the paths from path first on the floor of a geometry's "layer", if it has one.
func (g *reader) readLayer(geometry *jsonscan.Object, first int) error {
	v := geometry.Take("layer")
	if !v.IsObject() {
		return nil
	}
	layer := v.Object()
	lower, unit, from := layer.Take("lower"), layer.Take("uom").Text(), layer.Take("lowerReference").Text()
	// The standard's default is metres, but a key that it lacks may be the unit under another name.
	isUnknown := func(m jsonscan.Member) bool { return m.Key != "upper" && m.Key != "upperReference" }
	if unit == "" && !slices.ContainsFunc(layer.Members, isUnknown) {
		unit = "m"
	}
	g.StateFloor(first, airspace.FloorOfParts(lower, unit, from))
	if layer.Err != nil {
		return fmt.Errorf("layer: %w", layer.Err)
	}
	return nil
}

// readExtent adds the circle about a point. Its radius is in metres, whatever the unit of its layer.
func (g *reader) readExtent(center, v jsonscan.Value) error {
	extent := v.Object()
	shape := jsonscan.Need(extent, "subType", jsonscan.Value.Label)
	if extent.Err == nil && !strings.EqualFold(shape, "Circle") {
		return fmt.Errorf("the extent of a point is a %s, but only a Circle is read", message.Excerpt(shape))
	}
	radius := jsonscan.Need(extent, "radius", numberOrItsText)
	if extent.Err != nil {
		return fmt.Errorf("extent: %w", extent.Err)
	}
	return g.addCircle(center, radius)
}

// numberOrItsText reads a number, which publishers sometimes put in quotes.
func numberOrItsText(v jsonscan.Value) (float64, error) {
	x, ok := lex.PlainNumber(v.Text())
	if !ok {
		return 0, v.IsNot("a finite number")
	}
	return x, nil
}

// addCircle adds a polygon that contains a circle.
func (g *reader) addCircle(center jsonscan.Value, metres float64) error {
	at, err := center.Point()
	if err != nil || len(at) < 2 {
		return fmt.Errorf("the centre of a circle %w", center.IsNot("a longitude and a latitude"))
	}
	if err := g.needDegrees(); err != nil {
		return err
	}
	ring, err := feature.Circle{Lon: at[0], Lat: at[1], Radius: metres}.RingAround()
	if err != nil {
		return err
	}
	return g.AddRing(ring, feature.ShellPath)
}

// needDegrees records that the file is in longitude and latitude, as both of EUROCAE's standards say.
func (g *reader) needDegrees() error {
	if g.System.Name == "" {
		g.System = crs.LonLat
	}
	if !g.System.Geographic {
		return fmt.Errorf("an ED-269 or ED-318 zone must be in longitude and latitude, but the file is in %s", g.System.Name)
	}
	return nil
}
