package main

import (
	"cmp"
	"context"
	"io"
	"time"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/cp2"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/gen"
)

// boxSide is the paper's side of the square in which each site may move.
const boxSide = 0.05

// movable makes Tables 4 and 5.
func (s *study) movable(ctx context.Context, out io.Writer) error {
	each := table{title: "Table 4. Fixed sites (SCP) and movable ones (CP2), and strong fixing (SF) on the cone relaxation",
		header: []string{"vertices", "pieces", "n", "SCP cost", "CP2 cost", "SCP sites", "CP2 sites", "CP2 s", "SF at 0", "SF at 1", "SF s", "reduced s"}}
	_, err := s.tabulate(out, s.BoxSizes, each, table{title: "Table 5. Shifted geometric means of Table 4"},
		func(sites int, seed uint64) ([]float64, error) { return compare(ctx, sites, seed) })
	return err
}

func compare(ctx context.Context, sites int, seed uint64) ([]float64, error) {
	problem, err := gen.Random(gen.Options{Sites: sites, Seed: seed, Box: boxSide})
	if err != nil {
		return nil, err
	}
	var plans []cover.Plan
	for _, problem.Movable = range []bool{false, true} {
		plan, err := cover.Solve(ctx, problem, cover.Options{})
		if err != nil {
			return nil, err
		}
		plans = append(plans, plan)
	}
	fixed, moved := plans[0], plans[1]
	start := time.Now()
	model, err := cp2.New(ctx, problem)
	if err != nil {
		return nil, err
	}
	z := make([]int, sites)
	for j := range z {
		z[j] = j
	}
	r, err := fixing.Solve(ctx, fixing.Problem{Relaxation: model.Relaxation(), UpperBound: moved.Cost}, fixing.Options{Variables: z})
	if err != nil {
		return nil, err
	}
	values := r.Values[:sites]
	fixingTime := time.Since(start).Seconds()

	start = time.Now()
	placements, err := cover.BuildModel(ctx, problem, cover.ModelOptions{Reduced: true})
	if err != nil {
		return nil, err
	}
	cost, _, err := searchWithout(ctx, placements, values)
	return []float64{float64(len(problem.Network.Vertices)), float64(len(model.Pieces)), float64(sites), fixed.Cost, moved.Cost,
		float64(len(fixed.Sites)), float64(len(moved.Sites)), moved.Elapsed.Seconds(),
		float64(count(values, fixing.Zero)), float64(count(values, fixing.One)), fixingTime, time.Since(start).Seconds()}, cmp.Or(err, sameOptimum(moved.Cost, cost))
}
