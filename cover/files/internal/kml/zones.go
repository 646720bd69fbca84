package kml

import (
	"errors"
	"slices"

	"github.com/slscover/slscover/cover/files/internal/airspace"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/xmlscan"
)

// zoneReader gathers what only a no-fly zone needs of a document.
type zoneReader struct {
	solid
	firstPath int // of the placemark being read
	// containers has what each open Document or Folder says of its placemarks, by its depth.
	containers [limits.MaxNesting + 1]container
}

type container struct {
	folder string // the name of the nearest one
	time   string // some part of its TimeSpan or TimeStamp
}

// longestLabel is the most bytes of a container's name or time that each of its placemarks gets a copy of.
const longestLabel = 100

// openForZones starts an element with what those round it say.
func (k *reader) openForZones(path []string) {
	depth := len(path)
	k.zones.containers[depth] = k.zones.containers[depth-1]
	if path[depth-1] == "Placemark" {
		k.zones.firstPath = k.PathCount()
	}
}

// closeForZones records floors, folders and times. A placemark gets the last two as properties.
func (k *reader) closeForZones(path []string, text string) error {
	z, depth := &k.zones, len(path)
	label := text[:min(len(text), longestLabel)]
	switch parent, name := xmlscan.LastTwo(path); {
	case parent == "Folder" && name == "name":
		z.containers[depth-1].folder = label
	case (parent == "TimeSpan" || parent == "TimeStamp") && text != "" && depth > 2 && slices.Contains(roots, path[depth-3]):
		z.containers[depth-2].time = label
	case parent == "Placemark" && name == "description":
		z.fromSea = airspace.MentionsSeaLevel(text)
	case isShape(parent) && name == "altitudeMode":
		z.mode = text
	case isShape(parent) && name == "extrude":
		z.extruded = isTrue(text)
	case isShape(name):
		z.endShape()
	case name == "Placemark":
		k.StateFloor(z.firstPath, z.endPlacemark())
		return errors.Join(k.SetText("when", z.containers[depth].time), k.SetText("folder", z.containers[depth].folder))
	}
	return nil
}

func isShape(element string) bool { return element == "Polygon" || element == "LineString" }
