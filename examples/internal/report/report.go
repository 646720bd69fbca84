// Package report is the command line of the examples that solve one file.
package report

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/signal"

	"github.com/slscover/slscover/internal/words"
)

// An Outcome is what an example prints.
type Outcome struct {
	Status     string   `json:"status"`
	Objective  *float64 `json:"objective"` // null without a solution
	Bound      *float64 `json:"bound,omitempty"`
	Nodes      int      `json:"nodes,omitempty"`
	Iterations int      `json:"iterations,omitempty"`
}

// Finite returns x, or nil if JSON has no number for it.
func Finite(x float64) *float64 {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		return nil
	}
	return &x
}

// A Solver reads and solves the named file.
type Solver func(ctx context.Context, path string) (Outcome, error)

// Main solves the file that the command line names. An interrupt ends the solve
// as the time limit does. The exit status is 2 for bad input, and otherwise 0.
func Main(name string, solve Solver) {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, name, os.Args[1:], os.Stdout, solve)
	stop()
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %s\n", name, words.Error(err))
		os.Exit(2)
	}
}

func run(ctx context.Context, name string, args []string, out io.Writer, solve Solver) error {
	usage := "usage: " + name + " [-time-limit 60s] FILE"
	flags := flag.NewFlagSet(name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	limit := flags.Duration("time-limit", 0, "")
	err := flags.Parse(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		_, err = fmt.Fprintln(out, usage)
		return err
	case err != nil:
		return errors.Join(err, errors.New(usage))
	case flags.NArg() != 1 || *limit < 0:
		return errors.New(usage)
	}
	if *limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, *limit)
		defer cancel()
	}
	outcome, err := solve(ctx, flags.Arg(0))
	if err != nil {
		return err
	}
	return json.NewEncoder(out).Encode(outcome)
}
