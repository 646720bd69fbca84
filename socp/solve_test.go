package socp_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

// The smallest circle that holds three points: its centre (x, y) and radius r.
func ExampleSolve() {
	const x, y, r = 0, 1, 2
	variable := func(j int, constant float64) socp.Row {
		return socp.Row{Index: []int{j}, Value: []float64{1}, Constant: constant}
	}
	p := socp.Problem{Cost: []float64{x: 0, y: 0, r: 1}}
	for _, point := range [][2]float64{{0, 0}, {6, 0}, {3, 9}} {
		p.Add(socp.SecondOrder, variable(r, 0), variable(x, -point[0]), variable(y, -point[1]))
	}
	result, err := socp.Solve(context.Background(), p, socp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s %.3f\n", result.Status, result.X)
	// Output: optimal [3.000 4.000 5.000]
}

func solve(t require.TestingT, p socp.Problem) socp.Result {
	r, err := socp.Solve(context.Background(), p, socp.Options{})
	require.NoError(t, err)
	return r
}

// solveDisguised solves a problem in other units, and returns the result in its own.
func solveDisguised(t require.TestingT, m maker, p socp.Problem, s style) socp.Result {
	d := m.disguise(p, s)
	r := solve(t, d.apply(p))
	d.undo(r)
	return r
}

func TestVerdictsMeetTheirConditionsInAnyUnits(t *testing.T) {
	for _, s := range styles {
		t.Run(s.name, func(t *testing.T) {
			testkit.Check(t, 150, func(t *rapid.T) {
				m := maker{Rand: testkit.Random(t)}
				strict, _ := m.solvable(true)
				degenerate, _ := m.solvable(false)
				level := m.feasible()
				clear(level.Cost)
				for k, p := range []socp.Problem{strict, degenerate, level, m.infeasible(), m.unbounded()} {
					r := solveDisguised(t, m, p, s)
					want := []socp.Status{socp.Optimal, socp.Inaccurate}
					if k > 2 {
						want = []socp.Status{socp.Infeasible, socp.Unbounded}[k-3 : k-2]
					}
					require.Contains(t, want, r.Status, "problem %d", k)
					// An offset multiplies the error of Aᵀy in bᵀy.
					require.Less(t, flaw(p, r), 1e-4+1e-8*s.offset*float64(k/3), "problem %d is %s", k, r.Status)
				}
			})
		})
	}
}

// A few of these never reach the tolerance of an ordinary certificate.
func TestInfeasibilityFarFromTheOriginIsProved(t *testing.T) {
	for seed := range uint64(1000) {
		m := newMaker(seed)
		require.Equal(t, socp.Infeasible, solveDisguised(t, m, m.infeasible(), style{offset: 1e6}).Status, "seed %d", seed)
	}
}

func TestNoInterior(t *testing.T) {
	// Two unit disks that touch at (1, 0) alone.
	p := socp.Problem{Cost: []float64{1, 0}}
	for _, center := range []float64{0, 2} {
		rows, err := socp.MatrixRows(mat.NewDense(3, 2, []float64{0, 0, 1, 0, 0, 1}), []float64{1, -center, 0})
		require.NoError(t, err)
		p.Add(socp.SecondOrder, rows...)
	}
	r := solve(t, p)
	require.Equal(t, socp.Optimal, r.Status)
	require.InDeltaSlice(t, []float64{1, 0}, r.X, 1e-4)
}

func TestRemoteBoundsCostNoAccuracy(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		p, optimum := maker{Rand: testkit.Random(t)}.solvable(true)
		for j := range p.Cost {
			p.Add(socp.NonNegative, socp.Row{Index: []int{j}, Value: []float64{-1}, Constant: 1e9})
		}
		require.InDelta(t, optimum, solve(t, p).Objective, 1e-5*(1+math.Abs(optimum)))
	})
}

func TestEmptyProblems(t *testing.T) {
	require.Equal(t, socp.Optimal, solve(t, socp.Problem{}).Status)
	require.Equal(t, socp.Optimal, solve(t, socp.Problem{Cost: []float64{0}}).Status)
	p := socp.Problem{Cost: []float64{1}}
	require.Equal(t, socp.Unbounded, solve(t, p).Status)
	p.Add(socp.SecondOrder, socp.Row{Constant: 1}, socp.Row{Constant: 2})
	require.Equal(t, socp.Infeasible, solve(t, p).Status)
}

func TestLimitsHold(t *testing.T) {
	p, _ := newMaker(5).solvable(true)
	r, err := socp.Solve(context.Background(), p, socp.Options{MaxIterations: 1})
	require.NoError(t, err)
	require.Equal(t, socp.Stopped, r.Status)
	require.Equal(t, 1, r.Iterations)
	ctx, cancel := context.WithCancel(context.Background())
	r, err = socp.Solve(ctx, p, socp.Options{Progress: func(socp.Progress) { cancel() }})
	require.NoError(t, err)
	require.Equal(t, socp.Stopped, r.Status)
}

func TestBadInputIsNamed(t *testing.T) {
	for want, c := range map[string]socp.Constraint{
		"constraint 0.*square": {Cone: "square"},
		"constraint 0.*NaN":    {Cone: socp.Zero, Rows: []socp.Row{{Constant: math.NaN()}}},
		"constraint 0.*3":      {Cone: socp.Zero, Rows: []socp.Row{{Index: []int{3}, Value: []float64{1}}}},
		"constraint 0.*value":  {Cone: socp.Zero, Rows: []socp.Row{{Index: []int{0}}}},
	} {
		_, err := socp.Solve(context.Background(), socp.Problem{Cost: []float64{1}, Constraints: []socp.Constraint{c}}, socp.Options{})
		require.Regexp(t, want, err)
	}
}

func TestDIMACS(t *testing.T) {
	for _, want := range testkit.Optima(t, "socp") {
		if want["kind"] != "SOCP" {
			continue
		}
		t.Run(want["name"], func(t *testing.T) {
			if strings.HasSuffix(want["name"], "60") {
				testkit.SkipUnlessLong(t)
			}
			model, err := cbf.ReadFile(testkit.Data(t, "socp", want["name"]+".cbf.gz"))
			require.NoError(t, err)
			r := solve(t, model.Problem)
			require.Equal(t, socp.Optimal, r.Status)
			require.InEpsilon(t, want.Float(t, "optimum"), model.Objective(r.Objective), 1e-4)
		})
	}
}
