package mip_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

var programs = flag.Int("programs", 0, "count the verdicts on so many hostile programs")

// hostileNumbers returns a source of coefficients of one kind, and whether they are whole.
func hostileNumbers(random *rand.Rand) (number func() float64, whole bool) {
	power := func(most int) float64 { return math.Pow10(random.IntN(most + 1)) }
	digit := func() float64 { return float64((1 + random.IntN(9)) * (1 - 2*random.IntN(2))) }
	scale := 1e3 * power(5)
	switch random.IntN(6) {
	case 0: // all digits in use
		return func() float64 { return math.Round(scale * 10 * (2*random.Float64() - 1)) }, true
	case 1, 2: // nearly in proportion, and some tiny
		return func() float64 { return digit()*scale*float64(min(1, random.IntN(8))) + float64(random.IntN(5)-2) }, true
	case 3: // mixed scales
		return func() float64 { return digit() * power(8) }, true
	case 4: // money
		return func() float64 { return math.Round(scale*(2*random.Float64()-1)) / 100 }, false
	}
	return func() float64 { return digit() * power(9) / 1e4 }, false
}

// hostileProblem has large numbers, and sides at or one unit from the activity of
// a planted point. It returns that point if it is meant to be a solution.
func hostileProblem(random *rand.Rand) (p mip.Problem, planted []float64, whole bool) {
	number, whole := hostileNumbers(random)
	p.Maximize = random.IntN(4) == 0
	for points, most := 1, 8<<random.IntN(7); points < most; {
		lower, width := float64(random.IntN(2)*-random.IntN(3)), 1+random.IntN(2)*random.IntN(4)
		p.Columns = append(p.Columns, lp.Column{Cost: number() * float64(min(1, random.IntN(5))), Lower: lower, Upper: lower + float64(width), Integer: true})
		planted = append(planted, lower+float64(random.IntN(width+1)))
		points *= width + 1
	}
	kind := random.IntN(3) // pure, minimax or mixed
	for k := 0; kind == 2 && k <= random.IntN(3); k++ {
		bounds := [][2]float64{{0, 1}, {-2, 3}, {0, 4}, {0, 1e9}, {0, inf}, {-inf, inf}}[random.IntN(6)]
		p.Columns = append(p.Columns, lp.Column{Cost: number() * float64(random.IntN(2)), Lower: bounds[0], Upper: bounds[1]})
		planted = append(planted, float64(random.IntN(2)))
	}
	newRow := func() (row lp.Row, activity float64) {
		for _, j := range random.Perm(len(planted))[:2+random.IntN(len(planted)-1)] {
			row.Columns = append(row.Columns, j)
			row.Values = append(row.Values, number())
			activity += row.Values[len(row.Values)-1] * planted[j]
		}
		return row, activity
	}
	meant := true
	for range 1 + random.IntN(5) {
		row, activity := newRow()
		off := func() float64 { return []float64{0, 0, 1, 1, -1, 2, math.Abs(number())}[random.IntN(7)] }
		row.Lower = activity - off()
		row.Upper = inf
		switch side := random.IntN(10); {
		case side < 4:
			row.Lower = -inf
			row.Upper = activity + off()
		case side == 4:
			row.Upper = row.Lower + float64(random.IntN(2))*math.Abs(number())
		}
		p.Rows = append(p.Rows, row)
		meant = meant && row.Lower <= activity && activity <= row.Upper
	}
	if kind == 1 { // the objective is the largest of some functions
		for j := range p.Columns {
			p.Columns[j].Cost = 0
		}
		p.Columns = append(p.Columns, lp.Column{Cost: sense(p), Lower: -inf, Upper: inf})
		for range 1 + random.IntN(3) {
			row, activity := newRow()
			p.AddRow("", -inf, activity*float64(random.IntN(2))+number(), append(row.Columns, len(planted)), append(row.Values, -1))
		}
	}
	if !meant || kind == 1 {
		planted = nil
	}
	return p, planted, whole
}

