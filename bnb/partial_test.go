package bnb

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/bnb/internal/bound"
	"github.com/slscover/slscover/bnb/internal/instance"
	"github.com/slscover/slscover/bnb/internal/job"
	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/internal/coverlp"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
	"github.com/slscover/slscover/lp"
)

func (p *Partial) itemOf(i int) int {
	if p.Items == nil {
		return i
	}
	return p.Items[i]
}

// measure returns the cost and the weight of some columns, and whether they meet what they must.
func (p *Partial) measure(chosen func(j int32) bool) (cost, weight float64, ok bool) {
	count := func(set []int32) (sum int) {
		for _, j := range set {
			if chosen(j) {
				sum++
			}
		}
		return sum
	}
	for j := range p.Matrix.Columns {
		cost += p.Cost(j) * float64(count([]int32{int32(j)}))
	}
	short := make([]bool, len(p.Weights))
	for i, row := range p.Matrix.Rows {
		short[p.itemOf(i)] = short[p.itemOf(i)] || count(row) < p.Demand(i)
	}
	ok = !slices.ContainsFunc(p.Groups, func(group []int32) bool { return count(group) > 1 })
	for item, w := range p.Weights {
		if math.IsInf(w, 1) {
			ok = ok && !short[item]
		} else if !short[item] {
			weight += w
		}
	}
	return cost, weight, ok
}

// allows reports whether a cost and a weight are within the limit, stretched so many times.
func (p *Partial) allows(cost, weight, stretch float64) bool {
	if p.Budget != nil {
		return cost <= *p.Budget*(1+stretch*limitTolerance)
	}
	return weight >= p.Need*(1-stretch*limitTolerance)
}

// objective is what is minimised.
func (p *Partial) objective(cost, weight float64) float64 {
	if p.Budget != nil {
		return -weight
	}
	return cost
}

// partialOf gives a problem weights, and a limit that some columns just meet, or just miss.
func partialOf(random *rand.Rand, plain Problem, weigh func(*rand.Rand, int) []float64) Partial {
	p, rows := Partial{Problem: plain}, len(plain.Matrix.Rows)
	p.Weights = weigh(random, rows)
	if random.IntN(4) == 0 {
		p.Items = make([]int, rows)
		for i := range p.Items {
			p.Items[i] = random.IntN(rows)
		}
	}
	for range random.IntN(3) * random.IntN(2) * min(rows, 1) {
		p.Weights[random.IntN(rows)] = math.Inf(1)
	}
	some := testkit.Subset(random, p.Matrix.Columns, random.Float64()*random.Float64())
	cost, weight, _ := p.measure(func(j int32) bool { return slices.Contains(some, j) })
	factor := []float64{1, 1, 1 - 1e-8, 1 + 1e-8, 0.5 + random.Float64()}[random.IntN(5)]
	if random.IntN(2) == 0 {
		p.Budget = new(cost * factor)
	} else {
		p.Need = weight * factor
	}
	return p
}

func (p *Partial) optimumByBruteForce() float64 {
	best := math.Inf(1)
	for subset := range 1 << p.Matrix.Columns {
		if cost, weight, ok := p.measure(func(j int32) bool { return subset>>j&1 == 1 }); ok && p.allows(cost, weight, 0.5) {
			best = min(best, p.objective(cost, weight))
		}
	}
	return best
}

// requireSoundPartial checks a result of any status against the optimum.
func requireSoundPartial(t require.TestingT, p Partial, r PartialResult, optimum, tolerance float64) {
	if r.Status != Optimal && r.Status != Feasible {
		require.True(t, r.Status == Stopped || math.IsInf(optimum, 1))
		return
	}
	cost, weight, ok := p.measure(func(j int32) bool { return slices.Contains(r.Columns, int(j)) })
	require.True(t, ok && p.allows(cost, weight, 6), "cost %g, weight %g", cost, weight)
	require.InDelta(t, weight, r.Weight, 1e-12*weight)
	require.LessOrEqual(t, p.objective(r.Bound, r.WeightBound), optimum+max(1e-11, tolerance-optimalGap)*math.Abs(optimum))
	if r.Status == Optimal {
		require.LessOrEqual(t, p.objective(cost, weight), optimum+tolerance*math.Abs(optimum))
	}
	for _, spared := range r.Columns {
		without := func(j int32) bool { return int(j) != spared && slices.Contains(r.Columns, int(j)) }
		counting := p // weights that rounding cannot hide
		counting.Weights = slices.Clone(p.Weights)
		for item, w := range p.Weights {
			if w > 0 && !math.IsInf(w, 1) {
				counting.Weights[item] = 1
			}
		}
		_, less, ok := counting.measure(without)
		_, all, _ := counting.measure(func(j int32) bool { return slices.Contains(r.Columns, int(j)) })
		require.True(t, !ok || less < all, "column %d adds nothing", spared)
	}
}

