package georef

import (
	"cmp"
	"fmt"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/table"
)

// checkAxes compares what the headings of each table's coordinates say with the system
// that it has been given. The layers must not yet have been reprojected.
func checkAxes(layers []*feature.Layer, o Options) error {
	named, _ := ParseUnit(o.CRSUnit) // Settle reports any error
	for _, l := range layers {
		if len(l.GeometryColumns) != 2 {
			continue
		}
		for axis, column := range l.GeometryColumns {
			var words []string
			for _, text := range append([]string{column}, table.LabelsOf(l, column)...) {
				words = append(words, heading.Words(text)...)
			}
			if err := checkAxisUnit(l, column, words, named); err != nil {
				return fmt.Errorf("%s: %w", l.Path, err)
			}
			noteHemisphere(l, axis, words)
		}
	}
	return nil
}

// checkAxisUnit refuses a column of coordinates whose heading names another unit than they are read in.
func checkAxisUnit(l *feature.Layer, column string, words []string, named string) error {
	if l.System.Geographic && heading.HasAny(words, "rad", "radian", "radians") {
		return fmt.Errorf("the column %s is in radians; convert it to degrees", message.Excerpt(column))
	}
	unit := table.MeasureOf(l, column).Unit
	// No coordinates are in miles, and x_MI and x_NM are those of Michigan and New Mexico.
	if unit == "" || unit == "mi" || unit == "nm" {
		return nil
	}
	if l.System.Geographic {
		if heading.Longitude.Find(l.GeometryColumns) != nil {
			return nil // its name says more surely that it holds degrees
		}
		return l.Wording.Errorf("the column %s is in %s, but would be read as degrees; name its system, as in --crs EPSG:27700, or give --crs planar %s",
			message.Excerpt(column), unit, l.Wording.Either(fmt.Sprintf("and Options.CRSUnit = %q", unit), "--crs-unit "+unit))
	}
	if known := cmp.Or(l.System.Unit(), named, unit); !sameUnit(unit, known) {
		return l.Wording.Errorf("the column %s is in %s, but its coordinate system is in %s; convert the numbers, or correct the heading or --crs",
			message.Excerpt(column), unit, known)
	}
	return nil
}

// noteHemisphere warns of a heading such as "Longitude (W)" over numbers that are read as east.
func noteHemisphere(l *feature.Layer, axis int, words []string) {
	positive := [][]string{{"east", "e"}, {"north", "n"}}[axis]
	negative := [][]string{{"west", "w"}, {"south", "s"}}[axis]
	if !l.System.Geographic || !heading.HasAny(words, negative...) || heading.HasAny(words, positive...) {
		return
	}
	for i := range l.PointCount() {
		if l.Point(i)[axis] > 0 {
			l.Note("the column %s says %s, but its positive numbers are read as %s; write %[2]s with a minus sign",
				message.Excerpt(l.GeometryColumns[axis]), negative[0], positive[0])
			return
		}
	}
}
