package csv

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/heading"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
	"github.com/slscover/slscover/cover/files/internal/wkt"
)

const (
	delimiters = ",;\t|"
	// maxTitleRows is how far down the header is looked for, and how far below it a first geometry.
	maxTitleRows = 50
)

// A table is rows of cells whose header has been found.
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
	// hasShapes says that its first rows do hold WKT. Otherwise only its name, such as "location", suggests it.
	hasShapes bool
	titles    int // rows above the header that are not empty
	// above is the row just before the header, and labels has further headings for each column.
	above  []string
	labels [][]string
	// unknownHeading says why one of the headings is not known, if one is not.
	unknownHeading error
}

// findTable takes the first row that names columns of geometry or, failing
// that, one column of both coordinates.
func findTable(starts []rowReader, as feature.Role) (*table, error) {
	t, err := findHeader(starts, as, (*table).recognise)
	if t == nil {
		if t, err := findHeader(starts, as, (*table).recognisePaired); t != nil {
			return t, err
		}
	}
	return t, err
}

// splittings returns a reader for each delimiter that text may have.
func splittings(text string, quote byte) []rowReader {
	start, candidates := rowReader{rest: text}, delimiters
	// Excel's first line may name the delimiter.
	if hint, ok := strings.CutPrefix(strings.TrimPrefix(text, `"`), "sep="); ok && hint != "" {
		candidates = hint[:1]
		start.skipLine()
	}
	readers := make([]rowReader, len(candidates))
	for k := range readers {
		readers[k] = rowReader{rest: start.rest, line: start.line, delimiter: candidates[k], quote: quote, glancing: true}
	}
	return readers
}

// findHeader tries each way to read the rows on each of the first ones.
func findHeader(starts []rowReader, as feature.Role, recognise func(*table, feature.Role) (bool, error)) (*table, error) {
	var (
		widest   []string
		firstErr error
		readers  = make([]table, len(starts))
	)
	for k := range readers {
		readers[k].rows = starts[k]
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
			if limits.IsExceeded(err) || firstErr == nil && k == 0 {
				firstErr = err
			}
		}
		if lone != nil {
			return lone, nil
		}
	}
	if limits.IsExceeded(firstErr) || firstErr != nil && len(widest) <= 1 {
		return nil, firstErr
	}
	if as.Network && starts[0].sheet != nil {
		return nil, feature.NoGeometryError{Err: fmt.Errorf("no WKT, nor longitude and latitude, among the columns %s", message.ListNames(widest))}
	}
	return nil, feature.NoGeometryError{Err: errNoGeometry(widest, as)}
}

// tryRow reports whether the next row is the header.
func (t *table) tryRow(as feature.Role, recognise func(*table, feature.Role) (bool, error)) (found bool, err error) {
	before := t.rows
	cells, _, err := t.rows.next()
	t.above, t.header = t.header, slices.Clone(cells)
	if err != nil { // perhaps only with this delimiter
		t.rows = before
		t.rows.skipLine()
	}
	if isEmptyRow(cells) {
		return false, err
	}
	// A row with geometry is data, whatever words it holds.
	if !slices.ContainsFunc(cells, wkt.StartsGeometry) {
		t.unknownHeading = blankUnknown(t.header)
		found, err = recognise(t, as)
	}
	t.rows.glancing = !found
	if !found {
		t.titles++
	}
	return found, err
}

func errNoGeometry(header []string, as feature.Role) error {
	switch named := heading.WKT.Find(header); {
	case named != nil && as.WKT+as.X+as.Y == "":
		return fmt.Errorf("the column %s has no WKT, such as POINT (2.35 48.86), in the %d rows below the header, and no columns are longitude and latitude",
			message.ListNames(heading.Pick(header, named[:1])), maxTitleRows)
	case as.Network:
		return fmt.Errorf("not GeoJSON, KML or GPX, nor a table with a column of WKT or of longitude and latitude; its columns are %s", message.ListNames(header))
	case as.WKT != "":
		return as.Wording.Errorf("--wkt-column is %q, but the columns are %s", as.WKT, message.ListNames(header))
	case as.X != "" || as.Y != "":
		return as.Wording.Errorf("--lon-column is %q and --lat-column is %q, but the columns are %s", as.X, as.Y, message.ListNames(header))
	}
	return as.Wording.Errorf("no longitude and latitude among the columns %s; name them in a header row, "+
		"or with --lon-column and --lat-column, or --wkt-column", message.ListNames(header))
}

