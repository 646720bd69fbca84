package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/cover/report"
)

type solveCommand struct {
	Input inputFlags `embed:""`

	TimeLimit    timeLimit `group:"Common" placeholder:"TIME" help:"Return the best plan so far after this long, such as 60s or 10m."`
	Gap          float64   `group:"Search" placeholder:"SHARE" help:"Stop once the plan is within this share of its bound, such as 0.01."`
	Threads      int       `group:"Search" placeholder:"N" help:"The cores to use (default: all)."`
	Replacements bool      `group:"Search" help:"For each chosen site, find the best plan without it."`
	Method       string    `group:"Search" placeholder:"NAME" help:"placements or outer for movable sites; pipeline for the paper's steps on fixed ones."`

	outputFlags `embed:""`
}

// Help follows the command's summary in its help.
func (*solveCommand) Help() string {
	return `Examples:

	slscover solve --earth wgs84 --plot map.html
	slscover solve --network routes.geojson --sites roofs.csv --radius 1500m \
	    --earth wgs84 --time-limit 60s --out plan.gpkg

Add to either:

	--times 2 --keep roof-7             two sites for each point; one is built
	--budget 3000                       the most that this buys
	--airspeed 20m/s --wind 6m/s@270    in a west wind
	--proof proof.zip                   with a proof, for verify --proof`
}

// A timeLimit is a duration above 0. A bare number is seconds.
type timeLimit time.Duration

func (t *timeLimit) UnmarshalText(text []byte) error {
	d, err := time.ParseDuration(string(text))
	if seconds, notBare := strconv.ParseFloat(string(text), 64); notBare == nil && seconds < math.MaxInt32 {
		d, err = time.Duration(seconds*float64(time.Second)), nil
	}
	if err != nil || d <= 0 {
		return fmt.Errorf("%q is not a time above 0, such as 90s or 10m", text)
	}
	*t = timeLimit(d)
	return nil
}

func (s *solveCommand) Run(c *console) error {
	ctx := c.ctx
	if s.TimeLimit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(s.TimeLimit))
		defer cancel()
	}
	// The empty problem shows a bad option before any file is read.
	options := cover.Options{Gap: s.Gap, Threads: s.Threads, Method: cover.Method(s.Method), Replacements: s.Replacements}
	if _, err := cover.Solve(ctx, cover.Problem{}, options); err != nil {
		return err
	}
	if err := s.check(); err != nil {
		return err
	}
	in, err := s.Input.load(c)
	if err != nil {
		return err
	}
	if err := s.checkAgainst(in); err != nil {
		return err
	}
	if in.Problem.Weights != nil && !in.Problem.IsPartial() {
		c.note("note: the weights count only with --budget or --cover")
	}
	line := newProgressLine(c.stderr)
	options.Progress = line.callback()
	plan, err := solveWithProof(ctx, in.Problem, options, s.Proof)
	line.erase()
	if err != nil && !plan.Status.HasPlan() {
		return s.Input.named(err)
	}
	// Every output is tried, whichever fails. Files come first, since a closed pipe ends the process.
	if err := errors.Join(err, s.save(c, in, plan), s.print(c, in, plan)); err != nil {
		return err
	}
	if !plan.Status.HasPlan() {
		return errNoPlan
	}
	return nil
}

// checkAgainst finds the flags that do not suit the problem, before a long search.
func (s *solveCommand) checkAgainst(in files.Input) error {
	p, method := &in.Problem, cover.Method(s.Method)
	if (method == cover.Placements || method == cover.Outer) && !p.Movable && !p.Continuous && !p.Anywhere {
		return fmt.Errorf("--method %s needs --movable", method)
	}
	for _, path := range s.Out {
		if err := s.write(io.Discard, path, in, cover.Plan{}); err != nil {
			return fmt.Errorf("--out %s: %w", path, err)
		}
	}
	return checkTiles(s.Tiles, s.Plot, in)
}

// print writes the summary or the plan's JSON. Beside JSON, notes say why there is no plan.
func (s *solveCommand) print(c *console, in files.Input, plan cover.Plan) error {
	options := s.Input.reportOptions(in)
	if !s.JSON {
		return report.Plan(c.stdout, in.Problem, plan, options)
	}
	if plan.Status == cover.Infeasible {
		var summary strings.Builder
		if err := report.Plan(&summary, in.Problem, plan, options); err != nil {
			return err
		}
		for line := range strings.SplitSeq(strings.TrimSpace(summary.String()), "\n") {
			c.note("%s", line)
		}
	}
	return files.WritePlan(c.stdout, plan)
}
