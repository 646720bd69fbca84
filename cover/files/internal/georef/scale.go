package georef

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
)

// judgeScale says why layers that share a system cannot be measured in its plane.
// If they can, it returns "", and notes any doubt.
func judgeScale(layers []*feature.Layer, o Options) (why string) {
	first := layers[0]
	s := first.System
	if s.IsPlain() {
		return ""
	}
	chart, worst, checked := s.Chart(), 0.0, true
	for p := range spreadPoints(layers) {
		distortion, exact := chart.Distortion(p.X, p.Y)
		worst, checked = max(worst, distortion), checked && exact
	}
	inDegrees := slices.IndexFunc(layers, func(l *feature.Layer) bool {
		beyond, _ := beyondDegrees(l)
		return beyond == nil && l.PointCount() > 0
	})
	switch supported := s.Obstacle() == ""; {
	case worst > crs.MaxDistortion && supported:
		return fmt.Sprintf("the system's lengths are off by up to %.3g%% there", 100*worst)
	case worst > crs.MaxDistortion:
		return "its lengths there cannot be taken for those on the ground"
	case s.Unit() == "" && supported:
		return "its unit has no name here"
	case s.Unit() == "" && inDegrees >= 0:
		return "the coordinates look like degrees"
	case inDegrees >= 0:
		layers[inDegrees].Note("the coordinates look like degrees, but are read as %s", s.Name)
	case !checked && supported:
		first.Note("some points are off the map of %s, so its scale is not checked there", s.Name)
	case !checked:
		first.Note("%v", o.Disk.WithReprojection(fmt.Sprintf("lengths are measured on the map of %s, whose scale is not checked, since %s; "+
			"to measure on the Earth, each file must be in longitude and latitude", s.Name, s.Obstacle()), first))
	}
	return ""
}

// spreadCells is the number of cells along each side of the data's bounds. Across a
// continent, a scale that is 0.5% off changes by under 0.03% from one to the next.
const spreadCells = 256

// spreadPoints yields one point of the data in each cell that it meets, be that a vertex or a point of an edge.
func spreadPoints(layers []*feature.Layer) iter.Seq[r2.Point] {
	bounds := r2.EmptyRect()
	for _, l := range layers {
		for i := range l.PointCount() {
			bounds = bounds.AddPoint(planePoint(l, i))
		}
	}
	side := max(bounds.Size().X, bounds.Size().Y, 1) / (spreadCells - 1)
	cell := func(offset float64) int { return min(max(int(offset/side), 0), spreadCells-1) }
	return func(yield func(r2.Point) bool) {
		var met [spreadCells][spreadCells]bool
		for _, l := range layers {
			for a, b := range edgesOf(l) {
				steps := cell(math.Abs(b.X-a.X)+math.Abs(b.Y-a.Y)) + 1
				for k := range steps + 1 {
					p := a.Add(b.Sub(a).Mul(float64(k) / float64(steps)))
					if seen := &met[cell(p.X-bounds.X.Lo)][cell(p.Y-bounds.Y.Lo)]; !*seen {
						*seen = true
						if !yield(p) {
							return
						}
					}
				}
			}
		}
	}
}

func planePoint(l *feature.Layer, i int) r2.Point {
	p := l.Point(i)
	return r2.Point{X: p[0], Y: p[1]}
}

// edgesOf yields each point of a layer with the one before it on its line or ring, or else with itself.
func edgesOf(l *feature.Layer) iter.Seq2[r2.Point, r2.Point] {
	return func(yield func(a, b r2.Point) bool) {
		for _, f := range l.All() {
			for p := range l.Paths(f) {
				for i := p.From; i < p.To; i++ {
					before := max(i-1, p.From)
					if p.Kind == feature.PointsPath {
						before = i
					}
					if !yield(planePoint(l, before), planePoint(l, i)) {
						return
					}
				}
			}
		}
	}
}
