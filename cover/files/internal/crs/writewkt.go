package crs

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/projection"
)

// WKT returns the system's definition: the one that it was read from, or else one in
// OGC's version 1. For the bare code of a system that is not supported, that is
// a local system with the code. It is "" for [Planar].
func (s System) WKT() string {
	authority := fmt.Sprintf(`,AUTHORITY["%s","%d"]]`, s.id.authority, s.id.code)
	switch {
	case wktStart.MatchString(s.text):
		return s.text
	case s.id == id{}:
		return ""
	case s.obstacle != "" && s.unit == 0:
		return fmt.Sprintf(`LOCAL_CS["%s"`, s.Name) + authority
	case s.obstacle != "":
		return fmt.Sprintf(`LOCAL_CS["%s",%s`, s.Name, s.unitWKT()) + authority
	case s.id == LonLat.id:
		return s.baseWKT("WGS 84", 1) + `,AXIS["Latitude",NORTH],AXIS["Longitude",EAST]` + authority
	case s.Geographic:
		return s.baseWKT(s.Name, s.unit) + authority
	}
	return fmt.Sprintf(`PROJCS["%s",%s],%s`, s.Name, s.baseWKT(s.datum.name, 1), s.projectionWKT()) + authority
}

// PlanarIn returns plain x and y with a definition that says so. Their unit is so many metres, or 0 if it is not known.
func PlanarIn(metres float64) System {
	s := System{Name: Planar.Name, definition: definition{unit: metres}}
	unit := ""
	if metres > 0 {
		unit = "," + s.unitWKT()
	}
	s.text = fmt.Sprintf(`LOCAL_CS["%s"%s]`, s.Name, unit)
	return s
}

// WithDefinition returns the system with the WKT that a file gives beside its code. That is kept
// only for a system that is not supported, since [System.WKT] could not write one.
func (s System) WithDefinition(wkt string) System {
	if s.obstacle == "" || wktStart.MatchString(s.text) || !wktStart.MatchString(wkt) {
		return s
	}
	if defined, err := Parse(wkt); err == nil && defined.text != "" && !defined.IsPlain() {
		s.text = wkt
	}
	return s
}

// LacksDefinition reports whether a GIS could not place what is written in the system. It
// knows a GeoPackage's system by a code of EPSG, or else only by its WKT.
func (s System) LacksDefinition() bool {
	return s.obstacle != "" && s.id.authority == "ESRI" && !wktStart.MatchString(s.text)
}

// baseWKT returns a geographic system without its closing bracket.
func (d *definition) baseWKT(name string, degrees float64) string {
	inverse, meridian, unit := 0.0, "Greenwich", "degree"
	if d.datum.Flattening != 0 {
		inverse = 1 / d.datum.Flattening
	}
	longitude := d.meridian
	if longitude != 0 {
		meridian = "unnamed"
	}
	if degrees != 1 {
		// GDAL takes the meridian in the system's unit, except for the usual values of Paris.
		unit, longitude = "unnamed", longitude/degrees
	}
	return fmt.Sprintf(`GEOGCS["%s",DATUM["%s",SPHEROID["unnamed",%s,%.13g],AUTHORITY["%s","%d"]],PRIMEM["%s",%.13g],UNIT["%s",%.15g]`,
		name, d.datum.name, lex.DecimalText(d.datum.Radius), inverse, d.datum.id.authority, d.datum.id.code, meridian, longitude, unit, degrees*degree)
}

// projectionWKT returns what follows the geographic system in a projected one.
func (s System) projectionWKT() string {
	method, names, values := s.spelling()
	tail := ""
	if s.reversed[0] {
		s.turn()
		method, tail = method+"_South_Orientated", `,AXIS["Westing",WEST],AXIS["Southing",SOUTH]`
	}
	if s.Method == projection.WebMercator {
		tail = fmt.Sprintf(`,EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=%g +x_0=%g +y_0=%g +k=1 +units=m +nadgrids=@null +wktext +no_defs"]`,
			s.Longitude, s.Easting, s.Northing)
	}
	var out strings.Builder
	fmt.Fprintf(&out, `PROJECTION["%s"]`, method)
	values = append(values, s.Easting/s.unit, s.Northing/s.unit)
	for i, name := range strings.Fields(names + " false_easting false_northing") {
		fmt.Fprintf(&out, `,PARAMETER["%s",%.13g]`, name, values[i])
	}
	return out.String() + "," + s.unitWKT() + tail
}

func (s System) unitWKT() string {
	unit := cmp.Or(s.Unit(), "unnamed")
	if unit == "m" {
		unit = "metre"
	}
	return fmt.Sprintf(`UNIT["%s",%s]`, unit, lex.DecimalText(s.unit))
}

// spelling returns OGC's name for the method, and its parameters but for the false origin.
func (d *definition) spelling() (method, names string, values []float64) {
	const (
		origin    = "latitude_of_origin central_meridian "
		centre    = "latitude_of_center longitude_of_center "
		parallels = "standard_parallel_1 standard_parallel_2 "
	)
	scaled, cone := []float64{d.Latitude, d.Longitude, d.Scale}, []float64{d.Latitude, d.Longitude, d.Parallels[0], d.Parallels[1]}
	switch d.Method {
	case projection.TransverseMercator:
		return "Transverse_Mercator", origin + "scale_factor", scaled
	case projection.ObliqueStereographic:
		return "Oblique_Stereographic", origin + "scale_factor", scaled
	case projection.Mercator, projection.WebMercator:
		return "Mercator_1SP", "central_meridian scale_factor", scaled[1:]
	case projection.LambertAzimuthal:
		return "Lambert_Azimuthal_Equal_Area", centre, scaled[:2]
	case projection.Swiss:
		return "Hotine_Oblique_Mercator_Azimuth_Center", centre + "scale_factor azimuth rectified_grid_angle", append(scaled, 90, 90)
	case projection.Albers:
		return "Albers_Conic_Equal_Area", centre + parallels, cone
	}
	switch {
	case d.Parallels == [2]float64{d.Latitude, d.Latitude}:
		return "Lambert_Conformal_Conic_1SP", origin + "scale_factor", scaled
	case d.Scale == 1:
		return "Lambert_Conformal_Conic_2SP", origin + parallels, cone
	}
	// Only ESRI has a name for a secant cone with a scale.
	return "Lambert_Conformal_Conic", origin + parallels + "scale_factor", append(cone, d.Scale)
}
