package feature

import (
	"fmt"
	"math"

	"github.com/slscover/slscover/internal/geodesic"
)

// A Circle is the places within Radius metres of a longitude and a latitude.
//
// It is one set of places on WGS 84, and a slightly different one on the sphere, where a
// distance differs by up to 0.56%. Its rings hold for both, so either Earth may be chosen later.
type Circle struct{ Lon, Lat, Radius float64 }

const (
	// circleSides is the number of sides of a circle's ring. The middle of each lies 0.03%
	// nearer to the centre than its ends.
	circleSides = 128
	// circleMargin is the share of the radius by which the corners keep clear of the circle. Half
	// of it makes up for the middles of the sides. The other half lets a side be a geodesic of
	// either Earth or, away from the poles, straight in longitude and latitude.
	circleMargin = 6e-4
	// leastRadius, in metres, keeps the sides longer than the 0.1 mm by which a zone is shrunk.
	leastRadius = 0.01
	// greatestRadius, in metres, keeps the ring within the size of one zone.
	greatestRadius = 4_000_000
)

// RingAround returns a closed ring of longitudes and latitudes whose polygon contains the circle.
func (c Circle) RingAround() ([][2]float64, error) {
	return c.ring(c.Radius*(1+circleMargin), math.Max)
}

// RingWithin returns a closed ring of longitudes and latitudes whose polygon lies inside the circle.
func (c Circle) RingWithin() ([][2]float64, error) {
	return c.ring(c.Radius*(1-circleMargin), math.Min)
}

// ring runs anticlockwise. On each bearing there is a place at the given distance on WGS 84,
// and another on the sphere. The corner is the one that choose picks, by its true distance.
func (c Circle) ring(distance float64, choose func(a, b float64) float64) ([][2]float64, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	center, centerOnSphere := geodesic.WGS84.Embed(c.Lon, c.Lat), geodesic.Sphere.Embed(c.Lon, c.Lat)
	cornerAt := func(bearing, metres float64) (lon, lat float64) {
		return geodesic.WGS84.Locate(geodesic.WGS84.Direct(center, bearing, metres))
	}
	ring := make([][2]float64, circleSides+1)
	for k := range circleSides {
		bearing := -360 * float64(k) / circleSides
		onSphere := geodesic.Sphere.Distance(centerOnSphere, geodesic.Sphere.Embed(cornerAt(bearing, distance)))
		ring[k][0], ring[k][1] = cornerAt(bearing, choose(distance, distance*distance/onSphere))
	}
	ring[circleSides] = ring[0]
	return ring, nil
}

func (c Circle) check() error {
	if !(math.Abs(c.Lon) <= 360 && math.Abs(c.Lat) <= 90) {
		return fmt.Errorf("the centre of a circle, (%g, %g), is not a longitude and a latitude", c.Lon, c.Lat)
	}
	if !(leastRadius <= c.Radius && c.Radius <= greatestRadius) {
		return fmt.Errorf("the radius of a circle is %g m, but must be from %g m to %d km", c.Radius, leastRadius, greatestRadius/1000)
	}
	return nil
}

// AddRing adds a whole path to the feature being read, within the limit.
func (l *Layer) AddRing(ring [][2]float64, kind PathKind) error {
	for _, p := range ring {
		if err := l.Position(p[0], p[1]); err != nil {
			return err
		}
	}
	l.EndPath(kind)
	return nil
}
