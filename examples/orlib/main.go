// Command orlib solves the set cover problem in an OR-Library or Steiner triple
// file, and prints the outcome as one JSON object.
//
//	go run ./examples/orlib [-time-limit 60s] FILE
package main

import (
	"context"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/bnb/orlib"
	"github.com/slscover/slscover/examples/internal/report"
)

func main() { report.Main("orlib", solve) }

func solve(ctx context.Context, path string) (report.Outcome, error) {
	problem, err := orlib.ReadFile(path)
	if err != nil {
		return report.Outcome{}, err
	}
	r, err := bnb.Solve(ctx, problem, bnb.Options{})
	outcome := report.Outcome{Status: string(r.Status), Bound: report.Finite(r.Bound), Nodes: r.Nodes}
	if r.Status == bnb.Optimal || r.Status == bnb.Feasible {
		outcome.Objective = &r.Cost
	}
	return outcome, err
}
