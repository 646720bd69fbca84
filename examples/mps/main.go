// Command mps solves the linear or mixed-integer program in an MPS file, and
// prints the outcome as one JSON object.
//
//	go run ./examples/mps [-time-limit 60s] FILE
package main

import (
	"context"
	"slices"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/examples/internal/report"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
)

func main() { report.Main("mps", solve) }

func solve(ctx context.Context, path string) (report.Outcome, error) {
	problem, err := mps.ReadFile(path)
	if err != nil {
		return report.Outcome{}, err
	}
	if slices.ContainsFunc(problem.Columns, func(c lp.Column) bool { return c.Integer }) {
		r, err := mip.Solve(ctx, problem, mip.Options{})
		return report.Outcome{
			Status: string(r.Status), Objective: report.Finite(r.Objective), Bound: report.Finite(r.Bound), Nodes: r.Nodes,
		}, err
	}
	r, err := lp.Solve(ctx, problem, lp.Options{})
	outcome := report.Outcome{Status: string(r.Status), Iterations: r.Iterations}
	if r.Status == lp.Optimal {
		outcome.Objective = &r.Objective
	}
	return outcome, err
}
