package shapefile

import (
	"math"

	"github.com/slscover/slscover/cover/files/internal/feature"
)

// maxNestingSteps bounds the search for the outline of each hole, in steps for each point of the shape.
const maxNestingSteps = 200

// A ring is an outline if it runs clockwise, and a hole if not.
type ring struct {
	path
	area                     float64 // positive for an outline
	left, right, bottom, top float64
}

func newRing(p path) ring {
	x0, y0 := p.at(0)
	r := ring{path: p, left: x0, right: x0, bottom: y0, top: y0}
	for i := 1; i < p.len(); i++ {
		ax, ay := p.at(i - 1)
		x, y := p.at(i)
		r.area += ((x-x0)*(ay-y0) - (ax-x0)*(y-y0)) / 2
		r.left, r.right, r.bottom, r.top = min(r.left, x), max(r.right, x), min(r.bottom, y), max(r.top, y)
	}
	return r
}

func (r ring) bounds(hole ring) bool {
	return r.left <= hole.left && hole.right <= r.right && r.bottom <= hole.bottom && hole.top <= r.top
}

// holds tests the middle of the hole's first side, since its corners may touch the outline.
func (r ring) holds(hole ring) (inside bool) {
	x, y := hole.at(0)
	nextX, nextY := hole.at(1 % hole.len())
	x, y = (x+nextX)/2, (y+nextY)/2
	ax, ay := r.at(r.len() - 1)
	for i := range r.len() {
		bx, by := r.at(i)
		if (ay > y) != (by > y) && x < ax+(y-ay)/(by-ay)*(bx-ax) {
			inside = !inside
		}
		ax, ay = bx, by
	}
	return inside
}

// addRings adds a polygon for each outline, with its holes, in whatever order the file has them.
func addRings(l *feature.Layer, paths []path) error {
	for _, rings := range nest(paths) {
		first := l.PathCount()
		for _, p := range rings {
			if err := p.add(l, feature.HolePath); err != nil {
				return err
			}
		}
		l.MarkShell(first)
	}
	return nil
}

// nest gives each hole to the smallest outline round it. If one has none, the
// rings do not run as they should. They then stay one polygon, whose inside is
// found by parity, as they do if the search is long. That differs only where outlines overlap.
func nest(paths []path) [][]path {
	const mostRings = 100_000
	asOne := [][]path{paths}
	if len(paths) < 2 || len(paths) > mostRings {
		return asOne
	}
	var (
		outlines, holes []ring
		polygons        [][]path
		steps           int
	)
	for _, p := range paths {
		steps += maxNestingSteps * p.len()
		if r := newRing(p); r.area > 0 {
			outlines, polygons = append(outlines, r), append(polygons, []path{p})
		} else {
			holes = append(holes, r)
		}
	}
	for _, hole := range holes {
		owner, least := -1, math.Inf(1)
		for k, r := range outlines {
			steps--
			if r.area < least && r.bounds(hole) {
				steps -= r.len()
				if len(outlines) == 1 || r.holds(hole) {
					owner, least = k, r.area
				}
			}
		}
		if owner < 0 || steps < 0 {
			return asOne
		}
		polygons[owner] = append(polygons[owner], hole.path)
	}
	return polygons
}
