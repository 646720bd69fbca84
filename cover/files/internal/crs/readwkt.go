package crs

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/projection"
)

// The keywords of both versions of WKT.
var (
	projectedWords  = []string{"PROJCS", "PROJCRS", "PROJECTEDCRS"}
	geographicWords = []string{"GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"}
	localWords      = []string{"LOCAL_CS", "ENGCRS", "ENGINEERINGCRS"}
	wrapperWords    = []string{"COMPD_CS", "COMPOUNDCRS", "BOUNDCRS", "SOURCECRS"}
	datumWords      = []string{"DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"}
	unitWords       = []string{"UNIT", "LENGTHUNIT", "ANGLEUNIT", "SCALEUNIT"}
)

const degree = math.Pi / 180

func parseWKT(text string) (System, error) {
	root, rest, err := readNode(text, 0)
	// ESRI puts a vertical system after a comma.
	rest = strings.TrimLeft(rest, space)
	if err == nil && rest != "" && rest[0] != ',' {
		err = fmt.Errorf("%s follows its end", message.Excerpt(rest))
	}
	var s System
	if err == nil {
		s, err = readSystem(root, text)
	}
	if err != nil {
		return System{}, fmt.Errorf("the WKT of the coordinate system: %w", err)
	}
	return s, nil
}

func readSystem(n *node, text string) (s System, err error) {
	var bound *node
	for slices.Contains(wrapperWords, n.keyword) && n.children != nil {
		n, bound = n.children[0], cmp.Or(bound, n.child("ABRIDGEDTRANSFORMATION"))
	}
	s = System{Name: message.Excerpt(n.name()), text: text}
	name := plain(n.name())
	switch local := slices.Contains(localWords, n.keyword); {
	case name == "undefinedcartesiansrs": // GDAL's name for a GeoPackage's system −1, which has no unit whatever GDAL adds
		return Planar, nil
	case strings.HasPrefix(name, "undefined") && strings.HasSuffix(name, "srs"): // as GDAL has it in a GeoPackage
		return System{}, nil
	case local && n.id() != id{}: // as WKT writes a system that is not supported
		return byCode(n.id()), nil
	case local:
		return System{Name: Planar.Name, text: text, definition: definition{unit: unitOf(n, 0)}}, checkUnit(unitOf(n, 1))
	case n.keyword == "GEOCCS" || slices.Contains(geographicWords, n.keyword) && strings.EqualFold(n.child("CS").name(), "Cartesian"):
		s.definition = geocentric
		return s, nil
	case n.child("DERIVINGCONVERSION") != nil:
		s.obstacle, s.truePart.extent = "it is derived from another", nowhere
		return s, nil
	case slices.Contains(geographicWords, n.keyword):
		s.Geographic, s.unit = true, degreesIn(unitOf(n, degree))
		err = s.readBase(n, bound)
	case slices.Contains(projectedWords, n.keyword):
		s.unit = unitOf(n, 1)
		err = s.readBase(n.child(geographicWords...), bound)
		if err == nil {
			err = s.readProjection(n)
		}
	default:
		err = fmt.Errorf("%s is not a geographic or projected system", message.Excerpt(n.keyword))
	}
	err = cmp.Or(err, checkUnit(s.unit))
	if err != nil {
		return System{}, err
	}
	s.readAxes(n)
	return s.identified(n).simplified(), nil
}

// unitOf returns the size of a node's unit, or of its first axis's.
func unitOf(n *node, otherwise float64) float64 {
	if unit := cmp.Or(n.child(unitWords...), n.child("AXIS").child(unitWords...)); unit != nil {
		return unit.number(1)
	}
	return otherwise
}

func checkUnit(size float64) error {
	if size > 0 {
		return nil
	}
	return errors.New("its unit has no size")
}

// degreesIn converts a unit from radians. Files round the degree and the grad in many ways.
func degreesIn(radians float64) float64 {
	const rounding = 1e-6 // relative
	for _, usual := range []float64{1, 0.9} {
		if near(radians/degree, usual, rounding) {
			return usual
		}
	}
	return radians / degree
}

