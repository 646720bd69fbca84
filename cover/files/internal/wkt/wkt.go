// Package wkt reads well-known text as the geometry of a feature.
package wkt

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/cover/files/internal/limits"
	"github.com/slscover/slscover/cover/files/internal/message"
)

// kinds are the types of ISO 13249. All but CIRCULARSTRING can be made of straight lines.
var kinds = []string{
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
			return srid, lex.SkipSpace(rest)
		}
	}
	return "", text
}

// cutKind takes off the type of geometry that text starts with, and any Z or M after it.
func cutKind(text string) (kind, rest string) {
	for _, kind := range kinds {
		if !hasPrefixFold(text, kind) {
			continue
		}
		rest = lex.SkipSpace(text[len(kind):])
		for _, mark := range [...]string{"Z", "M"} {
			if hasPrefixFold(rest, mark) {
				rest = rest[1:]
			}
		}
		rest = lex.SkipSpace(rest)
		if strings.HasPrefix(rest, "(") || hasPrefixFold(rest, "EMPTY") {
			return kind, rest
		}
	}
	return "", text
}

// Kind returns the type of geometry that text starts with, or "".
func Kind(text string) string {
	_, text = cutSRID(text)
	kind, _ := cutKind(text)
	return kind
}

// A Parser adds well-known text to a layer. It may have an SRID, altitudes and measures.
type Parser struct {
	*feature.Layer
	rest string
	srid string // the last one read
}

// Parse adds the paths of one geometry to the feature being read.
func (p *Parser) Parse(text string) error {
	srid, text := cutSRID(text)
	if srid != "" && srid != p.srid {
		if err := p.State(srid); err != nil {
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
func (p *Parser) peek() string {
	p.rest = lex.SkipSpace(p.rest)
	for end := range len(p.rest) {
		if c := p.rest[end]; lex.IsSpace(c) || c == '(' || c == ')' || c == ',' {
			return p.rest[:max(end, 1)]
		}
	}
	return p.rest
}

func (p *Parser) accept(token string) bool {
	next := p.peek()
	if !strings.EqualFold(next, token) {
		return false
	}
	p.rest = p.rest[len(next):]
	return true
}

func (p *Parser) expected(what string) error {
	if p.rest == "" {
		return fmt.Errorf("the WKT ends where %s should be; a spreadsheet may have cut the cell short", what)
	}
	return fmt.Errorf("the WKT has %s where %s should be", message.Excerpt(p.rest), what)
}

// list reads EMPTY, or items in brackets.
func (p *Parser) list(item func() error) error {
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
func (p *Parser) geometry(implied string, depth int) error {
	if depth > limits.MaxNesting {
		return limits.ErrTooDeep
	}
	var kind string
	kind, p.rest = cutKind(lex.SkipSpace(p.rest))
	if kind == "" {
		kind = implied
	}
	part := ""
	switch kind {
	case "":
		return p.expected("a point, line or polygon")
	case "POINT", "MULTIPOINT":
		return p.path(feature.PointsPath, depth)
	case "LINESTRING", "LINEARRING":
		return p.path(feature.LinePath, depth)
	case "CIRCULARSTRING", "COMPOUNDCURVE":
		defer p.EndPath(feature.LinePath)
		return p.curve(kind, depth)
	case "POLYGON", "TRIANGLE", "CURVEPOLYGON":
		defer p.MarkShell(p.PathCount())
		return p.list(func() error { return p.path(feature.HolePath, depth+1) })
	case "MULTILINESTRING", "MULTICURVE":
		part = "LINESTRING"
	case "MULTIPOLYGON", "MULTISURFACE", "TIN", "POLYHEDRALSURFACE":
		part = "POLYGON"
	}
	return p.list(func() error { return p.geometry(part, depth+1) })
}

// path reads a list of points. A ring may name its type of curve.
func (p *Parser) path(kind feature.PathKind, depth int) error {
	defer p.EndPath(kind)
	if kind == feature.HolePath {
		return p.namedCurve(depth)
	}
	return p.list(func() error { return p.readPosition(kind == feature.PointsPath) })
}

func (p *Parser) namedCurve(depth int) error {
	var kind string
	kind, p.rest = cutKind(lex.SkipSpace(p.rest))
	return p.curve(kind, depth)
}

// curve adds the points of a curve to the path being read.
func (p *Parser) curve(kind string, depth int) error {
	switch {
	case depth > 2*limits.MaxNesting:
		return limits.ErrTooDeep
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
func (p *Parser) readPosition(lone bool) error {
	if lone && p.accept("EMPTY") {
		return nil
	}
	bracketed := p.accept("(")
	var xy [2]float64
	n, blank := 0, 0
	for ; n < 4; n++ {
		word := p.peek()
		x, ok := lex.PlainNumber(word)
		nan := !ok && lone && strings.EqualFold(word, "NaN")
		if !ok && !nan && (n < len(xy) || !isNoData(word)) {
			break
		}
		if n < len(xy) {
			xy[n] = x
			if nan {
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
	return p.Position(xy[0], xy[1])
}

// isNoData reports whether a word stands for a missing altitude or measure: NaN,
// NULL, an infinity, or the largest float rounded to beyond it.
func isNoData(word string) bool {
	if len(word) < len("NaN") {
		return false
	}
	word = strings.TrimLeft(word, "+-")
	_, err := strconv.ParseFloat(word, 64)
	return err == nil || errors.Is(err, strconv.ErrRange) || lex.IsBlank(word) || strings.HasPrefix(word, "1.#") || hasPrefixFold(word, "NaN")
}

// StartsGeometry reports whether a cell is WKT with coordinates, and not a heading such as "Point (WKT)".
func StartsGeometry(cell string) bool {
	kind, rest := cutKind(strings.TrimPrefix(cell, "'"))
	rest = strings.TrimLeft(rest, "( -")
	return kind != "" && rest != "" && lex.HasDigit(rest[:1]) && strings.Contains(rest, " ")
}
