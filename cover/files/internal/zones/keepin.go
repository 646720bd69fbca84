package zones

import (
	"errors"
	"fmt"
	"slices"

	"github.com/golang/geo/r2"

	"github.com/slscover/slscover/cover/files/internal/feature"
	"github.com/slscover/slscover/cover/files/internal/georef"
	"github.com/slscover/slscover/cover/files/internal/shapes"
	"github.com/slscover/slscover/geom"
)

const (
	// frameMargin is the factor by which a frame reaches past the routes and the area that it holds.
	frameMargin = 1.1
	// widestFrame is the greatest radius of a frame, in metres. One zone may not be much larger.
	widestFrame = 4_000_000
)

// frameAround returns a polygon that bars what lies outside an area that flights must stay in:
// a disc that holds all the routes, with the area as its hole. No flight from a route can reach a
// site beyond the disc without crossing it. It is made one range wider, so that maps show as much.
// The area may have several rings, and what names it in an error.
func (b *builder) frameAround(area geom.Polygon, what string) (geom.Polygon, error) {
	if !b.problem.Geographic {
		return geom.Polygon{}, errors.New("an inclusion fence needs routes in longitude and latitude")
	}
	bounds := area.Bounds()
	middle := r2.Point{X: (bounds.Min[0] + bounds.Max[0]) / 2, Y: (bounds.Min[1] + bounds.Max[1]) / 2}
	farthest := 0.0
	for _, points := range append(slices.Clip(area.Rings), b.problem.Network.Vertices) {
		for _, p := range points {
			farthest = max(farthest, georef.GroundDistance(middle, r2.Point{X: p[0], Y: p[1]}))
		}
	}
	if frameMargin*farthest > widestFrame {
		return geom.Polygon{}, fmt.Errorf("the routes and this %s reach %.0f km from its middle, but the limit is %.0f km",
			what, farthest/1000, widestFrame/frameMargin/1000)
	}
	longestRange := 0.0
	for _, site := range b.problem.Sites {
		longestRange = max(longestRange, site.Radius)
	}

	disc := feature.Circle{Lon: middle.X, Lat: middle.Y, Radius: min(frameMargin*farthest+longestRange, widestFrame)}
	corners, err := disc.RingAround()
	if err != nil {
		return geom.Polygon{}, err
	}
	outline := make([]geom.Point, len(corners))
	for k := range corners {
		outline[k] = corners[k][:]
	}
	shapes.Unwrap(outline, middle.X)
	return geom.Polygon{Rings: append([][]geom.Point{outline}, area.Rings...)}, nil
}
