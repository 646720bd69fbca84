package csv

import (
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/wkt"
)

// A rowAdder makes features of a table's rows.
type rowAdder struct {
	*table
	wkt.Parser
	notation notation
	twins    [][2]int // columns with the same heading
}

func (r *rowAdder) add(cells []string, line int) error {
	names := *r.Columns
	if len(cells) > len(names) && !isEmptyRow(cells[len(names):]) {
		return fmt.Errorf("%d cells under %d headings; a cell that holds the delimiter %q needs quotes", len(cells), len(names), r.rows.delimiter)
	}
	for i, name := range names {
		cell := cellAt(cells, i)
		// WKT is never written out again, and may be most of the file.
		if strings.EqualFold(cell, lex.ArcGISNull) || i == r.wkt || isUnknown(cell) {
			cell = ""
		}
		if err := r.Set(feature.Property{Name: name, Text: cell, Literal: r.rows.sheet != nil && isNumber(cell)}); err != nil {
			return err
		}
	}
	before := r.PointCount()
	if err := r.addGeometry(cells); err != nil {
		return err
	}
	if r.PointCount() > before {
		r.remark(cells, line)
	}
	return r.EndFeature(line, "")
}

// remark records what is amiss in a row, for those columns that turn out to be used.
func (r *rowAdder) remark(cells []string, line int) {
	names := *r.Columns
	for i, cell := range cells {
		if isUnknown(cell) {
			r.MarkFault(line, names[i], whyUnknown(cell))
		}
	}
	for _, twins := range r.twins {
		if cellAt(cells, twins[0]) != cellAt(cells, twins[1]) {
			r.Remark(names[twins[0]]).Twin = names[twins[1]]
		}
	}
}

// checkCell returns an error for a cell that should have a value, but does not give it.
func checkCell(cell string) error {
	if isUnknown(cell) {
		return whyUnknown(cell)
	}
	return lex.CheckCell(cell)
}

// addGeometry adds nothing for a blank. The row then stays as a feature without geometry, to be counted.
func (r *rowAdder) addGeometry(cells []string) error {
	for _, i := range [...]int{r.x, r.y, r.wkt, r.shapes} {
		if i < 0 || i == r.shapes && !r.hasShapes {
			continue
		}
		if i != r.shapes && strings.EqualFold(cellAt(cells, i), "#N/A") { // an address that was not found
			return nil
		}
		if err := checkCell(cellAt(cells, i)); err != nil {
			return r.inColumn(i, err)
		}
	}
	column := r.wkt
	if r.shapes >= 0 {
		if kind := wkt.Kind(cellAt(cells, r.shapes)); kind != "" && kind != "POINT" {
			column = r.shapes
		}
	}
	if column < 0 {
		return r.addPoint(cellAt(cells, r.x), cellAt(cells, r.y))
	}
	if lex.IsBlank(cellAt(cells, column)) {
		return nil
	}
	return r.inColumn(column, r.Parse(cells[column]))
}

func (r *rowAdder) inColumn(i int, err error) error {
	if err != nil {
		return fmt.Errorf("column %s: %w", message.Excerpt((*r.Columns)[i]), err)
	}
	return nil
}

func (r *rowAdder) addPoint(lon, lat string) (err error) {
	if lex.IsBlank(lon) || lex.IsBlank(lat) {
		return nil
	}
	if r.paired {
		lon, lat, err = r.unpair(lon)
		if err != nil {
			return r.inColumn(r.x, err)
		}
	}
	x, err := r.coordinate(lon, "EW")
	if err != nil {
		return r.inColumn(r.x, err)
	}
	y, err := r.coordinate(lat, "NS")
	if err != nil {
		return r.inColumn(r.y, err)
	}
	defer r.EndPath(feature.PointsPath)
	return r.Position(x, y)
}

func (r *rowAdder) coordinate(cell, hemispheres string) (float64, error) {
	n := r.notation
	if r.rows.sheet != nil && isNumber(cell) {
		n.decimal = '.'
	}
	return n.coordinate(cell, hemispheres)
}

// unpair parts a cell that holds both coordinates.
func (t *table) unpair(cell string) (lon, lat string, err error) {
	first, second, ordered, ok := splitPair(cell)
	switch {
	case !ok:
		return "", "", fmt.Errorf("%s is not a latitude and a longitude", message.Excerpt(cell))
	case !ordered && t.latitudeFirst == nil:
		return "", "", fmt.Errorf("%s does not say which is the latitude; name the column lat_lon or lon_lat", message.Excerpt(cell))
	case ordered || *t.latitudeFirst:
		return second, first, nil
	}
	return first, second, nil
}
