package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/gen"
)

// bestKNodes limits each Best-k search. One that it cuts short gives its bound.
const bestKNodes = 20

var orders = [...]fixing.Order{fixing.Jaccard, fixing.BestZ}

// A trial is one instance of Table 3.
type trial struct {
	cover.Model
	fixing.Problem
	corner      []int   // the sites, from the upper left corner on
	optimum     float64 // and the upper bound
	seconds     float64 // of the search without fixing
	byRC, total int     // the sites fixed at 0 by reduced costs, and with every subproblem
}

// limiting makes Table 3, and the figures on a budget of k subproblems.
func (s *study) limiting(ctx context.Context, out io.Writer) error {
	if s.Limit == 0 || len(s.Seeds) == 0 {
		return nil
	}

	sizes := table{title: "Table 3. Instances for a budget of subproblems, and the sites that can be fixed at 0",
		header: []string{"seed", "vertices", "edges", "reduced m", "n", "search s", "by RC", "by SF"}}
	shares := []curve{{name: "Jaccard"}, {name: "Best-z"}, {name: "Best-k"}}
	factors := []curve{{name: "Jaccard"}, {name: "Best-z"}}
	var totals []curve

	for _, seed := range s.Seeds {
		problem, err := gen.Random(gen.Options{Sites: s.Limit, Seed: seed})
		if err != nil {
			return err
		}
		t, yields, err := newTrial(ctx, problem)
		if err != nil {
			return err
		}
		sizes.rows = append(sizes.rows, []float64{float64(seed), float64(len(problem.Network.Vertices)), float64(len(problem.Network.Edges)),
			float64(len(t.Matrix.Rows)), float64(s.Limit), t.seconds, float64(t.byRC), float64(t.total)})

		total := curve{name: fmt.Sprint("seed ", seed)}
		weight := 1 / float64(len(s.Seeds))
		for step := range steps {
			k := max(1, (step+1)*s.Limit/steps)
			for o, order := range orders {
				fixed, fixingTime, searchTime, err := t.budgeted(ctx, order, k)
				if err != nil {
					return err
				}
				shares[o].values[step] += weight * t.share(float64(fixed))
				factors[o].values[step] += weight * searchTime / t.seconds
				total.values[step] = (fixingTime + searchTime) / t.seconds
			}
			most, err := bestK(ctx, yields, k)
			if err != nil {
				return err
			}
			shares[len(orders)].values[step] += weight * t.share(float64(t.byRC)+most)
		}
		totals = append(totals, total)
	}

	const budget = "subproblems / n"
	return errors.Join(sizes.write(out), curveTable("Percent fixed of what strong fixing adds, by budget k / n", shares).write(out),
		s.draw("fixed.svg", "Sites fixed within a budget", budget, "% of what strong fixing adds", shares),
		s.draw("search.svg", "Search time after fixing", budget, "time-reduction factor", factors),
		s.draw("total.svg", "Total time with Best-z", budget, "(fixing + search) / direct search", totals))
}

func curveTable(title string, curves []curve) table {
	t := table{title: title, header: []string{"k / n"}}
	for step := range steps {
		t.rows = append(t.rows, []float64{float64(step+1) / steps})
	}
	for _, c := range curves {
		t.header = append(t.header, c.name)
		for step, value := range c.values {
			t.rows[step] = append(t.rows[step], value)
		}
	}
	return t
}

// newTrial solves an instance, and returns what each of its subproblems fixes.
func newTrial(ctx context.Context, problem cover.Problem) (t *trial, yields [][]int, err error) {
	t = &trial{}
	t.Model, err = cover.BuildModel(ctx, problem, cover.ModelOptions{Reduced: true})
	if err != nil {
		return nil, nil, err
	}
	t.optimum, t.seconds, err = searchWithout(ctx, t.Model, make([]fixing.Value, len(problem.Sites)))
	if err != nil {
		return nil, nil, err
	}
	t.UpperBound = t.optimum
	t.Relaxation, err = fixing.FromCovering(t.Model.Problem)
	if err != nil {
		return nil, nil, err
	}
	byRC, err := fixing.ReducedCost(ctx, t.Problem)
	if err != nil {
		return nil, nil, err
	}
	yields, err = fixing.Yields(ctx, t.Problem, 0)
	if err != nil {
		return nil, nil, err
	}
	t.byRC = count(byRC.Values, fixing.Zero)
	t.total = t.byRC + len(slices.Compact(slices.Sorted(slices.Values(slices.Concat(yields...)))))
	for j := range problem.Sites {
		t.corner = append(t.corner, j)
	}
	fromCorner := func(j int) float64 { return problem.Sites[j].Center.Distance([]float64{0, 1}) }
	slices.SortFunc(t.corner, func(a, b int) int { return cmp.Compare(fromCorner(a), fromCorner(b)) })
	return t, yields, nil
}

// share returns a number of fixed sites as a percentage of the way from byRC to total.
func (t *trial) share(fixed float64) float64 {
	if t.total == t.byRC {
		return 100
	}
	return 100 * (fixed - float64(t.byRC)) / float64(t.total-t.byRC)
}

// budgeted solves k subproblems as the paper does, in turn and each to its
// optimum, and then searches what is left.
func (t *trial) budgeted(ctx context.Context, order fixing.Order, k int) (fixed int, fixingTime, searchTime float64, err error) {
	start := time.Now()
	r, err := fixing.Solve(ctx, t.Problem, fixing.Options{Variables: t.corner, Only: fixing.Zero, Budget: k, Order: order, Independent: true, ToOptimum: true, Threads: 1})
	if err != nil {
		return 0, 0, 0, err
	}
	fixingTime = time.Since(start).Seconds()
	cost, searchTime, err := searchWithout(ctx, t.Model, r.Values)
	return count(r.Values, fixing.Zero), fixingTime, searchTime, cmp.Or(err, sameOptimum(t.optimum, cost))
}

func bestK(ctx context.Context, yields [][]int, k int) (float64, error) {
	program, err := fixing.BestK(yields, k)
	if err != nil {
		return 0, err
	}
	r, err := mip.Solve(ctx, program, mip.Options{MaxNodes: bestKNodes})
	return r.Bound, err
}

func count(values []fixing.Value, value fixing.Value) (n int) {
	for _, v := range values {
		if v == value {
			n++
		}
	}
	return n
}

// searchWithout solves a model with the given values of its sites.
func searchWithout(ctx context.Context, model cover.Model, values []fixing.Value) (cost, seconds float64, err error) {
	start := time.Now()
	p := model.Problem
	p.Matrix.Rows = nil
	p.Demands = slices.Clone(p.Demands)
	for _, row := range model.Matrix.Rows {
		p.Matrix.Rows = append(p.Matrix.Rows, slices.DeleteFunc(slices.Clone(row), func(j int32) bool { return values[model.Columns[j].Site] == fixing.Zero }))
	}
	own := make([][]int32, len(values))
	for j, column := range model.Columns {
		own[column.Site] = append(own[column.Site], int32(j))
	}
	for site, row := range own {
		if values[site] == fixing.One {
			p.Matrix.Rows = append(p.Matrix.Rows, row)
			p.Demands = append(p.Demands, 1)
		}
	}
	r, err := bnb.Solve(ctx, p, bnb.Options{})
	return r.Cost, time.Since(start).Seconds(), err
}
