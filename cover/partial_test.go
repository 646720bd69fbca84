package cover_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/geom"
	"github.com/slscover/slscover/internal/covertest"
	"github.com/slscover/slscover/internal/testkit"
)

// A choice is what a subset of the sites costs and covers.
type choice struct {
	subset        uint32
	cost, covered float64
}

// everyChoice measures each subset of the candidates on a point of each piece. It also
// returns the weight of which a share is asked.
func everyChoice(p cover.Problem) (all []choice, total float64) {
	weights := map[uint32]float64{} // by the sites in range
	for e, ends := range p.Network.Edges {
		edge := geom.Segment{A: p.Network.Vertices[ends[0]], B: p.Network.Vertices[ends[1]]}
		whole, cuts := edge.Length(), crossings(p, edge)
		if whole == 0 {
			whole = 1
		}
		if p.Weights != nil {
			whole *= p.Weights[e]
		}
		for k := 1; k < len(cuts); k++ {
			var key uint32
			for j, site := range p.Sites {
				if site.Use != cover.Exclude && site.Center.Distance(edge.At((cuts[k-1]+cuts[k])/2)) <= site.Radius*(1+cover.Tolerance) {
					key |= 1 << j
				}
			}
			if key != 0 || !p.SkipUncoverable {
				weights[key] += whole * (cuts[k] - cuts[k-1])
				total += whole * (cuts[k] - cuts[k-1])
			}
		}
	}
	every := make([]int32, len(p.Sites))
	for j := range every {
		every[j] = int32(j)
	}
	for subset := range uint32(1) << len(p.Sites) {
		c := choice{subset: subset}
		for j, site := range p.Sites {
			c.cost += site.Cost * float64(subset>>j&1)
		}
		for key, weight := range weights {
			demand := max(p.Times, 1)
			if p.SkipUncoverable {
				demand = min(demand, testkit.Count(key, every))
			}
			if testkit.Count(key&subset, every) >= demand {
				c.covered += weight
			}
		}
		all = append(all, c)
	}
	return all, total
}

// bestChoice returns the most covered or the least cost among the choices that have the
// kept sites but one, and lack that one. It returns −1 if there is none. The limit is
// stretched by a share of the total, either way.
func bestChoice(p cover.Problem, all []choice, total float64, without int, stretch float64) float64 {
	best := -1.0
	for _, c := range all {
		allowed := without < 0 || c.subset>>without&1 == 0
		for j, site := range p.Sites {
			allowed = allowed && (site.Use != cover.Keep || j == without || c.subset>>j&1 == 1)
		}
		switch {
		case !allowed:
		case p.Budget != nil && c.cost <= *p.Budget*(1+1e-9+stretch):
			best = max(best, c.covered)
		case p.Budget == nil && c.covered >= (p.Share*(1-1e-9)-stretch)*total && (best < 0 || c.cost < best):
			best = c.cost
		}
	}
	return best
}

// requireBest checks a value against brute force, but for choices within rounding of the limit.
func requireBest(t require.TestingT, p cover.Problem, all []choice, total float64, without int, value float64) {
	strict := bestChoice(p, all, total, without, -2e-11)
	loose := bestChoice(p, all, total, without, 2e-11)
	if value < 0 || loose < 0 {
		require.True(t, value < 0 && strict < 0, "%v, not %v", value, strict)
		return
	}
	if p.Budget != nil {
		require.True(t, value >= strict-2e-9*total && value <= loose+2e-9*total, "covers %v, not %v", value, strict)
	} else {
		require.True(t, value >= loose*(1-1e-12) && (strict < 0 || value <= strict*(1+2e-9)), "costs %v, not %v", value, strict)
	}
}

// onlySlivers reports whether the weight that counts is so small a part of the network that
// the schoolbook formula has its lengths too roughly.
func onlySlivers(p cover.Problem, total float64) bool {
	p.SkipUncoverable = false
	_, whole := everyChoice(p)
	return total > 0 && total < 1e-3*whole
}

func randomWeighed(random *rand.Rand) cover.Problem {
	p := randomProblem(random, 1+random.IntN(3), random.IntN(9))
	constrain(random, &p)
	if random.IntN(2) == 0 {
		p.Weights = covertest.Costs(random, len(p.Network.Edges))
	}
	return p
}

// randomLimited returns a weighed problem with a budget or a share to cover.
func randomLimited(random *rand.Rand) cover.Problem {
	p := randomWeighed(random)
	p.Share = []float64{0, 0, 0.5, 0.999, random.Float64()}[random.IntN(5)]
	if p.Share == 0 {
		p.Budget = randomBudget(random, p)
	}
	return p
}

