package geom_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// A gauged shape comes with a convex function that is 0 on its border, written
// without the shape's own code.
type gauged struct {
	geom.Shape
	excess func(geom.Point) float64
}

// quarterPoint draws from a coarse lattice, so that segments often touch a border.
func quarterPoint(t *rapid.T, dim int) geom.Point {
	p := make(geom.Point, dim)
	for i := range p {
		p[i] = float64(rapid.IntRange(-10, 10).Draw(t, "x")) / 4
	}
	return p
}

func normExcess(center geom.Point, radius float64, join func(a, b float64) float64) func(geom.Point) float64 {
	return func(p geom.Point) float64 {
		norm := 0.0
		for i, c := range center {
			norm = join(norm, math.Abs(p[i]-c))
		}
		return norm - radius
	}
}

// drawEllipsoid turns an upright ellipsoid in the plane of its first two axes.
func drawEllipsoid(t *rapid.T, center geom.Point) gauged {
	axes := make([]geom.Point, len(center))
	for k := range axes {
		axes[k] = make(geom.Point, len(center))
		axes[k][k] = rapid.Float64Range(0.2, 3).Draw(t, "semi-axis")
	}
	if len(center) > 1 {
		sin, cos := math.Sincos(rapid.Float64Range(0, 7).Draw(t, "angle"))
		for _, axis := range axes {
			axis[0], axis[1] = cos*axis[0]-sin*axis[1], sin*axis[0]+cos*axis[1]
		}
	}
	shape, err := geom.NewEllipsoid(center, axes...)
	require.NoError(t, err)
	return gauged{shape, func(p geom.Point) float64 {
		norm := 0.0
		for _, axis := range axes {
			var along, square float64
			for i, x := range axis {
				along, square = along+x*(p[i]-center[i]), square+x*x
			}
			norm = math.Hypot(norm, along/square)
		}
		return norm - 1
	}}
}

func drawRegularPolygon(t *rapid.T, center geom.Point, radius float64) gauged {
	sides := rapid.IntRange(3, 9).Draw(t, "sides")
	step := 2 * math.Pi / float64(sides)
	var corners []geom.Point
	for k := range sides {
		sin, cos := math.Sincos(float64(k) * step)
		corners = append(corners, geom.Point{center[0] + radius*cos, center[1] + radius*sin})
	}
	if rapid.Bool().Draw(t, "clockwise and closed") {
		slices.Reverse(corners)
		corners = append(corners, corners[0])
	}
	shape, err := geom.NewConvexPolygon(corners...)
	require.NoError(t, err)
	return gauged{shape, func(p geom.Point) float64 {
		most := math.Inf(-1)
		for k := range sides {
			sin, cos := math.Sincos((float64(k) + 0.5) * step)
			most = max(most, cos*(p[0]-center[0])+sin*(p[1]-center[1]))
		}
		return most - radius*math.Cos(step/2)
	}}
}

func drawGauged(t *rapid.T) gauged {
	center := quarterPoint(t, rapid.IntRange(1, 4).Draw(t, "dimension"))
	radius := float64(rapid.IntRange(1, 12).Draw(t, "radius")) / 4
	cube := normExcess(center, radius, math.Max)
	switch rapid.IntRange(0, 4).Draw(t, "kind") {
	case 0:
		return gauged{geom.L1Ball{Center: center, Radius: radius}, normExcess(center, radius, func(a, b float64) float64 { return a + b })}
	case 1:
		return gauged{geom.LInfBall{Center: center, Radius: radius}, cube}
	case 2:
		return gauged{geom.Ball{Center: center, Radius: radius}.Bounds(), cube}
	case 3:
		return drawEllipsoid(t, center)
	}
	return drawRegularPolygon(t, quarterPoint(t, 2), radius)
}

