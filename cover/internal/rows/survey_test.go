package rows

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover/internal/demand"
	"github.com/slscover/slscover/cover/internal/drift"
	"github.com/slscover/slscover/cover/internal/reach/disc"
	"github.com/slscover/slscover/cover/internal/task"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/testkit"
)

func TestKnownPiecesGiveTheSameSurvey(t *testing.T) {
	testkit.Check(t, 200, func(r *rapid.T) {
		random := testkit.Random(r)
		point := func() geom.Point { return geom.Point{float64(random.IntN(8)), float64(random.IntN(8))} }
		d, discs := &demand.Demand{Times: 1 + random.IntN(2)}, &disc.Reach{Winds: []drift.Drift{{}}}
		job := &task.Task{Demand: d, Reach: discs, Factor: 1}
		for v := range 12 {
			d.Vertices = append(d.Vertices, point())
			d.Edges = append(d.Edges, [2]int{v, (v + 1 + random.IntN(11)) % 12})
			job.Sites = append(job.Sites, task.Site{Center: point(), Cost: 1})
			discs.Sites = append(discs.Sites, disc.Site{Radius: float64(1 + random.IntN(4))})
		}
		want, err := NewSurvey(t.Context(), job, 1)
		require.NoError(r, err)
		_, fixed, err := MovablePieces(t.Context(), job)
		require.NoError(r, err)
		got, err := SurveyPieces(t.Context(), job, 1, fixed)
		require.NoError(r, err)
		require.Equal(r, fmt.Sprint(want), fmt.Sprint(got)) // an empty row may be nil
	})
}
