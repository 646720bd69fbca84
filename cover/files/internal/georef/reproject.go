package georef

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/slscover/slscover/cover/files/internal/crs"
	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/lex"
	"github.com/slscover/slscover/geom"
)

// toLonLat takes the layers' points to longitude and latitude on WGS 84, for the
// given reason. Each layer's System stays that of its file.
func toLonLat(layers []*feature.Layer, why string, o Options) error {
	shifts := make([]crs.Shift, len(layers))
	for k, l := range layers {
		if obstacle := l.System.Obstacle(); obstacle != "" {
			return o.Disk.WithReprojection(fmt.Sprintf("%s must be taken to longitude and latitude%s, but %s is not supported: %s",
				l.Path, because(why), l.System.Name, obstacle), l)
		}
		shifts[k] = l.System.Shift(placesOnDatum(layers, l.System))
	}
	if err := splitZonesAtJunctions(layers); err != nil {
		return err
	}
	for k, l := range layers {
		if l.System != crs.LonLat {
			if err := reproject(l, shifts[k]); err != nil {
				return fmt.Errorf("%s: %w", l.Path, err)
			}
			l.Note("taken from %s to longitude and latitude on WGS 84%s", l.System.Name, because(why))
		}
		// Files on one datum share its shift.
		if shifts[k].Note != "" && !slices.Contains(shifts[:k], shifts[k]) {
			l.Note("%s", shifts[k].Note)
		}
		if l.System.Geographic {
			noteBow(l)
		}
	}
	return nil
}

func because(why string) string {
	if why == "" {
		return ""
	}
	return ", because " + why
}

// placesOnDatum returns a sample of the places in all the layers that share a
// system's datum. One shift moves them all, so that they keep their distances.
func placesOnDatum(layers []*feature.Layer, s crs.System) (places [][2]float64) {
	const sample = 64 // from each layer
	for _, l := range layers {
		if !l.System.SameDatum(s) {
			continue
		}
		chart := l.System.Chart()
		for i := 0; i < l.PointCount(); i += l.PointCount()/sample + 1 {
			if lon, lat, ok := chart.Locate(l.Point(i)[0], l.Point(i)[1]); ok {
				places = append(places, [2]float64{lon, lat})
			}
		}
	}
	return places
}

// A line that is straight on a map is no arc on the Earth, so it is cut into arcs that follow it.
const (
	// maxStray is how far in metres an arc may lie from the line.
	maxStray = 0.1
	// maxArc in metres keeps an S-shaped line, and the geodesic beside the great circle, within a third of that.
	maxArc = 20_000
	// minArc in metres is too short to stray, even at 85° on Mercator's map.
	minArc = 400
)

// A station is a point of a map, with its longitude and latitude on WGS 84.
type station struct{ onMap, place r2.Point }

// A reprojection writes the paths of one layer.
type reprojection struct {
	chart *crs.Chart
	shift crs.Shift
	add   func(x, y float64) error
}

func reproject(l *feature.Layer, shift crs.Shift) error {
	r := reprojection{chart: l.System.Chart(), shift: shift}
	return l.Rewrite(func(kind feature.PathKind, points iter.Seq[geom.Point], add func(x, y float64) error) error {
		var last station
		r.add = add
		joined := false
		for p := range points {
			next, ok := r.locate(r2.Point{X: p[0], Y: p[1]})
			if !ok {
				return fmt.Errorf("(%s, %s) is no place on the Earth in %s", lex.DecimalText(p[0]), lex.DecimalText(p[1]), l.System.Name)
			}
			if joined {
				if err := r.between(last, next, kind); err != nil {
					return err
				}
			}
			if err := add(next.place.X, next.place.Y); err != nil {
				return err
			}
			last, joined = next, kind != feature.PointsPath && !l.System.Geographic
		}
		return nil
	})
}

func (r *reprojection) locate(p r2.Point) (station, bool) {
	lon, lat, ok := r.chart.Locate(p.X, p.Y)
	lon, lat = r.shift.Apply(lon, lat)
	return station{p, r2.Point{X: lon, Y: lat}}, ok
}

// between adds the points that lie between the ends of an edge. It halves the edge, so
// an edge that two lines share gets the same points in either direction.
func (r *reprojection) between(a, b station, kind feature.PathKind) error {
	length := GroundDistance(a.place, b.place)
	if length <= minArc {
		return nil
	}
	middle, ok := r.locate(a.onMap.Add(b.onMap).Mul(0.5))
	// An edge that jumps from one side of a world map to the other stands for the short way round.
	const halfTurn = 181 // degrees, with room for a line over the pole
	if !ok || middle.onMap == a.onMap || middle.onMap == b.onMap || math.Abs(eastward(a.place, middle.place)+eastward(middle.place, b.place)) > halfTurn {
		return nil
	}
	stray := distanceFromArc(middle.place, a.place, b.place)
	if kind != feature.LinePath { // the sides of a region are straight in longitude and latitude
		stray = max(stray, distanceFromArc(straightAt(a.place, b.place, 0.5), a.place, b.place))
	}
	if length <= maxArc && stray <= maxStray {
		return nil
	}
	if err := r.between(a, middle, kind); err != nil {
		return err
	}
	if err := r.add(middle.place.X, middle.place.Y); err != nil {
		return err
	}
	return r.between(middle, b, kind)
}
