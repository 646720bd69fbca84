package cover

import (
	"context"
	"slices"
	"time"

	"github.com/slscover/slscover/bnb"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/restrict"
	"github.com/slscover/slscover/lp/covering"
)

// upperBoundNodes is the length of the search that gives the pipeline its upper bound.
const upperBoundNodes = 50

// A pipeline is the state of the paper's steps (a) to (d).
type pipeline struct {
	*solver
	rest    restrict.Part
	ones    []int // the sites fixed at 1
	settled float64
	known   outcome // the plan of the upper bound
	stages  []Stage
	mark    time.Time
}

// pipeline solves a feasible reduced model by fixing and then search.
func (s *solver) pipeline(ctx context.Context, model Model) (outcome, error) {
	p := &pipeline{solver: s, rest: restrict.Whole(model.Matrix.Columns, model.Matrix.Rows, model.Groups, model.Cost, model.Demand), mark: s.start}
	reduced := time.Now()
	all, err := s.allRows(ctx)
	if err != nil {
		return outcome{}, err
	}
	p.stages = []Stage{{"pieces", len(all.sites), len(s.Sites), time.Since(reduced)}}
	p.mark = p.mark.Add(p.stages[0].Elapsed)
	p.note("row dominance")
	options := s.searchOptionsAbove(0)
	options.MaxNodes = upperBoundNodes
	if p.known, err = s.search(ctx, model, options); err != nil || p.known.status == Stopped {
		return p.known, err
	}
	p.note("upper bound")
	if err := p.fix(ctx, "reduced-cost fixing", []int{}); err != nil {
		return outcome{}, err
	}
	if err := p.fix(ctx, "strong fixing", nil); err != nil {
		return outcome{}, err
	}
	return p.finish(ctx)
}

// remaining returns the set cover that fixing has left.
func (p *pipeline) remaining() covering.Problem {
	return covering.Problem{Matrix: covering.Matrix{Columns: len(p.rest.Columns), Rows: p.rest.Rows}, Costs: p.rest.Costs, Demands: p.rest.Demands, Groups: p.rest.Groups}
}

func (p *pipeline) note(name string) {
	p.stages = append(p.stages, Stage{name, len(p.rest.Rows), len(p.rest.Columns), time.Since(p.mark)})
	p.mark = time.Now()
}

// start returns the columns of the known plan, all of which fixing keeps, and its cost.
func (p *pipeline) start() (columns []int, cost float64) {
	columns = []int{}
	for _, at := range p.known.sites {
		if j, free := slices.BinarySearch(p.rest.Columns, at.site); free {
			columns = append(columns, j)
		}
		cost += p.Sites[at.site].Cost
	}
	return columns, cost
}

// fix solves the subproblems of the given variables, or of all for nil, and drops
// the columns that it fixes and the rows that are then dominated.
func (p *pipeline) fix(ctx context.Context, name string, variables []int) error {
	columns, cost := p.start()
	p.report("fixing", cost, p.known.bound, p.known.nodes)
	relaxation, err := fixing.FromCovering(p.remaining())
	if err != nil {
		return err
	}
	left := 0.0
	for _, j := range columns {
		left += p.rest.Costs[j]
	}
	fixed, err := fixing.Solve(ctx, fixing.Problem{Relaxation: relaxation, UpperBound: left}, fixing.Options{Variables: variables, Threads: p.options.Threads})
	if err != nil {
		return err
	}
	for j, value := range fixed.Values {
		if value == fixing.One {
			p.ones, p.settled = append(p.ones, p.rest.Columns[j]), p.settled+p.rest.Costs[j]
		}
	}
	p.rest = p.rest.Without(ctx, func(j int) bool { return fixed.Values[j] != fixing.Free }, func(j int) bool { return fixed.Values[j] == fixing.One })
	p.note(name)
	return nil
}

func (p *pipeline) finish(ctx context.Context) (outcome, error) {
	options := p.searchOptionsAbove(p.settled)
	options.Start, _ = p.start()
	result, err := bnb.Solve(ctx, p.remaining(), options)
	if err != nil {
		return outcome{}, err
	}
	p.note("search")
	found := outcome{status: Feasible, bound: max(p.known.bound, p.settled+result.Bound), nodes: p.known.nodes + result.Nodes,
		methods: []Method{Pipeline}, stages: p.stages}
	for _, j := range result.Columns {
		p.ones = append(p.ones, p.rest.Columns[j])
	}
	for _, j := range p.ones {
		found.sites = append(found.sites, placed{j, p.Sites[j].Center})
	}
	return found, nil
}
