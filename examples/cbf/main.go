// Command cbf solves the cone program in a CBF file, with or without integer
// variables, and prints the outcome as one JSON object.
//
//	go run ./examples/cbf [-time-limit 60s] FILE
package main

import (
	"context"

	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/examples/internal/report"
	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

func main() { report.Main("cbf", solve) }

func solve(ctx context.Context, path string) (report.Outcome, error) {
	model, err := cbf.ReadFile(path)
	if err != nil {
		return report.Outcome{}, err
	}
	if len(model.Integer) > 0 {
		r, err := mip.SolveConic(ctx, mip.ConicProblem{Problem: model.Problem, Integer: model.Integer}, mip.Options{})
		return report.Outcome{
			Status:    string(r.Status),
			Objective: report.Finite(model.Objective(r.Objective)),
			Bound:     report.Finite(model.Objective(r.Bound)),
			Nodes:     r.Nodes,
		}, err
	}
	r, err := socp.Solve(ctx, model.Problem, socp.Options{})
	outcome := report.Outcome{Status: string(r.Status), Iterations: r.Iterations}
	if r.Status == socp.Optimal || r.Status == socp.Inaccurate {
		outcome.Objective = report.Finite(model.Objective(r.Objective))
	}
	return outcome, err
}
