package antimeridian

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
	_ "github.com/slscover/slscover/internal/testkit" // the -long flag
)

func acrossThePacific(earth cover.Earth) cover.Plan {
	return cover.Plan{
		Earth:     earth,
		Sites:     []cover.Choice{{Center: geom.Point{190, 0}}},
		Uncovered: []cover.Stretch{{Path: []geom.Point{{170, 0}, {185, 0}}, Farthest: geom.Point{-200, 0}}},
	}
}

func TestAPlanIsWrappedOnceAndInACopy(t *testing.T) {
	for _, earth := range []cover.Earth{cover.Sphere, cover.WGS84} {
		plan := acrossThePacific(earth)
		wrapped := Wrap(plan)
		require.Equal(t, acrossThePacific(earth), plan)
		require.Equal(t, geom.Point{-170, 0}, wrapped.Sites[0].Center)
		gap := wrapped.Uncovered[0]
		require.Equal(t, geom.Point{160, 0}, gap.Farthest)
		crossing := gap.Path[1][1]
		require.InDelta(t, 0, crossing, 1e-12)
		require.Equal(t, []geom.Point{{170, 0}, {180, crossing}, {-180, crossing}, {-175, 0}}, gap.Path)
		require.Equal(t, wrapped, Wrap(wrapped))
	}
}

func TestWhatIsNotOnTheEarthIsLeftAlone(t *testing.T) {
	require.Equal(t, acrossThePacific(""), Wrap(acrossThePacific("")))
	for _, path := range [][]geom.Point{nil, {}, {{170}, {-170}}, {{}, {190, 0}}} {
		plan := cover.Plan{Earth: cover.Sphere, Uncovered: []cover.Stretch{{Path: path}}}
		require.Equal(t, plan, Wrap(plan))
	}
}
