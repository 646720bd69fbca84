package files

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/slscover/slscover/geom"
)

var wktStart = regexp.MustCompile(`(?i)^(?:SRID=\d+; *)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION) *Z?M? *(?:\(|EMPTY)`)

// wktKind returns the type of geometry that text starts with, or "".
func wktKind(text string) string {
	const longestStart = 64
	if match := wktStart.FindStringSubmatch(text[:min(len(text), longestStart)]); match != nil {
		return strings.ToUpper(match[1])
	}
	return ""
}

// parseWKT adds well-known text to f. It may have an SRID, altitudes and measures.
func (l *layer) parseWKT(f *feature, text string) error {
	if srid, rest, ok := strings.Cut(text, ";"); ok && strings.HasPrefix(strings.ToUpper(srid), "SRID=") {
		if err := l.state(srid[len("SRID="):]); err != nil {
			return err
		}
		text = rest
	}
	p := wktParser{layer: l, feature: f, rest: text}
	if err := p.geometry(0); err != nil {
		return err
	}
	if p.peek() != "" {
		return p.expected("the end")
	}
	return nil
}

type wktParser struct {
	layer   *layer
	feature *feature
	rest    string
}

// peek returns the next word, number or mark.
func (p *wktParser) peek() string {
	p.rest = strings.TrimLeft(p.rest, jsonSpace)
	if end := strings.IndexAny(p.rest, jsonSpace+"(),"); end >= 0 {
		return p.rest[:max(end, 1)]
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

func (p *wktParser) geometry(depth int) error {
	if depth > maxNesting {
		return errTooDeep
	}
	word := p.peek()
	kind := wktKind(word + "(")
	if kind == "" {
		return p.expected("a point, line or polygon")
	}
	p.rest = p.rest[len(word):]
	_ = p.accept("Z") || p.accept("M") || p.accept("ZM")
	f := p.feature
	points := func() error { return p.points(func(at []geom.Point) { f.points = append(f.points, at...) }) }
	line := func() error { return p.points(f.addLine) }
	polygon := func() error { return p.list(func() error { return p.points(f.addRing) }) }
	switch kind {
	case "POINT", "MULTIPOINT":
		return points()
	case "LINESTRING":
		return line()
	case "MULTILINESTRING":
		return p.list(line)
	case "POLYGON":
		return polygon()
	case "MULTIPOLYGON":
		return p.list(polygon)
	}
	return p.list(func() error { return p.geometry(depth + 1) })
}

// points reads a list of positions, each of which may stand in brackets of its own.
func (p *wktParser) points(add func([]geom.Point)) error {
	var all []geom.Point
	err := p.list(func() error {
		bracketed := p.accept("(")
		var numbers [4]float64
		n := 0
		for ; n < len(numbers); n++ {
			x, ok := plainNumber(p.peek())
			if !ok {
				break
			}
			numbers[n], p.rest = x, p.rest[len(p.peek()):]
		}
		if n < 2 || bracketed && !p.accept(")") {
			return p.expected("a pair of coordinates")
		}
		at, err := p.layer.position(numbers[0], numbers[1])
		all = append(all, at)
		return err
	})
	add(all)
	return err
}
