package files

import (
	"errors"
	"fmt"

	"github.com/slscover/slscover/geom"
)

// parseGeoJSON reads a feature collection, a feature or a bare geometry.
func (l *layer) parseGeoJSON(text string) error {
	root, err := parseJSON(text)
	if err != nil {
		return err
	}
	o := root.object()
	kind := o.take("type").text()
	switch {
	case kind == "" && o.take("vertices").isList():
		return errors.New("this is an instance, not GeoJSON; give it on its own, without --network and --sites")
	case kind == "":
		return errors.New(`this JSON is not GeoJSON: it is not an object with a "type"`)
	case kind == "Topology":
		return errors.New("this is TopoJSON; export it as GeoJSON")
	}
	if l.noun = "feature"; kind != "FeatureCollection" {
		return l.readFeatures("[" + root + "]")
	}
	features := o.take("features")
	if !features.isList() {
		o.fail(fmt.Errorf("features %w", features.isNot("a list")))
	}
	if o.fail(l.readCRS(o)); o.err != nil {
		return o.err
	}
	return l.readFeatures(features)
}

func (l *layer) readFeatures(list value) error {
	for i, v := range list.items() {
		f := feature{place: i + 1}
		if err := l.readObject(&f, v); err != nil {
			return l.at(f.place, err)
		}
		if err := l.add(f); err != nil {
			return err
		}
	}
	return nil
}

// readCRS takes the coordinate system from an object, if it states one.
func (l *layer) readCRS(o *object) error {
	crs := o.take("crs")
	if crs.isNull() {
		return nil
	}
	name := crs.text()
	if crs.isObject() {
		properties := crs.object().take("properties").object()
		if name = properties.take("name").text(); name == "" {
			name = properties.take("code").text()
		}
	}
	if name == "" {
		return errors.New("its crs has no name; export the file in longitude and latitude, or with an EPSG code")
	}
	return l.state(name)
}

// readObject adds a feature or a geometry to f.
func (l *layer) readObject(f *feature, v value) error {
	if v.isNull() {
		return nil
	}
	o := v.object()
	if o.err != nil {
		return o.err
	}
	o.fail(l.readCRS(o))
	switch kind := need(o, "type", value.label); kind {
	case "Feature":
		f.id = o.take("id").text()
		if v := o.take("properties"); !v.isNull() && v != "[]" {
			properties := v.object()
			if f.properties = jsonProperties(properties.members); properties.err != nil {
				o.fail(fmt.Errorf("properties %w", properties.err))
			}
		}
		o.fail(l.readObject(f, o.take("geometry")))
	case "GeometryCollection":
		parts := o.take("geometries")
		if !parts.isList() {
			o.fail(fmt.Errorf("geometries %w", parts.isNot("a list")))
		}
		for _, part := range parts.items() {
			o.fail(l.readObject(f, part))
		}
	default:
		o.fail(l.readGeometry(f, kind, o.take("coordinates")))
	}
	return o.err
}

func (l *layer) readGeometry(f *feature, kind string, coordinates value) error {
	add, depth := func(points []geom.Point) { f.points = append(f.points, points...) }, 0
	switch kind {
	case "Point":
		if coordinates != "" && coordinates != "null" {
			coordinates = "[" + coordinates + "]"
		}
	case "MultiPoint":
	case "LineString":
		add = f.addLine
	case "MultiLineString":
		add, depth = f.addLine, 1
	case "Polygon":
		add, depth = f.addRing, 1
	case "MultiPolygon":
		add, depth = f.addRing, 2
	default:
		return fmt.Errorf("the type %s is not one of GeoJSON's", excerpt(kind))
	}
	if coordinates == "null" {
		return nil
	}
	if err := l.readLists(coordinates, depth, add); err != nil {
		return fmt.Errorf("%s: %w", kind, err)
	}
	return nil
}

// readLists hands over each list of points that lies depth levels down.
func (l *layer) readLists(v value, depth int, add func([]geom.Point)) error {
	if !v.isList() {
		return fmt.Errorf("a list of coordinates %w", v.isNot("a list"))
	}
	var points []geom.Point
	for _, item := range v.items() {
		var err error
		if depth > 0 {
			err = l.readLists(item, depth-1, add)
		} else {
			points, err = l.appendPosition(points, item)
		}
		if err != nil {
			return err
		}
	}
	add(points)
	return nil
}

// appendPosition passes over an empty position, and over any altitude.
func (l *layer) appendPosition(points []geom.Point, v value) (_ []geom.Point, err error) {
	var xy [2]float64
	n := 0
	for i, item := range v.items() {
		if n = i + 1; i < len(xy) && err == nil {
			xy[i], err = item.number()
		}
	}
	switch {
	case !v.isList() || n == 1 || err != nil:
		return nil, fmt.Errorf("a position %w", v.isNot("a list of two or more numbers"))
	case n == 0:
		return points, nil
	}
	p, err := l.position(xy[0], xy[1])
	return append(points, p), err
}
