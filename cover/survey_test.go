package cover

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

func TestKnownPiecesGiveTheSameSurvey(t *testing.T) {
	testkit.Check(t, 200, func(r *rapid.T) {
		random := testkit.Random(r)
		point := func() geom.Point { return geom.Point{float64(random.IntN(8)), float64(random.IntN(8))} }
		p := &Problem{Times: random.IntN(3)}
		for v := range 12 {
			p.Network.Vertices = append(p.Network.Vertices, point())
			p.Network.Edges = append(p.Network.Edges, [2]int{v, (v + 1 + random.IntN(11)) % 12})
			p.Sites = append(p.Sites, Site{Center: point(), Radius: float64(1 + random.IntN(4)), Cost: 1})
		}
		want, err := p.survey(t.Context(), 1)
		require.NoError(r, err)
		_, fixed, err := p.movablePieces(t.Context())
		require.NoError(r, err)
		got, err := p.surveyPieces(t.Context(), 1, fixed)
		require.NoError(r, err)
		require.Equal(r, fmt.Sprint(want), fmt.Sprint(got)) // an empty row may be nil
	})
}
