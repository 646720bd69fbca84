// Command paper repeats the experiments of D'Ambrosio, Fampa, Lee and Sinnecker
// on generated instances. It prints Tables 1 to 5, and draws the figures as SVG.
//
//	go run ./examples/paper --sizes 500,1000,1500 --seeds 1,2,3,4,5 --out figures
//
// Where the paper runs Gurobi, this runs the project's own search.
package main

import (
	"context"
	"fmt"
	"io"
	"os"

	"github.com/alecthomas/kong"
)

// A study is the choice of experiments.
type study struct {
	Sizes    []int    `default:"500,1000" help:"The numbers of sites in Tables 1 and 2. 0 leaves them out."`
	Limit    int      `default:"700" help:"The number of sites in Table 3 and its figures. 0 leaves them out."`
	BoxSizes []int    `default:"20,40" help:"The numbers of movable sites in Tables 4 and 5. 0 leaves them out."`
	Seeds    []uint64 `default:"1,2,3" help:"The instances of each size."`
	Out      string   `default:"figures" placeholder:"DIR" help:"The folder for the figures."`
}

func main() {
	var s study
	kong.Parse(&s, kong.Name("paper"))
	if err := s.run(context.Background(), os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "paper:", err)
		os.Exit(2)
	}
}

func (s *study) run(ctx context.Context, out io.Writer) error {
	if err := os.MkdirAll(s.Out, 0o777); err != nil {
		return err
	}
	for _, experiment := range []func(context.Context, io.Writer) error{s.reduction, s.limiting, s.movable} {
		if err := experiment(ctx, out); err != nil {
			return err
		}
	}
	return nil
}
