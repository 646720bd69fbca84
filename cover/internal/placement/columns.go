package placement

import (
	"context"
	"slices"

	"github.com/golang/geo/r3"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/sets"
)

// A choice is the useful centres of one site, for some of the pieces.
type choice struct {
	always  []int32 // the pieces that it covers from all of them
	centers []geom.Point
	extras  [][]int32 // by centre, the other pieces that it covers
}

func (c *choice) entries() int { return len(c.always)*len(c.centers) + sets.Size(c.extras) }

// split divides the demanded pieces near a site into those that it covers wherever
// it stands, and those that depend on its centre.
func (l *Layout) split(s *site, demands []int) (always, open []int32) {
	for _, i := range s.near {
		switch {
		case demands[i] == 0:
		case s.region == nil || s.alwaysCovers(l.farStrain(i, s.region.middle, 1)):
			always = append(always, i)
		default:
			open = append(open, i)
		}
	}
	return always, open
}

// alwaysCovers takes the squared distance of a point from the region's middle.
func (s *site) alwaysCovers(square float64) bool {
	inner := s.sure - s.region.radius
	return inner > 0 && square <= inner*inner
}

// crowd estimates how many of a site's open pieces are within some radii of one centre.
func (s *site) crowd(open, radii int) int {
	const usual = 30 // in one range
	if s.region != nil && s.region.isWide(s.most) {
		return min(open, usual*radii*radii)
	}
	return open
}

// choose lists the centres of a site whose sets of demanded pieces are maximal. The
// given centre, then the extra ones, win ties. It reports false if that takes more
// than limit entries.
func (l *Layout) choose(ctx context.Context, s *site, demands []int, extra []geom.Point, limit int) (choice, bool) {
	always, open := l.split(s, demands)
	c := choice{always: always, centers: []geom.Point{s.Center}, extras: [][]int32{sets.Intersect(nil, open, s.Home)}}
	if len(open) == 0 {
		return c, true
	}
	centers, ok := l.candidates(ctx, s, open, limit/s.crowd(len(open), 1))
	if !ok {
		return c, false
	}
	var list []int32
	starts := make([]r3.Vector, len(open))
	for k, i := range open {
		starts[k] = l.points[l.ends[i][0]]
	}
	finder := s.region.newFinder(starts, s.most)
	for _, center := range slices.Concat(extra, centers) {
		if ctx.Err() != nil {
			break
		}
		// The set is that of the centre as it is rounded, whatever cell it was meant for.
		from := l.embed(center[0], center[1])
		scale := 1 / (s.most * s.most)
		list = list[:0]
		for _, k := range finder.near(from, s.most) {
			if i := open[k]; l.farEnd(i, from)*scale <= 1 && (!l.ellipsoid || l.farStrain(i, from, scale) <= 1) {
				list = append(list, i)
			}
		}
		limit -= len(list)
		if limit < 0 {
			return c, false
		}
		c.centers = append(c.centers, center)
		c.extras = append(c.extras, slices.Clone(list))
	}
	c.keepMaximal(ctx)
	return c, true
}

// facesPerColumn is a generous ratio of the faces that a sweep notes to those it keeps.
const facesPerColumn = 16

// candidates returns a centre in every maximal cell of the circles about the
// pieces' ends. It reports false if there are far more than limit.
func (l *Layout) candidates(ctx context.Context, s *site, pieces []int32, limit int) ([]geom.Point, bool) {
	var ends []int32
	for _, i := range pieces {
		ends = append(ends, l.ends[i][:]...)
	}
	slices.Sort(ends)
	var points, inner []r3.Vector
	for _, end := range slices.Compact(ends) {
		points = append(points, l.points[end])
	}
	centers, crosses := s.region.walkBorder(ctx, points, s.sure)
	for k, p := range points {
		// A circle that does not cross the border lies inside the region or bounds no cell there.
		if c := l.newCircle(p, s.region.middle, s.sure-s.blur); crosses[k] || ctx.Err() == nil && s.region.inside(c.at(0)) != nil {
			inner = append(inner, p)
		}
	}
	faces, ok := s.region.innerFaces(ctx, inner, s.sure-s.blur, facesPerColumn*limit)
	return append(centers, faces...), ok
}

// keepMaximal drops each centre whose pieces another covers too.
func (c *choice) keepMaximal(ctx context.Context) {
	first, last := int32(1<<31-1), int32(-1)
	for _, extra := range c.extras {
		if len(extra) > 0 {
			first, last = min(first, extra[0]), max(last, extra[len(extra)-1])
		}
	}
	spare := make([]bool, len(c.extras))
	for k, extra := range c.extras {
		spare[k] = len(extra) == 0 && (last >= 0 || k > 0)
		shift(extra, -first)
	}
	sets.Containments(ctx, c.extras, max(int(last-first)+1, 0), spare, func(a, b int) {
		spare[a] = spare[a] || len(c.extras[a]) < len(c.extras[b]) || b < a
	})
	c.centers, c.extras = sets.Without(c.centers, spare), sets.Without(c.extras, spare)
	for _, extra := range c.extras {
		shift(extra, first)
	}
}

func shift(list []int32, by int32) {
	for k := range list {
		list[k] += by
	}
}

// restrict forgets the pieces that are no longer demanded.
func (c *choice) restrict(ctx context.Context, demands []int) {
	unwanted := func(i int32) bool { return demands[i] == 0 }
	c.always = slices.DeleteFunc(c.always, unwanted)
	for k := range c.extras {
		c.extras[k] = slices.DeleteFunc(c.extras[k], unwanted)
	}
	c.keepMaximal(ctx)
}
