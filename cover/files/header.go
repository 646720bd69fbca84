package files

import (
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
	titles    int  // rows above the header that are not empty
}

// findTable tries each delimiter, and takes the first row that names columns of geometry.
func findTable(text string, as role) (*table, error) {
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
		readers[k].rows = rowReader{rest: start.rest, line: start.line, delimiter: candidates[k]}
	}
	for range maxTitleRows {
		for k := range readers {
			t := &readers[k]
			before := t.rows
			cells, _, err := t.rows.next()
			if err != nil { // perhaps only with this delimiter
				t.rows = before
				t.rows.skipLine()
			} else if t.header = slices.Clone(cells); len(cells) > len(widest) {
				widest = t.header
			}
			if err == nil && !isEmptyRow(cells) {
				var found bool
				if found, err = t.recognise(as); found {
					return t, err
				}
				t.titles++
			}
			if firstErr == nil && k == 0 {
				firstErr = err
			}
		}
	}
	if firstErr != nil && len(widest) <= 1 {
		return nil, firstErr
	}
	return nil, errNoGeometry(widest, as)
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
	t.x, t.y, t.wkt = -1, -1, -1
	if as.wkt != "" {
		if found := findNamed(t.header, as.wkt); found != nil {
			t.wkt = found[0]
		}
		return t.wkt >= 0, nil
	}
	xs, ys := t.pair(as)
	if as.x == "" && as.y == "" {
		// Lines and polygons say more than a pair of coordinates beside them.
		if column, isPoint := t.findWKT(xs != nil); column >= 0 && (xs == nil || !isPoint) {
			t.wkt, t.degrees = column, false
			return true, nil
		}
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
