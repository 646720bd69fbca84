package files

import (
	"errors"
	"fmt"
	"strings"
)

// gpx reads each waypoint, route and track as a feature. A track's segments are not joined.
type gpx struct{ xmlFeature }

func inGPXFeature(path []string) bool {
	return len(path) > 1 && (path[1] == "wpt" || path[1] == "rte" || path[1] == "trk")
}

func (g *gpx) open(path []string, attributes attributes) error {
	parent, name := lastTwo(path)
	if len(path) == 2 {
		g.place = g.line()
	}
	switch {
	case name == "wpt" && len(path) == 2:
		defer g.endPath(pointsPath)
		return g.readPoint(attributes)
	case name != "rtept" && name != "trkpt":
	case name == "rtept" && parent != "rte" || name == "trkpt" && parent != "trkseg":
		return fmt.Errorf("a %s stands in a %s", name, excerpt(parent))
	case inGPXFeature(path):
		return g.readPoint(attributes)
	}
	return nil
}

func (g *gpx) close(path []string, text string) error {
	_, name := lastTwo(path)
	if name == "rte" || name == "trkseg" {
		g.endPath(linePath)
	}
	switch {
	case !inGPXFeature(path):
	case len(path) == 2:
		return g.endFeature(g.place, "")
	case text != "" && (len(path) == 3 || path[2] == "extensions"):
		return g.setText(name, text)
	}
	return nil
}

func (g *gpx) readPoint(attributes attributes) error {
	lon, lonErr := attributes.get("lon")
	lat, latErr := attributes.get("lat")
	if err := errors.Join(lonErr, latErr); err != nil {
		return err
	}
	x, xOK := plainNumber(strings.TrimSpace(lon))
	y, yOK := plainNumber(strings.TrimSpace(lat))
	if !xOK || !yOK {
		return fmt.Errorf("lon %s and lat %s are not two numbers", excerpt(lon), excerpt(lat))
	}
	return g.position(x, y)
}
