package files_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

// On a small grid the parts share corners and sides, repeat, and fill one another's holes.
func TestASiteIsTheUnionOfItsParts(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		origin := rapid.SampledFrom([]float64{0, 5_761_000}).Draw(t, "origin")
		scale := rapid.SampledFrom([]float64{1, 0.1, 1000}).Draw(t, "scale")
		at := func(x, y float64) geom.Point { return geom.Point{origin + scale*x, origin + scale*y} }
		var (
			parts []geom.Polygon
			texts []string
		)
		for range rapid.IntRange(2, 5).Draw(t, "parts") {
			draw := func(most int) float64 { return float64(rapid.IntRange(0, most).Draw(t, "n")) }
			x, y, w, h := draw(4), draw(4), 1+draw(4), 1+draw(4)
			part := geom.Polygon{Rings: [][]geom.Point{{at(x, y), at(x+w, y), at(x+w, y+h), at(x, y+h)}}}
			if draw(2) == 0 {
				part.Rings[0] = part.Rings[0][:3]
			} else if w > 2 && h > 2 {
				part.Rings = append(part.Rings, []geom.Point{at(x+1, y+1), at(x+2, y+1), at(x+2, y+2), at(x+1, y+2)})
			}
			text := strings.NewReplacer("]] [[", "),(", "] [", ",", "[[[", "((", "]]]", "))").Replace(fmt.Sprint(part.Rings))
			parts, texts = append(parts, part), append(texts, text)
		}
		sites := "wkt\n\"MULTIPOLYGON(" + strings.Join(texts, ",") + ")\"\n"
		in, err := load(sites, sites, files.Options{CRS: "planar", Radius: "1"})
		require.NoError(t, err)
		require.NotRegexp(t, "not united", in.Notes)
		holds := func(region geom.Region, p geom.Point) bool { return region.Nearest(p).Distance(p) == 0 }
		for x := 0.137; x < 9; x += 0.5 {
			for y := 0.291; y < 9; y += 0.5 {
				want := false
				for _, part := range parts {
					want = want || holds(part, at(x, y))
				}
				require.Equal(t, want, holds(in.Problem.Sites[0].Region, at(x, y)), "%g %g in %s", x, y, sites)
			}
		}
	})
}

func TestPartsAreUnitedInEveryFormat(t *testing.T) {
	ring := func(points string) string {
		return "<Polygon><outerBoundaryIs><LinearRing><coordinates>" + points + "</coordinates></LinearRing></outerBoundaryIs></Polygon>"
	}
	for _, sites := range []string{
		inKML("<Placemark><MultiGeometry>" + ring("8,47 9,47 9,48 8,48") + ring("8.4,47.2 8.8,47.2 8.4,47.6") + "</MultiGeometry></Placemark>"),
		`{"type": "MultiPolygon", "coordinates": [[[[8, 47], [9, 47], [9, 48], [8, 48]]], [[[8.4, 47.2], [8.8, 47.2], [8.4, 47.6]]]]}`,
		"wkt\n\"GEOMETRYCOLLECTION(CURVEPOLYGON(COMPOUNDCURVE((8 47, 9 47), (9 47, 9 48, 8 48))), TRIANGLE((8.4 47.2, 8.8 47.2, 8.4 47.6)))\"\n",
	} {
		require.Equal(t, geom.Point{8.5, 47.3}, mustLoad(t, route, sites, within2km).Problem.Sites[0].Region.Nearest(geom.Point{8.5, 47.3}), sites)
	}
	bowTie := "wkt\n\"MULTIPOLYGON(((8 47, 9 48, 9 47, 8 48)), ((8 47, 9 47, 9 48)))\"\n"
	require.Regexp(t, "line 2.*not united.*crosses itself", mustLoad(t, route, bowTie, within2km).Notes)
}
