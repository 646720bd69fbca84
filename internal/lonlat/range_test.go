package lonlat

import (
	"math"
	"testing"

	simple "github.com/peterstace/simplefeatures/geom"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/geodesic"
	"github.com/slscover/slscover/internal/testkit"
)

var (
	earths = rapid.SampledFrom([]*geodesic.Earth{geodesic.Sphere, geodesic.WGS84})
	places = rapid.Custom(func(t *rapid.T) geom.Point {
		return geom.Point{
			rapid.OneOf(rapid.Float64Range(-360, 360), rapid.SampledFrom([]float64{180, -180, 179.9, math.Nextafter(180, 0)})).Draw(t, "longitude"),
			rapid.OneOf(rapid.Float64Range(-90, 90), rapid.SampledFrom([]float64{90, -90, 89.9, -80, 45})).Draw(t, "latitude"),
		}
	})
)

func TestARangeIsAValidAreaThatHoldsWhatIsInRange(t *testing.T) {
	testkit.Check(t, 1000, func(t *rapid.T) {
		earth := earths.Draw(t, "earth")
		center := places.Draw(t, "center")
		random := testkit.Random(t)
		at := earth.Embed(center[0], center[1])
		toPole := earth.Distance(at, earth.Embed(0, math.Copysign(90, center[1])))
		radius := []float64{1e7, 1e7 * math.Pow(10, -9*random.Float64()), toPole, toPole * (1 + 1e-9), toPole * (1 - 1e-9)}[random.IntN(5)]
		radius = min(max(radius, leastRadius), 1e7)
		var polygons []simple.Polygon
		for _, ring := range Range(earth, center, radius) {
			var flat []float64
			for _, p := range ring {
				require.True(t, math.Abs(p[0]) <= 180 && math.Abs(p[1]) <= 90, "%v", p)
				flat = append(flat, p...)
			}
			polygons = append(polygons, simple.NewPolygon([]simple.LineString{simple.NewLineString(simple.NewSequence(flat, simple.DimXY))}))
		}
		area := simple.NewMultiPolygon(polygons)
		require.NoError(t, area.Validate())
		require.True(t, radius < 10 || area.IsCCW()) // the library's area of a smaller ring is lost in rounding
		for range 20 {
			share := []float64{0.997 * random.Float64(), 0.997, 1.003, 1.003 + random.Float64()/2}[random.IntN(4)]
			lon, lat := earth.Locate(earth.Direct(at, 360*random.Float64(), share*radius))
			require.Equal(t, share < 1, simple.Intersects(area.AsGeometry(), simple.XY{X: lon, Y: lat}.AsPoint().AsGeometry()), "%g of %g m at %g, %g", share, radius, lon, lat)
		}
	})
}

func TestADensePathMayBeDrawnStraight(t *testing.T) {
	const tolerance = 50
	testkit.Check(t, 300, func(t *rapid.T) {
		earth, a, b := earths.Draw(t, "earth"), places.Draw(t, "a"), places.Draw(t, "b")
		distance := func(p, q geom.Point) float64 { return earth.Distance(earth.Embed(p[0], p[1]), earth.Embed(q[0], q[1])) }
		dense, sum := Densify(earth, []geom.Point{a, b}, tolerance), 0.0
		require.Equal(t, []geom.Point{a, b}, []geom.Point{dense[0], dense[len(dense)-1]})
		for _, part := range CutOn(earth, dense) {
			for k := 1; k < len(part); k++ {
				p, q := part[k-1], part[k]
				line := earth.Line(earth.Embed(p[0], p[1]), earth.Embed(q[0], q[1]))
				middle := geom.Segment{A: p, B: q}.At(0.5)
				require.Less(t, line.At(0.5).Distance(earth.Embed(middle[0], middle[1])), 2.0*tolerance)
				sum += line.Length()
			}
		}
		require.InDelta(t, distance(a, b), sum, 1e-3)
	})
}

func TestAGeodesicIsCutOnItself(t *testing.T) {
	earth, sum := geodesic.WGS84, 0.0
	for _, part := range CutOn(earth, []geom.Point{{140, 35}, {-122, 37}}) {
		sum += earth.Distance(earth.Embed(part[0][0], part[0][1]), earth.Embed(part[1][0], part[1][1]))
	}
	require.InDelta(t, earth.Distance(earth.Embed(140, 35), earth.Embed(-122, 37)), sum, 1e-6)
}
