package files

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/slscover/slscover/geom"
)

// A system is a coordinate system. The zero value is one that a file does not state.
type system struct {
	name       string // as in messages
	authority  string // EPSG, ESRI or OSGEO, or none
	code       int    // the authority's
	geographic bool
}

var (
	lonLat = system{name: "longitude and latitude (WGS 84)", authority: "EPSG", code: 4326, geographic: true}
	planar = system{name: "planar"}
)

var (
	// likeWGS84 are the geographic systems within a metre or two of it.
	likeWGS84 = []int{4326, 4979, 4269, 4152, 4759, 6318, 4617, 4258, 4937, 4171, 4619, 4283, 7844, 4167, 4612, 6668, 4490, 4674}
	// olderDatums are geographic too, but tens or hundreds of metres off.
	olderDatums = []int{4267, 4277, 4230, 4314, 4301, 4202, 4203, 4272, 4284, 4289, 4299, 4313, 4618}
	// stretched are the Mercator and plate carrée systems of world maps.
	stretched = []int{3857, 3785, 900913, 102100, 102113, 3395, 54004, 4087, 32662}
)

// projections gives the unit of widely used projected systems, by ranges of EPSG codes.
var projections = map[string][][2]int{
	"m": {
		{32601, 32661}, {32701, 32761}, {25828, 25837}, {26901, 26923}, {26701, 26722}, {6328, 6348}, {23028, 23038}, // UTM
		{28348, 28358}, {7846, 7859}, {31965, 31985}, {31466, 31469}, {2176, 2180}, {3942, 3950}, {6669, 6687}, // national zones
		{26929, 26946}, {26948, 26998}, {32100, 32158}, // US state planes
		{27700, 27700}, {2154, 2154}, {2157, 2157}, {29902, 29903}, {28992, 28992}, {31370, 31370}, {3812, 3812},
		{2056, 2056}, {21781, 21781}, {31254, 31259}, {31287, 31287}, {3006, 3018}, {3067, 3067}, {3763, 3763},
		{5514, 5514}, {23700, 23700}, {2100, 2100}, {2039, 2039}, {3034, 3035}, {2193, 2193}, {3414, 3414},
		{2326, 2326}, {5179, 5179}, {5186, 5186}, {3577, 3577}, {5070, 5070}, {3310, 3310}, {3005, 3005}, {3347, 3348},
	},
	"ft": {{2222, 2224}, {2251, 2253}, {2256, 2256}, {2265, 2266}, {2269, 2270}, {2273, 2273}, {2913, 2914}},
	"us-ft": {
		{2225, 2244}, {2246, 2250}, {2254, 2255}, {2257, 2264}, {2267, 2268}, {2271, 2272}, {2274, 2279}, {2283, 2289},
		{2926, 2927}, {3417, 3438}, {6539, 6539},
	},
}

var codeName = regexp.MustCompile(`(?i)^(?:.*(EPSG|ESRI|OSGEO).*[:/#]|(EPSG|ESRI) *)?(\d+)$`)

// authorityOf returns the named authority, or EPSG. The ranges that ESRI numbers
// are beyond EPSG's, so a code in them is ESRI's whatever it is called.
func authorityOf(named string, code int) string {
	if code >= 37001 && code <= 37299 || code >= 53001 && code <= 54999 || code >= 102001 && code <= 104999 {
		return "ESRI"
	}
	return cmp.Or(strings.ToUpper(named), "EPSG")
}

// urn returns the name to write in GeoJSON, or "" if none is needed or known.
func (s system) urn() string {
	if s.authority == "" || s == lonLat {
		return ""
	}
	return fmt.Sprintf("urn:ogc:def:crs:%s::%d", s.authority, s.code)
}

// parseSystem reads a name such as EPSG:27700 or urn:ogc:def:crs:OGC:1.3:CRS84.
func parseSystem(name string) (system, error) {
	name = strings.TrimSpace(name)
	upper := strings.ToUpper(strings.NewReplacer(" ", "", ":", "").Replace(name))
	match := codeName.FindStringSubmatch(name)
	switch {
	case upper == "PLANAR":
		return planar, nil
	case upper == "WGS84" || strings.HasSuffix(upper, "CRS84") || strings.HasSuffix(upper, "CRS84H") || strings.HasSuffix(upper, "CRS83"):
		return lonLat, nil
	case match == nil:
		return system{}, fmt.Errorf("the coordinate system %s is not an EPSG code, CRS84 or planar", excerpt(name))
	}
	code, err := strconv.Atoi(match[3])
	s := system{authority: authorityOf(match[1]+match[2], code), code: code}
	s.name, s.geographic = fmt.Sprintf("%s:%d", s.authority, code), s.authority == "EPSG" && slices.Contains(olderDatums, code)
	switch {
	case err != nil:
		return s, fmt.Errorf("%s is not an EPSG code", excerpt(match[3]))
	case s.authority == "EPSG" && slices.Contains(likeWGS84, code) || code == lonLat.code: // everyone's number for WGS 84
		return lonLat, nil
	case slices.Contains(stretched, code):
		return s, fmt.Errorf("%s is Web Mercator or a like system for world maps, whose metres are not distances on the ground; "+
			"export the file in longitude and latitude (EPSG:4326) or in a local projection", s.name)
	}
	return s, nil
}

