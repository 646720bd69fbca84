package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/internal/testkit"
)

func TestMain(m *testing.M) {
	if order := os.Getenv(orderVariable); order != "" {
		exit(work(order, os.Stdout))
	}
	m.Run()
}

func TestEachKindOfFileIsRunAndCompared(t *testing.T) {
	testkit.SkipIfEmulated(t)
	self, err := os.Executable()
	require.NoError(t, err)
	s := benchmark{Peers: []string{"highs", "scip", "cbc", "root", "gonum"}, Other: self, TimeLimit: time.Minute}
	for name, text := range map[string]string{
		"a.json": `{"vertices": [[0], [1]], "edges": [[0, 1]], "sites": [{"center": [0], "radius": 2, "cost": 7}]}`,
		"b.txt":  "1 2\n8 9\n2 1 2\n",
		"c.mps":  "OBJSENSE\n MAX\nROWS\n N o\n L r\nCOLUMNS\n x o 2 r 1\n y o 1 r 1\nRHS\n s r 5\nBOUNDS\n LO b x 1\n UP b x 4\n FR b y\nENDATA\n",
	} {
		path := filepath.Join(t.TempDir(), name)
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
		s.Cases = append(s.Cases, path)
	}
	var out bytes.Buffer
	require.NoError(t, s.run(t.Context(), &out))
	for _, want := range []string{`a +slscover +optimal +7 `, `b +slscover +optimal +8 `, `c +slscover +optimal +9 `, `c +gonum +optimal +9 `, `a +other +optimal +7 `} {
		require.Regexp(t, want, out.String())
	}
	s.Cases = []string{"nothing"}
	require.ErrorContains(t, s.run(t.Context(), &out), "nothing")
}

func TestADisagreementIsAnError(t *testing.T) {
	ours := outcome{Status: optimal, Objective: finite(5), Bound: finite(5), Seconds: 1}
	for log, want := range map[string]error{
		"  Status  Optimal\n  Primal bound  5.0000001\n  Dual bound  5\n  Timing  3.00\n":   nil,
		"  Status  Time limit reached\n  Primal bound  6\n  Dual bound  4\n  Timing  3\n":   nil,
		"  Status  Optimal\n  Primal bound  5.001\n  Dual bound  5.001\n  Timing  3.00\n":   errDisagree,
		"  Status  Time limit reached\n  Primal bound  4.9\n  Dual bound  4\n  Timing  3\n": errDisagree,
	} {
		theirs, err := highsMIPLog.read(log, outcome{})
		require.NoError(t, err)
		require.Equal(t, 3.0, theirs.Seconds)
		r := newReport(&bytes.Buffer{}, 1)
		r.add(benchCase{Kind: network}, "highs", theirs, ours)
		require.Equal(t, want, r.finish())
	}
}

func TestSCIPsLogIsRead(t *testing.T) {
	o, err := scipLog.read("SCIP Status        : solving was interrupted [time limit reached]\nSolving Time (sec) : 2.50\nSolving Nodes      : 7\n"+
		"Primal Bound       : +6.00000000000000e+00 (8 solutions)\nDual Bound         : +4.50000000000000e+00\n", outcome{})
	require.NoError(t, err)
	require.Equal(t, outcome{Status: limited, Objective: finite(6), Bound: finite(4.5), Seconds: 2.5, Nodes: 7}, o)
}

func TestRootGetsOnlyPlainCovers(t *testing.T) {
	for want, p := range map[string]bnb.Problem{"p hs 3 2\n1 3 \n2 \n": {Costs: []float64{1, 1, 1}}, "": {Demands: []int{2, 1}}} {
		p.Matrix.Columns, p.Matrix.Rows = 3, [][]int32{{0, 2}, {1}}
		var text bytes.Buffer
		require.NoError(t, writeHittingSet(&text, p))
		require.Equal(t, want, text.String())
	}
}

func FuzzLog(f *testing.F) {
	f.Add("Result - Optimal solution found\nObjective value: 3\nTime (Wallclock seconds): 0.1\n")
	f.Fuzz(func(t *testing.T, log string) {
		o, err := cbcLog.read(log, outcome{})
		require.Equal(t, err == nil, o.Status != "")
	})
}
