package files

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// sequenceSpace parts the values of a sequence. RFC 8142 puts a record separator before each.
const sequenceSpace = jsonSpace + "\x1e"

// geoJSON reads features into a layer.
type geoJSON struct {
	*layer
	// objects has one for each level of nesting, whose memory every feature uses again.
	objects    [maxNesting + 1]object
	properties object
	id         value // of the feature being read
	crs        value // the last one read
}

// parseGeoJSON reads feature collections, features or bare geometries, one after another.
func (l *layer) parseGeoJSON(text string) error {
	l.noun, l.idsName = "feature", true
	g := &geoJSON{layer: l}
	for rest := strings.TrimLeft(text, sequenceSpace); rest != ""; {
		root, err := validValue(text, len(text)-len(rest), true)
		if err != nil {
			return err
		}
		if err := g.readRoot(root); err != nil {
			return err
		}
		rest = strings.TrimLeft(rest[len(root):], sequenceSpace)
	}
	return nil
}

func (g *geoJSON) readRoot(root value) error {
	o := g.objects[0].open(root)
	if isLimit(o.err) {
		return o.err
	}
	switch kind := o.take("type").text(); {
	case kind == "" && o.take("vertices").isList():
		return errors.New("this is an instance, not GeoJSON; give it on its own, without --network and --sites")
	case kind == "":
		return errors.New(`this JSON is not GeoJSON: it is not an object with a "type"`)
	case kind == "Topology":
		return errors.New("this is TopoJSON; export it as GeoJSON")
	case kind != "FeatureCollection":
		return g.readFeature(root)
	}
	features := o.take("features")
	if !features.isList() {
		o.fail(fmt.Errorf("features %w", features.isNot("a list")))
	}
	if o.fail(g.readCRS(o)); o.err != nil {
		return o.err
	}
	for _, v := range features.items() {
		if err := g.readFeature(v); err != nil {
			return err
		}
	}
	return nil
}

func (g *geoJSON) readFeature(v value) error {
	g.id = ""
	place := g.features.len + 1
	if err := g.readObject(v, 0); err != nil {
		return g.at(place, err)
	}
	return g.endFeature(place, g.id)
}

// readCRS takes the coordinate system from an object, if it states one.
func (g *geoJSON) readCRS(o *object) error {
	crs := o.take("crs")
	if crs.isNull() || crs == g.crs {
		return nil
	}
	g.crs = crs
	name := crs.text()
	if crs.isObject() {
		link := crs.object()
		properties := link.take("properties").object()
		if name = properties.take("name").text(); name == "" {
			if name = properties.take("code").text(); name != "" && strings.EqualFold(link.take("type").text(), "ESRI") {
				name = "ESRI:" + name
			}
		}
	}
	if name == "" {
		return errors.New("its crs has no name; export the file in longitude and latitude, or with an EPSG code")
	}
	return g.state(name)
}

// readObject adds a feature or a geometry to the feature being read.
func (g *geoJSON) readObject(v value, depth int) error {
	if v.isNull() {
		return nil
	}
	o := g.objects[depth].open(v)
	if o.err != nil {
		return o.err
	}
	o.fail(g.readCRS(o))
	switch kind := need(o, "type", value.label); kind {
	case "Feature":
		if id := o.take("id"); !id.isNull() {
			g.id = id
		}
		o.fail(g.readProperties(o.take("properties")))
		o.fail(g.readObject(o.take("geometry"), depth+1))
	case "GeometryCollection":
		parts := o.take("geometries")
		if !parts.isList() {
			o.fail(fmt.Errorf("geometries %w", parts.isNot("a list")))
		}
		for _, part := range parts.items() {
			if o.fail(g.readObject(part, depth+1)); o.err != nil {
				break
			}
		}
	default:
		o.fail(g.readGeometry(kind, o.take("coordinates")))
	}
	return o.err
}

func (g *geoJSON) readProperties(v value) error {
	if v.isNull() || v == "[]" {
		return nil
	}
	o := g.properties.open(v)
	if o.err != nil {
		return fmt.Errorf("properties %w", o.err)
	}
	for _, m := range o.members {
		if err := g.set(m.property()); err != nil {
			return err
		}
	}
	return nil
}

func (g *geoJSON) readGeometry(name string, coordinates value) (err error) {
	kind, depth := pointsPath, 0
	switch name {
	case "Point", "MultiPoint":
	case "LineString":
		kind = linePath
	case "MultiLineString":
		kind, depth = linePath, 1
	case "Polygon":
		kind, depth = holePath, 1
	case "MultiPolygon":
		kind, depth = holePath, 2
	default:
		return fmt.Errorf("the type %s is not one of GeoJSON's", excerpt(name))
	}
	switch {
	case coordinates == "null":
	case name == "Point" && coordinates != "":
		err = g.readPosition(coordinates, true)
		g.endPath(kind)
	default:
		err = g.readLists(coordinates, depth, kind)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// readLists makes a path of each list of points that lies depth levels down.
func (g *geoJSON) readLists(v value, depth int, kind pathKind) error {
	if !v.isList() {
		return fmt.Errorf("a list of coordinates %w", v.isNot("a list"))
	}
	first := g.ends.len
	for _, item := range v.items() {
		var err error
		if depth > 0 {
			err = g.readLists(item, depth-1, kind)
		} else {
			err = g.readPosition(item, false)
		}
		if err != nil {
			return err
		}
	}
	if g.endPath(kind); depth == 1 {
		g.markShell(first)
	}
	return nil
}

// readPosition passes over an empty position, and over any altitude. A lone
// point at NaN, NaN is empty too.
func (g *geoJSON) readPosition(v value, lone bool) (err error) {
	var xy [2]float64
	n := 0
	for i, item := range v.items() {
		xy[i], err = strconv.ParseFloat(string(item), 64)
		if n = i + 1; n == len(xy) || err != nil {
			break
		}
	}
	switch {
	case !v.isList() || n == 1 || err != nil:
		return fmt.Errorf("a position %w", v.isNot("a list of two or more numbers"))
	case n == 0 || lone && math.IsNaN(xy[0]) && math.IsNaN(xy[1]):
		return nil
	}
	return g.position(xy[0], xy[1])
}