func treeAlone(*instance.Instance) []job.Method { return []job.Method{bound.Branching()} }

func TestPartialAgreesWithBruteForce(t *testing.T) {
	testkit.Check(t, 3000, func(t *rapid.T) {
		random := testkit.Random(t)
		plain, weigh := covertest.Random(random, random.IntN(11)), covertest.Costs
		if random.IntN(4) == 0 {
			plain.Costs = covertest.HostileCosts(random, plain.Matrix.Columns)
			weigh = covertest.HostileCosts
		}
		p := partialOf(random, plain, weigh)
		solveLP := (*coverlp.LP).Solve
		by := methods
		switch random.IntN(4) {
		case 0:
			solveLP = faulty(1 + random.Uint64N(4))
		case 1:
			by = treeAlone
		}
		r, err := solvePartial(context.Background(), p, Options{Threads: 1 + random.IntN(2), MaxNodes: 20_000}, solveLP, by)
		require.NoError(t, err)
		require.Contains(t, []Status{Optimal, Infeasible}, r.Status)
		requireSoundPartial(t, p, r, p.optimumByBruteForce(), optimalGap)
	})
}

// optimumByMIP solves the textbook model with the general search.
func (p *Partial) optimumByMIP(t require.TestingT) float64 {
	program, n := covertest.Program(p.Problem), p.Matrix.Columns
	all, entries := make([]int, n+len(p.Weights)), make([]float64, n+len(p.Weights))
	for _, w := range p.Weights {
		met := lp.Column{Upper: 1, Integer: true}
		switch {
		case math.IsInf(w, 1):
			met.Lower = 1
		case p.Budget != nil:
			met.Cost = -w
		default:
			entries[len(program.Columns)] = -w
		}
		program.Columns = append(program.Columns, met)
	}
	for i := range p.Matrix.Rows {
		row := &program.Rows[i]
		row.Lower = 0
		row.Columns = append(row.Columns, n+p.itemOf(i))
		row.Values = append(row.Values, -float64(p.Demand(i)))
	}
	limit := -p.Need
	for j := range all {
		all[j] = j
		if p.Budget != nil && j < n {
			entries[j] = p.Cost(j)
			program.Columns[j].Cost = 0
			limit = *p.Budget
		}
	}
	program.AddRow("", math.Inf(-1), limit, all, entries)
	r, err := mip.Solve(context.Background(), program, mip.Options{})
	require.NoError(t, err)
	require.Contains(t, []mip.Status{mip.Optimal, mip.Infeasible}, r.Status)
	if r.Status == mip.Infeasible {
		return math.Inf(1)
	}
	return r.Objective
}

func TestPartialAgreesWithTheGeneralSearchWhereATreeIsNeeded(t *testing.T) {
	whole := func(random *rand.Rand, n int) []float64 {
		values, most := make([]float64, n), []int{1, 5, 1000}[random.IntN(3)]
		for k := range values {
			values[k] = float64(1 + random.IntN(most))
		}
		return values
	}
	nodes := 0
	testkit.Check(t, 40, func(t *rapid.T) {
		random := testkit.Random(t)
		plain, _ := disks(random, 50+random.IntN(30), 0.2)
		plain.Costs = whole(random, len(plain.Costs))
		if random.IntN(4) > 0 {
			plain.Demands = nil
		}
		p := partialOf(random, plain, whole)
		p.Need = math.Floor(p.Need)
		if p.Budget != nil {
			*p.Budget = math.Floor(*p.Budget / 2)
		}
		optimum := p.optimumByMIP(t)
		for _, by := range []func(*instance.Instance) []job.Method{methods, treeAlone} {
			r, err := solvePartial(context.Background(), p, Options{Threads: 1 + random.IntN(3)}, (*coverlp.LP).Solve, by)
			require.NoError(t, err)
			require.Contains(t, []Status{Optimal, Infeasible}, r.Status)
			requireSoundPartial(t, p, r, optimum, 1e-6)
			nodes += r.Nodes
		}
		r, err := SolvePartial(context.Background(), p, Options{Gap: 0.05, MaxNodes: 3})
		require.NoError(t, err)
		requireSoundPartial(t, p, r, optimum, 1e-6)
	})
	require.Positive(t, nodes)
}

