package bnb

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/bound"
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/internal/tiles"
	"github.com/slscover/slscover/bnb/internal/tree"
	"github.com/slscover/slscover/bnb/internal/turn"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/slice"
	"github.com/slscover/slscover/internal/testkit"
)

// untilDuals runs a method only until there are duals.
type untilDuals struct{ job.Method }

func (untilDuals) Share(s *job.State) float64 {
	if s.Duals != nil {
		return 0
	}
	return 1
}

// A watched method runs from then on. It counts each of its turns as a node, and
// reports each time that it raises the bound.
type watched struct {
	job.Method
	raised func(*job.State)
}

func (watched) Share(s *job.State) float64 { return 1 - untilDuals{}.Share(s) }

func (w watched) Merge(s *job.State, j *job.Job) {
	before := s.Open
	s.Nodes++
	w.Method.Merge(s, j)
	if s.Open > before {
		w.raised(s)
	}
}

// The tiles work alone, on problems with demands and groups.
// Each bound that they give is held to the component's optimum, from the tree alone.
func TestTilesProveOnlyWhatIsTrue(t *testing.T) {
	raises := 0
	testkit.Check(t, 12, func(t *rapid.T) {
		random := testkit.Random(t)
		p, start := disks(random, 150+random.IntN(100), 0.14)
		highest, optima := map[*instance.Instance]float64{}, map[*instance.Instance][]int32{}
		options := Options{Threads: 1 + random.IntN(2), MaxNodes: 60}
		for _, j := range start {
			options.Start = append(options.Start, int(j))
		}
		withTiles := func(*instance.Instance) []job.Method {
			return []job.Method{untilDuals{bound.Lagrangian()}, watched{tiles.Method(), func(s *job.State) {
				highest[s.Model.Instance], optima[s.Model.Instance] = s.Open, s.Incumbent.Columns
				raises++
			}}}
		}
		r, err := solve(context.Background(), p, options, (*coverlp.LP).Solve, withTiles)
		require.NoError(t, err)
		for in, bound := range highest {
			searcher := tree.Searcher{Worker: turn.New(context.Background(), (*coverlp.LP).Solve, 1)}
			columns, _ := searcher.Improve(in.AsOrigin(), slice.Sorted(optima[in]), math.MaxInt64)
			require.LessOrEqual(t, bound, in.Cost(columns))
		}
		again, err := solve(context.Background(), p, options, (*coverlp.LP).Solve, withTiles)
		require.NoError(t, err)
		require.Equal(t, r, again)
	})
	require.Positive(t, raises)
}