// readBase reads the datum and the prime meridian of a geographic system.
func (d *definition) readBase(base, bound *node) error {
	stated := base.child(datumWords...)
	figure := stated.child("SPHEROID", "ELLIPSOID")
	d.datum = datum{name: stated.name(), Ellipsoid: newEllipsoid(figure.number(1)*unitOf(figure, 1), figure.number(2))}
	if math.IsNaN(d.datum.Radius + d.datum.Flattening) {
		return errors.New("it has no ellipsoid")
	}
	if !near(d.datum.Radius, 6.38e6, 0.03e6) || d.datum.Flattening < 0 || d.datum.Flattening > 1.0/150 {
		d.obstacle = unearthly
	}
	if meridian := base.child("PRIMEM", "PRIMEMERIDIAN"); meridian != nil {
		unit := unitOf(meridian, unitOf(base, degree))
		// GDAL and ESRI write the meridian of Paris in degrees, even where the unit is the grad.
		const paris, variants = 2.3372, 1e-4
		if near(meridian.number(1), paris, variants) {
			unit = degree
		}
		d.meridian = meridian.number(1) * degreesIn(unit)
		if !(math.Abs(d.meridian) <= 360) {
			return errors.New("its prime meridian has no longitude")
		}
	}
	t := loadTable()
	candidates := append([]*datumEntry{t.datums[stated.id()]}, t.named[plain(stated.name())]...)
	if i := slices.IndexFunc(candidates, func(c *datumEntry) bool { return c != nil && sameEllipsoid(c.Ellipsoid, d.datum.Ellipsoid) }); i >= 0 {
		d.datum = candidates[i].datum
		if d.datum.asWGS84 || candidates[i].shifts != nil {
			return nil
		}
	}
	return d.datum.readShift(stated.child("TOWGS84"), bound)
}

// readShift takes a shift from either version, if the file states one.
func (d *datum) readShift(first, second *node) error {
	var h projection.Helmert
	switch method := plain(second.child("METHOD").name()); {
	case first != nil:
		for i := range min(len(first.values), len(h)) {
			h[i] = first.number(i)
		}
	case strings.HasPrefix(method, "geocentrictranslation") || strings.HasPrefix(method, "positionvector") || strings.HasPrefix(method, "coordinateframe"):
		names := []string{"xaxistranslation", "yaxistranslation", "zaxistranslation", "xaxisrotation", "yaxisrotation", "zaxisrotation", "scaledifference"}
		for _, p := range second.all("PARAMETER") {
			switch i := slices.Index(names, plain(p.name())); {
			case i == len(h)-1: // a factor here
				h[i] = (p.number(1) - 1) * 1e6
			case i >= 3 && strings.HasPrefix(method, "coordinateframe"):
				h[i] = -p.number(1)
			case i >= 0:
				h[i] = p.number(1)
			}
		}
	default:
		return nil
	}
	const largest = 1e4 // real shifts are under a quarter of this, in each of their units
	if slices.ContainsFunc(h[:], func(x float64) bool { return !(math.Abs(x) <= largest) }) {
		return errors.New("its shift to WGS 84 is not that of a datum")
	}
	d.stated, d.hasStated = h, true
	return nil
}

// readAxes notes the axes that run backwards.
func (d *definition) readAxes(n *node) {
	axes := n.all("AXIS")
	if len(axes) < 2 {
		return
	}
	x, y := strings.ToLower(axes[0].value(1)), strings.ToLower(axes[1].value(1))
	switch {
	case x == "north" && y == "east", x == "east" && y == "north":
	case x == y && near(math.Abs(d.Latitude), 90, sameAngle): // from a pole, both run south or north
	case (x == "east" || x == "west") && (y == "north" || y == "south"):
		d.reversed = [2]bool{x == "west", y == "south"}
	default:
		d.obstacle = cmp.Or(d.obstacle, fmt.Sprintf("its axes point %s and %s", message.Excerpt(x), message.Excerpt(y)))
	}
}
