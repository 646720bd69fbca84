package files

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/slscover/slscover/geom"
)

// A layer is the content of one file, whatever its format.
type layer struct {
	path     string
	noun     string // what a feature's place counts: line, feature, placemark
	features []feature
	system   system
	// geometryColumns are the properties that the geometry came from.
	geometryColumns []string
	// decimal is the decimal mark, where the file shows that its numbers have one.
	decimal byte
	notes   []string
	// positions and properties are counted against the limits.
	positions, properties int
}

// A feature is some geometry with its properties.
type feature struct {
	place      int
	id         string // where the format has one apart from the properties
	points     []geom.Point
	lines      [][]geom.Point
	rings      [][]geom.Point // of all its polygons
	properties []property
}

// A property is a named value.
type property struct {
	name, text string
	// literal says that text is JSON: a number, true, false, null, a list or an object.
	literal bool
}

func jsonProperties(members []member) []property {
	properties := make([]property, len(members))
	for i, m := range members {
		if properties[i] = (property{m.key, string(m.value), true}); m.isString() {
			properties[i] = property{name: m.key, text: m.text()}
		}
	}
	return properties
}

// plain returns the value as text, and null as none.
func (p property) plain() string {
	if p.literal && p.text == "null" {
		return ""
	}
	return p.text
}

func (f *feature) empty() bool { return len(f.points)+len(f.lines)+len(f.rings) == 0 }

func (f *feature) addLine(line []geom.Point) {
	if len(line) > 0 {
		f.lines = append(f.lines, line)
	}
}

func (f *feature) addRing(ring []geom.Point) {
	if len(ring) > 0 {
		f.rings = append(f.rings, ring)
	}
}

// positions yields every point of the feature.
func (f *feature) positions(yield func(geom.Point) bool) {
	for _, lists := range [][][]geom.Point{{f.points}, f.lines, f.rings} {
		for _, list := range lists {
			for _, p := range list {
				if !yield(p) {
					return
				}
			}
		}
	}
}

// position makes a point, within the limit.
func (l *layer) position(x, y float64) (geom.Point, error) {
	if l.positions++; l.positions > maxPositions {
		return nil, errLimit(maxPositions, "points")
	}
	if !(math.Abs(x) <= math.MaxFloat64 && math.Abs(y) <= math.MaxFloat64) {
		return nil, fmt.Errorf("the point (%g, %g) is not finite", x, y)
	}
	return geom.Point{x, y}, nil
}

// add appends a feature, within the limits.
func (l *layer) add(f feature) error {
	if l.properties += len(f.properties); l.properties > maxProperties {
		return errLimit(maxProperties, "properties")
	}
	if len(l.features) == maxFeatures {
		return errLimit(maxFeatures, "features")
	}
	l.features = append(l.features, f)
	return nil
}

func (l *layer) note(format string, args ...any) {
	l.notes = append(l.notes, l.path+": "+fmt.Sprintf(format, args...))
}

// skipped reports n things that were left out, if there are any.
func (l *layer) skipped(n int, noun, why string) {
	if n > 0 {
		l.note("skipped %s %s", count(n, noun), why)
	}
}

// at puts a feature's place before an error.
func (l *layer) at(place int, err error) error {
	return fmt.Errorf("%s %d: %w", l.noun, place, err)
}

// A role is what a file is read for. It settles which of a table's columns are its geometry.
type role struct {
	x, y, wkt string // columns that the user named
	planar    bool   // x and y go before longitude and latitude
	network   bool
}

// foreignFormats are known by their first bytes, in order to say what to do with them.
var foreignFormats = []struct{ magic, advice string }{
	{"\x00\x00\x27\x0a", "a shapefile; export it as GeoJSON"},
	{"SQLite format 3", "a GeoPackage or another database; export it as GeoJSON"},
	{"\xd0\xcf\x11\xe0", "a workbook; save its sheet as CSV"},
}

// parse knows the format by the content.
func (l *layer) parse(data []byte, as role, encoding string) (err error) {
	for _, format := range foreignFormats {
		if bytes.HasPrefix(data, []byte(format.magic)) {
			return errors.New("this is " + format.advice)
		}
	}
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		if data, err = unzipKML(data); err != nil {
			return err
		}
	}
	if declared := declaredEncoding(data); declared != "" {
		encoding = declared
	}
	text, guessed, err := decodeText(data, encoding)
	if err != nil {
		return err
	}
	if guessed != "" {
		l.note("not valid UTF-8, so read as %s; if names look wrong, give --encoding", guessed)
	}
	switch start := strings.TrimLeft(text, jsonSpace); {
	case start == "":
		return errors.New("the file is empty")
	case start[0] == '<':
		return l.parseXML(text)
	case start[0] == '{' || start[0] == '[' && strings.IndexAny(strings.TrimLeft(start[1:], jsonSpace), "[]{") == 0:
		return l.parseGeoJSON(text)
	}
	if err = l.parseTable(text, as); err != nil && strings.Contains(text, `"coordinates":`) {
		return fmt.Errorf("if this is GeoJSON, remove the text before its first {; as a table: %w", err)
	}
	return err
}
