package plot

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/geom"
)

func TestTheMapIsOfTheEarthChosen(t *testing.T) {
	middle := geom.Point{-77.1, 38.9}
	for earth, want := range map[cover.Earth]float64{cover.Sphere: 20_768.8, cover.WGS84: 20_819.6} {
		p := newProjection(cover.Problem{Network: cover.Network{Vertices: []geom.Point{middle}}, Geographic: true, Earth: earth})
		west := p.point(geom.Point{-77.34, 38.9})
		require.InDelta(t, -want, west.X, 0.1)
		lon, lat := p.locate(west)
		require.InDeltaSlice(t, []float64{-77.34, 38.9}, []float64{lon, lat}, 1e-8)
		for _, at := range p.disc(p.embed(middle), 500_000)[0] {
			require.InDelta(t, 500_000, at.Norm(), 1e-6)
		}
	}
}

func TestARangeOverTheAntipodeLeavesTheMiddleOut(t *testing.T) {
	p := newProjection(cover.Problem{Network: cover.Network{Vertices: []geom.Point{{10, 50}}}, Geographic: true, Earth: cover.WGS84})
	center := geom.Point{-168, -45}
	rings := p.disc(p.embed(center), 1e6)
	filled := func(at geom.Point) bool { return encloses(rings[0], p.point(at)) != encloses(rings[1], p.point(at)) }
	require.True(t, filled(center))
	require.False(t, filled(geom.Point{10, 50}))
}
