package plot_test

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"image/png"
	"log"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/plot"
	"github.com/slscover/slscover/gen"
	"github.com/slscover/slscover/geom"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func ExamplePNG() {
	problem := gen.Star()
	plan, err := cover.Solve(context.Background(), problem, cover.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var picture bytes.Buffer
	if err := plot.PNG(&picture, problem, plan, plot.Options{Title: "A star"}); err != nil {
		log.Fatal(err)
	}
	size, err := png.DecodeConfig(&picture)
	fmt.Println(size.Width, err)
	// Output: 1800 <nil>
}

func TestEveryKindOfProblemIsDrawnAndTextStaysText(t *testing.T) {
	const hostile = `</text><script>&"$x^$`
	one := func(a, b geom.Point, site cover.Site) cover.Problem {
		site.ID, site.Center = hostile, a
		return cover.Problem{Network: cover.Network{Vertices: []geom.Point{a, b}, Edges: [][2]int{{0, 1}}}, Sites: []cover.Site{site}, SkipUncoverable: true}
	}
	dateLine, pole := one(geom.Point{179, -17}, geom.Point{-179, -16}, cover.Site{Radius: 1e5}), one(geom.Point{0, 89}, geom.Point{180, 89}, cover.Site{Radius: 1e7})
	dateLine.Geographic, pole.Geographic = true, true
	moving := one(geom.Point{0, 0}, geom.Point{1, 0}, cover.Site{Radius: 1, Region: geom.Polytope{Vertices: []geom.Point{{0, 0}, {1, 0}, {0, 1}}}})
	moving.Movable = true
	for k, p := range []cover.Problem{
		{}, dateLine, pole, moving,
		one(geom.Point{3}, geom.Point{3}, cover.Site{Radius: 1}),
		one(geom.Point{0, 0, 0}, geom.Point{1, 2, 3}, cover.Site{Radius: 1, Use: cover.Keep}),
		one(geom.Point{0, 0}, geom.Point{1e90, 0}, cover.Site{Radius: 1e-90, Use: cover.Exclude}),
		one(geom.Point{0, 0}, geom.Point{1, 2}, cover.Site{Radius: 1, Shape: geom.L1Ball{Center: geom.Point{0, 0}, Radius: 1}}),
	} {
		plan, err := cover.Solve(context.Background(), p, cover.Options{})
		require.NoError(t, err)
		var picture bytes.Buffer
		require.NoError(t, plot.SVG(&picture, p, plan, plot.Options{Title: hostile + "\x00", Unit: hostile}))
		require.NotRegexp(t, "NaN|Inf\\b|<script", picture.String(), "problem %d", k)
		var parsed struct {
			Inner string `xml:",innerxml"`
		}
		require.NoError(t, xml.Unmarshal(picture.Bytes(), &parsed), "problem %d", k)
		require.True(t, strings.Contains(parsed.Inner, "&lt;script"))
	}
}

func TestTextThatTheFontLacksIsNeverBlank(t *testing.T) {
	// inked counts the pixels that are nearly as dark as text.
	inked := func(id, title string) (count int) {
		p := cover.Problem{Sites: []cover.Site{{ID: id, Center: geom.Point{0}, Radius: 1}}, Network: cover.Network{Vertices: []geom.Point{{-20}, {20}}, Edges: [][2]int{{0, 1}}}}
		var file bytes.Buffer
		require.NoError(t, plot.PNG(&file, p, cover.Plan{Sites: []cover.Choice{{ID: id, Center: geom.Point{0}, Radius: 1}}}, plot.Options{Title: title}))
		picture, err := png.Decode(&file)
		require.NoError(t, err)
		for y := range picture.Bounds().Dy() {
			for x := range picture.Bounds().Dx() / 10 * 6 {
				if _, _, blue, _ := picture.At(x, y).RGBA(); blue < 0xa000 {
					count++
				}
			}
		}
		return count
	}
	require.Equal(t, inked("□□a #0", "□"), inked("大阪a", "港"))
	require.Greater(t, inked("", "港"), inked("", ""))
}

func TestAPlanOfAnotherProblemIsRefused(t *testing.T) {
	plan := cover.Plan{Sites: []cover.Choice{{Index: 99, Center: geom.Point{0}, Radius: 1}}}
	require.Error(t, plot.SVG(&bytes.Buffer{}, gen.Star(), plan, plot.Options{}))
}