// randomBudget returns the cost of the kept sites and some others, or a little more.
func randomBudget(random *rand.Rand, p cover.Problem) *float64 {
	budget := 0.0
	for _, site := range p.Sites {
		if site.Use == cover.Keep || random.IntN(3) == 0 {
			budget += site.Cost
		}
	}
	return new(budget * []float64{1, 1, 1.3}[random.IntN(3)])
}

func TestBudgetsSharesAndReplacementsAgreeWithBruteForce(t *testing.T) {
	testkit.Check(t, 2000, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomLimited(random)
		all, total := everyChoice(p)
		if onlySlivers(p, total) {
			return
		}
		plan, err := cover.Solve(context.Background(), p, cover.Options{Replacements: random.IntN(3) == 0})
		require.NoError(t, err)
		require.InDelta(t, total, plan.Weight, 1e-7*total+1e-12)
		value := func(status cover.Status, cost, covered float64) float64 {
			require.Contains(t, []cover.Status{cover.Optimal, cover.Infeasible}, status)
			if status == cover.Infeasible {
				return -1
			} else if p.Budget != nil {
				return covered
			}
			return cost
		}
		requireBest(t, p, all, total, -1, value(plan.Status, plan.Cost, plan.Covered))
		if plan.Status == cover.Infeasible {
			require.InDelta(t, all[len(all)-1].covered, plan.CoveredBound, 1e-7*total)
			return
		}
		require.NoError(t, cover.Verify(p, plan))
		for _, c := range plan.Sites {
			if c.Without != nil {
				requireBest(t, p, all, total, c.Index, value(c.Without.Status, c.Without.Cost, c.Without.Covered))
			}
			require.True(t, p.Sites[c.Index].Use == cover.Keep || p.Times > 1 || c.CoversAlone > 0 || hasPoints(p), "site %d adds nothing", c.Index)
		}
		if p.Weights == nil && !p.SkipUncoverable && !hasPoints(p) {
			require.InDelta(t, plan.Length, plan.Covered+plan.UncoveredLength, 1e-9*plan.Length)
		}
	})
}

func hasPoints(p cover.Problem) bool {
	return slices.ContainsFunc(p.Network.Edges, func(e [2]int) bool { return slices.Equal(p.Network.Vertices[e[0]], p.Network.Vertices[e[1]]) })
}

func TestReplacementsOfAWholeCoverAgreeWithExclusion(t *testing.T) {
	testkit.Check(t, 400, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomProblem(random, 2, 4+random.IntN(12))
		constrain(random, &p)
		p.SkipUncoverable = false
		p.Share = float64(random.IntN(2))
		plan, err := cover.Solve(context.Background(), p, cover.Options{Replacements: true})
		require.NoError(t, err)
		for _, c := range plan.Sites {
			without := p
			without.Sites = slices.Clone(p.Sites)
			without.Share = 0
			without.Sites[c.Index].Use = cover.Exclude
			want := solve(t, without, "")
			require.Equal(t, want.Status, c.Without.Status)
			requireCost(t, c.Without.Cost, want)
		}
	})
}

func scaledBy(p cover.Problem, factor float64) cover.Problem {
	p.Sites = slices.Clone(p.Sites)
	p.Budget = nil
	p.FitRadius = false
	for j := range p.Sites {
		p.Sites[j].Radius *= factor
	}
	return p
}

func TestTheFittedRadiusIsTheLeastThatTheBudgetCovers(t *testing.T) {
	fitted := 0
	testkit.Check(t, 300, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomWeighed(random)
		p.SkipUncoverable = false
		p.FitRadius = true
		p.Budget = randomBudget(random, p)
		plan, err := cover.Solve(context.Background(), p, cover.Options{})
		if err != nil || plan.Status == cover.Infeasible {
			optimum, _ := bruteForce(scaledBy(p, 1e3))
			require.Greater(t, optimum, *p.Budget)
			return
		}
		require.Equal(t, cover.Optimal, plan.Status)
		require.NoError(t, cover.Verify(p, plan))
		if plan.RadiusFactor > 1e-6 {
			fitted++
			above, _ := bruteForce(scaledBy(p, plan.RadiusFactor*(1+1e-7)))
			below, _ := bruteForce(scaledBy(p, plan.RadiusFactor*(1-1e-7)))
			require.True(t, above <= *p.Budget*(1+1e-9) && below > *p.Budget, "%v and %v for a budget of %v", above, below, *p.Budget)
		}
	})
	require.Positive(t, fitted)
}

