package files

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/geom"
)

// gpx reads each waypoint, route and track as a feature. A track's segments are not joined.
type gpx struct{ xmlFeature }

func isGPXFeature(name string) bool { return name == "wpt" || name == "rte" || name == "trk" }

func (g *gpx) open(path []string, attributes []xml.Attr) error {
	parent, name := lastTwo(path)
	if len(path) == 2 {
		g.begin()
	}
	switch {
	case name == "rte" || name == "trkseg":
		g.lines = append(g.lines, nil)
	case name == "wpt" && len(path) == 2:
		p, err := g.point(attributes)
		g.points = append(g.points, p)
		return err
	case (name == "rtept" && parent == "rte" || name == "trkpt" && parent == "trkseg") && len(g.lines) > 0:
		p, err := g.point(attributes)
		g.lines[len(g.lines)-1] = append(g.lines[len(g.lines)-1], p)
		return err
	case name == "rtept" || name == "trkpt":
		return fmt.Errorf("a %s stands in a %s", name, excerpt(parent))
	}
	return nil
}

func (g *gpx) close(path []string, text string) error {
	_, name := lastTwo(path)
	if name == "rte" || name == "trkseg" {
		if last := len(g.lines) - 1; last >= 0 && g.lines[last] == nil {
			g.lines = g.lines[:last]
		}
	}
	switch {
	case len(path) < 2 || !isGPXFeature(path[1]):
	case len(path) == 2:
		g.lines = slices.DeleteFunc(g.lines, func(line []geom.Point) bool { return line == nil })
		return g.layer.add(g.feature)
	case text != "" && (len(path) == 3 || path[2] == "extensions"):
		return g.set(name, text)
	}
	return nil
}

func (g *gpx) point(attributes []xml.Attr) (geom.Point, error) {
	lon, lat := attribute(attributes, "lon"), attribute(attributes, "lat")
	x, xOK := plainNumber(strings.TrimSpace(lon))
	y, yOK := plainNumber(strings.TrimSpace(lat))
	if !xOK || !yOK {
		return nil, fmt.Errorf("lon %s and lat %s are not two numbers", excerpt(lon), excerpt(lat))
	}
	return g.layer.position(x, y)
}
