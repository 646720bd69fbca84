package main

import (
	"context"
	"encoding/json"
	"io"
	"math"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/bnb/mip"
	"github.com/slscover/slscover/bnb/orlib"
	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/internal/fileio"
	"github.com/slscover/slscover/lp"
	"github.com/slscover/slscover/lp/mps"
	"github.com/slscover/slscover/socp"
	"github.com/slscover/slscover/socp/cbf"
)

// A task is a worker's job.
type task string

const (
	solveTask      task = "solve"
	exportTask     task = "export"
	hittingSetTask task = "hitting set"
	gonumTask      task = "gonum"
	proveTask      task = "prove"
	checkTask      task = "check"
)

// A loaded case has been read from its files.
type loaded struct {
	solve  func(context.Context) (outcome, error)
	export func(io.Writer) error
	// cover, if set, returns the case as a set cover.
	cover func() (bnb.Problem, error)
}

// hittingSetSuffix follows the model's name in that of the file for Root.
const hittingSetSuffix = ".hgr"

// work carries out an order, and prints its outcome.
func work(text string, out io.Writer) error {
	var o order
	if err := json.Unmarshal([]byte(text), &o); err != nil {
		return err
	}
	load := map[kind]func() (loaded, error){network: o.loadNetwork, matrix: o.loadMatrix, linear: o.loadLinear, conic: o.loadConic}[o.Kind]
	if o.Task == gonumTask {
		load = o.loadForGonum
	}
	problem, err := load()
	if err != nil {
		return err
	}
	var result outcome
	switch o.Task {
	case exportTask:
		err = fileio.Replace(o.Model, problem.export)
	case hittingSetTask:
		err = fileio.Replace(o.Model+hittingSetSuffix, func(w io.Writer) error {
			p, err := problem.cover()
			if err != nil {
				return err
			}
			return writeHittingSet(w, p)
		})
	default:
		result, err = o.timed(problem)
	}
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(result)
}

func (o order) timed(problem loaded) (outcome, error) {
	start := time.Now()
	ctx, cancel := context.WithTimeout(context.Background(), o.TimeLimit)
	defer cancel()
	result, err := problem.solve(ctx)
	result.Seconds = time.Since(start).Seconds()
	if result.Status == string(bnb.Stopped) {
		result.Objective = nil
	}
	if result.Status == string(bnb.Stopped) || result.Status == string(bnb.Feasible) {
		result.Status = limited
	}
	return result, err
}

// finite returns x, or nil if JSON has no number for it.
func finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

func (o order) loadNetwork() (loaded, error) {
	var in files.Input
	var err error
	if o.Sites == "" {
		in, err = files.LoadInstance(o.Path, files.Options{})
	} else {
		if o.Freedom == "anywhere" {
			o.Sites = ""
		}
		options := files.Options{Radius: o.Radius}
		if o.Limit != "" && o.Path == o.Sites { // census blocks
			options.WeightColumn = "population"
		}
		in, err = files.Load(o.Path, o.Sites, options)
		in.Problem.SkipUncoverable = true
		in.Problem.Times = o.Times
	}

	in.Problem.Movable = in.Problem.Movable || o.Movable
	in.Problem.Continuous = in.Problem.Continuous || o.Freedom == "continuous"
	switch o.Limit {
	case "budget":
		in.Problem.Budget = &o.Amount
	case "cover":
		in.Problem.Share = o.Amount
	}

	reduced := func() (cover.Model, error) {
		return cover.BuildModel(context.Background(), in.Problem, cover.ModelOptions{Reduced: true})
	}
	return loaded{
		func(ctx context.Context) (outcome, error) {
			plan, err := o.solveNetwork(ctx, in.Problem)
			if in.Problem.Budget != nil { // as the exported model has it
				plan.Cost, plan.Bound = -plan.Covered, -plan.CoveredBound
			}
			return outcome{Status: string(plan.Status), Objective: finite(plan.Cost), Bound: finite(plan.Bound), Nodes: plan.Nodes}, err
		},
		func(w io.Writer) error {
			model, err := reduced()
			if err != nil {
				return err
			}
			return files.WriteMPS(w, in.Problem, model)
		},
		func() (bnb.Problem, error) {
			model, err := reduced()
			return model.Problem, err
		},
	}, err
}

func (o order) loadMatrix() (loaded, error) {
	p, err := orlib.ReadFile(o.Path)
	return loaded{
		func(ctx context.Context) (outcome, error) {
			r, err := bnb.Solve(ctx, p, bnb.Options{Threads: o.Threads})
			return outcome{Status: string(r.Status), Objective: finite(r.Cost), Bound: finite(r.Bound), Nodes: r.Nodes}, err
		},
		func(w io.Writer) error { // as if every column were a place of one site
			return files.WriteMPS(w, cover.Problem{Sites: make([]cover.Site, 1)}, cover.Model{Problem: p, Columns: make([]cover.Column, p.Matrix.Columns)})
		},
		func() (bnb.Problem, error) { return p, nil },
	}, err
}

func (o order) loadLinear() (loaded, error) {
	p, err := mps.ReadFile(o.Path)
	for j := range p.Columns {
		p.Columns[j].Integer = false
	}
	return loaded{
		func(ctx context.Context) (outcome, error) {
			r, err := lp.Solve(ctx, p, lp.Options{})
			return outcome{Status: string(r.Status), Objective: finite(r.Objective)}, err
		},
		func(w io.Writer) error { return mps.Write(w, p) },
		nil,
	}, err
}

func (o order) loadConic() (loaded, error) {
	m, err := cbf.ReadFile(o.Path)
	return loaded{
		func(ctx context.Context) (outcome, error) {
			if len(m.Integer) == 0 {
				r, err := socp.Solve(ctx, m.Problem, socp.Options{})
				return outcome{Status: string(r.Status), Objective: finite(m.Objective(r.Objective))}, err
			}
			r, err := mip.SolveConic(ctx, mip.ConicProblem{Problem: m.Problem, Integer: m.Integer}, mip.Options{})
			return outcome{Status: string(r.Status), Objective: finite(m.Objective(r.Objective)), Bound: finite(m.Objective(r.Bound)), Nodes: r.Nodes}, err
		},
		func(w io.Writer) error { return writeForECOS(w, m) },
		nil,
	}, err
}
