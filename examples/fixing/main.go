// Command fixing lists the sites that no plan within an upper bound on the cost
// can have, and those that each such plan must have, as one JSON object.
//
//	go run ./examples/fixing INSTANCE.json UPPER_BOUND
//
// The exit status is 1 if no plan costs so little, and 2 for bad input.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strconv"

	"github.com/slscover/slscover/cover"
	"github.com/slscover/slscover/cover/cp2"
	"github.com/slscover/slscover/cover/files"
	"github.com/slscover/slscover/fixing"
	"github.com/slscover/slscover/internal/words"
)

var errNoPlan = errors.New("no plan costs as little as the upper bound")

func main() {
	if err := run(context.Background(), os.Args[1:], os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "fixing:", words.Error(err))
		if errors.Is(err, errNoPlan) {
			os.Exit(1)
		}
		os.Exit(2)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	if len(args) != 2 {
		return errors.New("usage: fixing INSTANCE.json UPPER_BOUND")
	}
	upperBound, err := strconv.ParseFloat(args[1], 64)
	if err != nil {
		return fmt.Errorf("the upper bound %q is not a number", args[1])
	}
	in, err := files.LoadInstance(args[0], files.Options{})
	if err != nil {
		return err
	}
	relaxation, err := relax(ctx, in.Problem)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	sites := make([]int, len(in.Problem.Sites)) // they are the first variables of either relaxation
	for j := range sites {
		sites[j] = j
	}
	r, err := fixing.Solve(ctx, fixing.Problem{Relaxation: relaxation, UpperBound: upperBound}, fixing.Options{Variables: sites})
	if err != nil {
		return err
	}
	if r.Status == fixing.Infeasible {
		return errNoPlan
	}
	ids := [...][]string{fixing.Zero: {}, fixing.One: {}}
	for j, site := range in.Problem.Sites {
		ids[r.Values[j]] = append(ids[r.Values[j]], cmp.Or(site.ID, strconv.Itoa(j)))
	}
	return json.NewEncoder(out).Encode(struct {
		Zero []string `json:"zero"`
		One  []string `json:"one"`
	}{ids[fixing.Zero], ids[fixing.One]})
}

func relax(ctx context.Context, problem cover.Problem) (fixing.Relaxation, error) {
	if problem.Movable {
		model, err := cp2.New(ctx, problem)
		if err != nil {
			return nil, err
		}
		return model.Relaxation(), nil
	}
	model, err := cover.BuildModel(ctx, problem, cover.ModelOptions{Reduced: true})
	if err != nil {
		return nil, err
	}
	return fixing.FromCovering(model.Problem)
}
