package files

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// wktKinds are the types of ISO 13249. All but CIRCULARSTRING can be made of straight lines.
var wktKinds = []string{
	"POINT", "LINESTRING", "POLYGON", "MULTIPOINT", "MULTILINESTRING", "MULTIPOLYGON", "GEOMETRYCOLLECTION", "LINEARRING",
	"COMPOUNDCURVE", "MULTICURVE", "CURVEPOLYGON", "MULTISURFACE", "TRIANGLE", "TIN", "POLYHEDRALSURFACE", "CIRCULARSTRING",
}

func hasPrefixFold(text, prefix string) bool {
	return len(text) >= len(prefix) && strings.EqualFold(text[:len(prefix)], prefix)
}

// cutSRID takes off the SRID that text may start with.
func cutSRID(text string) (srid, rest string) {
	if hasPrefixFold(text, "SRID=") {
		if srid, rest, ok := strings.Cut(text[len("SRID="):], ";"); ok {
			return srid, skipSpace(rest)
		}
	}
	return "", text
}

// cutKind takes off the type of geometry that text starts with, and any Z or M after it.
func cutKind(text string) (kind, rest string) {
	for _, kind := range wktKinds {
		if !hasPrefixFold(text, kind) {
			continue
		}
		rest = skipSpace(text[len(kind):])
		for _, mark := range [...]string{"Z", "M"} {
			if hasPrefixFold(rest, mark) {
				rest = rest[1:]
			}
		}
		if rest = skipSpace(rest); strings.HasPrefix(rest, "(") || hasPrefixFold(rest, "EMPTY") {
			return kind, rest
		}
	}
	return "", text
}

// wktKind returns the type of geometry that text starts with, or "".
func wktKind(text string) string {
	_, text = cutSRID(text)
	kind, _ := cutKind(text)
	return kind
}

// A wktParser adds well-known text to a layer. It may have an SRID, altitudes and measures.
type wktParser struct {
	*layer
	rest string
	srid string // the last one read
}

func (p *wktParser) parse(text string) error {
	srid, text := cutSRID(text)
	if srid != "" && srid != p.srid {
		if err := p.state(srid); err != nil {
			return err
		}
		p.srid = srid
	}
	p.rest = text
	if err := p.geometry("", 0); err != nil {
		return err
	}
	if p.peek() != "" {
		return p.expected("the end")
	}
	return nil
}

// peek returns the next word, number or mark.
func (p *wktParser) peek() string {
	p.rest = skipSpace(p.rest)
	for end := range len(p.rest) {
		if c := p.rest[end]; isSpace(c) || c == '(' || c == ')' || c == ',' {
			return p.rest[:max(end, 1)]
		}
	}
	return p.rest
}

func (p *wktParser) accept(token string) bool {
	next := p.peek()
	if !strings.EqualFold(next, token) {
		return false
	}
	p.rest = p.rest[len(next):]
	return true
}

func (p *wktParser) expected(what string) error {
	if p.rest == "" {
		return fmt.Errorf("the WKT ends where %s should be; a spreadsheet may have cut the cell short", what)
	}
	return fmt.Errorf("the WKT has %s where %s should be", excerpt(p.rest), what)
}

// list reads EMPTY, or items in brackets.
func (p *wktParser) list(item func() error) error {
	if p.accept("EMPTY") {
		return nil
	}
	if !p.accept("(") {
		return p.expected(`"("`)
	}
	for more := true; more; more = p.accept(",") {
		if err := item(); err != nil {
			return err
		}
	}
	if !p.accept(")") {
		return p.expected(`"," or ")"`)
	}
	return nil
}

var errArc = errors.New("a CIRCULARSTRING is a curve of arcs, and only straight lines are read; convert it, as with ogr2ogr -nlt CONVERT_TO_LINEAR")

// geometry reads one that names its type, or else is of the implied type.
func (p *wktParser) geometry(implied string, depth int) error {
	if depth > maxNesting {
		return errTooDeep
	}
	var kind string
	if kind, p.rest = cutKind(skipSpace(p.rest)); kind == "" {
		kind = implied
	}
	part := ""
	switch kind {
	case "":
		return p.expected("a point, line or polygon")
	case "POINT", "MULTIPOINT":
		return p.path(pointsPath, depth)
	case "LINESTRING", "LINEARRING":
		return p.path(linePath, depth)
	case "CIRCULARSTRING", "COMPOUNDCURVE":
		defer p.endPath(linePath)
		return p.curve(kind, depth)
	case "POLYGON", "TRIANGLE", "CURVEPOLYGON":
		defer p.markShell(p.ends.len)
		return p.list(func() error { return p.path(holePath, depth+1) })
	case "MULTILINESTRING", "MULTICURVE":
		part = "LINESTRING"
	case "MULTIPOLYGON", "MULTISURFACE", "TIN", "POLYHEDRALSURFACE":
		part = "POLYGON"
	}
	return p.list(func() error { return p.geometry(part, depth+1) })
}

// path reads a list of points. A ring may name its type of curve.
func (p *wktParser) path(kind pathKind, depth int) error {
	defer p.endPath(kind)
	if kind == holePath {
		return p.namedCurve(depth)
	}
	return p.list(func() error { return p.readPosition(kind == pointsPath) })
}

func (p *wktParser) namedCurve(depth int) error {
	var kind string
	kind, p.rest = cutKind(skipSpace(p.rest))
	return p.curve(kind, depth)
}

// curve adds the points of a curve to the path being read.
func (p *wktParser) curve(kind string, depth int) error {
	switch {
	case depth > 2*maxNesting:
		return errTooDeep
	case kind == "" || kind == "LINESTRING":
		return p.list(func() error { return p.readPosition(false) })
	case kind == "COMPOUNDCURVE":
		return p.list(func() error { return p.namedCurve(depth + 2) })
	case kind != "CIRCULARSTRING":
		return fmt.Errorf("the WKT has a %s where a curve should be", kind)
	case p.accept("EMPTY"):
		return nil
	}
	return errArc
}

// readPosition reads one, which may stand in brackets of its own. A lone point may be empty.
func (p *wktParser) readPosition(lone bool) error {
	if lone && p.accept("EMPTY") {
		return nil
	}
	bracketed := p.accept("(")
	var xy [2]float64
	n, blank := 0, 0
	for ; n < 4; n++ {
		word := p.peek()
		x, ok := plainNumber(word)
		nan := !ok && lone && strings.EqualFold(word, "NaN")
		if !ok && !nan && (n < len(xy) || !isNoData(word)) {
			break
		}
		if n < len(xy) {
			if xy[n] = x; nan {
				blank++
			}
		}
		p.rest = p.rest[len(word):]
	}
	switch {
	case n < len(xy) || blank == 1 || bracketed && !p.accept(")"):
		return p.expected("a pair of coordinates")
	case blank > 0:
		return nil
	}
	return p.position(xy[0], xy[1])
}

// isNoData reports whether a word stands for a missing altitude or measure: NaN,
// NULL, an infinity, or the largest float rounded to beyond it.
func isNoData(word string) bool {
	if len(word) < len("NaN") {
		return false
	}
	word = strings.TrimLeft(word, "+-")
	_, err := strconv.ParseFloat(word, 64)
	return err == nil || errors.Is(err, strconv.ErrRange) || isBlank(word) || strings.HasPrefix(word, "1.#") || hasPrefixFold(word, "NaN")
}
