package files

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/geom"
)

// kml reads each placemark as a feature, with its name, description and extended data.
type kml struct {
	xmlFeature
	dataName string
	track    []geom.Point
	others   int // overlays and links
}

func (k *kml) open(path []string, attributes []xml.Attr) error {
	switch _, name := lastTwo(path); name {
	case "Placemark":
		k.begin()
	case "Data", "SimpleData":
		k.dataName = attribute(attributes, "name")
	case "GroundOverlay", "PhotoOverlay", "NetworkLink":
		k.others++
	}
	return nil
}

func (k *kml) close(path []string, text string) error {
	if len(path) == 1 {
		k.layer.skipped(k.others, "overlay or network link", "(only placemarks are read)")
	}
	if !slices.Contains(path, "Placemark") {
		return nil
	}
	switch parent, name := lastTwo(path); {
	case name == "Placemark":
		return k.layer.add(k.feature)
	case parent == "Placemark" && (name == "name" || name == "description" || name == "address"):
		return k.set(name, text)
	case name == "SimpleData" || parent == "Data" && name == "value":
		return k.set(k.dataName, text)
	case name == "coord":
		p, err := k.tuple(strings.Join(strings.Fields(text), ","))
		k.track = append(k.track, p)
		return err
	case name == "Track":
		k.addLine(k.track)
		k.track = nil
	case name == "coordinates":
		return k.coordinates(parent, slices.Contains(path, "Polygon"), text)
	}
	return nil
}

// tightCommas removes the spaces that people put beside the commas of a tuple.
var tightCommas = strings.NewReplacer(" , ", ",", ", ", ",", " ,", ",")

// coordinates reads tuples that spaces separate.
func (k *kml) coordinates(kind string, inPolygon bool, text string) error {
	var points []geom.Point
	for text = tightCommas.Replace(text); text != ""; {
		end := strings.IndexAny(text, jsonSpace)
		if end < 0 {
			end = len(text)
		}
		p, err := k.tuple(text[:end])
		if err != nil {
			return err
		}
		points, text = append(points, p), strings.TrimLeft(text[end:], jsonSpace)
	}
	switch {
	case kind == "Point":
		k.points = append(k.points, points...)
	case inPolygon:
		k.addRing(points)
	case kind == "LineString" || kind == "LinearRing":
		k.addLine(points)
	}
	return nil
}

func (k *kml) tuple(text string) (geom.Point, error) {
	first, rest, _ := strings.Cut(text, ",")
	second, altitude, _ := strings.Cut(rest, ",")
	x, xOK := plainNumber(first)
	y, yOK := plainNumber(second)
	if !xOK || !yOK || strings.Contains(altitude, ",") {
		return nil, fmt.Errorf("the coordinates %s are not longitude,latitude with an optional altitude", excerpt(text))
	}
	return k.layer.position(x, y)
}