// unit returns the name of the system's unit of length, or "" if it is not known.
func (s system) unit() string {
	if s.geographic {
		return "m"
	}
	for unit, ranges := range projections {
		if s.authority == "EPSG" && slices.ContainsFunc(ranges, func(r [2]int) bool { return r[0] <= s.code && s.code <= r[1] }) {
			return unit
		}
	}
	return ""
}

// state records the system that the file names.
func (l *layer) state(name string) error {
	s, err := parseSystem(name)
	if err == nil && l.system.name != "" && l.system != s {
		return fmt.Errorf("the file states two coordinate systems, %s and %s", l.system.name, s.name)
	}
	l.system = s
	return err
}

// inDegrees reports whether a point could be a longitude and a latitude. Routes
// across the antimeridian are often written with longitudes beyond 180.
func inDegrees(p geom.Point) bool { return math.Abs(p[0]) <= 360 && math.Abs(p[1]) <= 90 }

// beyondDegrees returns the first point that cannot be in degrees, and its place.
func (l *layer) beyondDegrees() (geom.Point, int) {
	for _, f := range l.features.all() {
		for i, end := l.pathStart(int(f.from)), l.pathStart(int(f.to)); i < end; i++ {
			if p := l.point(i); !inDegrees(p) {
				return p, int(f.place)
			}
		}
	}
	return nil, 0
}

// assume gives a layer that states no system the one that the user named, or
// else that which another file states, or else longitude and latitude.
func (l *layer) assume(named, other system) {
	if l.system.name != "" {
		return
	}
	beyond, _ := l.beyondDegrees()
	switch {
	case named.name != "":
		l.system = named
	case other.name != "" && (other.geographic || beyond != nil):
		if l.system = other; other != lonLat {
			l.note("states no coordinate system, so read as %s like the other file", other.name)
		}
	default:
		l.system = lonLat
	}
}

// checkRange makes sure that the coordinates suit the layer's system.
func (l *layer) checkRange() error {
	p, place := l.beyondDegrees()
	switch {
	case !l.system.geographic && l.system != planar && l.system.unit() == "" && p == nil:
		return fmt.Errorf("the coordinates look like degrees, but %s is not a geographic system known here; export the file in EPSG:4326", l.system.name)
	case !l.system.geographic || p == nil:
		return nil
	case math.Abs(p[0]) <= 90 && math.Abs(p[1]) <= 180:
		return l.at(place, fmt.Errorf("the latitude is %g: latitude and longitude look swapped (for plain x and y, give --crs planar)", p[1]))
	}
	return l.at(place, fmt.Errorf("(%s, %s) is not a longitude and a latitude; if the file is projected, name its system, "+
		"as in --crs EPSG:27700, or give --crs planar", decimalText(p[0]), decimalText(p[1])))
}

// commonSystem returns the system that all the files are in.
func commonSystem(layers []*layer, crs string) (system, error) {
	var named, stated system
	if crs != "" {
		var err error
		if named, err = parseSystem(crs); err != nil {
			return named, fmt.Errorf("--crs: %w", err)
		}
	}
	for _, l := range layers {
		stated = cmp.Or(stated, l.system)
	}
	for _, l := range layers {
		l.assume(named, stated)
		if err := l.checkRange(); err != nil {
			return named, fmt.Errorf("%s: %w", l.path, err)
		}
	}
	first := layers[0]
	for _, l := range layers {
		if l.system.name != first.system.name {
			return named, fmt.Errorf("%s is in %s, but %s is in %s; export both in one coordinate system",
				first.path, first.system.name, l.path, l.system.name)
		}
	}
	if crs != "" && named.name != first.system.name {
		return named, fmt.Errorf("--crs is %s, but the files say that they are in %s", named.name, first.system.name)
	}
	return first.system, nil
}

// unwrap shifts longitudes in place by whole turns, so that no step from one point to the
// next, or from the given longitude to the first, is more than half a turn.
func unwrap(path []geom.Point, longitude float64) {
	for _, p := range path {
		if math.Abs(longitude-p[0]) > 180 {
			p[0] += 360 * math.Round((longitude-p[0])/360)
		}
		longitude = p[0]
	}
}