// checkSolution checks the promise of Result.X in exact arithmetic, and returns
// the magnitude of the objective's terms.
func checkSolution(p mip.Problem, x []float64) (terms float64, err error) {
	for j, c := range p.Columns {
		terms += math.Abs(c.Cost * x[j])
		if x[j] < c.Lower || x[j] > c.Upper || c.Integer && x[j] != math.Round(x[j]) {
			return 0, fmt.Errorf("column %d is %v", j, x[j])
		}
	}
	for i, r := range p.Rows {
		activity, allowed := new(big.Rat), 1e-7
		for k, j := range r.Columns {
			term := new(big.Rat).SetFloat64(r.Values[k])
			activity.Add(activity, term.Mul(term, new(big.Rat).SetFloat64(x[j])))
			if a := r.Values[k]; !p.Columns[j].Integer || a != math.Round(a) {
				allowed += 1e-14 * math.Abs(a*x[j])
			}
		}
		for k, side := range [2]float64{r.Lower, r.Upper} {
			if side := new(big.Rat).SetFloat64(side); side != nil {
				miss, _ := side.Sub(side, activity).Float64()
				if miss*float64(1-2*k) > allowed {
					return 0, fmt.Errorf("row %d is missed by %g", i, miss)
				}
			}
		}
	}
	return terms, nil
}

// checkHostile solves a hostile problem, with its optimum as the witness, and
// reports whether that gave a verdict. Some rows are lazy in some problems.
func checkHostile(random *rand.Rand) (verdict bool, err error) {
	p, planted, whole := hostileProblem(random)
	want := solveExactly(p)
	given := p
	options := mip.Options{MaxNodes: 100_000}
	if !slices.ContainsFunc(p.Columns, func(c lp.Column) bool { return !c.Integer }) && random.IntN(4) == 0 {
		given.Rows = p.Rows[:len(p.Rows)/2]
		options.Cuts = func(mip.Point) []lp.Row { return p.Rows[len(p.Rows)/2:] }
	}
	cost := inf
	if want.status == mip.Optimal {
		exact := false
		cost, exact = want.cost.Float64()
		if !exact {
			cost = math.Nextafter(cost, inf)
		}
	}
	r, lost, err := mip.SolveWatching(given, options, want.x, cost)
	if err == nil && lost != nil {
		err = fmt.Errorf("the optimum %v is lost in %s", want.x, lost[0])
	}
	if err == nil {
		err = compare(p, r, want.status, cost, whole)
	}
	if err == nil && planted != nil && r.Status == mip.Infeasible {
		err = fmt.Errorf("%v is a solution but for the rounding of decimals", planted)
	}
	if err != nil {
		var text bytes.Buffer
		_ = mps.Write(&text, p)
		err = fmt.Errorf("%w\nwant %s at %v, got %+v, for\n%s", err, want.status, sense(p)*cost, r, &text)
	}
	return r.Status != mip.Feasible && r.Status != mip.Stopped, err
}

// compare holds a result to the exact one. With data that are not whole, a point
// within the tolerance may be cheaper than any exact solution.
func compare(p mip.Problem, r mip.Result, status mip.Status, cost float64, whole bool) error {
	terms := 0.0
	if r.X != nil {
		var err error
		terms, err = checkSolution(p, r.X)
		if err != nil {
			return err
		}
	}
	if status == mip.Unbounded {
		cost = -inf
	}
	objective, slack := sense(p)*r.Objective, max(1e-9*math.Abs(cost), 1e-13*terms, 1e-12)
	switch {
	case sense(p)*r.Bound > cost:
		return fmt.Errorf("the bound %v is false", r.Bound)
	case r.Status == mip.Feasible || r.Status == mip.Stopped:
	case r.Status != status && (whole || status != mip.Infeasible):
		return fmt.Errorf("the status %s is wrong", r.Status)
	case status == mip.Optimal && (objective > cost+slack || whole && objective < cost-slack):
		return fmt.Errorf("the objective %v is wrong", r.Objective)
	}
	return nil
}

