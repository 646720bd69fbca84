package cover_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/testkit"
)

// requireListed checks against an optimum that is listed to eight digits or more.
func requireListed(t *testing.T, folder string, want testkit.Reference, column string, method cover.Method) {
	in, err := files.LoadInstance(testkit.Data(t, folder, want["name"]+".json"), files.Options{})
	require.NoError(t, err)
	in.Problem.Movable = method == cover.Placements || method == cover.Outer
	require.InDelta(t, want.Float(t, column), solve(t, in.Problem, method).Cost, 1e-8)
}

func TestTheAuthorsInstances(t *testing.T) {
	for _, want := range testkit.Optima(t, "authors") {
		t.Run(want["name"], func(t *testing.T) {
			requireListed(t, "authors", want, "fixed", "")
			requireListed(t, "authors", want, "movable", cover.Placements)
			requireListed(t, "authors", want, "movable", cover.Outer)
		})
	}
}

func TestTheGeneratedInstances(t *testing.T) {
	for _, want := range testkit.Optima(t, "generated") {
		t.Run(want["name"], func(t *testing.T) {
			methods := []cover.Method{""}
			switch name := want["name"]; {
			case slices.Contains([]string{"box-20-1", "box-40-1", "box-60-1"}, name):
				methods = []cover.Method{cover.Placements, cover.Outer}
			case strings.HasPrefix(name, "box"):
				methods = []cover.Method{cover.Placements}
			case strings.HasPrefix(name, "area-500"):
				methods = append(methods, cover.Pipeline)
			case strings.HasPrefix(name, "area-1500"), strings.HasPrefix(name, "area-2000"):
				testkit.SkipUnlessLong(t)
			}
			for _, method := range methods {
				requireListed(t, "generated", want, "optimum", method)
			}
		})
	}
}

func TestRealNetworks(t *testing.T) {
	london := [3]string{"london", "network_heli_routes.geojson", "sites_airfields.csv"}
	chicago := [3]string{"chicago", "network_bike_routes.geojson", "sites_bike_racks.csv"}
	usa := [3]string{"usa", "network_railroads.geojson", "sites_airports.csv"}
	for _, c := range []struct {
		files            [3]string
		radius           string
		times            int
		sites, uncovered float64
	}{
		{london, "15km", 1, 6, 22_043.2},
		{chicago, "500m", 1, 680, 97_563.0},
		{chicago, "500m", 2, 1233, 188_360.0},
		{usa, "20km", 1, 2498, 60_577_120.6},
		{usa, "30km", 1, 1552, 53_414_579.5},
	} {
		t.Run(fmt.Sprint(c.files[0], "-", c.radius, "-", c.times), func(t *testing.T) {
			if c.times > 1 {
				testkit.SkipUnlessLong(t)
			}
			in, err := files.Load(testkit.Data(t, "geo", c.files[0], c.files[1]), testkit.Data(t, "geo", c.files[0], c.files[2]), files.Options{Radius: c.radius})
			require.NoError(t, err)
			in.Problem.Times, in.Problem.SkipUncoverable = c.times, true
			plan := solve(t, in.Problem, "")
			requireCost(t, c.sites, plan)
			require.InDelta(t, c.uncovered, plan.UncoveredLength, 0.1+1e-8*c.uncovered)
		})
	}
}

func TestMovingWithinParksSavesSites(t *testing.T) {
	in, err := files.Load(testkit.Data(t, "geo", "cambridge", "network_streets.geojson"), testkit.Data(t, "geo", "cambridge", "sites_open_space.geojson"), files.Options{Radius: "600m"})
	require.NoError(t, err)
	in.Problem.SkipUncoverable = true
	fixed := solve(t, in.Problem, "")
	in.Problem.Movable = true
	moved := solve(t, in.Problem, "")
	require.Less(t, moved.Cost, fixed.Cost)
	require.Equal(t, fixed.Uncovered, moved.Uncovered)
}
