// Command slsbench times slscover, and the peers that it finds on PATH, on the
// same cases, one after the other. It checks that their optima agree.
//
//	go run ./cmd/slsbench area
//	go run ./cmd/slsbench --peers none --time-limit 25s hard
//	go run ./cmd/slsbench --peers root --other old/slsbench --time-limit 20s dense
//	go run ./cmd/slsbench instance.json model.mps cone.cbf
//
// Every run is a process of its own, which gives its peak memory. The exit status
// is 1 if two solvers disagree, and 2 for bad input. See docs/benchmarks.md.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"
	"time"

	"github.com/alecthomas/kong"

	"github.com/slscover/slscover/internal/tuning"
)

// A benchmark is one call of the command.
type benchmark struct {
	Cases      []string      `arg:"" optional:"" default:"area" help:"Suites (${suites}), their cases by name, or files."`
	Data       string        `env:"SLSCOVER_DATA" default:"../shared/data" placeholder:"DIR" help:"The folder of the reference data."`
	Peers      []string      `default:"highs,scip,cbc,gonum,ecos" enum:"highs,scip,cbc,root,gonum,ecos,proof,check,none" help:"The peers to run, where they are installed and take the case. proof is slscover with a proof, and check checks that."`
	Other      string        `placeholder:"FILE" help:"The slsbench of another build, whose slscover is then a peer."`
	TimeLimit  time.Duration `default:"10m" help:"The limit of each run."`
	Threads    int           `placeholder:"N" help:"The cores for every solver (default: all)."`
	Movable    bool          `help:"Let the sites of instance files move."`
	Continuous bool          `help:"Let them move, and share any stretch in any way. No peer takes such a case."`

	scratch string
}

var errDisagree = errors.New("the solvers disagree")

func main() {
	if order := os.Getenv(orderVariable); order != "" {
		exit(work(order, os.Stdout))
	}
	var s benchmark
	kong.Parse(&s, kong.Name("slsbench"), kong.Vars{"suites": suiteNames()})
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := s.run(ctx, os.Stdout)
	stop()
	exit(err)
}

func exit(err error) {
	if err == nil {
		os.Exit(0)
	}
	fmt.Fprintln(os.Stderr, "slsbench:", err)
	if errors.Is(err, errDisagree) {
		os.Exit(1)
	}
	os.Exit(2)
}

func (s *benchmark) run(ctx context.Context, out io.Writer) (err error) {
	if s.TimeLimit <= 0 || s.Threads < 0 {
		return errors.New("--time-limit and --threads must be above 0")
	}
	s.Threads = tuning.Threads(s.Threads)
	cases, err := s.resolve(s.Cases)
	if err != nil {
		return err
	}
	s.scratch, err = os.MkdirTemp("", "slsbench")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(s.scratch)) }()
	r := newReport(out, s.Threads)
	for _, c := range cases {
		if err := s.compare(ctx, c, r); err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
	}
	return r.finish()
}

// compare runs every solver on one case.
func (s *benchmark) compare(ctx context.Context, c benchCase, r *report) error {
	ours, err := s.delegate(ctx, c, solveTask)
	if err != nil {
		return err
	}
	r.add(c, ourName, ours, ours)
	exported := false
	for _, p := range peers {
		if !slices.Contains(s.Peers, p.name) && (p.name != otherName || s.Other == "") || !p.takes(c.Kind) || p.name != otherName && !c.hasModel() {
			continue
		}
		if p.readsModel && !exported {
			exported = true
			if _, err := s.delegate(ctx, c, exportTask); err != nil {
				return err
			}
		}
		theirs, err := p.run(s, ctx, c)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			theirs = outcome{Status: failed, Note: err.Error()}
		}
		if theirs.Status != declined {
			r.add(c, p.name, theirs, ours)
		}
	}
	return nil
}
