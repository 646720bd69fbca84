// Package wkb reads well-known binary as the geometry of a feature.
//
// The simplefeatures library decodes each point, line and ring. It believes a
// file's counts before it allocates, nests without limit and knows no curves, so
// the parts are found and measured here first.
package wkb

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// The types of ISO 13249. Each is 1000 more with Z, and 2000 more with M.
const (
	point = 1 + iota
	lineString
	polygon
	multiPoint
	multiLineString
	multiPolygon
	geometryCollection
	circularString
	compoundCurve
	curvePolygon
	multiCurve
	multiSurface
	_
	_
	polyhedralSurface
	tin
	triangle
)

// ErrArc is the error for a geometry that is not made of straight lines.
var ErrArc = errors.New("it has curves of arcs, and only straight lines are read")

var errShort = errors.New("the geometry is cut short")

// A Parser adds well-known binary to a layer.
type Parser struct {
	*feature.Layer
	rest  []byte
	parts int    // of all geometries so far
	piece []byte // what the library is handed
}

// A header starts each geometry.
type header struct {
	order      binary.ByteOrder
	mark       byte // of that order
	kind, axes uint32
}

// Parse adds the paths of one geometry to the feature being read.
func (p *Parser) Parse(data []byte) error {
	p.rest = data
	return p.geometry(0)
}

func (p *Parser) header(depth int) (h header, err error) {
	switch {
	case depth > limits.MaxNesting:
		return h, limits.ErrTooDeep
	case len(p.rest) < 5:
		return h, errShort
	}
	h.mark, h.order = p.rest[0], binary.LittleEndian
	if h.mark == 0 {
		h.order = binary.BigEndian
	}
	code := h.order.Uint32(p.rest[1:])
	h.kind, h.axes = code%1000, code/1000
	p.rest = p.rest[5:]
	if h.mark > 1 || h.axes > 3 {
		return h, errors.New("the geometry is not well-known binary")
	}
	return h, nil
}

// count reads the length of a list.
func (p *Parser) count(h header) (int, error) {
	if len(p.rest) < 4 || uint64(h.order.Uint32(p.rest)) > uint64(len(p.rest)) {
		return 0, errShort
	}
	n := h.order.Uint32(p.rest)
	p.rest = p.rest[4:]
	return int(n), nil
}

// list reads some parts. Empty ones add no points, so the parts have a limit of their own.
func (p *Parser) list(h header, part func() error) error {
	n, err := p.count(h)
	p.parts += n
	if p.parts > limits.MaxLists {
		return limits.Exceeded(limits.MaxLists, "parts of geometries")
	}
	for i := 0; i < n && err == nil; i++ {
		err = part()
	}
	return err
}

func (p *Parser) geometry(depth int) error {
	h, err := p.header(depth)
	if err != nil {
		return err
	}
	switch h.kind {
	case point:
		defer p.EndPath(feature.PointsPath)
		return p.positions(h, 1, true)
	case lineString, circularString, compoundCurve:
		defer p.EndPath(feature.LinePath)
		return p.curve(h, depth)
	case polygon, triangle, curvePolygon:
		defer p.MarkShell(p.PathCount())
		return p.list(h, func() error {
			defer p.EndPath(feature.HolePath)
			if h.kind == curvePolygon {
				return p.namedCurve(depth + 1)
			}
			return p.line(h)
		})
	case multiPoint, multiLineString, multiPolygon, geometryCollection, multiCurve, multiSurface, polyhedralSurface, tin:
		return p.list(h, func() error { return p.geometry(depth + 1) })
	}
	return fmt.Errorf("the type of geometry %d is not known", h.kind)
}

func (p *Parser) namedCurve(depth int) error {
	h, err := p.header(depth)
	if err != nil {
		return err
	}
	return p.curve(h, depth)
}

// curve adds the points of a curve to the path being read.
func (p *Parser) curve(h header, depth int) error {
	switch h.kind {
	case lineString:
		return p.line(h)
	case compoundCurve:
		return p.list(h, func() error { return p.namedCurve(depth + 1) })
	case circularString:
		return p.list(h, func() error { return ErrArc })
	}
	return fmt.Errorf("a geometry of type %d stands where a curve should be", h.kind)
}

func (p *Parser) line(h header) error {
	n, err := p.count(h)
	// The library holds two copies of what it is handed.
	const batch = 1 << 12
	for ; n > 0 && err == nil; n -= batch {
		err = p.positions(h, min(n, batch), false)
	}
	return err
}

// positions reads n of them as a line. A lone point at NaN, NaN is empty.
func (p *Parser) positions(h header, n int, lone bool) error {
	size := n * 8 * [...]int{2, 3, 3, 4}[h.axes]
	if size > len(p.rest) {
		return errShort
	}
	const headerBytes = 9
	p.piece = append(append(p.piece[:0], make([]byte, headerBytes)...), p.rest[:size]...)
	p.piece[0], p.rest = h.mark, p.rest[size:]
	h.order.PutUint32(p.piece[1:], 1000*h.axes+lineString)
	h.order.PutUint32(p.piece[5:], uint32(n))
	line, err := geom.UnmarshalWKB(p.piece, geom.NoValidate{})
	if err != nil {
		return err
	}
	points := line.MustAsLineString().Coordinates()
	for i := 0; i < n && err == nil; i++ {
		if at := points.GetXY(i); !lone || !feature.IsEmptyPoint(at.X, at.Y) {
			err = p.Position(at.X, at.Y)
		}
	}
	return err
}