func isEmptyRow(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}

// recognise reports whether t.header is the header, and finds its columns of geometry.
func (t *table) recognise(as feature.Role) (bool, error) {
	t.x, t.y, t.wkt, t.shapes = -1, -1, -1, -1
	if as.WKT != "" {
		if found := heading.FindNamed(t.header, as.WKT); found != nil {
			t.wkt = found[0]
		}
		return t.wkt >= 0, nil
	}
	xs, ys := t.pair(as)
	if as.X == "" && as.Y == "" {
		// Lines and polygons say more than a pair of coordinates beside them.
		column, isPoint := t.findWKT(xs != nil)
		if column >= 0 && (xs == nil || !isPoint) {
			t.wkt, t.degrees = column, false
			return true, nil
		}
		t.hasShapes = column >= 0
		if named := heading.WKT.Find(t.header); column < 0 && named != nil {
			column = named[0]
		}
		t.shapes = column
	}
	if xs == nil {
		return false, nil
	}
	if len(xs) > 1 || len(ys) > 1 {
		return true, as.Wording.Errorf("the columns %s could all be coordinates; choose with --lon-column and --lat-column",
			message.ListNames(heading.Pick(t.header, slices.Concat(xs, ys))))
	}
	t.x, t.y = xs[0], ys[0]
	return true, nil
}

// recognisePaired reports whether t.header names a column that holds both coordinates, such as Lat/Long.
func (t *table) recognisePaired(as feature.Role) (bool, error) {
	t.wkt, t.shapes, t.paired, t.degrees = -1, -1, true, true
	if as.WKT != "" || as.X != as.Y {
		return false, nil
	}
	var found []int
	for i, name := range t.header {
		if _, likely := heading.PairOrder(name); likely && as.X == "" {
			found = append(found, i)
		}
	}
	if as.X != "" {
		found = heading.FindNamed(t.header, as.X)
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
		t.latitudeFirst, _ = heading.PairOrder(t.header[t.x])
		return true, nil
	}
	return true, as.Wording.Errorf("the columns %s could all be the position; give one as both --lon-column and --lat-column", message.ListNames(heading.Pick(t.header, holding)))
}

// pair returns the candidates for the two coordinates, or none unless there are both.
func (t *table) pair(as feature.Role) (xs, ys []int) {
	if x := heading.PlanPosition(t.header); x >= 0 && as.X == "" && as.Y == "" {
		t.degrees = heading.Longitude.Find(t.header[x:x+1]) != nil
		return []int{x}, []int{x + 1}
	}
	pairs := [][2]heading.Vocabulary{{heading.Longitude, heading.Latitude}, {heading.X, heading.Y}}
	if as.Planar {
		slices.Reverse(pairs)
	}
	for _, pair := range pairs {
		xs = pair[0].Find(t.header)
		if as.X != "" {
			xs = heading.FindNamed(t.header, as.X)
		}
		ys = pair[1].Find(t.header)
		if as.Y != "" {
			ys = heading.FindNamed(t.header, as.Y)
		}
		if xs != nil && ys != nil && xs[0] != ys[0] && t.numbersFollow(xs, ys) {
			t.degrees = heading.Longitude.Find(t.header[xs[0]:xs[0]+1]) != nil && as.X == ""
			return xs, ys
		}
	}
	return nil, nil
}

// numbersFollow tells a header from a title such as "Latitude, longitude and
// cost of each roof": under a title, the real header comes before any number.
func (t *table) numbersFollow(xs, ys []int) bool {
	for cells := range t.preview {
		if max(xs[0], ys[0]) < len(cells) && lex.HasDigit(cells[xs[0]]) && lex.HasDigit(cells[ys[0]]) {
			return true
		}
		if len(cells) > len(t.header) && heading.Latitude.Find(cells) != nil {
			return false
		}
	}
	return true
}

// findWKT returns the column whose name and first values are those of WKT, or
// −1. In a row that is surely the header, the values are enough.
func (t *table) findWKT(isHeader bool) (column int, isPoint bool) {
	named := heading.WKT.Find(t.header)
	if named == nil && !isHeader {
		return -1, false
	}
	for cells := range t.preview {
		if len(cells) > len(t.header) && !isEmptyRow(cells[len(t.header):]) {
			break
		}
		for i, cell := range cells {
			if kind := wkt.Kind(cell); kind != "" && (isHeader || slices.Contains(named, i)) {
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