func TestEachPointOfACurveIsWhatSolveGives(t *testing.T) {
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		p, sweep := randomWeighed(random), cover.Sweep{Points: 1 + random.IntN(5)}
		if random.IntN(2) == 0 {
			sweep = cover.Sweep{RadiusFactors: []float64{1.5, 0.5, 1}}
		}
		points, err := cover.Curve(context.Background(), p, sweep, cover.Options{})
		require.NoError(t, err)
		require.NotEmpty(t, points)
		for _, point := range points {
			want := solve(t, point.Problem, "")
			require.Equal(t, want.Status, point.Plan.Status)
			if want.Status == cover.Infeasible {
				continue
			}
			require.NoError(t, cover.Verify(point.Problem, point.Plan))
			require.InDelta(t, want.Covered, point.Plan.Covered, 2e-9*want.Covered)
			if point.Problem.Budget == nil {
				requireCost(t, want.Cost, point.Plan)
			}
		}
	})
}

func TestACurveOfRadiiKeepsItsBudgetOrShare(t *testing.T) {
	var budgets, shares int // of the points that have a plan
	testkit.Check(t, 200, func(t *rapid.T) {
		random := testkit.Random(t)
		p := randomLimited(random)
		factors := []float64{0.5, 0.9, 1, 1.5}
		points, err := cover.Curve(t.Context(), p, cover.Sweep{RadiusFactors: factors}, cover.Options{})
		require.NoError(t, err)
		require.Len(t, points, len(factors))

		for k, point := range points {
			require.Equal(t, factors[k], point.RadiusFactor)
			scaled := scaledBy(p, factors[k])
			scaled.Budget = p.Budget
			all, total := everyChoice(scaled)
			if onlySlivers(scaled, total) {
				continue
			}
			if point.Plan.Status == cover.Infeasible {
				requireBest(t, scaled, all, total, -1, -1)
				continue
			}
			if point.Plan.Status != cover.Optimal {
				// If a budget buys only a sliver of the size of rounding, the bound may count
				// it where the plan does not.
				require.NotNil(t, p.Budget)
				require.Equal(t, cover.Feasible, point.Plan.Status)
				require.Less(t, point.Plan.CoveredBound, 1e-12*total)
			}
			require.NoError(t, cover.Verify(scaled, point.Plan))
			if p.Budget != nil {
				requireBest(t, scaled, all, total, -1, point.Plan.Covered)
				budgets++
			} else {
				requireBest(t, scaled, all, total, -1, point.Plan.Cost)
				shares++
			}
		}
	})
	require.Positive(t, budgets)
	require.Positive(t, shares)
}

// street is 10 long, with a site of radius 1 and cost 1 at each odd place.
func street() cover.Problem {
	p := cover.Problem{Network: cover.Network{Vertices: []geom.Point{{0, 0}, {4, 0}, {10, 0}}, Edges: [][2]int{{0, 1}, {1, 2}}}}
	for x := 1.0; x < 10; x += 2 {
		p.Sites = append(p.Sites, cover.Site{ID: fmt.Sprint("at ", x), Center: geom.Point{x, 0}, Radius: 1, Cost: 1})
	}
	return p
}

func TestVerifyRefusesAPlanBeyondItsLimit(t *testing.T) {
	p := street()
	p.Budget = new(2.0)
	plan := solve(t, p, "")
	for want, change := range map[string]func(*cover.Problem, *cover.Plan){
		"more than the budget of 1.5": func(p *cover.Problem, _ *cover.Plan) { p.Budget = new(1.5) },
		"less than the 41% asked":     func(p *cover.Problem, plan *cover.Plan) { p.Budget, p.Share, plan.Bound = nil, 0.41, 2 },
		"states that it covers 5":     func(_ *cover.Problem, plan *cover.Plan) { plan.Covered = 5 },
		"bound 3 is below":            func(_ *cover.Problem, plan *cover.Plan) { plan.CoveredBound = 3 },
		"called optimal":              func(_ *cover.Problem, plan *cover.Plan) { plan.CoveredBound = 5 },
		"factor on the radii is 0":    func(p *cover.Problem, _ *cover.Plan) { p.FitRadius = true },
	} {
		p, plan := p, plan
		change(&p, &plan)
		require.ErrorContains(t, cover.Verify(p, plan), want)
	}
}

