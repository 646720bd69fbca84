package feature

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

// distancesOfSides returns the least and the greatest distance from a circle's centre to the
// sides of a ring, as shares of its radius. It tries both Earths, for the sides and for the distance.
func distancesOfSides(c Circle, ring [][2]float64) (least, greatest float64) {
	earths := []*geodesic.Earth{geodesic.Sphere, geodesic.WGS84}
	var places [][2]float64
	for k, b := range ring[1:] {
		a := ring[k]
		places = append(places, a)
		for _, earth := range earths {
			side := earth.Line(earth.Embed(a[0], a[1]), earth.Embed(b[0], b[1]))
			lon, lat := earth.Locate(side.At(0.5))
			places = append(places, [2]float64{lon, lat})
		}
		if math.Abs(c.Lat) < 80 && c.Radius < 200_000 {
			places = append(places, [2]float64{a[0] + math.Remainder(b[0]-a[0], 360)/2, (a[1] + b[1]) / 2})
		}
	}
	least = math.Inf(1)
	for _, earth := range earths {
		for _, p := range places {
			share := earth.Distance(earth.Embed(c.Lon, c.Lat), earth.Embed(p[0], p[1])) / c.Radius
			least, greatest = min(least, share), max(greatest, share)
		}
	}
	return least, greatest
}

func TestRingsOfACircle(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		c := Circle{
			Lon:    rapid.SampledFrom([]float64{0, 180, -180, 359, 360*random.Float64() - 180}).Draw(t, "lon"),
			Lat:    rapid.SampledFrom([]float64{180*random.Float64() - 90, 0, 90, -90, 89.999, 79}).Draw(t, "lat"),
			Radius: rapid.SampledFrom([]float64{math.Pow(10, 6.6*random.Float64()), leastRadius, greatestRadius}).Draw(t, "radius"),
		}
		around, err := c.RingAround()
		require.NoError(t, err)
		require.Equal(t, around[0], around[len(around)-1])
		least, greatest := distancesOfSides(c, around)
		require.Greater(t, least, 1.0)
		require.Less(t, greatest, 1.0065)

		within, err := c.RingWithin()
		require.NoError(t, err)
		least, greatest = distancesOfSides(c, within)
		require.Less(t, greatest, 1.0)
		require.Greater(t, least, 0.993)
	})
}

func TestFaultyCirclesAreRefused(t *testing.T) {
	for _, c := range []Circle{{0, 0, 0}, {0, 0, -1}, {0, 0, math.NaN()}, {0, 0, 5e6}, {0, 91, 1}, {math.Inf(1), 0, 1}, {0, math.NaN(), 1}} {
		_, err := c.RingAround()
		require.ErrorContains(t, err, "of a circle", "%v", c)
	}
}