func TestATargetSettlesWhichSideTheOptimumIsOn(t *testing.T) {
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := covertest.Random(random, random.IntN(15))
		optimum, _ := covertest.Optima(p)
		target := optimum * []float64{1 + 1e-12, 1 - 1e-8, 0.7, 1.5}[random.IntN(4)]
		r, err := Solve(context.Background(), p, Options{Target: &target})
		require.NoError(t, err)
		requireSound(t, p, r, optimum)
		if optimum > target {
			require.Greater(t, r.Bound, target)
		} else if r.Status != Infeasible {
			require.LessOrEqual(t, r.Cost, target*(1+optimalGap))
		}
	})
}

func TestBadPartialsAreNamed(t *testing.T) {
	for want, change := range map[string]func(*Partial){
		"1 weights for 2 rows":       func(p *Partial) { p.Weights = p.Weights[:1] },
		"item 1: weight is NaN":      func(p *Partial) { p.Weights[1] = math.NaN() },
		"row 1: item 2 is not among": func(p *Partial) { p.Items = []int{0, 2} },
		"the budget is -1":           func(p *Partial) { p.Budget = new(-1.0) },
		"the need is +Inf":           func(p *Partial) { p.Need = math.Inf(1) },
		"a budget or a need, but not": func(p *Partial) {
			p.Budget = new(1.0)
			p.Need = 1
		},
	} {
		p := Partial{Weights: []float64{1, 2}}
		p.Matrix.Columns, p.Matrix.Rows = 1, [][]int32{{0}, {0}}
		change(&p)
		_, err := SolvePartial(context.Background(), p, Options{})
		require.ErrorContains(t, err, want)
	}
}

// arcs returns rows of so many neighbours on a circle of columns of cost 1, each with the
// same demand and a weight of its own.
func arcs(columns, length, demand int) Partial {
	var p Partial
	p.Matrix.Columns = columns
	for first := range columns {
		var row []int32
		for k := range length {
			row = append(row, int32((first+k)%columns))
		}
		slices.Sort(row)
		p.Matrix.Rows = append(p.Matrix.Rows, row)
		p.Demands = append(p.Demands, demand)
		p.Weights = append(p.Weights, 1+math.Sqrt(float64(first)))
	}
	return p
}

func TestABudgetThatMeetsNoItemIsProvedAtOnce(t *testing.T) {
	single := arcs(60, 12, 3)
	single.Budget = new(2.0)
	// Each item is two rows with no column in common. The budget meets either, but not both.
	paired := arcs(24, 6, 1)
	paired.Budget = new(1.0)
	paired.Weights = paired.Weights[:12]
	for i := range paired.Matrix.Rows {
		paired.Items = append(paired.Items, i%12)
	}
	for mostNodes, p := range map[int]Partial{1: single, 60: paired} {
		r, err := SolvePartial(t.Context(), p, Options{Threads: 1, MaxNodes: mostNodes + 1})
		require.NoError(t, err)
		require.Equal(t, Optimal, r.Status)
		require.Empty(t, r.Columns)
		require.LessOrEqual(t, r.Nodes, mostNodes)
	}
}

func TestANeedThatIsTinyBesideTheWeightIsMet(t *testing.T) {
	for _, need := range []float64{1e-9, 1e-14, 1e-300} {
		p := arcs(20, 3, 2)
		p.Need = need
		r, err := SolvePartial(t.Context(), p, Options{})
		require.NoError(t, err)
		require.Equal(t, Optimal, r.Status)
		require.InDelta(t, 2, r.Cost, 0)
		require.Greater(t, r.Weight, 2.0)
	}
}

// One item falls short of the need by less than the rounding of all the weight.
func TestASmallNeedIsNotMetByRounding(t *testing.T) {
	p := arcs(200, 1, 1)
	p.Weights = slices.Repeat([]float64{1}, 200)
	p.Need = 1 + 1e-10
	r, err := SolvePartial(t.Context(), p, Options{MaxNodes: 1000})
	require.NoError(t, err)
	require.Len(t, r.Columns, 2)
	require.LessOrEqual(t, r.Bound, 2.0)
}
