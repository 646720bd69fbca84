package main

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// In these files, the site west reaches two homes, east one, and neither the farm.
var homes = map[string]string{
	"homes.csv":  "name,x,y,people\na,0,0,100\nb,10,0,20\nc,500,0,3\nfarm,900,0,7\n",
	"road.csv":   "wkt,people\n\"LINESTRING (0 5, 200 5)\",2\n",
	"depots.csv": "id,x,y\nwest,0,5\neast,500,5\n",
	"wards.csv":  "people,wkt\n1000,\"POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0))\"\n300,\"POLYGON ((480 0, 520 0, 520 40, 480 40, 480 0))\"\n",
}

const fromDepots = " --sites depots.csv --crs planar --crs-unit m --radius 100m"

func TestPointsAreCountedAndNotMeasured(t *testing.T) {
	inFolderWith(t, homes)
	const weighted = " --weight-column people"
	for flags, want := range map[string][]string{
		"solve --skip-uncoverable": {`Network: 4 points\.`, "Every point but those below", `west .* 2 points +2 points\n`, "Uncoverable: 1 point, which", "a point +900, 0"},
		"solve --budget 1":         {`Covered: 2 points of 4 points \(50%\)`, `Left out: 2 points\.`},
		"solve --budget 1" + weighted: {`Network: 4 points, of weight 130\.`, `west .* 2 points, of weight 120 +2 points, of weight 120\n`,
			"Covered: 120 of 130"},
		"solve --budget 1 --network road.csv": {`Network: 200 m in 1 edge, and 4 points\.`, "A line weighs its length in m, and a point weighs 1",
			"west .* 100 m and 2 points", "Left out: 100 m in 1 stretch and 2 points"},
		"curve --budgets 1,2": {"2 points +50%", "3 points +75%"},
		"curve --radii 300m --skip-uncoverable --network road.csv": {"200 m and 3 points +99.5%"},
	} {
		stdout, _ := call(t.Context(), t, exitOK, flags+" --network homes.csv"+fromDepots)
		require.NotRegexp(t, `\b0 m`, stdout, flags)
		for _, pattern := range want {
			require.Regexp(t, pattern, stdout, flags)
		}
	}
}

func TestOutputFilesCountPointsAndTheirWeight(t *testing.T) {
	inFolderWith(t, homes)
	expect(t, exitOK, "solve --network homes.csv --budget 1 --weight-column people --out a.json --out a.csv --out a.geojson --plot a.svg"+fromDepots, "Optimal")
	const counts = `"covers_points":2,"covers_points_alone":2,"covers_weight":120,"covers_weight_alone":120`
	require.Contains(t, contents(t, "a.json"), counts)
	require.Contains(t, contents(t, "a.geojson"), counts)
	require.Regexp(t, `,covers_points,covers_points_alone,covers_weight,covers_weight_alone\nwest,.*,2,2,120,120\n`, contents(t, "a.csv"))
	require.Contains(t, contents(t, "a.svg"), "2 points of 4")
}

func TestTheSummarySaysThatOnlyOutlinesCount(t *testing.T) {
	inFolderWith(t, homes)
	const outlines, weights = "Of the 2 polygons, only the outlines count", "An outline weighs its length in m times its polygon's weight"
	// The ward of 300 people has the greater weight, since its outline is four times as long.
	stdout, _ := call(t.Context(), t, exitOK, "solve --network wards.csv --weight-column people --budget 1"+fromDepots)
	require.Regexp(t, "(?s)"+outlines+".*"+weights+".*Optimal.*Every point on an outline.*Covered: 48,000 of 88,000", stdout)
	stdout, _ = call(t.Context(), t, exitOK, "curve --network wards.csv --weight-column people --budgets 1"+fromDepots)
	require.Regexp(t, "(?s)"+outlines+".*"+weights, stdout)
	stdout, _ = call(t.Context(), t, exitOK, "solve --network wards.csv"+fromDepots)
	require.Contains(t, stdout, outlines)
	require.NotContains(t, stdout, "weighs")
	stdout, _ = call(t.Context(), t, exitOK, "solve --network road.csv --weight-column people --budget 1"+fromDepots)
	require.Contains(t, stdout, "A line weighs its length in m times its own weight")
	require.NotContains(t, stdout, "outline")
}
