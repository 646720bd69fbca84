package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/gen"
)

// reduction makes Tables 1 and 2, and the figure of time-reduction factors.
func (s *study) reduction(ctx context.Context, out io.Writer) error {
	const direct = 2 // the column of the time without fixing
	each := table{title: "Table 1. Rows (m), columns (n) and seconds (s) of a direct solve, and after row dominance (dom),\n" +
		"the upper bound (UB), reduced-cost fixing (RC) and strong fixing (SF)",
		header: []string{"m", "n", "direct s", "dom m", "dom s", "UB s", "RC m", "RC n", "RC s", "SF m", "SF n", "SF s", "reduced s"}}
	bySize, err := s.tabulate(out, s.Sizes, each, table{title: "Table 2. Shifted geometric means of Table 1"},
		func(sites int, seed uint64) ([]float64, error) { return reduce(ctx, sites, seed) })
	if err != nil || len(bySize) == 0 {
		return err
	}
	var curves []curve
	for _, sites := range s.Sizes {
		c := curve{name: fmt.Sprint("n = ", sites)}
		for _, row := range bySize[sites] {
			for k := range c.values {
				if row[len(row)-1]/row[direct] <= float64(k+1)/steps {
					c.values[k]++
				}
			}
		}
		curves = append(curves, c)
	}
	return s.draw("factors.svg", "Instances by time-reduction factor", "reduced time / direct time, at most", "instances", curves)
}

func reduce(ctx context.Context, sites int, seed uint64) ([]float64, error) {
	problem, err := gen.Random(gen.Options{Sites: sites, Seed: seed})
	if err != nil {
		return nil, err
	}
	direct, err := cover.Solve(ctx, problem, cover.Options{})
	if err != nil {
		return nil, err
	}
	staged, err := cover.Solve(ctx, problem, cover.Options{Method: cover.Pipeline})
	if err != nil {
		return nil, err
	}
	pieces, dominance, bound := staged.Stages[0], staged.Stages[1], staged.Stages[2]
	row := []float64{float64(pieces.Rows), float64(sites), direct.Elapsed.Seconds(), float64(dominance.Rows), dominance.Elapsed.Seconds(), bound.Elapsed.Seconds()}
	for _, stage := range staged.Stages[3:5] {
		row = append(row, float64(stage.Rows), float64(stage.Columns), stage.Elapsed.Seconds())
	}
	return append(row, staged.Stages[5].Elapsed.Seconds()), sameOptimum(direct.Cost, staged.Cost)
}

func sameOptimum(direct, reduced float64) error {
	if math.Abs(direct-reduced) > 2e-9*direct {
		return fmt.Errorf("the optimum is %v, but %v after fixing", direct, reduced)
	}
	return nil
}
