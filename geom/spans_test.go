package geom_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

func ExampleBall_Span() {
	ball := geom.Ball{Center: geom.Point{5, 3}, Radius: 5}
	fmt.Printf("%.1f\n", ball.Span(geom.Segment{A: geom.Point{0, 0}, B: geom.Point{10, 0}}))
	// Output: {0.1 0.9}
}

func pointIn(random *rand.Rand, dim int) geom.Point {
	p := make(geom.Point, dim)
	for i := range p {
		p[i] = float64(random.IntN(9)) / 2
	}
	return p
}

// requireSpan samples an edge, whose distance beyond the border at t is given.
func requireSpan(t require.TestingT, span geom.Span, beyond func(t float64) float64, noise float64) {
	for k := range 21 {
		if at := float64(k) / 20; math.Abs(beyond(at)) > noise {
			require.Equal(t, beyond(at) < 0, span.Lo <= at && at <= span.Hi, "at %g of %v", at, span)
		}
	}
	for _, end := range []float64{span.Lo, span.Hi} {
		if !span.Empty() && end > 0 && end < 1 {
			require.InDelta(t, 0, beyond(end), noise)
		}
	}
}

func TestBallSpansInAnyDimension(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		random := testkit.Random(t)
		dim := 1 + random.IntN(5)
		ball := geom.Ball{Center: pointIn(random, dim), Radius: float64(1+random.IntN(6)) / 2}
		s := geom.Segment{A: pointIn(random, dim), B: pointIn(random, dim)}
		span := ball.Span(s)
		requireSpan(t, span, func(at float64) float64 { return s.At(at).Distance(ball.Center) - ball.Radius }, 1e-12)
		for i := range dim {
			ball.Center[i], s.A[i], s.B[i] = ball.Center[i]+5e6, s.A[i]+5e6, s.B[i]+5e6
		}
		require.Equal(t, span, ball.Span(s))
	})
}

func haversine(p, q geom.Point) float64 {
	const radian = math.Pi / 180
	h := math.Pow(math.Sin((p[1]-q[1])*radian/2), 2) + math.Cos(p[1]*radian)*math.Cos(q[1]*radian)*math.Pow(math.Sin((p[0]-q[0])*radian/2), 2)
	return 2 * geom.EarthRadius * math.Asin(math.Sqrt(h))
}

func TestCapSpansFromMetresToContinents(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		random := testkit.Random(t)
		degrees := math.Pow(10, 6.8*random.Float64()-5)
		base := []geom.Point{{0, 0}, {180, -17}, {-87, 42}, {10, 90}}[random.IntN(4)]
		near := func() geom.Point {
			return geom.Point{math.Remainder(base[0]+degrees*(2*random.Float64()-1), 360), base[1] - degrees*random.Float64()}
		}
		a := near()
		b := near()
		center := near()
		radius := 1e5 * degrees * random.Float64()
		arc, noise := geom.NewArc(a, b), 1e-7+1e-12*radius
		require.InDelta(t, haversine(a, b), arc.Length(), noise)
		requireSpan(t, geom.NewCap(center, radius).Span(arc), func(at float64) float64 { return haversine(arc.At(at), center) - radius }, 10*noise)
	})
}

func TestTheIndexAgreesWithAScan(t *testing.T) {
	testkit.Check(t, 500, func(t *rapid.T) {
		random := testkit.Random(t)
		dim := 1 + random.IntN(3)
		boxes := make([]geom.Box, random.IntN(200))
		for j := range boxes {
			boxes[j] = geom.Ball{Center: pointIn(random, dim), Radius: random.Float64()}.Bounds()
		}
		index := geom.NewIndex(boxes)
		s := geom.Segment{A: pointIn(random, dim), B: pointIn(random, dim)}
		distance := func(j int) float64 { return boxes[j].Nearest(s.A).Distance(s.A) }
		var met []int
		var distances []float64
		for j, box := range boxes {
			distances = append(distances, distance(j))
			if !box.Span(s).Empty() {
				met = append(met, j)
			}
		}
		require.ElementsMatch(t, met, index.Along(nil, s, 0))
		slices.Sort(distances)
		nearest := index.Nearest(s.A, 5)
		require.Len(t, nearest, min(5, len(boxes)))
		for k, j := range nearest {
			require.InDelta(t, distances[k], distance(j), 1e-12)
		}
	})
}

func TestPolygonsMayBeConcaveAndHaveHoles(t *testing.T) {
	frame := geom.Polygon{Rings: [][]geom.Point{{{0, 0}, {6, 0}, {6, 6}, {0, 6}}, {{1, 1}, {5, 1}, {5, 5}, {1, 5}, {1, 1}}}}
	cup := geom.Polygon{Rings: [][]geom.Point{{{0, 0}, {6, 0}, {6, 6}, {5, 6}, {5, 1}, {1, 1}, {1, 6}, {0, 6}}}}
	for _, g := range []geom.Polygon{frame, cup} {
		require.InDeltaSlice(t, []float64{1, 3}, g.Nearest(geom.Point{2, 3}), 1e-12)
		require.InDeltaSlice(t, []float64{6, 0}, g.Nearest(geom.Point{7, -1}), 1e-12)
		inside := g.Interior()
		require.Equal(t, inside, g.Nearest(inside))
		require.InDelta(t, 2.5, math.Abs(inside[0]-3), 1e-12)
	}
}
