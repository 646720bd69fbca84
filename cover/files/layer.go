package files

import (
	"fmt"
	"iter"
	"math"
	"strings"

	"github.com/slscover/slscover/geom"
)

// A layer is the content of one file, whatever its format.
//
// A format's reader calls position for each point and endPath after each list
// of them, set for each property, and then endFeature.
type layer struct {
	path      string
	noun      string // what a feature's place counts: line, feature
	positions pile[[2]float64]
	ends      pile[pathEnd]
	features  pile[feature]
	system    system
	// columns are those of a table, and geometryColumns those that its geometry came from.
	columns         *[]string
	geometryColumns []string
	fromWKT         bool
	// decimal is what the file shows of its decimal mark: see parseNumber.
	decimal byte
	// idsName says that the features' own ids are fit to name sites.
	idsName bool
	notes   []string

	bare       bool       // properties are counted, but not kept
	pending    []property // of the feature being read
	properties int        // in all
}

// A feature is some paths with their properties.
type feature struct {
	record
	place    int32
	from, to int32 // among the layer's paths
}

// A pathKind says what a list of points stands for.
type pathKind uint8

const (
	pointsPath pathKind = iota // each is a point on its own
	linePath
	shellPath // the first ring of a polygon
	holePath  // a further ring of that polygon
)

// A pathEnd closes a path, which starts where the one before it ends.
type pathEnd struct {
	position int32
	kind     pathKind
}

// A path is a run of a layer's positions. It is never empty.
type path struct {
	from, to int
	kind     pathKind
}

func (f *feature) empty() bool { return f.from == f.to }

// position adds a point to the path being read, within the limit.
func (l *layer) position(x, y float64) error {
	if l.positions.len == maxPositions {
		return errLimit(maxPositions, "points")
	}
	if !(math.Abs(x) <= math.MaxFloat64 && math.Abs(y) <= math.MaxFloat64) {
		return fmt.Errorf("the point (%g, %g) is not finite", x, y)
	}
	l.positions.push([2]float64{x, y})
	return nil
}

// pathStart returns the first position of path k.
func (l *layer) pathStart(k int) int {
	if k == 0 {
		return 0
	}
	return int(l.ends.at(k - 1).position)
}

// endPath makes a path of the points since the last, if there are any.
func (l *layer) endPath(kind pathKind) {
	if l.positions.len > l.pathStart(l.ends.len) {
		l.ends.push(pathEnd{int32(l.positions.len), kind})
	}
}

// markShell makes one polygon of the rings from path k on.
func (l *layer) markShell(k int) {
	if k < l.ends.len && l.ends.at(k).kind == holePath {
		l.ends.at(k).kind = shellPath
	}
}

// joinLines makes one line of the paths from path k on.
func (l *layer) joinLines(k int) {
	l.ends.len = min(l.ends.len, k)
	l.endPath(linePath)
}

// set adds a property to the feature being read, within the limits.
func (l *layer) set(p property) error {
	if len(l.pending) == maxColumns {
		return errLimit(maxColumns, "properties of one feature")
	}
	if l.properties++; l.properties > maxProperties {
		return errLimit(maxProperties, "properties")
	}
	l.pending = append(l.pending, p)
	return nil
}

// endFeature makes a feature of the paths and properties since the last, within the limit.
func (l *layer) endFeature(place int, id value) error {
	n := l.features.len
	if n == maxFeatures {
		return errLimit(maxFeatures, l.featureNoun()+"s")
	}
	f := feature{place: int32(place), to: int32(l.ends.len)}
	if n > 0 {
		f.from = l.features.at(n - 1).to
	}
	if !l.bare && !f.empty() {
		f.record = newRecord(l.pending, l.columns)
		f.id = value(strings.Clone(string(id)))
	}
	l.features.push(f)
	l.pending = l.pending[:0]
	return nil
}

// paths yields those of a feature.
func (l *layer) paths(f *feature) iter.Seq[path] {
	return func(yield func(path) bool) {
		for k := int(f.from); k < int(f.to); k++ {
			if end := l.ends.at(k); !yield(path{l.pathStart(k), int(end.position), end.kind}) {
				return
			}
		}
	}
}

// point returns a position, which shares the layer's memory.
func (l *layer) point(i int) geom.Point { return l.positions.at(i)[:] }

// A census counts geometry. All the rings of a feature count as one polygon.
type census struct{ points, lines, polygons, empty int }

func (l *layer) census() (c census) {
	for _, f := range l.features.all() {
		polygons := 0
		for p := range l.paths(f) {
			switch p.kind {
			case pointsPath:
				c.points += p.to - p.from
			case linePath:
				c.lines++
			default:
				polygons = 1
			}
		}
		if c.polygons += polygons; f.empty() {
			c.empty++
		}
	}
	return c
}

func (l *layer) featureNoun() string {
	if l.columns != nil {
		return "row"
	}
	return "feature"
}

func (l *layer) note(format string, args ...any) {
	l.notes = append(l.notes, l.path+": "+fmt.Sprintf(format, args...))
}

// skipped reports n things that were left out, if there are any.
func (l *layer) skipped(n int, noun, why string) {
	if n > 0 {
		l.note("skipped %s %s", count(n, noun), why)
	}
}

// at puts a feature's place before an error.
func (l *layer) at(place int, err error) error {
	return fmt.Errorf("%s %d: %w", l.noun, place, err)
}
