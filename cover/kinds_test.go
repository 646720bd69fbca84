package cover_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func TestOnlyTwoStatusesHaveAPlan(t *testing.T) {
	for status, want := range map[cover.Status]bool{cover.Optimal: true, cover.Feasible: true, cover.Stopped: false, cover.Infeasible: false, "": false} {
		require.Equal(t, want, status.HasPlan(), status)
	}
}

func TestABudgetOrAShareMakesAProblemPartial(t *testing.T) {
	require.False(t, cover.Problem{SkipUncoverable: true}.IsPartial())
	require.True(t, cover.Problem{Share: 1}.IsPartial())
	require.True(t, cover.Problem{Budget: new(0.0)}.IsPartial())
	require.False(t, cover.Problem{Budget: new(1.0), FitRadius: true}.IsPartial())
}

func TestSitesMoveOnlyIfOneCan(t *testing.T) {
	box := geom.Box{Min: geom.Point{0, 0}, Max: geom.Point{1, 1}}
	bare, boxed := []cover.Site{{}}, []cover.Site{{}, {Region: box}}
	for name, c := range map[string]struct {
		problem         cover.Problem
		moves, byPieces bool
	}{
		"a region alone":         {cover.Problem{Sites: boxed}, false, false},
		"movable with no region": {cover.Problem{Sites: bare, Movable: true}, false, false},
		"movable":                {cover.Problem{Sites: boxed, Movable: true}, true, true},
		"movable and kept":       {cover.Problem{Sites: []cover.Site{{Region: box, Use: cover.Keep}}, Movable: true}, true, true},
		"movable but excluded":   {cover.Problem{Sites: []cover.Site{{Region: box, Use: cover.Exclude}}, Movable: true}, false, false},
		"movable and continuous": {cover.Problem{Sites: boxed, Movable: true, Continuous: true}, true, false},
		"anywhere":               {cover.Problem{Sites: bare, Anywhere: true}, true, false},
		"anywhere but kept":      {cover.Problem{Sites: []cover.Site{{Use: cover.Keep}}, Anywhere: true}, false, false},
	} {
		require.Equal(t, c.moves, c.problem.SitesMove(), name)
		require.Equal(t, c.byPieces, c.problem.ByPieces(), name)
	}
}

func TestARadiusIsSharedOnlyByAllSites(t *testing.T) {
	radius, shared := cover.Problem{Sites: []cover.Site{{Radius: 2}, {Radius: 2}}}.SharedRadius()
	require.True(t, shared)
	require.Equal(t, 2.0, radius)
	for _, sites := range [][]cover.Site{nil, {{Radius: 2}, {Radius: 2}, {Radius: 3, Use: cover.Exclude}}} {
		_, shared = cover.Problem{Sites: sites}.SharedRadius()
		require.False(t, shared)
	}
}
