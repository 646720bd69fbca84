package bnb

import (
	"bytes"
	"context"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
)

// A proof's bound is worked out in whole numbers from the record, so it falls short wherever
// the search has closed a node without saying why.
func TestTheRecordProvesTheOptimumWhateverTheLPDoes(t *testing.T) {
	testkit.Check(t, 200, func(r *rapid.T) {
		random := testkit.Random(r)
		p := covertest.Random(random, 12+random.IntN(14))
		p.Groups = nil
		s := newScheduler(context.Background(), Options{Threads: 1}, faulty(1+random.Uint64N(4)), treeAlone)
		result, proof, err := s.prove(p, instance.New(p))
		require.NoError(r, err)
		requireSound(r, p, result, optimumByMIP(r, p))
		if proof != nil {
			require.Equal(r, Optimal, result.Status)
			var text bytes.Buffer
			require.NoError(r, proof.WriteVIPR(&text))
			require.NoError(r, testkit.CheckVIPR(t, text.Bytes()))
		}
	})
}

func TestASearchThatIsCutShortProvesTheBoundThatItReached(t *testing.T) {
	p, last := ring(70), 0.0
	for _, nodes := range []int{1, 400} {
		result, proof, err := SolveWithProof(t.Context(), p, Options{Threads: 2, MaxNodes: nodes})
		require.NoError(t, err)
		require.Greater(t, result.Bound, last)
		last = result.Bound
		var text bytes.Buffer
		require.NoError(t, proof.WriteVIPR(&text))
		require.NoError(t, testkit.CheckVIPR(t, text.Bytes()))
	}
	p.Groups = [][]int32{{0, 1}}
	_, _, err := SolveWithProof(t.Context(), p, Options{})
	require.ErrorContains(t, err, "groups")
}
