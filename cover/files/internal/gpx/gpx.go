// Package gpx reads GPX as features.
package gpx

import (
	"errors"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// reader reads each waypoint, route and track as a feature. A track's segments are not joined.
type reader struct{ xmlscan.Builder }

// Detect reports whether text is XML whose root is gpx.
func Detect(text string) bool { return xmlscan.Root(text) == "gpx" }

// Read reads the waypoints, routes and tracks of a document.
func Read(l *feature.Layer, d source.Document, _ feature.Role) error {
	g := &reader{xmlscan.Builder{Layer: l}}
	return g.Walk(d.Content, g)
}

func inFeature(path []string) bool {
	return len(path) > 1 && (path[1] == "wpt" || path[1] == "rte" || path[1] == "trk")
}

// Open implements xmlscan.Handler.
func (g *reader) Open(path []string, attributes xmlscan.Attributes) error {
	parent, name := xmlscan.LastTwo(path)
	if len(path) == 2 {
		g.MarkPlace()
	}
	switch {
	case name == "wpt" && len(path) == 2:
		defer g.EndPath(feature.PointsPath)
		return g.readPoint(attributes)
	case name != "rtept" && name != "trkpt":
	case name == "rtept" && parent != "rte" || name == "trkpt" && parent != "trkseg":
		return fmt.Errorf("a %s stands in a %s", name, message.Excerpt(parent))
	case inFeature(path):
		return g.readPoint(attributes)
	}
	return nil
}

// Close implements xmlscan.Handler.
func (g *reader) Close(path []string, text string) error {
	_, name := xmlscan.LastTwo(path)
	if name == "rte" || name == "trkseg" {
		g.EndPath(feature.LinePath)
	}
	switch {
	case !inFeature(path):
	case len(path) == 2:
		return g.EndFeature(g.Place, "")
	case text != "" && (len(path) == 3 || path[2] == "extensions"):
		return g.SetText(name, text)
	}
	return nil
}

func (g *reader) readPoint(attributes xmlscan.Attributes) error {
	lon, lonErr := attributes.Get("lon")
	lat, latErr := attributes.Get("lat")
	if err := errors.Join(lonErr, latErr); err != nil {
		return err
	}
	x, xOK := lex.PlainNumber(strings.TrimSpace(lon))
	y, yOK := lex.PlainNumber(strings.TrimSpace(lat))
	if !xOK || !yOK {
		return fmt.Errorf("lon %s and lat %s are not two numbers", message.Excerpt(lon), message.Excerpt(lat))
	}
	return g.Position(x, y)
}