func TestHostileNumbersAgreeWithExactEnumeration(t *testing.T) {
	cases, open := 0, 0
	testkit.Check(t, 4000, func(t *rapid.T) {
		verdict, err := checkHostile(testkit.Random(t))
		require.NoError(t, err)
		cases++
		if !verdict {
			open++
		}
	})
	require.LessOrEqual(t, open, cases/1000)
}

// These need the margin on a free column's noise, and a witness that allows for its own.
func TestRareHostileProblems(t *testing.T) {
	for _, seed := range []uint64{309436, 396806} {
		verdict, err := checkHostile(rand.New(rand.NewPCG(seed, 0)))
		require.NoError(t, err)
		require.True(t, verdict)
	}
}

// Run it with -programs 1000000.
func TestCountOfVerdicts(t *testing.T) {
	if *programs == 0 {
		t.Skip("run with -programs N")
	}
	wrong, open := 0, 0
	for seed := range uint64(*programs) {
		verdict, err := checkHostile(rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			wrong++
			t.Errorf("seed %d: %v", seed, err)
		} else if !verdict {
			open++
			t.Logf("seed %d: no verdict", seed)
		}
	}
	t.Logf("%d programs: %d wrong, %d with no verdict", *programs, wrong, open)
	require.Less(t, float64(open), 0.001*float64(*programs))
}

func TestKnapsackOneUnitAboveAnItem(t *testing.T) {
	for _, scale := range []float64{1e3, 1e6, 1e9, 1e12} {
		p := mip.Problem{}
		for _, cost := range []float64{8, 4, 7} {
			p.Columns = append(p.Columns, lp.Column{Cost: cost*scale + 1, Upper: 1, Integer: true})
		}
		p.AddRow("", 9*scale+4, inf, []int{0, 1, 2}, []float64{9*scale + 3, 8*scale + 1, 7*scale + 2})
		r, err := mip.Solve(context.Background(), p, mip.Options{})
		require.NoError(t, err)
		require.Equal(t, mip.Optimal, r.Status)
		require.Equal(t, []float64{0, 1, 1}, r.X)
	}
}

func TestReferenceFaults(t *testing.T) {
	for name, want := range map[string]float64{
		"wrong-optimal-a": 1183125, "wrong-optimal-b": -2699999994, "wrong-optimal-c": 699999998, "wrong-infeasible-a": -299992,
		"slack-objective": -50000000, "slack-objective-b": 100000001, "gives-up": 389790,
	} {
		p, err := mps.ReadFile(testkit.Data(t, "faults", "mip-"+name+".mps"))
		require.NoError(t, err)
		r, err := mip.Solve(context.Background(), p, mip.Options{})
		require.NoError(t, err)
		require.Equal(t, mip.Optimal, r.Status, name)
		require.InEpsilon(t, want, r.Objective, 1e-12, name)
	}
}

// Many hostile problems side by side have too many continuous columns for rational
// arithmetic, and a known optimum all the same.
func TestLargeHostileProblemsKeepTheirOptimum(t *testing.T) {
	testkit.Check(t, 100, func(t *rapid.T) {
		random := testkit.Random(t)
		var all mip.Problem
		var optimum []float64
		total := new(big.Rat)
		for continuous := 0; continuous < 14; {
			p, _, _ := hostileProblem(random)
			want := solveExactly(p)
			if want.status != mip.Optimal || p.Maximize || p.Columns[len(p.Columns)-1].Integer {
				continue
			}
			for _, r := range p.Rows {
				for k := range r.Columns {
					r.Columns[k] += len(all.Columns)
				}
			}
			for _, c := range p.Columns {
				if !c.Integer {
					continuous++
				}
			}
			all.Columns = append(all.Columns, p.Columns...)
			all.Rows = append(all.Rows, p.Rows...)
			optimum = append(optimum, want.x...)
			total.Add(total, want.cost)
		}
		cost, _ := total.Float64()
		cost = math.Nextafter(cost, inf)
		r, lost, err := mip.SolveWatching(all, mip.Options{MaxNodes: 300}, optimum, cost)
		require.NoError(t, err)
		require.Empty(t, lost)
		require.LessOrEqual(t, r.Bound, cost)
	})
}