func TestBadLimitsNameTheFigureThatWouldWork(t *testing.T) {
	for want, change := range map[string]func(*cover.Problem){
		"budget is -1, not a finite number of at least 0": func(p *cover.Problem) { p.Budget = new(-1.0) },
		"edge 1: weight is -2, not from 0":                func(p *cover.Problem) { p.Weights = []float64{1, -2} },
		"120%, not from 0 to 100%":                        func(p *cover.Problem) { p.Share = 1.2 },
		"budget of 0.5: it must be at least 1": func(p *cover.Problem) {
			p.Budget = new(0.5)
			p.Sites[0].Use = cover.Keep
		},
		"plan needs: it must be at least 2": func(p *cover.Problem) {
			p.Budget = new(1.0)
			p.FitRadius = true
			p.Times = 2
		},
		"needs fixed sites": func(p *cover.Problem) { p.Share, p.Anywhere = 0.5, true },
		"give one of them": func(p *cover.Problem) {
			p.Budget = new(1.0)
			p.Share = 0.5
		},
		"does not go with skipping": func(p *cover.Problem) {
			p.Budget = new(1.0)
			p.FitRadius = true
			p.SkipUncoverable = true
		},
	} {
		p := street()
		change(&p)
		_, err := cover.Solve(t.Context(), p, cover.Options{})
		require.ErrorContains(t, err, want)
	}
}

func TestReferenceBudgets(t *testing.T) {
	for _, c := range []struct {
		name                string
		budget, share, want float64
	}{
		{"area-500-1", 0.08, 0, 4.818373694}, {"area-500-1", 0.15, 0, 6.873269489}, {"area-500-2", 0.18, 0, 7.030219564},
		{"area-500-1", 0, 0.9, 0.123661493}, {"area-500-1", 0, 0.99, 0.169111280},
	} {
		in, err := files.LoadInstance(testkit.Data(t, "generated", c.name+".json"), files.Options{})
		require.NoError(t, err)
		in.Problem.Share = c.share
		if c.budget > 0 {
			in.Problem.Budget = &c.budget
		}
		plan := solve(t, in.Problem, "")
		if c.budget > 0 {
			require.InEpsilon(t, c.want, plan.Covered, 1e-8)
		} else {
			require.InEpsilon(t, c.want, plan.Cost, 1e-8)
		}
	}
}

// The cheapest whole cover here is never proved, and its tree takes minutes over a node.
func TestAnAmpleBudgetEndsWithNoDeadlineOnADenseCase(t *testing.T) {
	blocks := testkit.Data(t, "population", "brooklyn.csv")
	in, err := files.Load(blocks, blocks, files.Options{Radius: "800m"})
	require.NoError(t, err)
	in.Problem.Budget = new(110.0)
	plan := solve(t, in.Problem, "")
	require.Equal(t, cover.Optimal, plan.Status)
	require.Equal(t, plan.Weight, plan.Covered)
}

func ExampleProblem_budget() {
	problem := street()
	problem.Budget = new(2.0)
	problem.Weights = []float64{3, 1} // the first edge is three times as busy
	plan, _ := cover.Solve(context.Background(), problem, cover.Options{Replacements: true})
	fmt.Println(cover.Describe(problem, plan))
	fmt.Printf("%.3g, or %.3g without the site %s\n", plan.Covered, plan.Sites[0].Without.Covered, plan.Sites[0].ID)
	// Output:
	// Optimal: 2 of 5 sites, cost 2, covering 66.66% of the weight. No plan that costs at most 2 covers more.
	// 12, or 8 without the site at 1
}

func ExampleProblem_share() {
	problem := street()
	problem.Share = 0.75
	plan, _ := cover.Solve(context.Background(), problem, cover.Options{})
	fmt.Println(cover.Describe(problem, plan))
	// Output: Optimal: 4 of 5 sites, cost 4. No plan that covers 75% of the network is cheaper.
}

func ExampleProblem_fitRadius() {
	problem := street()
	problem.Budget = new(2.0)
	problem.FitRadius = true
	plan, _ := cover.Solve(context.Background(), problem, cover.Options{})
	fmt.Printf("%s %.6g\n", plan.Status, plan.RadiusFactor)
	// Output: optimal 3
}

func ExampleCurve() {
	points, _ := cover.Curve(context.Background(), street(), cover.Sweep{Budgets: []float64{1, 3, 5}}, cover.Options{})
	for _, point := range points {
		fmt.Printf("%g covers %.3g\n", *point.Problem.Budget, point.Plan.Covered)
	}
	// Output:
	// 1 covers 2
	// 3 covers 6
	// 5 covers 10
}
