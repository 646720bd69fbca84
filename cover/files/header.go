package files

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	delimiters = ",;\t|"
	// maxTitleRows is how far down the header is looked for, and how far below it a first geometry.
	maxTitleRows = 50
)

// A table is delimited text whose header has been found.
type table struct {
	rows      rowReader // at the row after the header
	header    []string
	x, y, wkt int  // columns; either wkt or the other two are −1
	degrees   bool // x and y are named as longitude and latitude
	// paired says that x and y are one column, and latitudeFirst what its name says of their order.
	paired        bool
	latitudeFirst *bool
	// shapes is a column of WKT beside x and y, or −1. It stands for them in rows where it is not a point.
	shapes int
	titles int // rows above the header that are not empty
}

// findTable takes the first row that names columns of geometry or, failing
// that, one column of both coordinates.
func findTable(text string, quote byte, as role) (*table, error) {
	t, err := findHeader(text, quote, as, (*table).recognise)
	if t == nil {
		if t, err := findHeader(text, quote, as, (*table).recognisePaired); t != nil {
			return t, err
		}
	}
	return t, err
}

// findHeader tries each delimiter on each of the first rows.
func findHeader(text string, quote byte, as role, recognise func(*table, role) (bool, error)) (*table, error) {
	start, candidates := rowReader{rest: text}, delimiters
	// Excel's first line may name the delimiter.
	if hint, ok := strings.CutPrefix(strings.TrimPrefix(text, `"`), "sep="); ok && hint != "" {
		candidates = hint[:1]
		start.skipLine()
	}
	var (
		widest   []string
		firstErr error
		readers  = make([]table, len(candidates))
	)
	for k := range readers {
		readers[k].rows = rowReader{rest: start.rest, line: start.line, delimiter: candidates[k], quote: quote, glancing: true}
	}
	for range maxTitleRows {
		var lone *table // a header of one cell, which another delimiter may split
		for k := range readers {
			t := &readers[k]
			found, err := t.tryRow(as, recognise)
			switch {
			case found && (len(t.header) > 1 || err != nil):
				return t, err
			case found:
				lone = cmp.Or(lone, t)
			case len(t.header) > len(widest):
				widest = t.header
			}
			if isLimit(err) || firstErr == nil && k == 0 {
				firstErr = err
			}
		}
		if lone != nil {
			return lone, nil
		}
	}
	if isLimit(firstErr) || firstErr != nil && len(widest) <= 1 {
		return nil, firstErr
	}
	return nil, errNoGeometry(widest, as)
}

// tryRow reports whether the next row is the header.
func (t *table) tryRow(as role, recognise func(*table, role) (bool, error)) (found bool, err error) {
	before := t.rows
	cells, _, err := t.rows.next()
	if t.header = slices.Clone(cells); err != nil { // perhaps only with this delimiter
		t.rows = before
		t.rows.skipLine()
	}
	if isEmptyRow(cells) {
		return false, err
	}
	// A row with geometry is data, whatever words it holds.
	if !slices.ContainsFunc(cells, startsGeometry) {
		found, err = recognise(t, as)
	}
	if t.rows.glancing = !found; !found {
		t.titles++
	}
	return found, err
}

// startsGeometry reports whether a cell is WKT with coordinates, and not a heading such as "Point (WKT)".
func startsGeometry(cell string) bool {
	kind, rest := cutKind(strings.TrimPrefix(cell, "'"))
	rest = strings.TrimLeft(rest, "( -")
	return kind != "" && rest != "" && hasDigit(rest[:1]) && strings.Contains(rest, " ")
}

func errNoGeometry(header []string, as role) error {
	switch {
	case as.network:
		return fmt.Errorf("not GeoJSON, KML or GPX, nor a table with a column of WKT or of longitude and latitude; its columns are %s", listNames(header))
	case as.wkt != "":
		return fmt.Errorf("--wkt-column is %q, but the columns are %s", as.wkt, listNames(header))
	case as.x != "" || as.y != "":
		return fmt.Errorf("--lon-column is %q and --lat-column is %q, but the columns are %s", as.x, as.y, listNames(header))
	}
	return fmt.Errorf("no longitude and latitude among the columns %s; name them in a header row, "+
		"or with --lon-column and --lat-column, or --wkt-column", listNames(header))
}

func isEmptyRow(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}

