package files

import (
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/geom"
)

// parseTable reads delimited text with a feature in each row.
func (l *layer) parseTable(text string, as role) error {
	t, err := findTable(text, as)
	if err != nil {
		return err
	}
	// Spreadsheets pad each row to the widest.
	for last := len(t.header) - 1; t.header[last] == "" && !t.hasValues(last); last-- {
		t.header = t.header[:last]
	}
	names := distinctNames(t.header)
	l.noun, l.geometryColumns = "line", pick(names, t.geometry())
	if t.degrees {
		l.system = lonLat
	}
	coordinateMark := t.decimalMark()
	// With semicolons and decimal points, the coordinates may be text in a sheet whose numbers have commas.
	if coordinateMark == ',' || t.rows.delimiter == ',' {
		l.decimal = coordinateMark
	}
	var empty, labels int
	for {
		cells, line, err := t.rows.next()
		switch {
		case err != nil:
			return err
		case cells == nil:
			l.skipped(t.titles, "title row", "above the header")
			l.skipped(labels, "row", "of tags, units or comments")
			l.skipped(empty, "empty row", "below the header")
			return nil
		case isEmptyRow(cells):
			empty++
		case t.isLabels(cells, len(l.features) == 0):
			labels++
		default:
			if err := l.addRow(t, names, cells, line, coordinateMark); err != nil {
				return l.at(line, err)
			}
		}
	}
}

func (t *table) geometry() []int {
	if t.wkt >= 0 {
		return []int{t.wkt}
	}
	return []int{t.x, t.y}
}

func cellAt(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

func (t *table) hasValues(column int) bool {
	for cells := range t.preview {
		if cellAt(cells, column) != "" {
			return true
		}
	}
	return false
}

// decimalMark returns the mark in the first coordinates, or 0 if they do not show it.
func (t *table) decimalMark() (mark byte) {
	for cells := range t.preview {
		for _, i := range t.geometry() {
			cell := cellAt(cells, i)
			if _, err := parseNumber(cell, '.'); err != nil {
				continue
			}
			if shown := decimalMarkOf(cell); shown != 0 {
				return shown
			}
			if t.degrees && twoWays.MatchString(cell) { // degrees never run to thousands
				mark = cell[len(cell)-len(".000")]
			}
		}
	}
	if mark == 0 && t.rows.delimiter == ',' {
		return '.'
	}
	return mark
}

// isLabels reports whether a row is a comment, the header again or, before any
// data, a further header of tags or units.
func (t *table) isLabels(cells []string, first bool) bool {
	again, wordy, digits := true, first, false
	for _, i := range t.geometry() {
		cell := cellAt(cells, i)
		again = again && strings.EqualFold(cell, t.header[i])
		digits = digits || hasDigit(cell) && !strings.HasPrefix(cell, "#")
		wordy = wordy && !isBlank(cell) && wktKind(cell) == ""
	}
	return again || !digits && (wordy || strings.HasPrefix(cells[0], "#"))
}

func (l *layer) addRow(t *table, names, cells []string, line int, decimal byte) error {
	if len(cells) > len(names) && !isEmptyRow(cells[len(names):]) {
		return fmt.Errorf("%d cells under %d headings; a cell that holds the delimiter %q needs quotes", len(cells), len(names), t.rows.delimiter)
	}
	f := feature{place: line, properties: make([]property, len(names))}
	for i, name := range names {
		f.properties[i] = property{name: name, text: cellAt(cells, i)}
	}
	// A row without coordinates stays as a feature without geometry, to be counted.
	if slices.ContainsFunc(t.geometry(), func(i int) bool { return isBlank(cellAt(cells, i)) }) {
		return l.add(f)
	}
	if t.wkt >= 0 {
		if err := l.parseWKT(&f, cells[t.wkt]); err != nil {
			return fmt.Errorf("column %s: %w", excerpt(names[t.wkt]), err)
		}
		return l.add(f)
	}
	x, err := parseCoordinate(cells[t.x], decimal, "EW")
	if err != nil {
		return fmt.Errorf("column %s: %w", excerpt(names[t.x]), err)
	}
	y, err := parseCoordinate(cells[t.y], decimal, "NS")
	if err != nil {
		return fmt.Errorf("column %s: %w", excerpt(names[t.y]), err)
	}
	p, err := l.position(x, y)
	if err != nil {
		return err
	}
	f.points = []geom.Point{p}
	return l.add(f)
}
