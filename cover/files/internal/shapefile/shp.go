package shapefile

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/foreign"
	"github.com/slscover/slscover/cover/files/internal/limits"
)

// HeaderBytes is the length of the header of a .shp or a .shx.
const HeaderBytes = 100

// The types of shape. Each is 10 more with Z, and 20 more with M. Those values follow all the points.
const (
	nullShape  = 0
	point      = 1
	polyLine   = 3
	polygon    = 5
	multiPoint = 8
	multiPatch = 31
)

const (
	pointBytes = 16
	boxBytes   = 32
)

func little(data string) int64 { return int64(binary.LittleEndian.Uint32([]byte(data[:4]))) }

// words reads an offset or a length, which counts words of two bytes.
func words(data string) int64 { return 2 * int64(binary.BigEndian.Uint32([]byte(data[:4]))) }

// planeType returns the type of shape that data starts with, without its Z or M.
func planeType(data string) int64 {
	kind := little(data)
	if kind > 10 && kind < 30 && kind != 20 {
		return kind % 10
	}
	return kind
}

// Holds returns what the header of a .shp declares.
func Holds(head string) feature.Geometry {
	if len(head) < HeaderBytes || !Detect(head) {
		return feature.Unknown
	}
	if words(head[24:]) == HeaderBytes {
		return feature.Nothing
	}
	return map[int64]feature.Geometry{point: feature.Points, multiPoint: feature.Points, polyLine: feature.Lines,
		polygon: feature.Polygons, multiPatch: feature.Polygons}[planeType(head[32:])]
}

// A shapeFile yields records. An edited file may have gaps between them, and
// have them out of order, so its index is followed if there is one.
type shapeFile struct {
	data, index string // what is left of the index
	indexed     bool
	at          int64
}

// whole returns as much of a file as its header claims.
func whole(data, name string) (string, error) {
	switch {
	case len(data) < HeaderBytes:
		return "", fmt.Errorf("the %s is cut short, within its header", name)
	case !Detect(data):
		return "", fmt.Errorf("the %s is not that of a Shapefile", name)
	case words(data[24:]) > int64(len(data)):
		return "", fmt.Errorf("the %s is cut short: it has %d of its %d bytes", name, len(data), words(data[24:]))
	}
	return data[:max(HeaderBytes, words(data[24:]))], nil
}

func openShapes(data, index string) (*shapeFile, error) {
	shapes, err := whole(data, ".shp")
	if err != nil || index == "" {
		return &shapeFile{data: shapes, at: HeaderBytes}, err
	}
	index, err = whole(index, ".shx")
	if err != nil {
		return nil, err
	}
	return &shapeFile{data: data, index: index[HeaderBytes:], indexed: true}, nil
}

// recordHeaderBytes is the length of a record's number and size, and of an entry of the index.
const recordHeaderBytes = 8

func (s *shapeFile) more() bool {
	if s.indexed {
		return len(s.index) >= recordHeaderBytes
	}
	return s.at < int64(len(s.data))
}

// next returns the content of a record.
func (s *shapeFile) next() (string, error) {
	if s.indexed {
		s.at, s.index = words(s.index), s.index[recordHeaderBytes:]
	}
	start := s.at + recordHeaderBytes
	if s.at < HeaderBytes || start > int64(len(s.data)) || start+words(s.data[s.at+4:]) > int64(len(s.data)) {
		return "", errors.New("it lies outside the .shp, which is damaged or cut short")
	}
	s.at = start + words(s.data[s.at+4:])
	return s.data[start:s.at], nil
}

var errShort = errors.New("the shape is cut short")

// A path is some points, as the file has them.
type path string

func (p path) len() int { return len(p) / pointBytes }

func (p path) at(i int) (x, y float64) {
	b := []byte(p[i*pointBytes:][:pointBytes])
	return math.Float64frombits(binary.LittleEndian.Uint64(b)), math.Float64frombits(binary.LittleEndian.Uint64(b[8:]))
}

func (p path) add(l *feature.Layer, kind feature.PathKind) error {
	// Any number below this stands for "no data".
	const noData = -1e38
	for i := range p.len() {
		x, y := p.at(i)
		if kind == feature.PointsPath && (feature.IsEmptyPoint(x, y) || x < noData && y < noData) {
			continue
		}
		if err := l.Position(x, y); err != nil {
			return err
		}
	}
	l.EndPath(kind)
	return nil
}

// addShape adds the paths of a record to the feature being read.
func addShape(l *feature.Layer, content string) error {
	if len(content) < 4 {
		return errShort
	}
	switch kind, body := planeType(content), content[4:]; kind {
	case nullShape:
		return nil
	case point:
		if len(body) < pointBytes {
			return errShort
		}
		return path(body[:pointBytes]).add(l, feature.PointsPath)
	case multiPoint:
		if len(body) < boxBytes+4 || little(body[boxBytes:])*pointBytes > int64(len(body)-boxBytes-4) {
			return errShort
		}
		return path(body[boxBytes+4:][:little(body[boxBytes:])*pointBytes]).add(l, feature.PointsPath)
	case polyLine, polygon:
		parts, err := splitParts(body, limits.MaxPositions-l.PointCount())
		if err == nil && kind == polygon {
			return addRings(l, parts)
		}
		for i := 0; i < len(parts) && err == nil; i++ {
			err = parts[i].add(l, feature.LinePath)
		}
		return err
	case multiPatch:
		return &foreign.Error{What: "it is a MultiPatch, which is not read", Flags: "-nlt MULTIPOLYGON -dim XY", Unkeyed: true}
	}
	return fmt.Errorf("the type of shape %d is not known", little(content))
}

// splitParts returns the lines or rings of a shape that has at most the given number of points.
func splitParts(body string, most int) ([]path, error) {
	if len(body) < boxBytes+8 {
		return nil, errShort
	}
	count, points, starts := little(body[boxBytes:]), little(body[boxBytes+4:]), body[boxBytes+8:]
	switch {
	case 4*count+pointBytes*points > int64(len(starts)):
		return nil, errShort
	case points > int64(most):
		return nil, limits.Exceeded(limits.MaxPositions, "points")
	case points == 0:
		return nil, nil
	case count == 0 || count > points:
		return nil, fmt.Errorf("it has %d parts for %d points", count, points)
	}
	all, parts := path(starts[4*count:]), make([]path, 0, count)
	for k := range count {
		from, to := little(starts[4*k:]), points
		if k+1 < count {
			to = little(starts[4*k+4:])
		}
		if from > to || to > points || k == 0 && from != 0 {
			return nil, errors.New("its parts do not follow one another")
		}
		if from < to {
			parts = append(parts, all[from*pointBytes:to*pointBytes])
		}
	}
	return parts, nil
}
