// Package csv reads delimited text, and sheets of cells, as features. It finds
// the header, the delimiter and the columns of geometry.
package csv

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/source"
	"github.com/slscover/slscover/cover/files/internal/wkt"
)

// Read reads delimited text with a feature in each row. Cells are in
// single quotes only if the text cannot be read otherwise.
func Read(l *feature.Layer, d source.Document, as feature.Role) error {
	text, blank := d.Content, *l
	err := parseRows(l, text, '"', as)
	if err == nil || limits.IsExceeded(err) || !hasSingleQuotes(text) {
		return err
	}
	*l = blank
	limits.Dropped(len(text))
	again := parseRows(l, text, '\'', as)
	switch {
	case again == nil:
		l.Note("cells are read as quoted with ' in place of \"")
		return nil
	case again.Error() == err.Error():
		return err
	}
	return fmt.Errorf("%w; if cells are in single quotes: %w", err, again)
}

// hasSingleQuotes reports whether some cell starts with one, and some cell ends with one.
func hasSingleQuotes(text string) bool {
	opens, closes := strings.HasPrefix(text, "'"), strings.HasSuffix(text, "'")
	for _, mark := range strings.Split(delimiters+"\r\n", "") {
		opens = opens || strings.Contains(text, mark+"'") || strings.Contains(text, mark+" '")
		closes = closes || strings.Contains(text, "'"+mark)
	}
	return opens && closes
}

func parseRows(l *feature.Layer, text string, quote byte, as feature.Role) error {
	t, err := findTable(splittings(text, quote), as)
	if err != nil {
		return err
	}
	// Spreadsheets pad each row to the widest.
	for last := len(t.header) - 1; t.header[last] == "" && !t.hasValues(last); last-- {
		t.header = t.header[:last]
	}
	l.Noun = "line"
	return t.addRows(l, as)
}

// HasHeader reports whether the start of some text names columns of geometry.
func HasHeader(start string, as feature.Role) bool {
	t, _ := findTable(splittings(start, '"'), as)
	if t == nil && hasSingleQuotes(start) {
		t, _ = findTable(splittings(start, '\''), as)
	}
	return t != nil
}

// addRows adds a feature for each row below the header.
func (t *table) addRows(l *feature.Layer, as feature.Role) error {
	t.completeHeader(l)
	l.SetColumns(heading.Distinct(t.header))
	names := *l.Columns
	l.GeometryColumns = heading.Pick(names, t.geometry())
	l.FromWKT = t.wkt >= 0
	if t.degrees {
		l.System = crs.LonLat
	}
	mark := t.decimalMark()
	// With semicolons and decimal points, the coordinates may be text in a sheet whose numbers have commas.
	// A sheet's own numbers say nothing of those that were typed as text.
	l.Decimal = mark
	switch {
	case t.rows.sheet != nil || mark == '.' && t.rows.delimiter == ';':
		l.Decimal = lex.EitherMark
	case mark == '.' && t.rows.delimiter != ',':
		l.Decimal = 0
	}
	reader := rowAdder{table: t, Parser: wkt.Parser{Layer: l}, notation: notation{mark, as.Planar && !t.degrees}, twins: twinsIn(t.header)}
	var empty, labels int
	for {
		cells, line, err := t.rows.next()
		switch {
		case err != nil:
			return err
		case cells == nil:
			t.handOverLabels(l)
			l.Skipped(t.titles, "title row", "above the header")
			l.Skipped(labels, "row", "of tags, units or comments")
			l.Skipped(empty, "empty row", "below the header")
			return nil
		case isEmptyRow(cells):
			empty++
		case t.isLabels(cells, l.FeatureCount() == 0):
			labels++
			if l.FeatureCount() == 0 {
				t.addLabels(cells)
			}
		default:
			if l.FeatureCount() == 0 && t.isUnits(cells) {
				t.addLabels(cells)
			}
			if err := reader.add(cells, line); err != nil {
				return l.At(line, err)
			}
		}
	}
}

func (t *table) geometry() []int {
	if t.wkt >= 0 {
		return []int{t.wkt}
	}
	if t.paired {
		return []int{t.x}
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

// decimalMark returns the mark in the first coordinates that show one, or EitherMark.
func (t *table) decimalMark() (mark byte) {
	rows := t.rows
	rows.cells, rows.glancing = nil, true
	// Past the first rows, only a number that could be read in two ways needs the search to go on.
	for n, doubt := 0, false; t.wkt < 0 && n <= limits.MaxFeatures && (n < maxTitleRows || doubt); n++ {
		cells, _, err := rows.next()
		if err != nil || cells == nil {
			break
		}
		x, y := cellAt(cells, t.x), cellAt(cells, t.y)
		if t.paired {
			x, y, _, _ = splitPair(x)
		}
		for _, cell := range [...]string{x, y} {
			if _, err := lex.ParseNumber(cell, '.'); err != nil {
				continue
			}
			if shown := lex.DecimalMarkOf(cell); shown != 0 {
				return shown
			}
			if lex.IsTwoWays(cell) && t.degrees { // degrees never run to thousands
				mark = cell[len(cell)-len(".000")]
			}
			doubt = doubt || lex.IsTwoWays(cell) && !t.degrees && t.rows.delimiter != ','
		}
	}
	if t.rows.delimiter == ',' {
		return cmp.Or(mark, '.')
	}
	return cmp.Or(mark, lex.EitherMark)
}