// recognise reports whether t.header is the header, and finds its columns of geometry.
func (t *table) recognise(as role) (bool, error) {
	t.x, t.y, t.wkt, t.shapes = -1, -1, -1, -1
	if as.wkt != "" {
		if found := findNamed(t.header, as.wkt); found != nil {
			t.wkt = found[0]
		}
		return t.wkt >= 0, nil
	}
	xs, ys := t.pair(as)
	if as.x == "" && as.y == "" {
		// Lines and polygons say more than a pair of coordinates beside them.
		column, isPoint := t.findWKT(xs != nil)
		if column >= 0 && (xs == nil || !isPoint) {
			t.wkt, t.degrees = column, false
			return true, nil
		}
		if named := wktNames.find(t.header); column < 0 && named != nil {
			column = named[0]
		}
		t.shapes = column
	}
	if xs == nil {
		return false, nil
	}
	if len(xs) > 1 || len(ys) > 1 {
		return true, fmt.Errorf("the columns %s could all be coordinates; choose with --lon-column and --lat-column",
			listNames(pick(t.header, slices.Concat(xs, ys))))
	}
	t.x, t.y = xs[0], ys[0]
	return true, nil
}

// recognisePaired reports whether t.header names a column that holds both coordinates, such as Lat/Long.
func (t *table) recognisePaired(as role) (bool, error) {
	t.wkt, t.shapes, t.paired, t.degrees = -1, -1, true, true
	if as.wkt != "" || as.x != as.y {
		return false, nil
	}
	var found []int
	for i, name := range t.header {
		if _, likely := pairOrder(name); likely && as.x == "" {
			found = append(found, i)
		}
	}
	if as.x != "" {
		found = findNamed(t.header, as.x)
	}
	if found == nil {
		return false, nil
	}
	var holding []int
	for cells := range t.preview {
		for _, i := range found {
			if _, _, _, ok := splitPair(cellAt(cells, i)); ok && !slices.Contains(holding, i) && isEmptyRow(cells[min(len(cells), len(t.header)):]) {
				holding = append(holding, i)
			}
		}
	}
	switch len(holding) {
	case 0:
		return false, nil
	case 1:
		t.x, t.y = holding[0], holding[0]
		t.latitudeFirst, _ = pairOrder(t.header[t.x])
		return true, nil
	}
	return true, fmt.Errorf("the columns %s could all be the position; give one as both --lon-column and --lat-column", listNames(pick(t.header, holding)))
}

// pair returns the candidates for the two coordinates, or none unless there are both.
func (t *table) pair(as role) (xs, ys []int) {
	pairs := [][2]vocabulary{{longitudeNames, latitudeNames}, {xNames, yNames}}
	if as.planar {
		slices.Reverse(pairs)
	}
	for _, pair := range pairs {
		if xs = pair[0].find(t.header); as.x != "" {
			xs = findNamed(t.header, as.x)
		}
		if ys = pair[1].find(t.header); as.y != "" {
			ys = findNamed(t.header, as.y)
		}
		if xs != nil && ys != nil && xs[0] != ys[0] && t.numbersFollow(xs, ys) {
			t.degrees = longitudeNames.find(t.header[xs[0]:xs[0]+1]) != nil && as.x == ""
			return xs, ys
		}
	}
	return nil, nil
}

// numbersFollow tells a header from a title such as "Latitude, longitude and
// cost of each roof": under a title, the real header comes before any number.
func (t *table) numbersFollow(xs, ys []int) bool {
	for cells := range t.preview {
		if max(xs[0], ys[0]) < len(cells) && hasDigit(cells[xs[0]]) && hasDigit(cells[ys[0]]) {
			return true
		}
		if len(cells) > len(t.header) && latitudeNames.find(cells) != nil {
			return false
		}
	}
	return true
}

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }

// findWKT returns the column whose name and first values are those of WKT, or
// −1. In a row that is surely the header, the values are enough.
func (t *table) findWKT(isHeader bool) (column int, isPoint bool) {
	named := wktNames.find(t.header)
	if named == nil && !isHeader {
		return -1, false
	}
	for cells := range t.preview {
		if len(cells) > len(t.header) && !isEmptyRow(cells[len(t.header):]) {
			break
		}
		for i, cell := range cells {
			if kind := wktKind(cell); kind != "" && (isHeader || slices.Contains(named, i)) {
				return i, kind == "POINT"
			}
		}
	}
	return -1, false
}

// preview yields the first rows below the header, without consuming them.
func (t *table) preview(yield func([]string) bool) {
	rows := t.rows
	rows.cells = nil
	for range maxTitleRows {
		if cells, _, err := rows.next(); err != nil || cells == nil || !yield(cells) {
			return
		}
	}
}