func TestShapesSpanTheirOwnPoints(t *testing.T) {
	const slack = 1e-12
	testkit.Check(t, 5000, func(t *rapid.T) {
		shape := drawGauged(t)
		box := shape.Bounds()
		if rapid.Bool().Draw(t, "by line search") {
			shape.Shape = geom.Sublevel{F: shape.excess, Box: box}
		}
		s := geom.Segment{A: quarterPoint(t, len(box.Min)), B: quarterPoint(t, len(box.Min))}
		span := shape.Span(s)
		for k := range 65 {
			if at := float64(k) / 64; shape.excess(s.At(at)) < -slack {
				require.True(t, span.Lo <= at && at <= span.Hi, "%g is inside, but not in %v", at, span)
			}
		}
		if span.Empty() {
			return
		}
		require.True(t, span.Lo >= 0 && span.Hi <= 1, "%v", span)
		for _, end := range []float64{span.Lo, span.Hi} {
			p := s.At(end)
			require.LessOrEqual(t, shape.excess(p), slack)
			require.LessOrEqual(t, box.Nearest(p).Distance(p), slack, "outside the bounds")
			if end > 0 && end < 1 {
				require.GreaterOrEqual(t, shape.excess(p), -slack, "the span ends short of the border")
			}
		}
	})
}

func TestShapesAreClosed(t *testing.T) {
	diamond, err := geom.NewConvexPolygon(geom.Point{1, 0}, geom.Point{0.5, 0.5}, geom.Point{0, 1}, geom.Point{-1, 0}, geom.Point{0, -1})
	require.NoError(t, err)
	for _, shape := range []geom.Shape{diamond, geom.L1Ball{Center: geom.Point{0, 0}, Radius: 1}} {
		require.Equal(t, geom.Span{Lo: 0.25, Hi: 0.5}, shape.Span(geom.Segment{A: geom.Point{2, -1}, B: geom.Point{-2, 3}}), "along a side")
		require.Equal(t, geom.Span{Lo: 0.5, Hi: 0.5}, shape.Span(geom.Segment{A: geom.Point{1, -1}, B: geom.Point{1, 1}}), "through a corner")
		require.Equal(t, geom.Span{Lo: 0, Hi: 1}, shape.Span(geom.Segment{A: geom.Point{0, 1}, B: geom.Point{0, 1}}), "a point")
	}
}

func TestLineSearchFindsAThinSet(t *testing.T) {
	calls := 0
	slab := geom.Sublevel{Box: geom.Box{Min: geom.Point{0}, Max: geom.Point{1}}, F: func(p geom.Point) float64 {
		calls++
		return math.Abs(p[0]-0.123) - 1e-13
	}}
	span := slab.Span(geom.Segment{A: geom.Point{0}, B: geom.Point{1}})
	require.InDelta(t, 0.123-1e-13, span.Lo, 1e-16)
	require.InDelta(t, 0.123+1e-13, span.Hi, 1e-16)
	require.LessOrEqual(t, calls, 250)
	require.Error(t, geom.Sublevel{}.Validate())
}

func TestMalformedShapesAreRefused(t *testing.T) {
	for message, corners := range map[string][]geom.Point{
		"3 different corners": {{0, 0}, {1, 1}, {0, 0}},
		"corner 1":            {{0, 0}, {math.NaN(), 0}, {0, 1}},
		"corner 2":            {{0, 0}, {1, 0}, {0, 1, 2}},
		"corner [1 1]":        {{0, 0}, {4, 0}, {1, 1}, {0, 4}},
		"no width":            {{0, 0}, {1, 0}, {2, 0}},
		"not convex":          {{0, 0}, {1, 1}, {1, 0}, {0, 1}},
		"more than once":      {{0, 10}, {6, -8}, {-10, 3}, {10, 3}, {-6, -8}},
	} {
		_, err := geom.NewConvexPolygon(corners...)
		require.ErrorContains(t, err, message)
	}
	for message, points := range map[string][]geom.Point{
		"centre":          {{math.Inf(1)}, {1}},
		"1 axes for 2":    {{0, 0}, {1, 0}},
		"axis 1":          {{0, 0}, {1, 0}, {0, 0}},
		"axis 0":          {{0, 0}, {1}, {0, 1}},
		"not independent": {{0, 0}, {1, 2}, {2, 4}},
	} {
		_, err := geom.NewEllipsoid(points[0], points[1:]...)
		require.ErrorContains(t, err, message)
	}
}

func ExampleSublevel() {
	// The set x⁴ + y⁴ ≤ 1.
	squircle := geom.Sublevel{
		F:   func(p geom.Point) float64 { return math.Pow(p[0], 4) + math.Pow(p[1], 4) - 1 },
		Box: geom.Box{Min: geom.Point{-1, -1}, Max: geom.Point{1, 1}},
	}
	fmt.Printf("%.4f\n", squircle.Span(geom.Segment{A: geom.Point{-2, -2}, B: geom.Point{2, 2}}))
	// Output: {0.2898 0.7102}
}
